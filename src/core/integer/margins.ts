/**
 * How far a point of the user's problem may pass each limit that the search works with.
 *
 * The search must not lose a point that is feasible in the user's problem, although it shifts, adds and rewrites rows.
 * So each row and each bound carries two margins:
 *
 * - its **error** bounds the rounding so far. A point that is exactly feasible misses the limit by no more. A bound on
 *   the objective is charged for it.
 * - its **allowance** is that and the share of the check's tolerance that it has inherited. A point of data that were
 *   rounded, such as three shares of 0.333333333, misses the limit by no more. Nothing is called infeasible, and no
 *   integer's bound is rounded, without it.
 *
 * A sum of rows has the sum of their margins, and no step ever shrinks one, except that a row of whole numbers has none
 * once its limits are whole. The error of evaluating a row is not stored: whoever evaluates it adds that.
 * @module
 */
import { type int, maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import { LARGEST_EXACT, MOST_ERROR, ROUNDING, WHOLE_DATA } from "./tolerances.ts";

export class Margins {
  readonly error: Reals;
  readonly allowance: Reals;

  constructor(count: int) {
    this.error = reals(count);
    this.allowance = reals(count);
  }

  // @inline
  set(k: int, error: real, allowance: real): void {
    this.error[k] = error;
    this.allowance[k] = allowance;
  }

  // @inline
  copy(k: int, from: Margins, l: int): void {
    this.set(k, from.error[l], from.allowance[l]);
  }

  /** Takes note that a multiple of another row or bound has been added. */
  add(k: int, from: Margins, l: int, multiple: real): void {
    this.error[k] += Math.abs(multiple) * from.error[l];
    this.allowance[k] += Math.abs(multiple) * from.allowance[l];
  }

  addError(k: int, error: real): void {
    this.error[k] += error;
    this.allowance[k] += error;
  }

  /** Takes note of another limit that has these margins, where one pair serves both. */
  cover(k: int, error: real, allowance: real): void {
    this.set(k, maxReal(this.error[k], error), maxReal(this.allowance[k], allowance));
  }
}

/** `Math.round`, the same on both targets. */
// @inline
export function nearestWhole(x: real): real {
  return Math.floor(x + 0.5);
}

// @inline
export function isWhole(x: real): boolean {
  return Math.abs(x - nearestWhole(x)) <= WHOLE_DATA * Math.abs(x);
}

/** Whether x is a whole number that can be computed with exactly, or a missing limit. */
// @inline
export function isExact(x: real): boolean {
  return x === Math.floor(x) && (Math.abs(x) < LARGEST_EXACT || Math.abs(x) === Infinity);
}

/** The error that x brings into a sum. */
// @inline
export function roundingOf(x: real): real {
  return isExact(x) ? 0.0 : ROUNDING * Math.abs(x);
}

/** The error of a sum with terms of the given size. If both are whole, and no fraction could be lost in them, it has none. */
// @inline
export function errorOfSum(sum: real, terms: real): real {
  return isExact(sum) && isExact(terms) && ROUNDING * terms < MOST_ERROR ? 0.0 : ROUNDING * terms;
}

/** The least whole number that is at most `allowance`, and its own rounding, below x. */
// @inline
export function roundUp(x: real, allowance: real): real {
  return Math.ceil(x - allowance - minReal(roundingOf(x), 0.5)) + 0.0;
}

// @inline
export function roundDown(x: real, allowance: real): real {
  return 0.0 - roundUp(-x, allowance);
}
