/**
 * The bounds at the present node, with a trail for going back, and their propagation.
 *
 * In Σ wₖ·vₖ ≤ b, let the slack be b less the sum of each term's least value. Then no literal vₖ can exceed its own
 * least value by more than slack / wₖ, rounded down for an integer. A negative slack shows that the node is infeasible.
 *
 * Savelsbergh (1994), ORSA Journal on Computing 6, 445–454; Achterberg (2007), "Constraint Integer Programming", ch. 7.
 * @module
 */
import { allowance, ROUNDING } from "../integrality.ts";
import type { Lp } from "../lp.ts";
import { FAR_BOUND } from "../basis_status.ts";
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  maxReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";
import type { Tally } from "../tally.ts";
import { Inequalities } from "./inequalities.ts";
import { literalOf, opposite, variableOf } from "./literal.ts";
import type { Rows } from "./rows.ts";

/** Derived bounds carry errors from other rows, so even a row whose terms are all zero may be missed by this much. */
const LEAST_ALLOWANCE: real = 1e-9;
/** A bound must cut off this share of its variable's range, or two rows could tighten each other for ever. */
const LEAST_PROGRESS: real = 0.05;
/** An integer with fewer values than this may creep by ones. */
const SHORT_RANGE: real = 200.0;
/** The trail has so many places for each column, and this many more. Propagation leaves half to the branchings. */
const TRAIL_PER_COLUMN: int = 8, LEAST_TRAIL: int = 20000;
/** The room for cuts: so many, with so many entries beyond the number of the problem's own. */
const SPARE_ROWS: int = 2000, SPARE_ENTRIES: int = 30000;
/** The first inequality says that the objective must beat the cutoff. */
const OBJECTIVE: int = 0;

export class Domain {
  /** The least value of each literal. */
  readonly least: Reals;
  readonly isInteger: Bytes;
  readonly inequalities: Inequalities;
  /** Whether the bounds leave no point. `undoTo` clears it. */
  failed: boolean = false;

  /** For each change in turn: the literal, and its least value before. */
  readonly trail: Ints;
  readonly before: Reals;
  height: int = 0;
  /** The columns whose bounds have changed since `forgetTouched`. */
  readonly touched: Ints;
  touchedCount: int = 0;
  private readonly isTouched: Bytes;

  constructor(readonly lp: Lp, rows: Rows, readonly tally: Tally) {
    const cols = lp.cols, room = TRAIL_PER_COLUMN * cols + LEAST_TRAIL;
    this.least = rawReals(2 * cols);
    this.isInteger = lp.integrality!.isInteger;
    this.inequalities = new Inequalities(
      2 * cols,
      2 * rows.count + SPARE_ROWS,
      3 * rows.entries + cols + SPARE_ENTRIES,
    );
    this.trail = rawInts(room);
    this.before = rawReals(room);
    this.touched = rawInts(cols);
    this.isTouched = bytes(cols);
    for (let j = 0; j < cols; j++) {
      this.least[2 * j] = lp.colLower[j];
      this.least[2 * j + 1] = -lp.colUpper[j];
      if (lp.cost[j] !== 0.0) this.inequalities.push(literalOf(j, lp.cost[j]), Math.abs(lp.cost[j]));
    }
    this.inequalities.close(Infinity);
    for (let i = 0; i < rows.count; i++) this.addRow(rows, i);
    this.settle();
  }

  // @inline
  lower(j: int): real {
    return this.least[2 * j];
  }

  // @inline
  upper(j: int): real {
    return 0.0 - this.least[2 * j + 1];
  }

  // @inline
  range(j: int): real {
    return -this.least[2 * j + 1] - this.least[2 * j];
  }

  // @inline
  isOpenInteger(j: int): boolean {
    return this.isInteger[j] !== 0 && this.range(j) > 0.0;
  }

  // @inline
  isBinary(j: int): boolean {
    return this.isInteger[j] !== 0 && this.range(j) === 1.0;
  }

  /** Whether there is no room for a branching, as only unbounded integers bring about. */
  get isTooDeep(): boolean {
    return this.height + 2 * this.lp.cols + 2 >= this.trail.length;
  }

  /** About how many integers the changes from that height on have fixed. */
  integersFixedSince(height: int): int {
    let count = 0;
    for (let at = height; at < this.height; at++) {
      const j = variableOf(this.trail[at]);
      if (this.isInteger[j] !== 0 && this.range(j) === 0.0) count++;
    }
    return count;
  }

  get openIntegers(): int {
    let count = 0;
    for (let j = 0; j < this.lp.cols; j++) if (this.isOpenInteger(j)) count++;
    return count;
  }

  addRow(rows: Rows, i: int): void {
    if (rows.upper[i] < Infinity) this.addSide(rows, i, 1.0, rows.upper[i]);
    if (rows.lower[i] > -Infinity) this.addSide(rows, i, -1.0, -rows.lower[i]);
  }

