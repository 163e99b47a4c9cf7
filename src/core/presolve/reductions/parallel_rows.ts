/**
 * Of two rows that are multiples of each other, one inherits the bounds of both and the other goes.
 *
 * Undo: the dual belongs to the row that the active bound came from, and the other row is basic.
 * @module
 */
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { inherit, undoInherit } from "../inheritance.ts";
import { Step } from "../journal.ts";
import { Mark } from "../linked_lines.ts";
import type { ParallelFinder } from "../parallel_finder.ts";
import { dropRow } from "./redundant_row.ts";

export function removeParallelRows(problem: WorkingProblem, finder: ParallelFinder): void {
  const rows = problem.rows;
  finder.start();
  for (let i = 0; i < rows.count; i++) {
    if (rows.has(i, Mark.Removed) || rows.length[i] === 0) continue;
    finder.lookUp(i);
    const kept = finder.nextMatch(i);
    if (kept === NONE) finder.add(i);
    else removeParallelRow(problem, i, kept, finder.ratio);
  }
  problem.work += problem.entries;
}

/** Removes row i, which is `ratio` times the kept one. */
function removeParallelRow(problem: WorkingProblem, i: int, kept: int, ratio: real): void {
  const rows = problem.rows, size = rows.shifted[i] + Math.abs(ratio) * rows.shifted[kept];
  const error = problem.errorOf(rows, i), allowance = problem.allowanceOf(rows, i);
  if (inherit(problem, rows, kept, ratio, rows.lower[i], rows.upper[i], size, error, allowance)) {
    rows.shifted[kept] = size / Math.abs(ratio);
    rows.touch(kept);
  }
  problem.journal.pushInt(kept);
  problem.journal.record(Step.ParallelRow, i);
  dropRow(problem, i);
}

export function undoParallelRow(archive: Archive, i: int, solution: WorkingSolution): void {
  undoInherit(archive, solution.rows, archive.journal.readInt(), archive.rows, solution.rows, i);
}
