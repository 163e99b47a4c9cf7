/**
 * Which columns must be whole, in a problem that is searched for integer points.
 * @module
 */
import { type Bytes, bytes, type int, type Ints, ints, minReal, type real } from "./sparse/arrays.ts";

/** A number of the data this close to a whole one, relative to its size, is taken to be that. */
const WHOLE_DATA: real = 1e-13;
/** A row may be missed by this share of its terms, up to a size of `LARGE`. That is a tenth of what the check allows. */
const ROW_TOLERANCE: real = 1e-8;
const LARGE: real = 100.0;
/** The error that adding up larger terms may leave. */
export const ROUNDING: real = 2e-15;

export class Integrality {
  /** 1 for each integer column. */
  readonly isInteger: Bytes;
  /** Each column's number in the problem as loaded, under which the searches share what they have learnt. */
  readonly origin: Ints;

  constructor(cols: int) {
    this.isInteger = bytes(cols);
    this.origin = ints(cols);
  }

  copy(): Integrality {
    const copy = new Integrality(this.origin.length);
    for (let j = 0; j < this.origin.length; j++) copy.copyColumn(this, j, j);
    return copy;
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

/** By how much reasoning about a row, whose terms add up to this size, lets it be missed. A big M earns next to nothing. */
// @inline
export function allowance(terms: real): real {
  return ROW_TOLERANCE * minReal(terms, LARGE) + ROUNDING * terms;
}

/** The least whole x with entry·x ≥ least, where entry > 0 and `least` was formed from terms of the given size. */
// @inline
export function leastWhole(least: real, entry: real, terms: real): real {
  return Math.ceil((least - allowance(terms + Math.abs(least))) / entry) + 0.0;
}
