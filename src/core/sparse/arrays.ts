/**
 * The number and array types of the core, as plain TypeScript sees them. `arrays.wasm.ts` is the twin for Wasm, where
 * `int` is a 32-bit integer and the arrays live in a heap that is freed all at once.
 * @module
 */

export type int = number;
export type real = number;
/** What `Bytes` hold. Wasm wants an int narrowed by `as byte` before it is stored. */
export type byte = number;
export type Reals = Float64Array;
export type Ints = Int32Array;
/** Signed, because Wasm keeps arithmetic on unsigned bytes in the range of a byte. */
export type Bytes = Int8Array;

/** Stands for "no such index". */
export const NONE: int = -1;

export function reals(length: int): Reals {
  return new Float64Array(length);
}

export function ints(length: int): Ints {
  return new Int32Array(length);
}

export function bytes(length: int): Bytes {
  return new Int8Array(length);
}

/** An array that is written before it is read. Wasm does not clear it, so the part never used takes no real memory. */
export function rawReals(length: int): Reals {
  return new Float64Array(length);
}

export function rawInts(length: int): Ints {
  return new Int32Array(length);
}

export function copyReals(from: Reals, count: int, to: Reals): void {
  to.set(from.subarray(0, count));
}

export function copyInts(from: Ints, count: int, to: Ints): void {
  to.set(from.subarray(0, count));
}

export function copyBytes(from: Bytes, count: int, to: Bytes): void {
  to.set(from.subarray(0, count));
}

export function clearReals(array: Reals, count: int): void {
  array.fill(0, 0, count);
}

export function clearInts(array: Ints, count: int): void {
  array.fill(0, 0, count);
}

/** Integer division, rounding toward zero. The build refuses `int / int` anywhere else. */
export function quotient(a: int, b: int): int {
  return (a / b) | 0;
}

/** Rounds toward zero; `x` must fit an int. The build refuses `real as int` anywhere else. */
export function toInt(x: real): int {
  return x | 0;
}

/** 1 if the condition holds and 0 if not, without the branch that the processor would have to guess. */
export function oneIf(condition: boolean): int {
  return condition ? 1 : 0;
}

export function minInt(a: int, b: int): int {
  return a < b ? a : b;
}

export function maxInt(a: int, b: int): int {
  return a > b ? a : b;
}

/** `Math.min` without its care for NaN and −0: one instruction in Wasm instead of eight. */
export function minReal(a: real, b: real): real {
  return b < a ? b : a;
}

/** `Math.max` without its care for NaN and −0. */
export function maxReal(a: real, b: real): real {
  return a < b ? b : a;
}

/** The product modulo 2³², for hashing. */
export function wrappingProduct(a: int, b: int): int {
  return Math.imul(a, b);
}

/** The place of the lowest set bit of a nonzero word. */
export function lowestBit(word: int): int {
  return 31 - Math.clz32(word & -word);
}

/** The place of the highest set bit of a nonzero word. */
export function highestBit(word: int): int {
  return 31 - Math.clz32(word);
}

const bitsOfReal = new DataView(new ArrayBuffer(8));

/** The largest power of two that is at most `x`, which must be positive and normal. */
export function powerOfTwoBelow(x: real): real {
  bitsOfReal.setFloat64(0, x);
  bitsOfReal.setUint32(0, bitsOfReal.getUint32(0) & 0x7ff00000);
  bitsOfReal.setUint32(4, 0);
  return bitsOfReal.getFloat64(0);
}
