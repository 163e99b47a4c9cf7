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
import { type Basis, logicalBasis, normalizeBasis } from "../../problem/basis.ts";
import { EditableProblem } from "../../problem/editable/editable_problem.ts";
import { needsIntegers } from "../../problem/integers.ts";
import { copyProblem, normalize } from "../../problem/normalize.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Steps } from "../../runtime/steps.ts";
import { CallLimits } from "../../solve/call_limits.ts";
import {
  type Abortable,
  ASYNC_OPTIONS,
  type AsyncOptions,
  type CallOptions,
  OPTIONS,
  type Options,
  resolveOptions,
  type Settings,
} from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import { Session } from "../../solve/session.ts";
import { requireSuitedOptions } from "../../solve/suited.ts";

export class StepwiseSolver {
  readonly problem: EditableProblem;
  /** What the options of each call are laid over. */
  #settings: Settings;
  readonly #session: Session;

  /** Copies a plain problem, and takes an editable one over. */
  constructor(problem: Problem | EditableProblem, options?: Options) {
    const settings = resolveOptions(options, OPTIONS), { basis, start } = settings;
    this.problem = problem instanceof EditableProblem ? problem : new EditableProblem(copyProblem(normalize(problem)));
    this.#session = new Session(this.problem);
    this.#settings = basis || start ? { ...settings, basis: undefined, start: undefined } : settings;
    if (basis || start) requireSuitedOptions(this.problem.current(), settings);
    if (basis) this.#session.startFrom(basis);
    if (start) this.#session.startAt(start);
  }

  /** Another solver with the same problem, options, basis and last point. This one may be in the middle of a solve. */
  copy(): StepwiseSolver {
    const copy = new StepwiseSolver(this.problem.clone());
    copy.#settings = this.#settings;
    copy.follow(this);
    return copy;
  }

  /** Takes the basis of another solver, whose problem has the same rows and columns. */
  follow(other: StepwiseSolver): void {
    this.#session.follow(other.#session);
  }

  /** Gives up the workspace now, for an owner that has no more use for the solver. */
  close(): void {
    this.problem.requireUnlocked("close the solver");
    this.#session.close();
  }

  /** Whether a solve with these options would go on with one that was stopped. */
  wouldResume(options: AsyncOptions): boolean {
    return this.#session.wouldResume(resolveOptions(options, ASYNC_OPTIONS, this.#settings));
  }

  /** Validates at once, as the analyses do. The caller must then run the steps to their end. */
  solve(options: AsyncOptions | undefined, known = ASYNC_OPTIONS): Steps<Result> {
    this.problem.requireUnlocked("solve");
    const settings = options === undefined ? this.#settings : resolveOptions(options, known, this.#settings);
    const problem = this.problem.current(), session = this.#session;
    requireSuitedOptions(problem, settings);
    // The barrier method runs only where there is no basis.
    const isNewBarrier = options?.method === "barrier" && !session.wouldResume(settings);
    if (options?.basis === null || isNewBarrier) session.startFrom(undefined);
    return this.#withLock(() => session.solve(problem, new CallLimits(settings)));
  }

  sensitivity(options?: SensitivityOptions): Steps<Sensitivity> {
    this.problem.requireUnlocked("find the ranges");
    const request = readRequest(this.problem.current(), options);
    const { signal } = request.settings, timeLimit = Math.min(request.settings.timeLimit, this.#settings.timeLimit);
    const exact = this.#settings.exact && needsIntegers(this.problem.current());
    const settings = this.#session.keepingBasis({ ...this.#settings, exact, timeLimit, signal, onLog: undefined });
    return this.#withLock(() => this.#range(new CallLimits(settings), request));
  }

  findConflict(options?: Pick<CallOptions, "timeLimit"> & Abortable): Steps<Conflict | null> {
    this.problem.requireUnlocked("find a conflict");
    const { timeLimit, signal } = resolveOptions(options, ["timeLimit", "signal"], this.#settings);
    const all = { ...this.#analysisOptions(), basis: this.#session.basis, timeLimit, signal };
    return this.#withLock(() => conflictSteps(this.problem.current(), all));
  }

  findRepair(options?: RepairOptions): Steps<Repair | null> {
    this.problem.requireUnlocked("find a repair");
    const steps = repairSteps(this.problem.current(), options, this.#analysisOptions());
    return this.#withLock(() => steps);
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
    this.problem.requireUnlocked("set the basis");
    const own = normalizeBasis(basis);
    requireSuitedOptions(this.problem.current(), { basis: own, start: undefined });
    this.#session.startFrom(own);
  }

  /** Refuses other calls from now until the work has ended. The work, and so its clock, starts at the first step. */
  #withLock<T>(start: () => Steps<T>): Steps<T> {
    this.problem.isLocked = true;
    return this.#whileLocked(start);
  }

  *#whileLocked<T>(start: () => Steps<T>): Steps<T> {
    try {
      return yield* start();
    } finally {
      this.problem.isLocked = false;
    }
  }

  *#range(limits: CallLimits, request: Request): Steps<Sensitivity> {
    const problem = this.problem.current();
    const result = this.#session.optimum ?? (yield* this.#session.solve(problem, limits));
    const timeLimit = request.settings.timeLimit - limits.seconds;
    request.settings.signal?.throwIfAborted();
    return yield* rangesAt(problem, result, { ...request, settings: { ...request.settings, timeLimit } });
  }
}
