/**
 * A series of solves of one problem, which may be edited in between. The session chooses the job for each solve, and
 * keeps a job that a limit has stopped, so that the next call can go on with it. A plain `solve` is a session used once.
 * @module
 */
import { type Basis, copyBasis } from "../problem/basis.ts";
import type { EditableProblem } from "../problem/editable/editable_problem.ts";
import { type IntegerProblem, isRelaxed, needsIntegers, withoutIntegers } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Steps } from "../runtime/steps.ts";
import { type CallLimits, wasStopped } from "./call_limits.ts";
import { drive, type Job } from "./driver.ts";
import { ExactIntegerJob } from "./exact/integer_job.ts";
import { lpJob } from "./exact/lp_job.ts";
import { IntegerJob } from "./integer/job.ts";
import { Log } from "./log.ts";
import { CoreCopy } from "./lp/core_copy.ts";
import { CALL_OPTIONS, OPTIONS, type Settings } from "./options.ts";
import type { Result } from "./result.ts";
import type { Recorder } from "./statistics.ts";

type Option = keyof Settings;

/** A job keeps these options for life, so a call that changes one of them begins a new job. */
const JOB_OPTIONS = except(OPTIONS, [...CALL_OPTIONS, "threads", "basis", "start"]);
/** Some of these act only on a cold start, and the core holds the rest. A call that changes one also drops the basis. */
const COLD_OPTIONS = except(JOB_OPTIONS, ["method", "exact", "relativeGap", "absoluteGap"]);

const RELAXED = ". This is the relaxation: integer variables were allowed to be fractional (relax: true)";

export type IntegerOptimum = Pick<Result, "outcome" | "x" | "basis">;

/** What the last call has left, besides a basis or a point. It holds for one revision of the problem. */
type State =
  | { name: "idle" }
  | { name: "stopped"; revision: number; job: Job }
  | { name: "optimal"; revision: number; optimum: IntegerOptimum };

const IDLE: State = { name: "idle" };

export class Session {
  #state = IDLE;
  /** Those of the last call, unless a basis has been given since. */
  #settings: Settings | undefined;
  readonly #copy: CoreCopy;
  /** Whether the point that the next search tries first came from the user, and not from the last search. */
  #hasUsersPoint = false;

  /** Without an editable problem, the session serves for one call and keeps nothing. */
  constructor(private readonly editable?: EditableProblem) {
    this.#copy = new CoreCopy(editable?.changes);
  }

  /** The basis that the next solve of a linear program starts from, if any. */
  get basis(): Basis | undefined {
    return this.#copy.basisFor(this.editable!.current());
  }

  /** The answer of the last search for integers, if that was optimal and the problem is still the same. */
  get optimum(): IntegerOptimum | undefined {
    return this.#state.name === "optimal" && this.#isCurrent(this.#state) ? this.#state.optimum : undefined;
  }

  /** Makes the next solve start from this basis, or from none. */
  startFrom(basis: Basis | undefined): void {
    this.#becomeIdle();
    this.#settings = undefined;
    this.#copy.startFrom(basis);
  }

  /** Makes the next search for integers try the user's point first. */
  startAt(point: Float64Array): void {
    this.editable!.point = point.slice();
    this.#hasUsersPoint = true;
  }

  /** Takes the basis of another session, whose problem has the same rows and columns. */
  follow(other: Session): void {
    this.startFrom(other.basis);
    this.#settings = other.#settings;
  }

  /** Whether a call with these settings would go on with a stopped job. */
  wouldResume(settings: Settings): boolean {
    return this.#state.name === "stopped" && this.#isCurrent(this.#state) && !settings.basis && !settings.start &&
      !differ(this.#settings!, settings, JOB_OPTIONS);
  }

  /** The settings, changed so that a call with them keeps the last call's basis. */
  keepingBasis(settings: Settings): Settings {
    const last = this.#settings ?? settings;
    return { ...settings, ...Object.fromEntries(COLD_OPTIONS.map((option) => [option, last[option]])) };
  }

  /** The options must suit the problem, which must not change until the steps have ended. */
  *solve(given: NormalProblem, limits: CallLimits, recorder?: Recorder): Steps<Result> {
    const { settings } = limits, log = settings.onLog && new Log(given, settings);
    const relaxed = isRelaxed(given), problem = relaxed ? withoutIntegers(given) : given;
    const job = this.#takeStoppedJob(settings) ?? this.#newJob(problem, settings, recorder);
    this.#settings = settings;
    let result: Result | undefined;
    try {
      result = yield* drive(job, limits, log);
    } finally {
      const revision = this.editable?.changes.revision;
      if (revision !== undefined && result && wasStopped(result)) this.#state = { name: "stopped", revision, job };
      else job.close();
    }
    if (problem.integer && this.editable) this.#keepPoint(this.editable, result);
    if (relaxed) Object.assign(result, { relaxed, message: result.message + RELAXED });
    log?.end(result);
    return result;
  }

  /** Gives back all workspaces now, which spares the pool from making others. */
  close(): void {
    this.#becomeIdle();
    this.#copy.close();
  }

  #isCurrent({ revision }: { revision: number }): boolean {
    return revision === this.editable!.changes.revision;
  }

  #becomeIdle(): void {
    if (this.#state.name === "stopped") this.#state.job.close();
    this.#state = IDLE;
  }

  #takeStoppedJob(settings: Settings): Job | undefined {
    const state = this.#state;
    if (state.name !== "stopped" || !this.wouldResume(settings)) return undefined;
    this.#state = IDLE;
    return state.job;
  }

  #newJob(problem: NormalProblem, settings: Settings, recorder?: Recorder): Job {
    const last = this.#settings ?? settings;
    if (settings.basis || differ(last, settings, COLD_OPTIONS)) this.startFrom(settings.basis);
    // The core cannot change its method in the middle of a solve.
    else if (this.#state.name === "stopped" && last.method !== settings.method) this.#copy.unload();
    this.#becomeIdle();
    return needsIntegers(problem) ? this.#newSearch(problem, settings) : lpJob(problem, settings, this.#copy, recorder);
  }

  #newSearch(problem: IntegerProblem, settings: Settings): Job {
    const point = this.editable?.point, isUsersStart = this.#hasUsersPoint || settings.start !== undefined;
    this.#hasUsersPoint = false;
    if (point && !settings.start) {
      settings = { ...settings, start: new Float64Array(problem.cost.length) };
      settings.start!.set(point);
    }
    return new (settings.exact ? ExactIntegerJob : IntegerJob)(problem, settings, isUsersStart);
  }

  #keepPoint(editable: EditableProblem, { outcome, feasible, x, basis }: Result): void {
    if (feasible) editable.point = x.slice();
    if (outcome !== "optimal") return;
    const optimum = { outcome, x: x.slice(), basis: copyBasis(basis) };
    this.#state = { name: "optimal", revision: editable.changes.revision, optimum };
  }
}

function except(options: readonly string[], others: readonly string[]): Option[] {
  return options.filter((option) => !others.includes(option)) as Option[];
}

function differ(a: Settings, b: Settings, options: readonly Option[]): boolean {
  return a !== b && options.some((option) => a[option] !== b[option]);
}
