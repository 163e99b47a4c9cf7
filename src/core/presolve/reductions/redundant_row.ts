/**
 * A row that can never be violated is dropped: an empty or free one, one that the columns' bounds imply, or one that
 * follows from bounds which other rows imply. A ranged row may lose one side, which then no longer locks its columns.
 *
 * Undo: the row is basic, with a dual of zero.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type int, maxReal } from "../../sparse/arrays.ts";
import type { Activities } from "../activities.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { Step } from "../journal.ts";
import { type LinkedLines, Mark } from "../linked_lines.ts";
import type { Propagation } from "../propagation.ts";

export function dropRow(problem: WorkingProblem, i: int): void {
  problem.removeRow(i);
  problem.journal.record(Step.DropRow, i);
}

export function undoDropRow(archive: Archive, i: int, solution: WorkingSolution): void {
  solution.rows.set(i, BasisStatus.Basic, archive.rows.dot(i, solution.cols.value), 0.0);
}

export function dropEmptyRow(problem: WorkingProblem, i: int): void {
  const rows = problem.rows;
  problem.forgive(rows, i, maxReal(rows.lower[i], -rows.upper[i]), rows.shifted[i]);
  dropRow(problem, i);
}

/** None may be left in the end: it could come back nonbasic at zero, which is no vertex once its terms have shifted. */
export function dropFreeRows(problem: WorkingProblem): void {
  const rows = problem.rows;
  for (let i = 0; i < rows.count; i++) {
    if (rows.lower[i] === -Infinity && rows.upper[i] === Infinity && !rows.has(i, Mark.Removed)) dropRow(problem, i);
  }
}

/**
 * Drops row i if its activity, which has been measured, stays within its bounds, and else any side that it keeps to.
 */
export function dropIfRedundant(problem: WorkingProblem, activities: Activities, i: int): boolean {
  const rows = problem.rows, lower = rows.lower[i], upper = rows.upper[i];
  const keepsLower = activities.least.total(i) >= lower - problem.noise * Math.abs(lower);
  const keepsUpper = activities.greatest.total(i) <= upper + problem.noise * Math.abs(upper);
  if (keepsLower && keepsUpper) {
    dropRow(problem, i);
    return true;
  }
  if ((keepsLower || keepsUpper) && lower < upper && upper - lower < Infinity) {
    if (keepsLower) rows.lower[i] = -Infinity;
    else rows.upper[i] = Infinity;
    rows.revisitCrossing(i, problem.cols);
  }
  return false;
}

function hasInequality(rows: LinkedLines): boolean {
  for (let i = 0; i < rows.count; i++) if (!rows.isFixed(i) && !rows.has(i, Mark.Removed)) return true;
  return false;
}

/** Drops the inequalities that hold once each column has the best bounds that another row gives it. */
export function dropImpliedRows(problem: WorkingProblem, propagation: Propagation): void {
  const rows = problem.rows, cols = problem.cols;
  if (!hasInequality(rows)) return;
  propagation.start();
  for (let j = 0; j < cols.count; j++) propagation.give(j, cols.lower[j], cols.upper[j]);
  for (let i = 0; i < rows.count; i++) {
    if (rows.has(i, Mark.Removed)) continue;
    propagation.derive(i, 1.0, rows.upper[i]);
    propagation.derive(i, -1.0, rows.lower[i]);
  }
  for (let i = 0; i < rows.count && propagation.hasTightened; i++) {
    if (rows.has(i, Mark.Removed) || rows.isFixed(i)) continue;
    if (!propagation.implies(i, 1.0, rows.upper[i]) || !propagation.implies(i, -1.0, rows.lower[i])) continue;
    propagation.retract(i);
    dropRow(problem, i);
  }
  problem.work += 3.0 * problem.entries;
}
