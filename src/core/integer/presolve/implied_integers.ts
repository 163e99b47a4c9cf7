/**
 * Finds continuous columns that may as well be integer, which gives cuts more to round and often a whole objective.
 *
 * A column is whole in every point if an equation makes it a whole combination of integers. It is whole in some optimum
 * if its bounds are whole and every one of its rows has that form, since it can then be pushed until one of them binds.
 *
 * Achterberg, Bixby, Gu, Rothberg and Weninger (2020), INFORMS Journal on Computing 32, 473–506, section 7.6.
 * @module
 */
import { isWhole, leastWhole } from "../../integrality.ts";
import type { Lp } from "../../lp.ts";
import { type int, ints, type real } from "../../sparse/arrays.ts";
import type { Rows } from "../rows.ts";

/** Marks such columns in `lp`, whose rows are given too. */
export function markImpliedIntegers(lp: Lp, rows: Rows): void {
  const matrix = lp.matrix, continuous = ints(lp.rows);
  for (let k = 0, i = 0; i < lp.rows; i++) {
    for (; k < rows.start[i + 1]; k++) if (!lp.isInteger(rows.index[k])) continuous[i]++;
  }
  for (let j = 0; j < lp.cols; j++) {
    if (lp.isInteger(j)) continue;
    let always = false, somewhere = isWholeLimit(lp.colLower[j]) && isWholeLimit(lp.colUpper[j]);
    for (let k = matrix.start[j]; k < matrix.start[j + 1] && !always; k++) {
      const i = matrix.index[k], isEquation = rows.lower[i] === rows.upper[i];
      const isWholeRow = continuous[i] === 1 && (somewhere || isEquation) && isMultiple(rows, i, matrix.value[k]);
      always = isWholeRow && isEquation;
      somewhere = somewhere && isWholeRow;
    }
    if (!always && !somewhere) continue;
    lp.integrality!.isInteger[j] = 1;
    if (lp.colLower[j] > -Infinity) lp.colLower[j] = leastWhole(lp.colLower[j], 1.0, 1.0);
    if (lp.colUpper[j] < Infinity) lp.colUpper[j] = 0.0 - leastWhole(-lp.colUpper[j], 1.0, 1.0);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) continuous[matrix.index[k]]--;
  }
}

function isWholeLimit(limit: real): boolean {
  return Math.abs(limit) === Infinity || isWhole(limit);
}

/** Whether all numbers of row i are whole multiples of `entry`. */
function isMultiple(rows: Rows, i: int, entry: real): boolean {
  for (let k = rows.start[i]; k < rows.start[i + 1]; k++) if (!isWhole(rows.value[k] / entry)) return false;
  return isWholeLimit(rows.lower[i] / entry) && isWholeLimit(rows.upper[i] / entry);
}
