/**
 * When a solve takes a second thread, and when it takes that thread's work. Neither choice can change the result.
 * @module
 */
import { Standing } from "../core/barrier/race.ts";
import { cores, SecondThread } from "../wasm/worker.ts";
import type { Workspace } from "../wasm/workspace.ts";
import { solveLoaded } from "./loop.ts";
import type { Settings } from "./options.ts";
import type { Recovery } from "./recovery.ts";
import type { Result } from "./result.ts";
import type { Recorder } from "./statistics.ts";
import type { Steps } from "./steps.ts";
import type { Watch } from "./watch.ts";

/** Like `solveLoaded`, with a second thread if the solve proves long. */
export function* solveOnThreads(
  workspace: Workspace,
  recovery: Recovery,
  watch: Watch,
  recorder?: Recorder,
): Steps<Result> {
  const steps = solveLoaded(workspace, recovery, watch, recorder), { core } = workspace;
  let thread: SecondThread | undefined, tried = false;
  try {
    for (;; yield) {
      const step = steps.next();
      if (step.done) return step.value;
      // A remedy loads the problem afresh, and sets a deadline that work done ahead might pass.
      const standing = recovery.deadline === Infinity ? core.standing(workspace.run) : Standing.None;
      if (standing === Standing.Open) {
        if (tried || !repaysThread(workspace, watch.settings)) continue;
        tried = true;
        if (wantsThread(watch.settings)) thread = SecondThread.start(workspace);
      } else if (thread) {
        if (standing === Standing.BarrierLeads) yield* catchUp(thread, workspace, watch, recorder);
        thread.stop();
        thread = undefined;
      }
    }
  } finally {
    thread?.stop();
  }
}

/** Whether a race has proved long, and the barrier method's turn is far enough off for a start now to gain anything. */
export function repaysThread({ core, run }: Workspace, { threadWork }: Settings): boolean {
  return core.work(run) >= threadWork && core.headStartLeft(run) >= threadWork;
}

/** Whoever watches every iteration must see them all. */
function wantsThread({ threads, onIteration }: Settings): boolean {
  return !onIteration && (threads === "auto" ? cores() : threads) > 1;
}

/** Goes on from where the thread has come to, unless that is beyond the iteration limit. */
function* catchUp(thread: SecondThread, workspace: Workspace, watch: Watch, recorder?: Recorder): Steps<void> {
  const { core, run } = workspace, fetching = thread.fetch();
  let step = fetching.next();
  for (; !step.done; step = fetching.next()) {
    if (watch.stop()) return;
    yield;
  }
  if (step.value === undefined) return;
  const iterations = core.iterations(run), work = core.work(run);
  core.adoptChallenger(run, step.value, iterations + watch.settings.iterationLimit - watch.iterations);
  watch.iterations += core.iterations(run) - iterations;
  if (recorder) recorder.statistics.workAhead += core.work(run) - work;
}
