/**
 * The best point that has given integers: a checked solve of the LP that is left when they are fixed.
 *
 * That LP is often feasible only just. With integers of a million, the rounding of a decimal coefficient to a double can
 * leave a row unmet, or met only through a slack whose penalty makes the rounding expensive. So an answer that hangs on
 * rounding is not taken. The LP is then solved exactly, with each number read as the decimal that was typed. If the data
 * themselves were rounded and have no exact point, it is solved with its limits widened by less than the check allows.
 * @module
 */
import type { Tolerances } from "../../check/answer.ts";
import { rowMargins } from "../../check/point.ts";
import { checkAnswer, isFeasible } from "../../check/verify.ts";
import { ZERO_OBJECTIVE } from "../../core/integer/tolerances.ts";
import { type IntegerProblem, withIntegersFixed } from "../../problem/integers.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Result } from "../result.ts";
import type { Steps } from "../../runtime/steps.ts";
import { senseSign } from "../transfer.ts";

/** A checked solve without limits, in doubles or else exactly. */
export type SolveLp = (problem: NormalProblem, exact?: boolean) => Steps<Result>;

/**
 * Limits are widened by the first of these shares of the check's tolerance that leaves a point. Data that miss by no more
 * than `SLIGHT` must be taken. Beyond that, a point counts only if its duals pass the check too.
 */
const SLIGHT = 0.02, WIDEST = 0.9, SHARES = [0, SLIGHT / 30, SLIGHT, WIDEST / 5];
/** They are also widened by this share of their rounding. The rest is left for rounding x. */
const ROUNDING_SHARE = 0.5;
/** Rounding matters if it can move the objective by this share, which is a hundredth of the default gap. */
const SENSITIVE = 1e-8;

export function* complete(
  problem: IntegerProblem,
  x: Float64Array,
  tolerances: Tolerances,
  solveLp: SolveLp,
): Steps<Result> {
  const fixed = withIntegersFixed(problem, x), plain = yield* solveLp(fixed), tolerance = tolerances.primalTolerance;
  if (plain.outcome === "unbounded") return plain;
  const { rounding, earned } = rowMargins(fixed, plain.feasible ? plain.x : x, tolerance);
  const widened = (share: number, roundingShare = ROUNDING_SHARE) => {
    const moved = (limits: Float64Array, side: number) =>
      limits.map((limit, i) => limit + side * (share * earned[i] + roundingShare * rounding[i]));
    return { ...fixed, rowLower: moved(fixed.rowLower, -1), rowUpper: moved(fixed.rowUpper, 1) };
  };
  const isFirm = plain.outcome === "optimal"
    ? plain.rowDuals.reduce((sum, dual, i) => sum + Math.abs(dual) * rounding[i], 0) <=
      negligible(problem, plain.objective)
    : plain.outcome === "infeasible" && checkAnswer(widened(WIDEST, 1), plain, tolerances).ok;
  if (isFirm) return plain;

  const exact = yield* solveLp(fixed, true), sign = senseSign(problem);
  const beats = (a: Result, b: Result) => sign * (b.objective - a.objective) > negligible(problem, b.objective);
  const passes = (result: Result) => result.outcome === "optimal" && checkAnswer(fixed, result, tolerances).ok;
  // A proof of a widened LP says nothing of the user's.
  const solveWidened = function* (share: number): Steps<Result> {
    return Object.assign(yield* solveLp(widened(share)), { exact: null });
  };
  const best = plain.outcome === "optimal" && !beats(exact, plain) ? plain : exact;
  if (best.outcome === "optimal") {
    // Room for rounding may spare a penalty that rounding alone has caused, or give duals that can be checked in doubles.
    const wide = yield* solveWidened(0);
    return passes(wide) && (beats(wide, best) || (!passes(best) && !beats(best, wide))) ? wide : best;
  }
  if (exact.outcome !== "infeasible") return exact;
  for (const share of [...SHARES, WIDEST]) {
    const wide = yield* solveWidened(share);
    const isTaken = share <= SLIGHT ? wide.outcome === "optimal" && isFeasible(fixed, wide.x, tolerance) : passes(wide);
    if (isTaken) return wide;
  }
  return exact;
}

function negligible({ cost }: NormalProblem, objective: number): number {
  const unit = cost.reduce((least, c) => c === 0 ? least : Math.min(least, Math.abs(c)), 1);
  return SENSITIVE * Math.abs(objective) + ZERO_OBJECTIVE * unit;
}
