/**
 * If a column can move one way at no cost and only one row ever stops it, then some optimum has that row at its bound.
 * In the dual, the column's constraint already gives the row's dual its sign. As an equation the row can be a pivot.
 *
 * Undo: a nonbasic row is at the side that was chosen.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import type { int, real } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { Step } from "../journal.ts";

/** Makes an equation of the row of column j's entry `lock`, which alone stops that column going in `direction`. */
export function makeEquation(problem: WorkingProblem, j: int, lock: int, direction: real): void {
  const rows = problem.rows, i = problem.cols.index[lock];
  const side = problem.cols.value[lock] * direction > 0.0 ? BasisStatus.Upper : BasisStatus.Lower;
  if (side === BasisStatus.Upper) rows.lower[i] = rows.upper[i];
  else rows.upper[i] = rows.lower[i];
  if (problem.ledger !== null) problem.ledger!.solveWitness(j, problem.cols.value[lock], i);
  rows.touch(i);
  rows.revisitCrossing(i, problem.cols);
  problem.journal.pushInt(side);
  problem.journal.record(Step.ImpliedEquation, i);
}

export function undoImpliedEquation(archive: Archive, i: int, solution: WorkingSolution): void {
  const side: BasisStatus = archive.journal.readInt();
  if (solution.rows.status[i] !== BasisStatus.Basic) solution.rows.setStatus(i, side);
}
