/**
 * Long work under the user's eye: Ctrl-C cuts it short, and its progress line goes when it ends.
 * @module
 */
import { runAsync, type Steps } from "../solve/steps.ts";
import type { ProgressLine } from "./progress.ts";
import { interruptibly, type System } from "./system.ts";

/** Deno's first timer costs more than a small solve, so work runs for this long before it first lets Ctrl-C in. */
const UNBROKEN_MILLISECONDS = 50;

export function watched<T>(system: System, line: ProgressLine, start: (signal: AbortSignal) => Steps<T>): Promise<T> {
  return interruptibly(system, async (signal) => {
    const steps = start(signal);
    for (const end = performance.now() + UNBROKEN_MILLISECONDS; performance.now() < end;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
    return await runAsync(steps);
  }).finally(() => line.clear());
}
