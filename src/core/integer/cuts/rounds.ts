/**
 * Rounds of cuts: separate, add the best, set aside those that have long been slack, and solve again, for as long as the
 * bound gains enough. Every cut rests on the global bounds alone, so it holds throughout the tree.
 *
 * Effort follows the work spent so far. At the root, rounds that gain slowly stop at a budget, since a small tree may
 * settle the model. If it does not, they go on later with a larger one. In the tree they have a share of the work, and
 * run where a plunge begins.
 * @module
 */
import { type int, maxReal, minReal, type real } from "../../sparse/arrays.ts";
import { Solved } from "../lp/relaxation.ts";
import { Milestone } from "../milestone.ts";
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

const ROOT_ROUNDS: int = 200, SUB_MIP_ROUNDS: int = 3, NODE_ROUNDS: int = 4;
/** Rounds stall until they have gained this share of what all have gained, and so many stalls in a row are the end. */
const STALL_SHARE: real = 0.01, MOST_STALLS: int = 3;
/** A round that gains this share is followed by another, whatever the budget. */
const BRISK_SHARE: real = 0.02;
/** A smaller relative gain is none. Cutting the fractional variables to this share of their fewest is no stall. */
const NOISE: real = 1e-7, FEWER_FRACTIONAL: real = 0.8;

/** A search that has taken this much work, which is about a quarter of a second, is of a hard model. */
const HARD_WORK: real = 1e8;
/** The root's budget is this multiple of the work so far, and the other for a hard model. */
const ROOT_MULTIPLE: real = 1.5, HARD_MULTIPLE: real = 3.0;
/**
 * Rounds at the root that have made this share of the whole gain go on later, once the tree has had this multiple of
 * the work so far.
 */
const RETURN_SHARE: real = 0.2, TREE_MULTIPLE: real = 0.5;
/** But a tree that has closed this share of the root's gap is not given up for them. */
const WELL_ON: real = 0.2;
/** The tree's bound is judged by the nodes where plunges begin. It rises by this share of the way to each. */
const RISE: real = 0.3;
/** The share of the tree's work that goes to cuts. Rounds that gain nothing count this many times their work. */
const TREE_SHARE: real = 0.2, FUTILE_CHARGE: real = 4.0;

/** In each round a separator may work this much for each entry of the problem, and this much besides. */
const WORK_PER_ENTRY: real = 150.0, LEAST_WORK: real = 3e5;
/** At the root it gets this share of the work so far too, and at a node only the other share of the above. */
const PAST_SHARE: real = 0.01, NODE_EFFORT: real = 0.3;
/**
 * A round at the root may add this many cuts for each fractional variable, and one at a node none, and then so many
 * more.
 */
