/**
 * Dense kernels on strips. A strip is four rows of a matrix, stored column after column, so that a column is two SIMD
 * values. The twin `strips.wasm.ts` adds up every sum in the same order.
 * @module
 */
import type { int, Ints, real, Reals } from "./arrays.ts";

/**
 * Subtracts the product of the strip at `at` and the transpose of the first `tiles` strips of `packed`, all `depth`
 * columns long. Entry (t, c) of the product goes to `target[rowAt[i + t] + colAt[c]]`.
 */
export function subtractTiles(
  source: Reals,
  at: int,
  packed: Reals,
  depth: int,
  tiles: int,
  rowAt: Ints,
  i: int,
  colAt: Ints,
  target: Reals,
): void {
  for (let c = 0; c < 4 * tiles; c++) {
    const from = (c & ~3) * depth + (c & 3);
    for (let t = 0; t < 4; t++) {
      let sum = 0.0;
      for (let k = 0; k < 4 * depth; k += 4) sum += source[at + k + t] * packed[from + k];
      target[rowAt[i + t] + colAt[c]] -= sum;
    }
  }
}

/** Subtracts a strip times the `depth` entries of `x` from `first` on. Row t goes to `target[rowAt[i + t]]`. */
export function subtractStripTimes(
  source: Reals,
  at: int,
  depth: int,
  x: Reals,
  first: int,
  rowAt: Ints,
  i: int,
  target: Reals,
): void {
  for (let t = 0; t < 4; t++) {
    let sum = 0.0;
    for (let k = 0; k < depth; k++) sum += source[at + 4 * k + t] * x[first + k];
    target[rowAt[i + t]] -= sum;
  }
}

/** Subtracts a strip's transpose times the four `x[rowAt[i + t]]` from the `depth` entries of `x` from `first` on. */
export function subtractTransposeTimes(
  source: Reals,
  at: int,
  depth: int,
  rowAt: Ints,
  i: int,
  x: Reals,
  first: int,
): void {
  const a = x[rowAt[i]], b = x[rowAt[i + 1]], c = x[rowAt[i + 2]], d = x[rowAt[i + 3]];
  for (let k = 0; k < depth; k++, at += 4) {
    x[first + k] -= source[at] * a + source[at + 2] * c + (source[at + 1] * b + source[at + 3] * d);
  }
}

/**
 * Takes a column through strips that lie `stride` apart, from `at` up to `end`. Subtracts from it the `earlier` columns
 * just before it, each times its multiple, and then scales it.
 */
export function finishColumn(
  values: Reals,
  at: int,
  end: int,
  stride: int,
  earlier: int,
  multiples: Reals,
  scale: real,
): void {
  for (; at < end; at += stride) {
    for (let t = at; t < at + 4; t++) {
      let entry = values[t];
      for (let k = 0; k < earlier; k++) entry -= values[t - 4 * (earlier - k)] * multiples[k];
      values[t] = entry * scale;
    }
  }
}

export function clearStrips(values: Reals, from: int, to: int): void {
  values.fill(0, from, to);
}
