/**
 * The evidence for an optimum: a feasible x, and duals y whose reduced costs d = c − Aᵀy, like y itself, press only
 * against bounds that exist. Then no feasible point is better than x by more than the duality gap
 *
 *     Σ |yᵢ|·|distance of row i from the limit that yᵢ presses on| + Σ |dⱼ|·|distance of xⱼ from that bound|.
 *
 * Summed in this form, a violation cannot cancel a slack, and a large objective cannot hide either.
 * @module
 */
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { brief, type Check, type Tolerances } from "./answer.ts";
import { type Fault, Fit, largestSize } from "./fit.ts";
import { Columns, Rows } from "./operator.ts";
import { describePointFault, fitPoint } from "./point.ts";
import { dualScale, primalScale, standardFor } from "./scale.ts";
import { FAR, GAP_TOLERANCES, OUTSIZED, ROUNDING } from "./tolerances.ts";

export interface Optimum {
  x: Float64Array;
  rowDuals: Float64Array;
  reducedCosts: Float64Array | null;
  objective: number | null;
}

export function checkOptimum(problem: NormalProblem, answer: Optimum, tolerances: Tolerances): Check {
  const { primalTolerance, dualTolerance } = tolerances, { x } = answer;
  const rows = new Rows(problem), columns = new Columns(problem);
  const xScale = primalScale(problem, rows), yScale = dualScale(problem, columns);
  const objective = measureObjective(problem, x, Math.min(1, (xScale || 1) * (yScale || 1)));
  const gapTolerance = GAP_TOLERANCES * Math.max(primalTolerance, dualTolerance);
  const gapUnit = objective.size + ROUNDING * objective.terms / gapTolerance;

  // A violation on one side costs its size times a value of the other side, so large data there lower the floor here.
  const primalStandard = standardFor(rows, primalTolerance, xScale, primalTolerance * gapUnit / yScale);
  const primal = fitPoint(problem, rows, primalStandard, x);
  const reach = Math.max(xScale || 1, primal.size);
  // With no bound but 0 the feasible set is a cone, in which any gain, however slight, can be repeated for ever.
  const dualStandard = standardFor(columns, dualTolerance, yScale, xScale === 0 ? 0 : dualTolerance * gapUnit / reach);
  const dual = new Fit(signConditions(problem, columns, primal), dualStandard, answer.rowDuals);
  const gap = dualityGap(problem, x, primal, dual, reach);
  chargeOutsizedDuals(problem, rows, primal, dual, gap);

  let fault: string | undefined;
  if (primal.fault) fault = describePointFault(problem, primal.fault);
  else if (dual.fault) fault = describeDualFault(problem, dual.fault);
  else if (!(gap.total <= gapTolerance * gapUnit)) fault = describeGap(problem, gap);
  else if (answer.objective !== null && !(Math.abs(answer.objective - objective.value) <= gapTolerance * gapUnit)) {
    fault = `The objective is given as ${answer.objective}, but x makes it ${objective.value}`;
  } else if (answer.reducedCosts) {
    fault = reducedCostFault(problem, columns, answer.rowDuals, answer.reducedCosts, dualTolerance, dualStandard.unit);
  }
  return {
    ok: fault === undefined,
    primalResidual: primal.residual,
    dualResidual: dual.residual,
    gap: gap.total / gapUnit,
    message: fault ?? "x is feasible, and the duals prove it optimal",
  };
}

/** The objective, the size that its error is judged by (which a large offset does not raise), and that of its terms. */
function measureObjective({ cost, offset }: NormalProblem, x: Float64Array, unit: number) {
  let sum = 0, terms = 0;
  for (let j = 0; j < x.length; j++) {
    sum += cost[j] * x[j];
    terms += Math.abs(cost[j] * x[j]);
  }
  const value = sum + offset;
  return { value, size: Math.min(Math.abs(sum), Math.abs(value)) + unit, terms: terms + Math.abs(offset) };
}

/** Whether `bound` is close enough to `value` for a multiplier to press on it. */
function isNear(value: number, bound: number): boolean {
  return Math.abs(value - bound) <= FAR * (1 + Math.abs(value));
}

