/**
 * Branch and bound. The search plunges: it goes on with a child or a near relative of the last node, whose basis and
 * factors nearly fit, while that node's bound is among the better ones. Then it jumps to the node with the least bound.
 *
 * A node whose point looks whole is done only once the host has accepted a point that meets its proved bound. If a big M
 * has let flow trickle through a switch that is nearly off, the host finds worse, and the node is divided like any other.
 *
 * Land and Doig (1960), Econometrica 28, 497–520; Achterberg (2007), "Constraint Integer Programming", ch. 6.
 * @module
 */
import { type int, type Ints, maxReal, minReal, NONE, rawInts, type real } from "../../sparse/arrays.ts";
import { Reason } from "../audit.ts";
import { type Constraint, Enforcement } from "../constraints/constraint.ts";
import { Solved } from "../lp/relaxation.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
import { Progress, SearchPart } from "../part.ts";
import { Symmetry } from "../symmetry/symmetry.ts";
import { LARGEST_EXACT } from "../tolerances.ts";
import { Frontier } from "./frontier.ts";
import { Nodes } from "./nodes.ts";
import type { RootCosts } from "./root_costs.ts";
import { Split } from "./split.ts";

/** A plunge goes on while its bound is within this share of the gap from the least, and for so many nodes. */
const PLUNGE_GAP: real = 0.35;
const PLUNGE_NODES: int = 100;
/** Up to this many nodes after a branching, the next starts from the present basis, which spares a factorization. */
const NEAR_NODES: int = 1;
/** After so many tightenings a node goes on as its own child, so that a node limit ends a creep along free integers. */
const MOST_TIGHTENINGS: int = 100;

enum TreeState {
  Select,
  Jump,
  Enter,
  Solve,
  Examine,
  Enforce,
  HearVerdict,
}

export class Tree extends SearchPart {
  /** The nodes that could be neither closed nor divided. */
  unsettled: int = 0;
  private readonly nodes: Nodes;
  private readonly frontier: Frontier;
  private readonly symmetry: Symmetry;
  private readonly split: Split = new Split();
  private readonly rootBasis: Ints;
  private next: TreeState = TreeState.Solve;
  /** The present node, which is `NONE` for the root, its bound, and the constraint that its LP's point violates. */
  private node: int = NONE;
  private nodeBound: real;
  private violated: Constraint | null = null;
  /** The least bound of the nodes that were left for the gap, or as unsettled. */
  private abandonedBound: real = Infinity;
  /** Whether the present node's LP has yet to be recorded in the pseudocosts. */
  private isNews: boolean = false;
  private startsPlunge: boolean = true;
  private tightenings: int = 0;
  private plungeNodes: int = 0;
  private sinceBranching: int = 0;

  /**
   * `bound` holds for the root. `hasAllColumns` says that presolve has removed none, so that the host's verdict on one
   * value of every integer is the last word on a node.
   */
  constructor(
    private readonly mip: Mip,
    private readonly rootCosts: RootCosts,
    bound: real,
    private readonly hasAllColumns: boolean,
  ) {
    super();
    const nodes = new Nodes(mip.relaxation.basisWords), rootBasis = rawInts(mip.relaxation.basisWords);
    mip.relaxation.saveBasis(rootBasis, 0);
    this.nodes = nodes;
    this.frontier = new Frontier(nodes);
    this.symmetry = new Symmetry(mip, nodes);
    this.rootBasis = rootBasis;
    this.nodeBound = bound;
  }

  /** No point that is better than the incumbent is below this. */
  get bound(): real {
    return minReal(minReal(this.nodeBound, this.abandonedBound), this.frontier.bound);
  }

  get isAboutToEnterNode(): boolean {
    return this.next === TreeState.Enter;
  }

  override step(): Progress {
    const next = this.next;
    this.mip.counter.spend(40);
    if (next === TreeState.Select) return this.select();
    if (next === TreeState.Jump) this.jump();
    else if (next === TreeState.Enter) this.enter();
    else if (next === TreeState.Solve) this.solve();
    else if (next === TreeState.Enforce) this.enforce();
    else if (next === TreeState.HearVerdict) this.hearVerdict();
    else if (this.examine()) return Progress.PlungeBegins;
    return this.next === TreeState.Select && !this.frontier.isEmpty ? Progress.NodeDone : Progress.Working;
  }

  /** Gives up the tree, and puts back the root's domain and basis. */
  returnToRoot(): void {
    this.mip.domain.undoTo(0);
    this.mip.relaxation.restoreBasis(this.rootBasis, 0);
  }

