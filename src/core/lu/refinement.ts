/**
 * Residuals for iterative refinement, summed in twice the working precision.
 *
 * The residual of a good solution is the difference of nearly equal sums, so plain arithmetic would give only its own
 * rounding error. Here each product and each sum is split into its rounded value and its exact error.
 *
 * Dekker (1971), Numerische Mathematik 18, 224–242; Ogita, Rump and Oishi (2005), SIAM Journal on Scientific
 * Computing 26, 1955–1988.
 * @module
 */
import { type int, maxReal, powerOfTwoBelow, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { SparseVector } from "../sparse/vector.ts";

/** 2²⁷ + 1, which splits a double into halves whose products are exact. */
const SPLITTER: real = 134217729.0;
/** A residual below this is zero for every purpose, and one scaled up from it could overflow. */
const VANISHING: real = 1e-200;

export class Residual {
  private readonly sum: Reals;
  private readonly error: Reals;

  constructor(size: int) {
    this.sum = reals(size);
    this.error = reals(size);
  }

  /** Adds a·b to entry i. */
  // @inline
  add(i: int, a: real, b: real): void {
    const aHigh = SPLITTER * a - (SPLITTER * a - a), aLow = a - aHigh;
    const bHigh = SPLITTER * b - (SPLITTER * b - b), bLow = b - bHigh;
    const product = a * b, productError = aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
    const old = this.sum[i], sum = old + product, taken = sum - old;
    this.sum[i] = sum;
    this.error[i] += old - (sum - taken) + (product - taken) + productError;
  }

  /** Entry i plus a number, which may be infinite. */
  // @inline
  plus(i: int, number: real): real {
    return this.sum[i] + number + this.error[i];
  }

  // @inline
  clear(i: int): void {
    this.sum[i] = 0.0;
    this.error[i] = 0.0;
  }

  /**
   * Moves the residual to `out`, scaled to about 1 so that a solve does not drop it as negligible. Returns what `out`
   * has been divided by, or 0 if there is no residual.
   */
  drain(out: SparseVector): real {
    let largest = 0.0;
    out.count = 0;
    for (let i = 0; i < out.size; i++) {
      const residual = this.sum[i] + this.error[i];
      this.clear(i);
      if (Math.abs(residual) > VANISHING) out.push(i, residual);
      largest = maxReal(largest, Math.abs(residual));
    }
    if (out.count === 0) return 0.0;
    const scale = powerOfTwoBelow(largest);
    for (let t = 0; t < out.count; t++) out.value[t] /= scale;
    return scale;
  }
}
