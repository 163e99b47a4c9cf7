/**
 * Units for the variables, the rows and the objective in which the problem's numbers lie near 1, so that fixed
 * tolerances mean the same everywhere.
 *
 * Columns and then rows are divided by the geometric mean of their smallest and largest entries, which undoes a poor
 * choice of units. Then, with each column's largest entry at 1, every row is given unit length: the dual steepest edge
 * measures distances in the rows' units, and takes fewer iterations in these. Last the columns are brought back to a
 * largest entry of 1. Every unit is a power of two, so scaling adds no rounding error.
 *
 * Tomlin (1975), Mathematical Programming Study 4, 146–166.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, maxReal, minReal, powerOfTwoBelow, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";

/** Above this size, the rounding error of a cost or a bound comes near the tolerances. */
const LARGE: real = 1048576.0;
/** Products of a few units, and their squares, must stay within the range of a double. */
const LARGEST_UNIT: real = 1e60;

export function nearestPowerOfTwo(x: real): real {
  return powerOfTwoBelow(minReal(maxReal(x * Math.SQRT2, 1.0 / LARGEST_UNIT), LARGEST_UNIT));
}

/** The smallest and largest of some sizes, zero and infinity aside. */
class Spread {
  smallest: real = Infinity;
  largest: real = 0.0;

  // @inline
  include(x: real): void {
    const size = Math.abs(x);
    if (size === 0.0 || size === Infinity) return;
    this.smallest = minReal(this.smallest, size);
    this.largest = maxReal(this.largest, size);
  }

  /** A unit that lifts the sizes if all are below 1, and lowers large ones as far as the smallest stays above 1. */
  unit(): real {
    if (this.largest === 0.0) return 1.0;
    if (this.largest < 1.0) return nearestPowerOfTwo(this.largest);
    return nearestPowerOfTwo(maxReal(1.0, minReal(this.largest / LARGE, this.smallest)));
  }
}

export class Scaling {
  /** What one scaled unit of each column, and after them of each row, is in the problem's own terms. */
  readonly unit: Reals;
  costUnit: real = 1.0;

  constructor(lp: Lp, wanted: boolean) {
    this.unit = reals(lp.cols + lp.rows);
    this.unit.fill(1.0);
    if (wanted) this.chooseUnits(lp);
  }

  private chooseUnits(lp: Lp): void {
    balance(lp, this.unit);
    scaleBounds(lp, this.unit);
    const costs = new Spread();
    for (let j = 0; j < lp.cols; j++) costs.include(lp.cost[j] * this.unit[j]);
    this.costUnit = costs.unit();
  }
}

function balance(lp: Lp, unit: Reals): void {
  const rowFactor = geometricRowFactors(lp), cols = lp.cols;
  normalizeRows(lp, rowFactor);
  for (let i = 0; i < lp.rows; i++) {
    rowFactor[i] = nearestPowerOfTwo(rowFactor[i]);
    unit[cols + i] = 1.0 / rowFactor[i];
  }
  for (let j = 0; j < cols; j++) {
    const largest = largestInColumn(lp.matrix, j, rowFactor);
    if (largest > 0.0) unit[j] = nearestPowerOfTwo(1.0 / largest);
  }
}

// @inline
function largestInColumn(matrix: SparseMatrix, j: int, rowFactor: Reals): real {
  const index = matrix.index, value = matrix.value, end = matrix.start[j + 1];
  let largest = 0.0;
  for (let k = matrix.start[j]; k < end; k++) largest = maxReal(largest, Math.abs(value[k]) * rowFactor[index[k]]);
  return largest;
}

function geometricRowFactors(lp: Lp): Reals {
  const start = lp.matrix.start, index = lp.matrix.index, value = lp.matrix.value;
  const rowSmallest = reals(lp.rows), rowLargest = reals(lp.rows), rowFactor = reals(lp.rows);
  rowSmallest.fill(Infinity);
  for (let j = 0; j < lp.cols; j++) {
    const from = start[j], to = start[j + 1];
    let smallest = Infinity, largest = 0.0;
    for (let k = from; k < to; k++) {
      smallest = minReal(smallest, Math.abs(value[k]));
      largest = maxReal(largest, Math.abs(value[k]));
    }
    const factor = inverseMean(smallest, largest);
    for (let k = from; k < to; k++) {
      const i = index[k], size = Math.abs(value[k]) * factor;
      rowSmallest[i] = minReal(rowSmallest[i], size);
      rowLargest[i] = maxReal(rowLargest[i], size);
    }
  }
  for (let i = 0; i < lp.rows; i++) rowFactor[i] = inverseMean(rowSmallest[i], rowLargest[i]);
  return rowFactor;
}

function normalizeRows(lp: Lp, rowFactor: Reals): void {
  const matrix = lp.matrix, index = matrix.index, value = matrix.value, squares = reals(lp.rows);
  for (let j = 0; j < lp.cols; j++) {
    const factor = 1.0 / largestInColumn(matrix, j, rowFactor), end = matrix.start[j + 1];
    for (let k = matrix.start[j]; k < end; k++) {
      const i = index[k], entry = value[k] * rowFactor[i] * factor;
      squares[i] += entry * entry;
    }
  }
  for (let i = 0; i < lp.rows; i++) if (squares[i] > 0.0) rowFactor[i] /= Math.sqrt(squares[i]);
}

// @inline
function inverseMean(smallest: real, largest: real): real {
  return largest > 0.0 ? 1.0 / (Math.sqrt(smallest) * Math.sqrt(largest)) : 1.0;
}

/** Multiplies all units by one factor, which changes the bounds and leaves the matrix as it is. */
function scaleBounds(lp: Lp, unit: Reals): void {
  const bounds = new Spread(), cols = lp.cols;
  for (let j = 0; j < cols; j++) {
    bounds.include(lp.colLower[j] / unit[j]);
    bounds.include(lp.colUpper[j] / unit[j]);
  }
  for (let i = 0; i < lp.rows; i++) {
    bounds.include(lp.rowLower[i] / unit[cols + i]);
    bounds.include(lp.rowUpper[i] / unit[cols + i]);
  }
  const factor = bounds.unit();
  for (let j = 0; j < unit.length; j++) unit[j] *= factor;
}
