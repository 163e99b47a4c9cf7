/**
 * A column whose bounds are implied is as good as free. An equation r gives xⱼ = (bᵣ − Σ aᵣₖxₖ)/aᵣⱼ, which replaces it
 * in the objective and the other rows: one step of Gaussian elimination, done once instead of in every factorization.
 *
 * Undo: xⱼ is basic and comes from the equation, whose dual makes dⱼ zero.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { mayEliminate } from "../integers.ts";
import { Step } from "../journal.ts";

/** A pivot must reach this share of the largest entry in its column or in its row. */
export const PIVOT_SHARE: real = 0.01;
/** A row and a column less are worth this many entries more. Anything from 0 to 30 does about as well. */
const MOST_FILL: int = 10;
/** Overlaps between rows are not even looked for if this many entries could appear. */
const MOST_PRODUCTS: real = 1000.0;

/** The position in column j of its best pivot, the stable one in the shortest equation, or `NONE`. */
export function choosePivot(problem: WorkingProblem, j: int): int {
  const rows = problem.rows, cols = problem.cols, index = cols.index, end = cols.end(j);
  let best = NONE, shortest = cols.count + 1;
  for (let k = cols.start[j]; k < end; k++) {
    const i = index[k];
    if (rows.length[i] >= shortest || !rows.isFixed(i) || !isStable(problem, j, k)) continue;
    if (!mayEliminate(problem, j, i, cols.value[k])) continue;
    best = k;
    shortest = rows.length[i];
  }
  return best;
}

/** Whether entry k of column j is large enough for a pivot. */
export function isStable(problem: WorkingProblem, j: int, k: int): boolean {
  const rows = problem.rows, cols = problem.cols, reach = Math.abs(cols.value[k]) / PIVOT_SHARE;
  problem.work += cols.length[j];
  if (cols.largest(j) <= reach) return true;
  problem.work += rows.length[cols.index[k]];
  return rows.largest(cols.index[k]) <= reach;
}

/** Whether substituting column j by row r adds few entries beyond those that it removes. */
export function fillsLittle(problem: WorkingProblem, r: int, j: int): boolean {
  const rows = problem.rows, cols = problem.cols, products = ((rows.length[r] - 1) as real) * (cols.length[j] - 1);
  let allowed = MOST_FILL + rows.length[r] + cols.length[j] - 1;
  if (products <= allowed) return true;
  if (products > MOST_PRODUCTS) return false;
  for (let k = cols.start[j]; k < cols.end(j); k++) {
    if (cols.index[k] === r) continue;
    for (let p = rows.start[r]; p < rows.end(r); p++) {
      if (rows.index[p] !== j && problem.find(cols.index[k], rows.index[p]) === NONE && --allowed < 0) return false;
    }
  }
  return true;
}

/** Eliminates column j, taking no notice of its bounds, by the equation of its entry at position `pivotAt`. */
export function substitute(problem: WorkingProblem, j: int, pivotAt: int): void {
  const rows = problem.rows, cols = problem.cols, r = cols.index[pivotAt], pivot = cols.value[pivotAt];
  problem.removeEntry(r, cols.twinOf(pivotAt, rows));
  problem.priceOut(r, problem.cost[j] / pivot);
  problem.removeRow(r);
  problem.removeCol(j);
  for (let k = cols.start[j]; k < cols.end(j); k++) {
    const i = cols.index[k], multiple = cols.value[k] / pivot;
    if (problem.ledger !== null) problem.ledger!.rowMargins.add(i, problem.ledger!.rowMargins, r, multiple);
    problem.shiftRow(i, multiple * rows.lower[r]);
    for (let p = rows.start[r]; p < rows.end(r); p++) problem.addToEntry(i, rows.index[p], -multiple * rows.value[p]);
  }
  problem.journal.pushReal(pivot);
  problem.journal.pushInt(r);
  problem.journal.record(Step.Substitution, j);
}

export function undoSubstitution(archive: Archive, j: int, solution: WorkingSolution): void {
  const rows = archive.rows, cols = archive.cols, r = archive.journal.readInt(), pivot = archive.journal.readReal();
  const side = rows.lower[r];
  solution.cols.set(j, BasisStatus.Basic, (side - rows.dot(r, solution.cols.value)) / pivot, 0.0);
  solution.rows.set(r, BasisStatus.Lower, side, (archive.cost[j] - cols.dot(j, solution.rows.multiplier)) / pivot);
  cols.addTo(j, side / pivot, solution.rows.value);
}
