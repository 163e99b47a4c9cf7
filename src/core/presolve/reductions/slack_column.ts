/**
 * A column with one entry and no cost is a slack: it merges into its row, whose bounds widen by its range. In an
 * equation a cost is no obstacle, since a multiple of the equation cancels it.
 *
 * Undo: the row's activity is split between the two, and the multiple is added back to its dual.
 * @module
 */
import type { int } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Draft } from "../draft.ts";
import { Step } from "../journal.ts";
import { Mark } from "../lines.ts";
import { merge, undoMerge } from "../merger.ts";

export function removeSlackColumns(draft: Draft): void {
  const cols = draft.cols;
  for (let j = 0; j < cols.count; j++) {
    if (cols.length[j] !== 1 || cols.has(j, Mark.Removed) || cols.isFixed(j)) continue;
    if (draft.cost[j] === 0.0 || isCheapToPriceOut(draft, j)) removeSlackColumn(draft, j);
  }
  draft.work += cols.count;
}

function isCheapToPriceOut(draft: Draft, j: int): boolean {
  return draft.rows.isFixed(draft.cols.index[draft.cols.start[j]]);
}

function removeSlackColumn(draft: Draft, j: int): void {
  const rows = draft.rows, cols = draft.cols, i = cols.index[cols.start[j]], entry = cols.value[cols.start[j]];
  const price = draft.cost[j] / entry;
  draft.priceOut(i, price);
  merge(draft, rows, i, j, -entry);
  draft.journal.pushReal(price);
  draft.journal.record(Step.SlackColumn, j);
}

export function undoSlackColumn(draft: Draft, j: int, answer: Answer): void {
  const i = draft.cols.index[draft.cols.start[j]], price = draft.journal.readReal();
  undoMerge(draft, answer.rows, i, answer.cols, j);
  answer.rows.multiplier[i] += price;
}
