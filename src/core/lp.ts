/**
 * The problem and its answer, as the stages of a solve hand them to each other.
 * @module
 */
import { type Bytes, bytes, clearReals, copyBytes, copyReals, type int, type Reals, reals } from "./sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "./sparse/matrix.ts";

/** Minimize cost·x with rowLower ≤ Ax ≤ rowUpper and colLower ≤ x ≤ colUpper. No bounds cross; missing ones are ±∞. */
export class Lp {
  /** A by columns, with no zero and no repeated entry. */
  readonly matrix: SparseMatrix;
  readonly cost: Reals;
  readonly colLower: Reals;
  readonly colUpper: Reals;
  readonly rowLower: Reals;
  readonly rowUpper: Reals;

  constructor(readonly rows: int, readonly cols: int, entries: int) {
    this.matrix = sparseMatrix(cols, entries);
    this.cost = reals(cols);
    this.colLower = reals(cols);
    this.colUpper = reals(cols);
    this.rowLower = reals(rows);
    this.rowUpper = reals(rows);
  }

  /** Sets `activity` to Ax. */
  multiply(x: Reals, activity: Reals): void {
    clearReals(activity, this.rows);
    for (let j = 0; j < this.cols; j++) if (x[j] !== 0.0) this.matrix.addTo(j, x[j], activity);
  }
}

/**
 * A basic solution, with cost = Aᵀ·rowDuals + reducedCosts and as many basic places as rows. At an optimum a multiplier
 * is ≥ 0 at a lower bound and ≤ 0 at an upper one. Where the two bounds are equal, either place may hold either sign.
 */
export class Solution {
  readonly x: Reals;
  readonly reducedCosts: Reals;
  readonly colPlace: Bytes;
  readonly rowActivity: Reals;
  readonly rowDuals: Reals;
  readonly rowPlace: Bytes;

  constructor(rows: int, cols: int) {
    this.x = reals(cols);
    this.reducedCosts = reals(cols);
    this.colPlace = bytes(cols);
    this.rowActivity = reals(rows);
    this.rowDuals = reals(rows);
    this.rowPlace = bytes(rows);
  }

  /** −0 is as right as 0, but looks wrong when printed. */
  clearSignOfZeros(): void {
    for (let j = 0; j < this.x.length; j++) this.x[j] += 0.0;
    for (let i = 0; i < this.rowActivity.length; i++) this.rowActivity[i] += 0.0;
  }

  copy(other: Solution): void {
    const cols = this.x.length, rows = this.rowDuals.length;
    copyReals(other.x, cols, this.x);
    copyReals(other.reducedCosts, cols, this.reducedCosts);
    copyBytes(other.colPlace, cols, this.colPlace);
    copyReals(other.rowActivity, rows, this.rowActivity);
    copyReals(other.rowDuals, rows, this.rowDuals);
    copyBytes(other.rowPlace, rows, this.rowPlace);
  }
}
