/**
 * How a solve stands or has ended, in words.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import type { Progress } from "../solve/options.ts";
import type { Outcome, Result } from "../solve/result.ts";
import { counted, formatFraction, formatNumber } from "./text.ts";

const OUTCOME_TITLES: Record<Outcome, string> = {
  optimal: "Optimal",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  iteration_limit: "Stopped at the iteration limit",
  node_limit: "Stopped at the node limit",
  time_limit: "Stopped at the time limit",
  interrupted: "Interrupted",
  numerical_trouble: "Numerical trouble",
};

/** A residual matters only by its order of magnitude. */
export const RESIDUAL_DIGITS = 2;

export function outcomeTitle({ outcome, relaxed }: Result): string {
  return OUTCOME_TITLES[outcome] + (relaxed ? " (relaxation)" : "");
}

/** What the outcome means for this problem, to follow its title. */
export function finding(problem: NormalProblem, result: Result): string {
  const objective = formatNumber(result.objective);
  const maximize = problem.sense === "maximize";
  switch (result.outcome) {
    case "optimal":
      return `the ${maximize ? "greatest" : "least"} objective is ${objective}`;
    case "infeasible":
      return `no point ${result.nodes === null ? "" : "with whole integers "}keeps all the constraints and bounds`;
    case "unbounded":
      return `the objective can ${maximize ? "rise" : "fall"} without end`;
    default:
      if (result.nodes !== null) {
        return result.feasible
          ? `the best point found has objective ${objective}, but is not proved optimal`
          : "no point with whole integers has been found";
      }
      return result.feasible
        ? `the best point so far is feasible, with objective ${objective}, but not proved optimal`
        : `the best point so far, with objective ${objective}, is not feasible`;
  }
}

export function formatSeconds(seconds: number): string {
  return seconds < 0.001 ? "under 0.001 s" : `${seconds.toFixed(seconds < 10 ? 3 : 1)} s`;
}

export function verdictLines(problem: NormalProblem, result: Result): string[] {
  const { outcome, check, exact, message } = result;
  const lines = [
    `${outcomeTitle(result)}: ${finding(problem, result)}`,
    `${counted(result.iterations, "iteration")} in ${formatSeconds(result.seconds)}`,
  ];
  if (result.nodes !== null && !Number.isNaN(result.gap)) {
    const figures = `Bound ${formatNumber(result.bound!)}, gap ${formatNumber(result.gap!, RESIDUAL_DIGITS)}`;
    lines.push(`${figures}, after ${counted(result.nodes, "node")}`);
  }
  if (exact) {
    lines.push(message);
    if (exact.objective) lines.push(`Exact objective: ${formatFraction(exact.objective)}`);
  } else if (result.nodes !== null) lines.push(message);
  else if (outcome === "optimal" && check) {
    const [primal, dual, gap] = [check.primalResidual, check.dualResidual, check.gap]
      .map((residual) => formatNumber(residual, RESIDUAL_DIGITS));
    lines.push(`Check passed: primal residual ${primal}, dual residual ${dual}, gap ${gap}`);
  } else if (check?.ok) lines.push(`Check passed: ${check.message}`);
  else if (outcome === "numerical_trouble" || outcome === "infeasible") lines.push(message);
  return lines;
}

export function progressText(progress: Progress): string {
  const { phase, iterations, objective, infeasibility, bound = NaN, gap = NaN, nodes } = progress;
  if (nodes !== undefined) {
    const figures = `best ${formatNumber(objective)}  bound ${formatNumber(bound)}  gap ${
      formatNumber(gap, RESIDUAL_DIGITS)
    }`;
    return `${phase}  ${counted(nodes, "node")}  ${figures}`;
  }
  const text = `${phase.replaceAll("_", " ")}  ${counted(iterations, "iteration")}`;
  if (Number.isNaN(objective)) return text;
  return `${text}  obj ${formatNumber(objective)}  infeas ${formatNumber(infeasibility, RESIDUAL_DIGITS)}`;
}
