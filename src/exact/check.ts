/**
 * The check of a proof. It reads the user's own data and the evidence, has no tolerance, and knows nothing of bases.
 *
 * For any y and d = cost − Aᵀy, every feasible x has cost·x = y·(A·x) + d·x. Putting each term at the bound that makes
 * it least gives a lower bound on the objective. A feasible x that attains it is optimal. With no costs, a bound above
 * 0 shows that nothing is feasible. In a maximization, read greatest for least.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { type Meter, productWork, type Steps } from "./meter.ts";
import { type Fractions, fromDoubles } from "./numbers/fractions.ts";
import { bitLength, sign } from "./numbers/integers.ts";

/** A verdict with what proves it, in the terms of `Result`. */
export type Evidence =
  | { outcome: "optimal"; x: Fractions; rowDuals: Fractions }
  | { outcome: "infeasible"; farkas: Fractions }
  | { outcome: "unbounded"; x: Fractions; ray: Fractions };

/** Whether the evidence proves its verdict. */
export function* proves(problem: NormalProblem, evidence: Evidence, meter: Meter): Steps<boolean> {
  const data = new ExactData(problem, yield* fromDoubles(problem.matrix.value, meter), meter);
  const cost = yield* fromDoubles(problem.cost, meter), sense = problem.sense === "maximize" ? -1 : 1;
  if (evidence.outcome === "infeasible") {
    const noCost = { numerators: cost.numerators.map(() => 0n), denominator: 1n };
    const bound = yield* data.objectiveBound(noCost, evidence.farkas, 1);
    return bound !== null && bound.numerator > 0n;
  }
  if (!(yield* data.keepsBounds(evidence.x, 1n))) return false;
  if (evidence.outcome === "unbounded") {
    const slope = yield* data.dot(cost, evidence.ray);
    return sign(slope.numerator) === -sense && (yield* data.keepsBounds(evidence.ray, 0n));
  }
  const bound = yield* data.objectiveBound(cost, evidence.rowDuals, sense), value = yield* data.dot(cost, evidence.x);
  return bound !== null && bound.numerator * value.denominator === value.numerator * bound.denominator;
}

interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

class ExactData {
  constructor(private problem: NormalProblem, private entries: Fractions, private meter: Meter) {}

  /** Whether x and A·x keep their bounds, each finite one multiplied by `scale`: 1 for a point and 0 for a ray. */
  *keepsBounds(x: Fractions, scale: bigint): Steps<boolean> {
    const { colLower, colUpper, rowLower, rowUpper } = this.problem, activity = yield* this.#multiply(x, false);
    const sides = [[x, colLower, 1], [x, colUpper, -1], [activity, rowLower, 1], [activity, rowUpper, -1]] as const;
    for (const [{ numerators, denominator }, given, side] of sides) {
      const bounds = yield* fromDoubles(given, this.meter), work = 4 * productWork(bitLength(denominator));
      for (let k = 0; k < given.length; k++) {
        if (!Number.isFinite(given[k])) continue;
        if (sign(numerators[k] * bounds.denominator - scale * bounds.numerators[k] * denominator) === -side) {
          return false;
        }
        if (this.meter.spend(work)) yield;
      }
    }
    return true;
  }

  /** The bound on cost·x that y gives, or `null` if it needs a bound that is infinite. */
  *objectiveBound(cost: Fractions, y: Fractions, sense: number): Steps<Fraction | null> {
    const { colLower, colUpper, rowLower, rowUpper } = this.problem, prices = yield* this.#multiply(y, true);
    const reduced = { numerators: prices.numerators, denominator: cost.denominator * prices.denominator };
    const work = 3 * productWork(bitLength(reduced.denominator));
    for (let j = 0; j < colLower.length; j++) {
      reduced.numerators[j] = cost.numerators[j] * prices.denominator - prices.numerators[j] * cost.denominator;
      if (this.meter.spend(work)) yield;
    }
    const terms: Fraction[] = [];
    for (const [rates, lower, upper] of [[y, rowLower, rowUpper], [reduced, colLower, colUpper]] as const) {
      const bounds = rates.numerators.map((rate, k) => rate === 0n ? 0 : sign(rate) === sense ? lower[k] : upper[k]);
      if (!bounds.every(Number.isFinite)) return null;
      terms.push(yield* this.dot(yield* fromDoubles(bounds, this.meter), rates));
    }
    const [rows, cols] = terms;
    return {
      numerator: rows.numerator * cols.denominator + cols.numerator * rows.denominator,
      denominator: rows.denominator * cols.denominator,
    };
  }

  *dot(data: Fractions, vector: Fractions): Steps<Fraction> {
    const work = 2 * productWork(bitLength(vector.denominator));
    let numerator = 0n;
    for (let k = 0; k < data.numerators.length; k++) {
      numerator += data.numerators[k] * vector.numerators[k];
      if (this.meter.spend(work)) yield;
    }
    return { numerator, denominator: data.denominator * vector.denominator };
  }

  /** A·vector, or Aᵀ·vector. */
  *#multiply(vector: Fractions, transposed: boolean): Steps<Fractions> {
    const { matrix: { start, index }, cost, rowLower } = this.problem, { entries } = this;
    const product = new Array<bigint>((transposed ? cost : rowLower).length).fill(0n);
    const work = 2 * productWork(bitLength(vector.denominator), bitLength(entries.denominator));
    for (let j = 0; j < cost.length; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        const factor = vector.numerators[transposed ? index[k] : j];
        if (factor !== 0n) product[transposed ? j : index[k]] += entries.numerators[k] * factor;
        if (this.meter.spend(factor === 0n ? 5 : work)) yield;
      }
    }
    return { numerators: product, denominator: entries.denominator * vector.denominator };
  }
}
