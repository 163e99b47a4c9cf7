/**
 * A column whose bounds are implied is as good as free. An equation r gives xⱼ = (bᵣ − Σ aᵣₖxₖ)/aᵣⱼ, which replaces it
 * in the objective and the other rows: one step of Gaussian elimination, done once instead of in every factorization.
 *
 * Undo: xⱼ is basic and comes from the equation, whose dual makes dⱼ zero.
 * @module
 */
import { Place } from "../../place.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { Answer } from "../answer.ts";
import type { Archive } from "../archive.ts";
import type { Draft } from "../draft.ts";
import { mayEliminate } from "../integers.ts";
import { Step } from "../journal.ts";

/** A pivot must reach this share of the largest entry in its column or in its row. */
export const PIVOT_SHARE: real = 0.01;
/** A row and a column less are worth this many entries more. Anything from 0 to 30 does about as well. */
const MOST_FILL: int = 10;
/** Overlaps between rows are not even looked for if this many entries could appear. */
const MOST_PRODUCTS: real = 1000.0;

/** The position in column j of its best pivot, the stable one in the shortest equation, or `NONE`. */
export function choosePivot(draft: Draft, j: int): int {
  const rows = draft.rows, cols = draft.cols, index = cols.index, end = cols.end(j);
  let best = NONE, shortest = cols.count + 1;
  for (let k = cols.start[j]; k < end; k++) {
    const i = index[k];
    if (rows.length[i] >= shortest || !rows.isFixed(i) || !isStable(draft, j, k)) continue;
    if (!mayEliminate(draft, j, i, cols.value[k])) continue;
    best = k;
    shortest = rows.length[i];
  }
  return best;
}

/** Whether entry k of column j is large enough for a pivot. */
export function isStable(draft: Draft, j: int, k: int): boolean {
  const rows = draft.rows, cols = draft.cols, reach = Math.abs(cols.value[k]) / PIVOT_SHARE;
  draft.work += cols.length[j];
  if (cols.largest(j) <= reach) return true;
  draft.work += rows.length[cols.index[k]];
  return rows.largest(cols.index[k]) <= reach;
}

/** Whether substituting column j by row r adds few entries beyond those that it removes. */
export function fillsLittle(draft: Draft, r: int, j: int): boolean {
  const rows = draft.rows, cols = draft.cols, products = ((rows.length[r] - 1) as real) * (cols.length[j] - 1);
  let allowed = MOST_FILL + rows.length[r] + cols.length[j] - 1;
  if (products <= allowed) return true;
  if (products > MOST_PRODUCTS) return false;
  for (let k = cols.start[j]; k < cols.end(j); k++) {
    if (cols.index[k] === r) continue;
    for (let p = rows.start[r]; p < rows.end(r); p++) {
      if (rows.index[p] !== j && draft.find(cols.index[k], rows.index[p]) === NONE && --allowed < 0) return false;
    }
  }
  return true;
}

/** Eliminates column j, taking no notice of its bounds, by the equation of its entry at position `pivotAt`. */
export function substitute(draft: Draft, j: int, pivotAt: int): void {
  const rows = draft.rows, cols = draft.cols, r = cols.index[pivotAt], pivot = cols.value[pivotAt];
  draft.removeEntry(r, cols.twinOf(pivotAt, rows));
  draft.priceOut(r, draft.cost[j] / pivot);
  draft.removeRow(r);
  draft.removeCol(j);
  for (let k = cols.start[j]; k < cols.end(j); k++) {
    const i = cols.index[k], multiple = cols.value[k] / pivot;
    draft.shiftRow(i, multiple * rows.lower[r]);
    for (let p = rows.start[r]; p < rows.end(r); p++) draft.addToEntry(i, rows.index[p], -multiple * rows.value[p]);
  }
  draft.journal.pushReal(pivot);
  draft.journal.pushInt(r);
  draft.journal.record(Step.Substitution, j);
}

export function undoSubstitution(archive: Archive, j: int, answer: Answer): void {
  const rows = archive.rows, cols = archive.cols, r = archive.journal.readInt(), pivot = archive.journal.readReal();
  const side = rows.lower[r];
  answer.cols.set(j, Place.Basic, (side - rows.dot(r, answer.cols.value)) / pivot, 0.0);
  answer.rows.set(r, Place.Lower, side, (archive.cost[j] - cols.dot(j, answer.rows.multiplier)) / pivot);
  cols.addTo(j, side / pivot, answer.rows.value);
}
