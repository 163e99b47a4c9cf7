/**
 * What HiGHS promises of an optimum: primal and dual feasibility within 1e-7, whatever the problem's units. An answer
 * can keep that promise and be far from the optimum, so the campaign counts such answers apart.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";

const TOLERANCE = 1e-7;

export function meetsAbsoluteTolerances(
  problem: NormalProblem,
  { outcome, x, rowDuals }: { outcome: string; x: Float64Array; rowDuals: Float64Array },
): boolean {
  if (outcome !== "optimal") return false;
  const { start, index, value } = problem.matrix, sign = problem.sense === "minimize" ? 1 : -1;
  const activity = new Float64Array(rowDuals.length), reducedCosts = problem.cost.slice();
  for (let j = 0; j < x.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      activity[index[k]] += value[k] * x[j];
      reducedCosts[j] -= value[k] * rowDuals[index[k]];
    }
  }
  return activity.every((sum, i) => isSettled(sum, sign * rowDuals[i], problem.rowLower[i], problem.rowUpper[i])) &&
    x.every((item, j) => isSettled(item, sign * reducedCosts[j], problem.colLower[j], problem.colUpper[j]));
}

/** Whether the value keeps its bounds, and lies on the one that its multiplier presses it against. */
function isSettled(value: number, multiplier: number, lower: number, upper: number): boolean {
  return value >= lower - TOLERANCE && value <= upper + TOLERANCE &&
    (multiplier <= TOLERANCE || value <= lower + TOLERANCE) && (multiplier >= -TOLERANCE || value >= upper - TOLERANCE);
}
