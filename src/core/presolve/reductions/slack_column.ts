/**
 * A column with one entry and no cost is a slack: it merges into its row, whose bounds widen by its range. In an
 * equation it may have a cost too, if a multiple of the equation cancels that without harm to the other costs.
 *
 * Undo: the row's activity is split between the two, and the multiple is added back to its dual.
 * @module
 */
import { type int, oneIf, type real } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import { mayEliminate } from "../integers.ts";
import { Step } from "../journal.ts";
import { type LinkedLines, Mark } from "../linked_lines.ts";
import { merge, undoMerge } from "../merger.ts";

/** A cost that changes by this many times itself keeps twelve of its digits. */
const MOST_COST_CHANGE: real = 1e4;

export function removeSlackColumns(draft: Draft): void {
  const cols = draft.cols;
  for (let j = 0; j < cols.count; j++) {
    if (cols.length[j] !== 1 || cols.has(j, Mark.Removed) || cols.isFixed(j)) continue;
    if (!mayEliminate(draft, j, cols.index[cols.start[j]], cols.value[cols.start[j]])) continue;
    if (draft.cost[j] === 0.0 || isCheapToPriceOut(draft, j)) removeSlackColumn(draft, j);
  }
  draft.work += cols.count;
}

/** A row is tried only once, so that one with many singletons is not read for each of them. */
function isCheapToPriceOut(draft: Draft, j: int): boolean {
  const rows = draft.rows, cols = draft.cols, i = cols.index[cols.start[j]];
  if (!rows.isFixed(i) || rows.has(i, Mark.Tried)) return false;
  rows.mark(i, Mark.Tried);
  draft.work += rows.length[i];
  const price = draft.cost[j] / cols.value[cols.start[j]];
  for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
    if (rows.index[k] !== j && spoilsCost(draft, rows.index[k], price * rows.value[k])) return false;
  }
  return true;
}

/**
 * Whether taking `change` from cⱼ would drown it, or turn it towards a missing bound and so call for a dual phase 1.
 */
function spoilsCost(draft: Draft, j: int, change: real): boolean {
  const before = draft.cost[j], after = before - change;
  if (before !== 0.0 && Math.abs(change) > MOST_COST_CHANGE * Math.abs(before)) return true;
  return after !== 0.0 && after * before <= 0.0 && draft.isUnlimited(j, -after);
}

function finiteSides(rows: LinkedLines, i: int): int {
  return oneIf(rows.lower[i] > -Infinity) + oneIf(rows.upper[i] < Infinity);
}

function removeSlackColumn(draft: Draft, j: int): void {
  const rows = draft.rows, cols = draft.cols, i = cols.index[cols.start[j]], entry = cols.value[cols.start[j]];
  const price = draft.cost[j] / entry;
  draft.priceOut(i, price);
  const sides = finiteSides(rows, i);
  merge(draft, rows, i, j, -entry);
  if (finiteSides(rows, i) < sides) rows.revisitCrossing(i, cols);
  draft.journal.pushReal(price);
  draft.journal.record(Step.SlackColumn, j);
}

export function undoSlackColumn(archive: Archive, j: int, answer: Answer): void {
  const i = archive.cols.index[archive.cols.start[j]], price = archive.journal.readReal();
  undoMerge(archive, answer.rows, i, answer.cols, j);
  answer.rows.multiplier[i] += price;
}
