/**
 * Counted work. Every loop of a proof spends from one meter and yields when that says so, which makes its pauses, and
 * the point at which a budget runs out, the same on every machine. A unit is the core's: 1 to 3 ns.
 * @module
 */

/** Work that pauses often and ends with a `T`. */
export type Steps<T> = Generator<void, T>;

/** A few milliseconds. */
const SLICE_WORK = 2e6;

/** Allocating a BigInt, whatever its size. */
const BIGINT_WORK = 30;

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