  private addSide(rows: Rows, i: int, sign: real, limit: real): void {
    if (!this.inequalities.hasRoomFor(rows.length(i))) return;
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      this.inequalities.push(literalOf(rows.index[k], sign * rows.value[k]), Math.abs(rows.value[k]));
    }
    this.inequalities.close(limit);
  }

  /** Asks for points whose objective is at most `cutoff`. It must be repeated at each node. */
  demand(cutoff: real): void {
    this.inequalities.limit[OBJECTIVE] = cutoff;
    this.inequalities.review(OBJECTIVE);
  }

  /** Gives a literal a least value, if that is news. */
  raise(literal: int, value: real): void {
    const before = this.least[literal], height = this.height, j = variableOf(literal);
    if (value <= before || this.failed) return;
    if (value > -this.least[opposite(literal)]) this.failed = true;
    if (this.failed || height === this.trail.length) return;
    this.trail[height] = literal;
    this.before[height] = before;
    this.height = height + 1;
    this.least[literal] = value;
    this.touch(j);
    this.tally.spend(10 + 4 * this.inequalities.raise(literal, before, value));
  }

  fix(j: int, value: real): void {
    this.raise(2 * j, value);
    this.raise(2 * j + 1, -value);
  }

  undoTo(height: int): void {
    for (let at = this.height - 1; at >= height; at--) {
      const literal = this.trail[at];
      this.inequalities.lower(literal, this.least[literal], this.before[at]);
      this.least[literal] = this.before[at];
      this.touch(variableOf(literal));
    }
    this.height = height;
    this.failed = false;
  }

  /** Makes the present bounds the global ones, from which there is no way back. */
  settle(): void {
    const all = this.inequalities;
    this.height = 0;
    for (let i = 0; i < all.count; i++) {
      let reach = 0.0;
      for (let k = all.start[i]; k < all.start[i + 1]; k++) {
        reach = maxReal(reach, all.weight[k] * this.range(variableOf(all.literal[k])));
      }
      all.reach[i] = reach;
    }
    this.tally.spend(all.entries);
  }

  /** Draws all conclusions from the changes so far. Says whether a point may still exist. */
  propagate(): boolean {
    const all = this.inequalities;
    for (let i = all.dequeue(); i !== NONE; i = all.dequeue()) if (!this.failed) this.propagateOne(i);
    return !this.failed;
  }

  private propagateOne(i: int): void {
    const all = this.inequalities, least = this.least, literal = all.literal, weight = all.weight;
    const first = all.start[i], end = all.start[i + 1];
    let activity = 0.0, terms = Math.abs(all.limit[i]), infinite = 0, infiniteAt = NONE;
    for (let k = first; k < end; k++) {
      const term = weight[k] * least[literal[k]];
      if (term === -Infinity) {
        infinite++;
        infiniteAt = k;
      } else {
        activity += term;
        terms += Math.abs(term);
      }
    }
    all.activity[i] = activity;
    all.infinite[i] = infinite;
    this.tally.spend(10 + 3 * (end - first));
    const slack = all.limit[i] - activity;
    if (infinite === 1) this.cap(infiniteAt, 0.0, slack, terms);
    if (infinite > 0 || slack >= all.reach[i]) return;
    if (slack < -allowance(terms) - LEAST_ALLOWANCE) {
      this.failed = true;
      return;
    }
    for (let k = first; k < end; k++) {
      const from = least[literal[k]], range = -least[opposite(literal[k])] - from;
      if (weight[k] * range > slack && range > 0.0) this.cap(k, from, maxReal(slack, 0.0), terms);
    }
  }

  /** Holds the literal of entry k to `from` and what the slack allows beyond that. */
  private cap(k: int, from: real, slack: real, terms: real): void {
    const literal = this.inequalities.literal[k], weight = this.inequalities.weight[k], j = variableOf(literal);
    const isInteger = this.isInteger[j] !== 0, old = -this.least[opposite(literal)], range = this.range(j);
    const most = isInteger
      ? from + Math.floor((slack + allowance(terms) + LEAST_ALLOWANCE) / weight)
      : from + (slack === 0.0 && ROUNDING * terms < LEAST_ALLOWANCE ? 0.0 : slack + ROUNDING * terms) / weight;
    const scale = range < Infinity ? range : maxReal(Math.abs(most), 1.0);
    const isProgress = (isInteger && range < SHORT_RANGE) || old - most > LEAST_PROGRESS * scale;
    const isSafe = Math.abs(most) < FAR_BOUND && 2 * this.height < this.trail.length;
    if (isProgress && isSafe) this.raise(opposite(literal), -most);
  }

  // @inline
  private touch(j: int): void {
    if (this.isTouched[j] !== 0) return;
    this.isTouched[j] = 1;
    this.touched[this.touchedCount] = j;
    this.touchedCount++;
  }

  forgetTouched(): void {
    for (let t = 0; t < this.touchedCount; t++) this.isTouched[this.touched[t]] = 0;
    this.touchedCount = 0;
  }

  /** Whether the LP is to have column j's bounds from here. Others would only add degenerate vertices. */
  // @inline
  isBinding(j: int): boolean {
    return this.isInteger[j] !== 0 || this.range(j) === 0.0;
  }

  /** Gives a problem with the same columns those bounds. */
  writeBounds(lp: Lp): void {
    for (let j = 0; j < lp.cols; j++) {
      if (!this.isBinding(j)) continue;
      lp.colLower[j] = this.lower(j);
      lp.colUpper[j] = this.upper(j);
    }
  }
}
