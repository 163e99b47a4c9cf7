/**
 * Branch and bound. The search plunges: it goes on with a child or a near relative of the last node, whose basis and
 * factors nearly fit, while that node's bound is among the better ones. Then it jumps to the node with the least bound.
 *
 * A node whose point looks whole is done only once the host has accepted a point as good. If a big M has let flow
 * trickle through a switch that is nearly off, the host finds worse, and the node is branched on like any other.
 *
 * Land and Doig (1960), Econometrica 28, 497–520; Achterberg (2007), "Constraint Integer Programming", ch. 6.
 * @module
 */
import { nearestWhole } from "../../integrality.ts";
import { type int, type Ints, maxReal, minReal, NONE, rawInts, type real } from "../../sparse/arrays.ts";
import { opposite, variableOf } from "../literal.ts";
import type { Model } from "../model.ts";
import { Solved } from "../lp/relaxation.ts";
import { Branching, Decision } from "./branching.ts";
import { Frontier } from "./frontier.ts";
import { Nodes } from "./nodes.ts";
import type { RootCosts } from "./root_costs.ts";

/** A plunge goes on while its bound is within this share of the gap from the least, and for so many nodes. */
const PLUNGE_GAP: real = 0.35;
const PLUNGE_NODES: int = 100;
/** Trial branchings may take this share of the work of the nodes' own LPs, beyond what they are given at first. */
const TRIAL_SHARE: real = 0.4;
/** Up to this many nodes after a branching, the next starts from the present basis, which spares a factorization. */
const NEAR_NODES: int = 1;

/** One branching in so many goes to a bounded integer, if unbounded ones have had all the others. */
const UNBOUNDED_IN_A_ROW: int = 12;

/** Where the tree stands after a step. */
export enum Event {
  None,
  /** A plunge's first LP is solved and fractional. The caller may use the model if it restores the domain and basis. */
  PlungeBegins,
  /** The next step takes up another node. */
  NodeDone,
  /** The same, and the domain is the global one. */
  AtRoot,
  Exhausted,
}

enum Task {
  Select,
  Jump,
  Solve,
  Examine,
  Branch,
  AwaitVerdict,
}

export class Tree {
  /** Whether some node could be neither solved nor divided. */
  isIncomplete: boolean = false;
  solvedNodes: real = 0.0;
  private readonly nodes: Nodes;
  private readonly frontier: Frontier;
  private readonly branching: Branching;
  private readonly rootBasis: Ints;
  private task: Task = Task.Solve;
  /** The present node, which is `NONE` for the root, and its bound. */
  private node: int = NONE;
  private nodeBound: real;
  /** The least bound of the nodes that were given up, for the gap or for want of a way on. */
  private abandonedBound: real = Infinity;
  /** Whether the present node's LP has yet to be recorded in the pseudocosts. */
  private isNews: boolean = false;
  private startsPlunge: boolean = true;
  private plungeNodes: int = 0;
  private sinceBranching: int = 0;
  private unboundedInARow: int = 0;
  private readonly workAtStart: real;
  private readonly pivotsAtStart: real;

  /** `bound` holds for the root. Trial branchings start with the given budget of work. */
  constructor(
    private readonly model: Model,
    private readonly rootCosts: RootCosts,
    bound: real,
    private readonly trialWork: real,
  ) {
    const nodes = new Nodes(model.relaxation.basisWords);
    this.nodes = nodes;
    this.frontier = new Frontier(nodes);
    this.branching = new Branching(model);
    this.rootBasis = rawInts(model.relaxation.basisWords);
    model.relaxation.saveBasis(this.rootBasis, 0);
    this.nodeBound = bound;
    this.workAtStart = model.tally.work;
    this.pivotsAtStart = model.tally.iterations;
  }

  /** No point that is better than the incumbent is below this. */
  get bound(): real {
    return this.model.roundBound(minReal(minReal(this.nodeBound, this.abandonedBound), this.frontier.bound));
  }

  /** The LP must not be in the middle of a solve. */
  step(): Event {
    this.model.tally.spend(50);
    switch (this.task) {
      case Task.Select:
        return this.select();
      case Task.Jump:
        this.jump();
        break;
      case Task.Solve:
        this.solve();
        break;
      case Task.Examine:
        if (this.examine()) return Event.PlungeBegins;
        break;
      case Task.Branch:
        this.decide();
        break;
      case Task.AwaitVerdict:
        if (!this.dropIfWorthless()) this.divideAnyway();
        break;
    }
    return this.isBetweenNodes ? Event.NodeDone : Event.None;
  }

  private get isBetweenNodes(): boolean {
    return this.task === Task.Select && !this.frontier.isEmpty;
  }

  /** Gives up the tree, and puts back the root's domain and basis. */
  returnToRoot(): void {
    this.model.domain.undoTo(0);
    if (this.solvedNodes > 0.0) this.model.relaxation.restoreBasis(this.rootBasis, 0);
  }

