/**
 * A column whose reduced cost has the same sign for every feasible y is fixed at the bound that this sign selects.
 *
 * The signs that the rows' bounds allow their duals may be enough to tell. Beyond them, a column with no upper bound
 * demands aⱼᵀy ≤ cⱼ and one with no lower bound aⱼᵀy ≥ cⱼ, and these constraints bound y further.
 *
 * Undo: that of a fixed column.
 * @module
 */
import { anchor, Place } from "../../place.ts";
import type { int, real } from "../../sparse/arrays.ts";
import type { Draft } from "../draft.ts";
import { Mark } from "../linked_lines.ts";
import type { Propagation } from "../propagation.ts";
import { fixColumn } from "./fixed_column.ts";
import { removeUnlimitedColumn } from "./unlimited_column.ts";

/** Longer columns seldom give the best bound on a dual, and reading them would double the cost of the search. */
const LONGEST_WITNESS: int = 3;

export function removeEmptyColumn(draft: Draft, j: int): void {
  const cost = draft.cost[j];
  if (cost === 0.0) fixColumn(draft, j, anchor(draft.cols.lower[j], draft.cols.upper[j]));
  else fixColumn(draft, j, cost > 0.0 ? Place.Lower : Place.Upper);
}

/** Removes a column that can move in a direction (1 or −1) at no cost and with no row in its way. */
export function removeUnlockedColumn(draft: Draft, j: int, direction: real): void {
  if (draft.isUnlimited(j, direction) && draft.cost[j] === 0.0) removeUnlimitedColumn(draft, j, direction);
  else fixColumn(draft, j, direction > 0.0 ? Place.Upper : Place.Lower);
}

/** Fixes the columns that bounds on the duals show to be dominated. The propagation's constraints are the columns. */
export function fixDominatedColumns(draft: Draft, duals: Propagation): void {
  const rows = draft.rows, cols = draft.cols;
  duals.start();
  for (let i = 0; i < rows.count; i++) {
    duals.give(i, rows.upper[i] === Infinity ? 0.0 : -Infinity, rows.lower[i] === -Infinity ? 0.0 : Infinity);
  }
  // Singletons go first, as they need no bounds on other duals. A third round was not seen to find more.
  boundDuals(draft, duals, 1);
  duals.promote();
  boundDuals(draft, duals, LONGEST_WITNESS);
  for (let j = 0; j < cols.count && duals.hasTightened; j++) {
    if (!cols.has(j, Mark.Removed | Mark.Pinned)) fixIfDominated(draft, duals, j);
  }
  draft.work += draft.entries;
}

/** One round of propagation over the columns up to a length. */
function boundDuals(draft: Draft, duals: Propagation, longest: int): void {
  const cols = draft.cols;
  for (let j = 0; j < cols.count; j++) {
    if (cols.length[j] > longest || cols.has(j, Mark.Removed | Mark.Integer)) continue;
    if (cols.upper[j] === Infinity) duals.derive(j, 1.0, draft.cost[j]);
    if (cols.lower[j] === -Infinity) duals.derive(j, -1.0, draft.cost[j]);
    draft.work += cols.length[j];
  }
}

function fixIfDominated(draft: Draft, duals: Propagation, j: int): void {
  const cols = draft.cols;
  if (cols.lower[j] > -Infinity && duals.implies(j, 1.0, draft.cost[j])) fixColumn(draft, j, Place.Lower);
  else if (cols.upper[j] < Infinity && duals.implies(j, -1.0, draft.cost[j])) fixColumn(draft, j, Place.Upper);
  else return;
  duals.retract(j);
}
