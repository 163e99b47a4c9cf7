/**
 * Branch and cut on one presolved problem, until it is solved or is worth presolving again.
 *
 * Effort follows the work spent so far: the LP is solved, then a short plain search settles an easy model, and only
 * then come probing, cuts and the search in earnest. The phases follow each other in that order, each with one
 * `SearchPart`. If the tree does not get far and the cuts were paying, it is given up, and the round goes back
 * to probing.
 *
 * Achterberg and Wunderling (2013), "Mixed Integer Programming: Analyzing 12 Years of Progress".
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, maxReal, NONE, type real } from "../sparse/arrays.ts";
import { Reason } from "./audit.ts";
import { IntegerConstraints } from "./constraints/integers.ts";
import { CutRounds } from "./cuts/rounds.ts";
import { Effort } from "./heuristics/heuristic.ts";
import { Heuristics } from "./heuristics/heuristics.ts";
import { Solved } from "./lp/relaxation.ts";
import { Milestone } from "./milestone.ts";
import type { Mip } from "./mip.ts";
import { Progress, type SearchPart } from "./part.ts";
import { Probing } from "./presolve/probing.ts";
import { Rows } from "./rows.ts";
import { RootCosts } from "./tree/root_costs.ts";
import { Tree } from "./tree/tree.ts";

export enum Role {
  First,
  Restart,
  SubMip,
}

export enum RoundPhase {
  Root,
  Scouting,
  Probing,
  Cutting,
  Branching,
  /** The domain is the global one, and `presentLp` is to be presolved. */
  Restart,
  /** No node is left. `bound` says whether every one was closed. */
  Over,
}

/** The plain search gets this multiple of the work so far, and this much besides, which takes about a millisecond. */
const SCOUTING_MULTIPLE: real = 0.5, SCOUTING_WORK: real = 4e5;
/** A sub-MIP is after a point and not a proof, so it scouts for longer and strong branches less. */
const SUB_MIP_SCOUTING_MULTIPLE: real = 3.0, SUB_MIP_STRONG_MULTIPLE: real = 0.5;
/** After a root that has taken this much work, which is a twentieth of a second, a dive is the better scout. */
const SLOW_ROOT_WORK: real = 2e7;
/** Probing and strong branching start with these multiples of the work so far. */
const PROBING_MULTIPLE: real = 1.0, STRONG_MULTIPLE: real = 2.0;
/**
 * A restart needs this share of the integers to be fixed, and a tree that has not yet cost this multiple of the rest.
 */
const RESTART_SHARE: real = 0.05, RESTART_MULTIPLE: real = 5.0;
/** So many unsettled nodes show that presolve has misled the search. */
const MOST_UNSETTLED: int = 10;

export class Round {
  phase: RoundPhase = RoundPhase.Root;
  readonly heuristics: Heuristics;
  private readonly integers: IntegerConstraints;
  private readonly rootCosts: RootCosts;
  /** The equations that probing finds, for the next presolve. */
  private readonly ties: Rows = new Rows(0, 0);
  private readonly openAtStart: int;
  /** That of the present phase. It is `null` while the phase waits for the root's LP. */
  private part: SearchPart | null = null;
  private cuts: CutRounds | null = null;
  private isCuttingAtNode: boolean = false;
  private partStartedAt: real = 0.0;
  private rootBound: real = -Infinity;

  /** `startedAt` is the counter's work before this problem's presolve. */
  constructor(
    readonly mip: Mip,
    private readonly role: Role,
    private readonly startedAt: real,
  ) {
    const integers = new IntegerConstraints(mip);
    mip.constraints.push(integers);
    this.heuristics = new Heuristics(mip);
    this.integers = integers;
    this.rootCosts = new RootCosts(mip);
    this.openAtStart = mip.domain.openIntegers;
    mip.shared.note(Milestone.Rows, mip.lp.rows as real);
    mip.shared.note(Milestone.Cols, mip.lp.cols as real);
    mip.shared.note(Milestone.Entries, mip.lp.matrix.entries as real);
    if (mip.evaluate(Infinity)) this.rootBound = mip.relaxation.proof.boundWithoutRows();
  }

  private get tree(): Tree | null {
    const part = this.part;
    return part !== null && part instanceof Tree ? part as Tree : null;
  }

  /** No point that is better than the incumbent is below this, in the terms of the problem as loaded. */
  get bound(): real {
    const tree = this.tree;
    return this.mip.outerBound(tree === null ? this.rootBound : maxReal(this.rootBound, tree.bound));
  }

  get isAboutToEnterNode(): boolean {
    return this.tree !== null && this.tree!.isAboutToEnterNode;
  }

  private get spent(): real {
    return this.mip.counter.work - this.startedAt;
  }

  /** The LP must not be in the middle of a solve, nor the heuristics busy. */
  step(): void {
    const phase = this.phase;
    if (this.isCuttingAtNode) this.cutAtNode();
    else if (phase === RoundPhase.Scouting || phase === RoundPhase.Branching) this.branch(this.tree!);
    else if (phase === RoundPhase.Probing) this.probe();
    else if (!this.survivesRoot()) return;
    else if (phase === RoundPhase.Cutting) this.cut();
    else this.leaveRoot();
  }

