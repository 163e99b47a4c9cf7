/**
 * When a solve takes more threads, and when it takes their work. Neither choice can change the result.
 * @module
 */
import type { Factorizer } from "../core/cholesky/factorizer.ts";
import { Phase, Standing } from "../core/settings.ts";
import { SecondThread } from "../wasm/ahead.ts";
import { Crew } from "../wasm/crew.ts";
import { cores } from "../wasm/worker.ts";
import type { Workspace } from "../wasm/workspace.ts";
import { solveLoaded } from "./loop.ts";
import type { Settings } from "./options.ts";
import type { Recovery } from "./recovery.ts";
import type { Result } from "./result.ts";
import type { Recorder } from "./statistics.ts";
import type { Steps } from "./steps.ts";
import type { Watch } from "./watch.ts";

/** Copying an entry of the factor back costs about one unit of work, which sharing must repay several times. */
const LEAST_WORK_PER_ENTRY = 8;
/** Each worker of a crew must have this share of `threadWork` in each of a solve's dozens of factorizations. */
const WORKER_SHARE = 0.2;

/** Like `solveLoaded`, with more threads if the solve proves long. */
export function* solveOnThreads(
  workspace: Workspace,
  recovery: Recovery,
  watch: Watch,
  recorder?: Recorder,
): Steps<Result> {
  const steps = solveLoaded(workspace, recovery, watch, recorder), { core } = workspace, { settings } = watch;
  let thread: SecondThread | undefined, triedThread = false, crew: Crew | undefined;
  try {
    for (;; yield) {
      const step = steps.next();
      if (step.done) return step.value;
      // A remedy loads the problem afresh, and sets a deadline that work done elsewhere might pass.
      const { run } = workspace, shares = recovery.deadline === Infinity;
      const standing = shares ? core.standing(run) : Standing.None;
      if (standing === Standing.Open) {
        if (triedThread || !repaysThread(workspace, settings)) continue;
        triedThread = true;
        if (mostThreads(settings) > 1) thread = SecondThread.start(workspace);
      } else if (thread) {
        if (standing === Standing.BarrierLeads) yield* catchUp(thread, workspace, watch, recorder);
        thread.stop();
        thread = undefined;
      }
      const factorizer = shares && core.freshFactorizer(run);
      if (factorizer) {
        crew ??= new Crew(workspace, factorizer, crewSize(workspace, factorizer, settings));
        const work = yield* attend(crew.factorize(factorizer), watch, () => watch.report(workspace, recovery.problem));
        if (recorder) recorder.statistics.workShared += work ?? 0;
      } else if (crew && core.phase(run) !== Phase.Barrier) crew.stop();
    }
  } finally {
    thread?.stop();
    crew?.stop();
  }
}

/** How many workers a factorization can keep busy for long enough to repay their start. */
export function crewSize({ core }: Workspace, factorizer: Factorizer, settings: Settings): number {
  const work = core.predictedFactorWork(factorizer);
  if (work < LEAST_WORK_PER_ENTRY * core.storedFactorEntries(factorizer)) return 0;
  const useful = Math.floor(work / (WORKER_SHARE * settings.threadWork));
  return useful < 2 ? useful : Math.min(useful, mostThreads(settings));
}

/** Takes the steps of a wait for workers, unless the solve must stop first. */
function* attend<T>(waiting: Generator<void, T>, watch: Watch, report?: () => void): Steps<T | undefined> {
  for (; !watch.stop(); yield) {
    const step = waiting.next();
    if (step.done) return step.value;
    report?.();
  }
  return undefined;
}

/** Whether a race has proved long, and the barrier method's turn is far enough off for a start now to gain anything. */
export function repaysThread({ core, run }: Workspace, { threadWork }: Settings): boolean {
  return core.work(run) >= threadWork && core.headStartLeft(run) >= threadWork;
}

/** Whoever watches every iteration must see them all. */
function mostThreads({ threads, onIteration }: Settings): number {
  return onIteration ? 1 : threads === "auto" ? cores() : threads;
}

/** Goes on from where the thread has come to, unless that is beyond the iteration limit. */
function* catchUp(thread: SecondThread, workspace: Workspace, watch: Watch, recorder?: Recorder): Steps<void> {
  const { core, run } = workspace, challenger = yield* attend(thread.fetch(), watch);
  if (challenger === undefined) return;
  const iterations = core.iterations(run), work = core.work(run);
  core.adoptChallenger(run, challenger, iterations + watch.settings.iterationLimit - watch.iterations);
  watch.iterations += core.iterations(run) - iterations;
  if (recorder) recorder.statistics.workAhead += core.work(run) - work;
}
