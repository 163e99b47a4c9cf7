/**
 * The solve of a problem with integers, from the user's start to the verdict.
 *
 * With rational data, a problem whose relaxation is unbounded is itself unbounded if it has any point at all.
 *
 * Meyer (1974), Mathematical Programming 7, 223–235.
 * @module
 */
import { type Check, checkAnswer } from "../../check/verify.ts";
import { logicalBasis } from "../../problem/basis.ts";
import { type IntegerProblem, withoutIntegers, withWholeBounds } from "../../problem/integers.ts";
import { colLabel } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { MESSAGES } from "../lp/attempt.ts";
import { activityAt, crossedResult, firstCrossing, restingPoint } from "../crossed.ts";
import type { Log } from "../log.ts";
import type { Settings } from "../options.ts";
import { type Outcome, type Result, SolveResult } from "../result.ts";
import type { Steps } from "../../runtime/steps.ts";
import { senseSign } from "../transfer.ts";
import { CallLimits, type Stop } from "../call_limits.ts";
import { driveOnce, type Job } from "../driver.ts";
import { lpJob } from "../exact/lp_job.ts";
import { CoreCopy } from "../lp/core_copy.ts";
import { BranchAndCut, type Caller } from "./branch_and_cut.ts";
import { complete } from "./completion.ts";
import { Incumbent } from "./incumbent.ts";

const REFUSED_START = ". The start was not used: no feasible point has its integers";
const UNFINISHED_START = ". The start was not used: a short search found no values for the integers that it leaves out";
/** The search that completes a partial start gives up after this many nodes. */
const START_NODES = 500;
const NO_LIMITS = { timeLimit: Infinity, cpuTimeLimit: Infinity, iterationLimit: Infinity };
const UNWATCHED = {
  signal: undefined,
  onProgress: undefined,
  onLog: undefined,
  onIteration: undefined,
  basis: undefined,
  start: undefined,
  threads: 1,
  method: "auto" as const,
};

export class IntegerJob implements Job, Caller {
  /** Those of the call under way. */
  limits!: CallLimits;
  log?: Log;
  readonly #problem: IntegerProblem;
  readonly #incumbent: Incumbent;
  readonly #search: BranchAndCut;
  readonly #steps: Steps<Result>;
  /** What the message says of the start. */
  #startNote = "";

  /** `reportsStart` is whether the start is the user's own, who should hear if it was of no use. */
  constructor(
    private readonly given: IntegerProblem,
    private readonly settings: Settings,
    private readonly reportsStart: boolean,
  ) {
    this.#problem = withWholeBounds(given, settings.primalTolerance);
    this.#incumbent = this.#newIncumbent(this.#problem);
    this.#search = new BranchAndCut(this.#incumbent, settings, this);
    this.#steps = this.#verdict();
  }

  /** The first step looks at the bounds and the start, so that even a limit of 0 leaves the start as the best point. */
  resume(limits: CallLimits, log?: Log): Result | undefined {
    const isFirstCall = this.limits === undefined;
    [this.limits, this.log] = [limits, log];
    return isFirstCall ? this.step() : undefined;
  }

  step(): Result | undefined {
    const { done, value } = this.#steps.next();
    return done ? this.#finish(value) : undefined;
  }

  resultSoFar(stop: Stop): Result {
    return this.#finish(this.#bestPoint(stop));
  }

  close(): void {
    this.#steps.return(undefined as never);
  }

