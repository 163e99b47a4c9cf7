/**
 * The two ends of the draft: the smaller problem that is left of it, and the way from that problem's solution back.
 * @module
 */
import { Integrality } from "../integrality.ts";
import { Lp, type Solution } from "../lp.ts";
import { type int, type Ints, ints } from "../sparse/arrays.ts";
import { Answer, type Variables } from "./answer.ts";
import type { Archive } from "./archive.ts";
import type { Draft } from "./draft.ts";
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
export function remainingLp(draft: Draft): Lp {
  const rows = draft.rows, cols = draft.cols, lp = new Lp(rows.remaining, cols.remaining, draft.entries);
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
    lp.cost[col] = draft.cost[j];
    lp.colLower[col] = cols.lower[j];
    lp.colUpper[col] = cols.upper[j];
    lp.matrix.start[++col] = slot;
  }
  return lp;
}

/** The integrality of the columns that remain. */
export function remainingIntegrality(draft: Draft, original: Integrality): Integrality {
  const cols = draft.cols, integrality = new Integrality(cols.remaining);
  for (let j = 0, col = 0; j < cols.count; j++) {
    if (!cols.has(j, Mark.Removed)) integrality.copyColumn(original, j, col++);
  }
  return integrality;
}

/** Turns a basic solution of `remainingLp(draft)` into one of the problem that the draft began as. */
export function restoreSolution(archive: Archive, remaining: Solution, out: Solution): void {
  const journal = archive.journal, from = new Answer(remaining), answer = new Answer(out);
  spread(archive.remainingRows, from.rows, answer.rows);
  spread(archive.remainingCols, from.cols, answer.cols);
  journal.startReading();
  while (journal.hasUnread) {
    const step: Step = journal.readInt();
    undo(archive, step, journal.readInt(), answer);
  }
}

function spread(remaining: Ints, from: Variables, to: Variables): void {
  for (let t = 0; t < remaining.length; t++) to.set(remaining[t], from.place[t], from.value[t], from.multiplier[t]);
}

function undo(archive: Archive, step: Step, line: int, answer: Answer): void {
  if (step === Step.DropRow) undoDropRow(archive, line, answer);
  else if (step === Step.FixColumn) undoFixColumn(archive, line, answer);
  else if (step === Step.SingletonRow) undoSingletonRow(archive, line, answer);
  else if (step === Step.ForcingRow) undoForcingRow(archive, line, answer);
  else if (step === Step.UnlimitedColumn) undoUnlimitedColumn(archive, line, answer);
  else if (step === Step.ImpliedEquation) undoImpliedEquation(archive, line, answer);
  else if (step === Step.Substitution) undoSubstitution(archive, line, answer);
  else if (step === Step.DoubletonEquation) undoDoubletonEquation(archive, line, answer);
  else if (step === Step.SlackColumn) undoSlackColumn(archive, line, answer);
  else if (step === Step.ParallelRow) undoParallelRow(archive, line, answer);
  else undoParallelColumn(archive, line, answer);
}
