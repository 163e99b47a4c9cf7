/**
 * The point to be cut off, with all that separation needs to know of each variable. The columns come first, and then
 * each row's activity, which is an integer if the row has whole entries and only integers.
 *
 * A row of two entries may tie a continuous column to an integer, as x ≤ u·y does. Of such *variable bounds*, each
 * literal keeps the one that is nearest to the point: literal ≥ base + slope·y.
 * @module
 */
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
import { isWhole, Margins, roundDown, roundUp } from "../margins.ts";
import type { Mip } from "../mip.ts";
import { MOST_ALLOWANCE, NEAR_UNITS } from "../tolerances.ts";

/** A variable further than this from a bound is off it. */
export const OFF_BOUND: real = 1e-6;
/** Two variable bounds whose distances are this close are equally near. */
const EQUALLY_NEAR: real = 1e-9;

export class Vertex {
  readonly value: Reals;
  /** The lower bound of each literal, and the margins of each variable's bounds. */
  readonly bound: Reals;
  readonly margins: Margins;
  readonly isInteger: Bytes;
  /** For each literal of a column: the y of its variable bound or `NONE`, and the distance to that bound. */
  readonly switchOf: Ints;
  /** The row that it comes from, and the size of the column's entry there. */
  readonly rowOf: Ints;
  readonly divisor: Reals;
  readonly base: Reals;
  readonly slope: Reals;
  readonly variableDistance: Reals;

  /** No row of the store may have a number of `mostRows` or more. */
  constructor(private readonly mip: Mip, mostRows: int) {
    const cols = mip.lp.cols, variables = cols + mostRows;
    this.value = rawReals(variables);
    this.bound = rawReals(2 * variables);
    this.margins = new Margins(variables);
    this.isInteger = bytes(variables);
    this.switchOf = rawInts(2 * cols);
    this.rowOf = rawInts(2 * cols);
    this.divisor = rawReals(2 * cols);
    this.base = rawReals(2 * cols);
    this.slope = rawReals(2 * cols);
    this.variableDistance = rawReals(2 * cols);
  }

  /** Takes the LP's optimum and the global bounds. */
  load(): void {
    const mip = this.mip, cols = mip.lp.cols, rows = mip.rows;
    copyReals(mip.relaxation.x, cols, this.value);
    copyReals(mip.domain.bound, 2 * cols, this.bound);
    for (let j = 0; j < cols; j++) {
      this.isInteger[j] = mip.domain.isInteger[j];
      this.margins.set(j, 0.0, maxReal(mip.domain.leeway[2 * j], mip.domain.leeway[2 * j + 1]));
    }
    this.switchOf.fill(NONE);
    this.variableDistance.fill(Infinity);
    for (let i = 0; i < rows.count; i++) {
      if (!rows.has(i)) continue;
      this.loadRow(i);
      if (rows.length(i) === 2) this.noteVariableBounds(i);
    }
    mip.counter.spend(4 * rows.entries + 8 * cols);
  }

  /** How far a literal is above its bound. */
  // @inline
  distance(literal: int): real {
    return maxReal(0.0, signOf(literal) * this.value[variableOf(literal)] - this.bound[literal]);
  }

  // @inline
  range(k: int): real {
    return -this.bound[2 * k + 1] - this.bound[2 * k];
  }

  /** How large variable k may be taken to get, by which an error in its entry is multiplied. */
  // @inline
  size(k: int): real {
    return Math.abs(this.value[k]) + minReal(this.range(k), NEAR_UNITS);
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
    const rows = this.mip.rows, k = this.mip.lp.cols + i;
    const allowance = rows.margins.allowance[i];
    let isInteger = allowance < MOST_ALLOWANCE;
    for (let p = rows.start[i]; p < rows.end[i] && isInteger; p++) {
      isInteger = this.isInteger[rows.index[p]] !== 0 && isWhole(rows.value[p]);
    }
    this.value[k] = rows.dot(i, this.value);
    this.isInteger[k] = isInteger ? 1 : 0;
    this.bound[2 * k] = isInteger ? roundUp(rows.lower[i], allowance) : rows.lower[i];
    this.bound[2 * k + 1] = -(isInteger ? roundDown(rows.upper[i], allowance) : rows.upper[i]);
    if (isInteger) this.margins.set(k, 0.0, 0.0);
    else this.margins.copy(k, rows.margins, i);
  }

  private noteVariableBounds(i: int): void {
    const rows = this.mip.rows, first = rows.start[i], firstIsInteger = this.isInteger[rows.index[first]] !== 0;
    if (firstIsInteger === (this.isInteger[rows.index[first + 1]] !== 0)) return;
    const at = firstIsInteger ? first + 1 : first, switchAt = firstIsInteger ? first : first + 1;
    const literal = literalOf(rows.index[at], rows.value[at]), size = Math.abs(rows.value[at]);
    const y = rows.index[switchAt], slope = -rows.value[switchAt] / size;
    if (rows.lower[i] > -Infinity) this.note(literal, rows.lower[i] / size, slope, y, i, size);
    if (rows.upper[i] < Infinity) this.note(opposite(literal), -rows.upper[i] / size, -slope, y, i, size);
  }

  /** Of two bounds that are equally near, the one with the smaller M is the stronger. */
  private note(literal: int, base: real, slope: real, y: int, row: int, size: real): void {
    const distance = maxReal(0.0, signOf(literal) * this.value[variableOf(literal)] - base - slope * this.value[y]);
    const gain = this.variableDistance[literal] - distance;
    if (gain < -EQUALLY_NEAR || (gain <= EQUALLY_NEAR && Math.abs(slope) >= Math.abs(this.slope[literal]))) return;
    this.variableDistance[literal] = distance;
    this.switchOf[literal] = y;
    this.rowOf[literal] = row;
    this.divisor[literal] = size;
    this.base[literal] = base;
    this.slope[literal] = slope;
  }
}
