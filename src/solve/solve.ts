/**
 * Solves one problem from start to end, on a workspace borrowed from the pool.
 * @module
 */
import { requireBasisSize } from "../problem/basis.ts";
import { type IntegerProblem, needsIntegers } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { pool } from "../runtime/pool.ts";
import { crossedResult } from "./crossed.ts";
import { NoRecovery, Prover, type Resumable } from "./exact/lp.ts";
import { IntegerProver } from "./exact/integers.ts";
import { IntegerSolve } from "./integer/integer_solve.ts";
import { noteRelaxation, requireSuitedOptions } from "./integer/relaxed.ts";
import type { Settings } from "./options.ts";
import { Recovery } from "./lp/recovery.ts";
import type { Result } from "./result.ts";
import { Recorder, type Statistics } from "./statistics.ts";
import { runToEnd, type Steps } from "../runtime/steps.ts";
import { mayUseThreads, solveOnThreads } from "./threads.ts";
import { loadProblem } from "./transfer.ts";
import { CallLimits, wasStopped } from "./call_limits.ts";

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

export function* solveOnce(problem: NormalProblem, settings: Settings, recorder?: Recorder): Steps<Result> {
  const limits = new CallLimits(settings);
  requireSuitedOptions(problem, limits.settings);
  limits.announce(problem);
  if (needsIntegers(problem)) {
    return limits.sumUp(yield* runAndClose(beginIntegerSolve(problem, limits.settings), limits));
  }
  const result = yield* solveLp(problem, limits, recorder);
  return limits.sumUp(noteRelaxation(problem, result));
}

/** `reportsStart` is whether the start is the user's own, who should hear if it was of no use. */
export function beginIntegerSolve(problem: IntegerProblem, settings: Settings, reportsStart = true): Resumable {
  const search = (problem: IntegerProblem) =>
    Object.assign(new IntegerSolve(problem, { ...settings, exact: false }, solveLp), {
      reportsStart,
    });
  return settings.exact ? new IntegerProver(problem, settings, search, solveSteps) : search(problem);
}

/** Runs work that a `Solver` would keep after a limit. Here no later call can go on with it. */
function* runAndClose(work: Resumable, limits: CallLimits): Steps<Result> {
  try {
    return yield* work.run(limits);
  } finally {
    work.close();
  }
}

function solveLp(problem: NormalProblem, limits: CallLimits, recorder?: Recorder): Steps<Result> {
  return (limits.settings.exact ? solveExactly : solveInDoubles)(problem, limits, recorder);
}

function* solveExactly(problem: NormalProblem, limits: CallLimits, recorder?: Recorder): Steps<Result> {
  const result = yield* solveInDoubles(problem, limits, recorder);
  return wasStopped(result) ? result : yield* runAndClose(new Prover(problem, result, solveSteps), limits);
}

function* solveInDoubles(problem: NormalProblem, limits: CallLimits, recorder?: Recorder): Steps<Result> {
  const { settings } = limits;
  if (settings.basis) requireBasisSize(settings.basis, problem.rowLower.length, problem.cost.length);
  const crossed = crossedResult(problem, settings);
  if (crossed) return limits.finish(crossed);
  const workspace = pool.acquire(!settings.basis && mayUseThreads(problem, settings));
  try {
    recorder?.beginAttempt();
    loadProblem(workspace, problem, settings, settings.basis);
    const recovery = new (settings.unchecked ? NoRecovery : Recovery)(problem, settings);
    return yield* solveOnThreads(workspace, recovery, limits, recorder);
  } catch (error) {
    throw workspace.explain(error);
  } finally {
    pool.release(workspace, settings.keepWorkspace);
  }
}
