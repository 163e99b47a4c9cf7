/**
 * A column whose value is known moves into the bounds of its rows and the objective's constant.
 *
 * Undo: the column is nonbasic, with dⱼ = cⱼ − aⱼᵀy.
 * @module
 */
import { type BasisStatus, valueAt } from "../../basis_status.ts";
import type { int } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { Step } from "../journal.ts";

/** Fixes column j where `status` says. To be pushed to a missing bound means that the dual is infeasible. */
export function fixColumn(problem: WorkingProblem, j: int, status: BasisStatus): void {
  const cols = problem.cols, x = valueAt(status, cols.lower[j], cols.upper[j]);
  if (problem.ledger !== null) problem.ledger!.fix(j, x, problem.cost[j]);
  if (Math.abs(x) === Infinity) problem.hasNoOptimum = true;
  else if (x !== 0.0) {
    for (let k = cols.start[j], end = cols.end(j); k < end; k++) problem.shiftRow(cols.index[k], cols.value[k] * x);
    problem.offset += problem.cost[j] * x;
  }
  problem.removeCol(j);
  problem.journal.pushInt(status);
  problem.journal.record(Step.FixColumn, j);
}

export function undoFixColumn(archive: Archive, j: int, solution: WorkingSolution): void {
  const cols = archive.cols,
    status: BasisStatus = archive.journal.readInt(),
    x = valueAt(status, cols.lower[j], cols.upper[j]);
  solution.cols.set(j, status, x, archive.cost[j] - cols.dot(j, solution.rows.multiplier));
  if (x !== 0.0) cols.addTo(j, x, solution.rows.value);
}
