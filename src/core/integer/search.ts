/**
 * Branch and cut from end to end. Effort follows the work spent so far: the LP is solved, then a short plain search
 * settles an easy model, and only then come probing, cuts and the search in earnest.
 *
 * A search may hand part of its problem to an inner one: a neighbourhood, on a budget, or after a restart the whole of
 * what is left. Points go outwards through each presolve, and the host decides whether they count.
 *
 * Achterberg and Wunderling (2013), "Mixed Integer Programming: Analyzing 12 Years of Progress".
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, maxReal, minReal, type real, type Reals } from "../sparse/arrays.ts";
import { freeSince, markHeap } from "../sparse/heap.ts";
import type { Tally } from "../tally.ts";
import { CutRounds } from "./cuts/rounds.ts";
import { Finding } from "./finding.ts";
import { Heuristics, Turn } from "./heuristics/heuristics.ts";
import { improveByOneOpt } from "./heuristics/one_opt.ts";
import type { Knowledge } from "./knowledge.ts";
import { Model } from "./model.ts";
import { Probing } from "./presolve/probing.ts";
import { Reduction } from "./presolve/reduction.ts";
import { Solved } from "./lp/relaxation.ts";
import { RootCosts } from "./tree/root_costs.ts";
import { Event, Tree } from "./tree/tree.ts";

export enum Role {
  First,
  Restart,
  Neighbourhood,
}

enum Stage {
  Reducing,
  Root,
  Scouting,
  Probing,
  Cutting,
  Branching,
  Restarted,
  Over,
}

/** The plain search gets this multiple of the work so far, and this much besides, which takes about a millisecond. */
const SCOUTING_MULTIPLE: real = 0.5, SCOUTING_WORK: real = 4e5;
/** Probing and trial branchings start with these multiples of the work so far. */
const PROBING_MULTIPLE: real = 1.0, TRIAL_MULTIPLE: real = 2.0;
const CUT_ROUNDS: int = 50, NEIGHBOURHOOD_CUT_ROUNDS: int = 3;
/** A root's LP is slow once it has taken a pivot for each row, and this many more. */
const LONG_ROOT: real = 1000.0;
/** A restart needs this share of the integers to be fixed, and a tree that has not yet cost more than the rest. */
const RESTART_SHARE: real = 0.2;

export class Search {
  /** After `Candidate`, in the terms of the problem that this search was given. */
  point: Reals | null = null;
  private readonly tally: Tally;
  private readonly reduction: Reduction;
  private readonly startedAt: real;
  private stage: Stage = Stage.Reducing;
  private isComplete: boolean = true;
  /** In the terms of the problem as loaded. */
  private rootBound: real = -Infinity;
  private integers: int = 0;
  private hasJumped: boolean = false;
  private treeStartedAt: real = 0.0;

  private model: Model | null = null;
  private rootCosts: RootCosts | null = null;
  private heuristics: Heuristics | null = null;
  private probing: Probing | null = null;
  private cutRounds: CutRounds | null = null;
  private tree: Tree | null = null;
  /** A neighbourhood lies above the mark, and nothing else does. */
  private inner: Search | null = null;
  private heapMark: int = 0;

  /** `offset` turns the objective of `lp` into that of the problem as loaded. The search ends at the work `deadline`. */
  constructor(
    lp: Lp,
    private readonly offset: real,
    private readonly knowledge: Knowledge,
    private readonly role: Role,
    private readonly deadline: real,
  ) {
    this.tally = knowledge.tally;
    this.reduction = new Reduction(lp, knowledge.settings, knowledge.tally);
    this.startedAt = knowledge.tally.work;
  }

  /** No point that is better than the incumbent is below this. */
  get bound(): real {
    const tree = this.tree, inner = this.inner;
    if (this.stage === Stage.Restarted) return maxReal(this.rootBound, inner!.bound);
    return tree === null ? this.rootBound : maxReal(this.rootBound, tree.bound + this.model!.offset);
  }

