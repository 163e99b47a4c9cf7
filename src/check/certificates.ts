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
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { brief, type Diagnosis, type Flaw, type Tolerances } from "./answer.ts";
import { type Conditions, largestSize } from "./conditions.ts";
import { Residuals } from "./residuals.ts";
import { describePointFault, pointConditions, pointResiduals, standardFor } from "./point.ts";
import { signConditions } from "./signs.ts";
import { accurateDot, errorOfAdding } from "./sum.ts";
import { bestResiduals } from "./tidy.ts";
import { DEFAULT_TOLERANCE, LARGE, NOISE, ROUNDING, UNDERFLOW } from "./tolerances.ts";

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

export function farkasConditions(problem: NormalProblem): Conditions {
  return signConditions(problem, new Float64Array(problem.cost.length), true);
}

export function rayConditions({ matrix, rowLower, rowUpper, colLower, colUpper }: NormalProblem): Conditions {
  const [lower, upper, least, most] = [rowLower, rowUpper, colLower, colUpper]
    .map((bounds) => bounds.map((bound) => Number.isFinite(bound) ? 0 : bound));
  return { matrix, transposed: false, lower, upper, least, most };
}

export function checkFarkas(problem: NormalProblem, farkas: Float64Array, tolerances: Tolerances): Diagnosis {
  const { residuals, length } = directionResiduals(farkasConditions(problem), farkas, tolerances.dualTolerance);
  const figures = { primalResidual: 0, dualResidual: residuals.residual, gap: 0 };
  const refuse = (flaw: Flaw, reason: string) => ({
    flaw,
    check: { ok: false, ...figures, message: `The Farkas vector proves nothing: ${reason}` },
  });
  if (residuals.fault) {
    const { inRow, position, excess } = residuals.fault;
    const place = inRow ? colLabel(problem, position) : rowLabel(problem, position);
    return refuse(
      "direction",
      `it needs the ${excess > 0 === inRow ? "upper" : "lower"} bound of ${place}, and there is none`,
    );
  }
  const { gain, noise } = shortfall(problem, residuals, tolerances.primalTolerance);
  if (!(gain > noise)) return refuse("gain", `its bounds sum to ${brief(gain * length)}, which is not clearly above 0`);
  return { flaw: null, check: { ok: true, ...figures, message: "The Farkas vector proves that no x is feasible" } };
}

/**
 * The amount by which a Farkas vector y shows the rows to be out of reach (`gain`), and its uncertainty (`noise`).
 *
 * With z = −Aᵀy, let x be the point within the bounds that comes closest to satisfying the sum of the rows: xⱼ is at its
 * lower bound if zⱼ > 0, and at its upper bound if zⱼ < 0. The gain is Σ yᵢ·(limitᵢ − aᵢx). We sum it row by row, so
 * that a big M on a bounded variable cancels within its own row and adds no rounding error to the others.
 *
 * If zⱼ is only rounding noise, its sign means nothing, and xⱼ takes the value nearest to zero that its bounds allow.
 * But that noise may be large enough to hide one of the terms aᵢⱼyᵢ, when huge multipliers cancel. Then we assume the
 * worst, and move xⱼ against the proof by as much as the largest limit that the proof uses.
 */
