/**
 * Passes over dense arrays. The twin `sweeps.wasm.ts` makes them with SIMD and gives the same bits.
 * @module
 */
import { type Bytes, type int, type Ints, maxReal, NONE, type real, type Reals } from "./arrays.ts";

/** The first place from `from` up to `to` that holds `wanted`, or `NONE`. */
export function findInt(array: Ints, from: int, to: int, wanted: int): int {
  for (let k = from; k < to; k++) if (array[k] === wanted) return k;
  return NONE;
}

/** The first place from `from` up to `to` whose flag is set, or `to`. */
export function nextFlag(flags: Bytes, from: int, to: int): int {
  while (from < to && flags[from] === 0) from++;
  return from;
}

/** The last place at or before `from` whose flag is set, or `NONE`. */
export function previousFlag(flags: Bytes, from: int): int {
  while (from >= 0 && flags[from] === 0) from--;
  return from;
}

/** The largest of the sixteen numbers that begin at `from`. */
export function largestOfSixteen(array: Reals, from: int): real {
  let largest = array[from];
  for (let k = from + 1; k < from + 16; k++) largest = maxReal(largest, array[k]);
  return largest;
}

/** Within one array, subtracts a multiple of the `count` numbers at `source` from those at `target`. */
export function subtractStretch(array: Reals, source: int, count: int, multiple: real, target: int): void {
  for (let t = 0; t < count; t++) array[target + t] -= multiple * array[source + t];
}

/**
 * Adds to `target` the multiples of up to four stretches of `source`, which begin at `starts`. It takes `count` numbers
 * from each, which must be a multiple of four.
 */
export function addStretches(
  source: Reals,
  starts: Ints,
  multiples: Reals,
  stretches: int,
  count: int,
  target: Reals,
): void {
  for (let s = 0; s < stretches; s++) {
    for (let j = 0; j < count; j++) target[j] += multiples[s] * source[starts[s] + j];
  }
}

/** Subtracts a multiple of `source` from `target`, and zeroes `source`. Both are padded to a multiple of four. */
export function subtractAndClear(source: Reals, count: int, multiple: real, target: Reals): void {
  for (let j = 0; j < count; j++) {
    target[j] -= multiple * source[j];
    source[j] = 0.0;
  }
}

/**
 * The first j from `from` up to `to` at which `sign[j]·(value[j] − step·rate[j])` is negative, or `to`. The arrays have
 * four zeros of padding after `to`.
 */
export function nextSignChange(sign: Reals, value: Reals, rate: Reals, step: real, from: int, to: int): int {
  for (let j = from; j < to; j++) if (sign[j] * (value[j] - step * rate[j]) < 0.0) return j;
  return to;
}

/** Adds the entries from `from` up to `to` to those of `target`. */
export function addOnto(source: Reals, from: int, to: int, target: Reals): void {
  for (let k = from; k < to; k++) target[k] += source[k];
}
