/**
 * Longer copies of arrays that have filled up, and arrays of indices. An old copy stays on the heap, so grow by a factor.
 * @module
 */
import { copyInts, copyReals, type int, type Ints, NONE, rawInts, rawReals, type Reals } from "./arrays.ts";

/** The items past the old ones are not set. */
export function longerInts(array: Ints, length: int): Ints {
  const longer = rawInts(length);
  copyInts(array, array.length, longer);
  return longer;
}

export function longerReals(array: Reals, length: int): Reals {
  const longer = rawReals(length);
  copyReals(array, array.length, longer);
  return longer;
}

/** An array of indices of which none is set yet. */
export function unsetInts(length: int): Ints {
  const array = rawInts(length);
  array.fill(NONE);
  return array;
}
