/**
 * Gives a model's solver the options of each call. A `Solver` takes most of them only when it is made.
 * @module
 */
import { type AsyncOptions, resolveOptions } from "../../solve/options.ts";
import { requireSuitedOptions } from "../../solve/integer/relaxed.ts";
import type { Result } from "../../solve/result.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { StepwiseSolver } from "../solver/stepwise.ts";
import { type Rank, solveInTurn } from "./ranks.ts";

export class Runner {
  /** The options that the solver has been given for good, as text to compare. */
  #standing = "{}";

  /** Validates at once. Returns the steps, and the solver that will hold the last problem solved. */
  begin(solver: StepwiseSolver, ranks: readonly Rank[], options: AsyncOptions | undefined, known: readonly string[]) {
    requireSuitedOptions(solver.problem.current(), resolveOptions(options, known));
    const {
      timeLimit,
      iterationLimit,
      nodeLimit,
      onProgress,
      onLog,
      signal,
      method,
      relativeGap,
      absoluteGap,
      start,
      basis,
      ...standing
    } = options ?? {};
    const call = {
      timeLimit,
      iterationLimit,
      nodeLimit,
      onProgress,
      onLog,
      signal,
      method,
      relativeGap,
      absoluteGap,
      start,
    };
    const text = JSON.stringify(standing, Object.keys(standing).sort());
    if (text !== this.#standing || basis === null) solver.restart(standing);
    this.#standing = text;
    if (basis) solver.setBasis(basis);
    if (ranks.length === 0) return { steps: solver.solve(call), last: solver };
    const last = solver.copy();
    return { steps: solveRanks(solver, last, ranks, call, standing.exact === true), last };
  }
}

/** The model's own solver keeps the first rank's basis for the next call, unless the model has changed shape meanwhile. */
function* solveRanks(
  own: StepwiseSolver,
  copy: StepwiseSolver,
  ranks: readonly Rank[],
  call: AsyncOptions,
  exact: boolean,
): Steps<Result> {
  try {
    return yield* solveInTurn(copy, ranks, call, exact, ({ basis, nodes }) => {
      const fits = basis.rows.length === own.problem.rows.size && basis.cols.length === own.problem.cols.size;
      if (fits && nodes === null && !own.isBusy && !own.problem.current().integer) own.setBasis(basis);
    });
  } finally {
    copy.close();
  }
}
