// @ts-nocheck: AssemblyScript only. The twin of pairs.ts, which documents each function.
import type { int, Ints, real, Reals } from "./arrays.ts";

// @inline
function address(pairs: Reals, k: int): usize {
  // Raw loads skip the bounds check, which the checked build gets back here.
  if (!ASC_NO_ASSERT) assert(<u32> (2 * k + 1) < <u32> pairs.length);
  return changetype<usize>(pairs) + (<usize> k << 4);
}

// @inline
export function dropNegligible(pairs: Reals, k: int, drop: real): int {
  const at = address(pairs, k), pair = v128.load(at);
  const large = f64x2.gt(f64x2.abs(pair), f64x2.splat(drop));
  v128.store(at, v128.and(pair, large));
  return <i32> v128.any_true(large);
}

// @inline
export function subtractLine(pairs: Reals, k: int, index: Ints, value: Reals, from: int, to: int): void {
  const pair = v128.load(address(pairs, k));
  for (let e = from; e < to; e++) {
    const at = address(pairs, index[e]), entry = v128.load64_splat(changetype<usize>(value) + (<usize> e << 3));
    v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(entry, pair)));
  }
}

// @inline
export function subtractEntry(pairs: Reals, k: int, value: Reals, e: int, target: int): void {
  const at = address(pairs, target), entry = v128.load64_splat(changetype<usize>(value) + (<usize> e << 3));
  v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(entry, v128.load(address(pairs, k)))));
}

// @inline
export function isZeroPair(pairs: Reals, k: int): boolean {
  return !v128.any_true(v128.load(address(pairs, k)));
}