  readonly #solveLp = (problem: NormalProblem, exact = false): Steps<Result> => {
    const settings = { ...this.settings, ...NO_LIMITS, ...UNWATCHED, exact };
    return driveOnce(lpJob(problem, settings, new CoreCopy()), new CallLimits(settings));
  };

  /** The caller of a search whose figures are not those of the user's problem. */
  #unlogged(): Caller {
    return Object.create(this, { log: { value: undefined } });
  }

  #newIncumbent(problem: IntegerProblem): Incumbent {
    return new Incumbent(problem, this.settings, this.#solveLp);
  }

  *#verdict(): Steps<Result> {
    const problem = this.#problem, search = this.#search, { start, presolve } = this.settings;
    const crossed = crossedResult(withoutIntegers(problem), this.settings);
    if (crossed) return this.#explainCrossing(crossed);
    if (start) this.#startNote = yield* this.#takeStart(start);
    yield;
    yield* search.run(true);
    if (search.isComplete && this.#incumbent.x) return yield* this.#optimum();
    const relaxation = yield* this.#solveLp(withoutIntegers(problem));
    if (relaxation.outcome === "unbounded") return yield* this.#unboundedIfFeasible(relaxation);
    if (!search.isComplete && presolve) yield* search.run(false);
    if (this.#incumbent.x) return yield* this.#optimum();
    return relaxation.outcome === "infeasible" ? relaxation : this.#noWholePoint(search, relaxation);
  }

  /** Returns why the start was of no use, if so. A short search finds the integers that it leaves out. */
  *#takeStart(start: Float64Array): Steps<string> {
    const problem = this.#problem, { integer, colLower, colUpper } = problem;
    if (!start.some((value, j) => integer[j] && Number.isNaN(value))) {
      // As it is first, so that a limit which comes at once leaves it as the best point.
      const isUsed = (yield* this.#incumbent.consider(start, false)) && (yield* this.#incumbent.consider(start, true));
      return isUsed ? "" : REFUSED_START;
    }
    const fixed = (bounds: Float64Array) =>
      bounds.map((bound, j) =>
        integer[j] && !Number.isNaN(start[j])
          ? Math.min(Math.max(Math.round(start[j]), colLower[j]), colUpper[j])
          : bound
      );
    const rest = this.#newIncumbent({ ...problem, colLower: fixed(colLower), colUpper: fixed(colUpper) });
    const search = new BranchAndCut(rest, { ...this.settings, witness: undefined }, this.#unlogged(), START_NODES);
    for (const _ of search.run(true)) {
      if (rest.x) this.#incumbent.reset(rest.x, rest.objective);
      yield;
    }
    this.#search.nodes += search.nodes;
    return rest.x ? "" : search.isComplete ? REFUSED_START : UNFINISHED_START;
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

  /** The point, duals and basis are those of the LP with the integers fixed, unless the search's own point is better. */
  *#optimum(): Steps<Result> {
    const problem = this.#problem, incumbent = this.#incumbent, { x, objective } = incumbent, search = this.#search;
    if (!search.isComplete) return this.#unsettled();
    const result = yield* complete(problem, x!, this.settings, this.#solveLp);
    if (result.outcome !== "optimal") return this.#bestPoint("numerical_trouble");
    if (senseSign(problem) * (result.objective - objective) > this.#allowedLoss()) {
      const withDuals = { ...result, x: x!, objective };
      if (!checkAnswer(this.given, withDuals, this.settings).ok) return yield* this.#searchAgainFrom(result);
      Object.assign(result, { x, objective, rowActivity: activityAt(problem, x!), exact: null });
    }
    if (search.bound === objective) search.bound = result.objective;
    [incumbent.x, incumbent.objective] = [result.x, result.objective];
    result.message =
      "Found an optimal solution. It was checked, but its optimality depends on the search, which has no independent check";
    return this.#checked(result);
  }

  /** The best point owed its objective to the tolerance, so the search may have pruned by too good a value. */
  *#searchAgainFrom({ x, objective }: Result): Steps<Result> {
    const incumbent = this.#incumbent;
    if (incumbent.completesAll) return this.#bestPoint("numerical_trouble");
    incumbent.completesAll = true;
    incumbent.reset(x, objective);
    yield* this.#search.run(false);
    return yield* this.#optimum();
  }

  /** By how much the final solve may be worse than the search's point, whose rows may be missed within the tolerance. */
  #allowedLoss(): number {
    const { objective } = this.#incumbent, { relativeGap, absoluteGap } = this.settings;
    const gapLeft = Math.max(relativeGap * Math.abs(objective), absoluteGap) - Math.abs(objective - this.#bound());
    return Math.max(gapLeft / 2, this.#search.noise);
  }

  *#unboundedIfFeasible(relaxation: Result): Steps<Result> {
    const problem = this.#problem, any = this.#newIncumbent({ ...problem, cost: problem.cost.map(() => 0) });
    const search = new BranchAndCut(any, { ...this.settings, witness: undefined }, this.#unlogged());
    any.x = this.#incumbent.x;
    this.#search.bound = relaxation.objective;
    if (!any.x) yield* search.run(true);
    if (!any.x && !search.isComplete && this.settings.presolve) yield* search.run(false);
    this.#search.nodes += search.nodes;
    if (!any.x) return this.#noWholePoint(search, relaxation);
    return this.#checked(Object.assign(relaxation, { x: any.x, rowActivity: activityAt(problem, any.x) }));
  }

  /** The result, if it passes the check. An LP that was settled by an exact proof may fail that once it is rounded. */
  #checked(result: Result): Result {
    const check: Check = checkAnswer(this.given, result, this.settings);
    if (check.ok) return Object.assign(result, { check, exact: null });
    if (result.exact) {
      result.message += ". Doubles do not hold the answer closely enough, so it was checked in rational arithmetic";
      return Object.assign(result, { check: { ...check, ok: true } });
    }
    return Object.assign(this.#bestPoint("numerical_trouble"), { check });
  }

  #noWholePoint(search: BranchAndCut, { x, rowActivity, basis }: Result): Result {
    if (!search.isComplete) return this.#unsettled();
    const message =
      "The problem is infeasible: its relaxation has points, but none is whole. This depends on the search, which has no independent check";
    return Object.assign(SolveResult.of("infeasible", x, rowActivity, basis), { message });
  }

  #unsettled(): Result {
    const result = this.#bestPoint("numerical_trouble");
    result.message =
      "The search could not settle every node. It helps to give each integer bounds, and to shrink any big M";
    return result;
  }

  #bestPoint(outcome: Outcome): Result {
    const problem = this.#problem, { x: best, objective } = this.#incumbent, basis = logicalBasis(problem);
    const x = best?.slice() ?? restingPoint(problem, basis), feasible = best !== null;
    const message = `${MESSAGES[outcome]}, ${
      feasible ? "with the best point found" : "before any whole point was found"
    }`;
    const result = SolveResult.of(outcome, x, activityAt(problem, x), basis);
    return Object.assign(result, {
      feasible,
      objective: feasible ? objective : NaN,
      message,
      exact: this.#incumbent.proof,
    });
  }

  /** The bound, which the final solve may have passed by its rounding. */
  #bound(): number {
    const { bound } = this.#search, { objective } = this.#incumbent;
    return senseSign(this.#problem) * (objective - bound) < 0 ? objective : bound;
  }

  #gap(): number {
    const { x, objective } = this.#incumbent, distance = Math.abs(objective - this.#bound());
    return !x ? Infinity : distance === 0 ? 0 : distance / Math.abs(objective);
  }

  progress() {
    const { x, objective } = this.#incumbent, { nodes } = this.#search;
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
    const last = { ...this.progress(), ...figures };
    return Object.assign(result, {
      bound: last.bound,
      gap: last.gap,
      nodes: last.nodes,
      message: result.message + (this.reportsStart ? this.#startNote : ""),
    });
  }
}
