/**
 * The rows or the columns of a sparse matrix whose pattern changes.
 *
 * All lines share one pool. Line j holds the entries from `start[j]` up to `end[j]`, and may grow up to `limit[j]`.
 * Beyond that it moves to the pool's end with room to double, which bounds the space left behind. Moving a line may
 * replace `index` and `value`, so locals that hold them must be loaded again.
 * @module
 */
import {
  copyInts,
  copyReals,
  type int,
  type Ints,
  maxInt,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "./arrays.ts";
import { findInt } from "./sweeps.ts";

export class Lines {
  readonly start: Ints;
  readonly end: Ints;
  readonly limit: Ints;
  index: Ints;
  value: Reals;
  /** How much of the pool has been given out. */
  used: int = 0;

  constructor(lines: int, room: int) {
    this.start = rawInts(lines);
    this.end = rawInts(lines);
    this.limit = rawInts(lines);
    this.index = rawInts(room);
    this.value = rawReals(room);
  }

  // @inline
  length(j: int): int {
    return this.end[j] - this.start[j];
  }

  /** Makes line j an empty line at the pool's end, with room for so many entries. */
  // @inline
  open(j: int, room: int): void {
    const at = this.used;
    if (at + room > this.index.length) this.grow(at + room);
    this.start[j] = at;
    this.end[j] = at;
    this.limit[j] = at + room;
    this.used = at + room;
  }

  /** Gives the unused room of line j, which must be the last opened, back to the pool. */
  // @inline
  close(j: int): void {
    this.limit[j] = this.end[j];
    this.used = this.end[j];
  }

  /** Makes sure that so many more entries can be pushed to line j. */
  // @inline
  reserve(j: int, extra: int): void {
    if (this.end[j] + extra > this.limit[j]) this.move(j, 2 * this.length(j) + extra + 3);
  }

  /** Adds an entry to a line that has room for it. */
  // @inline
  push(j: int, i: int, x: real): void {
    const k = this.end[j];
    this.index[k] = i;
    this.value[k] = x;
    this.end[j] = k + 1;
  }

  // @inline
  append(j: int, i: int, x: real): void {
    this.reserve(j, 1);
    this.push(j, i, x);
  }

  /** Where line j has its entry i, or `NONE`. */
  // @inline
  find(j: int, i: int): int {
    return findInt(this.index, this.start[j], this.end[j], i);
  }

  /** Removes the entry at place k of the pool from its line j, whose last entry takes that place. */
  // @inline
  removeAt(j: int, k: int): void {
    const last = this.end[j] - 1;
    this.index[k] = this.index[last];
    this.value[k] = this.value[last];
    this.end[j] = last;
  }

  private move(j: int, room: int): void {
    const from = this.start[j], count = this.length(j);
    this.open(j, room);
    const index = this.index, value = this.value, to = this.start[j];
    for (let t = 0; t < count; t++) {
      index[to + t] = index[from + t];
      value[to + t] = value[from + t];
    }
    this.end[j] = to + count;
  }

  private grow(needed: int): void {
    const room = maxInt(needed, 2 * this.index.length), index = rawInts(room), value = rawReals(room);
    copyInts(this.index, this.used, index);
    copyReals(this.value, this.used, value);
    this.index = index;
    this.value = value;
  }
}