function shortfall(problem: NormalProblem, farkas: Residuals, tolerance: number): { gain: number; noise: number } {
  const { rowLower, rowUpper, colLower, colUpper } = problem, y = farkas.vector;
  const reach = Math.max(LARGE, largestSize(y.map((entry, i) => entry && (entry > 0 ? rowLower[i] : rowUpper[i]))));
  const x = colLower.map((lower, j) => {
    const z = -farkas.product.above(j, 0), bound = z > 0 ? lower : colUpper[j];
    if (Number.isFinite(bound) && !farkas.isNoise(j, 0)) return bound;
    return Math.min(Math.max(farkas.drownsTerm(j, 0) ? -Math.sign(z) * reach : 0, lower), colUpper[j]);
  });
  const rows = new Residuals({ ...pointConditions(problem), least: x, most: x }, standardFor(tolerance, 1, false), x);
  let gain = 0, error = 0, noise = 0;
  for (let i = 0; i < y.length; i++) {
    if (y[i] === 0) continue;
    const limit = y[i] > 0 ? rowLower[i] : rowUpper[i], missing = -rows.product.above(i, limit);
    error += errorOfAdding(gain, y[i], missing);
    gain += y[i] * missing;
    noise += Math.abs(y[i]) * (rows.noise(i, limit) + ROUNDING * Math.abs(missing));
  }
  return { gain: gain + error, noise };
}

export function checkRay(
  problem: NormalProblem,
  x: Float64Array,
  ray: Float64Array,
  tolerances: Tolerances,
): Diagnosis {
  const tolerance = tolerances.primalTolerance,
    { residuals, length } = directionResiduals(rayConditions(problem), ray, tolerance);
  const point = pointResiduals(problem, x, tolerance);
  const figures = { primalResidual: Math.max(point.residual, residuals.residual), dualResidual: 0, gap: 0 };
  const refuse = (flaw: Flaw, message: string) => ({ flaw, check: { ok: false, ...figures, message } });
  if (residuals.fault) {
    const { inRow, position, excess } = residuals.fault, side = excess < 0 ? "lower" : "upper";
    const place = inRow ? rowLabel(problem, position) : colLabel(problem, position);
    return refuse("direction", `The ray proves nothing: it runs into the ${side} bound of ${place}`);
  }
  const { change, noise } = gainAlong(problem.cost, residuals, tolerance);
  if (!((problem.sense === "minimize" ? -change : change) > noise)) {
    const reason = `it changes the objective by ${brief(change * length)}, which is no clear improvement`;
    return refuse("gain", `The ray proves nothing: ${reason}`);
  }
  if (point.fault) return refuse("point", describePointFault(problem, point.fault));
  const message = "x is feasible, and the objective improves without end along the ray";
  return { flaw: null, check: { ok: true, ...figures, message } };
}

/**
 * The objective's change along a ray, and how much of it could be due to the rows that the ray slightly violates. If a
 * violation is large enough to hide a term of its row, the ray may owe its gain to a tiny entry that the row forbids.
 * So in that case entries within the tolerance are left out of the change.
 */
function gainAlong(cost: Float64Array, ray: Residuals, tolerance: number): { change: number; noise: number } {
  const { product } = ray;
  let worstMiss = 0, drowns = false;
  for (let i = 0; i < product.terms.length; i++) {
    const miss = ray.miss(i);
    if (miss <= UNDERFLOW) continue;
    worstMiss = Math.max(worstMiss, miss / product.terms[i]);
    drowns ||= ray.drownsTerm(i, 0);
  }
  const earning = drowns ? ray.vector.map((entry) => Math.abs(entry) > tolerance ? entry : 0) : ray.vector;
  const terms = accurateDot(cost.map(Math.abs), earning.map(Math.abs));
  return { change: accurateDot(cost, earning), noise: (ROUNDING + 4 * worstMiss) * terms };
}

/**
 * A direction is first scaled to a length near 1, by a power of two so that nothing is rounded. Its rows may be violated
 * only by rounding noise, with no absolute allowance, because any violation grows without limit along a direction.
 */
function directionResiduals(conditions: Conditions, direction: Float64Array, tolerance: number) {
  const length = 2 ** Math.floor(Math.log2(largestSize(direction) || 1));
  const share = NOISE * Math.max(1, tolerance / DEFAULT_TOLERANCE);
  const standard = { tolerance, share, floor: UNDERFLOW, mayDrown: false };
  return { residuals: bestResiduals(conditions, standard, direction.map((entry) => entry / length)), length };
}
