/**
 * Extracts the reduced problem from the working problem, and carries a solution of it back to the original.
 * @module
 */
import type { Integrality } from "../integrality.ts";
import { Lp, type Solution } from "../lp.ts";
import { Arena } from "../sparse/arena.ts";
import { type int, type Ints, ints } from "../sparse/arrays.ts";
import { type Variables, WorkingSolution } from "./working_solution.ts";
import type { Archive } from "./archive.ts";
import type { WorkingProblem } from "./working_problem.ts";
import { Step } from "./journal.ts";
import { Mark } from "./linked_lines.ts";
import { undoDoubletonEquation } from "./reductions/doubleton_equation.ts";
import { undoFixColumn } from "./reductions/fixed_column.ts";
import { undoForcingRow } from "./reductions/forcing_row.ts";
import { undoImpliedEquation } from "./reductions/implied_equation.ts";
import { undoParallelColumn } from "./reductions/parallel_columns.ts";
import { undoParallelRow } from "./reductions/parallel_rows.ts";
import { undoDropRow } from "./reductions/redundant_row.ts";
import { undoSingletonRow } from "./reductions/singleton_row.ts";
import { undoSlackColumn } from "./reductions/slack_column.ts";
import { undoSubstitution } from "./reductions/substitution.ts";
import { undoUnlimitedColumn } from "./reductions/unlimited_column.ts";

/** The rows and columns that remain, in their old order. */
export function remainingLp(problem: WorkingProblem): Lp {
  const rows = problem.rows, cols = problem.cols, lp = new Lp(rows.remaining, cols.remaining, problem.entries);
  const newRow = ints(rows.count);
  for (let i = 0, row = 0; i < rows.count; i++) {
    if (rows.has(i, Mark.Removed)) continue;
    lp.rowLower[row] = rows.lower[i];
    lp.rowUpper[row] = rows.upper[i];
    newRow[i] = row++;
  }
  const index = cols.index, value = cols.value, newIndex = lp.matrix.index, newValue = lp.matrix.value;
  for (let j = 0, col = 0, slot = 0; j < cols.count; j++) {
    if (cols.has(j, Mark.Removed)) continue;
    for (let k = cols.start[j], end = cols.end(j); k < end; k++, slot++) {
      newIndex[slot] = newRow[index[k]];
      newValue[slot] = value[k];
    }
    lp.cost[col] = problem.cost[j];
    lp.colLower[col] = cols.lower[j];
    lp.colUpper[col] = cols.upper[j];
    lp.matrix.start[++col] = slot;
  }
  return lp;
}

/** The part of `whole`, which is in the original numbers, for the rows and columns that remain. */
export function remainingIntegrality(problem: WorkingProblem, whole: Integrality): Integrality {
  const rows = problem.rows, cols = problem.cols, integrality = whole.blank(rows.remaining, cols.remaining);
  for (let j = 0, col = 0; j < cols.count; j++) {
    if (!cols.has(j, Mark.Removed)) integrality.copyColumn(col++, whole, j);
  }
  for (let i = 0, row = 0; i < rows.count; i++) {
    if (!rows.has(i, Mark.Removed)) integrality.rowMargins.copy(row++, whole.rowMargins, i);
  }
  return integrality;
}

/** Turns a basic solution of `remainingLp(problem)` into one of the problem as it began. */
export function restoreSolution(archive: Archive, remaining: Solution, out: Solution): void {
  // A search restores points while a sub-MIP is paused, and garbage above the sub-MIP would keep that from being freed.
  const scratch = Arena.temporary();
  const journal = archive.journal, from = new WorkingSolution(remaining), solution = new WorkingSolution(out);
  spread(archive.remainingRows, from.rows, solution.rows);
  spread(archive.remainingCols, from.cols, solution.cols);
  journal.startReading();
  while (journal.hasUnread) {
    const step: Step = journal.readInt();
    undo(archive, step, journal.readInt(), solution);
  }
  scratch.free();
}

function spread(remaining: Ints, from: Variables, to: Variables): void {
  for (let t = 0; t < remaining.length; t++) to.set(remaining[t], from.status[t], from.value[t], from.multiplier[t]);
}

function undo(archive: Archive, step: Step, line: int, solution: WorkingSolution): void {
  if (step === Step.DropRow) undoDropRow(archive, line, solution);
  else if (step === Step.FixColumn) undoFixColumn(archive, line, solution);
  else if (step === Step.SingletonRow) undoSingletonRow(archive, line, solution);
  else if (step === Step.ForcingRow) undoForcingRow(archive, line, solution);
  else if (step === Step.UnlimitedColumn) undoUnlimitedColumn(archive, line, solution);
  else if (step === Step.ImpliedEquation) undoImpliedEquation(archive, line, solution);
  else if (step === Step.Substitution) undoSubstitution(archive, line, solution);
  else if (step === Step.DoubletonEquation) undoDoubletonEquation(archive, line, solution);
  else if (step === Step.SlackColumn) undoSlackColumn(archive, line, solution);
  else if (step === Step.ParallelRow) undoParallelRow(archive, line, solution);
  else undoParallelColumn(archive, line, solution);
}
