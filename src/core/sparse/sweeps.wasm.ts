// @ts-nocheck: AssemblyScript only. The twin of sweeps.ts, which documents each function.
import { type Bytes, type int, type Ints, NONE, type real, type Reals } from "./arrays.ts";

// @inline
function address(array: Reals, k: int): usize {
  return changetype<usize>(array) + (<usize> k << 3);
}

// @inline
export function findInt(array: Ints, from: int, to: int, wanted: int): int {
  // The last load may look past `to`, and even past the array, whose heap always has more behind it.
  const pattern = i32x4.splat(wanted);
  let found = to;
  for (let k = from; k < to; k += 8) {
    const at = changetype<usize>(array) + (<usize> k << 2);
    const hits = i16x8.bitmask(
      i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at), pattern), i32x4.eq(v128.load(at, 16), pattern)),
    );
    if (hits !== 0) {
      found = k + ctz(hits);
      break;
    }
  }
  return found < to ? found : NONE;
}

// @inline
export function nextFlag(flags: Bytes, from: int, to: int): int {
  while (from + 16 <= to && !v128.any_true(v128.load(changetype<usize>(flags) + from))) from += 16;
  while (from < to && flags[from] === 0) from++;
  return from;
}

// @inline
export function previousFlag(flags: Bytes, from: int): int {
  while (from >= 15 && !v128.any_true(v128.load(changetype<usize>(flags) + from - 15))) from -= 16;
  while (from >= 0 && flags[from] === 0) from--;
  return from;
}

// @inline
export function largestOfSixteen(array: Reals, from: int): real {
  const at = address(array, from);
  const a = f64x2.pmax(v128.load(at), v128.load(at, 16)), b = f64x2.pmax(v128.load(at, 32), v128.load(at, 48));
  const c = f64x2.pmax(v128.load(at, 64), v128.load(at, 80)), d = f64x2.pmax(v128.load(at, 96), v128.load(at, 112));
  const both = f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d));
  return f64x2.extract_lane(f64x2.pmax(both, f64x2.shuffle(both, both, 1, 0)), 0);
}

export function subtractStretch(array: Reals, source: int, count: int, multiple: real, target: int): void {
  const factor = f64x2.splat(multiple);
  let t = 0;
  for (; t + 4 <= count; t += 4) {
    const from = address(array, source + t), to = address(array, target + t);
    v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(factor, v128.load(from))));
    v128.store(to, f64x2.sub(v128.load(to, 16), f64x2.mul(factor, v128.load(from, 16))), 16);
  }
  for (; t < count; t++) array[target + t] -= multiple * array[source + t];
}

export function addStretches(
  source: Reals,
  starts: Ints,
  multiples: Reals,
  stretches: int,
  count: int,
  target: Reals,
): void {
  const to = changetype<usize>(target), bytes = <usize> count << 3;
  if (stretches === 4) {
    const a = address(source, starts[0]), b = address(source, starts[1]);
    const c = address(source, starts[2]), d = address(source, starts[3]);
    const timesA = f64x2.splat(multiples[0]), timesB = f64x2.splat(multiples[1]);
    const timesC = f64x2.splat(multiples[2]), timesD = f64x2.splat(multiples[3]);
    for (let at: usize = 0; at < bytes; at += 16) {
      const half = addTimes(addTimes(v128.load(to + at), timesA, a + at), timesB, b + at);
      v128.store(to + at, addTimes(addTimes(half, timesC, c + at), timesD, d + at));
    }
    return;
  }
  for (let s = 0; s < stretches; s++) {
    const from = address(source, starts[s]), times = f64x2.splat(multiples[s]);
    for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, addTimes(v128.load(to + at), times, from + at));
  }
}

// @inline
function addTimes(sum: v128, times: v128, at: usize): v128 {
  return f64x2.add(sum, f64x2.mul(times, v128.load(at)));
}

export function subtractAndClear(source: Reals, count: int, multiple: real, target: Reals): void {
  const factor = f64x2.splat(multiple), zero = f64x2.splat(0);
  for (let j = 0; j < count; j += 4) {
    const from = address(source, j), to = address(target, j);
    v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(factor, v128.load(from))));
    v128.store(to, f64x2.sub(v128.load(to, 16), f64x2.mul(factor, v128.load(from, 16))), 16);
    v128.store(from, zero);
    v128.store(from, zero, 16);
  }
}

// @inline
export function nextSignChange(sign: Reals, value: Reals, rate: Reals, step: real, from: int, to: int): int {
  const steps = f64x2.splat(step), zero = f64x2.splat(0);
  let found = to;
  for (let j = from; j < to; j += 4) {
    const s = address(sign, j), v = address(value, j), r = address(rate, j);
    const low = f64x2.lt(f64x2.mul(v128.load(s), f64x2.sub(v128.load(v), f64x2.mul(steps, v128.load(r)))), zero);
    const high = f64x2.lt(
      f64x2.mul(v128.load(s, 16), f64x2.sub(v128.load(v, 16), f64x2.mul(steps, v128.load(r, 16)))),
      zero,
    );
    if (v128.any_true(v128.or(low, high))) {
      found = j + ctz(i64x2.bitmask(low) | (i64x2.bitmask(high) << 2));
      break;
    }
  }
  return found;
}

export function addOnto(source: Reals, from: int, to: int, target: Reals): void {
  let k = from;
  for (; k + 2 <= to; k += 2) {
    v128.store(address(target, k), f64x2.add(v128.load(address(target, k)), v128.load(address(source, k))));
  }
  if (k < to) target[k] += source[k];
}
