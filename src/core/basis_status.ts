/**
 * Where a variable stands in a basis, and how that follows from its bounds.
 * @module
 */
import type { real } from "./sparse/arrays.ts";

/** Of a variable, or of a row's activity. */
export enum BasisStatus {
  Basic,
  Lower,
  Upper,
  /** Nonbasic at zero, between bounds that are missing or far. */
  Free,
}

/**
 * A bound such as ±1e12 usually stands for none, and a variable that rests on it costs the others their digits. So a
 * bound this far out blocks like any other, but no variable is put there unasked. From here on, a few roundings of the
 * bound exceed the default tolerance.
 */
export const FAR_BOUND: real = 1e8;

/** Where a nonbasic variable rests if nothing else decides. Bounds count as far from `far` on. */
// @inline
export function restingStatus(lower: real, upper: real, far: real): BasisStatus {
  return lower > -far ? BasisStatus.Lower : upper < far ? BasisStatus.Upper : BasisStatus.Free;
}

/** Whether `status` names a bound that exists. */
// @inline
export function isOnBound(status: BasisStatus, lower: real, upper: real): boolean {
  return status === BasisStatus.Lower ? lower > -Infinity : status === BasisStatus.Upper && upper < Infinity;
}

/** Whether that bound is far. */
// @inline
export function isOnFarBound(status: BasisStatus, lower: real, upper: real, far: real): boolean {
  return status === BasisStatus.Lower ? lower <= -far : status === BasisStatus.Upper && upper >= far;
}

/** The bound nearest to zero, which costs the fewest digits to measure from. */
export function anchor(lower: real, upper: real): BasisStatus {
  if (lower === -Infinity && upper === Infinity) return BasisStatus.Free;
  return Math.abs(lower) <= Math.abs(upper) ? BasisStatus.Lower : BasisStatus.Upper;
}

/** The value of a nonbasic variable. */
// @inline
export function valueAt(status: BasisStatus, lower: real, upper: real): real {
  return status === BasisStatus.Lower ? lower : status === BasisStatus.Upper ? upper : 0.0;
}

/** Where a multiple of a variable stands, given where the variable does. */
export function scaledStatus(status: BasisStatus, factor: real): BasisStatus {
  if (factor > 0.0) return status;
  return status === BasisStatus.Lower ? BasisStatus.Upper : status === BasisStatus.Upper ? BasisStatus.Lower : status;
}
