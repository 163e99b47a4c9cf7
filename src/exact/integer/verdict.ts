/**
 * Proves a problem with integers optimal, infeasible or unbounded.
 *
 * With rational data, a problem whose relaxation is unbounded is itself unbounded if it has any point at all: from that
 * point, some multiple of the ray leads to another.
 *
 * Meyer (1974), Mathematical Programming 7, 223–235.
 * @module
 */
import { byRows } from "../../problem/by_rows.ts";
import { type IntegerProblem, withIntegersFixed, withoutIntegers } from "../../problem/integers.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { Meter, type Steps } from "../meter.ts";
import { Rational } from "../numbers/rational.ts";
import type { Proof } from "../proof.ts";
import { objectiveStep } from "./divisors.ts";
import { type Gaps, Incumbent, type Optimum } from "./incumbent.ts";
import { proveLatest, type Relaxation } from "./relaxation.ts";
import { below } from "./rounding.ts";
import { tightened } from "./tightening.ts";
import { Tree, type TreeOptions } from "./tree.ts";

export interface IntegerOptions extends TreeOptions, Gaps {
  /** Gives a floating-point solver for a problem's relaxation. */
  relax(problem: NormalProblem): Relaxation;
}

export type IntegerVerdict =
  /** `isStrict` is false for an optimum that is proved only to within a gap. */
  | { kind: "proved"; proof: Proof; isStrict: boolean }
  | { kind: "no whole point"; relaxation: Proof }
  /** The search had to split or fix an integer at a value that doubles cannot hold. */
  | { kind: "too large"; variable: number };

/** The problem with its integers' bounds rounded inwards, with no tolerance. They may then cross. */
export function withExactlyWholeBounds(problem: IntegerProblem): IntegerProblem {
  const { integer, colLower, colUpper } = problem;
  return {
    ...problem,
    colLower: colLower.map((bound, j) => integer[j] ? Math.ceil(bound) + 0 : bound),
    colUpper: colUpper.map((bound, j) => integer[j] ? Math.floor(bound) + 0 : bound),
  };
}

export class IntegerProof {
  /** Whether the first point has been judged. Until then there is no `best`, but it may yet be feasible. */
  hasTriedPoint = false;
  #incumbent: Incumbent | undefined;
  #tree: Tree | undefined;
  /** Whether the relaxation is unbounded. The search then seeks any point, and has no costs. */
  #hasRay = false;

  /** The integers' bounds must be whole, and no bounds may cross. */
  constructor(private readonly problem: IntegerProblem, private readonly options: IntegerOptions) {}

  get nodes(): number {
    return this.#tree?.nodes ?? 0;
  }

  /** The best point that is proved feasible. */
  get best(): Proof | null {
    return !this.#hasRay && this.#incumbent?.proof || null;
  }

  /** No whole point has a better objective. It is rounded to the safe side, unless `best` is proved to attain it. */
  get bound(): number {
    const { sense, offset } = this.problem, sign = sense === "maximize" ? -1 : 1, incumbent = this.#incumbent;
    if (!incumbent || this.#hasRay) return -sign * Infinity;
    const waiting = this.#tree?.bound ?? -Infinity, { proof } = incumbent;
    if (waiting === Infinity && !proof) return sign * Infinity;
    if (proof && this.#isBest(proof)) return proof.rounded.objective;
    return sign * below(incumbent.leastGiven(waiting).plus(Rational.of(sign * offset)).nearest);
  }

  /** `point` is one to try first. Only its integers count. */
  *run(point: Float64Array | null): Steps<IntegerVerdict> {
    const { problem } = this, relaxation = yield* this.#solveLp(withoutIntegers(problem));
    if (relaxation.outcome === "infeasible") return { kind: "proved", proof: relaxation, isStrict: true };
    if (relaxation.outcome === "optimal") return yield* this.#optimize(problem, relaxation, point);
    this.#hasRay = true;
    const costless = { ...problem, cost: problem.cost.map(() => 0) };
    const verdict = yield* this.#optimize(costless, yield* this.#solveLp(withoutIntegers(costless)), point);
    if (verdict.kind !== "proved") return verdict;
    const { x, rounded: near } = verdict.proof as Optimum;
    const rounded = { ...relaxation.rounded, x: near.x, rowActivity: near.rowActivity };
    return { kind: "proved", proof: { ...relaxation, x, rounded }, isStrict: true };
  }

  /** For a problem whose relaxation has an optimum. */
  *#optimize(problem: IntegerProblem, relaxation: Proof, point: Float64Array | null): Steps<IntegerVerdict> {
    const step = yield* objectiveStep(problem, byRows(problem), new Meter());
    const incumbent = this.#incumbent = new Incumbent(problem, relaxation, step, this.options);
    const first = point && (yield* this.#complete(problem, point));
    if (first) incumbent.accept(first);
    this.hasTriedPoint = true;
    if (!incumbent.isFinal) yield* this.#search(yield* tightened(problem, incumbent.cutoff), incumbent);
    const unsettled = incumbent.isFinal ? undefined : this.#tree!.unsettled, found = incumbent.proof;
    if (unsettled && unsettled.bound <= incumbent.cutoff) return { kind: "too large", variable: unsettled.variable };
    if (!found) return { kind: "no whole point", relaxation };
    // The tree's point is proved again on the rows as they were given, to which the duals and the basis must belong.
    const proof = found === first ? first : yield* this.#complete(problem, found.rounded.x);
    if (proof && incumbent.valueAt(proof).minus(incumbent.valueAt(found)).sign === 0) {
      return { kind: "proved", proof, isStrict: this.#isBest(proof) };
    }
    const variable = found.rounded.x.findIndex((value, j) => problem.integer[j] && !Number.isSafeInteger(value));
    if (variable < 0) throw new Error("Internal error: the best point of the exact search failed its check");
    return { kind: "too large", variable };
  }

  *#search(problem: IntegerProblem, incumbent: Incumbent): Steps<void> {
    const lp = this.options.relax(problem);
    try {
      this.#tree = new Tree(problem, lp, incumbent, this.options);
      yield* this.#tree.search();
    } finally {
      lp.close();
    }
  }

  /** The best point that has the integers of x, once those are rounded into their bounds. */
  *#complete(problem: IntegerProblem, x: Float64Array): Steps<Optimum | null> {
    const within = x.map((value, j) => Math.min(Math.max(value || 0, problem.colLower[j]), problem.colUpper[j]));
    const proof = yield* this.#solveLp(withIntegersFixed(problem, within));
    return proof.outcome === "optimal" ? proof : null;
  }

  *#solveLp(problem: NormalProblem): Steps<Proof> {
    const lp = this.options.relax(problem);
    try {
      yield* lp.solve({ lower: problem.colLower, upper: problem.colUpper });
      return yield* proveLatest(lp, problem, this.options);
    } finally {
      lp.close();
    }
  }

  #isBest(proof: Proof): boolean {
    const incumbent = this.#incumbent!;
    return incumbent.leastGiven(this.#tree?.bound ?? -Infinity).minus(incumbent.valueAt(proof)).sign >= 0;
  }
}
