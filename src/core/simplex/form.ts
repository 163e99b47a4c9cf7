/**
 * The problem as both simplex methods see it: minimize cᵀx subject to [A I]·x = 0 and lower ≤ x ≤ upper, scaled.
 *
 * Row i, L ≤ aᵢx ≤ U, gets a logical variable numbered `cols + i` with bounds [−U, −L] and no cost. After that all
 * variables look alike.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type BasisStatus, FAR_BOUND, isOnBound, restingStatus } from "../basis_status.ts";
import { copyInts, type int, type real, type Reals, reals } from "../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "../sparse/matrix.ts";
import { Scaling } from "./scaling.ts";

export class Form {
  readonly rows: int;
  readonly cols: int;
  readonly variables: int;
  /** [A I] by columns, with as much room to spare as the problem's own matrix has. */
  readonly matrix: SparseMatrix;
  readonly cost: Reals;
  readonly lower: Reals;
  readonly upper: Reals;
  /** A scaled variable times its unit is the problem's own, and likewise for the objective. */
  readonly unit: Reals;
  readonly costUnit: real;

  constructor(lp: Lp, scale: boolean) {
    const variables = lp.cols + lp.rows, scaling = new Scaling(lp, scale);
    this.rows = lp.rows;
    this.cols = lp.cols;
    this.variables = variables;
    this.matrix = sparseMatrix(variables, lp.matrix.index.length + lp.rows);
    this.cost = reals(variables);
    this.lower = reals(variables);
    this.upper = reals(variables);
    this.unit = scaling.unit;
    this.costUnit = scaling.costUnit;
    this.loadMatrix(lp);
    for (let j = 0; j < lp.cols; j++) {
      this.setCost(j, lp.cost[j]);
      this.setBounds(j, lp.colLower[j], lp.colUpper[j]);
    }
    for (let i = 0; i < lp.rows; i++) this.setBounds(lp.cols + i, -lp.rowUpper[i], -lp.rowLower[i]);
  }

  // @inline
  isFixed(j: int): boolean {
    return this.lower[j] === this.upper[j];
  }

  /** The scaled size from which a bound of variable j is far. */
  // @inline
  far(j: int): real {
    return FAR_BOUND / this.unit[j];
  }

  /** The wanted status of nonbasic variable j, unless there is no such bound among those given. */
  // @inline
  possibleStatus(j: int, wanted: BasisStatus, lower: real, upper: real): BasisStatus {
    return isOnBound(wanted, lower, upper) ? wanted : restingStatus(lower, upper, this.far(j));
  }

  /** Takes a cost in the problem's own units. */
  setCost(j: int, cost: real): void {
    this.cost[j] = cost * this.unit[j] / this.costUnit;
  }

  /** Takes bounds in the problem's own units. */
  setBounds(j: int, lower: real, upper: real): void {
    this.lower[j] = lower / this.unit[j];
    this.upper[j] = upper / this.unit[j];
  }

  /** Gives variable j another unit. The matrix is stale until `loadMatrix`. */
  setUnit(j: int, unit: real): void {
    const ratio = unit / this.unit[j];
    this.cost[j] *= ratio;
    this.lower[j] /= ratio;
    this.upper[j] /= ratio;
    this.unit[j] = unit;
  }

  /** Takes the values of a column whose entries are in the same places as the problem's. */
  // @inline
  scaleColumn(j: int, lp: Lp): void {
    const index = lp.matrix.index, original = lp.matrix.value, value = this.matrix.value, unit = this.unit;
    const end = lp.matrix.start[j + 1], colUnit = unit[j], cols = this.cols;
    for (let k = lp.matrix.start[j]; k < end; k++) value[k] = original[k] * (colUnit / unit[cols + index[k]]);
  }

  /** Scales the problem's matrix, and puts the logicals after it. */
  loadMatrix(lp: Lp): void {
    const rows = lp.rows, cols = lp.cols, entries = lp.matrix.entries;
    const start = this.matrix.start, index = this.matrix.index, value = this.matrix.value;
    copyInts(lp.matrix.start, cols + 1, start);
    copyInts(lp.matrix.index, entries, index);
    for (let j = 0; j < cols; j++) this.scaleColumn(j, lp);
    for (let i = 0; i < rows; i++) {
      index[entries + i] = i;
      value[entries + i] = 1.0;
      start[cols + i + 1] = entries + i + 1;
    }
  }
}
