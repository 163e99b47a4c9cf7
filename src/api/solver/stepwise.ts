/**
 * What a `Solver` does, with the long work as steps. The library and the server each run those in their own way.
 * @module
 */
import { type Conflict, conflictSteps } from "../../analysis/conflict.ts";
import { type Repair, type RepairOptions, repairSteps } from "../../analysis/repair.ts";
import {
  rangesAt,
  readRequest,
  type Request,
  type Sensitivity,
  type SensitivityOptions,
} from "../../analysis/sensitivity.ts";
import { refusal } from "../../solve/editable/edit_input.ts";
import { EditableProblem } from "../../solve/editable/editable_problem.ts";
import { Session } from "../../solve/session/session.ts";
import { type Basis, logicalBasis, normalizeBasis, requireBasisSize } from "../../problem/basis.ts";
import { needsIntegers } from "../../problem/integers.ts";
import { normalize } from "../../problem/normalize.ts";
import type { NormalProblem, Problem } from "../../problem/problem.ts";
import { Prover } from "../../solve/exact/lp.ts";
import { noteRelaxation, requireSuitedOptions } from "../../solve/integer/relaxed.ts";
import {
  type Abortable,
  CALL_OPTIONS,
  type CallOptions,
  OPTIONS,
  type Options,
  resolveOptions,
  type Settings,
} from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import { solveSteps } from "../../solve/solve.ts";
import type { Steps } from "../../runtime/steps.ts";
import { CallLimits, wasStopped } from "../../solve/call_limits.ts";
import { Searches } from "./searches.ts";

/** The options of one solve of a `Solver`. */
export interface SolveOptions extends CallOptions, Pick<Options, "relativeGap" | "absoluteGap" | "start"> {
  /** A simplex method goes on from the basis. The barrier method has no use for one, and starts afresh. */
  method?: Options["method"];
}

export const SOLVE_OPTIONS: readonly string[] = [...CALL_OPTIONS, "method", "relativeGap", "absoluteGap", "start"];
const ASYNC_SOLVE_OPTIONS: readonly string[] = [...SOLVE_OPTIONS, "signal"];

export class StepwiseSolver {
  readonly problem: EditableProblem;
  #settings: Settings;
  readonly #session = new Session();
  readonly #searches: Searches;
  #isBusy = false;
  /** An exact proof that a limit cut short. It lasts until the next edit. */
  #prover: Prover | undefined;

