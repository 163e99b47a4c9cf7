/**
 * Constraints in the one form that propagation needs, Σ weight·literal ≤ limit with positive weights, and for each its
 * least activity within the present bounds. Each literal's entries are linked, so that constraints can be added.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, type Ints, NONE, oneIf, rawInts, rawReals, type real, type Reals } from "../sparse/arrays.ts";
import { longerInts, longerReals, unsetInts } from "../sparse/growth.ts";
import { SparseMatrix } from "../sparse/matrix.ts";
import { variableOf } from "./literal.ts";

export class Inequalities {
  count: int = 0;
  entries: int = 0;
  start: Ints;
  literal: Ints;
  weight: Reals;
  limit: Reals;
  /** The row that each is a side of, and 1 for each that has a continuous column. */
  row: Ints;
  hasContinuous: Ints;
  /** The sum of the finite least terms, and the number of infinite ones. It drifts, and only says where to look. */
  activity: Reals;
  infinite: Ints;
  /** No term can vary by more than this, so a constraint with more slack implies nothing. */
  reach: Reals;
  /** Each literal's last entry, each entry's previous one of the same literal, and its constraint. */
  readonly last: Ints;
  previous: Ints;
  owner: Ints;

  /** The first entries again, with a line for each literal. */
  private packed: SparseMatrix | null = null;

  /** The constraints that may imply something are linked, each to the next or to itself. The others have `NONE`. */
  private next: Ints;
  private front: int = NONE;
  private back: int = NONE;

  /**
   * The reaches that were narrowed within a node, latest last: whose, what it was, and at which height of the trail.
   */
  private narrowed: Ints = rawInts(16);
  private narrowedFrom: Reals = rawReals(16);
  private narrowedAt: Ints = rawInts(16);
  private narrowedCount: int = 0;

  /** Has room at first for so many constraints and entries. */
  constructor(private readonly lp: Lp, room: int, entryRoom: int) {
    this.start = rawInts(room + 1);
    this.limit = rawReals(room);
    this.row = rawInts(room);
    this.hasContinuous = rawInts(room);
    this.activity = rawReals(room);
    this.infinite = rawInts(room);
    this.reach = rawReals(room);
    this.next = rawInts(room);
    this.literal = rawInts(entryRoom);
    this.weight = rawReals(entryRoom);
    this.previous = rawInts(entryRoom);
    this.owner = rawInts(entryRoom);
    this.last = unsetInts(2 * lp.cols);
    this.start[0] = 0;
  }

  /** Adds a term to the open constraint. */
  push(literal: int, weight: real): void {
    const k = this.entries;
    if (k === this.literal.length) this.growEntries(2 * k + 64);
    this.literal[k] = literal;
    this.weight[k] = weight;
    this.owner[k] = this.count;
    this.previous[k] = this.last[literal];
    this.last[literal] = k;
    this.entries = k + 1;
  }

  /** Makes the open constraint a draft that can be read, and returns its number. `close` or `discard` must follow. */
  draft(limit: real, row: int): int {
    const i = this.count;
    if (i === this.limit.length) this.growConstraints(2 * i);
    this.limit[i] = limit;
    this.row[i] = row;
    this.start[i + 1] = this.entries;
    return i;
  }

  close(activity: real, infinite: int, reach: real): void {
    const i = this.count++, isInteger = this.lp.integrality!.isInteger;
    let k = this.start[i];
    while (k < this.entries && isInteger[variableOf(this.literal[k])] !== 0) k++;
    this.hasContinuous[i] = oneIf(k < this.entries);
    this.activity[i] = activity;
    this.infinite[i] = infinite;
    this.reach[i] = reach;
    this.next[i] = NONE;
    this.review(i);
  }

  discard(): void {
    while (this.entries > this.start[this.count]) {
      this.entries--;
      this.last[this.literal[this.entries]] = this.previous[this.entries];
    }
  }

  clear(): void {
    this.count = this.narrowedCount = 0;
    this.front = NONE;
    this.discard();
  }

  /** Gives constraint i a smaller reach, which holds for as long as the trail has this height. */
  narrowReach(i: int, reach: real, height: int): void {
    const t = this.narrowedCount++;
    if (t === this.narrowed.length) {
      this.narrowed = longerInts(this.narrowed, 2 * t);
      this.narrowedFrom = longerReals(this.narrowedFrom, 2 * t);
      this.narrowedAt = longerInts(this.narrowedAt, 2 * t);
    }
    this.narrowed[t] = i;
    this.narrowedFrom[t] = this.reach[i];
    this.narrowedAt[t] = height;
    this.reach[i] = reach;
  }

  restoreReaches(height: int): void {
    while (this.narrowedCount > 0 && this.narrowedAt[this.narrowedCount - 1] > height) {
      const t = --this.narrowedCount;
      this.reach[this.narrowed[t]] = this.narrowedFrom[t];
    }
  }

  keepReaches(): void {
    this.narrowedCount = 0;
  }

  private growEntries(room: int): void {
    this.literal = longerInts(this.literal, room);
    this.weight = longerReals(this.weight, room);
    this.previous = longerInts(this.previous, room);
    this.owner = longerInts(this.owner, room);
  }

  private growConstraints(room: int): void {
    this.start = longerInts(this.start, room + 1);
    this.limit = longerReals(this.limit, room);
    this.row = longerInts(this.row, room);
    this.hasContinuous = longerInts(this.hasContinuous, room);
    this.activity = longerReals(this.activity, room);
    this.infinite = longerInts(this.infinite, room);
    this.reach = longerReals(this.reach, room);
    this.next = longerInts(this.next, room);
  }

  /** Copies the entries so far into the order of their literals, in which they are read faster. None of them may go. */
  pack(): void {
    const literals = this.last.length, start = rawInts(literals + 1);
    const owner = rawInts(this.entries), weight = rawReals(this.entries);
    start[0] = 0;
    for (let literal = 0, to = 0; literal < literals; literal++) {
      for (let k = this.last[literal]; k !== NONE; k = this.previous[k], to++) {
        owner[to] = this.owner[k];
        weight[to] = this.weight[k];
      }
      start[literal + 1] = to;
    }
    this.packed = new SparseMatrix(literals, start, owner, weight);
  }

  /** Takes note that a literal's lower bound has risen. Returns the number of its entries. */
  raise(literal: int, from: real, to: real): int {
    if (from === -Infinity) this.countInfinite(literal, -1);
    const change = from === -Infinity ? to : to - from, packed = this.packed, activity = this.activity;
    const firstLinked = packed === null ? 0 : packed.entries;
    let visited = 0;
    for (let k = this.last[literal]; k >= firstLinked; k = this.previous[k], visited++) {
      activity[this.owner[k]] += this.weight[k] * change;
      this.review(this.owner[k]);
    }
    if (packed === null) return visited;
    const owner = packed.index, weight = packed.value, limit = this.limit, reach = this.reach;
    const first = packed.start[literal], end = packed.start[literal + 1];
    for (let k = first; k < end; k++) {
      const i = owner[k], now = activity[i] + weight[k] * change;
      activity[i] = now;
      if (limit[i] - now < reach[i]) this.review(i);
    }
    return visited + end - first;
  }

  /** Undoes `raise`. */
  lower(literal: int, from: real, to: real): void {
    if (to === -Infinity) this.countInfinite(literal, 1);
    const change = to === -Infinity ? from : from - to, packed = this.packed, activity = this.activity;
    const firstLinked = packed === null ? 0 : packed.entries;
    for (let k = this.last[literal]; k >= firstLinked; k = this.previous[k]) {
      activity[this.owner[k]] -= this.weight[k] * change;
    }
    if (packed !== null) packed.addTo(literal, -change, activity);
  }

  private countInfinite(literal: int, change: int): void {
    for (let k = this.last[literal]; k !== NONE; k = this.previous[k]) this.infinite[this.owner[k]] += change;
  }

  /** Queues constraint i if it may imply something. */
  // @inline
  review(i: int): void {
    if (this.limit[i] - this.activity[i] < this.reach[i] && this.infinite[i] <= 1) this.enqueue(i);
  }

  private enqueue(i: int): void {
    if (this.next[i] !== NONE) return;
    if (this.front === NONE) this.front = i;
    else this.next[this.back] = i;
    this.next[i] = this.back = i;
  }

  /** The constraint that has waited longest, or `NONE`. */
  dequeue(): int {
    const i = this.front;
    if (i === NONE) return NONE;
    this.front = this.next[i] === i ? NONE : this.next[i];
    this.next[i] = NONE;
    return i;
  }
}
