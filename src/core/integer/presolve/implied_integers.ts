/**
 * Finds continuous columns that may as well be integer, which gives cuts more to round and often a whole objective.
 *
 * A column is whole in every point if an equation makes it a whole combination of integers. It is whole in some optimum
 * if its bounds are whole and every one of its rows has that form, since it can then be pushed until one of them binds.
 * A point within the allowances is only nearly whole, and rounding it passes those on to the column's other rows.
 *
 * Achterberg, Bixby, Gu, Rothberg and Weninger (2020), INFORMS Journal on Computing 32, 473–506, section 7.6.
 * @module
 */
import type { Lp } from "../../lp.ts";
import { type int, ints, maxReal, NONE, type real } from "../../sparse/arrays.ts";
import { isWhole, nearestWhole, roundDown, roundUp } from "../margins.ts";
import type { Rows } from "../rows.ts";
import { MOST_ALLOWANCE, WHOLE } from "../tolerances.ts";

/** Marks such columns in `lp`, whose rows are given too. Returns their number. */
export function markImpliedIntegers(lp: Lp, rows: Rows): int {
  const matrix = lp.matrix, margins = lp.integrality!.colMargins, continuous = ints(lp.rows);
  for (let i = 0; i < lp.rows; i++) {
    for (let k = rows.start[i]; k < rows.end[i]; k++) if (!lp.isInteger(rows.index[k])) continuous[i]++;
  }
  let marked = 0;
  for (let j = 0; j < lp.cols; j++) {
    if (lp.isInteger(j)) continue;
    let equation = NONE, somewhere = isWholeLimit(lp.colLower[j]) && isWholeLimit(lp.colUpper[j]);
    let offWhole = margins.allowance[j];
    for (let k = matrix.start[j]; k < matrix.start[j + 1] && equation === NONE; k++) {
      const i = matrix.index[k], isEquation = rows.lower[i] === rows.upper[i];
      const isWholeRow = continuous[i] === 1 && (somewhere || isEquation) && isMultiple(rows, i, matrix.value[k]);
      const leeway = rows.margins.allowance[i] / Math.abs(matrix.value[k]);
      if (isWholeRow && isEquation) equation = i;
      offWhole = equation !== NONE ? leeway : maxReal(offWhole, leeway);
      somewhere = somewhere && isWholeRow;
    }
    if ((equation === NONE && !somewhere) || !markInteger(lp, j, offWhole)) continue;
    marked++;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      continuous[i]--;
      // If every row has the whole form, each is kept exactly by the whole value.
      if (equation !== NONE && i !== equation) rows.margins.allowance[i] += Math.abs(matrix.value[k]) * offWhole;
    }
  }
  return marked;
}

/** Makes column j an integer, unless it may be too far from whole. */
function markInteger(lp: Lp, j: int, offWhole: real): boolean {
  const integrality = lp.integrality!, witness = integrality.witness;
  const leeway = offWhole + integrality.colMargins.allowance[j];
  const lower = roundUp(lp.colLower[j], leeway), upper = roundDown(lp.colUpper[j], leeway);
  if (leeway > MOST_ALLOWANCE || lower > upper) return false;
  if (witness !== null) {
    // The audit does not know which way to push its witness.
    if (Math.abs(witness[j] - nearestWhole(witness[j])) > offWhole + WHOLE * WHOLE * (1.0 + Math.abs(witness[j]))) {
      return false;
    }
    witness[j] = nearestWhole(witness[j]);
  }
  integrality.isInteger[j] = 1;
  integrality.colMargins.set(j, 0.0, 0.0);
  lp.colLower[j] = lower;
  lp.colUpper[j] = upper;
  return true;
}

function isWholeLimit(limit: real): boolean {
  return Math.abs(limit) === Infinity || isWhole(limit);
}

/** Whether all numbers of row i are whole multiples of `entry`. */
function isMultiple(rows: Rows, i: int, entry: real): boolean {
  for (let k = rows.start[i]; k < rows.end[i]; k++) if (!isWhole(rows.value[k] / entry)) return false;
  return isWholeLimit(rows.lower[i] / entry) && isWholeLimit(rows.upper[i] / entry);
}