  private select(): Event {
    const frontier = this.frontier, domain = this.model.domain;
    if (frontier.isEmpty) return Event.Exhausted;
    if (frontier.hasStacked && this.mayPlungeTo(frontier.top)) {
      domain.undoTo(frontier.topHeight);
      this.enter(frontier.pop(), this.sinceBranching > NEAR_NODES);
      return Event.None;
    }
    domain.undoTo(0);
    this.task = Task.Jump;
    if (this.rootCosts.apply()) return Event.AtRoot;
    while (!frontier.isEmpty) this.nodes.release(frontier.takeBest());
    return Event.Exhausted;
  }

  private mayPlungeTo(node: int): boolean {
    const model = this.model, bound = this.nodes.bound[node];
    if (this.nodes.isShortOfMemory || !model.isWorthwhile(bound)) return true;
    if (this.plungeNodes > PLUNGE_NODES && this.sinceBranching > 0) return false;
    if (this.plungeNodes > PLUNGE_NODES + model.lp.cols) return false;
    const least = minReal(bound, this.frontier.heapBound);
    return model.cutoff === Infinity || bound - least <= PLUNGE_GAP * (model.cutoff - least);
  }

  private jump(): void {
    const nodes = this.nodes, node = this.frontier.takeBest();
    if (this.model.isWorthwhile(nodes.bound[node])) {
      for (let at = nodes.parent[node]; at !== NONE; at = nodes.parent[at]) {
        this.model.domain.raise(nodes.literal[at], nodes.value[at]);
      }
    }
    this.plungeNodes = 0;
    this.startsPlunge = true;
    this.enter(node, true);
  }

  private enter(node: int, needsOwnBasis: boolean): void {
    const model = this.model, nodes = this.nodes;
    this.node = node;
    this.nodeBound = nodes.bound[node];
    if (this.dropIfWorthless()) return;
    if (needsOwnBasis && nodes.basis[node] !== NONE) model.relaxation.restoreBasis(nodes.bases, nodes.basis[node]);
    nodes.dropBasis(node);
    model.propagate();
    const height = model.domain.height;
    model.domain.raise(nodes.literal[node], nodes.value[node]);
    model.domain.propagate();
    this.isNews = nodes.distance[node] > 0.0;
    const inferred = maxReal(0.0, (model.domain.height - height - 1) as real);
    if (this.isNews) model.knowledge.pseudocosts.inferences.add(model.shared(nodes.literal[node]), inferred);
    this.plungeNodes++;
    this.sinceBranching++;
    this.solvedNodes += 1.0;
    this.solve();
  }

  private solve(): void {
    if (this.model.evaluate(Infinity)) this.task = Task.Examine;
    else this.cutOff(false);
  }

  /** Says whether a plunge begins here. */
  private examine(): boolean {
    const model = this.model, relaxation = model.relaxation;
    if (relaxation.outcome === Solved.Hopeless) this.cutOff(relaxation.objective < Infinity);
    else if (relaxation.outcome !== Solved.Optimal) this.awaitVerdict();
    else {
      this.record(false, true);
      this.nodeBound = maxReal(this.nodeBound, relaxation.objective);
      if (this.dropIfWorthless() || !this.keepsPointAfterFixing()) return false;
      if (!model.findFractional()) this.awaitVerdict();
      else if (!this.startsPlunge) this.beginBranching();
      else {
        this.startsPlunge = false;
        this.task = Task.Solve;
        return true;
      }
    }
    return false;
  }

  /** Bounds integers by their reduced costs, and solves again if what follows from that cuts off the point. */
  private keepsPointAfterFixing(): boolean {
    const model = this.model, domain = model.domain, relaxation = model.relaxation, height = domain.height;
    if (this.node === NONE) this.rootCosts.record();
    for (let j = 0; j < model.lp.cols && model.knowledge.hasIncumbent; j++) {
      const rate = domain.isInteger[j] !== 0 ? relaxation.reducedCost(j) : 0.0;
      if (rate !== 0.0) model.limitByReducedCost(j, relaxation.x[j], rate, relaxation.objective);
    }
    const keepsPoint = domain.propagate() && !model.isPointOutside(height);
    if (!keepsPoint) this.solve();
    return keepsPoint;
  }

  private record(isCutOff: boolean, hasObjective: boolean): void {
    if (!this.isNews) return;
    const model = this.model, nodes = this.nodes, node = this.node, literal = model.shared(nodes.literal[node]);
    const gain = maxReal(0.0, model.relaxation.objective - nodes.parentObjective[node]);
    model.knowledge.pseudocosts.cutoffs.add(literal, isCutOff ? 1.0 : 0.0);
    if (hasObjective) model.knowledge.pseudocosts.gains.add(literal, gain / nodes.distance[node]);
    this.isNews = false;
  }

  private beginBranching(): void {
    const tally = this.model.tally,
      branching = this.branching,
      ownWork = tally.work - this.workAtStart - branching.work;
    if (this.node === NONE) this.model.domain.settle();
    branching.begin(
      (tally.iterations - this.pivotsAtStart) / (this.solvedNodes + 10.0),
      this.trialWork + TRIAL_SHARE * ownWork,
    );
    this.task = Task.Branch;
  }

