/**
 * Whether a point keeps the bounds and the rows.
 * @module
 */
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { brief } from "./answer.ts";
import { type Fault, Fit, type Standard } from "./fit.ts";
import type { Rows } from "./operator.ts";

export function fitPoint(problem: NormalProblem, rows: Rows, standard: Standard, x: Float64Array): Fit {
  const { rowLower: lower, rowUpper: upper, colLower: least, colUpper: most } = problem;
  return new Fit({ operator: rows, lower, upper, least, most }, standard, x);
}

export function describePointFault(problem: NormalProblem, { inLine, position, excess }: Fault): string {
  const place = inLine ? rowLabel(problem, position) : colLabel(problem, position);
  if (!Number.isFinite(excess)) return `x is too large: the activity of ${place} overflows`;
  const side = excess < 0 ? "below its lower" : "above its upper";
  return `x is not feasible: ${place} is ${brief(Math.abs(excess))} ${side} bound`;
}
