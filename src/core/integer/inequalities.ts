/**
 * Constraints in the one form that propagation needs, Σ weight·literal ≤ limit with positive weights, and for each its
 * least activity within the present bounds. Each literal's entries are linked, so that constraints can be added.
 * @module
 */
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";

export class Inequalities {
  count: int = 0;
  entries: int = 0;
  readonly start: Ints;
  readonly literal: Ints;
  readonly weight: Reals;
  readonly limit: Reals;
  /** The sum of the finite least terms, and the number of infinite ones. It drifts, and only says where to look. */
  readonly activity: Reals;
  readonly infinite: Ints;
  /** No term can vary by more than this, so a constraint with more slack implies nothing. */
  readonly reach: Reals;
  /** Each literal's last entry, each entry's previous one of the same literal, and its constraint. */
  readonly last: Ints;
  readonly previous: Ints;
  readonly owner: Ints;

  /** A ring of the constraints that may imply something. */
  private readonly queue: Ints;
  private readonly isQueued: Bytes;
  private front: int = 0;
  private back: int = 0;

  constructor(literals: int, private readonly room: int, entryRoom: int) {
    this.start = rawInts(room + 1);
    this.literal = rawInts(entryRoom);
    this.weight = rawReals(entryRoom);
    this.limit = rawReals(room);
    this.activity = rawReals(room);
    this.infinite = rawInts(room);
    this.reach = rawReals(room);
    this.last = rawInts(literals);
    this.previous = rawInts(entryRoom);
    this.owner = rawInts(entryRoom);
    this.queue = rawInts(room + 1);
    this.isQueued = bytes(room);
    this.start[0] = 0;
    this.last.fill(NONE);
  }

  hasRoomFor(entries: int): boolean {
    return this.count < this.room && this.entries + entries <= this.literal.length;
  }

  /** Adds a term to the open constraint. */
  push(literal: int, weight: real): void {
    const k = this.entries;
    this.literal[k] = literal;
    this.weight[k] = weight;
    this.owner[k] = this.count;
    this.previous[k] = this.last[literal];
    this.last[literal] = k;
    this.entries = k + 1;
  }

  /** Ends the open constraint. It is queued, and gets its activity and reach when it is first looked at. */
  close(limit: real): void {
    const i = this.count;
    this.limit[i] = limit;
    this.activity[i] = 0.0;
    this.infinite[i] = 0;
    this.reach[i] = Infinity;
    this.count = i + 1;
    this.start[i + 1] = this.entries;
    this.enqueue(i);
  }

  /** Takes note that a literal's least value has risen. Returns the number of its entries. */
  raise(literal: int, from: real, to: real): int {
    const previous = this.previous, owner = this.owner, weight = this.weight, activity = this.activity;
    const wasInfinite = from === -Infinity, change = wasInfinite ? to : to - from;
    let visited = 0;
    for (let k = this.last[literal]; k !== NONE; k = previous[k], visited++) {
      const i = owner[k];
      activity[i] += weight[k] * change;
      if (wasInfinite) this.infinite[i]--;
      this.review(i);
    }
    return visited;
  }

  /** Undoes `raise`. */
  lower(literal: int, from: real, to: real): void {
    const previous = this.previous, owner = this.owner, weight = this.weight, activity = this.activity;
    const isInfinite = to === -Infinity, change = isInfinite ? from : from - to;
    for (let k = this.last[literal]; k !== NONE; k = previous[k]) {
      activity[owner[k]] -= weight[k] * change;
      if (isInfinite) this.infinite[owner[k]]++;
    }
  }

  /** Queues constraint i if it may imply something. */
  // @inline
  review(i: int): void {
    if (this.limit[i] - this.activity[i] < this.reach[i] && this.infinite[i] <= 1) this.enqueue(i);
  }

  private enqueue(i: int): void {
    if (this.isQueued[i] !== 0) return;
    this.isQueued[i] = 1;
    this.queue[this.back] = i;
    this.back = this.back === this.room ? 0 : this.back + 1;
  }

  /** The constraint that has waited longest, or `NONE`. */
  dequeue(): int {
    if (this.front === this.back) return NONE;
    const i = this.queue[this.front];
    this.front = this.front === this.room ? 0 : this.front + 1;
    this.isQueued[i] = 0;
    return i;
  }
}
