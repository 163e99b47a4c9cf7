/**
 * Two columns with aⱼ = ratio·aₖ act on the rows only through xₖ + ratio·xⱼ. If their costs have that ratio too, they
 * merge. If not, trading one for the other pays until a bound stops it, and where one has no such bound the other is
 * fixed at its own.
 *
 * Undo: the merged value is split, with at most one of the two basic.
 * @module
 */
import { anchor, Place, valueAt } from "../../place.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import { greatestTerm, leastTerm } from "../bounds.ts";
import type { Draft } from "../draft.ts";
import { canAbsorb } from "../integers.ts";
import { Step } from "../journal.ts";
import { Mark } from "../linked_lines.ts";
import { merge, undoMerge } from "../merger.ts";
import type { ParallelFinder } from "../parallel_finder.ts";
import { fixColumn } from "./fixed_column.ts";

export function removeParallelColumns(draft: Draft, finder: ParallelFinder): void {
  const cols = draft.cols;
  finder.start();
  markPackingRows(draft);
  for (let j = 0; j < cols.count; j++) {
    if (cols.has(j, Mark.Removed) || cols.length[j] === 0) continue;
    finder.lookUp(j);
    for (let other = finder.nextMatch(j); other !== NONE; other = finder.nextMatch(j)) {
      if (!cols.has(other, Mark.Removed)) reducePair(draft, j, other, finder.ratio);
      if (cols.has(j, Mark.Removed)) break;
    }
    if (!cols.has(j, Mark.Removed)) finder.add(j);
  }
  draft.work += draft.entries;
}

/** Removes one of two columns if it can, where column j is `ratio` times the other. */
function reducePair(draft: Draft, j: int, other: int, ratio: real): void {
  const saving = draft.denoised(ratio * draft.cost[other] - draft.cost[j], Math.abs(draft.cost[j]));
  const otherAbsorbs = canAbsorb(draft, other, j, ratio), absorbs = canAbsorb(draft, j, other, 1.0 / ratio);
  if (saving === 0.0) {
    if (absorbs && otherAbsorbs && canMerge(draft, j, other, ratio)) mergeColumns(draft, j, other, ratio);
    return;
  }
  const direction = saving > 0.0 ? 1.0 : -1.0, otherDirection = -direction * ratio;
  if (otherAbsorbs && releases(draft, other, otherDirection)) {
    fixColumn(draft, j, direction > 0.0 ? Place.Upper : Place.Lower);
  } else if (absorbs && releases(draft, j, direction)) {
    fixColumn(draft, other, otherDirection > 0.0 ? Place.Upper : Place.Lower);
  }
}

/**
 * Whether column j has no bound in a direction, after dropping an upper bound that a packing row implies, as in set
 * partitioning. That evidence rests on lower bounds alone, so nothing done in this search can spoil it.
 */
function releases(draft: Draft, j: int, direction: real): boolean {
  if (draft.isUnlimited(j, direction)) return true;
  if (direction < 0.0) return false;
  const rows = draft.rows, cols = draft.cols;
  for (let k = cols.start[j], end = cols.end(j); k < end; k++) {
    const i = cols.index[k];
    if (!rows.has(i, Mark.Packing) || rows.upper[i] > cols.value[k] * cols.upper[j]) continue;
    cols.upper[j] = Infinity;
    draft.announceBounds(j);
    return true;
  }
  return false;
}

function markPackingRows(draft: Draft): void {
  const rows = draft.rows, index = rows.index, value = rows.value, lower = draft.cols.lower;
  for (let i = 0; i < rows.count; i++) {
    rows.unmark(i, Mark.Packing);
    if (rows.upper[i] === Infinity || rows.has(i, Mark.Removed)) continue;
    let k = rows.start[i];
    const end = rows.end(i);
    while (k < end && value[k] > 0.0 && lower[index[k]] >= 0.0) k++;
    if (k === end) rows.mark(i, Mark.Packing);
  }
}

/** A sum without bounds may come back nonbasic at zero, which must then be a value that both reach when nonbasic. */
function canMerge(draft: Draft, j: int, other: int, ratio: real): boolean {
  const lower = draft.cols.lower, upper = draft.cols.upper;
  if (lower[other] + leastTerm(ratio, lower[j], upper[j]) > -Infinity) return true;
  if (upper[other] + greatestTerm(ratio, lower[j], upper[j]) < Infinity) return true;
  return valueAt(anchor(lower[other], upper[other]), lower[other], upper[other]) ===
    -ratio * valueAt(anchor(lower[j], upper[j]), lower[j], upper[j]);
}

function mergeColumns(draft: Draft, j: int, host: int, ratio: real): void {
  merge(draft, draft.cols, host, j, ratio);
  draft.announceBounds(host);
  draft.journal.pushInt(host);
  draft.journal.record(Step.ParallelColumn, j);
}

export function undoParallelColumn(archive: Archive, j: int, answer: Answer): void {
  undoMerge(archive, answer.cols, archive.journal.readInt(), answer.cols, j);
}
