/**
 * Whether a point keeps the bounds and the rows.
 * @module
 */
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { brief } from "./answer.ts";
import { type Conditions, largestSize, Product, scalesOf } from "./conditions.ts";
import type { Fault, Residuals, Standard } from "./residuals.ts";
import { bestResiduals } from "./tidy.ts";
import { DEFAULT_TOLERANCE, LARGE, NOISE, ROUNDING } from "./tolerances.ts";

export function pointConditions({ matrix, rowLower, rowUpper, colLower, colUpper }: NormalProblem): Conditions {
  return { matrix, transposed: false, lower: rowLower, upper: rowUpper, least: colLower, most: colUpper };
}

/** The size of the largest bound or limit. */
export function largestBound({ rowLower, rowUpper, colLower, colUpper }: NormalProblem): number {
  return largestSize(rowLower, rowUpper, colLower, colUpper);
}

/**
 * The standard for a point or for duals, in a problem whose bounds or costs reach `size`. If they are all small, so is
 * the floor. Whatever tolerance the user grants beyond the default raises it.
 */
export function standardFor(tolerance: number, size: number, mayDrown: boolean): Standard {
  const floor = (Math.min(NOISE, tolerance) + Math.max(0, tolerance - DEFAULT_TOLERANCE)) * Math.min(1, size || 1);
  return { tolerance, share: tolerance, floor, mayDrown };
}

export function pointResiduals(
  problem: NormalProblem,
  x: Float64Array,
  tolerance: number,
  boundSize: number = largestBound(problem),
): Residuals {
  return bestResiduals(pointConditions(problem), standardFor(tolerance, boundSize, false), x);
}

/** For each row at x: how far rounding its data and x may have moved it, and the miss that its terms earn. */
export function rowMargins(
  problem: NormalProblem,
  x: Float64Array,
  tolerance: number,
): Record<"rounding" | "earned", Float64Array> {
  const conditions = pointConditions(problem), { terms } = new Product(conditions, x);
  const { unit } = scalesOf(conditions);
  return {
    rounding: terms.map((size) => ROUNDING * size),
    earned: terms.map((size, i) => tolerance * Math.min(size, LARGE * unit[i])),
  };
}

export function describePointFault(problem: NormalProblem, { inRow, position, excess }: Fault): string {
  const place = inRow ? rowLabel(problem, position) : colLabel(problem, position);
  if (!Number.isFinite(excess)) return `x is too large: the activity of ${place} overflows`;
  const side = excess < 0 ? "below its lower" : "above its upper";
  return `x is not feasible: ${place} is ${brief(Math.abs(excess))} ${side} bound`;
}
