/**
 * The result of a solve that a limit has stopped: the latest basis, and the best point that any method has reached.
 *
 * A feasible point beats one that is not. Of two that are, the objective decides, and of two that are not, the sum of
 * the rows' violations. The check says which are feasible, on the user's own data.
 * @module
 */
import { accurateDot } from "../../check/sum.ts";
import { isFeasible } from "../../check/verify.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import { judge } from "./attempt.ts";
import type { Settings } from "../options.ts";
import type { Recovery } from "./recovery.ts";
import type { Result } from "../result.ts";
import { extractResult, senseSign } from "../transfer.ts";
import type { Stop } from "../call_limits.ts";

type Point = Pick<Result, "x" | "rowActivity">;
type JudgedPoint = Point & Pick<Result, "objective" | "feasible">;

export function stoppedResult(workspace: Workspace, recovery: Recovery, stop: Stop, settings: Settings): Result {
  const { problem } = recovery, { result } = judge(problem, extractResult(workspace, problem, stop), settings);
  for (const { x, rowActivity } of otherPoints(workspace, recovery)) {
    const objective = accurateDot(problem.cost, x, problem.offset);
    const point = { x, rowActivity, objective, feasible: isFeasible(problem, x, settings.primalTolerance) };
    if (isBetter(problem, point, result)) Object.assign(result, point);
  }
  return result;
}

function* otherPoints(workspace: Workspace, { problem, earlierResults }: Recovery): Generator<Point> {
  const { core, run } = workspace;
  for (let k = 0; k < core.otherPoints(run); k++) {
    core.extractOther(run, k);
    yield {
      x: workspace.takeReals(core.x(run), problem.cost.length),
      rowActivity: workspace.takeReals(core.rowActivity(run), problem.rowLower.length),
    };
  }
  // Copies, since a later call may go on and return one of these results itself.
  for (const { x, rowActivity } of earlierResults) yield { x: x.slice(), rowActivity: rowActivity.slice() };
}

function isBetter(problem: NormalProblem, point: JudgedPoint, other: JudgedPoint): boolean {
  if (point.feasible !== other.feasible) return point.feasible;
  if (point.feasible) return senseSign(problem) * (point.objective - other.objective) < 0;
  return violation(problem, point) < violation(problem, other);
}

/** Every point keeps the variables' own bounds. */
function violation({ rowLower, rowUpper }: NormalProblem, { rowActivity }: Point): number {
  const sum = rowActivity.reduce((sum, level, i) => sum + Math.max(0, rowLower[i] - level, level - rowUpper[i]), 0);
  return Number.isNaN(sum) ? Infinity : sum;
}
