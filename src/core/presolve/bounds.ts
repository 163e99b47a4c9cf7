/**
 * Arithmetic on bounds and the places that stand for them.
 * @module
 */
import { Place } from "../lp.ts";
import { maxReal, minReal, type real } from "../sparse/arrays.ts";

/** The place of the bound nearest to zero, which costs the fewest digits to measure from. */
export function anchor(lower: real, upper: real): Place {
  if (lower === -Infinity && upper === Infinity) return Place.Free;
  return Math.abs(lower) <= Math.abs(upper) ? Place.Lower : Place.Upper;
}

/** The value of a nonbasic variable. */
export function valueAt(place: Place, lower: real, upper: real): real {
  return place === Place.Lower ? lower : place === Place.Upper ? upper : 0.0;
}

/** Where a multiple of a variable stands, given where the variable does. */
export function scaledPlace(place: Place, factor: real): Place {
  if (factor > 0.0) return place;
  return place === Place.Lower ? Place.Upper : place === Place.Upper ? Place.Lower : place;
}

/** The least value of factor·x, for a nonzero factor. */
// @inline
export function leastTerm(factor: real, lower: real, upper: real): real {
  return minReal(factor * lower, factor * upper);
}

/** The greatest value of factor·x, for a nonzero factor. */
// @inline
export function greatestTerm(factor: real, lower: real, upper: real): real {
  return maxReal(factor * lower, factor * upper);
}
