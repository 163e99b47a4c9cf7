/**
 * The host's loop: advance the core slice by slice, check its verdict on the user's own data, and if that fails try
 * again with the next remedy.
 * @module
 */
import { checkAnswer, isFeasible } from "../check/verify.ts";
import { Phase, Status } from "../core/settings.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Workspace } from "../wasm/workspace.ts";
import { FarBounds } from "./far_bounds.ts";
import { nextAttempt, widened } from "./recovery.ts";
import type { Basis, Outcome, Result } from "./result.ts";
import type { Recorder } from "./statistics.ts";
import type { Steps } from "./steps.ts";
import { extractResult, loadProblem } from "./transfer.ts";
import type { Watch } from "./watch.ts";

const VERDICTS = {
  [Status.Optimal]: "optimal",
  [Status.Infeasible]: "infeasible",
  [Status.Unbounded]: "unbounded",
  [Status.Stuck]: "numerical_trouble",
} as const;

const MESSAGES: Record<Outcome, string> = {
  optimal: "Found an optimal solution",
  infeasible: "The problem is infeasible: no point keeps all its bounds",
  unbounded: "The problem is unbounded: the objective improves without limit",
  iteration_limit: "Stopped at the iteration limit",
  time_limit: "Stopped at the time limit",
  interrupted: "Stopped on request",
  numerical_trouble: "Numerical trouble: found no answer that passes the check",
};

/** The slice while preprocessing is being timed, short enough to tell where it ends to within some 10 µs. */
const TIMED_SLICE_WORK = 5e3;

/** Goes on with the problem that is loaded in the workspace, until there is a checked verdict or a reason to stop. */
export function* solveLoaded(
  workspace: Workspace,
  problem: NormalProblem,
  watch: Watch,
  recorder?: Recorder,
): Steps<Result> {
  let settings = watch.settings, widening = 0, failures = 0;
  const far = new FarBounds(problem, settings.dualTolerance);
  for (;;) {
    const result = yield* finishAttempt(workspace, problem, watch, recorder), accepted = accept(problem, result, watch);
    let basis: Basis | undefined = result.basis;
    if (!far.dropAfter(result, accepted)) {
      const answer = accepted ? result : far.restoreAfter(result);
      if (answer) return watch.finish(answer, workspace);
      const attempt = nextAttempt(settings, ++failures);
      if (!attempt) return watch.finish(giveUp(workspace, problem, result, watch), workspace);
      yield;
      ({ settings, widening } = attempt);
      if (!attempt.keepBasis) basis = undefined;
      recorder?.statistics.remedies.push(attempt.remedy);
    }
    watch.recovered = true;
    recorder?.beginAttempt();
    loadProblem(workspace, widened(far.problem, widening), settings, basis);
  }
}

/** Runs the core until it has a verdict or must stop. Nothing is checked yet. */
function* finishAttempt(
  workspace: Workspace,
  problem: NormalProblem,
  watch: Watch,
  recorder?: Recorder,
): Steps<Result> {
  let outcome: Outcome | undefined;
  while (!(outcome = watch.stop() ?? advance(workspace, problem, watch, recorder))) {
    watch.report(workspace, problem);
    yield;
  }
  recorder?.endAttempt(workspace);
  return extractResult(workspace, problem, outcome);
}

/** Runs one slice, and returns the core's verdict if it has one. */
function advance(workspace: Workspace, problem: NormalProblem, watch: Watch, recorder?: Recorder): Outcome | undefined {
  const { core, run } = workspace, { sliceWork, iterationLimit, onIteration } = watch.settings;
  const work = recorder?.preprocessing ? Math.min(sliceWork, TIMED_SLICE_WORK) : sliceWork;
  const before = core.iterations(run);
  const status = core.advance(run, work, before + (onIteration ? 1 : iterationLimit - watch.iterations));
  const made = core.iterations(run) - before;
  watch.iterations += made;
  if (recorder?.preprocessing && core.phase(run) !== Phase.Presolve) recorder.endPreprocessing();
  if (recorder && core.phase(run) === Phase.Crossover) recorder.beginCrossover();
  if (onIteration && made > 0) watch.reportIteration(workspace, problem);
  return status === Status.Running ? undefined : VERDICTS[status];
}

/** Completes the result, and tells whether it may be reported. The check always has the user's own tolerances. */
function accept(problem: NormalProblem, result: Result, { settings }: Watch): boolean {
  const { outcome } = result;
  result.message = MESSAGES[outcome];
  if (outcome === "optimal" || outcome === "infeasible" || outcome === "unbounded") {
    result.check = checkAnswer(problem, result, settings);
    result.feasible = outcome !== "infeasible";
    return result.check.ok;
  }
  result.feasible = isFeasible(problem, result.x, settings.primalTolerance);
  return outcome !== "numerical_trouble";
}

/** The latest point, without the evidence that was refused but with the reason. */
function giveUp(workspace: Workspace, problem: NormalProblem, { check }: Result, watch: Watch): Result {
  const result = extractResult(workspace, problem, "numerical_trouble");
  accept(problem, result, watch);
  result.check = check;
  if (check) result.message += ` (${check.message})`;
  return result;
}
