/**
 * What presolve may do to integer columns. A reduction that moves a column freely, or reasons from its reduced cost,
 * needs a continuous one, unless whole data keep the column whole anyway. Postsolve then restores x, but no duals.
 * @module
 */
import { isWhole } from "../integer/margins.ts";
import { MOST_ALLOWANCE } from "../integer/tolerances.ts";
import type { int, real } from "../sparse/arrays.ts";
import type { WorkingProblem } from "./working_problem.ts";
import { Mark } from "./linked_lines.ts";

// @inline
export function isInteger(problem: WorkingProblem, j: int): boolean {
  return problem.cols.has(j, Mark.Integer);
}

/** Whether column j may be solved for from row i, in which it has the entry `pivot`, as if it were continuous. */
export function mayEliminate(problem: WorkingProblem, j: int, i: int, pivot: real): boolean {
  const rows = problem.rows, ledger = problem.ledger;
  if (ledger === null) return true;
  if (ledger.drownsCosts(i, problem.cost[j] / pivot)) return false;
  if (!isInteger(problem, j)) return true;
  return rows.isFixed(i) && movesInSteps(problem, i, pivot, rows.lower[i]);
}

/** Whether row i is always a whole number of steps away from `limit`. */
export function movesInSteps(problem: WorkingProblem, i: int, step: real, limit: real): boolean {
  const rows = problem.rows;
  if (problem.allowanceOf(rows, i) > MOST_ALLOWANCE * Math.abs(step) || !isWhole(limit / step)) return false;
  problem.work += rows.length[i];
  for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
    if (!isInteger(problem, rows.index[k]) || !isWhole(rows.value[k] / step)) return false;
  }
  return true;
}

/** Whether column j can make up for any move of the other, by `ratio` times as much. */
export function canAbsorb(problem: WorkingProblem, j: int, other: int, ratio: real): boolean {
  return !isInteger(problem, j) || (isInteger(problem, other) && isWhole(ratio));
}
