/**
 * The signs that multipliers may have. When minimizing, a positive one presses on a lower bound and a negative one on
 * an upper bound, which must exist.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import type { Conditions } from "./conditions.ts";
import { zeros } from "./scratch.ts";

/** The conditions on y for it and `cost` − Aᵀy to have such signs. */
export function signConditions(problem: NormalProblem, cost: Float64Array, minimize: boolean): Conditions {
  const { matrix, rowLower, rowUpper, colLower, colUpper } = problem;
  const least = zeros(rowLower.length), most = zeros(rowLower.length);
  for (let i = 0; i < least.length; i++) {
    if (Number.isFinite(minimize ? rowLower[i] : rowUpper[i])) most[i] = Infinity;
    if (Number.isFinite(minimize ? rowUpper[i] : rowLower[i])) least[i] = -Infinity;
  }
  const lower = zeros(cost.length), upper = zeros(cost.length);
  for (let j = 0; j < cost.length; j++) {
    lower[j] = Number.isFinite(minimize ? colLower[j] : colUpper[j]) ? -Infinity : cost[j];
    upper[j] = Number.isFinite(minimize ? colUpper[j] : colLower[j]) ? Infinity : cost[j];
  }
  return { matrix, transposed: true, lower, upper, least, most };
}
