// @ts-nocheck: AssemblyScript only. The twin of arrays.ts, which documents each function.

export type int = i32;
export type real = f64;
export type byte = i8;
export type Reals = StaticArray<f64>;
export type Ints = StaticArray<i32>;
export type Bytes = StaticArray<i8>;

export const NONE: int = -1;

export function reals(length: int): Reals {
  return new StaticArray<f64>(length);
}

export function ints(length: int): Ints {
  return new StaticArray<i32>(length);
}

export function bytes(length: int): Bytes {
  return new StaticArray<i8>(length);
}

export function rawReals(length: int): Reals {
  if (<u32> length >= 1 << 27) unreachable(); // too large for the allocator, and the size in bytes could wrap
  return changetype<Reals>(__new(<usize> length << 3, idof<Reals>()));
}

export function rawInts(length: int): Ints {
  if (<u32> length >= 1 << 28) unreachable();
  return changetype<Ints>(__new(<usize> length << 2, idof<Ints>()));
}

export function copyReals(from: Reals, count: int, to: Reals): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), <usize> count << 3);
}

export function copyInts(from: Ints, count: int, to: Ints): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), <usize> count << 2);
}

export function copyBytes(from: Bytes, count: int, to: Bytes): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), <usize> count);
}

export function clearReals(array: Reals, count: int): void {
  memory.fill(changetype<usize>(array), 0, <usize> count << 3);
}

export function clearInts(array: Ints, count: int): void {
  memory.fill(changetype<usize>(array), 0, <usize> count << 2);
}

export function quotient(a: int, b: int): int {
  return a / b;
}

export function toInt(x: real): int {
  return <i32> x;
}

// @inline
export function oneIf(condition: boolean): int {
  return <i32> condition;
}

// @inline
export function minInt(a: int, b: int): int {
  return min(a, b);
}

// @inline
export function maxInt(a: int, b: int): int {
  return max(a, b);
}

// @inline
export function minReal(a: real, b: real): real {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

// @inline
export function maxReal(a: real, b: real): real {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function wrappingProduct(a: int, b: int): int {
  return a * b;
}

export function lowestBit(word: int): int {
  return ctz(word);
}

export function highestBit(word: int): int {
  return 31 - clz(word);
}

export function powerOfTwoBelow(x: real): real {
  return reinterpret<f64>(reinterpret<u64>(x) & (<u64> 0x7ff << 52));
}