  private select(): Progress {
    const frontier = this.frontier, domain = this.mip.domain;
    if (frontier.isEmpty) return Progress.Done;
    if (frontier.hasStacked && this.mayPlungeTo(frontier.top)) {
      domain.undoTo(frontier.topHeight);
      this.takeUp(frontier.pop());
      return Progress.Working;
    }
    domain.undoTo(0);
    this.next = TreeState.Jump;
    if (this.rootCosts.apply()) return Progress.AtRoot;
    while (!frontier.isEmpty) this.nodes.release(frontier.takeBest());
    return Progress.Done;
  }

  private mayPlungeTo(node: int): boolean {
    const mip = this.mip, bound = this.nodes.bound[node];
    if (this.nodes.isShortOfMemory || !mip.isWorthwhile(bound)) return true;
    if (this.plungeNodes > PLUNGE_NODES && this.sinceBranching > 0) return false;
    if (this.plungeNodes > PLUNGE_NODES + mip.lp.cols) return false;
    const least = minReal(bound, this.frontier.heapBound);
    return mip.cutoff === Infinity || bound - least <= PLUNGE_GAP * (mip.cutoff - least);
  }

  private jump(): void {
    const nodes = this.nodes, node = this.frontier.takeBest();
    this.plungeNodes = 0;
    this.startsPlunge = true;
    if (!this.takeUp(node)) return;
    for (let at = nodes.parent[node]; at !== NONE; at = nodes.parent[at]) {
      this.mip.domain.decide(nodes.literal[at], nodes.value[at]);
      this.mip.counter.spend(4);
    }
  }

  /** Makes a node the present one, and says whether it is still worth entering. */
  private takeUp(node: int): boolean {
    this.node = node;
    this.nodeBound = this.nodes.bound[node];
    this.next = TreeState.Enter;
    return !this.dropIfWorthless();
  }

  private enter(): void {
    const mip = this.mip, nodes = this.nodes, node = this.node;
    const needsOwnBasis = this.plungeNodes === 0 || this.sinceBranching > NEAR_NODES;
    if (needsOwnBasis && nodes.basis[node] !== NONE) mip.relaxation.restoreBasis(nodes.bases, nodes.basis[node]);
    nodes.dropBasis(node);
    mip.propagateCutoff();
    const height = mip.domain.height;
    this.symmetry.impose(node, Reason.Decision);
    mip.propagate();
    this.isNews = nodes.distance[node] > 0.0;
    const inferred = maxReal(0.0, (mip.domain.height - height - 1) as real);
    if (this.isNews) mip.shared.pseudocosts.inferences.add(mip.original(nodes.literal[node]), inferred);
    this.tightenings = 0;
    this.plungeNodes++;
    this.sinceBranching++;
    mip.nodes += 1.0;
    this.solve();
  }

  private solve(): void {
    if (this.mip.evaluate(Infinity)) this.next = TreeState.Examine;
    else this.cutOff(false);
  }

  /** Says whether a plunge begins here. */
  private examine(): boolean {
    const mip = this.mip, relaxation = mip.relaxation;
    if (relaxation.outcome === Solved.CutOff) this.cutOff(relaxation.objective < Infinity);
    else if (relaxation.outcome === Solved.Unbounded && this.nodeBound === -Infinity) this.giveUpAll();
    else if (relaxation.outcome !== Solved.Optimal) this.askHost();
    // Multipliers that prove nothing have overlooked a way down, which a more accurate solve takes.
    else if (relaxation.bound > -Infinity || !relaxation.refine()) {
      this.record(false, true);
      this.nodeBound = maxReal(this.nodeBound, relaxation.bound);
      if (this.dropIfWorthless() || !this.keepsPointAfterFixing()) return false;
      this.violated = mip.findViolated();
      if (this.violated === null) this.askHost();
      else if (!this.startsPlunge) {
        if (this.node === NONE) mip.domain.settle();
        this.next = TreeState.Enforce;
      } else {
        this.startsPlunge = false;
        this.next = TreeState.Solve;
        return true;
      }
    }
    return false;
  }

  /** Bounds integers by their reduced costs, and solves again if what follows from that cuts off the point. */
  private keepsPointAfterFixing(): boolean {
    const mip = this.mip, domain = mip.domain, proof = mip.relaxation.proof, height = domain.height;
    const bound = mip.relaxation.bound, gap = mip.cutoff - bound;
    if (this.node === NONE) this.rootCosts.record();
    for (let j = 0; j < mip.lp.cols && gap < Infinity; j++) {
      const rate = domain.isInteger[j] !== 0 ? proof.rate(j) : 0.0;
      if (Math.abs(rate) * domain.range(j) > gap) mip.limitByReducedCost(j, proof.anchor[j], rate, bound);
    }
    const keepsPoint = mip.propagate() && !mip.isPointOutside(height);
    if (!keepsPoint) this.solve();
    return keepsPoint;
  }

