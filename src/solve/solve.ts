/**
 * Solves one validated problem from start to end, on the caller's own arrays.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { runToEnd, type Steps } from "../runtime/steps.ts";
import { CallLimits } from "./call_limits.ts";
import type { Settings } from "./options.ts";
import type { Result } from "./result.ts";
import { Session } from "./session.ts";
import { Recorder, type Statistics } from "./statistics.ts";
import { requireSuitedOptions } from "./suited.ts";

export type { Statistics };

/** A solve for a layer that has validated its input itself. */
export function solveNormal(problem: NormalProblem, settings: Settings): Result {
  return runToEnd(solveOnce(problem, settings));
}

/** A solve that the caller runs, with statistics. The problem must not change until it is over. */
export function* solveSteps(
  problem: NormalProblem,
  settings: Settings,
): Steps<{ result: Result; statistics: Statistics }> {
  const recorder = new Recorder(settings.measureCpu);
  const result = yield* solveOnce(problem, settings, recorder);
  return { result, statistics: recorder.statistics };
}

/** The clock starts at the first step, so that the wait for a turn does not count against the time limit. */
export function* solveOnce(problem: NormalProblem, settings: Settings, recorder?: Recorder): Steps<Result> {
  requireSuitedOptions(problem, settings);
  return yield* new Session().solve(problem, new CallLimits(settings), recorder);
}