  constructor(problem: Problem, options?: Options) {
    const settings = resolveOptions(options, OPTIONS), { basis, start } = settings, normal = normalize(problem);
    requireSuitedOptions(normal, settings);
    this.#settings = { ...settings, basis: undefined, start: undefined };
    this.problem = new EditableProblem(normal, this.#session, {
      allow: (action) => this.#requireIdle(action),
      onChange: () => this.#dropUnfinished(),
    });
    this.#searches = new Searches(this.problem, start);
    if (basis) this.setBasis(basis);
  }

  get isBusy(): boolean {
    return this.#isBusy;
  }

  /** Another solver with the same problem, options, basis and last point. This one may be busy. */
  copy(): StepwiseSolver {
    const copy = new StepwiseSolver(this.problem.current());
    copy.#settings = this.#settings;
    copy.#session.startFrom(this.#session.basis);
    copy.problem.point = this.problem.point?.slice();
    return copy;
  }

  /** Replaces the solver's own options, and makes the next solve a cold one, on which all of them can act. */
  restart(options: Options): void {
    this.#requireIdle("change the options");
    this.#settings = resolveOptions(options, OPTIONS);
    this.#dropUnfinished();
    this.#session.startFrom(undefined);
  }

  /** Gives up the workspace now, for an owner that has no more use for the solver. */
  close(): void {
    this.#requireIdle("close the solver");
    this.#dropUnfinished();
    this.#session.close();
  }

  /** Validates at once, as the analyses do. The caller must then run the steps to their end. */
  solve(options: (SolveOptions & Abortable) | undefined, known = ASYNC_SOLVE_OPTIONS): Steps<Result> {
    this.#requireIdle("solve");
    const settings = options === undefined ? this.#settings : resolveOptions(options, known, this.#settings);
    const problem = this.problem.current();
    requireSuitedOptions(problem, settings);
    if (options?.method === "barrier" && !this.#session.wasStoppedIn("barrier") && !this.#prover) {
      this.#session.startFrom(undefined);
    }
    return this.#occupy(() => this.#solve(problem, new CallLimits(settings).announce(problem)));
  }

  sensitivity(options?: SensitivityOptions): Steps<Sensitivity> {
    this.#requireIdle("find the ranges");
    requireSuitedOptions(this.problem.current(), this.#settings);
    const request = readRequest(this.problem.current(), options);
    const { signal } = request.settings, timeLimit = Math.min(request.settings.timeLimit, this.#settings.timeLimit);
    return this.#occupy(() => this.#range(new CallLimits({ ...this.#settings, timeLimit, signal }), request));
  }

  findConflict(options?: Pick<CallOptions, "timeLimit"> & Abortable): Steps<Conflict | null> {
    this.#requireIdle("find a conflict");
    const { timeLimit, signal } = resolveOptions(options, ["timeLimit", "signal"], this.#settings);
    const all = { ...this.#analysisOptions(), basis: this.#session.basis, timeLimit, signal };
    return this.#occupy(() => conflictSteps(this.problem.current(), all));
  }

  findRepair(options?: RepairOptions): Steps<Repair | null> {
    this.#requireIdle("find a repair");
    const steps = repairSteps(this.problem.current(), options, this.#analysisOptions());
    return this.#occupy(() => steps);
  }

  /** Those of the solver's own options that hold for the other problems that an analysis solves. */
  #analysisOptions(): Options {
    const { primalTolerance, dualTolerance, scale, seed, threads, timeLimit } = this.#settings;
    return { primalTolerance, dualTolerance, scale, seed, threads, timeLimit };
  }

  getBasis(): Basis {
    return this.#session.basis ?? logicalBasis(this.problem.current());
  }

  setBasis(basis: Basis): void {
    this.#requireIdle("set the basis");
    const own = normalizeBasis(basis);
    requireBasisSize(own, this.problem.rows.size, this.problem.cols.size);
    requireSuitedOptions(this.problem.current(), { ...this.#settings, basis: own });
    this.#dropUnfinished();
    this.#session.startFrom(own);
  }

  #dropUnfinished(): void {
    this.#searches.forget();
    this.#prover?.close();
    this.#prover = undefined;
  }

  #requireIdle(action: string): void {
    if (this.#isBusy) throw refusal(action, "this Solver is in the middle of a solve, which must end first");
  }

  /** Refuses other calls from now until the work has ended. The work, and so its clock, starts at the first step. */
  #occupy<T>(start: () => Steps<T>): Steps<T> {
    this.#isBusy = true;
    return this.#whileBusy(start);
  }

  *#whileBusy<T>(start: () => Steps<T>): Steps<T> {
    try {
      return yield* start();
    } finally {
      this.#isBusy = false;
    }
  }

  #solveInDoubles(limits: CallLimits): Steps<Result> {
    return this.#session.solve(this.problem.current(), limits);
  }

  *#solve(problem: NormalProblem, limits: CallLimits): Steps<Result> {
    if (needsIntegers(problem)) return limits.sumUp(yield* this.#searches.solve(problem, limits));
    const result = yield* limits.settings.exact ? this.#solveExactly(limits) : this.#solveInDoubles(limits);
    return limits.sumUp(noteRelaxation(problem, result));
  }

  *#solveExactly(limits: CallLimits): Steps<Result> {
    let prover = this.#prover;
    this.#prover = undefined;
    if (!prover) {
      const guess = yield* this.#solveInDoubles(limits);
      if (wasStopped(guess)) return guess;
      prover = new Prover(this.problem.current(), guess, solveSteps);
    }
    const result = yield* prover.run(limits);
    if (!result.exact) this.#prover = prover;
    else if (this.#session.basis) this.#session.startFrom(result.basis);
    return result;
  }

  *#range(limits: CallLimits, request: Request): Steps<Sensitivity> {
    const problem = this.problem.current();
    const result = needsIntegers(problem)
      ? this.#searches.optimum ?? (yield* this.#searches.solve(problem, limits))
      : yield* this.#solveInDoubles(limits);
    const timeLimit = request.settings.timeLimit - limits.seconds;
    request.settings.signal?.throwIfAborted();
    return yield* rangesAt(problem, result, { ...request, settings: { ...request.settings, timeLimit } });
  }
}
