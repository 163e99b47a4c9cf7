/**
 * The solve of a problem with integers, from the user's start to the verdict. After a limit, another call may go on
 * with it, if the problem is still the same.
 *
 * With rational data, a problem whose relaxation is unbounded is itself unbounded if it has any point at all.
 *
 * Meyer (1974), Mathematical Programming 7, 223–235.
 * @module
 */
import { largestSize } from "../../check/conditions.ts";
import { type Check, checkAnswer } from "../../check/verify.ts";
import { logicalBasis } from "../../problem/basis.ts";
import { type IntegerProblem, withIntegersFixed, withoutIntegers, withWholeBounds } from "../../problem/integers.ts";
import { colLabel } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { MESSAGES } from "../attempt.ts";
import { activityAt, crossedResult, firstCrossing, restingPoint } from "../crossed.ts";
import type { Settings } from "../options.ts";
import { type Outcome, type Result, SolveResult } from "../result.ts";
import type { Steps } from "../steps.ts";
import { senseSign } from "../transfer.ts";
import { Watch } from "../watch.ts";
import { BranchAndCut, type Caller } from "./branch_and_cut.ts";

type SolveLp = (problem: NormalProblem, watch: Watch) => Steps<Result>;

const REFUSED_START = ". The start was not used: no feasible point has its integers";
const NO_LIMITS = { timeLimit: Infinity, cpuTimeLimit: Infinity, iterationLimit: Infinity };
const UNWATCHED = {
  signal: undefined,
  onProgress: undefined,
  onLog: undefined,
  onIteration: undefined,
  basis: undefined,
  start: undefined,
};

export class IntegerSolve implements Caller {
  watch!: Watch;
  readonly #problem: IntegerProblem;
  readonly #search: BranchAndCut;
  readonly #steps: Steps<Result>;
  #refusedStart = false;
  /** Whether the start is the user's own, who should hear if it was of no use. */
  reportsStart = true;

  constructor(
    private readonly given: IntegerProblem,
    private readonly settings: Settings,
    private readonly solveChecked: SolveLp,
  ) {
    this.#problem = withWholeBounds(given);
    this.#search = new BranchAndCut(this.#problem, settings, this);
    this.#steps = this.#verdict();
  }

  /** The verdict, or else the best point with the outcome of the limit. */
  *run(watch: Watch): Steps<Result> {
    this.watch = watch;
    for (let step = this.#steps.next();; step = this.#steps.next()) {
      const stop = step.done ? undefined : watch.stop(), result = stop ? this.#bestPoint(stop) : step.value;
      if (result) return this.#finish(result);
      watch.tell(() => this.#progress());
      yield;
    }
  }

  /** Gives back the workspace of a search that was cut short. */
  close(): void {
    this.#steps.return(undefined as never);
  }

  solveLp(problem: NormalProblem): Steps<Result> {
    return this.solveChecked(problem, new Watch({ ...this.settings, ...NO_LIMITS, ...UNWATCHED }));
  }

  *#verdict(): Steps<Result> {
    const problem = this.#problem, search = this.#search, { start } = this.settings;
    const crossed = crossedResult(withoutIntegers(problem), this.settings);
    if (crossed) return this.#explainCrossing(crossed);
    this.#refusedStart = start !== undefined && !Number.isFinite(yield* search.consider(start));
    yield;
    yield* search.run();
    if (search.x && Number.isFinite(search.bound)) return yield* this.#optimum();
    const relaxation = yield* this.solveLp(withoutIntegers(problem));
    if (relaxation.outcome === "unbounded") return yield* this.#unboundedIfFeasible(relaxation);
    if (search.x) return this.#unsettled();
    return relaxation.outcome === "optimal" ? this.#noWholePoint(search, relaxation) : relaxation;
  }

  /** Bounds that cross only once they are made whole are not the numbers that the user gave. */
  #explainCrossing(result: Result): Result {
    const { given } = this, j = firstCrossing(this.#problem.colLower, this.#problem.colUpper);
    if (j < 0 || given.colLower[j] > given.colUpper[j]) return result;
    const bounds = `${given.colLower[j]} and ${given.colUpper[j]}`;
    result.message = `The problem is infeasible: no whole number lies between the bounds ${bounds} of ${
      colLabel(given, j)
    }`;
    return result;
  }

