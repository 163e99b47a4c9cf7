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
  /** Nonbasic at zero, having no bound. */
  Free,
}

/** The place nearest to the one wanted at which a nonbasic variable with these bounds can rest. */
// @inline
export function possiblePlace(wanted: Place, lower: real, upper: real): Place {
  if (upper < Infinity && (wanted === Place.Upper || lower === -Infinity)) return Place.Upper;
  return lower > -Infinity ? Place.Lower : Place.Free;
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
