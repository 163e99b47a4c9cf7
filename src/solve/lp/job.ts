/**
 * The solve of a linear program in floating point. It advances the core slice by slice, and hands the end of each
 * attempt to the recovery, until that has an answer.
 * @module
 */
import { Phase, Status } from "../../core/settings.ts";
import { Statistic } from "../../core/statistic.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Steps } from "../../runtime/steps.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import type { CallLimits, Stop } from "../call_limits.ts";
import { PHASE_NAMES } from "../core_settings.ts";
import { crossedResult } from "../crossed.ts";
import type { Job, JobProgress } from "../driver.ts";
import type { Log } from "../log.ts";
import type { Iteration, Settings } from "../options.ts";
import { type Outcome, type Result, SolveResult } from "../result.ts";
import type { Recorder } from "../statistics.ts";
import { withWorkers } from "../threads.ts";
import { extractResult, senseSign } from "../transfer.ts";
import type { CoreCopy } from "./core_copy.ts";
import { Recovery } from "./recovery.ts";
import { REMEDIES } from "./remedies.ts";
import { stoppedResult } from "./stopped.ts";

const VERDICTS = {
  [Status.Optimal]: "optimal",
  [Status.Infeasible]: "infeasible",
  [Status.Unbounded]: "unbounded",
  [Status.Stuck]: "numerical_trouble",
} as const;

/** The slice while preprocessing is being timed, short enough to tell where it ends to within some 10 µs. */
const TIMED_SLICE_WORK = 5e3;

export class LpJob implements Job {
  /** Those of the call under way. */
  limits!: CallLimits;
  /** `running` is from the start of a call to its result, so an error leaves the job in that state. */
  #state: "new" | "running" | "stopped" | "solved" = "new";
  readonly #recovery: Recovery;
  #log: Log | undefined;
  /** The job has a workspace only during a call. */
  #workspace: Workspace | undefined;
  /** The steps of a call in which workers may help. */
  #helpedSteps: Steps<Result> | undefined;

  constructor(
    readonly problem: NormalProblem,
    settings: Settings,
    readonly copy: CoreCopy,
    private readonly recorder?: Recorder,
    remedies = REMEDIES,
  ) {
    this.#recovery = new Recovery(problem, settings, remedies);
  }

  resume(limits: CallLimits, log?: Log): Result | undefined {
    const crossed = crossedResult(this.problem, limits.settings);
    if (crossed) return crossed;
    this.limits = limits;
    this.#log = log;
    this.#state = "running";
    this.recorder?.beginAttempt();
    const workspace = this.#workspace = this.copy.enter(this.#recovery, limits.settings);
    this.#helpedSteps = workspace.workers && this.#stepsWithWorkers(workspace);
    return undefined;
  }

  step(): Result | undefined {
    const workspace = this.#workspace!;
    try {
      const result = this.#helpedSteps ? this.#helpedSteps.next().value : this.#slice(workspace);
      this.#log?.observe(workspace);
      return result ? this.#end("solved", result, workspace) : undefined;
    } catch (error) {
      throw workspace.explain(error);
    }
  }

