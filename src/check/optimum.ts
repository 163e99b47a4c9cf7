/**
 * The evidence for an optimum: a feasible x, and duals y that, like their reduced costs d = c − Aᵀy, press only against
 * bounds that exist, and leave no gap.
 * @module
 */
import { colLabel, rowLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { brief, type Diagnosis, type Flaw, type Tolerances } from "./answer.ts";
import { largestSize, Product } from "./conditions.ts";
import { type Fault, Residuals } from "./residuals.ts";
import { Gap, type Sizes } from "./gap.ts";
import { signConditions } from "./signs.ts";
import { describePointFault, largestBound, pointResiduals, standardFor } from "./point.ts";
import { accurateDot } from "./sum.ts";
import { tidiedResiduals } from "./tidy.ts";
import { GAP_TOLERANCES, ROUNDING } from "./tolerances.ts";

export interface ClaimedOptimum {
  x: Float64Array;
  rowDuals: Float64Array;
  reducedCosts: Float64Array | null;
  objective: number | null;
}

export function checkOptimum(problem: NormalProblem, answer: ClaimedOptimum, tolerances: Tolerances): Diagnosis {
  const { primalTolerance, dualTolerance } = tolerances, { x, rowDuals } = answer;
  const conditions = signConditions(problem, problem.cost, problem.sense === "minimize");
  const sizes = { cost: largestSize(problem.cost), bound: largestBound(problem), x: largestSize(x) };
  const objective = new ObjectiveValue(problem, x, sizes, GAP_TOLERANCES * Math.max(primalTolerance, dualTolerance));
  const primal = pointResiduals(problem, x, primalTolerance, sizes.bound);
  const given = new Residuals(conditions, standardFor(dualTolerance, sizes.cost, true), rowDuals);

  // Any duals that make a proof will do, so those that fail are tried again without their tiny entries.
  let dual = given, gap = new Gap(problem, sizes, x, primal, given);
  if (!primal.fault && (given.fault?.inRow ?? !objective.isProvedBy(gap))) {
    for (const tidy of tidiedResiduals(given)) {
      const tidyGap = new Gap(problem, sizes, x, primal, tidy);
      if (!objective.isProvedBy(tidyGap)) continue;
      [dual, gap] = [tidy, tidyGap];
      break;
    }
  }

  const figures = { primalResidual: primal.residual, dualResidual: dual.residual, gap: objective.relative(gap) };
  const refuse = (flaw: Flaw, message: string) => ({ flaw, check: { ok: false, ...figures, message } });
  if (primal.fault) return refuse("point", describePointFault(problem, primal.fault));
  if (!Number.isFinite(objective.value)) return refuse("point", "The objective at x is too large for a double");
  if (dual.fault) return refuse("duals", `The duals do not prove x optimal: ${describeSignFault(problem, dual.fault)}`);
  if (!objective.isProvedBy(gap)) return refuse("gap", `The duals do not prove x optimal: ${gap.describe()}`);
  const misreport = objective.misreport(answer.objective) ?? (answer.reducedCosts && misreportedReducedCost(
    problem,
    given.vector === rowDuals ? given.product : new Product(conditions, rowDuals),
    answer.reducedCosts,
    dualTolerance,
    Math.min(1, sizes.cost || 1),
  ));
  if (misreport) return refuse("report", misreport);
  return { flaw: null, check: { ok: true, ...figures, message: "x is feasible, and the duals prove it optimal" } };
}

/** The objective at x, and the error allowed in it. */
class ObjectiveValue {
  readonly value: number;
  /** What an error is relative to. A large offset does not raise it, and it is at least 1 unless the data are small. */
  private readonly size: number;
  private terms = 0;
  private roundedTerms = 0;

  constructor(problem: NormalProblem, x: Float64Array, sizes: Sizes, private readonly tolerance: number) {
    const { cost, offset, colLower, colUpper } = problem, sum = accurateDot(cost, x);
    this.value = sum + offset;
    const unit = Math.min(1, (sizes.cost || 1) * Math.max(sizes.bound || 1, sizes.x));
    this.size = Math.min(Math.abs(sum), Math.abs(this.value)) + unit;
    for (let j = 0; j < x.length; j++) {
      if (cost[j] === 0 || x[j] === 0) continue;
      this.terms += Math.abs(cost[j] * x[j]);
      if (x[j] !== colLower[j] && x[j] !== colUpper[j]) this.roundedTerms += Math.abs(cost[j] * x[j]);
    }
    this.terms += Math.abs(offset);
  }

  /** Rounding is excused only as far as the duals' terms are large too. Otherwise x is large for no reason. */
  relative({ total, terms }: Gap): number {
    return total / (this.size + ROUNDING * Math.min(this.roundedTerms, terms) / this.tolerance);
  }

  isProvedBy(gap: Gap): boolean {
    return this.relative(gap) <= this.tolerance;
  }

  misreport(reported: number | null): string | undefined {
    if (reported === null || Math.abs(reported - this.value) <= this.tolerance * this.size + ROUNDING * this.terms) {
      return;
    }
    return `The objective is given as ${reported}, but x makes it ${this.value}`;
  }
}

function describeSignFault(problem: NormalProblem, { inRow, position, excess }: Fault): string {
  const what = inRow
    ? `the reduced cost of ${colLabel(problem, position)} is ${brief(-excess)}`
    : `the dual of ${rowLabel(problem, position)} is ${brief(excess)}`;
  return `${what}, but it has no bound that allows this sign`;
}

/** Reduced costs are no part of the proof, but whoever is handed them will rely on them. */
function misreportedReducedCost(
  problem: NormalProblem,
  priced: Product,
  reported: Float64Array,
  tolerance: number,
  unit: number,
): string | undefined {
  const { cost } = problem;
  for (let j = 0; j < cost.length; j++) {
    const d = 0 - priced.above(j, cost[j]);
    if (Math.abs(d - reported[j]) <= tolerance * (Math.abs(cost[j]) + priced.terms[j] + unit)) continue;
    return `The reduced cost of ${colLabel(problem, j)} is given as ${reported[j]}, but the duals make it ${d}`;
  }
}
