/**
 * A row whose least activity is its upper bound, or whose greatest is its lower, forces every column to a bound.
 *
 * Undo: the row gets the smallest dual that gives every reduced cost its right sign, and the column that decides this
 * takes the row's place in the basis. If a dual of zero will do, the row stays basic.
 * @module
 */
import { BasisStatus, scaledStatus } from "../../basis_status.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { Activities } from "../activities.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import type { Extremes } from "../extremes.ts";
import { Step } from "../journal.ts";
import { fixColumn } from "./fixed_column.ts";
import { dropRow } from "./redundant_row.ts";

/** Removes row i, which has been measured, and its columns if it forces them. Notices if it cannot be met at all. */
export function removeIfForcing(problem: WorkingProblem, activities: Activities, i: int): boolean {
  const rows = problem.rows, least = activities.least, greatest = activities.greatest;
  if (leavesNoRoom(problem, i, rows.upper[i] - least.total(i), least)) force(problem, i, BasisStatus.Upper);
  else if (leavesNoRoom(problem, i, greatest.total(i) - rows.lower[i], greatest)) force(problem, i, BasisStatus.Lower);
  else return false;
  return true;
}

function leavesNoRoom(problem: WorkingProblem, i: int, room: real, extremes: Extremes): boolean {
  if (room === Infinity || room > problem.noise * extremes.size(i)) return false;
  if (problem.ledger !== null) return problem.ledger!.force(i, room, extremes.size(i));
  if (-room > problem.tolerance * (extremes.size(i) + problem.rows.shifted[i])) problem.hasNoOptimum = true;
  return true;
}

function force(problem: WorkingProblem, i: int, side: BasisStatus): void {
  const rows = problem.rows;
  problem.journal.pushInt(side);
  problem.journal.record(Step.ForcingRow, i);
  dropRow(problem, i);
  for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
    fixColumn(problem, rows.index[k], scaledStatus(side, -rows.value[k]));
  }
}

export function undoForcingRow(archive: Archive, i: int, solution: WorkingSolution): void {
  const rows = archive.rows, side: BasisStatus = archive.journal.readInt(), reducedCosts = solution.cols.multiplier;
  let dual = 0.0, deciding = NONE;
  for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
    const needed = reducedCosts[rows.index[k]] / rows.value[k];
    if (side === BasisStatus.Lower ? needed > dual : needed < dual) {
      dual = needed;
      deciding = rows.index[k];
    }
  }
  if (deciding === NONE) return;
  rows.addTo(i, -dual, reducedCosts);
  solution.rows.set(i, side, solution.rows.value[i], dual);
  solution.cols.makeBasic(deciding);
}
