/**
 * A row with one entry is a bound on its column.
 *
 * Undo: the row is basic, unless the column rests on a bound that came from it.
 * @module
 */
import type { int } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import { inherit, undoInherit } from "../inheritance.ts";
import { Step } from "../journal.ts";
import { dropRow } from "./redundant_row.ts";

export function removeSingletonRow(draft: Draft, i: int): void {
  const rows = draft.rows, j = rows.index[rows.start[i]], entry = rows.value[rows.start[i]];
  if (inherit(draft, draft.cols, j, entry, rows.lower[i], rows.upper[i], rows.shifted[i])) draft.announceBounds(j);
  draft.journal.record(Step.SingletonRow, i);
  dropRow(draft, i);
}

export function undoSingletonRow(archive: Archive, i: int, answer: Answer): void {
  const rows = archive.rows;
  undoInherit(archive, answer.cols, rows.index[rows.start[i]], rows, answer.rows, i);
}
