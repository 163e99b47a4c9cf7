/**
 * Bounds that cross. They make a problem infeasible on its face, and the core must never see them.
 * @module
 */
import { checkAnswer } from "../check/verify.ts";
import { type Basis, logicalBasis } from "../problem/basis.ts";
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Settings } from "./options.ts";
import { type Result, SolveResult } from "./result.ts";

/** The first index at which the lower bound exceeds the upper, or −1. */
export function firstCrossing(lower: Float64Array, upper: Float64Array): number {
  for (let j = 0; j < lower.length; j++) if (lower[j] > upper[j]) return j;
  return -1;
}

export function boundsCross({ colLower, colUpper, rowLower, rowUpper }: NormalProblem): boolean {
  return firstCrossing(colLower, colUpper) >= 0 || firstCrossing(rowLower, rowUpper) >= 0;
}

/** The verdict on a problem in which two bounds cross, at the point of the all-logical basis. Otherwise `null`. */
export function crossedResult(problem: NormalProblem, settings: Settings): Result | null {
  const { colLower, colUpper, rowLower, rowUpper } = problem;
  const j = firstCrossing(colLower, colUpper), i = firstCrossing(rowLower, rowUpper);
  if (j < 0 && i < 0) return null;
  const basis = logicalBasis(problem), x = restingPoint(problem, basis);
  const result = SolveResult.of("infeasible", x, activityAt(problem, x), basis);
  const [label, lower, upper] = j >= 0
    ? [colLabel(problem, j), colLower[j], colUpper[j]]
    : [rowLabel(problem, i), rowLower[i], rowUpper[i]];
  result.message = `The problem is infeasible: the lower bound ${lower} of ${label} exceeds its upper bound ${upper}`;
  result.check = checkAnswer(problem, result, settings);
  return result;
}

/** The point of a basis in which no column is basic. */
export function restingPoint({ colLower, colUpper }: NormalProblem, basis: Basis): Float64Array {
  return colLower.map((lower, j) => ({ lower, upper: colUpper[j], free: 0, basic: 0 })[basis.cols[j]]);
}

export function activityAt(
  { matrix: { start, index, value }, rowLower }: NormalProblem,
  x: Float64Array,
): Float64Array {
  const activity = new Float64Array(rowLower.length);
  for (let j = 0; j < x.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) activity[index[k]] += value[k] * x[j];
  }
  return activity;
}
