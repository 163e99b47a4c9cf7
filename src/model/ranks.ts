/**
 * Ranked, or lexicographic, objectives. Each is optimized in turn, and then held at its best by a new row, which the
 * last basis keeps. So the next is a warm solve by the primal method, and no objective needs a huge weight.
 *
 * Isermann (1982), OR Spektrum 4, 223–228.
 * @module
 */
import type { Line } from "../editing/editable_matrix.ts";
import { needsIntegers } from "../problem/integers.ts";
import type { Sense } from "../problem/problem.ts";
import type { Abortable } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import type { Steps } from "../solve/steps.ts";
import { ASYNC_SOLVE_OPTIONS, type SolveOptions, type StepwiseSolver } from "../solver/stepwise.ts";

export interface Rank extends Line {
  sense: Sense;
  slack: number;
}

export function valueAt({ index, value }: Line, x: Float64Array): number {
  return index.reduce((sum, j, k) => sum + value[k] * x[j], 0);
}

/**
 * Solves for each rank, on a solver that it changes. The limits are for all the solves together, and so are the counts
 * of the result, which is that of the last. `onFirst` is given the first one's.
 */
export function* solveInTurn(
  solver: StepwiseSolver,
  ranks: readonly Rank[],
  options: SolveOptions & Abortable,
  onFirst: (result: Result) => void,
): Steps<Result> {
  const { problem } = solver, all = [...problem.cols.lower.keys()];
  const { timeLimit = Infinity, iterationLimit = Infinity } = options;
  for (let k = 0, seconds = 0, iterations = 0;; k++) {
    const { index, value, sense, slack } = ranks[k];
    problem.setCost(all, 0);
    problem.setCost(index, value);
    problem.setSense(sense);
    const left = {
      timeLimit: Math.max(0, timeLimit - seconds),
      iterationLimit: Math.max(0, iterationLimit - iterations),
    };
    const result = yield* solver.solve({ ...options, ...left }, ASYNC_SOLVE_OPTIONS);
    if (k === 0) onFirst(result);
    result.seconds = seconds += result.seconds;
    result.iterations = iterations += result.iterations;
    if (result.outcome !== "optimal" || k === ranks.length - 1) return result;
    const best = valueAt(ranks[k], result.x);
    problem.addRow({ index, value, ...(sense === "minimize" ? { upper: best + slack } : { lower: best - slack }) });
    options = { ...options, start: undefined, method: needsIntegers(problem.current()) ? options.method : "auto" };
  }
}
