/**
 * Branch and bound in which every step is a proof.
 *
 * Invariant: every whole point that the incumbent wants lies in a node that is waiting or under way. Floating point
 * only advises. A bound is tightened or a node closed by `Propagator` or `SafeBound`, which allow for their rounding,
 * and where they cannot decide, by the node's LP in rational arithmetic.
 *
 * Cook, Koch, Steffy and Wolter (2013), Mathematical Programming Computation 5, 305–344.
 * @module
 */
import { byRows, type Lines } from "../../problem/by_rows.ts";
import { type IntegerProblem, withoutIntegers } from "../../problem/integers.ts";
import { costToMinimize } from "../form.ts";
import { Meter, type Steps } from "../meter.ts";
import { Rational } from "../numbers/rational.ts";
import type { SearchOptions } from "../search.ts";
import { Branching, childBound, type Split } from "./branching.ts";
import { missesLimits } from "./divisors.ts";
import { type Change, Domain, type Side } from "./domain.ts";
import { Frontier, type Node } from "./frontier.ts";
import type { Incumbent } from "./incumbent.ts";
import { Propagator } from "./propagation.ts";
import { type Estimate, proveLatest, type Relaxation } from "./relaxation.ts";
import { below, hasModerateData } from "./rounding.ts";
import { SafeBound } from "./safe_bound.ts";

/** A value this near a whole number, relatively, is left for rational arithmetic to judge. A big M makes it small. */
const SEEMS_WHOLE = 1e-12;

/** However large the value, a fraction above this is split. */
const LARGEST_NOISE = 1e-4;

/** The pivots of a probe, after which the objective has shown most of its rise. */
const PROBE_PIVOTS = 50;

/** At each multiple of this depth, a branch on an integer with a range above the other number may be going nowhere. */
const LONG_DIVE = 8, WIDE_RANGE = 1000;

export interface TreeOptions extends SearchOptions {
  /** Runs before each node beyond the root, and may pause for as long as it likes. */
  admitNode?(): Steps<void>;
}

export class Tree {
  /** The nodes searched beyond the root. */
  nodes = 0;
  /** The least bound of the nodes that could not be split, as doubles do not hold every whole number beyond 2⁵³. */
  unsettled: { variable: number; bound: number } | undefined;

  readonly #meter = new Meter();
  readonly #frontier = new Frontier();
  readonly #integers: number[];
  readonly #cost: Float64Array;
  readonly #rows: Lines;
  readonly #domain: Domain;
  readonly #branching: Branching;
  /** These two are missing if the data are too extreme for their error bounds. */
  readonly #propagator: Propagator | undefined;
  readonly #safeBound: SafeBound | undefined;
  #current: Node | undefined = { trail: null, bound: -Infinity, depth: 0 };

  /** The integers' bounds must be whole, and no bounds may cross. `lp` is the relaxation, which must not be unbounded. */
  constructor(
    private readonly problem: IntegerProblem,
    private readonly lp: Relaxation,
    private readonly incumbent: Incumbent,
    private readonly options: TreeOptions,
  ) {
    const { cost, integer } = problem;
    this.#integers = [...cost.keys()].filter((j) => integer[j]);
    this.#cost = costToMinimize(problem);
    this.#rows = byRows(problem);
    this.#domain = new Domain(problem);
    this.#branching = new Branching(cost.length);
    if (!hasModerateData(problem)) return;
    this.#propagator = new Propagator(problem, this.#rows, this.#domain, this.#meter);
    this.#safeBound = new SafeBound(problem, this.#rows, this.#domain);
  }

