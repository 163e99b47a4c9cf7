/**
 * Complemented mixed-integer rounding (MIR). Divide a knapsack by δ, and let f₀ and fₜ be the fractions of b and aₜ. Then
 *
 *     Σ (⌊aₜ⌋ + max(0, fₜ − f₀) / (1 − f₀))·zₜ + Σ cₜ·sₜ / (1 − f₀) ≤ ⌊b⌋.
 *
 * The δ is sought among the entries of the integers that are off their bounds, and then each of those is tried from its
 * other bound. On a row of the tableau, δ = 1 gives Gomory's cut. A point that misses b by some amount misses the
 * cut by at most that amount over δ·(1 − f₀), so the margins carry over with that factor.
 *
 * Marchand and Wolsey (2001), Operations Research 49, 363–371; Gomory (1960), RAND report RM-2597.
 * @module
 */
import { type int, maxReal, minReal, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { CANCELLED, MOST_ALLOWANCE, MOST_ERROR, NEAR_UNITS } from "../tolerances.ts";
import type { Knapsack } from "./knapsack.ts";
import { CutKind } from "./kinds.ts";
import { type CutPool, LEAST_EFFICACY } from "./pool.ts";
import { OFF_BOUND } from "./vertex.ts";

/** A smaller f₀ gives a feeble cut. One next to 1 is what a big M gives, and is fine if the limit is accurate. */
const LEAST_FRACTION: real = 0.01;
/** δ must be above this share of the largest entry, and so must 1 − f₀. */
const LEAST_DIVISOR: real = 1e-6;
/** A cut must be broken by this share of δ, well beyond its error. Otherwise all its entries may be noise. */
const LEAST_VIOLATION: real = 1e-5;
const MOST_DIVISORS: int = 8, MOST_COMPLEMENTS: int = 12;
/** Two divisors, or two efficacies, that differ by less than this share are the same. */
const SAME_SHARE: real = 1e-6;

export class Mir {
  /** The distance of the best cut so far from the point, in the knapsack's own space, and its δ. */
  private efficacy: real = 0.0;
  private divisor: real = 0.0;
  private readonly tried: Reals = rawReals(MOST_DIVISORS);

  constructor(private readonly knapsack: Knapsack, private readonly counter: WorkCounter) {}

  /** Says whether there is a cut. */
  search(): boolean {
    const knapsack = this.knapsack;
    this.efficacy = LEAST_EFFICACY;
    this.divisor = 0.0;
    this.tryDivisors();
    const divisor = this.divisor;
    if (divisor === 0.0) return false;
    for (let part = 2.0; part <= 8.0; part *= 2.0) this.consider(divisor / part);
    for (let t = 0, left = MOST_COMPLEMENTS; t < knapsack.count && left > 0; t++) {
      if (knapsack.value[t] <= OFF_BOUND || knapsack.range[t] === Infinity) continue;
      left--;
      knapsack.complement(t);
      if (!this.consider(this.divisor)) knapsack.complement(t);
    }
    return true;
  }

  /** The same with δ given. */
  searchWith(divisor: real): boolean {
    this.efficacy = LEAST_EFFICACY;
    return this.consider(divisor);
  }

  private tryDivisors(): void {
    const knapsack = this.knapsack, tried = this.tried;
    let count = 0, largest = 0.0;
    for (let t = 0; t < knapsack.count; t++) largest = maxReal(largest, Math.abs(knapsack.entry[t]));
    for (let t = 0; t < knapsack.count && count < MOST_DIVISORS; t++) {
      const size = Math.abs(knapsack.entry[t]);
      let isNew = knapsack.value[t] > OFF_BOUND && size > LEAST_DIVISOR * largest;
      for (let k = 0; k < count && isNew; k++) isNew = Math.abs(tried[k] - size) > SAME_SHARE * size;
      if (!isNew) continue;
      tried[count++] = size;
      this.consider(size);
    }
    if (count > 0) this.consider(largest + 1.0);
  }

  private consider(divisor: real): boolean {
    const knapsack = this.knapsack, entry = knapsack.entry, value = knapsack.value, scale = 1.0 / divisor;
    const floor = Math.floor(knapsack.limit * scale), f0 = knapsack.limit * scale - floor;
    const stretch = 1.0 / (1.0 - f0), factor = scale * stretch;
    if (f0 < LEAST_FRACTION || 1.0 - f0 < LEAST_DIVISOR) return false;
    if (factor * knapsack.error > MOST_ERROR || factor * knapsack.leeway > MOST_ALLOWANCE) return false;
    let violation = factor * knapsack.continuousValue - floor, squares = factor * factor * knapsack.continuousSquares;
    for (let t = 0; t < knapsack.count; t++) {
      const rounded = round(entry[t] * scale, stretch);
      violation += rounded * value[t];
      squares += rounded * rounded;
    }
    this.counter.spend(10 + 4 * knapsack.count);
    const enough = maxReal(LEAST_VIOLATION, this.efficacy * Math.sqrt(squares) * (1.0 + SAME_SHARE));
    if (!(violation > enough) || squares === 0.0) return false;
    this.efficacy = violation / Math.sqrt(squares);
    this.divisor = divisor;
    return true;
  }

  /** The knapsack must be as `search` left it. */
  offer(pool: CutPool): boolean {
    const knapsack = this.knapsack, scale = 1.0 / this.divisor;
    const floor = Math.floor(knapsack.limit * scale), f0 = knapsack.limit * scale - floor, stretch = 1.0 / (1.0 - f0);
    for (let t = 0; t < knapsack.count; t++) {
      const entry = knapsack.entry[t] * scale, excess = wholePart(entry) - entry;
      knapsack.cut[t] = round(entry, stretch);
      if (excess > 0.0) {
        knapsack.error += excess * this.divisor * minReal(knapsack.range[t], knapsack.value[t] + NEAR_UNITS);
      }
    }
    return knapsack.offerCut(scale * stretch, floor, CutKind.Mir, pool);
  }
}

// @inline
function round(entry: real, stretch: real): real {
  const floor = wholePart(entry);
  // Measured from above, so that a tiny negative entry keeps its digits.
  return maxReal(floor, floor + 1.0 - (floor + 1.0 - entry) * stretch);
}

/**
 * A quotient that is a rounding error below a whole number is taken to be that, at a charge to the cut's error. The test
 * is relative, since an entry of 1e-12 is not zero if its variable is the activity of a row with a big M.
 */
// @inline
function wholePart(entry: real): real {
  return Math.floor(entry + CANCELLED * Math.abs(entry));
}
