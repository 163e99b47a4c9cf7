/**
 * Two vectors interleaved in one array, so that entry k of both is the pair at 2k and 2k + 1. The twin `pairs.wasm.ts`
 * treats a pair as one SIMD value, which makes a second right-hand side in a triangular solve almost free.
 * @module
 */
import type { int, Ints, real, Reals } from "./arrays.ts";

/** Zeroes whichever halves of pair k are no larger than `drop`. Gives 1 if a half is left and 0 if not. */
export function dropNegligible(pairs: Reals, k: int, drop: real): int {
  if (!(Math.abs(pairs[2 * k]) > drop)) pairs[2 * k] = 0.0;
  if (!(Math.abs(pairs[2 * k + 1]) > drop)) pairs[2 * k + 1] = 0.0;
  return pairs[2 * k] !== 0.0 || pairs[2 * k + 1] !== 0.0 ? 1 : 0;
}

/** For each entry of a sparse line, subtracts its value times pair k from the pair at its index. */
export function subtractLine(pairs: Reals, k: int, index: Ints, value: Reals, from: int, to: int): void {
  const first = pairs[2 * k], second = pairs[2 * k + 1];
  for (let e = from; e < to; e++) {
    const at = 2 * index[e];
    pairs[at] -= value[e] * first;
    pairs[at + 1] -= value[e] * second;
  }
}

/** Subtracts entry e of `value` times pair k from the target pair. */
export function subtractEntry(pairs: Reals, k: int, value: Reals, e: int, target: int): void {
  pairs[2 * target] -= value[e] * pairs[2 * k];
  pairs[2 * target + 1] -= value[e] * pairs[2 * k + 1];
}

/** A quick test that may take −0 for a nonzero. */
export function isZeroPair(pairs: Reals, k: int): boolean {
  return Object.is(pairs[2 * k], 0) && Object.is(pairs[2 * k + 1], 0);
}
