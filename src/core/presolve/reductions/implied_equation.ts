/**
 * If a column can move one way at no cost and only one row ever stops it, then some optimum has that row at its bound.
 * In the dual, the column's constraint already gives the row's dual its sign. As an equation the row can be a pivot.
 *
 * Undo: a nonbasic row is at the side that was chosen.
 * @module
 */
import { Place } from "../../place.ts";
import type { int, real } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import { Step } from "../journal.ts";

/** Makes an equation of the row of the columns' entry `lock`, which alone stops its column going in `direction`. */
export function makeEquation(draft: Draft, lock: int, direction: real): void {
  const rows = draft.rows, i = draft.cols.index[lock];
  const side = draft.cols.value[lock] * direction > 0.0 ? Place.Upper : Place.Lower;
  if (side === Place.Upper) rows.lower[i] = rows.upper[i];
  else rows.upper[i] = rows.lower[i];
  rows.touch(i);
  rows.revisitCrossing(i, draft.cols);
  draft.journal.pushInt(side);
  draft.journal.record(Step.ImpliedEquation, i);
}

export function undoImpliedEquation(archive: Archive, i: int, answer: Answer): void {
  const side: Place = archive.journal.readInt();
  if (answer.rows.place[i] !== Place.Basic) answer.rows.setPlace(i, side);
}