  /** Takes note of the root's LP, and says whether there is more to do. */
  private survivesRoot(): boolean {
    const mip = this.mip, outcome = mip.relaxation.outcome;
    if (mip.domain.failed || outcome === Solved.CutOff) this.exhaust();
    else if (outcome === Solved.Unbounded) this.phase = RoundPhase.Over;
    else if (outcome === Solved.Optimal && (mip.relaxation.bound > this.rootBound || this.phase === RoundPhase.Root)) {
      this.rootBound = maxReal(this.rootBound, mip.relaxation.bound);
      mip.shared.note(Milestone.LpBound, this.rootBound + mip.offset);
      this.publish();
    }
    return this.phase !== RoundPhase.Over;
  }

  private publish(): void {
    if (this.role === Role.SubMip) return;
    this.mip.publishLpPoint();
    this.mip.shared.bound = this.bound;
  }

  private leaveRoot(): void {
    if (this.role === Role.Restart || !this.mip.shared.settings.scout) this.beginProbing();
    else this.plantTree(RoundPhase.Scouting, 0.0);
  }

  private begin(phase: RoundPhase, part: SearchPart | null): void {
    this.phase = phase;
    this.part = part;
    this.partStartedAt = this.mip.counter.work;
  }

  private plantTree(phase: RoundPhase, strongBudget: real): void {
    this.integers.beginTree(strongBudget);
    this.begin(phase, new Tree(this.mip, this.rootCosts, this.rootBound, !this.mip.shared.removesColumns));
  }

  private branch(tree: Tree): void {
    const mip = this.mip, nodes = mip.nodes, progress = tree.step(), isScouting = this.phase === RoundPhase.Scouting;
    const before = this.partStartedAt - this.startedAt, since = mip.counter.work - this.partStartedAt;
    if (this.role !== Role.SubMip) mip.shared.nodes += mip.nodes - nodes;
    else mip.shared.subMipNodes += mip.nodes - nodes;
    if (progress === Progress.Done || (tree.unsettled >= MOST_UNSETTLED && mip.shared.removesColumns)) {
      this.phase = RoundPhase.Over;
    } else if (progress === Progress.PlungeBegins) {
      this.publish();
      this.isCuttingAtNode = !isScouting && this.cuts!.beginAtNode();
      if (!this.isCuttingAtNode) this.beginHeuristics();
    } else if (isScouting) {
      const multiple = this.role === Role.SubMip ? SUB_MIP_SCOUTING_MULTIPLE : SCOUTING_MULTIPLE;
      if (progress === Progress.NodeDone && since > SCOUTING_WORK + multiple * before) this.leaveTree(tree);
    } else if (progress === Progress.NodeDone && this.cuts!.isDueAtRoot) this.leaveTree(tree);
    else if (progress === Progress.AtRoot && since < RESTART_MULTIPLE * before) this.restartIfWorthwhile();
  }

  private cutAtNode(): void {
    this.isCuttingAtNode = this.cuts!.step() !== Progress.Done;
    if (!this.isCuttingAtNode) this.beginHeuristics();
  }

  private beginHeuristics(): void {
    const isQuick = this.phase === RoundPhase.Scouting && this.spent < SLOW_ROOT_WORK;
    this.heuristics.begin(this.spent, isQuick ? Effort.Least : Effort.Modest);
  }

  private leaveTree(tree: Tree): void {
    this.rootBound = maxReal(this.rootBound, tree.bound);
    tree.returnToRoot();
    this.beginProbing();
  }

  private beginProbing(): void {
    this.begin(RoundPhase.Probing, new Probing(this.mip, this.ties, PROBING_MULTIPLE * this.spent));
    if (!this.rootCosts.apply()) this.exhaust();
  }

  private probe(): void {
    if (this.part!.step() !== Progress.Done) return;
    if (this.mip.domain.failed) return this.exhaust();
    this.mip.domain.settle();
    if (this.restartIfWorthwhile()) return;
    this.begin(RoundPhase.Cutting, null);
    this.mip.evaluate(Infinity);
  }

  private cut(): void {
    if (this.cuts === null) this.cuts = new CutRounds(this.mip, this.role === Role.SubMip);
    else if (this.part === null) this.cuts!.resumeAtRoot();
    this.part = this.cuts;
    if (this.part!.step() === Progress.Done && this.survivesRoot()) {
      this.mip.shared.note(Milestone.CutBound, this.mip.relaxation.objective + this.mip.offset);
      const multiple = this.role === Role.SubMip ? SUB_MIP_STRONG_MULTIPLE : STRONG_MULTIPLE;
      this.plantTree(RoundPhase.Branching, multiple * this.spent);
    }
  }

  private restartIfWorthwhile(): boolean {
    const mip = this.mip, gone = this.openAtStart - mip.domain.openIntegers + this.ties.count;
    if (gone <= RESTART_SHARE * this.openAtStart || !mip.shared.removesColumns) return false;
    this.phase = RoundPhase.Restart;
    return true;
  }

  /** The problem for a restart, in which the cuts and the ties are rows like any other. */
  presentLp(): Lp {
    for (let i = 0; i < this.ties.count; i++) this.mip.addRow(this.ties, i, Reason.Probing, NONE);
    return this.mip.presentLp();
  }

  private exhaust(): void {
    this.rootBound = Infinity;
    this.begin(RoundPhase.Over, null);
  }
}
