/**
 * Rounds of cuts: separate, add the best, set aside those that have long been slack, and solve again, for as long as the
 * bound gains enough. Every cut rests on the global bounds alone, so it holds throughout the tree.
 *
 * Effort follows the work spent so far. At the root, rounds that gain slowly stop at a budget, since a small tree may
 * settle the model. If it does not, they go on later with a larger one. In the tree they have a share of the work, and
 * run where a plunge begins.
 * @module
 */
import { type int, maxReal, type real } from "../../sparse/arrays.ts";
import { Solved } from "../lp/relaxation.ts";
import type { Mip } from "../mip.ts";
import { Progress, SearchPart } from "../part.ts";
import { Aggregation } from "./aggregation.ts";
import { Combination } from "./combination.ts";
import { Gomory } from "./gomory.ts";
import { Implications } from "./implications.ts";
import { Paths } from "./paths.ts";
import { CutPool } from "./pool.ts";
import type { Separator } from "./separator.ts";
import { Vertex } from "./vertex.ts";
import { ZeroHalf } from "./zero_half.ts";

const ROOT_ROUNDS: int = 200, SUB_MIP_ROUNDS: int = 3, NODE_ROUNDS: int = 2;
/** Rounds stall until they have gained this share of what all have gained, and so many stalls in a row are the end. */
const STALL_SHARE: real = 0.005, MOST_STALLS: int = 3;
/** A round that gains this share is followed by another, whatever the budget. */
const BRISK_SHARE: real = 0.02;
/** A smaller relative gain is none. Cutting the fractional variables to this share of their fewest is no stall. */
const NOISE: real = 1e-7, FEWER_FRACTIONAL: real = 0.8;

/** The root's budget is this multiple of the work so far, the first time and later. */
const FIRST_MULTIPLE: real = 1.5, LATER_MULTIPLE: real = 3.0;
/** Before the root's rounds go on, the tree gets this multiple of the work so far, and at least a quarter of a second's. */
const TREE_MULTIPLE: real = 0.5, TREE_WORK: real = 1e8;
/** A tree that has closed this share of the root's gap is not given up for more rounds. */
const WELL_ON: real = 0.5;
/** The share of the tree's work that goes to cuts. Rounds that gain nothing count this many times their work. */
const TREE_SHARE: real = 0.1, FUTILE_CHARGE: real = 4.0;

/** In each round a separator may work this much for each entry of the problem, and this much besides. */
const WORK_PER_ENTRY: real = 150.0, LEAST_WORK: real = 3e5;
/** At the root it gets this share of the last solve's work too, and this many times the above more for each stall. */
const SOLVE_SHARE: real = 0.5, STALL_EFFORT: real = 2.0;
/** The cuts of a round may have half as many entries as the problem, and this many more. */
const SPARE_ENTRIES: int = 2000;
/** At a node, the shares of that work and of those entries. */
const NODE_EFFORT: real = 0.3, NODE_ENTRIES: real = 0.15;

enum CutState {
  Assess,
  Separate,
  End,
}

export class CutRounds extends SearchPart {
  private readonly vertex: Vertex;
  private readonly pool: CutPool;
  private readonly separators: Separator[] = [];
  private next: CutState = CutState.Assess;
  private isAtRoot: boolean = true;
  private roundsLeft: int = 0;
  private turn: int = 0;
  private turnWork: real = 0.0;
  private turnEnds: real = 0.0;

  /** The objective of the root's LP without cuts and with them, that at which these rounds began, and that of their last gain. */
  private readonly plainObjective: real;
  private rootObjective: real = 0.0;
  private firstObjective: real = 0.0;
  private lastObjective: real = 0.0;
  private fewestFractional: int = 0;
  private stalls: int = 0;

  /** Readings of the counter. */
  private startedAt: real = 0.0;
  private solveStartedAt: real = 0.0;
  private treeStartedAt: real = 0.0;
  private deadline: real = 0.0;
  private returnsAt: real = Infinity;
  /** What the present tree has been charged for cuts. */
  private treeWork: real = 0.0;

  /** Begins the rounds at the root, whose LP must be solved. */
  constructor(private readonly mip: Mip, private readonly isSubMip: boolean) {
    super();
    const vertex = new Vertex(mip), pool = new CutPool(mip, vertex), combination = new Combination(mip, vertex, pool);
    this.vertex = vertex;
    this.pool = pool;
    this.plainObjective = mip.relaxation.objective;
    this.separators.push(new Implications(mip, vertex, pool));
    this.separators.push(new Aggregation(mip, vertex, combination));
    this.separators.push(new Paths(mip, vertex, combination, pool));
    this.separators.push(new ZeroHalf(mip, vertex, combination));
    this.separators.push(new Gomory(mip, vertex, combination));
    this.begin(true, isSubMip ? SUB_MIP_ROUNDS : ROOT_ROUNDS, FIRST_MULTIPLE);
  }

  /** Whether the root's rounds ended at their budget, and the tree has had its turn. */
  get isDueAtRoot(): boolean {
    return this.mip.counter.work > this.returnsAt;
  }

  /** Goes on with the rounds at the root, whose LP must be solved. */
  resumeAtRoot(): void {
    this.returnsAt = Infinity;
    this.begin(true, ROOT_ROUNDS, LATER_MULTIPLE);
  }

  /** At a node where a plunge begins, whose LP is solved and fractional. Says whether it has begun rounds there. */
  beginAtNode(): boolean {
    const mip = this.mip, root = this.rootObjective;
    mip.relaxation.lp.ageRows();
    if (mip.relaxation.objective - root > WELL_ON * (mip.cutoff - root)) this.returnsAt = Infinity;
    if (this.isSubMip || this.treeWork >= TREE_SHARE * (mip.counter.work - this.treeStartedAt)) return false;
    this.begin(false, NODE_ROUNDS, Infinity);
    return true;
  }

