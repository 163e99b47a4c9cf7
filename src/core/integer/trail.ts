/**
 * The changes of bounds from the root to the present node, each with what it replaced and why it was made.
 * @module
 */
import { type int, type Ints, oneIf, rawInts, rawReals, type real, type Reals } from "../sparse/arrays.ts";
import { longerInts, longerReals } from "../sparse/growth.ts";
import { Reason } from "./audit.ts";

/** A path with this many changes, beyond so many for each column, follows an unbounded integer that leads nowhere. */
const MOST_CHANGES: int = 1000000, CHANGES_PER_COLUMN: int = 8;

export class Trail {
  height: int = 0;
  literal: Ints;
  before: Reals;
  leewayBefore: Reals;
  /** A `Reason`, and the row or other source that goes with it. */
  reason: Ints;
  source: Ints;
  /** The number of decisions up to and including each change. */
  level: Ints;
  /** The place of the same literal's change before it, or `NONE`. */
  previous: Ints;

  constructor(private readonly cols: int) {
    const room = 2 * cols + 16;
    this.literal = rawInts(room);
    this.before = rawReals(room);
    this.leewayBefore = rawReals(room);
    this.reason = rawInts(room);
    this.source = rawInts(room);
    this.level = rawInts(room);
    this.previous = rawInts(room);
  }

  /** The number of decisions in force. */
  get depth(): int {
    return this.height > 0 ? this.level[this.height - 1] : 0;
  }

  /** The height at which the changes beyond a level begin. */
  endOfLevel(level: int): int {
    let height = this.height;
    while (height > 0 && this.level[height - 1] > level) height--;
    return height;
  }

  get isTooLong(): boolean {
    return this.height > MOST_CHANGES + CHANGES_PER_COLUMN * this.cols;
  }

  // @inline
  push(literal: int, before: real, leewayBefore: real, previous: int, reason: Reason, source: int): void {
    const at = this.height;
    if (at === this.literal.length) this.grow(2 * at);
    this.literal[at] = literal;
    this.before[at] = before;
    this.leewayBefore[at] = leewayBefore;
    this.previous[at] = previous;
    this.reason[at] = reason;
    this.source[at] = source;
    this.level[at] = this.depth + oneIf(reason === Reason.Decision);
    this.height = at + 1;
  }

  private grow(room: int): void {
    this.literal = longerInts(this.literal, room);
    this.before = longerReals(this.before, room);
    this.leewayBefore = longerReals(this.leewayBefore, room);
    this.reason = longerInts(this.reason, room);
    this.source = longerInts(this.source, room);
    this.level = longerInts(this.level, room);
    this.previous = longerInts(this.previous, room);
  }
}
