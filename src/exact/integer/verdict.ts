/**
 * Proves a problem with integers optimal, infeasible or unbounded.
 *
 * With rational data, a problem whose relaxation is unbounded is itself unbounded if it has any point at all: from that
 * point, some multiple of the ray leads to another.
 *
 * Meyer (1974), Mathematical Programming 7, 223–235.
 * @module
 */
import type { IntegerProblem } from "../../problem/integers.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Steps } from "../meter.ts";
import { Rational } from "../numbers/rational.ts";
import type { Proof } from "../proof.ts";
import type { SearchOptions } from "../search.ts";
import type { Gaps } from "./incumbent.ts";
import type { Relaxation } from "./relaxation.ts";
import { below } from "./rounding.ts";
import { Tree } from "./tree.ts";

export interface IntegerOptions extends SearchOptions, Gaps {
  /** Gives a floating-point solver for a problem's relaxation. */
  relax(problem: NormalProblem): Relaxation;
}

export type IntegerVerdict =
  /** `isStrict` is false for an optimum that is proved only to within a gap. */
  | { kind: "proved"; proof: Proof; isStrict: boolean }
  | { kind: "no whole point"; relaxation: Proof }
  /** The search had to split an integer at a value that doubles cannot hold. */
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
  #tree: Tree | undefined;
  /** The relaxation's, if that is unbounded. The tree then seeks any point, and has no costs. */
  #ray: Proof & { outcome: "unbounded" } | undefined;

  /** The integers' bounds must be whole, and no bounds may cross. */
  constructor(private readonly problem: IntegerProblem, private readonly options: IntegerOptions) {}

  get nodes(): number {
    return this.#tree?.nodes ?? 0;
  }

  /** The best point that is proved feasible. */
  get best(): Proof | null {
    return !this.#ray && this.#tree?.incumbent.proof || null;
  }

  /** No whole point has a better objective. It is rounded to the safe side, or else is the incumbent's objective. */
  get bound(): number {
    const { sense, offset } = this.problem, sign = sense === "maximize" ? -1 : 1, tree = this.#tree;
    if (!tree || this.#ray) return -sign * Infinity;
    const { incumbent, bound, isOpen } = tree;
    if (!Number.isFinite(bound) && (isOpen || !incumbent.proof)) return sign * bound;
    if (!isOpen && incumbent.isStrict) return incumbent.proof!.rounded.objective;
    const least = isOpen ? Rational.of(bound) : incumbent.leastUnwanted;
    return sign * below(least.plus(Rational.of(sign * offset)).nearest);
  }

  /** `point` is one to try first. Only its integers count. */
  *run(point: Float64Array | null): Steps<IntegerVerdict> {
    const { problem } = this, relaxation = yield* this.#search(problem, point);
    if (relaxation.outcome === "infeasible") return { kind: "proved", proof: relaxation, isStrict: true };
    if (relaxation.outcome === "unbounded") {
      this.#ray = relaxation;
      yield* this.#search({ ...problem, cost: problem.cost.map(() => 0) }, point);
    }
    const { incumbent, unsettled } = this.#tree!, { proof } = incumbent, ray = this.#ray;
    if (unsettled && this.#tree!.isOpen) return { kind: "too large", variable: unsettled.variable };
    if (proof?.outcome !== "optimal") return { kind: "no whole point", relaxation };
    if (!ray) return { kind: "proved", proof, isStrict: incumbent.isStrict };
    const rounded = { ...ray.rounded, x: proof.rounded.x, rowActivity: proof.rounded.rowActivity };
    return { kind: "proved", proof: { ...ray, x: proof.x, rounded }, isStrict: true };
  }

  /** Returns the verdict on the relaxation, and searches the tree if that is an optimum. */
  *#search(problem: IntegerProblem, point: Float64Array | null): Steps<Proof> {
    const lp = this.options.relax(problem);
    try {
      const tree = this.#tree = new Tree(problem, lp, this.options), root = yield* tree.solveRoot();
      if (root.outcome !== "optimal") return root;
      if (point) yield* tree.tryPoint(point);
      this.hasTriedPoint = true;
      yield* tree.search();
      return root;
    } finally {
      lp.close();
    }
  }
}
