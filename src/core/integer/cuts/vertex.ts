/**
 * The point to be cut off, with all that separation needs to know of each variable. The columns come first, and then
 * each row's activity, which is an integer if the row has whole entries and only integers.
 *
 * A row of two entries may tie a continuous column to an integer, as x ≤ u·y does. Of such *variable bounds*, each
 * literal keeps the one that is nearest to the point: literal ≥ base + slope·y.
 * @module
 */
import { isWhole, leastWhole } from "../../integrality.ts";
import {
  type Bytes,
  bytes,
  copyReals,
  type int,
  type Ints,
  maxReal,
  minReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { literalOf, opposite, signOf, variableOf } from "../literal.ts";
import type { Model } from "../model.ts";

/** A variable further than this from a bound is off it. */
export const OFF_BOUND: real = 1e-6;
/** Two variable bounds whose distances are this close are equally near. */
const EQUALLY_NEAR: real = 1e-9;

export class Vertex {
  readonly value: Reals;
  readonly least: Reals;
  readonly isInteger: Bytes;
  /** For each literal of a column: the y of its variable bound or `NONE`, and the distance to that bound. */
  readonly switchOf: Ints;
  readonly base: Reals;
  readonly slope: Reals;
  readonly variableDistance: Reals;

  constructor(private readonly model: Model) {
    const cols = model.lp.cols, variables = cols + model.rows.room;
    this.value = rawReals(variables);
    this.least = rawReals(2 * variables);
    this.isInteger = bytes(variables);
    this.switchOf = rawInts(2 * cols);
    this.base = rawReals(2 * cols);
    this.slope = rawReals(2 * cols);
    this.variableDistance = rawReals(2 * cols);
  }

  /** Takes the LP's optimum and the global bounds. */
  load(): void {
    const model = this.model, cols = model.lp.cols, rows = model.rows;
    copyReals(model.relaxation.x, cols, this.value);
    copyReals(model.domain.least, 2 * cols, this.least);
    for (let j = 0; j < cols; j++) this.isInteger[j] = model.domain.isInteger[j];
    this.switchOf.fill(NONE);
    this.variableDistance.fill(Infinity);
    for (let i = 0; i < rows.count; i++) {
      this.loadRow(i);
      if (rows.length(i) === 2) this.noteVariableBounds(i);
    }
    model.tally.spend(4 * rows.entries + 8 * cols);
  }

  /** How far a literal is above its least value. */
  // @inline
  distance(literal: int): real {
    return maxReal(0.0, signOf(literal) * this.value[variableOf(literal)] - this.least[literal]);
  }

  // @inline
  range(k: int): real {
    return -this.least[2 * k + 1] - this.least[2 * k];
  }

  /** The distance from a literal to its simple or its variable bound, whichever is nearer. */
  // @inline
  nearest(literal: int): real {
    const distance = this.distance(literal);
    return literal < this.switchOf.length ? minReal(distance, this.variableDistance[literal]) : distance;
  }

  /** How far variable k is from all its bounds. */
  // @inline
  room(k: int): real {
    return minReal(this.nearest(2 * k), this.nearest(2 * k + 1));
  }

  private loadRow(i: int): void {
    const rows = this.model.rows, k = this.model.lp.cols + i;
    let isInteger = true;
    for (let p = rows.start[i]; p < rows.start[i + 1] && isInteger; p++) {
      isInteger = this.isInteger[rows.index[p]] !== 0 && isWhole(rows.value[p]);
    }
    this.value[k] = rows.dot(i, this.value);
    this.isInteger[k] = isInteger ? 1 : 0;
    this.least[2 * k] = isInteger && rows.lower[i] > -Infinity ? leastWhole(rows.lower[i], 1.0, 1.0) : rows.lower[i];
    this.least[2 * k + 1] = isInteger && rows.upper[i] < Infinity
      ? leastWhole(-rows.upper[i], 1.0, 1.0)
      : -rows.upper[i];
  }

  private noteVariableBounds(i: int): void {
    const rows = this.model.rows, first = rows.start[i], firstIsInteger = this.isInteger[rows.index[first]] !== 0;
    if (firstIsInteger === (this.isInteger[rows.index[first + 1]] !== 0)) return;
    const at = firstIsInteger ? first + 1 : first, switchAt = firstIsInteger ? first : first + 1;
    const literal = literalOf(rows.index[at], rows.value[at]), size = Math.abs(rows.value[at]);
    const y = rows.index[switchAt], slope = -rows.value[switchAt] / size;
    if (rows.lower[i] > -Infinity) this.note(literal, rows.lower[i] / size, slope, y);
    if (rows.upper[i] < Infinity) this.note(opposite(literal), -rows.upper[i] / size, -slope, y);
  }

  /** Of two bounds that are equally near, the one with the smaller M is the stronger. */
  private note(literal: int, base: real, slope: real, y: int): void {
    const distance = maxReal(0.0, signOf(literal) * this.value[variableOf(literal)] - base - slope * this.value[y]);
    const gain = this.variableDistance[literal] - distance;
    if (gain < -EQUALLY_NEAR || (gain <= EQUALLY_NEAR && Math.abs(slope) >= Math.abs(this.slope[literal]))) return;
    this.variableDistance[literal] = distance;
    this.switchOf[literal] = y;
    this.base[literal] = base;
    this.slope[literal] = slope;
  }
}
