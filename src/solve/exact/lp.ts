/**
 * The option `exact`: turns a floating-point result into a proved one, under the limits of the same call.
 * @module
 */
import { isFeasible } from "../../check/verify.ts";
import { emptyAnswer } from "../../exact/answer.ts";
import { prove } from "../../exact/prove.ts";
import type { SearchOptions } from "../../exact/search.ts";
import { type Basis, copyBasis } from "../../problem/basis.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import { MESSAGES } from "../lp/attempt.ts";
import { boundsCross } from "../crossed.ts";
import { resolveOptions, type Settings } from "../options.ts";
import { provedResult } from "./proved.ts";
import { Recovery } from "../lp/recovery.ts";
import { type Outcome, type Result, SolveResult } from "../result.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { CallLimits, Stop } from "../call_limits.ts";

/** A floating-point solve on a workspace of its own. */
export type Solve = (problem: NormalProblem, settings: Settings) => Steps<{ result: Result }>;

/** Work that its owner runs, perhaps in several calls, and then closes. */
export interface Resumable {
  run(limits: CallLimits): Steps<Result>;
  close(): void;
}

/** A correction that takes more iterations than this for each row and column is lost. */
const CORRECTION_ITERATIONS = 5, LEAST_CORRECTION_ITERATIONS = 200;

/** Seconds between two reports of progress. */
const REPORT_GAP = 0.1;

export function stoppedMessage(outcome: Outcome): string {
  return `${MESSAGES[outcome]}, before the exact proof was complete`;
}

/** What floating point does for a proof, and the count of its pivots. `limits` gives that of the call under way. */
export function assistance(solve: Solve, limits: () => CallLimits): SearchOptions {
  return {
    improve: (magnified, basis) => correct(magnified, basis, solve, limits),
    onPivot: () => limits().iterations++,
  };
}

/** Solves a magnified problem. Its iterations count, so it pauses at the call's limit, and goes on in the next call. */
function* correct(
  magnified: NormalProblem,
  basis: Basis,
  solve: Solve,
  limits: () => CallLimits,
): Steps<Result | null> {
  let left = LEAST_CORRECTION_ITERATIONS + CORRECTION_ITERATIONS * (basis.rows.length + basis.cols.length);
  for (;;) {
    const { settings: { iterationLimit, seed, keepWorkspace }, iterations } = limits();
    const settings = resolveOptions({
      basis,
      seed,
      iterationLimit: Math.min(left, Math.max(0, iterationLimit - iterations)),
    });
    const { result } = yield* solve(magnified, { ...settings, keepWorkspace, unchecked: true });
    limits().iterations += result.iterations;
    left -= result.iterations;
    yield;
    if (left <= 0) return null;
    if (result.outcome !== "iteration_limit") return result;
    basis = result.basis;
  }
}

/**
 * Takes the first attempt as it is. A correction is judged exactly afterwards, and a magnified problem often fails the
 * floating-point check, whose remedies would leave a nearly optimal basis for a distant one.
 */
export class NoRecovery extends Recovery {
  override review(_: Workspace, result: Result): Result {
    return result;
  }
}

/** The proof of one result. After a limit, another call may go on with it, if the problem is still the same. */
export class Prover implements Resumable {
  readonly #steps: Steps<Result>;
  /** That of the call under way. */
  #limits!: CallLimits;

  constructor(private readonly problem: NormalProblem, private readonly guess: Result, private readonly solve: Solve) {
    this.#steps = this.#provedResult();
  }

  /** The proved result, or else the floating point with the outcome of the limit and no evidence. */
  *run(limits: CallLimits): Steps<Result> {
    this.#limits = limits;
    // Doubles are in the same order as their shortest decimals, so bounds that cross are a proof already.
    if (boundsCross(this.problem)) return Object.assign(this.guess, { exact: emptyAnswer() });
    for (let nextReport = 0;; yield) {
      if (limits.seconds >= nextReport) nextReport = this.#report(this.guess) + REPORT_GAP;
      const stop = limits.stop();
      if (stop) return this.#finish(this.#stoppedResult(stop));
      const step = this.#steps.next();
      if (step.done) return this.#finish(step.value);
    }
  }

  /** Gives back the workspace of a correction that was cut short. */
  close(): void {
    this.#steps.return(this.guess);
  }

  *#provedResult(): Steps<Result> {
    const { problem, guess } = this, { farkas, ray } = guess;
    const proof = (yield* prove(problem, guess.basis, { farkas, ray, ...assistance(this.solve, () => this.#limits) }))!;
    return yield* provedResult(problem, proof, this.#limits.settings);
  }

  #stoppedResult(stop: Stop): Result {
    const { problem, guess: { x, rowActivity, basis } } = this;
    const result = SolveResult.of(stop, x.slice(), rowActivity.slice(), copyBasis(basis));
    result.objective = x.reduce((sum, value, j) => sum + problem.cost[j] * value, 0) + problem.offset;
    result.feasible = isFeasible(problem, x, this.#limits.settings.primalTolerance);
    result.message = stoppedMessage(stop);
    return result;
  }

  #finish(result: Result): Result {
    result.iterations = this.#limits.iterations;
    result.seconds = this.#report(result);
    return result;
  }

  /** Calls `onProgress`, and returns the time that it was told. */
  #report({ objective, feasible }: Result): number {
    const { settings, iterations, seconds } = this.#limits;
    settings.onProgress?.({ phase: "exact", iterations, objective, infeasibility: feasible ? 0 : NaN, seconds });
    return seconds;
  }
}
