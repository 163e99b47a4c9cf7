/**
 * An attempt at a solve, once it has ended and been checked, and which of two is the better.
 * @module
 */
import type { Flaw } from "../../check/answer.ts";
import { examine, isFeasible } from "../../check/verify.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Settings } from "../options.ts";
import type { Outcome, Result } from "../result.ts";
import { senseSign } from "../transfer.ts";

export interface Attempt {
  result: Result;
  /** Null if the result may be reported. `"stuck"` is for an attempt that has no verdict, or has used up its work. */
  flaw: Flaw | "stuck" | null;
}

export const MESSAGES: Record<Outcome, string> = {
  optimal: "Found an optimal solution",
  infeasible: "The problem is infeasible: no point keeps all its bounds",
  unbounded: "The problem is unbounded: the objective improves without limit",
  iteration_limit: "Stopped at the iteration limit",
  node_limit: "Stopped at the node limit",
  time_limit: "Stopped at the time limit",
  interrupted: "Stopped on request",
  numerical_trouble: "Numerical trouble: found no answer that passes the check",
};

/** Completes a result. The check always has the user's own problem and tolerances. */
export function judge(problem: NormalProblem, result: Result, settings: Settings): Attempt {
  const { outcome } = result;
  result.message = MESSAGES[outcome];
  if (outcome === "optimal" || outcome === "infeasible" || outcome === "unbounded") {
    const { check, flaw } = examine(problem, result, settings);
    result.check = check;
    result.feasible = outcome !== "infeasible" && (check.ok || isFeasible(problem, result.x, settings.primalTolerance));
    return { result, flaw };
  }
  result.feasible = isFeasible(problem, result.x, settings.primalTolerance);
  return { result, flaw: outcome === "numerical_trouble" ? "stuck" : null };
}

/** A gap up to this is what an ordinary solve leaves, and no refinement would be noticed. */
const ORDINARY_GAP = 1e-8;

/** The largest of an attempt's residuals and any gap that is not ordinary, or infinity if it has not been checked. */
export function residualOf({ result: { check } }: Attempt): number {
  return check ? Math.max(check.primalResidual, check.dualResidual, check.gap - ORDINARY_GAP) : Infinity;
}

/** Of two attempts that failed, a feasible point beats any other, and then the objective or the violation decides. */
export function betterFailure(problem: NormalProblem, old: Attempt | undefined, latest: Attempt): Attempt {
  if (!old || old.result.feasible !== latest.result.feasible) return old?.result.feasible ? old : latest;
  const badness = ({ result: { outcome, feasible, objective, check } }: Attempt) =>
    outcome !== "optimal" && !(feasible && outcome === "numerical_trouble")
      ? Infinity
      : feasible
      ? senseSign(problem) * objective
      : check!.primalResidual;
  return badness(latest) < badness(old) ? latest : old;
}