  private record(isCutOff: boolean, hasObjective: boolean): void {
    if (!this.isNews) return;
    const mip = this.mip, nodes = this.nodes, node = this.node, literal = mip.original(nodes.literal[node]);
    const gain = maxReal(0.0, mip.relaxation.objective - nodes.parentObjective[node]);
    mip.shared.pseudocosts.cutoffs.add(literal, isCutOff ? 1.0 : 0.0);
    if (hasObjective) mip.shared.pseudocosts.gains.add(literal, gain / nodes.distance[node]);
    this.isNews = false;
  }

  private enforce(): void {
    const enforcement = this.violated!.enforce(this.split);
    if (enforcement === Enforcement.Pending) return;
    if (this.mip.domain.trail.isTooLong) this.giveUp();
    else if (enforcement === Enforcement.Branch) this.branch();
    else if (++this.tightenings <= MOST_TIGHTENINGS) this.tighten(this.split.literal[1], this.split.value[1]);
    else {
      this.split.bound[0] = Infinity;
      this.branch();
    }
  }

  /** Adds a bound to the present node that its descendants could not find again by propagation. */
  private tighten(literal: int, value: real): void {
    const parent = this.node;
    if (parent === NONE) this.mip.domain.deduce(literal, value, Reason.StrongBranching);
    else {
      this.node = this.nodes.add(parent, literal, value);
      this.nodes.release(parent);
      this.symmetry.impose(this.node, Reason.StrongBranching);
    }
    this.solve();
  }

  /** The side that waits gets a copy of the basis. */
  private branch(): void {
    const mip = this.mip, nodes = this.nodes, split = this.split;
    for (let side = 1; side >= 0; side--) {
      const child = nodes.add(this.node, split.literal[side], split.value[side]);
      nodes.bound[child] = mip.roundBound(maxReal(split.bound[side], this.nodeBound));
      nodes.estimate[child] = this.nodeBound + split.loss[side];
      nodes.parentObjective[child] = this.nodeBound;
      nodes.distance[child] = split.distance[side];
      if (side === 1) {
        const first = nodes.addBasis(child);
        mip.relaxation.saveBasis(nodes.bases, first);
      }
      this.frontier.push(child, mip.domain.height);
    }
    this.sinceBranching = 0;
    this.leave();
  }

  /** An LP that is stuck has no point to offer, but once every integer is fixed the host can solve for the rest. */
  private askHost(): void {
    const mip = this.mip, isLeaf = mip.domain.openIntegers === 0;
    if (mip.relaxation.outcome === Solved.Optimal || isLeaf) mip.offerLpPoint();
    if (isLeaf) mip.shared.isCandidateRough = true;
    this.next = TreeState.HearVerdict;
  }

  /** If the node is still open, a more accurate LP may show why. Failing that it is divided, however whole it looks. */
  private hearVerdict(): void {
    const mip = this.mip, domain = mip.domain;
    if (this.dropIfWorthless()) return;
    const j = this.leastWholeInteger();
    if (j === NONE && this.hasAllColumns) this.leave();
    else if (mip.relaxation.outcome === Solved.Optimal && mip.relaxation.refine()) this.next = TreeState.Examine;
    else if (j === NONE || domain.trail.isTooLong || Math.abs(mip.value(j)) >= LARGEST_EXACT) this.giveUp();
    else {
      const x = mip.value(j), whole = nearestWhole(x);
      if (this.node === NONE) domain.settle();
      this.split.divide(2 * j + 1, x < whole || whole === domain.upper(j) ? 1.0 - whole : -whole);
      this.branch();
    }
  }

  /** The open integer that is furthest from whole, or `NONE`. */
  private leastWholeInteger(): int {
    const mip = this.mip;
    let chosen = NONE, worst = -1.0;
    for (let j = 0; j < mip.lp.cols; j++) {
      if (!mip.domain.isOpenInteger(j) || mip.fractionality(j) <= worst) continue;
      chosen = j;
      worst = mip.fractionality(j);
    }
    return chosen;
  }

  private dropIfWorthless(): boolean {
    if (this.mip.isWorthwhile(this.nodeBound)) return false;
    this.abandon();
    return true;
  }

  private giveUp(): void {
    this.unsettled++;
    this.abandon();
  }

  /** With an unbounded relaxation there is no optimum to look for. */
  private giveUpAll(): void {
    while (!this.frontier.isEmpty) this.nodes.release(this.frontier.takeBest());
    this.giveUp();
  }

  private abandon(): void {
    this.abandonedBound = minReal(this.abandonedBound, this.nodeBound);
    this.leave();
  }

  private cutOff(hasObjective: boolean): void {
    this.record(true, hasObjective);
    this.mip.learn();
    this.leave();
  }

  private leave(): void {
    this.nodes.release(this.node);
    this.node = NONE;
    this.nodeBound = Infinity;
    this.next = TreeState.Select;
  }
}
