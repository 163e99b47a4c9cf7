/**
 * A column whose value is known moves into the bounds of its rows and the objective's constant.
 *
 * Undo: the column is nonbasic, with dⱼ = cⱼ − aⱼᵀy.
 * @module
 */
import { type Place, valueAt } from "../../place.ts";
import type { int } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import { Step } from "../journal.ts";

/** Fixes column j at a place. To be pushed to a missing bound means that the dual is infeasible. */
export function fixColumn(draft: Draft, j: int, place: Place): void {
  const cols = draft.cols, x = valueAt(place, cols.lower[j], cols.upper[j]);
  if (Math.abs(x) === Infinity) draft.hasNoOptimum = true;
  else if (x !== 0.0) {
    for (let k = cols.start[j], end = cols.end(j); k < end; k++) draft.shiftRow(cols.index[k], cols.value[k] * x);
    draft.offset += draft.cost[j] * x;
  }
  draft.removeCol(j);
  draft.journal.pushInt(place);
  draft.journal.record(Step.FixColumn, j);
}

export function undoFixColumn(archive: Archive, j: int, answer: Answer): void {
  const cols = archive.cols, place: Place = archive.journal.readInt(), x = valueAt(place, cols.lower[j], cols.upper[j]);
  answer.cols.set(j, place, x, archive.cost[j] - cols.dot(j, answer.rows.multiplier));
  if (x !== 0.0) cols.addTo(j, x, answer.rows.value);
}
