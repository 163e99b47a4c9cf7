/**
 * The conflict, the repair and the ranges. They only add to an answer already found, so failing to find one is a warning.
 * @module
 */
import { conflictSteps } from "../analysis/conflict.ts";
import { repairSteps } from "../analysis/repair.ts";
import { sensitivitySteps } from "../analysis/sensitivity.ts";
import { needsIntegers } from "../problem/integers.ts";
import type { Settings } from "../solve/options.ts";
import type { Steps } from "../runtime/steps.ts";
import { ANALYSIS_SECONDS, type Flags } from "./flags.ts";
import { ProgressLine } from "./progress.ts";
import type { Findings } from "../report/findings.ts";
import { hasPrices } from "../report/tables.ts";
import type { System } from "./system.ts";
import { printWarnings } from "./print.ts";
import { watched } from "./watched.ts";

/** Fills in the conflict, the repair or the ranges, as the outcome and the flags ask. */
export async function analyse(findings: Findings, settings: Settings, flags: Flags, system: System): Promise<void> {
  const { problem, result } = findings;
  const options = { primalTolerance: settings.primalTolerance, dualTolerance: settings.dualTolerance };
  if (result.outcome === "infeasible" && flags.repair) {
    const { timeLimit, threads } = settings, colWeights = flags.keepBounds ? null : 1;
    findings.repair = await attempt(
      { goal: "a repair", seconds: Infinity, remedy: "--time-limit" },
      (signal) => repairSteps(problem, { ...options, timeLimit, threads, colWeights, signal }),
      flags,
      system,
    );
  }
  if (result.outcome === "infeasible" && flags.conflict) {
    findings.conflict = await attempt(
      { goal: "the conflict", seconds: flags.conflictTimeLimit ?? ANALYSIS_SECONDS, remedy: "--conflict-time-limit" },
      function* (signal) {
        const conflict = yield* conflictSteps(problem, { ...options, basis: result.basis, signal }, true);
        if (!conflict && (result.exact || needsIntegers(problem))) {
          throw new Error("the model is feasible to within the tolerance of that search");
        }
        return conflict;
      },
      flags,
      system,
    );
  }
  // Only a program is given the ranges of an integer model, with the mark that says what they are.
  if (hasPrices(result) || (result.outcome === "optimal" && flags.json && flags.sensitivity)) {
    findings.ranges = await attempt(
      { goal: "the ranges", seconds: flags.sensitivity ? Infinity : ANALYSIS_SECONDS, remedy: "--sensitivity" },
      (signal) => sensitivitySteps(problem, result, { signal }),
      flags,
      system,
    );
  } else if (flags.sensitivity && result.outcome !== "optimal") {
    printWarnings(system.stderr, ["There are no ranges, since there is no optimum"]);
  }
}

interface Task {
  goal: string;
  seconds: number;
  /** The flag that gives it more time. */
  remedy: string;
}

async function attempt<T>(
  { goal, seconds, remedy }: Task,
  start: (signal: AbortSignal) => Steps<T>,
  flags: Flags,
  system: System,
): Promise<T | null> {
  const line = new ProgressLine(system.stderr, flags.progress);
  function* limited(interrupt: AbortSignal): Steps<T> {
    const controller = new AbortController(), steps = start(controller.signal), begin = performance.now();
    for (;;) {
      const elapsed = (performance.now() - begin) / 1e3;
      if (interrupt.aborted) controller.abort(new Error("Interrupted"));
      else if (elapsed > seconds) controller.abort(new Error(`${seconds} s were not enough; ${remedy} allows more`));
      line.show(elapsed, () => `finding ${goal}; Ctrl-C cuts it short`);
      const step = steps.next();
      if (step.done) return step.value;
      yield;
    }
  }
  try {
    return await watched(system, line, limited);
  } catch (error) {
    printWarnings(system.stderr, [`Could not find ${goal}: ${(error as Error).message}`]);
    return null;
  }
}
