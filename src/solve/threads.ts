/**
 * When a solve takes more threads, and what it does when one of them fails. Neither can change the result, so these
 * choices may look at the clock.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { cores } from "../runtime/worker.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { Settings } from "./options.ts";
import type { Steps } from "../runtime/steps.ts";
import { entriesAndLines } from "./transfer.ts";
import type { CallLimits } from "./call_limits.ts";

/** A smaller problem is seldom long, and its loops are too short to share. */
const LEAST_SIZE = 20_000;

/** Whether a cold start should be loaded in a memory that workers can share. */
export function mayUseThreads(problem: NormalProblem, settings: Settings): boolean {
  const mayUseBarrier = settings.method === "auto" || settings.method === "barrier";
  return mayUseBarrier && entriesAndLines(problem) >= LEAST_SIZE && mostThreads(settings) > 1;
}

/**
 * Takes the steps with as many workers as the core can use and the time so far repays. If one fails, the result is
 * `undefined` and the workspace is left empty, for the caller to begin again if it `mayBeginAgain`.
 */
export function* withWorkers<T>(
  workspace: Workspace,
  caller: { limits: CallLimits },
  steps: Steps<T>,
  usefulHelpers: () => number,
  mayBeginAgain: () => boolean = () => true,
): Steps<T | undefined> {
  const { workers } = workspace, { settings } = caller.limits;
  if (!workers) return yield* steps;
  const most = mostThreads(settings) - 1;
  let couldBeHelped = false, wasUseful = false;
  try {
    for (; !workers.hasFailed; yield) {
      const useful = usefulHelpers();
      if (useful === 0 && wasUseful) workers.dismiss();
      wasUseful = useful > 0;
      couldBeHelped ||= wasUseful;
      workers.grow(Math.min(useful, most, repaidWorkers(caller.limits.seconds, settings)), most);
      const step = steps.next();
      if (step.done) return step.value;
      if (workers.hasFailed) break;
    }
  } catch (error) {
    // The core may also have run out of memory only because of what a worker took.
    if (!workspace.broken || !couldBeHelped || !mayBeginAgain()) throw error;
  } finally {
    steps.return(undefined as never);
    workers.dismiss();
    workspace.broken ||= workers.hasFailed;
  }
  workspace.dropWorkers();
  return undefined;
}

/** Each start costs the same, and the kth worker saves about 1/k² of what is left, which is guessed to be the time so far. */
function repaidWorkers(seconds: number, { threadSeconds }: Settings): number {
  return threadSeconds === 0 ? Infinity : Math.floor(Math.sqrt(seconds / threadSeconds));
}

/** `onIteration` must see every iteration, so it rules out work done ahead on another thread. */
function mostThreads({ threads, onIteration }: Settings): number {
  return onIteration ? 1 : threads === "auto" ? cores() : threads;
}
