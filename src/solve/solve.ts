/**
 * Solves one problem from start to end, on a workspace borrowed from the pool.
 * @module
 */
import { requireBasisSize } from "../problem/basis.ts";
import { type IntegerProblem, needsIntegers } from "../problem/integers.ts";
import { copyProblem, normalize } from "../problem/normalize.ts";
import type { NormalProblem, Problem } from "../problem/problem.ts";
import { pool } from "../runtime/pool.ts";
import { crossedResult } from "./crossed.ts";
import { NoRecovery, Prover, type Resumable } from "./exact/lp.ts";
import { IntegerProver } from "./exact/integers.ts";
import { IntegerSolve } from "./integer/integer_solve.ts";
import { noteRelaxation, requireSuitedOptions } from "./integer/relaxed.ts";
import { type AsyncOptions, OPTIONS, type Options, resolveOptions, type Settings } from "./options.ts";
import { Recovery } from "./lp/recovery.ts";
import type { Result } from "./result.ts";
import { runAsync } from "../runtime/scheduler.ts";
import { Recorder, type Statistics } from "./statistics.ts";
import { runToEnd, type Steps } from "../runtime/steps.ts";
import { mayUseThreads, solveOnThreads } from "./threads.ts";
import { loadProblem } from "./transfer.ts";
import { wasStopped, Watch } from "./watch.ts";

export type { Statistics };

/**
 * Solves a linear program. Infeasible, unbounded and stopped early are outcomes, not errors.
 *
 * ```ts
 * import { solve } from "@lpa/lpa";
 *
 * const result = solve({ sense: "maximize", cost: [30, 50], matrix: [[1, 2], [2, 1]], rowUpper: [40, 50] });
 * console.log(result.outcome, result.objective, result.x); // optimal 1100 [20, 10]
 * ```
 *
 * @throws {InputError} If the problem or an option is not valid.
 * @throws {OutOfMemoryError} If the problem is too large.
 */
export function solve(problem: Problem, options?: Options): Result {
  const watch = new Watch(resolveOptions(options, OPTIONS));
  return runToEnd(solveOnce(normalize(problem), watch));
}

/**
 * Like {@linkcode solve}, but in slices of a few milliseconds between which the event loop runs. The inputs are copied
 * before this returns. An abort resolves with the outcome `interrupted`, and bad input rejects.
 *
 * ```ts
 * import { solveAsync } from "@lpa/lpa";
 *
 * const problem = { cost: [2, 3], matrix: [[1, 1]], rowLower: [4] };
 * const result = await solveAsync(problem, { signal: AbortSignal.timeout(10_000) });
 * console.log(result.objective); // 8
 * ```
 */
export async function solveAsync(problem: Problem, options?: AsyncOptions): Promise<Result> {
  const settings = resolveOptions(options);
  return await runAsync(solveLater(copyProblem(normalize(problem)), settings), settings.signal);
}

/** A solve for a layer that has validated its input itself. */
export function solveNormal(problem: NormalProblem, settings: Settings): Result {
  return runToEnd(solveOnce(problem, new Watch(settings)));
}

/** Starts the clock at the first step, so that the wait for a turn does not count against the time limit. */
function* solveLater(problem: NormalProblem, settings: Settings): Steps<Result> {
  return yield* solveOnce(problem, new Watch(settings));
}

/** A solve that the caller runs, with statistics. The problem must not change until it is over. */
export function* solveSteps(
  problem: NormalProblem,
  settings: Settings,
): Steps<{ result: Result; statistics: Statistics }> {
  const recorder = new Recorder(settings.measureCpu);
  const result = yield* solveOnce(problem, new Watch(settings), recorder);
  return { result, statistics: recorder.statistics };
}

function* solveOnce(problem: NormalProblem, watch: Watch, recorder?: Recorder): Steps<Result> {
  requireSuitedOptions(problem, watch.settings);
  watch.announce(problem);
  if (needsIntegers(problem)) return watch.sumUp(yield* runAndClose(beginIntegerSolve(problem, watch.settings), watch));
  const result = yield* solveLp(problem, watch, recorder);
  return watch.sumUp(noteRelaxation(problem, result));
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
function* runAndClose(work: Resumable, watch: Watch): Steps<Result> {
  try {
    return yield* work.run(watch);
  } finally {
    work.close();
  }
}

function solveLp(problem: NormalProblem, watch: Watch, recorder?: Recorder): Steps<Result> {
  return (watch.settings.exact ? solveExactly : solveInDoubles)(problem, watch, recorder);
}

function* solveExactly(problem: NormalProblem, watch: Watch, recorder?: Recorder): Steps<Result> {
  const result = yield* solveInDoubles(problem, watch, recorder);
  return wasStopped(result) ? result : yield* runAndClose(new Prover(problem, result, solveSteps), watch);
}

function* solveInDoubles(problem: NormalProblem, watch: Watch, recorder?: Recorder): Steps<Result> {
  const { settings } = watch;
  if (settings.basis) requireBasisSize(settings.basis, problem.rowLower.length, problem.cost.length);
  const crossed = crossedResult(problem, settings);
  if (crossed) return watch.finish(crossed);
  const workspace = pool.acquire(!settings.basis && mayUseThreads(problem, settings));
  try {
    recorder?.beginAttempt();
    loadProblem(workspace, problem, settings, settings.basis);
    const recovery = new (settings.unchecked ? NoRecovery : Recovery)(problem, settings);
    return yield* solveOnThreads(workspace, recovery, watch, recorder);
  } catch (error) {
    throw workspace.explain(error);
  } finally {
    pool.release(workspace, settings.keepWorkspace);
  }
}
