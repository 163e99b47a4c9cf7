/**
 * What a push moves besides the quantity that it pushes: the basic values, or the nonbasic reduced costs.
 *
 * Each must stay between two limits. A step subtracts a multiple of a vector of rates, and the first to reach a limit
 * blocks it. Limits may be passed by a tolerance for the sake of a larger pivot, and the excess is then cut off.
 *
 * Harris (1973), Mathematical Programming 5, 1–28.
 * @module
 */
import { type int, type Ints, maxReal, minReal, NONE, rawInts, type real, type Reals } from "../sparse/arrays.ts";
import type { SparseVector } from "../sparse/vector.ts";

/** A smaller rate blocks nothing. The error that this makes is left to the simplex method. */
const LEAST_PIVOT: real = 1e-5;

export class Movables {
  /** The places among the rates of those that were seen to reach a limit, as the step was being shortened. */
  private readonly suspects: Ints;
  private suspectCount: int = 0;

  /** The three arrays are by variable, as the rates must be. */
  constructor(
    private readonly value: Reals,
    private readonly lower: Reals,
    private readonly upper: Reals,
    private readonly tolerance: real,
  ) {
    this.suspects = rawInts(value.length);
  }

  /** Whether the whole step keeps everything within the tolerance. */
  allows(rates: SparseVector, step: real): boolean {
    return this.longestStep(rates, step, 0.0) === step;
  }

  /** The place of the largest rate that blocks the step, or `NONE`. */
  chooseBlocking(rates: SparseVector, step: real): int {
    const longest = this.longestStep(rates, step, LEAST_PIVOT);
    if (longest === step) return NONE;
    let best = NONE, largest = 0.0;
    for (let s = 0; s < this.suspectCount; s++) {
      const t = this.suspects[s], size = Math.abs(rates.value[t]);
      if (size <= largest || Math.abs(this.stepToLimit(rates, t, step)) > Math.abs(longest)) continue;
      best = t;
      largest = size;
    }
    return best;
  }

  /** The limit that the variable at place t moves towards in a step of the given sign. */
  limitAhead(rates: SparseVector, t: int, step: real): real {
    return step * rates.value[t] > 0.0 ? this.lower[rates.index[t]] : this.upper[rates.index[t]];
  }

  stepToLimit(rates: SparseVector, t: int, step: real): real {
    return (this.value[rates.index[t]] - this.limitAhead(rates, t, step)) / rates.value[t];
  }

  move(rates: SparseVector, step: real): void {
    const index = rates.index, rate = rates.value, count = rates.count;
    const value = this.value, lower = this.lower, upper = this.upper;
    for (let t = 0; t < count; t++) {
      const j = index[t];
      value[j] = minReal(upper[j], maxReal(lower[j], value[j] - step * rate[t]));
    }
  }

  /** Shortens the step until nothing passes a limit by more than the tolerance. Few come near, so few cost a branch. */
  private longestStep(rates: SparseVector, wanted: real, leastPivot: real): real {
    const index = rates.index, rate = rates.value, count = rates.count;
    const value = this.value, lower = this.lower, upper = this.upper, direction = wanted > 0.0 ? 1.0 : -1.0;
    let step = wanted, suspects = 0;
    for (let t = 0; t < count; t++) {
      const j = index[t], moved = value[j] - step * rate[t];
      if (maxReal(lower[j] - moved, moved - upper[j]) <= 0.0 || Math.abs(rate[t]) <= leastPivot) continue;
      this.suspects[suspects++] = t;
      const longest = Math.abs(this.stepToLimit(rates, t, wanted)) + this.tolerance / Math.abs(rate[t]);
      step = direction * minReal(Math.abs(step), longest);
    }
    this.suspectCount = suspects;
    return step;
  }
}
