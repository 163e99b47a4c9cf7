/**
 * The sizes that a problem's own data suggest for its variables and its duals, and the standards that follow from them.
 * They never depend on the answer, which could otherwise earn itself a looser check.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { largestSize, type Standard } from "./fit.ts";
import type { Operator } from "./operator.ts";
import { DEFAULT_TOLERANCE, NEGLIGIBLE } from "./tolerances.ts";

/** The largest bound, or row limit over its row's largest entry; 0 if all are zero or absent. */
export function primalScale({ rowLower, rowUpper, colLower, colUpper }: NormalProblem, rows: Operator): number {
  let scale = 0;
  for (let i = 0; i < rowLower.length; i++) {
    scale = Math.max(scale, finiteSize(rowLower[i], rowUpper[i]) / rows.largest[i]);
  }
  for (let j = 0; j < colLower.length; j++) scale = Math.max(scale, finiteSize(colLower[j], colUpper[j]));
  return scale;
}

function finiteSize(lower: number, upper: number): number {
  return Math.max(lower > -Infinity ? Math.abs(lower) : 0, upper < Infinity ? Math.abs(upper) : 0);
}

/** The largest cost over its column's largest entry; 0 if all are zero. */
export function dualScale({ cost }: NormalProblem, columns: Operator): number {
  let scale = 0;
  for (let j = 0; j < cost.length; j++) scale = Math.max(scale, Math.abs(cost[j]) / columns.largest[j]);
  return scale;
}

/**
 * The standard for a point or for duals. Its unit is at most 1, so that one huge bound or cost loosens nothing
 * elsewhere. The floor is lowered to `harmless`, and to what no entry can magnify past the tolerance. Whatever
 * tolerance the user grants beyond the default raises it.
 */
export function standardFor(operator: Operator, tolerance: number, dataScale: number, harmless = Infinity): Standard {
  const scale = dataScale || 1, unit = Math.min(1, scale);
  const negligible = unit * Math.min(NEGLIGIBLE, tolerance / largestSize(operator.largest));
  const floor = Math.min(negligible, harmless) + Math.max(0, tolerance - DEFAULT_TOLERANCE) * unit;
  return { tolerance, witnessTolerance: tolerance, scale, unit, floor };
}
