/**
 * In x ≤ M·y with a cost on y, and no other row to hold y up, y is x/M. In general: a row of two entries alone stops a
 * column from moving at no cost, and implies the bound that lies that way. The row is then a doubleton equation.
 *
 * The implied bound goes first, or the column could rest on it with a price that gives the row's dual the wrong sign.
 *
 * Undo: those of the doubleton equation and the implied equation.
 * @module
 */
import type { int, real } from "../../sparse/arrays.ts";
import type { Activities } from "../activities.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { removeDoubletonEquation } from "./doubleton_equation.ts";
import { makeEquation } from "./implied_equation.ts";

/**
 * The entry `lock` of column j is in the one inequality that stops it short of its bound in `direction`. The column is
 * continuous, or is whole wherever that row binds.
 */
export function removeIfFixedCharge(
  problem: WorkingProblem,
  activities: Activities,
  j: int,
  lock: int,
  direction: real,
): boolean {
  const i = problem.cols.index[lock];
  if (problem.rows.length[i] !== 2 || !activities.isImplied(j, direction)) return false;
  if (direction > 0.0) problem.cols.upper[j] = Infinity;
  else problem.cols.lower[j] = -Infinity;
  problem.announceBounds(j);
  makeEquation(problem, j, lock, direction);
  removeDoubletonEquation(problem, i);
  return true;
}
