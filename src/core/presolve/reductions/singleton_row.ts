/**
 * A row with one entry is a bound on its column.
 *
 * Undo: the row is basic, unless the column rests on a bound that came from it.
 * @module
 */
import type { int } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { inherit, undoInherit } from "../inheritance.ts";
import { Step } from "../journal.ts";
import { dropRow } from "./redundant_row.ts";

export function removeSingletonRow(problem: WorkingProblem, i: int): void {
  const rows = problem.rows, j = rows.index[rows.start[i]], entry = rows.value[rows.start[i]];
  const error = problem.errorOf(rows, i), allowance = problem.allowanceOf(rows, i);
  if (inherit(problem, problem.cols, j, entry, rows.lower[i], rows.upper[i], rows.shifted[i], error, allowance)) {
    problem.announceBounds(j);
  }
  problem.journal.record(Step.SingletonRow, i);
  dropRow(problem, i);
}

export function undoSingletonRow(archive: Archive, i: int, solution: WorkingSolution): void {
  const rows = archive.rows;
  undoInherit(archive, solution.cols, rows.index[rows.start[i]], rows, solution.rows, i);
}
