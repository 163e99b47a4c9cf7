/**
 * Long work under the user's eye: Ctrl-C cuts it short, and its progress line goes when it ends.
 * @module
 */
import { runEagerly, startTurn } from "../runtime/scheduler.ts";
import type { Steps } from "../runtime/steps.ts";
import type { ProgressLine } from "./progress.ts";
import { interruptibly, type System } from "./system.ts";

/** Deno's first timer costs more than a small solve, so work runs for this long before it first lets Ctrl-C in. */
const UNBROKEN_MILLISECONDS = 50;

export function watched<T>(system: System, line: ProgressLine, start: (signal: AbortSignal) => Steps<T>): Promise<T> {
  return interruptibly(system, (signal) => {
    startTurn(UNBROKEN_MILLISECONDS);
    return runEagerly(start(signal));
  }).finally(() => line.clear());
}
