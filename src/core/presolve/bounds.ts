/**
 * The extremes of a term whose variable is within bounds.
 * @module
 */
import { maxReal, minReal, type real } from "../sparse/arrays.ts";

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
