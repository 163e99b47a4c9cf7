/**
 * Units for the variables, the rows and the objective in which the problem's numbers lie near 1, so that fixed
 * tolerances mean the same everywhere.
 *
 * Rows and columns are divided in turn by the geometric mean of their smallest and largest entries; then each column's
 * largest entry is brought to 1. Every unit is a power of two, so scaling adds no rounding error.
 *
 * Tomlin (1975), Mathematical Programming Study 4, 146–166.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, maxReal, minReal, powerOfTwoBelow, type real, type Reals, reals } from "../sparse/arrays.ts";

/** Entries within this factor of 1 are left alone: such a matrix has a structure that scaling would only blur. */
const WELL_SCALED: real = 5.0;
/** The spread of the entries hardly shrinks after this many passes. */
const PASSES: int = 3;
/** Above this size, the rounding error of a cost or a bound comes near the tolerances. */
const LARGE: real = 1048576.0;

function nearestPowerOfTwo(x: real): real {
  return powerOfTwoBelow(minReal(maxReal(x * Math.SQRT2, 1e-100), 1e100));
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
    if (!isWellScaled(lp)) balance(lp, this.unit);
    scaleBounds(lp, this.unit);
    const costs = new Spread();
    for (let j = 0; j < lp.cols; j++) costs.include(lp.cost[j] * this.unit[j]);
    this.costUnit = costs.unit();
  }
}

function isWellScaled(lp: Lp): boolean {
  const value = lp.matrix.value, entries = lp.matrix.entries;
  for (let k = 0; k < entries; k++) {
    const size = Math.abs(value[k]);
    if (size > WELL_SCALED || size * WELL_SCALED < 1.0) return false;
  }
  return true;
}

function balance(lp: Lp, unit: Reals): void {
  const start = lp.matrix.start, index = lp.matrix.index, value = lp.matrix.value, rows = lp.rows, cols = lp.cols;
  const rowFactor = reals(rows), rowSmallest = reals(rows), rowLargest = reals(rows);
  rowFactor.fill(1.0);
  for (let pass = 0; pass < PASSES; pass++) {
    rowSmallest.fill(Infinity);
    rowLargest.fill(0.0);
    for (let j = 0; j < cols; j++) {
      const from = start[j], to = start[j + 1];
      let smallest = Infinity, largest = 0.0;
      for (let k = from; k < to; k++) {
        const size = Math.abs(value[k]) * rowFactor[index[k]];
        smallest = minReal(smallest, size);
        largest = maxReal(largest, size);
      }
      const factor = inverseMean(smallest, largest);
      for (let k = from; k < to; k++) {
        const i = index[k], size = Math.abs(value[k]) * factor;
        rowSmallest[i] = minReal(rowSmallest[i], size);
        rowLargest[i] = maxReal(rowLargest[i], size);
      }
    }
    for (let i = 0; i < rows; i++) rowFactor[i] = inverseMean(rowSmallest[i], rowLargest[i]);
  }
  for (let i = 0; i < rows; i++) {
    rowFactor[i] = nearestPowerOfTwo(rowFactor[i]);
    unit[cols + i] = 1.0 / rowFactor[i];
  }
  for (let j = 0; j < cols; j++) {
    const to = start[j + 1];
    let largest = 0.0;
    for (let k = start[j]; k < to; k++) largest = maxReal(largest, Math.abs(value[k]) * rowFactor[index[k]]);
    if (largest > 0.0) unit[j] = nearestPowerOfTwo(1.0 / largest);
  }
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
