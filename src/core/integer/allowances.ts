/**
 * The allowances of the problem as loaded. They follow the check, which lets a row be missed by
 *
 *     tolerance × min(the sum of its terms, 100 × its unit),
 *
 * where the unit is the row's largest entry once each column is scaled to have none above 1. Short whole numbers
 * have not been rounded, so a row of those earns less, and none if its columns are integers too. But continuous
 * columns can carry a miss from row to row, so all their rows earn in full if any of them may have been rounded.
 * @module
 */
import type { Lp } from "../lp.ts";
import { Arena } from "../sparse/arena.ts";
import { type int, ints, maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import { isExact } from "./margins.ts";
import { ALLOWANCE_SHARE, LARGE_TERMS, LONG_WHOLE } from "./tolerances.ts";

/** What a row holds, as bits. */
enum Holds {
  Rounded = 1,
  Continuous = 2,
}

export function grantAllowances(lp: Lp, tolerance: real): void {
  const integrality = lp.integrality!,
    matrix = lp.matrix,
    share = ALLOWANCE_SHARE * tolerance,
    scratch = Arena.temporary();
  const unit = reals(lp.rows), terms = reals(lp.rows), holds = ints(lp.rows);
  const largest = maxReal(largestLimit(lp.rowLower, lp.rowUpper), largestLimit(lp.colLower, lp.colUpper));
  for (let j = 0; j < lp.cols; j++) {
    const lower = lp.colLower[j], upper = lp.colUpper[j], magnification = maxReal(1.0, largestEntry(lp, j));
    const size = upper - lower < Infinity ? finiteSize(lower, upper) : maxReal(largest, lp.isInteger(j) ? 1.0 : 0.0);
    const rounded = maxReal(mayBeRounded(lower) ? Math.abs(lower) : 0.0, mayBeRounded(upper) ? Math.abs(upper) : 0.0);
    if (!lp.isInteger(j)) integrality.colMargins.allowance[j] = share * minReal(rounded, LARGE_TERMS / magnification);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k], entry = Math.abs(matrix.value[k]);
      unit[i] = maxReal(unit[i], entry / magnification);
      terms[i] += entry * size;
      if (mayBeRounded(entry)) holds[i] |= Holds.Rounded;
      if (!lp.isInteger(j)) holds[i] |= Holds.Continuous;
    }
  }
  let spreads = false;
  for (let i = 0; i < lp.rows; i++) {
    if (mayBeRounded(lp.rowLower[i]) || mayBeRounded(lp.rowUpper[i])) holds[i] |= Holds.Rounded;
    spreads = spreads || holds[i] === (Holds.Rounded | Holds.Continuous);
  }
  for (let i = 0; i < lp.rows; i++) {
    const units = holds[i] === 0 ? 0.0 : spreads || (holds[i] & Holds.Rounded) !== 0 ? LARGE_TERMS : 1.0;
    integrality.rowMargins.allowance[i] = share * minReal(terms[i], units * unit[i]);
  }
  scratch.free();
}

function mayBeRounded(x: real): boolean {
  return !isExact(x) || (Math.abs(x) >= LONG_WHOLE && Math.abs(x) < Infinity);
}

/** The size of the larger of two limits that exists, or 0. */
export function finiteSize(lower: real, upper: real): real {
  return maxReal(lower > -Infinity ? Math.abs(lower) : 0.0, upper < Infinity ? Math.abs(upper) : 0.0);
}

function largestLimit(lower: Reals, upper: Reals): real {
  let largest = 0.0;
  for (let k = 0; k < lower.length; k++) largest = maxReal(largest, finiteSize(lower[k], upper[k]));
  return largest;
}

export function largestEntry(lp: Lp, j: int): real {
  const matrix = lp.matrix;
  let largest = 0.0;
  for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) largest = maxReal(largest, Math.abs(matrix.value[k]));
  return largest;
}

/** The size of the smallest cost that is not zero, or infinity. */
export function smallestCost(lp: Lp): real {
  let smallest = Infinity;
  for (let j = 0; j < lp.cols; j++) if (lp.cost[j] !== 0.0) smallest = minReal(smallest, Math.abs(lp.cost[j]));
  return smallest;
}
