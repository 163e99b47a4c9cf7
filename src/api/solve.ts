/**
 * The public functions that solve one problem from start to end.
 * @module
 */
import { copyProblem, normalize } from "../problem/normalize.ts";
import type { Problem } from "../problem/problem.ts";
import { runAsync } from "../runtime/scheduler.ts";
import { type AsyncOptions, OPTIONS, type Options, resolveOptions } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import { solveNormal, solveOnce } from "../solve/solve.ts";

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
  const settings = resolveOptions(options, OPTIONS);
  return solveNormal(normalize(problem), settings);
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
  return await runAsync(solveOnce(copyProblem(normalize(problem)), settings), settings.signal);
}