const CUTS_PER_FRACTIONAL: int = 2, SPARE_CUTS: int = 15;
/** They may have half as many entries as the problem and this many more, and at a node the share of that. */
const SPARE_ENTRIES: int = 2000, NODE_ENTRIES: real = 0.15;
/** The cosine that two cuts of a round may have. The larger one gives a better bound and a slower LP. */
const MOST_COSINE: real = 0.5, HARD_COSINE: real = 0.8;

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

  /**
   * The objective of the root's LP without cuts and with them, about the least in the tree, that at which these rounds
   * began, and that of their last gain.
   */
  private readonly plainObjective: real;
  private rootObjective: real = 0.0;
  private treeObjective: real = 0.0;
  private firstObjective: real = 0.0;
  private lastObjective: real = 0.0;
  private fewestFractional: int = 0;
  private stalls: int = 0;

  /** Readings of the counter. */
  private startedAt: real = 0.0;
  private treeStartedAt: real = 0.0;
  private returnsAt: real = Infinity;
  /** What the present tree has been charged for cuts. */
  private treeWork: real = 0.0;

  /** Begins the rounds at the root, whose LP must be solved. */
  constructor(private readonly mip: Mip, private readonly isSubMip: boolean) {
    super();
    const vertex = new Vertex(mip), pool = new CutPool(mip, vertex), combination = new Combination(mip, vertex, pool);
    this.vertex = vertex;
    this.pool = pool;
    // After a restart the problem has the earlier cuts among its rows.
    const first = mip.shared.milestones[Milestone.LpBound] - mip.offset, objective = mip.relaxation.objective;
    this.plainObjective = !isSubMip && first < objective ? first : objective;
    this.separators.push(new Implications(mip, vertex, pool));
    this.separators.push(new Aggregation(mip, vertex, combination));
    this.separators.push(new Paths(mip, vertex, combination, pool));
    this.separators.push(new ZeroHalf(mip, vertex, combination));
    this.separators.push(new Gomory(mip, vertex, combination));
    this.begin(true, isSubMip ? SUB_MIP_ROUNDS : ROOT_ROUNDS);
  }

  /** Whether the root's rounds have paid, and the tree has had its turn without getting far. */
  get isDueAtRoot(): boolean {
    return this.mip.counter.work > this.returnsAt;
  }

  /** Goes on with the rounds at the root, whose LP must be solved. */
  resumeAtRoot(): void {
    this.begin(true, ROOT_ROUNDS);
  }

  /** At a node where a plunge begins, whose LP is solved and fractional. Says whether it has begun rounds there. */
  beginAtNode(): boolean {
    const mip = this.mip, root = this.rootObjective, objective = mip.relaxation.objective;
    mip.relaxation.lp.ageRows();
    this.treeObjective = minReal(objective, this.treeObjective + RISE * (objective - this.treeObjective));
    if (this.treeObjective - root > WELL_ON * (mip.cutoff - root)) this.returnsAt = Infinity;
    if (this.isSubMip || this.treeWork >= TREE_SHARE * (mip.counter.work - this.treeStartedAt)) return false;
    this.begin(false, NODE_ROUNDS);
    return true;
  }

  /** The work before these rounds. That of a sub-MIP's owner earns it nothing. */
  private get pastWork(): real {
    return this.isSubMip ? 0.0 : this.startedAt;
  }

  private get isHard(): boolean {
    return this.isAtRoot && this.pastWork > HARD_WORK;
  }

  private begin(isAtRoot: boolean, rounds: int): void {
    const mip = this.mip, work = mip.counter.work;
    this.next = CutState.Assess;
    this.isAtRoot = isAtRoot;
    this.roundsLeft = rounds;
    this.startedAt = work;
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
      this.rootObjective = this.treeObjective = this.mip.relaxation.objective;
      this.treeStartedAt = work;
      this.treeWork = LEAST_WORK;
      const hasPaid = !this.isSubMip && this.hasGained(this.firstObjective, RETURN_SHARE);
      this.returnsAt = hasPaid ? work + maxReal(HARD_WORK, TREE_MULTIPLE * work) : Infinity;
    } else this.treeWork += (work - this.startedAt) * (this.hasGained(this.firstObjective, 0.0) ? 1.0 : FUTILE_CHARGE);
    return Progress.Done;
  }

  /**
   * Whether the objective has risen from `from` by that share of its whole gain: from cuts at the root, or in the tree.
   */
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
    return isBrisk ||
      (this.isAtRoot && work - this.startedAt < (this.isHard ? HARD_MULTIPLE : ROOT_MULTIPLE) * this.pastWork);
  }

  private beginRound(): void {
    const mip = this.mip, work = LEAST_WORK + WORK_PER_ENTRY * mip.lp.matrix.entries;
    this.turnWork = this.isAtRoot ? work + PAST_SHARE * this.pastWork : NODE_EFFORT * work;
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
    const sources = this.isAtRoot
      ? this.pool.addBest(
        SPARE_CUTS + CUTS_PER_FRACTIONAL * mip.fractionalCount,
        entries,
        this.isHard ? HARD_COSINE : MOST_COSINE,
      )
      : this.pool.addBest(SPARE_CUTS, NODE_ENTRIES * entries, MOST_COSINE);
    for (let turn = this.isAtRoot ? 0 : 1; turn < separators.length; turn++) {
      separators[turn].learn(((sources >> turn) & 1) !== 0);
    }
    if (sources === 0) {
      this.roundsLeft = 0;
      this.next = CutState.Assess;
    } else {
      lp.exchangeRows();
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
    this.mip.relaxation.invalidate();
    this.mip.evaluate(Infinity);
  }
}
