/**
 * The problem and its answer, as the stages of a solve hand them to each other.
 * @module
 */
import type { Integrality } from "./integrality.ts";
import { BasisStatus, FAR_BOUND, isOnFarBound } from "./basis_status.ts";
import {
  type Bytes,
  bytes,
  clearReals,
  copyBytes,
  copyInts,
  copyReals,
  type int,
  type real,
  type Reals,
  reals,
} from "./sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "./sparse/matrix.ts";

/** Moving a variable onto its bound changes a row's activity by noise alone if by less than this. */
const NOISE: real = 1e-12;

/** Minimize cost·x with rowLower ≤ Ax ≤ rowUpper and colLower ≤ x ≤ colUpper. No bounds cross; missing ones are ±∞. */
export class Lp {
  /** A by columns, with no zero and no repeated entry. */
  readonly matrix: SparseMatrix;
  readonly cost: Reals;
  readonly colLower: Reals;
  readonly colUpper: Reals;
  readonly rowLower: Reals;
  readonly rowUpper: Reals;
  /** Set only where integer points are sought. The bounds of integer columns are then whole. */
  integrality: Integrality | null = null;

  constructor(readonly rows: int, readonly cols: int, entries: int) {
    this.matrix = sparseMatrix(cols, entries);
    this.cost = reals(cols);
    this.colLower = reals(cols);
    this.colUpper = reals(cols);
    this.rowLower = reals(rows);
    this.rowUpper = reals(rows);
  }

  /** A copy of the linear program, without `integrality`. */
  cloneRelaxed(): Lp {
    const rows = this.rows, cols = this.cols, entries = this.matrix.entries, copy = this.withRows(rows, entries);
    copyInts(this.matrix.start, cols + 1, copy.matrix.start);
    copyInts(this.matrix.index, entries, copy.matrix.index);
    copyReals(this.matrix.value, entries, copy.matrix.value);
    copyReals(this.rowLower, rows, copy.rowLower);
    copyReals(this.rowUpper, rows, copy.rowUpper);
    return copy;
  }

  /** A linear program with the same costs and bounds, whose rows have yet to be written. */
  withRows(rows: int, entries: int): Lp {
    const copy = new Lp(rows, this.cols, entries);
    copyReals(this.cost, this.cols, copy.cost);
    copyReals(this.colLower, this.cols, copy.colLower);
    copyReals(this.colUpper, this.cols, copy.colUpper);
    return copy;
  }

  isInteger(j: int): boolean {
    const integrality = this.integrality;
    return integrality !== null && integrality.isInteger[j] !== 0;
  }

  get hasFarBounds(): boolean {
    return anyFar(this.colLower, -1.0) || anyFar(this.colUpper, 1.0) || anyFar(this.rowLower, -1.0) ||
      anyFar(this.rowUpper, 1.0);
  }

  /** Sets `activity` to Ax. */
  multiply(x: Reals, activity: Reals): void {
    clearReals(activity, this.rows);
    for (let j = 0; j < this.cols; j++) if (x[j] !== 0.0) this.matrix.addTo(j, x[j], activity);
  }
}

function anyFar(bounds: Reals, side: real): boolean {
  for (let k = 0; k < bounds.length; k++) if (side * bounds[k] >= FAR_BOUND && side * bounds[k] < Infinity) return true;
  return false;
}

/**
 * A basic solution, with cost = Aᵀ·rowDuals + reducedCosts and as many basic statuses as rows. At an optimum a
 * multiplier is ≥ 0 at a lower bound and ≤ 0 at an upper one. Where the two bounds are equal, either status may hold
 * either sign.
 */
export class Solution {
  readonly x: Reals;
  readonly reducedCosts: Reals;
  readonly colStatus: Bytes;
  readonly rowActivity: Reals;
  readonly rowDuals: Reals;
  readonly rowStatus: Bytes;

  constructor(rows: int, cols: int) {
    this.x = reals(cols);
    this.reducedCosts = reals(cols);
    this.colStatus = bytes(cols);
    this.rowActivity = reals(rows);
    this.rowDuals = reals(rows);
    this.rowStatus = bytes(rows);
  }

  /** Puts each variable within its bounds, and a nonbasic one exactly on its bound. No −0 is left to be printed. */
  keepBounds(lp: Lp): void {
    const matrix = lp.matrix;
    for (let j = 0; j < lp.cols; j++) {
      const status = this.colStatus[j], lower = lp.colLower[j], upper = lp.colUpper[j], old = this.x[j];
      const inside = old < lower ? lower : old > upper ? upper : old;
      const x = status === BasisStatus.Lower ? lower : status === BasisStatus.Upper ? upper : inside;
      this.x[j] = x + 0.0;
      for (let k = matrix.start[j]; x !== old && k < matrix.start[j + 1]; k++) {
        const change = matrix.value[k] * (x - old);
        if (Math.abs(change) > NOISE) this.rowActivity[matrix.index[k]] += change;
      }
    }
    for (let i = 0; i < lp.rows; i++) this.rowActivity[i] += 0.0;
  }

  /** Whether a variable or row rests on a far bound, although its multiplier is no more than `tolerance`. */
  restsFarForNothing(lp: Lp, tolerance: real): boolean {
    return restsFarForNothing(this.colStatus, lp.colLower, lp.colUpper, this.reducedCosts, tolerance) ||
      restsFarForNothing(this.rowStatus, lp.rowLower, lp.rowUpper, this.rowDuals, tolerance);
  }

  copy(other: Solution): void {
    const cols = this.x.length, rows = this.rowDuals.length;
    copyReals(other.x, cols, this.x);
    copyReals(other.reducedCosts, cols, this.reducedCosts);
    copyBytes(other.colStatus, cols, this.colStatus);
    copyReals(other.rowActivity, rows, this.rowActivity);
    copyReals(other.rowDuals, rows, this.rowDuals);
    copyBytes(other.rowStatus, rows, this.rowStatus);
  }
}

function restsFarForNothing(status: Bytes, lower: Reals, upper: Reals, multiplier: Reals, tolerance: real): boolean {
  for (let k = 0; k < status.length; k++) {
    if (isOnFarBound(status[k], lower[k], upper[k], FAR_BOUND) && Math.abs(multiplier[k]) <= tolerance) return true;
  }
  return false;
}
