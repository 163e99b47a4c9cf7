/**
 * Of two rows that are multiples of each other, one inherits the bounds of both and the other goes.
 *
 * Undo: the dual belongs to the row that the active bound came from, and the other row is basic.
 * @module
 */
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import { inherit, undoInherit } from "../inheritance.ts";
import { Step } from "../journal.ts";
import { Mark } from "../linked_lines.ts";
import type { ParallelFinder } from "../parallel_finder.ts";
import { dropRow } from "./redundant_row.ts";

export function removeParallelRows(draft: Draft, finder: ParallelFinder): void {
  const rows = draft.rows;
  finder.start();
  for (let i = 0; i < rows.count; i++) {
    if (rows.has(i, Mark.Removed) || rows.length[i] === 0) continue;
    finder.lookUp(i);
    const kept = finder.nextMatch(i);
    if (kept === NONE) finder.add(i);
    else removeParallelRow(draft, i, kept, finder.ratio);
  }
  draft.work += draft.entries;
}

/** Removes row i, which is `ratio` times the kept one. */
function removeParallelRow(draft: Draft, i: int, kept: int, ratio: real): void {
  const rows = draft.rows, size = rows.shifted[i] + Math.abs(ratio) * rows.shifted[kept];
  if (inherit(draft, rows, kept, ratio, rows.lower[i], rows.upper[i], size)) {
    rows.shifted[kept] = size / Math.abs(ratio);
    rows.touch(kept);
  }
  draft.journal.pushInt(kept);
  draft.journal.record(Step.ParallelRow, i);
  dropRow(draft, i);
}

export function undoParallelRow(archive: Archive, i: int, answer: Answer): void {
  undoInherit(archive, answer.rows, archive.journal.readInt(), archive.rows, answer.rows, i);
}
