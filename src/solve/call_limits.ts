/**
 * The clock, limits and callbacks of one call. The core has none of these: the host looks at them between slices.
 * @module
 */
import { Statistic } from "../core/statistic.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { cpuSeconds, wallSeconds } from "../runtime/clock.ts";
import { PHASE_NAMES } from "./core_settings.ts";
import { Log } from "./log.ts";
import type { Progress, Settings } from "./options.ts";
import type { Result } from "./result.ts";
import { senseSign } from "./transfer.ts";

/** Reports are a tenth of the time so far apart, so that a short solve has a curve too, but at most 0.1 s. */
const REPORT_SHARE = 0.1, MAX_REPORT_GAP = 0.1;

export type Stop = "interrupted" | "time_limit" | "iteration_limit" | "node_limit";

/** Whether a call was cut short, so that another may go on with its work. */
export function wasStopped({ outcome }: Result): boolean {
  return outcome === "interrupted" || outcome === "time_limit" || outcome === "iteration_limit" ||
    outcome === "node_limit";
}

type State = Omit<Progress, "iterations" | "seconds">;

export class CallLimits {
  /** Iterations in this call, over all its attempts. It is negative while those of an earlier call are made again. */
  iterations = 0;
  /** The nodes that a search has solved in this call, and whether it needs one more than it may have. */
  nodes = 0;
  isOutOfNodes = false;
  readonly #start = wallSeconds();
  readonly #cpuDeadline: number;
  #nextReport = 0;
  #log: Log | undefined;

  constructor(readonly settings: Settings) {
    this.#cpuDeadline = settings.cpuTimeLimit === Infinity ? Infinity : cpuSeconds() + settings.cpuTimeLimit;
  }

  /** Starts the log, if one is wanted. Only the solve that the user called does so, and none that it makes in turn. */
  announce(problem: NormalProblem): this {
    if (this.settings.onLog) this.#log = new Log(problem, this.settings);
    return this;
  }

  /** Ends the log with the call's result. */
  sumUp(result: Result): Result {
    this.#log?.end(result);
    return result;
  }

  get seconds(): number {
    return wallSeconds() - this.#start;
  }

  /** Why no more work may be done, if so. Clocks are read only where a limit is set. */
  stop(): Stop | undefined {
    const { signal, iterationLimit, timeLimit } = this.settings;
    if (signal?.aborted) return "interrupted";
    if (this.iterations >= iterationLimit) return "iteration_limit";
    if (this.isOutOfNodes) return "node_limit";
    if (timeLimit !== Infinity && this.seconds >= timeLimit) return "time_limit";
    if (this.#cpuDeadline !== Infinity && cpuSeconds() >= this.#cpuDeadline) return "time_limit";
    return undefined;
  }

  /** Calls `onProgress` with the core's own state, if a report is due. */
  report(workspace: Workspace, problem: NormalProblem): void {
    this.#log?.observe(workspace);
    if (this.settings.onProgress || this.#log) this.tell(() => this.#progress(workspace, problem));
  }

  /** Calls `onProgress` if a report is due. */
  tell(state: () => State): void {
    const { onProgress } = this.settings;
    if (!(onProgress || this.#log) || this.seconds < this.#nextReport) return;
    const progress = { ...state(), iterations: Math.max(0, this.iterations), seconds: this.seconds };
    this.#log?.progress(progress);
    onProgress?.(progress);
    const now = this.seconds;
    this.#nextReport = now + Math.min(REPORT_SHARE * now, MAX_REPORT_GAP);
  }

  /** Calls `onIteration` for the pivot just made. */
  reportIteration(workspace: Workspace, problem: NormalProblem): void {
    const figures = workspace.statistics();
    this.settings.onIteration?.({
      ...this.#progress(workspace, problem),
      entering: figures[Statistic.Entering],
      leaving: figures[Statistic.Leaving],
      pivot: figures[Statistic.Pivot],
      factorizations: figures[Statistic.Factorizations],
      factorEntries: figures[Statistic.FactorEntries],
      factorGrowth: figures[Statistic.FactorGrowth],
    });
  }

  /** Stamps the result and makes the last report. There is no workspace if the verdict needed no solve. */
  finish(result: Result, workspace?: Workspace): Result {
    if (workspace) this.#log?.observe(workspace);
    return this.conclude(result, () => ({
      phase: workspace ? PHASE_NAMES[workspace.core.phase(workspace.run)] : "presolve",
      objective: result.objective,
      infeasibility: result.feasible ? 0 : workspace?.core.infeasibility(workspace.run) ?? NaN,
    }));
  }

  /** The same, for a solve that knows its own state. */
  conclude(result: Result, state: () => State): Result {
    const iterations = result.iterations = Math.max(0, this.iterations), seconds = result.seconds = this.seconds;
    this.settings.onProgress?.({ ...state(), iterations, seconds });
    return result;
  }

  #progress({ core, run }: Workspace, problem: NormalProblem): Progress {
    return {
      phase: PHASE_NAMES[core.phase(run)],
      iterations: this.iterations,
      objective: senseSign(problem) * core.objective(run) + problem.offset,
      infeasibility: core.infeasibility(run),
      seconds: this.seconds,
    };
  }
}