  advance(until: real, iterationLimit: real): Finding {
    const tally = this.tally;
    while (!this.hasCandidate && this.stage !== Stage.Over && tally.work < until && tally.iterations < iterationLimit) {
      const model = this.model, inner = this.inner;
      if (inner !== null) this.followInner(inner, inner.advance(until, iterationLimit));
      else if (model === null) this.reduce(until);
      else if (model.relaxation.outcome === Solved.NotYet) model.relaxation.advance(until, iterationLimit);
      else if (tally.work >= this.deadline) this.end(false);
      else this.step(model);
    }
    if (this.hasCandidate) return this.present(this.model!);
    return this.stage !== Stage.Over ? Finding.Nothing : this.isComplete ? Finding.Finished : Finding.Incomplete;
  }

  private get hasCandidate(): boolean {
    return this.model !== null && this.model!.hasCandidate;
  }

  private present(model: Model): Finding {
    model.hasCandidate = false;
    if (this.heuristics!.isBusy) improveByOneOpt(model.lp, model.candidate, this.tally);
    this.point = this.reduction.restore(model.candidate);
    this.tally.spend(10 * model.lp.matrix.entries);
    return Finding.Candidate;
  }

  private reduce(until: real): void {
    const reduction = this.reduction;
    if (!reduction.advance(until - this.tally.work)) return;
    // Only the first search can have an unbounded relaxation. Presolve does not tell, so no bound is known.
    if (reduction.hasNoOptimum) return this.role === Role.First ? this.end(true) : this.exhaust();
    const model = new Model(reduction.lp, this.offset + reduction.offset, this.knowledge);
    this.model = model;
    this.integers = model.domain.openIntegers;
    this.rootCosts = new RootCosts(model);
    this.heuristics = new Heuristics(model);
    this.stage = Stage.Root;
    model.evaluate(this.knowledge.hasIncumbent ? Infinity : LONG_ROOT + model.lp.rows);
  }

  private step(model: Model): void {
    const heuristics = this.heuristics;
    if (heuristics !== null && heuristics.isBusy) this.searchNeighbourhood(heuristics.step());
    else if (this.stage === Stage.Root) this.leaveRoot(model);
    else if (this.stage === Stage.Probing) this.probe(model);
    else if (this.stage === Stage.Cutting) this.cut(model);
    else this.branch(model, this.tree!);
  }

  /** Takes note of the root's LP, and says whether there is more to do. */
  private survivesRoot(model: Model): boolean {
    const outcome = model.relaxation.outcome;
    if (model.domain.failed || outcome === Solved.Hopeless) this.exhaust();
    else if (outcome === Solved.Unbounded) this.end(false);
    else if (outcome === Solved.Optimal) {
      this.rootBound = maxReal(this.rootBound, model.roundBound(model.relaxation.objective) + model.offset);
    }
    return this.stage !== Stage.Over;
  }

  private leaveRoot(model: Model): void {
    if (!this.survivesRoot(model)) return;
    if (model.relaxation.outcome === Solved.Truncated) this.interruptRoot(model);
    else if (this.role === Role.Restart || !this.knowledge.settings.scout) this.beginProbing(model);
    else this.plantTree(model, Stage.Scouting, 0.0);
  }

  /** A user with a time limit should not go without a point because the root's LP is slow. */
  private interruptRoot(model: Model): void {
    if (this.hasJumped) model.evaluate(Infinity);
    else this.heuristics!.begin(2.0 * this.spent, Turn.Jump, Turn.Jump);
    this.hasJumped = true;
  }

  private get spent(): real {
    return this.tally.work - this.startedAt;
  }

  private plantTree(model: Model, stage: Stage, trialWork: real): void {
    this.tree = new Tree(model, this.rootCosts!, this.rootBound - model.offset, trialWork);
    this.treeStartedAt = this.tally.work;
    this.stage = stage;
  }

