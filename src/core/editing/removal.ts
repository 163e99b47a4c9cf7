/**
 * Removes basic rows and nonbasic columns from a problem and its tableau. The other lines move up in order, and spare
 * ones fill the end.
 *
 * Every basic variable keeps its position, and so its dual edge weight, which a basic row has no part in. The factors
 * last unless rows are numbered afresh, or one is left empty; see `matrix_revision.ts`.
 * @module
 */
import type { Lp } from "../lp.ts";
import { BasisStatus } from "../basis_status.ts";
import type { Tableau } from "../simplex/tableau.ts";
import { Arena } from "../sparse/arena.ts";
import { type byte, type Bytes, type int, type Ints, rawInts, type Reals } from "../sparse/arrays.ts";

/** `removed` marks the columns, and after them the rows. */
export function removeLines(removed: Bytes, lp: Lp, tableau: Tableau): void {
  const form = tableau.form, basis = tableau.basis, cols = lp.cols, variables = form.variables;
  const scratch = Arena.temporary(), renumbered = rawInts(variables);
  const keptCols = renumber(removed, 0, cols, renumbered), keptEnd = renumber(removed, cols, variables, renumbered);
  compactMatrix(removed, renumbered, lp);
  for (let r = 0; r < form.rows; r++) basis.basic[r] = renumbered[basis.basic[r]];
  for (let j = 0; j < variables; j++) if (removed[j] === 0) moveVariable(j, renumbered[j], tableau);
  scratch.free();

  for (let j = keptCols; j < cols; j++) makeSpare(j, BasisStatus.Lower, tableau);
  for (let j = keptEnd; j < variables; j++) makeSpare(j, BasisStatus.Basic, tableau);
  compact(removed, 0, lp.cost);
  compact(removed, 0, lp.colLower);
  compact(removed, 0, lp.colUpper);
  compact(removed, cols, lp.rowLower);
  compact(removed, cols, lp.rowUpper);
  const emptyRows = countEmptyRows(tableau);
  form.loadMatrix(lp);
  basis.reviewAllPricing();
  basis.rowCopy.reshape();
  if (keptEnd < variables || countEmptyRows(tableau) > emptyRows || tableau.factorization.due) {
    tableau.factorization.invalidate();
  }
  tableau.counter.spend(6 * form.matrix.entries);
}

function countEmptyRows(tableau: Tableau): int {
  let count = 0;
  for (let i = 0; i < tableau.form.rows; i++) if (tableau.basis.rowCopy.isEmpty(i)) count++;
  return count;
}

/** Numbers the kept variables of a stretch first and the others last, and returns where the kept ones end. */
function renumber(removed: Bytes, from: int, to: int, renumbered: Ints): int {
  let front = from, back = to;
  for (let j = from; j < to; j++) renumbered[j] = removed[j] === 0 ? front++ : --back;
  return front;
}

function compactMatrix(removed: Bytes, renumbered: Ints, lp: Lp): void {
  const start = lp.matrix.start, index = lp.matrix.index, value = lp.matrix.value, cols = lp.cols;
  let size = 0, kept = 0, k = 0;
  for (let j = 0; j < cols; j++) {
    for (const end = start[j + 1]; k < end; k++) {
      if (removed[j] !== 0 || removed[cols + index[k]] !== 0) continue;
      index[size] = renumbered[cols + index[k]] - cols;
      value[size++] = value[k];
    }
    if (removed[j] === 0) start[++kept] = size;
  }
  while (kept < cols) start[++kept] = size;
}

function moveVariable(from: int, to: int, tableau: Tableau): void {
  const form = tableau.form;
  form.unit[to] = form.unit[from];
  form.cost[to] = form.cost[from];
  form.lower[to] = form.lower[from];
  form.upper[to] = form.upper[from];
  tableau.basis.status[to] = tableau.basis.status[from];
  tableau.duals.reducedCost[to] = tableau.duals.reducedCost[from];
}

function makeSpare(j: int, status: BasisStatus, tableau: Tableau): void {
  tableau.form.setCost(j, 0.0);
  tableau.form.setBounds(j, 0.0, 0.0);
  tableau.basis.status[j] = status as byte;
  tableau.duals.reducedCost[j] = 0.0;
}

/** Closes up the items whose marks begin at `first`, and puts zeros after them. */
function compact(removed: Bytes, first: int, items: Reals): void {
  let size = 0;
  for (let k = 0; k < items.length; k++) if (removed[first + k] === 0) items[size++] = items[k];
  while (size < items.length) items[size++] = 0.0;
}
