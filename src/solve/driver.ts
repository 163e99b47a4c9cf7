/**
 * The one loop that runs every solve. A solve is a job that works in short steps. Between two steps the driver polls
 * the limits, reports progress and yields, so that neither the jobs nor the core need to.
 * @module
 */
import type { Steps } from "../runtime/steps.ts";
import type { CallLimits, Stop } from "./call_limits.ts";
import type { Log } from "./log.ts";
import type { Progress } from "./options.ts";
import type { Result } from "./result.ts";

/** The driver adds the counts, which belong to the call. */
export type JobProgress = Omit<Progress, "iterations" | "seconds">;

/**
 * The solve of one problem, which must not change until the job is closed. It may take several calls. Each call is
 * `resume`, any number of steps, `resultSoFar` if a limit comes before the verdict, and last `pause`.
 */
export interface Job {
  /** Begins a call, whose limits the job counts its work against. Returns the verdict if that takes no real work. */
  resume(limits: CallLimits, log?: Log): Result | undefined;
  /** Does a few milliseconds of work, and returns the verdict once there is one. */
  step(): Result | undefined;
  progress(): JobProgress;
  /** The best that is known, as the result of a call that has been stopped. */
  resultSoFar(stop: Stop): Result;
  /** Ends a call, however it went. */
  pause?(): void;
  /** Gives back all that the job holds. No call may follow. */
  close(): void;
}

/** Reports are a tenth of the time so far apart, so that a short solve has several too, but at most 0.1 s. */
const REPORT_SHARE = 0.1, MAX_REPORT_GAP = 0.1;

/** Makes one call of a job. */
export function* drive(job: Job, limits: CallLimits, log?: Log): Steps<Result> {
  const { onProgress } = limits.settings;
  try {
    let result = job.resume(limits, log);
    for (; !result; yield) {
      const stop = limits.stop();
      result = stop ? job.resultSoFar(stop) : job.step();
      if (result) break;
      if (!(onProgress || log) || limits.seconds < limits.nextReport) continue;
      const progress = progressOf(job, Math.max(0, limits.iterations), limits.seconds);
      log?.progress(progress);
      onProgress?.(progress);
      const now = limits.seconds;
      limits.nextReport = now + Math.min(REPORT_SHARE * now, MAX_REPORT_GAP);
    }
    result.iterations = Math.max(0, limits.iterations);
    result.seconds = limits.seconds;
    onProgress?.(lastProgress(job, result));
    return result;
  } finally {
    job.pause?.();
  }
}

/** Makes the first and only call of a job. */
export function* driveOnce(job: Job, limits: CallLimits): Steps<Result> {
  try {
    return yield* drive(job, limits);
  } finally {
    job.close();
  }
}

function progressOf(job: Job, iterations: number, seconds: number): Progress {
  const { phase, ...state } = job.progress();
  return { phase, iterations, ...state, seconds };
}

function lastProgress(job: Job, { objective, feasible, iterations, seconds, bound, gap, nodes }: Result): Progress {
  const progress = { ...progressOf(job, iterations, seconds), objective };
  if (feasible) progress.infeasibility = 0;
  return nodes === null ? progress : { ...progress, bound: bound!, gap: gap!, nodes };
}
