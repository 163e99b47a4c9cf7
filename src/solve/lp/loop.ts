/**
 * The host's loop: advance the core slice by slice, and hand each attempt's end to the recovery, until that has an
 * answer or a limit is reached.
 * @module
 */
import { Phase, Status } from "../../core/settings.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import type { Recovery } from "./recovery.ts";
import type { Outcome, Result } from "../result.ts";
import type { Recorder } from "../statistics.ts";
import type { Steps } from "../../runtime/steps.ts";
import { stoppedResult } from "./stopped.ts";
import { extractResult } from "../transfer.ts";
import type { CallLimits } from "../call_limits.ts";

const VERDICTS = {
  [Status.Optimal]: "optimal",
  [Status.Infeasible]: "infeasible",
  [Status.Unbounded]: "unbounded",
  [Status.Stuck]: "numerical_trouble",
} as const;

/** The slice while preprocessing is being timed, short enough to tell where it ends to within some 10 µs. */
const TIMED_SLICE_WORK = 5e3;

/** Goes on with what is loaded in the workspace, until there is a checked verdict or a reason to stop. */
export function* solveLoaded(
  workspace: Workspace,
  recovery: Recovery,
  limits: CallLimits,
  recorder?: Recorder,
): Steps<Result> {
  const { problem } = recovery;
  for (;; yield) {
    const stop = limits.stop();
    const result = stop
      ? stoppedResult(workspace, recovery, stop, limits.settings)
      : step(workspace, recovery, limits, recorder);
    if (result) {
      recorder?.endAttempt(workspace);
      return limits.finish(result, workspace);
    }
    limits.report(workspace, problem);
  }
}

/** Does a few milliseconds of work, and returns the final result if that is reached. */
function step(workspace: Workspace, recovery: Recovery, limits: CallLimits, recorder?: Recorder): Result | undefined {
  const { problem, lastResort } = recovery;
  if (lastResort) {
    const { done, value } = lastResort.next();
    return done ? value : undefined;
  }
  const outcome = advance(workspace, problem, recovery.deadline, limits, recorder);
  return outcome && recovery.review(workspace, extractResult(workspace, problem, outcome), recorder);
}

/** Runs one slice, and returns the core's verdict if it has one or its work has reached the deadline. */
function advance(
  workspace: Workspace,
  problem: NormalProblem,
  deadline: number,
  limits: CallLimits,
  recorder?: Recorder,
): Outcome | undefined {
  const { core, run } = workspace, { sliceWork, iterationLimit, onIteration } = limits.settings;
  const work = Math.min(sliceWork, recorder?.preprocessing ? TIMED_SLICE_WORK : Infinity, deadline - core.work(run));
  if (work <= 0) return "numerical_trouble";
  const before = core.iterations(run);
  workspace.broken = true; // until the core returns, which tells its errors from those of the user's callbacks
  const status = core.advance(run, work, before + (onIteration ? 1 : iterationLimit - limits.iterations));
  workspace.broken = false;
  const made = core.iterations(run) - before;
  limits.iterations += made;
  if (recorder?.preprocessing && core.phase(run) !== Phase.Presolve) recorder.endPreprocessing();
  if (recorder && core.phase(run) === Phase.Crossover) recorder.beginCrossover();
  if (onIteration && made > 0) limits.reportIteration(workspace, problem);
  return status === Status.Running ? undefined : VERDICTS[status];
}
