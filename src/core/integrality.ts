/**
 * Which columns must be whole, in a problem that is searched for integer points.
 * @module
 */
import { type Bytes, bytes, type int, type Ints, ints, type real } from "./sparse/arrays.ts";

/** A number of the data this close to a whole one, relative to its size, is taken to be that. */
const WHOLE_DATA: real = 1e-13;
/** A bound that was derived for an integer may be this much too tight, and still lets the nearest whole number in. */
export const DERIVED_BOUND_SLACK: real = 1e-6;

export class Integrality {
  /** 1 for each integer column. */
  readonly isInteger: Bytes;
  /** Each column's number in the problem as loaded, under which the searches share what they have learnt. */
  readonly origin: Ints;

  constructor(cols: int) {
    this.isInteger = bytes(cols);
    this.origin = ints(cols);
  }

  copyColumn(from: Integrality, j: int, to: int): void {
    this.isInteger[to] = from.isInteger[j];
    this.origin[to] = from.origin[j];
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

/** The least whole number that a derived lower bound allows. */
// @inline
export function roundedUp(bound: real): real {
  return Math.ceil(bound - DERIVED_BOUND_SLACK) + 0.0;
}

// @inline
export function roundedDown(bound: real): real {
  return Math.floor(bound + DERIVED_BOUND_SLACK) + 0.0;
}
