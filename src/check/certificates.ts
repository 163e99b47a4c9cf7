/**
 * The evidence that there is no optimum.
 *
 * Infeasible: multipliers y, with z = −Aᵀy. Every x has y·Ax + z·x = 0, but within the bounds that sum is at least
 * that of each multiplier times the bound its sign selects. If this is positive, no x is within the bounds.
 *
 * Unbounded: a feasible point, and a ray that moves no variable or row towards a bound and improves the objective.
 *
 * Farkas (1902), Journal für die reine und angewandte Mathematik 124, 1–27.
 * @module
 */
import { withoutFarBounds } from "../problem/far_bounds.ts";
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { brief, type Check, type Tolerances } from "./answer.ts";
import { type Conditions, Fit, largestSize } from "./fit.ts";
import { Columns, Rows } from "./operator.ts";
import { describePointFault, fitPoint } from "./point.ts";
import { primalScale, standardFor } from "./scale.ts";
import { CERTIFICATE_MARGIN, CERTIFICATE_TOLERANCE, DEFAULT_TOLERANCE, ROUNDING } from "./tolerances.ts";

/** Names the first row or column whose lower bound is above its upper one, which needs no other proof. */
export function crossedBounds(problem: NormalProblem): string | undefined {
  const { rowLower, rowUpper, colLower, colUpper } = problem;
  const crossing = (place: string, lower: number, upper: number) =>
    `The bounds of ${place} cross: the lower is ${lower} and the upper ${upper}`;
  for (let j = 0; j < colLower.length; j++) {
    if (colLower[j] > colUpper[j]) return crossing(colLabel(problem, j), colLower[j], colUpper[j]);
  }
  for (let i = 0; i < rowLower.length; i++) {
    if (rowLower[i] > rowUpper[i]) return crossing(rowLabel(problem, i), rowLower[i], rowUpper[i]);
  }
}

/** A far bound magnifies rounding that would be harmless with no bound, and a proof that does without it holds too. */
export function checkFarkas(problem: NormalProblem, farkas: Float64Array, tolerances: Tolerances): Check {
  const check = checkFarkasOn(problem, farkas, tolerances);
  if (check.ok) return check;
  const relaxed = checkFarkasOn(withoutFarBounds(problem), farkas, tolerances);
  return relaxed.ok ? relaxed : check;
}

function checkFarkasOn(problem: NormalProblem, farkas: Float64Array, { dualTolerance }: Tolerances): Check {
  const { rowLower, rowUpper, colLower, colUpper } = problem;
  const fit = fitDirection(farkas, dualTolerance, {
    operator: new Columns(problem),
    lower: colLower.map((bound) => bound > -Infinity ? -Infinity : 0),
    upper: colUpper.map((bound) => bound < Infinity ? Infinity : 0),
    least: rowUpper.map((bound) => bound < Infinity ? -Infinity : 0),
    most: rowLower.map((bound) => bound > -Infinity ? Infinity : 0),
  });
  let fault: string | undefined;
  if (fit.fault) {
    const { inLine, position, excess } = fit.fault;
    const place = inLine ? colLabel(problem, position) : rowLabel(problem, position);
    fault = `it needs the ${excess > 0 === inLine ? "upper" : "lower"} bound of ${place}, and there is none`;
  } else {
    const { sum, terms } = boundSum(problem, fit);
    if (!isClearGain(sum, terms, fit)) fault = `its bounds sum to ${brief(sum)}, which is not clearly above 0`;
  }
  return {
    ok: fault === undefined,
    primalResidual: 0,
    dualResidual: fit.residual,
    gap: 0,
    message: fault ? `The Farkas vector proves nothing: ${fault}` : "The Farkas vector proves that no x is feasible",
  };
}

/** The sum of each multiplier times the bound that its sign selects, and the size of all that went into it. */
function boundSum({ rowLower, rowUpper, colLower, colUpper }: NormalProblem, fit: Fit) {
  let sum = 0, terms = 0;
  for (let i = 0; i < rowLower.length; i++) {
    const y = fit.witness[i];
    if (y === 0) continue;
    const term = y * (y > 0 ? rowLower[i] : rowUpper[i]);
    sum += term;
    terms += Math.abs(term);
  }
  for (let j = 0; j < colLower.length; j++) {
    const z = -fit.sums[j], bound = z > 0 ? colLower[j] : colUpper[j];
    if (Math.abs(z) <= ROUNDING * fit.terms[j] || !Number.isFinite(bound)) continue;
    sum += z * bound;
    terms += fit.terms[j] * Math.abs(bound);
  }
  return { sum, terms };
}

export function checkRay(problem: NormalProblem, x: Float64Array, ray: Float64Array, tolerances: Tolerances): Check {
  const { cost, rowLower, rowUpper, colLower, colUpper } = problem, rows = new Rows(problem);
  const point = fitPoint(problem, rows, standardFor(rows, tolerances.primalTolerance, primalScale(problem, rows)), x);
  const blocked = (bound: number) => Number.isFinite(bound) ? 0 : bound;
  const fit = fitDirection(ray, tolerances.primalTolerance, {
    operator: rows,
    lower: rowLower.map(blocked),
    upper: rowUpper.map(blocked),
    least: colLower.map(blocked),
    most: colUpper.map(blocked),
  });
  let change = 0, terms = 0;
  for (let j = 0; j < cost.length; j++) {
    change += cost[j] * fit.witness[j];
    terms += Math.abs(cost[j] * fit.witness[j]);
  }
  let fault: string | undefined;
  if (point.fault) fault = describePointFault(problem, point.fault);
  else if (fit.fault) {
    const { inLine, position, excess } = fit.fault;
    const place = inLine ? rowLabel(problem, position) : colLabel(problem, position);
    fault = `The ray proves nothing: it runs into the ${excess < 0 ? "lower" : "upper"} bound of ${place}`;
  } else if (!isClearGain(problem.sense === "minimize" ? -change : change, terms, fit)) {
    fault = `The ray proves nothing: it changes the objective by ${brief(change)}, which is no clear improvement`;
  }
  return {
    ok: fault === undefined,
    primalResidual: Math.max(point.residual, fit.residual),
    dualResidual: 0,
    gap: 0,
    message: fault ?? "x is feasible, and the objective improves without end along the ray",
  };
}

/** A direction has no scale but its own, and no floor: far enough along it, any violation is large. */
function fitDirection(direction: Float64Array, tolerance: number, conditions: Conditions): Fit {
  const witnessTolerance = CERTIFICATE_TOLERANCE * Math.max(1, tolerance / DEFAULT_TOLERANCE);
  const unit = largestSize(direction);
  return new Fit(conditions, { tolerance, witnessTolerance, scale: Infinity, unit, floor: 0 }, direction);
}

/** Whether `gain`, a sum of terms of total size `terms`, is more than rounding or the direction's own error can make. */
function isClearGain(gain: number, terms: number, fit: Fit): boolean {
  let error = 0;
  for (let line = 0; line < fit.sums.length; line++) {
    const excess = Math.abs(fit.excess(line));
    if (excess > error * fit.terms[line]) error = excess / fit.terms[line];
  }
  return gain > (ROUNDING + CERTIFICATE_MARGIN * error) * terms;
}