  /** No point that is still wanted has a smaller value. */
  get bound(): number {
    return Math.min(this.#frontier.bound, this.#current?.bound ?? Infinity, this.unsettled?.bound ?? Infinity);
  }

  *search(): Steps<void> {
    for (; this.#current && !this.incumbent.isFinal; this.#current = this.#frontier.pop()) {
      if (this.#current.bound <= this.incumbent.cutoff) yield* this.#settle(this.#current);
      yield;
    }
  }

  /** Closes the node, or leaves its children in its place. */
  *#settle(node: Node): Steps<void> {
    const domain = this.#domain, { incumbent } = this;
    let { branch, trail: propagated } = node;
    domain.moveTo(node.trail);
    if (branch) {
      yield* this.options.admitNode?.() ?? [];
      this.nodes++;
      domain.tighten(branch.split.variable, branch.side, childBound(branch.split, branch.side));
    }
    for (; yield* this.#propagate(propagated); branch = undefined) {
      const estimate = yield* this.lp.solve(domain.relaxed), bound = this.#boundFrom(estimate);
      if (branch && estimate.outcome === "optimal") {
        this.#branching.observe(branch.split, branch.side, estimate.objective - branch.objective);
      }
      if (this.#closes(bound)) return;
      node.bound = Math.max(node.bound, bound);
      if (estimate.outcome !== "optimal") return yield* this.#settleExactly(node);
      const { objective, x } = estimate, splits = this.#splitsAt(x);
      if (splits.length === 0 || objective >= incumbent.seemsUnwanted) return yield* this.#settleExactly(node);
      propagated = domain.latest;
      this.#safeBound?.fixByReducedCosts(incumbent.cutoff);
      if (!(yield* this.#propagate(propagated))) return;
      propagated = domain.latest;
      if (!splits.every((split) => this.#divides(split))) continue;
      const { split, closed } = yield* this.#branching.choose(splits, (s, side) => this.#probe(s, side, objective));
      // A wide integer could lose one value at a time for ever, unseen by the guards of a long dive.
      if (!closed || domain.range(split.variable) > WIDE_RANGE) return yield* this.#branch(node, split, objective);
      domain.tighten(split.variable, -closed as Side, childBound(split, -closed as Side));
    }
  }

  /** The same in rational arithmetic, from the basis of the latest solve. */
  *#settleExactly(node: Node): Steps<void> {
    const { incumbent } = this, { lower: colLower, upper: colUpper } = this.#domain.relaxed;
    const proof = yield* proveLatest(this.lp, { ...withoutIntegers(this.problem), colLower, colUpper }, this.options);
    if (proof.outcome === "infeasible") return;
    if (proof.outcome === "unbounded") throw new Error("Internal error: a node is unbounded, though its root is not");
    const value = incumbent.valueAt(proof);
    if (!incumbent.wants(value)) return;
    node.bound = Math.max(node.bound, below(value.nearest));
    const splits = this.#integers.filter((j) => !Rational.at(proof.x, j).isWhole).map((variable) => {
      const x = Rational.at(proof.x, variable), { floor } = x;
      return { variable, floor: Number(floor), fraction: x.minus(new Rational(floor, 1n)).nearest };
    });
    if (splits.length === 0) return incumbent.accept(proof);
    const possible = splits.filter((split) => this.#divides(split));
    if (possible.length > 0) return yield* this.#branch(node, this.#branching.predicted(possible), value.nearest);
    this.unsettled = { variable: splits[0].variable, bound: Math.min(node.bound, this.unsettled?.bound ?? Infinity) };
  }

  *#branch(node: Node, split: Split, objective: number): Steps<void> {
    const domain = this.#domain, depth = node.depth + 1;
    if (depth % LONG_DIVE === 0 && domain.range(split.variable) > WIDE_RANGE) {
      const { start, index } = this.problem.matrix;
      for (const i of index.subarray(start[split.variable], start[split.variable + 1])) {
        if (yield* missesLimits(this.problem, this.#rows, i, domain, this.#meter)) return;
      }
      split = this.#narrowSplit() ?? split;
    }
    const first: Side = this.#branching.rise(split, 1) < this.#branching.rise(split, -1) ? 1 : -1;
    for (const side of [-first as Side, first]) {
      this.#frontier.push({ trail: domain.latest, bound: node.bound, depth, branch: { split, side, objective } });
    }
  }

  /** Halves an integer of narrow range, even if it is whole. Once all those are fixed, divisors may tell more. */
  #narrowSplit(): Split | undefined {
    const domain = this.#domain;
    return this.#integers.filter((j) => domain.range(j) <= WIDE_RANGE)
      .map((j) => ({ variable: j, floor: domain.lower[j] + Math.floor(domain.range(j) / 2), fraction: NaN }))
      .find((split) => this.#divides(split));
  }

  *#probe(split: Split, side: Side, objective: number): Steps<number> {
    const domain = this.#domain, trail = domain.latest;
    domain.tighten(split.variable, side, childBound(split, side));
    const estimate = (yield* this.#propagate(trail)) && (yield* this.lp.solve(domain.relaxed, PROBE_PIVOTS));
    const reached = estimate && estimate.outcome !== "infeasible" ? estimate.objective : Infinity;
    const isClosed = !estimate || reached >= this.incumbent.cutoff && this.#closes(this.#boundFrom(estimate));
    domain.moveTo(trail);
    const rise = Math.min(reached, this.incumbent.cutoff) - objective;
    return isClosed ? Infinity : Number.isFinite(rise) ? rise : 0;
  }

  /** Returns false if the domain is proved to hold no point that is wanted. */
  *#propagate(since: Change | null): Steps<boolean> {
    return !this.#propagator || (yield* this.#propagator.run(since, this.incumbent.cutoff));
  }

  /** What the estimate proves of the domain. */
  #boundFrom(estimate: Estimate): number {
    if (!this.#safeBound || estimate.outcome === "unfinished") return -Infinity;
    if (estimate.outcome === "optimal") return this.#safeBound.of(estimate.multipliers, this.#cost);
    return this.#safeBound.of(estimate.multipliers, null) > 0 ? Infinity : -Infinity;
  }

  #closes(bound: number): boolean {
    return bound === Infinity || bound > this.incumbent.cutoff;
  }

  #splitsAt(x: Float64Array): Split[] {
    const splits: Split[] = [];
    for (const variable of this.#integers) {
      const floor = Math.floor(x[variable]), fraction = x[variable] - floor;
      const isFractional =
        Math.min(fraction, 1 - fraction) > Math.min(SEEMS_WHOLE * (1 + Math.abs(floor)), LARGEST_NOISE);
      if (isFractional) splits.push({ variable, floor, fraction });
    }
    return splits.filter((split) => this.#divides(split));
  }

  /** Whether both children are smaller than the domain, and doubles hold their bounds. */
  #divides({ variable, floor }: Split): boolean {
    const { lower, upper } = this.#domain;
    return lower[variable] <= floor && floor < upper[variable] && Number.isSafeInteger(floor);
  }
}