  progress(): JobProgress {
    if (!this.#workspace) return { phase: "presolve", objective: NaN, infeasibility: NaN };
    const { core, run } = this.#workspace, { problem } = this;
    return {
      phase: PHASE_NAMES[core.phase(run)],
      objective: senseSign(problem) * core.objective(run) + problem.offset,
      infeasibility: core.infeasibility(run),
    };
  }

  resultSoFar(stop: Stop): Result {
    const workspace = this.#workspace!;
    try {
      // A worker that failed since the last step may have spoilt the memory. One more step loads the problem again.
      if (workspace.workers?.hasFailed) this.#helpedSteps!.next();
      this.#log?.observe(workspace);
      return this.#end("stopped", stoppedResult(workspace, this.#recovery, stop, this.limits.settings), workspace);
    } catch (error) {
      throw workspace.explain(error);
    }
  }

  pause(): void {
    this.#helpedSteps?.return(undefined as never);
    if (this.#workspace) this.copy.leave(this.#workspace, this.limits.settings);
    this.#workspace = this.#helpedSteps = undefined;
  }

  /** Another job can go on in the core only if that stands at the copy's basis, on the user's own problem. */
  close(): void {
    const isMidway = this.#state === "stopped" && (!this.copy.basis || this.#recovery.hasBegun);
    if (this.#state === "running" || isMidway) this.copy.unload();
  }

  #end(state: "stopped" | "solved", result: Result, workspace: Workspace): Result {
    const { copy } = this, { core, run } = workspace;
    this.#state = state;
    this.recorder?.endAttempt(workspace);
    // A cold solve that stops before its first pivot, or in the barrier method, has no basis that is worth more than presolve.
    if (copy.basis || result.check || (this.limits.iterations > 0 && core.phase(run) !== Phase.Barrier)) {
      copy.basis = SolveResult.packedBasis(result);
    }
    if (state === "solved" && !this.#recovery.leavesCoreAt(result)) copy.unload();
    return result;
  }

  /** Takes more threads if the solve proves long. If one of them fails, the solve begins again without them. */
  *#stepsWithWorkers(workspace: Workspace): Steps<Result> {
    const recovery = this.#recovery, { core } = workspace;
    // Iterations of an earlier call, which a new beginning makes again, are not counted twice.
    const iterationsAtStart = this.limits.iterations - core.iterations(workspace.run);
    // A remedy has no helpers, since work done ahead might pass its deadline.
    const helpers = () => recovery.hasBegun ? 0 : core.usefulHelpers(workspace.run);
    const result = yield* withWorkers(workspace, this, this.#slices(workspace), helpers, () => !recovery.hasBegun);
    if (result) return result;
    recovery.reload(workspace, undefined);
    this.limits.iterations = iterationsAtStart;
    yield;
    return yield* this.#slices(workspace);
  }

  *#slices(workspace: Workspace): Steps<Result> {
    for (;; yield) {
      const result = this.#slice(workspace);
      if (result) return result;
    }
  }

  #slice(workspace: Workspace): Result | undefined {
    const recovery = this.#recovery;
    if (recovery.lastResort) return recovery.lastResort.next().value ?? undefined;
    const outcome = this.#advance(workspace);
    return outcome && recovery.review(workspace, extractResult(workspace, this.problem, outcome), this.recorder);
  }

  /** Runs the core once, and returns its verdict if it has one or its work has reached the recovery's deadline. */
  #advance(workspace: Workspace): Outcome | undefined {
    const { core, run } = workspace, { limits, recorder } = this;
    const { sliceWork, iterationLimit, onIteration } = limits.settings;
    const workLeft = this.#recovery.deadline - core.work(run);
    const work = Math.min(sliceWork, recorder?.preprocessing ? TIMED_SLICE_WORK : Infinity, workLeft);
    if (work <= 0) return "numerical_trouble";
    const before = core.iterations(run);
    workspace.broken = true; // until the core returns, which tells its errors from those of the user's callbacks
    const status = core.advance(run, work, before + (onIteration ? 1 : iterationLimit - limits.iterations));
    workspace.broken = false;
    const made = core.iterations(run) - before;
    limits.iterations += made;
    if (recorder?.preprocessing && core.phase(run) !== Phase.Presolve) recorder.endPreprocessing();
    if (recorder && core.phase(run) === Phase.Crossover) recorder.beginCrossover();
    if (onIteration && made > 0) onIteration(this.#lastIteration(workspace));
    return status === Status.Running ? undefined : VERDICTS[status];
  }

  #lastIteration(workspace: Workspace): Iteration {
    const figures = workspace.statistics();
    return {
      ...this.progress(),
      iterations: this.limits.iterations,
      seconds: this.limits.seconds,
      entering: figures[Statistic.Entering],
      leaving: figures[Statistic.Leaving],
      pivot: figures[Statistic.Pivot],
      factorizations: figures[Statistic.Factorizations],
      factorEntries: figures[Statistic.FactorEntries],
      factorGrowth: figures[Statistic.FactorGrowth],
    };
  }
}