  private decide(): void {
    const branching = this.branching, decision = branching.step(), literal = branching.literal;
    if (decision === Decision.Pending || this.splitsBoundedInstead(variableOf(literal))) return;
    if (decision === Decision.Branch) this.branch(literal);
    else this.deduce(opposite(literal), branching.target(opposite(literal)));
  }

  /** Adds a bound to the present node that its descendants could not find again by propagation. */
  private deduce(literal: int, value: real): void {
    const parent = this.node;
    if (parent !== NONE) {
      this.node = this.nodes.add(parent, literal, value);
      this.nodes.release(parent);
    }
    this.model.domain.raise(literal, value);
    if (this.model.domain.isTooDeep) this.giveUp();
    else this.solve();
  }

  /** The child that raises `first` is searched first. */
  private branch(first: int): void {
    const branching = this.branching, nodes = this.nodes, objective = this.nodeBound;
    if (this.model.domain.isTooDeep) return this.giveUp();
    const rest = branching.expectedLoss -
      minReal(branching.expectedGain(first), branching.expectedGain(opposite(first)));
    for (let turn = 0; turn < 2; turn++) {
      const literal = turn === 0 ? opposite(first) : first;
      const child = this.addChild(literal, branching.target(literal), branching.childBound[literal & 1], turn === 0);
      nodes.estimate[child] = objective + rest + branching.expectedGain(literal);
      // Among equals, the search is to stay near zero, and not follow an unbounded integer out.
      if (this.model.domain.range(variableOf(literal)) === Infinity) {
        nodes.estimate[child] += Math.abs(nodes.value[child]);
      }
      nodes.distance[child] = branching.wasTried ? 0.0 : branching.distance(literal);
    }
    this.leave();
  }

  private addChild(literal: int, value: real, bound: real, savesBasis: boolean): int {
    const model = this.model, nodes = this.nodes, child = nodes.add(this.node, literal, value);
    nodes.bound[child] = nodes.estimate[child] = model.roundBound(maxReal(bound, this.nodeBound));
    nodes.parentObjective[child] = this.nodeBound;
    nodes.distance[child] = 0.0;
    if (savesBasis) {
      const first = nodes.addBasis(child);
      model.relaxation.saveBasis(nodes.bases, first);
    }
    this.frontier.push(child, model.domain.height);
    this.sinceBranching = 0;
    return child;
  }

  /** An LP that is stuck has no point to offer, but once every integer is fixed the host can solve for the rest. */
  private awaitVerdict(): void {
    const model = this.model;
    if (model.relaxation.outcome === Solved.Optimal || model.domain.openIntegers === 0) model.offerLpPoint();
    this.task = Task.AwaitVerdict;
  }

  /** Splits the range of the integer that is furthest from whole, however slightly. */
  private divideAnyway(): void {
    const model = this.model;
    let chosen = NONE, worst = -1.0;
    for (let j = 0; j < model.lp.cols; j++) {
      if (!model.domain.isOpenInteger(j) || model.fractionality(j) <= worst) continue;
      chosen = j;
      worst = model.fractionality(j);
    }
    // With every integer fixed, the host's verdict on that point is the last word.
    if (chosen === NONE) this.leave();
    else this.split(chosen, model.value(chosen));
  }

  /** Divides the node next to a value of integer j that need not be fractional. */
  private split(j: int, x: real): void {
    const domain = this.model.domain,
      whole = nearestWhole(x),
      below = x < whole || whole === domain.upper(j) ? whole - 1.0 : whole;
    if (domain.isTooDeep) return this.giveUp();
    if (this.node === NONE) domain.settle();
    this.addChild(2 * j, below + 1.0, this.nodeBound, true);
    this.addChild(2 * j + 1, -below, this.nodeBound, false);
    this.leave();
  }

  /** Unbounded integers can take turns at being fractional for ever, so now and then a bounded one is halved instead. */
  private splitsBoundedInstead(j: int): boolean {
    const domain = this.model.domain;
    this.unboundedInARow = domain.range(j) < Infinity ? 0 : (this.unboundedInARow + 1) % UNBOUNDED_IN_A_ROW;
    if (this.unboundedInARow + 1 < UNBOUNDED_IN_A_ROW) return false;
    for (let k = 0; k < this.model.lp.cols; k++) {
      if (!domain.isOpenInteger(k) || domain.range(k) === Infinity) continue;
      this.split(k, domain.lower(k) + domain.range(k) / 2.0);
      return true;
    }
    return false;
  }

  private dropIfWorthless(): boolean {
    const model = this.model, bound = this.nodeBound;
    if (model.isWorthwhile(bound)) return false;
    if (bound <= model.cutoff) this.abandonedBound = minReal(this.abandonedBound, bound);
    this.leave();
    return true;
  }

  private giveUp(): void {
    this.abandonedBound = minReal(this.abandonedBound, this.nodeBound);
    this.isIncomplete = true;
    this.leave();
  }

  private cutOff(hasObjective: boolean): void {
    this.record(true, hasObjective);
    this.leave();
  }

  private leave(): void {
    this.nodes.release(this.node);
    this.node = NONE;
    this.nodeBound = Infinity;
    this.task = Task.Select;
  }
}