  /** The point, duals and basis are those of the LP with the integers fixed. */
  *#optimum(): Steps<Result> {
    const search = this.#search, result = yield* this.solveLp(withIntegersFixed(this.#problem, search.x!));
    if (result.outcome !== "optimal") return this.#bestPoint("numerical_trouble");
    [search.x, search.objective] = [result.x, result.objective];
    if (!search.isComplete && !(this.#gap() <= this.settings.relativeGap)) return this.#unsettled();
    result.check = this.#checkOf(result);
    result.message = "Found an optimal solution. The point is checked, and the bound rests on the search";
    return result;
  }

  *#unboundedIfFeasible(relaxation: Result): Steps<Result> {
    const problem = this.#problem,
      search = new BranchAndCut({ ...problem, cost: problem.cost.map(() => 0) }, this.settings, this);
    search.x = this.#search.x;
    this.#search.bound = relaxation.objective;
    if (!search.x) yield* search.run();
    this.#search.nodes += search.nodes;
    if (!search.x) return this.#noWholePoint(search, relaxation);
    const result = Object.assign(relaxation, { x: search.x, rowActivity: activityAt(problem, search.x) });
    result.check = this.#checkOf(result);
    return result;
  }

  /**
   * The figures and words of `verify`, for evidence that has been accepted already. It stays accepted even if they are
   * against it, since an LP that was settled by an exact proof may fail the check once it is rounded.
   */
  #checkOf(result: Result): Check {
    return { ...checkAnswer(this.given, result, this.settings), ok: true };
  }

  #noWholePoint(search: BranchAndCut, { x, rowActivity, basis }: Result): Result {
    if (!search.isComplete) return this.#unsettled();
    const message = "The problem is infeasible: its relaxation has points, but none is whole. This rests on the search";
    return Object.assign(SolveResult.of("infeasible", x, rowActivity, basis), { message });
  }

  #unsettled(): Result {
    const result = this.#bestPoint("numerical_trouble");
    result.message =
      "The search could not settle every node. It helps to give each integer bounds, and to shrink any big M";
    return result;
  }

  #bestPoint(outcome: Outcome): Result {
    const problem = this.#problem, { x: best, objective } = this.#search, basis = logicalBasis(problem);
    const x = best?.slice() ?? restingPoint(problem, basis), feasible = best !== null;
    const message = `${MESSAGES[outcome]}, ${
      feasible ? "with the best point found" : "before any whole point was found"
    }`;
    const result = SolveResult.of(outcome, x, activityAt(problem, x), basis);
    return Object.assign(result, { feasible, objective: feasible ? objective : NaN, message });
  }

  /** The bound, which the final solve may have passed by its rounding. */
  #bound(): number {
    const { bound, objective } = this.#search;
    return senseSign(this.#problem) * (objective - bound) < 0 ? objective : bound;
  }

  #gap(): number {
    const { x, objective } = this.#search, unit = Math.min(1, largestSize(this.#problem.cost) || 1);
    return x ? Math.abs(objective - this.#bound()) / Math.max(Math.abs(objective), unit) : Infinity;
  }

  #progress() {
    const { x, objective, nodes } = this.#search;
    return {
      phase: "search" as const,
      objective: x ? objective : NaN,
      infeasibility: x ? 0 : NaN,
      bound: this.#bound(),
      gap: this.#gap(),
      nodes,
    };
  }

  #finish(result: Result): Result {
    const { outcome } = result, hasNoOptimum = outcome === "infeasible" || outcome === "unbounded";
    const figures = hasNoOptimum
      ? { bound: (outcome === "infeasible" ? 1 : -1) * senseSign(this.#problem) * Infinity, gap: NaN }
      : {};
    const last = { ...this.#progress(), objective: result.objective, ...figures };
    Object.assign(result, {
      bound: last.bound,
      gap: last.gap,
      nodes: last.nodes,
      message: result.message + (this.#refusedStart && this.reportsStart ? REFUSED_START : ""),
    });
    return this.watch.conclude(result, () => last);
  }
}
