/**
 * Learnt clauses. Each lists some bounds on integers that no better point than the incumbent meets together. Once all
 * but one are in force, that one is ruled out. A clause watches two of its bounds that are not in force, and is looked
 * at only when one of those comes into force.
 *
 * Moskewicz, Madigan, Zhao, Zhang and Malik (2001), "Chaff: engineering an efficient SAT solver"; Audemard and Simon
 * (2009), "Predicting learnt clauses quality in modern SAT solvers".
 * @module
 */
import { Arena } from "../../sparse/arena.ts";
import { type int, type Ints, NONE, rawInts, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { longerInts, longerReals, unsetInts } from "../../sparse/growth.ts";
import { kthSmallest } from "../../sparse/selection.ts";
import { Reason } from "../audit.ts";
import { Constraint } from "../constraints/constraint.ts";
import { type Domain, Reader } from "../domain.ts";
import { opposite } from "../literal.ts";

/** At the root, half of the clauses go once there are so many, or so many bounds in them. Twice that is the limit. */
const MANY_CLAUSES: int = 8000, MANY_BOUNDS: int = 400000;
/** Each level that a clause spans makes it count as idle for so many more conflicts. */
const IDLE_PER_LEVEL: real = 300.0;

export class Clauses extends Constraint {
  count: int = 0;
  /** Clause c has the bounds from `start[c]` up to `start[c + 1]`. It watches the first two. */
  start: Ints = rawInts(17);
  literal: Ints = rawInts(64);
  value: Reals = rawReals(64);
  /** The number of times that a clause has tightened or failed the domain. */
  hits: real = 0.0;
  private entries: int = 0;
  private levels: Ints = rawInts(16);
  /** The number of clauses that had been learnt when each was last of use. */
  private usedAt: Reals = rawReals(16);
  private learnt: real = 0.0;
  /** Watches 2c and 2c + 1 are clause c's. Those of one literal are linked. */
  private readonly firstWatch: Ints;
  private nextWatch: Ints = rawInts(32);
  /** The clauses from this one on have no watches yet, because all their bounds were in force. */
  private firstFresh: int = 0;
  private seenAtRoot: int = 0;

  constructor(private readonly domain: Domain) {
    super();
    this.firstWatch = unsetInts(2 * domain.lp.cols);
    this.start[0] = 0;
  }

  get isFull(): boolean {
    return this.count > 2 * MANY_CLAUSES || this.entries > 2 * MANY_BOUNDS;
  }

  /** Adds a bound to the open clause. The deepest must come first. */
  push(literal: int, value: real): void {
    if (this.entries === this.literal.length) {
      this.literal = longerInts(this.literal, 2 * this.entries);
      this.value = longerReals(this.value, 2 * this.entries);
    }
    this.literal[this.entries] = literal;
    this.value[this.entries++] = value;
  }

  /** Ends the open clause, which spans so many levels. It must have two bounds at least, which may be the same. */
  close(levels: int): void {
    const c = this.count++;
    if (c === this.levels.length) {
      this.start = longerInts(this.start, 2 * c + 1);
      this.levels = longerInts(this.levels, 2 * c);
      this.usedAt = longerReals(this.usedAt, 2 * c);
      this.nextWatch = longerInts(this.nextWatch, 4 * c);
    }
    this.start[c + 1] = this.entries;
    this.levels[c] = levels;
    this.learnt += 1.0;
    this.touch(c);
  }

  touch(c: int): void {
    this.usedAt[c] = this.learnt;
  }

  override propagate(): void {
    const domain = this.domain;
    if (domain.height === 0) this.visitRoot();
    while (this.firstFresh < this.count && !domain.failed && this.watchFresh(this.firstFresh)) this.firstFresh++;
    for (
      let literal = domain.nextChange(Reader.Clauses);
      literal !== NONE;
      literal = domain.nextChange(Reader.Clauses)
    ) {
      if (this.firstWatch[literal] !== NONE) this.visitWatches(literal);
    }
  }

  /** A clause of one bound holds everywhere, but no watch brings it back after the node where it was first applied. */
  private visitRoot(): void {
    if (this.count > MANY_CLAUSES || this.entries > MANY_BOUNDS) this.forgetHalf();
    for (; this.seenAtRoot < this.firstFresh; this.seenAtRoot++) {
      if (this.isUnit(this.seenAtRoot)) this.ruleOut(this.seenAtRoot, this.start[this.seenAtRoot]);
    }
  }

  // @inline
  private holds(k: int): boolean {
    return this.domain.bound[this.literal[k]] >= this.value[k];
  }

  /** Says whether it could, which it cannot while all its bounds are in force. */
  private watchFresh(c: int): boolean {
    const first = this.start[c];
    for (let side = 0; side < 2; side++) if (this.holds(first + side)) this.bringForward(c, side, first + side + 1);
    if (this.holds(first + 1) || this.isUnit(c)) this.ruleOut(c, first);
    if (this.domain.failed) return false;
    this.link(2 * c, this.literal[first]);
    this.link(2 * c + 1, this.literal[first + 1]);
    return true;
  }

  private isUnit(c: int): boolean {
    const k = this.start[c];
    return this.start[c + 1] === k + 2 && this.literal[k] === this.literal[k + 1] &&
      this.value[k] === this.value[k + 1];
  }

  // @inline
  private link(watch: int, literal: int): void {
    this.nextWatch[watch] = this.firstWatch[literal];
    this.firstWatch[literal] = watch;
  }

  private visitWatches(literal: int): void {
    const domain = this.domain;
    let watch = this.firstWatch[literal], visits = 0;
    this.firstWatch[literal] = NONE;
    for (; watch !== NONE; visits++) {
      const next = this.nextWatch[watch], c = watch >> 1, side = watch & 1, first = this.start[c];
      const other = first + 1 - side, isMet = -domain.bound[opposite(this.literal[other])] < this.value[other];
      if (!isMet && !domain.failed && this.holds(first + side) && !this.bringForward(c, side, first + 2)) {
        this.ruleOut(c, other);
      }
      this.link(watch, this.literal[first + side]);
      watch = next;
    }
    domain.counter.spend(10 * visits);
  }

  /** Puts a bound that is not in force, from place `from` on, in that of a watch. Says whether there is one. */
  private bringForward(c: int, side: int, from: int): boolean {
    const literal = this.literal, value = this.value, bound = this.domain.bound, end = this.start[c + 1];
    let k = from;
    while (k < end && bound[literal[k]] >= value[k]) k++;
    this.domain.counter.spend(2 * (k - from));
    if (k === end) return false;
    const at = this.start[c] + side, oldLiteral = literal[at], oldValue = value[at];
    literal[at] = literal[k];
    value[at] = value[k];
    literal[k] = oldLiteral;
    value[k] = oldValue;
    return true;
  }

  private ruleOut(c: int, k: int): void {
    this.hits += 1.0;
    if (this.holds(k)) this.domain.fail(Reason.Conflict, c);
    else this.domain.tighten(opposite(this.literal[k]), 1.0 - this.value[k], 0.0, Reason.Conflict, c);
  }

  /** Keeps those that were of use lately and span few levels. No bound on the trail may have one as its reason. */
  private forgetHalf(): void {
    const scratch = Arena.temporary(), worth = rawReals(this.count), count = this.count;
    for (let c = 0; c < count; c++) worth[c] = this.worth(c);
    const median = kthSmallest(worth, count, count >> 1);
    scratch.free();
    this.domain.counter.spend(3 * this.entries + 30 * count + this.firstWatch.length);
    this.forgetAll();
    for (let c = 0, first = 0; c < count; c++) {
      const end = this.start[c + 1];
      if (this.worth(c) > median) {
        for (let k = first; k < end; k++) this.push(this.literal[k], this.value[k]);
        this.levels[this.count] = this.levels[c];
        this.usedAt[this.count++] = this.usedAt[c];
        this.start[this.count] = this.entries;
      }
      first = end;
    }
  }

  forgetAll(): void {
    this.count = this.entries = 0;
    this.firstFresh = this.seenAtRoot = 0;
    this.firstWatch.fill(NONE);
  }

  private worth(c: int): real {
    return this.usedAt[c] - IDLE_PER_LEVEL * this.levels[c];
  }
}
