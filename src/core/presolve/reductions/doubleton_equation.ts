/**
 * An equation with two entries ties one column to the other. The one that stays inherits the bounds of the one that
 * goes, which is then free to be substituted.
 *
 * Undo: if the column that stayed rests on an inherited bound, the two swap places, and the equation's dual changes so
 * that the reduced cost moves from one to the other.
 * @module
 */
import type { int } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import { inherit, undoInherit } from "../inheritance.ts";
import { mayEliminate } from "../integers.ts";
import { Step } from "../journal.ts";
import { PIVOT_SHARE, substitute } from "./substitution.ts";

export function removeDoubletonEquation(draft: Draft, i: int): void {
  const rows = draft.rows, cols = draft.cols, first = rows.start[i], second = first + 1;
  let pivotAt = isBetterPivot(draft, first, second) ? first : second;
  if (!mayEliminate(draft, rows.index[pivotAt], i, rows.value[pivotAt])) {
    pivotAt = first + second - pivotAt;
    if (!mayEliminate(draft, rows.index[pivotAt], i, rows.value[pivotAt])) return;
  }
  const keptAt = first + second - pivotAt;
  const j = rows.index[pivotAt], kept = rows.index[keptAt], pivot = rows.value[pivotAt];
  // xⱼ = constant + ratio·kept
  const constant = rows.lower[i] / pivot, ratio = -rows.value[keptAt] / pivot;
  const size = Math.abs(constant) + rows.shifted[i] / Math.abs(pivot);
  const low = draft.denoised(cols.lower[j] - constant, size), high = draft.denoised(cols.upper[j] - constant, size);
  if (inherit(draft, cols, kept, ratio, low, high, size)) draft.announceBounds(kept);
  draft.journal.pushInt(j);
  draft.journal.record(Step.DoubletonEquation, i);
  substitute(draft, j, rows.twinOf(pivotAt, cols));
}

/** Of two entries of a row, prefers one that is far larger, and otherwise that of the shorter column. */
function isBetterPivot(draft: Draft, k: int, other: int): boolean {
  const rows = draft.rows, size = Math.abs(rows.value[k]), otherSize = Math.abs(rows.value[other]);
  const length = draft.cols.length[rows.index[k]], otherLength = draft.cols.length[rows.index[other]];
  const comparable = size >= PIVOT_SHARE * otherSize && otherSize >= PIVOT_SHARE * size;
  return comparable && length !== otherLength ? length < otherLength : size > otherSize;
}

export function undoDoubletonEquation(archive: Archive, i: int, answer: Answer): void {
  const rows = archive.rows, keptAt = rows.start[i], j = archive.journal.readInt();
  const moved = undoInherit(archive, answer.cols, rows.index[keptAt], archive.cols, answer.cols, j);
  answer.rows.multiplier[i] += moved / rows.value[keptAt];
}
