/**
 * The best point that is proved feasible, and what another must beat. A value is cost·x in a minimization, without the
 * offset.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import { Rational } from "../numbers/rational.ts";
import type { Proof } from "../proof.ts";
import { above } from "./rounding.ts";

export type Optimum = Proof & { outcome: "optimal" };

/** How much better than the incumbent a point may be, and yet be passed over. */
export interface Gaps {
  relativeGap: number;
  absoluteGap: number;
}

/** Keeps the gap within its option when both are rounded. */
const WITHIN = 1 - 1e-6;

/** About how far off a floating-point objective is, relatively. */
const NOISE = 1e-11;

export class Incumbent {
  /** The optimum of an LP whose integers came out whole. No point with the same integers is better. */
  proof: Optimum | null = null;
  /** Every point that is still wanted has at most this value. */
  cutoff = Infinity;
  /** From this value on, an LP in floating point suggests that rational arithmetic would close its node. */
  seemsUnwanted = Infinity;
  /** Whether the relaxation's optimum shows that no other point is wanted. */
  isFinal = false;
  /** No point has a smaller value. */
  readonly #least: Rational;
  /** Points above this value are not wanted, and nor are those at it, unless it is a whole step below the incumbent's. */
  #limit: Rational | undefined;

  /** `relaxation` is the optimum of the problem's relaxation, and `step` its `objectiveStep`. */
  constructor(
    private readonly problem: NormalProblem,
    relaxation: Proof,
    private readonly step: Rational,
    private readonly gaps: Gaps,
  ) {
    this.#least = this.#roundedUp(this.valueAt(relaxation));
  }

  valueAt({ objective }: Proof): Rational {
    const { sense, offset } = this.problem, value = Rational.at(objective, 0).minus(Rational.of(offset));
    return sense === "maximize" ? Rational.ZERO.minus(value) : value;
  }

  /** Whether a node with this bound may hold a point that is wanted. */
  wants(bound: Rational): boolean {
    if (!this.#limit) return true;
    const { sign } = bound.minus(this.#limit);
    return sign < 0 || sign === 0 && this.step.sign > 0;
  }

  /**
   * The least value that any point can have, given a bound on those that are wanted. That bound must be finite if there
   * is no incumbent.
   */
  leastGiven(bound: number): Rational {
    if (bound === -Infinity || this.isFinal) return this.#least;
    const isOpen = bound < Infinity && this.wants(Rational.of(bound));
    const least = isOpen ? this.#roundedUp(Rational.of(bound)) : this.#limit!.plus(this.step);
    return least.minus(this.#least).sign > 0 ? least : this.#least;
  }

  /** Takes a point that is wanted, or the first. */
  accept(proof: Optimum): void {
    const { step, gaps: { relativeGap, absoluteGap } } = this;
    // A share above 1 would let the limit rise as the incumbent falls.
    const gap = Math.max(Math.min(relativeGap, 1) * Math.abs(proof.rounded.objective) || 0, absoluteGap);
    const allowed = Rational.of(Math.min(WITHIN * gap, Number.MAX_VALUE));
    const margin = step.sign > 0 ? step.times(new Rational(allowed.over(step).floor + 1n, 1n)) : allowed;
    this.proof = proof;
    const limit = this.valueAt(proof).minus(margin);
    if (!this.#limit || limit.minus(this.#limit).sign < 0) this.#limit = limit;
    this.isFinal = !this.wants(this.#least);
    this.cutoff = above(this.#limit.nearest);
    const noise = NOISE * this.problem.cost.reduce((most, c) => Math.max(most, Math.abs(c)), Math.abs(this.cutoff));
    this.seemsUnwanted = this.cutoff + (step.sign > 0 ? Math.min(noise, step.nearest / 2) : -noise);
  }

  #roundedUp(value: Rational): Rational {
    return this.step.sign > 0 ? this.step.times(new Rational(value.over(this.step).ceiling, 1n)) : value;
  }
}
