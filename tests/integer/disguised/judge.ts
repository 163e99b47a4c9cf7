/**
 * Judges a solve by a known point. The point can only show that an answer is too poor, so no referee is trusted: it
 * counts against the answer once it is shown to fit the very problem that was solved, read as decimals.
 * @module
 */
import { withIntegersFixed } from "../../../src/problem/integers.ts";
import { resolveOptions } from "../../../src/solve/options.ts";
import type { Result } from "../../../src/solve/result.ts";
import { Fraction } from "../../numerics/fraction.ts";
import { solveWith } from "../../support/targets.ts";
import { type Judgement, pointFault } from "../grade.ts";
import { type Case, isLostWitness } from "../solving.ts";
import { pointFit, SLIGHT } from "./fit.ts";
import { ExactModel } from "./model.ts";
import { nearest } from "./rational.ts";

/** An objective or bound may be off by this share, which is the tolerance of the LPs behind it. */
const TOLERANCE = 1e-7;

/** And by this share of its terms, which may cancel: the rounding of a few hundred doubles. */
const ROUNDING = 1e-14;

/** The known point's objective, and how far a figure must be from it to differ. */
interface Worth {
  objective: number;
  margin: number;
}

function worthOf({ problem: { cost, offset } }: Case, point: Fraction[], objective: number): Worth {
  const terms = cost.reduce((sum, c, j) => sum + Math.abs(c * nearest(point[j])), Math.abs(offset));
  const unit = Math.min(1, Math.max(...cost.map(Math.abs)) || 1);
  return { objective, margin: TOLERANCE * Math.max(Math.abs(objective), unit) + ROUNDING * terms };
}

/**
 * What the point is sure to be worth, if it fits. One that misses slightly needs the LP with its integers to be
 * feasible to a hundredth of the check's tolerance. A solver sees only doubles, so where that LP's optimum is worse than the point, the optimum counts.
 */
function provedWorth(given: Case, point: Fraction[]): Worth | undefined {
  const model = ExactModel.from(given.problem, point), fit = pointFit(model);
  if (fit === "miss") return undefined;
  const fixed = solveWith(withIntegersFixed(given.problem, point.map(nearest)), { primalTolerance: SLIGHT }).result;
  if (fit !== "exact" && fixed.outcome !== "optimal") return undefined;
  const objective = nearest(model.objective());
  const isWorse = fixed.outcome === "optimal" && model.sign * (fixed.objective - objective) > 0;
  return worthOf(given, point, isWorse ? fixed.objective : objective);
}

function gapAskedFor({ settings }: Case): number {
  return settings.relativeGap ?? resolveOptions().relativeGap;
}

/** How a feasible point of this worth contradicts the answer. */
function contradiction(given: Case, answer: Result | Error, { objective, margin }: Worth): string | undefined {
  if (answer instanceof Error) return `witness lost: ${answer.message}`;
  const sign = given.problem.sense === "minimize" ? 1 : -1, known = `but a point has ${objective}`;
  if (answer.outcome === "infeasible") return `called infeasible: ${known}`;
  const allowed = margin + gapAskedFor(given) * Math.abs(answer.objective);
  if (answer.outcome === "optimal" && sign * (answer.objective - objective) > allowed) {
    return `optimum cut off: ${answer.objective}, ${known}`;
  }
  return sign * (answer.bound! - objective) <= margin ? undefined : `false bound: ${answer.bound}, ${known}`;
}

/** Whether x is the rounding of fractions that fit exactly. There may then be no doubles that pass the check. */
function standsOnProof({ problem }: Case, { exact, x }: Result): boolean {
  const point = exact?.x?.map(Fraction.parse);
  return !!point?.every((value, j) => nearest(value) === x[j]) && pointFit(ExactModel.from(problem, point)) === "exact";
}

/** The faults that need no known point. Every model has a bounded relaxation. */
function plainFault(given: Case, answer: Result | Error): string | undefined {
  if (answer instanceof Error) return isLostWitness(answer) ? undefined : `exception: ${answer.message}`;
  if (answer.outcome === "unbounded") return "called unbounded: the relaxation is bounded";
  if (answer.outcome === "optimal" && !(answer.gap! <= gapAskedFor(given))) {
    return `gap too wide: ${answer.gap}, where ${gapAskedFor(given)} was asked for`;
  }
  return standsOnProof(given, answer) ? undefined : pointFault(given.problem, answer);
}

/** `known` is the model at its best known point, if it has one. */
export function judge(given: Case, answer: Result | Error, known?: ExactModel): Judgement {
  const fault = plainFault(given, answer);
  if (fault) return { grade: "wrong", reason: fault };
  const worth = known && worthOf(given, known.point(), nearest(known.objective()));
  const doubt = worth && contradiction(given, answer, worth);
  if (doubt) {
    const proved = provedWorth(given, known.point()), reason = proved && contradiction(given, answer, proved);
    return reason ? { grade: "wrong", reason } : { grade: "borderline", reason: `not proved: ${doubt}` };
  }
  const { outcome, objective, message } = answer as Result;
  if (outcome === "numerical_trouble") return { grade: "given up", reason: `numerical trouble: ${message}` };
  if (outcome === "time_limit") {
    return { grade: "at a limit", reason: "stalled: time ran out before the iterations did" };
  }
  if (outcome !== "optimal") return { grade: outcome === "infeasible" ? "right" : "at a limit" };
  return worth && known.sign * (worth.objective - objective) <= worth.margin
    ? { grade: "right" }
    : { grade: "borderline", reason: `better than known: ${objective}, against ${worth?.objective ?? "no point"}` };
}
