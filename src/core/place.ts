/**
 * Where a variable stands in a basis, and how that follows from its bounds.
 * @module
 */
import type { real } from "./sparse/arrays.ts";

/** Where a variable, or a row's activity, stands in a basis. */
export enum Place {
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
export function restingPlace(lower: real, upper: real, far: real): Place {
  return lower > -far ? Place.Lower : upper < far ? Place.Upper : Place.Free;
}

/** Whether a nonbasic variable is on a bound that exists, if it is said to be at `place`. */
// @inline
export function isOnBound(place: Place, lower: real, upper: real): boolean {
  return place === Place.Lower ? lower > -Infinity : place === Place.Upper && upper < Infinity;
}

/** Whether that bound is far. */
// @inline
export function isOnFarBound(place: Place, lower: real, upper: real, far: real): boolean {
  return place === Place.Lower ? lower <= -far : place === Place.Upper && upper >= far;
}

/** The place of the bound nearest to zero, which costs the fewest digits to measure from. */
export function anchor(lower: real, upper: real): Place {
  if (lower === -Infinity && upper === Infinity) return Place.Free;
  return Math.abs(lower) <= Math.abs(upper) ? Place.Lower : Place.Upper;
}

/** The value of a nonbasic variable. */
// @inline
export function valueAt(place: Place, lower: real, upper: real): real {
  return place === Place.Lower ? lower : place === Place.Upper ? upper : 0.0;
}

/** Where a multiple of a variable stands, given where the variable does. */
export function scaledPlace(place: Place, factor: real): Place {
  if (factor > 0.0) return place;
  return place === Place.Lower ? Place.Upper : place === Place.Upper ? Place.Lower : place;
}
