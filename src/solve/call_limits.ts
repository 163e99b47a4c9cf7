/**
 * The clock and the limits of one call, and the work that has been counted against them.
 * @module
 */
import { cpuSeconds, wallSeconds } from "../runtime/clock.ts";
import type { Settings } from "./options.ts";
import type { Result } from "./result.ts";

export type Stop = "interrupted" | "time_limit" | "iteration_limit" | "node_limit";

/** Whether a call was cut short, so that another may go on with its work. */
export function wasStopped({ outcome }: Result): boolean {
  return outcome === "interrupted" || outcome === "time_limit" || outcome === "iteration_limit" ||
    outcome === "node_limit";
}

export class CallLimits {
  /** Iterations in this call, over all its attempts. It is negative while those of an earlier call are made again. */
  iterations = 0;
  /** The nodes that a search has solved in this call, and whether it needs one more than it may have. */
  nodes = 0;
  isOutOfNodes = false;
  /** When the next report of progress is due, in seconds. A job sets it to 0 to have a new phase reported at once. */
  nextReport = 0;
  readonly #start = wallSeconds();
  readonly #cpuDeadline: number;

  constructor(readonly settings: Settings) {
    this.#cpuDeadline = settings.cpuTimeLimit === Infinity ? Infinity : cpuSeconds() + settings.cpuTimeLimit;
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
}
