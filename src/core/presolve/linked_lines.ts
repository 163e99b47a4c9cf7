/**
 * The rows, or the columns, of a matrix that is being edited, each with its bounds.
 *
 * Every entry is stored twice, in its row and in its column, and each copy knows how far along the other line its twin
 * is, so an entry is deleted in constant time. Nothing writes to a removed line: its entries and bounds stay as they
 * were when it left, until the archive takes them for postsolve.
 * @module
 */
import {
  copyInts,
  copyReals,
  type int,
  type Ints,
  ints,
  NONE,
  rawInts,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { BoundedLines } from "./bounded_lines.ts";

/** What is known of a line, as bits. */
export enum Mark {
  Removed = 1,
  /** It waits in the queue of short lines. */
  Queued = 2,
  /** It or a neighbour has changed since the last sweep looked at it. */
  Unvisited = 4,
  /** It has changed since its activity was measured. */
  Unmeasured = 8,
  /** When last measured, some row implied this bound of the column. */
  LowerImplied = 16,
  UpperImplied = 32,
  /** A propagation has built on it, so that one may not remove it. */
  Pinned = 64,
  /** The equation has been considered for cancelling the cost of a slack. */
  Tried = 128,
  /** The row has an upper bound, and none of its terms can be negative. */
  Packing = 256,
  /** The column must be whole. */
  Integer = 512,
}

/** Substitution seldom moves more than a quarter of the entries, or than a few thousand in a small problem. */
function poolSize(entries: int): int {
  return entries + (entries < 2048 ? entries : 2048 + (entries >> 2));
}

export class LinkedLines extends BoundedLines {
  /** How many entries each line has room for. */
  private readonly room: Ints;
  /** The offset of each entry within the line that crosses there. */
  twin: Ints;
  private used: int = 0;

  /** The sum of the sizes of all that was added to a row's bounds or a column's cost: the scale of their error. */
  readonly shifted: Reals;
  /** The number of lines not removed. */
  remaining: int;

  private readonly marks: Ints;
  private readonly queue: Ints;
  private queued: int = 0;

  /** A line of at most `short` entries joins the queue whenever it changes. */
  constructor(count: int, entries: int, private readonly short: int) {
    super(count, poolSize(entries));
    this.room = ints(count);
    this.twin = rawInts(poolSize(entries));
    this.shifted = reals(count);
    this.remaining = count;
    this.marks = ints(count);
    this.queue = rawInts(count);
  }

  // @inline
  has(i: int, mark: Mark): boolean {
    return (this.marks[i] & mark) !== 0;
  }

  // @inline
  mark(i: int, mark: Mark): void {
    this.marks[i] |= mark;
  }

  // @inline
  unmark(i: int, mark: Mark): void {
    this.marks[i] &= ~mark;
  }

  // @inline
  isFixed(i: int): boolean {
    return this.lower[i] === this.upper[i];
  }

  /** Notes that the entries, bounds or cost of line i have changed. */
  // @inline
  touch(i: int): void {
    this.marks[i] |= Mark.Unvisited | Mark.Unmeasured;
    if (this.length[i] <= this.short) this.enqueue(i);
  }

  /** Whether a sweep should look at line i, which from now on counts as visited. */
  // @inline
  takeForVisit(i: int): boolean {
    if ((this.marks[i] & (Mark.Unvisited | Mark.Removed)) !== Mark.Unvisited) return false;
    this.unmark(i, Mark.Unvisited);
    return true;
  }

  enqueue(i: int): void {
    if (this.has(i, Mark.Queued)) return;
    this.mark(i, Mark.Queued);
    this.queue[this.queued++] = i;
  }

  /** Takes a line from the queue, or gives `NONE`. */
  dequeue(): int {
    while (this.queued > 0) {
      const i = this.queue[--this.queued];
      this.unmark(i, Mark.Queued);
      if (!this.has(i, Mark.Removed)) return i;
    }
    return NONE;
  }

  /** Has the next sweep look at all the lines that cross line i. */
  revisitCrossing(i: int, crossing: LinkedLines): void {
    const index = this.index, end = this.end(i);
    for (let k = this.start[i]; k < end; k++) crossing.mark(index[k], Mark.Unvisited);
  }

  /** The size of the largest entry of line i. */
  largest(i: int): real {
    const value = this.value, end = this.end(i);
    let largest = 0.0;
    for (let k = this.start[i]; k < end; k++) if (Math.abs(value[k]) > largest) largest = Math.abs(value[k]);
    return largest;
  }

  /** The position of the entry of line i in the crossing line j, or `NONE`. */
  find(i: int, j: int): int {
    const index = this.index, end = this.end(i);
    for (let k = this.start[i]; k < end; k++) if (index[k] === j) return k;
    return NONE;
  }

  /** The position, among the crossing lines' entries, of the twin of entry k. */
  // @inline
  twinOf(k: int, crossing: LinkedLines): int {
    return crossing.start[this.index[k]] + this.twin[k];
  }

  /** Gives line i a new stretch of the pool, to which the caller moves any entries. */
  allot(i: int, room: int): void {
    if (this.used + room > this.index.length) this.grow(poolSize(this.used + room));
    this.start[i] = this.used;
    this.room[i] = room;
    this.used += room;
  }

  append(i: int, index: int, value: real, twin: int): void {
    if (this.length[i] === this.room[i]) this.relocate(i);
    const k = this.end(i);
    this.index[k] = index;
    this.value[k] = value;
    this.twin[k] = twin;
    this.length[i]++;
  }

  /** Deletes entry k from line i, but not its twin. */
  // @inline
  cut(i: int, k: int, crossing: LinkedLines): void {
    const last = this.end(i) - 1;
    this.length[i]--;
    this.touch(i);
    if (k === last) return;
    this.move(last, k);
    crossing.twin[this.twinOf(k, crossing)] = k - this.start[i];
  }

  /** Takes line i out of the problem, and its entries out of the crossing lines. */
  remove(i: int, crossing: LinkedLines): void {
    const index = this.index, end = this.end(i);
    for (let k = this.start[i]; k < end; k++) crossing.cut(index[k], this.twinOf(k, crossing), this);
    this.mark(i, Mark.Removed);
    this.remaining--;
  }

  // @inline
  private move(from: int, to: int): void {
    this.index[to] = this.index[from];
    this.value[to] = this.value[from];
    this.twin[to] = this.twin[from];
  }

  private relocate(i: int): void {
    const from = this.start[i], length = this.length[i];
    this.allot(i, length + (length >> 1) + 4);
    for (let offset = 0; offset < length; offset++) this.move(from + offset, this.start[i] + offset);
  }

  private grow(size: int): void {
    const index = ints(size), value = reals(size), twin = ints(size);
    copyInts(this.index, this.used, index);
    copyReals(this.value, this.used, value);
    copyInts(this.twin, this.used, twin);
    this.index = index;
    this.value = value;
    this.twin = twin;
  }
}
