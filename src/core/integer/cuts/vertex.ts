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
import { MOST_ALLOWANCE, NEAR_UNITS, ROUNDING } from "../tolerances.ts";

/** A variable further than this from a bound is off it. */
export const OFF_BOUND: real = 1e-6;
/** An integer that is further than this from its bounds is as loose as a continuous column. */
const LOOSE_INTEGER: real = 0.999;
/** Two variable bounds whose distances are this close are equally near. */
const EQUALLY_NEAR: real = 1e-9;

export class Vertex {
  readonly value: Reals;
  /** The lower bound of each literal, and the margins of each variable's bounds. */
  readonly bound: Reals;
  readonly margins: Margins;
  readonly isInteger: Bytes;
  /** 1 for each column that is far enough from all its bounds to spoil a rounding. */
  readonly isLoose: Bytes;
  /** For each of the problem's rows: how many such columns it has, or `NONE` until that is asked. */
  private readonly looseCount: Ints;
  /** For each literal of a column: the y of its variable bound or `NONE`, and the distance to that bound. */
  readonly switchOf: Ints;
  /** The row that it comes from, and the size of the column's entry there. */
  readonly rowOf: Ints;
  readonly divisor: Reals;
  readonly base: Reals;
  readonly slope: Reals;
  readonly variableDistance: Reals;

  constructor(private readonly mip: Mip) {
    const cols = mip.lp.cols, variables = cols + mip.relaxation.lp.cuts.end;
    this.value = rawReals(variables);
    this.bound = rawReals(2 * variables);
    this.margins = new Margins(variables);
    this.isInteger = bytes(variables);
    this.isLoose = bytes(cols);
    this.looseCount = rawInts(mip.lp.rows);
    this.switchOf = rawInts(2 * cols);
    this.rowOf = rawInts(2 * cols);
    this.divisor = rawReals(2 * cols);
    this.base = rawReals(2 * cols);
    this.slope = rawReals(2 * cols);
    this.variableDistance = rawReals(2 * cols);
  }

  /** Takes the LP's optimum and the global bounds. */
  load(): void {
    const mip = this.mip, cols = mip.lp.cols, domain = mip.domain, lp = mip.relaxation.lp;
    copyReals(mip.relaxation.x, cols, this.value);
    copyReals(domain.globalBound, 2 * cols, this.bound);
    for (let j = 0; j < cols; j++) {
      this.isInteger[j] = domain.isInteger[j];
      this.margins.set(j, 0.0, maxReal(domain.globalLeeway[2 * j], domain.globalLeeway[2 * j + 1]));
    }
    this.switchOf.fill(NONE);
    this.variableDistance.fill(Infinity);
    for (let slot = 0; slot < lp.count; slot++) {
      const i = lp.rowAt[slot];
      this.loadRow(i);
      if (mip.rows.length(i) === 2) this.noteVariableBounds(i);
    }
    for (let j = 0; j < cols; j++) {
      this.isLoose[j] = this.room(j) > (this.isInteger[j] !== 0 ? LOOSE_INTEGER : OFF_BOUND) ? 1 : 0;
    }
    this.looseCount.fill(NONE);
    mip.counter.spend(4 * lp.entries + 12 * cols);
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

  /** The literal of variable k that is nearer to its simple bound. */
  nearerLiteral(k: int): int {
    return this.distance(2 * k + 1) < this.distance(2 * k) ? 2 * k + 1 : 2 * k;
  }

  /** How far variable k is from its simple bounds. */
  gap(k: int): real {
    return minReal(this.distance(2 * k), this.distance(2 * k + 1));
  }

  looseColumns(i: int): int {
    if (this.looseCount[i] !== NONE) return this.looseCount[i];
    const rows = this.mip.rows;
    let count = 0;
    for (let k = rows.start[i]; k < rows.end[i]; k++) count += this.isLoose[rows.index[k]];
    this.mip.counter.spend(rows.length(i));
    return this.looseCount[i] = count;
  }

  isTight(i: int): boolean {
    return this.gap(this.mip.lp.cols + i) <= OFF_BOUND;
  }

  /**
   * The *switch* of a continuous literal, or `NONE`. That is an integer literal z which holds it at its bound while z is
   * at its own, and lets it rise by `capacity` for each unit.
   */
  switchFor(literal: int): int {
    const top = opposite(literal);
    if (top >= this.switchOf.length || this.switchOf[top] === NONE) return NONE;
    return Math.abs(this.leak(literal)) <= EQUALLY_NEAR ? literalOf(this.switchOf[top], -this.slope[top]) : NONE;
  }

  // @inline
  capacity(literal: int): real {
    return Math.abs(this.slope[opposite(literal)]);
  }

  /** How far an exact point may pass what the switch allows, and how much further one within the allowances may. */
  switchError(literal: int): real {
    const top = opposite(literal), rounding = ROUNDING * (Math.abs(this.base[top]) + Math.abs(this.bound[literal]));
    return Math.abs(this.leak(literal)) + rounding + this.mip.rows.margins.error[this.rowOf[top]] / this.divisor[top];
  }

  switchLeeway(literal: int): real {
    const top = opposite(literal), margins = this.mip.rows.margins, i = this.rowOf[top];
    return (margins.allowance[i] - margins.error[i]) / this.divisor[top];
  }

  /** How far the literal can rise while the integer of its opposite's variable bound allows least. */
  private leak(literal: int): real {
    const top = opposite(literal), z = literalOf(this.switchOf[top], -this.slope[top]);
    return this.capacity(literal) * this.bound[z] - this.base[top] - this.bound[literal];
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