/** When minimizing, a positive multiplier presses on a lower bound and a negative one on an upper bound. */
function signConditions(problem: NormalProblem, operator: Columns, { witness: x, sums: activity }: Fit) {
  const { cost, rowLower, rowUpper, colLower, colUpper } = problem, minimize = problem.sense === "minimize";
  const least = new Float64Array(activity.length), most = new Float64Array(activity.length);
  for (let i = 0; i < activity.length; i++) {
    if (isNear(activity[i], minimize ? rowLower[i] : rowUpper[i])) most[i] = Infinity;
    if (isNear(activity[i], minimize ? rowUpper[i] : rowLower[i])) least[i] = -Infinity;
  }
  const lower = new Float64Array(x.length), upper = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    lower[j] = isNear(x[j], minimize ? colLower[j] : colUpper[j]) ? -Infinity : cost[j];
    upper[j] = isNear(x[j], minimize ? colUpper[j] : colLower[j]) ? Infinity : cost[j];
  }
  return { operator, lower, upper, least, most };
}

/** The duality gap, and its largest part: that of a row, or of column `position − rows`. */
class Gap {
  total = 0;
  largest = 0;
  position = 0;

  add(part: number, position: number): void {
    this.total += part;
    if (part <= this.largest) return;
    this.largest = part;
    this.position = position;
  }
}

/**
 * A reduced cost of the wrong sign, however slight, presses on no bound and so proves nothing. The worst is charged as
 * if its variable could move by `reach`.
 */
function dualityGap(problem: NormalProblem, given: Float64Array, primal: Fit, dual: Fit, reach: number): Gap {
  const { cost, rowLower, rowUpper, colLower, colUpper } = problem, sign = problem.sense === "minimize" ? 1 : -1;
  const x = primal.witness, y = dual.witness, gap = new Gap();
  for (let i = 0; i < y.length; i++) {
    if (y[i] === 0) continue;
    const distance = Math.abs(primal.sums[i] - (sign * y[i] > 0 ? rowLower[i] : rowUpper[i]));
    if (distance > ROUNDING * primal.terms[i]) gap.add(Math.abs(y[i]) * distance, i);
  }
  let worstWrong = 0, worstColumn = 0;
  for (let j = 0; j < x.length; j++) {
    if (x[j] !== given[j]) gap.add(Math.abs(cost[j] * (x[j] - given[j])), y.length + j);
    const d = sign * (cost[j] - dual.sums[j]), distance = Math.abs(x[j] - (d > 0 ? colLower[j] : colUpper[j]));
    if (distance === 0 || Math.abs(d) <= dual.noise(j)) continue;
    if (dual.excess(j) === 0) gap.add(Math.abs(d) * distance, y.length + j);
    else if (Math.abs(d) > worstWrong) [worstWrong, worstColumn] = [Math.abs(d), j];
  }
  gap.add(worstWrong * reach, y.length + worstColumn);
  return gap;
}

/** If a row's last digit is worth more than the gap allowed, a far better point may be feasible to within that digit. */
function chargeOutsizedDuals({ cost }: NormalProblem, rows: Rows, primal: Fit, dual: Fit, gap: Gap): void {
  const y = dual.witness, outsized = OUTSIZED * (largestSize(cost) || Infinity);
  for (let i = 0; i < y.length; i++) {
    if (Math.abs(y[i]) * rows.largest[i] > outsized) gap.add(Math.abs(y[i]) * primal.terms[i] * Number.EPSILON, i);
  }
}

function describeGap(problem: NormalProblem, { total, position }: Gap): string {
  const rows = problem.rowLower.length;
  const place = position < rows ? rowLabel(problem, position) : colLabel(problem, position - rows);
  return `The duals do not prove x optimal: they leave a gap of ${brief(total)}, the largest part of it at ${place}`;
}

function describeDualFault(problem: NormalProblem, { inLine, position, excess }: Fault): string {
  const what = inLine
    ? `the reduced cost of ${colLabel(problem, position)} is ${brief(-excess)}`
    : `the dual of ${rowLabel(problem, position)} is ${brief(excess)}`;
  return `The duals do not prove x optimal: ${what}, but it is at no bound that allows this sign`;
}

/** Reduced costs are no part of the proof, but whoever is handed them will rely on them. */
function reducedCostFault(
  problem: NormalProblem,
  columns: Columns,
  y: Float64Array,
  reducedCosts: Float64Array,
  tolerance: number,
  unit: number,
): string | undefined {
  const { cost } = problem, sums = new Float64Array(cost.length), terms = new Float64Array(cost.length);
  const rounding = ROUNDING * largestSize(y);
  columns.multiply(y, sums, terms);
  for (let j = 0; j < cost.length; j++) {
    const d = cost[j] - sums[j];
    const allowed = tolerance * (Math.abs(cost[j]) + terms[j] + unit) + rounding * columns.largest[j];
    if (Math.abs(d - reducedCosts[j]) <= allowed) continue;
    return `The reduced cost of ${colLabel(problem, j)} is given as ${reducedCosts[j]}, but the duals make it ${d}`;
  }
}