  private begin(isAtRoot: boolean, rounds: int, multiple: real): void {
    const mip = this.mip, work = mip.counter.work;
    this.next = CutState.Assess;
    this.isAtRoot = isAtRoot;
    this.roundsLeft = rounds;
    this.startedAt = this.solveStartedAt = work;
    this.deadline = work + multiple * work;
    this.firstObjective = mip.relaxation.objective;
    this.lastObjective = -Infinity;
    this.fewestFractional = isAtRoot ? mip.lp.cols : 0;
    this.stalls = 0;
  }

  /** When the rounds are over, the domain may have failed, and the LP may have any outcome. */
  override step(): Progress {
    const mip = this.mip;
    if (this.next === CutState.End || mip.domain.failed) return this.end();
    if (this.next === CutState.Separate) this.separate();
    else if (mip.relaxation.outcome !== Solved.Optimal || !mip.findFractional()) return this.end();
    else if (this.isWorthARound()) this.beginRound();
    else if (this.isAtRoot) this.keepTightCuts();
    else return this.end();
    return Progress.Working;
  }

  private end(): Progress {
    const work = this.mip.counter.work;
    if (this.isAtRoot) {
      this.rootObjective = this.mip.relaxation.objective;
      this.treeStartedAt = work;
      this.treeWork = LEAST_WORK;
    } else this.treeWork += (work - this.startedAt) * (this.hasGained(this.firstObjective, 0.0) ? 1.0 : FUTILE_CHARGE);
    return Progress.Done;
  }

  /** Whether the objective has risen from `from` by that share of its whole gain: from cuts at the root, or in the tree. */
  private hasGained(from: real, share: real): boolean {
    const objective = this.mip.relaxation.objective, base = this.isAtRoot ? this.plainObjective : this.rootObjective;
    return objective - from > maxReal(share * (objective - base), NOISE * Math.abs(objective));
  }

  private isWorthARound(): boolean {
    const mip = this.mip, work = mip.counter.work, isBrisk = this.hasGained(this.lastObjective, BRISK_SHARE);
    const isFewer = mip.fractionalCount < FEWER_FRACTIONAL * this.fewestFractional;
    this.stalls = isFewer || this.hasGained(this.lastObjective, STALL_SHARE) ? 0 : this.stalls + 1;
    if (this.stalls === 0) this.lastObjective = mip.relaxation.objective;
    if (mip.fractionalCount < this.fewestFractional) this.fewestFractional = mip.fractionalCount;
    if (this.roundsLeft-- === 0 || this.stalls === MOST_STALLS) return false;
    if (isBrisk || !this.isAtRoot) return isBrisk;
    if (work < this.deadline) return true;
    if (!this.isSubMip && this.hasGained(this.firstObjective, 0.0)) {
      this.returnsAt = work + maxReal(TREE_WORK, TREE_MULTIPLE * work);
    }
    return false;
  }

  private beginRound(): void {
    const mip = this.mip, work = LEAST_WORK + WORK_PER_ENTRY * mip.lp.matrix.entries;
    this.turnWork = this.isAtRoot
      ? work * (1.0 + STALL_EFFORT * this.stalls) + SOLVE_SHARE * (mip.counter.work - this.solveStartedAt)
      : NODE_EFFORT * work;
    if (this.isAtRoot) mip.domain.settle();
    this.vertex.load();
    this.pool.offerDormant();
    this.next = CutState.Separate;
    // Implications come from propagation, which at a node would use its bounds.
    this.beginTurn(this.isAtRoot ? 0 : 1);
  }

  private beginTurn(turn: int): void {
    const separators = this.separators;
    while (turn < separators.length && separators[turn].rests(this.stalls > 0)) turn++;
    this.turn = this.pool.source = turn;
    this.turnEnds = this.mip.counter.work + this.turnWork;
    if (turn < separators.length) separators[turn].begin();
  }

  private separate(): void {
    const mip = this.mip, lp = mip.relaxation.lp, separators = this.separators;
    if (this.turn < separators.length) {
      if (mip.counter.work >= this.turnEnds || !separators[this.turn].next()) this.beginTurn(this.turn + 1);
      return;
    }
    lp.ageRows();
    const entries = SPARE_ENTRIES + (mip.lp.matrix.entries >> 1);
    const sources = this.pool.addBest(entries * (this.isAtRoot ? 1.0 : NODE_ENTRIES));
    for (let turn = this.isAtRoot ? 0 : 1; turn < separators.length; turn++) {
      separators[turn].learn(((sources >> turn) & 1) !== 0);
    }
    if (sources === 0) {
      this.roundsLeft = 0;
      this.next = CutState.Assess;
    } else {
      lp.exchangeRows(this.isAtRoot);
      this.solveAgain(CutState.Assess);
    }
  }

  /** The cuts that are left at the root are worth propagating too. */
  private keepTightCuts(): void {
    const mip = this.mip, lp = mip.relaxation.lp, isPinned = lp.cuts.isPinned;
    lp.trim();
    for (let slot = mip.lp.rows; slot < lp.count; slot++) {
      if (isPinned[lp.rowAt[slot]] === 0) mip.linear.addRow(lp.rowAt[slot]);
      isPinned[lp.rowAt[slot]] = 1;
    }
    this.solveAgain(CutState.End);
  }

  private solveAgain(next: CutState): void {
    this.next = next;
    this.solveStartedAt = this.mip.counter.work;
    this.mip.relaxation.invalidate();
    this.mip.evaluate(Infinity);
  }
}