  private branch(model: Model, tree: Tree): void {
    const solved = tree.solvedNodes, event = tree.step();
    const before = this.treeStartedAt - this.startedAt, since = this.tally.work - this.treeStartedAt;
    if (this.role !== Role.Neighbourhood) this.knowledge.nodes += tree.solvedNodes - solved;
    if (event === Event.Exhausted) {
      this.rootBound = this.bound;
      this.end(!tree.isIncomplete);
    } else if (event === Event.PlungeBegins) this.heuristics!.begin(this.spent, Turn.Rounding, this.lastTurn);
    else if (this.stage === Stage.Scouting) {
      if (event === Event.NodeDone && since > SCOUTING_WORK + SCOUTING_MULTIPLE * before) this.beginProbing(model);
    } else if (event === Event.AtRoot && since < 2.0 * before) this.restartIfWorthwhile(model);
  }

  private get lastTurn(): Turn {
    return this.stage === Stage.Scouting
      ? Turn.Rounding
      : this.role === Role.Neighbourhood
      ? Turn.Dive
      : Turn.Neighbourhood;
  }

  private beginProbing(model: Model): void {
    const tree = this.tree;
    if (tree !== null) {
      this.rootBound = minReal(this.bound, this.knowledge.objective);
      tree.returnToRoot();
      this.tree = null;
    }
    this.probing = new Probing(model, PROBING_MULTIPLE * this.spent);
    this.stage = Stage.Probing;
    if (!this.rootCosts!.apply()) this.exhaust();
  }

  private probe(model: Model): void {
    if (!this.probing!.step()) return;
    if (model.domain.failed) return this.exhaust();
    model.domain.settle();
    if (this.restartIfWorthwhile(model)) return;
    this.stage = Stage.Cutting;
    model.evaluate(Infinity);
  }

  private cut(model: Model): void {
    if (!this.survivesRoot(model)) return;
    if (this.cutRounds === null) {
      this.cutRounds = new CutRounds(model, this.role === Role.Neighbourhood ? NEIGHBOURHOOD_CUT_ROUNDS : CUT_ROUNDS);
    }
    if (this.cutRounds!.step() && this.survivesRoot(model)) {
      this.plantTree(model, Stage.Branching, TRIAL_MULTIPLE * this.spent);
    }
  }

  /** The domain must be the global one. The cuts become rows of the new problem. */
  private restartIfWorthwhile(model: Model): boolean {
    const ties = this.probing!.ties, rows = model.rows, gone = this.integers - model.domain.openIntegers + ties.count;
    if (gone <= RESTART_SHARE * this.integers || !this.knowledge.settings.presolve) return false;
    for (let i = 0; i < ties.count && rows.hasRoomFor(2); i++) rows.copyRow(ties, i);
    const role = this.role === Role.First ? Role.Restart : this.role;
    this.rootBound = minReal(this.bound, this.knowledge.objective);
    this.inner = new Search(model.presentLp(), model.offset, this.knowledge, role, this.deadline);
    this.stage = Stage.Restarted;
    return true;
  }

  private searchNeighbourhood(budget: real): void {
    if (budget === 0.0) return;
    this.heapMark = markHeap();
    const lp = this.heuristics!.neighbourhood.choose();
    this.inner = new Search(lp, this.model!.offset, this.knowledge, Role.Neighbourhood, this.tally.work + budget);
  }

  private followInner(inner: Search, finding: Finding): void {
    if (finding === Finding.Nothing) return;
    if (finding === Finding.Candidate) return this.model!.offer(inner.point!);
    if (this.stage === Stage.Restarted) {
      this.rootBound = this.bound;
      this.tree = null;
      this.end(finding === Finding.Finished);
    } else {
      freeSince(this.heapMark);
      this.heuristics!.endNeighbourhood(finding === Finding.Finished);
    }
    this.inner = null;
  }

  private exhaust(): void {
    this.rootBound = Infinity;
    this.end(true);
  }

  private end(isComplete: boolean): void {
    this.isComplete = isComplete;
    this.stage = Stage.Over;
  }
}
