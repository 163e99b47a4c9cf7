/**
 * Carries a basis over to a problem that has since gained or lost rows and columns.
 * @module
 */
import { BasisStatus as CoreStatus, restingStatus } from "../../core/basis_status.ts";
import type { Removal } from "../../problem/editable/change_log.ts";
import { keptNumbers } from "../../problem/editable/removal.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { PackedBasis } from "../packed_basis.ts";

/** Stands for the status of a nonbasic column until the bound that it rests at has been chosen. */
const NONBASIC = -1;

/** New rows are basic and new columns are not. The given basis is not changed. */
export function editedBasis(basis: PackedBasis, removal: Removal | undefined, problem: NormalProblem): PackedBasis {
  const { rowLower, colLower, colUpper } = problem;
  if (!removal && basis.rows.length === rowLower.length && basis.cols.length === colLower.length) return basis;
  const left = removal ? shrunkBasis(basis, removal) : basis;
  const rows = new Int8Array(rowLower.length).fill(CoreStatus.Basic);
  const cols = new Int8Array(colLower.length).fill(NONBASIC);
  rows.set(left.rows);
  cols.set(left.cols);
  for (let j = cols.indexOf(NONBASIC); j >= 0; j = cols.indexOf(NONBASIC, j + 1)) {
    cols[j] = restingStatus(colLower[j], colUpper[j], Infinity);
  }
  return { rows, cols };
}

/** Whether only basic rows and nonbasic columns have gone, which leaves the rest of the basis as it is. */
export function sparesBasis(removal: Removal, { rows, cols }: PackedBasis): boolean {
  const keepRow = marksOf(removal.rows, rows.length), keepCol = marksOf(removal.cols, cols.length);
  return rows.every((status, i) => keepRow[i] || status === CoreStatus.Basic) &&
    cols.every((status, j) => keepCol[j] || status !== CoreStatus.Basic);
}

/**
 * Each binding row that goes takes a basic column out of the basis with it, and each basic column that goes brings a
 * binding row in. Choosing one that shares an entry with it usually keeps the basis regular and close to the optimum.
 * The core repairs what is left.
 */
function shrunkBasis(basis: PackedBasis, removal: Removal): PackedBasis {
  const { start, index } = removal.matrix, rows = basis.rows.slice(), cols = basis.cols.slice();
  const keepRow = marksOf(removal.rows, rows.length), keepCol = marksOf(removal.cols, cols.length);
  for (let j = cols.length - 1; j >= 0; j--) {
    if (cols[j] !== CoreStatus.Basic) continue;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      if (i >= rows.length || (keepRow[i] && keepCol[j]) || rows[i] === CoreStatus.Basic) continue;
      rows[i] = CoreStatus.Basic;
      cols[j] = NONBASIC;
      break;
    }
  }
  return { rows: keptNumbers(rows, keepRow), cols: keptNumbers(cols, keepCol) };
}

/** A 1 for each of the first `size` lines that is among those left. */
function marksOf(left: Int32Array, size: number): Uint8Array {
  const marks = new Uint8Array(size);
  for (let k = 0; k < left.length && left[k] < size; k++) marks[left[k]] = 1;
  return marks;
}
