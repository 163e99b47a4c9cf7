// @ts-nocheck: AssemblyScript only. The twin of strips.ts, which documents each function.
import type { int, Ints, real, Reals } from "./arrays.ts";

// @inline
function address(array: Reals, k: int): usize {
  // Raw loads skip the bounds check, which the checked build gets back here.
  if (!ASC_NO_ASSERT) assert(<u32> k <= <u32> array.length);
  return changetype<usize>(array) + (<usize> k << 3);
}

// @inline
function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

// @inline
function subtractLanes(pair: v128, first: usize, second: usize): void {
  store<f64>(first, load<f64>(first) - f64x2.extract_lane(pair, 0));
  store<f64>(second, load<f64>(second) - f64x2.extract_lane(pair, 1));
}

// @inline
function swapped(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 0);
}

// @inline
function subtractBlock(
  main: v128,
  anti: v128,
  top: usize,
  bottom: usize,
  left: usize,
  right: usize,
  adjacent: bool,
): void {
  if (adjacent) {
    v128.store(top + left, f64x2.sub(v128.load(top + left), f64x2.shuffle(main, anti, 0, 3)));
    v128.store(top + right, f64x2.sub(v128.load(top + right), f64x2.shuffle(anti, main, 0, 3)));
  } else {
    subtractLanes(main, top + left, bottom + right);
    subtractLanes(anti, top + right, bottom + left);
  }
}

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
  const first = address(source, at), end = address(source, at + 4 * depth), zero = f64x2.splat(0);
  const row0 = address(target, rowAt[i]), row1 = address(target, rowAt[i + 1]);
  const row2 = address(target, rowAt[i + 2]), row3 = address(target, rowAt[i + 3]);
  const adjacent = row1 === row0 + 8 && row3 === row2 + 8;
  let b = address(packed, 0);
  for (let c = 0; c < 4 * tiles; c += 4) {
    // The tile is four 2 × 2 blocks, each held as its two diagonals. That takes fewer loads than broadcasting does,
    // and a runtime may check the bounds of every load.
    let main00 = zero, main10 = zero, main01 = zero, main11 = zero;
    let anti00 = zero, anti10 = zero, anti01 = zero, anti11 = zero;
    let a = first;
    do {
      const low = v128.load(a), high = v128.load(a, 16), left = v128.load(b), right = v128.load(b, 16);
      main00 = addProduct(main00, low, left), main10 = addProduct(main10, high, left);
      anti00 = addProduct(anti00, low, swapped(left)), anti10 = addProduct(anti10, high, swapped(left));
      main01 = addProduct(main01, low, right), main11 = addProduct(main11, high, right);
      anti01 = addProduct(anti01, low, swapped(right)), anti11 = addProduct(anti11, high, swapped(right));
      a += 32, b += 32;
    } while (a < end);
    const col0 = <usize> colAt[c] << 3, col1 = <usize> colAt[c + 1] << 3;
    subtractBlock(main00, anti00, row0, row1, col0, col1, adjacent);
    subtractBlock(main10, anti10, row2, row3, col0, col1, adjacent);
    const col2 = <usize> colAt[c + 2] << 3, col3 = <usize> colAt[c + 3] << 3;
    subtractBlock(main01, anti01, row0, row1, col2, col3, adjacent);
    subtractBlock(main11, anti11, row2, row3, col2, col3, adjacent);
  }
}

// @inline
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
  const end = address(source, at + 4 * depth);
  let low = f64x2.splat(0), high = low;
  for (let a = address(source, at), b = address(x, first); a < end; a += 32, b += 8) {
    const times = v128.load64_splat(b);
    low = addProduct(low, v128.load(a), times);
    high = addProduct(high, v128.load(a, 16), times);
  }
  subtractLanes(low, address(target, rowAt[i]), address(target, rowAt[i + 1]));
  subtractLanes(high, address(target, rowAt[i + 2]), address(target, rowAt[i + 3]));
}

// @inline
export function subtractTransposeTimes(
  source: Reals,
  at: int,
  depth: int,
  rowAt: Ints,
  i: int,
  x: Reals,
  first: int,
): void {
  const low = f64x2(x[rowAt[i]], x[rowAt[i + 1]]), high = f64x2(x[rowAt[i + 2]], x[rowAt[i + 3]]);
  const end = address(source, at + 4 * depth);
  for (let a = address(source, at), b = address(x, first); a < end; a += 32, b += 8) {
    const halves = addProduct(f64x2.mul(v128.load(a), low), v128.load(a, 16), high);
    store<f64>(b, load<f64>(b) - (f64x2.extract_lane(halves, 0) + f64x2.extract_lane(halves, 1)));
  }
}

// @inline
export function finishColumn(
  values: Reals,
  at: int,
  end: int,
  stride: int,
  earlier: int,
  multiples: Reals,
  scale: real,
): void {
  const scales = f64x2.splat(scale);
  for (; at < end; at += stride) {
    const column = address(values, at);
    let low = v128.load(column), high = v128.load(column, 16);
    for (let a = column - (<usize> earlier << 5), b = address(multiples, 0); a < column; a += 32, b += 8) {
      const times = v128.load64_splat(b);
      low = f64x2.sub(low, f64x2.mul(v128.load(a), times));
      high = f64x2.sub(high, f64x2.mul(v128.load(a, 16), times));
    }
    v128.store(column, f64x2.mul(low, scales));
    v128.store(column, f64x2.mul(high, scales), 16);
  }
}

export function clearStrips(values: Reals, from: int, to: int): void {
  memory.fill(address(values, from), 0, <usize> (to - from) << 3);
}
