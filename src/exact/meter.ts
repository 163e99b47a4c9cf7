/**
 * Counted work. Every loop of a proof spends from one meter and yields when that says so, which makes its pauses, and
 * the point at which a budget runs out, the same on every machine. A unit is the core's: 1 to 3 ns.
 * @module
 */
import { OutOfMemoryError } from "../problem/errors.ts";

/** Work that pauses often and ends with a `T`. */
export type Steps<T> = Generator<void, T>;

/** A few milliseconds. */
const SLICE_WORK = 2e6;

/** Allocating a BigInt, whatever its size. */
const BIGINT_WORK = 30;

/** Calling a function that looks at an entry or two. */
const TEST_WORK = 10;

/** A proof holds up to twenty times its longest vector, and an engine whose heap is full ends the whole process. */
const MAX_VECTOR_BITS = 2 ** 30;

export class Meter {
  work = 0;
  #nextPause = SLICE_WORK;

  /** Counts the work, and tells whether it is time to yield. */
  spend(work: number): boolean {
    this.work += work;
    if (this.work < this.#nextPause) return false;
    this.#nextPause = this.work + SLICE_WORK;
    return true;
  }
}

/** The work of multiplying integers of these sizes in bits. Past 36 words, engines do better than the schoolbook. */
export function productWork(bits: number, otherBits = 64): number {
  const long = Math.max(bits, otherBits) / 64 + 1, short = Math.min(bits, otherBits) / 64 + 1;
  return BIGINT_WORK + Math.ceil(long * Math.min(short, 6 * Math.sqrt(short)));
}

/** Refuses a vector of so many numbers of this length, if it would leave too little of the heap. */
export function requireRoom(count: number, bits: number): void {
  if (count * bits <= MAX_VECTOR_BITS) return;
  const size = `${count} fractions of ${Math.round(bits * Math.log10(2))} digits or more`;
  throw new OutOfMemoryError(`Cannot prove the answer exactly: it needs ${size}; solve without "exact"`);
}

/** `items.map(change)`, at the given work for each item. */
export function* mapSteps<T, U>(
  items: ArrayLike<T>,
  work: number,
  meter: Meter,
  change: (item: T, position: number) => U,
): Steps<U[]> {
  const changed: U[] = [];
  for (let k = 0; k < items.length; k++) {
    changed.push(change(items[k], k));
    if (meter.spend(work)) yield;
  }
  return changed;
}

/** The indices below `count` that pass a quick test. */
export function* indicesWhere(count: number, meter: Meter, test: (index: number) => unknown): Steps<number[]> {
  const found: number[] = [];
  for (let index = 0; index < count; index++) {
    if (test(index)) found.push(index);
    if (meter.spend(TEST_WORK)) yield;
  }
  return found;
}
