/**
 * A row whose least activity is its upper bound, or whose greatest is its lower, forces every column to a bound.
 *
 * Undo: the row gets the smallest dual that gives every reduced cost its right sign, and the column that decides this
 * takes the row's place in the basis. If a dual of zero will do, the row stays basic.
 * @module
 */
import { Place, scaledPlace } from "../../place.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { Activities } from "../activities.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import type { Extremes } from "../extremes.ts";
import { Step } from "../journal.ts";
import { fixColumn } from "./fixed_column.ts";
import { dropRow } from "./redundant_row.ts";

/** Removes row i, which has been measured, and its columns if it forces them. Notices if it cannot be met at all. */
export function removeIfForcing(draft: Draft, activities: Activities, i: int): boolean {
  const rows = draft.rows, least = activities.least, greatest = activities.greatest;
  if (leavesNoRoom(draft, i, rows.upper[i] - least.total(i), least)) force(draft, i, Place.Upper);
  else if (leavesNoRoom(draft, i, greatest.total(i) - rows.lower[i], greatest)) force(draft, i, Place.Lower);
  else return false;
  return true;
}

function leavesNoRoom(draft: Draft, i: int, room: real, extremes: Extremes): boolean {
  if (room === Infinity || room > draft.noise * extremes.size(i)) return false;
  if (-room > draft.tolerance * (extremes.size(i) + draft.rows.shifted[i])) draft.hasNoOptimum = true;
  return true;
}

function force(draft: Draft, i: int, side: Place): void {
  const rows = draft.rows;
  draft.journal.pushInt(side);
  draft.journal.record(Step.ForcingRow, i);
  dropRow(draft, i);
  for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
    fixColumn(draft, rows.index[k], scaledPlace(side, -rows.value[k]));
  }
}

export function undoForcingRow(archive: Archive, i: int, answer: Answer): void {
  const rows = archive.rows, side: Place = archive.journal.readInt(), reducedCosts = answer.cols.multiplier;
  let dual = 0.0, deciding = NONE;
  for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
    const needed = reducedCosts[rows.index[k]] / rows.value[k];
    if (side === Place.Lower ? needed > dual : needed < dual) {
      dual = needed;
      deciding = rows.index[k];
    }
  }
  if (deciding === NONE) return;
  rows.addTo(i, -dual, reducedCosts);
  answer.rows.set(i, side, answer.rows.value[i], dual);
  answer.cols.makeBasic(deciding);
}
