/**
 * What threads gain: measured in a race, and estimated from counted work.
 * @module
 */
import type { Factorizer } from "../../src/core/cholesky/factorizer.ts";
import { JobState, Phase, Standing, Status } from "../../src/core/settings.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { crewSize, repaysThread } from "../../src/solve/threads.ts";
import { loadProblem } from "../../src/solve/transfer.ts";
import { RELEASE } from "../../src/wasm/instance.ts";
import { Workspace } from "../../src/wasm/workspace.ts";
import { PEERS, variant } from "../contestants.ts";
import { ratio, table } from "../markdown.ts";
import { race } from "../race.ts";
import { shiftedGeometricMean } from "../scores.ts";
import { failureTable, summaryTable } from "../tables.ts";
import type { Context, Report } from "./command.ts";
import { report } from "./races.ts";

export async function threadRace({ lpa, models, limits }: Context): Promise<Report> {
  const contestants = [
    variant(lpa, { threads: 2 }, "LPA, 2 threads"),
    variant(lpa, { threads: 1 }, "LPA, 1 thread"),
    variant(PEERS.hipo, { threads: 2, parallel: "on" }, "HiGHS HiPO, 2 threads"),
  ];
  return report(await race(models("hard"), contestants, limits), [summaryTable, failureTable]);
}

const SETTINGS = resolveOptions();

/** Advances while the condition holds and there is no verdict, and returns the work so far. */
function workWhile({ core, run }: Workspace, goesOn: (standing: Standing) => boolean): number {
  while (goesOn(core.standing(run)) && core.advance(run, SETTINGS.sliceWork, Infinity) === Status.Running);
  return core.work(run);
}

/** The work of the barrier method's analysis, which both threads do. */
function analysisWork(workspace: Workspace, problem: NormalProblem): number {
  loadProblem(workspace, problem, SETTINGS);
  const { core, run } = workspace, before = workWhile(workspace, (standing) => standing === Standing.None);
  const challenger = core.newChallenger(run);
  while (core.phase(run) !== Phase.Barrier && core.runAhead(run, challenger, SETTINGS.sliceWork));
  return core.work(run) - before;
}

const THREADS = [2, 8, 16];
/** The simulated clock ticks so many times in a factorization on one thread. */
const TICKS = 20_000;

/** Plays one factorization's jobs on a crew that runs by counted work, and returns its time as a share of one hand's. */
function shareOfTime(workspace: Workspace, factorizer: Factorizer, threads: number): number {
  const { core } = workspace, size = crewSize(workspace, factorizer, { ...SETTINGS, threads });
  if (size < 2) return 1;
  const jobs = core.newJobs(factorizer),
    count = core.jobCount(jobs),
    tick = core.predictedFactorWork(factorizer) / TICKS;
  const crew = Array.from({ length: size }, () => ({ hand: core.newHand(jobs), clock: 0, state: JobState.Finished }));
  let now = 0, taken = 0, finished = 0, ended = 0;
  for (; finished < count; now += tick, finished = ended) {
    for (const member of crew) {
      if (member.clock > now) continue;
      if (member.state === JobState.Finished && taken === count) continue;
      if (member.state === JobState.Finished) core.takeJob(member.hand, taken++);
      const before = core.handWork(member.hand);
      const state = core.advanceJob(member.hand, finished, tick), work = core.handWork(member.hand) - before;
      // A job is over only when the clock has passed its last piece.
      member.state = state === JobState.Finished && work > tick ? JobState.Running : state;
      member.clock = Math.max(member.clock, now - tick) + work;
      if (member.state === JobState.Finished) ended++;
    }
  }
  return Math.min(1, now / crew.reduce((sum, { hand }) => sum + core.handWork(hand), 0));
}

/** Runs the barrier method, and returns where each factorization began, its work, and `shareOfTime` for each crew. */
function watchFactorizations(workspace: Workspace): { starts: number[]; work: number; shares: number[] } {
  const { core, run } = workspace, seen = { starts: [] as number[], work: 0, shares: THREADS.map(() => 1) };
  workWhile(workspace, (standing) => {
    const factorizer = core.freshFactorizer(run);
    if (factorizer && seen.starts.push(core.work(run)) === 1) {
      seen.work = core.predictedFactorWork(factorizer);
      seen.shares = THREADS.map((threads) => shareOfTime(workspace, factorizer, threads));
    }
    return standing === Standing.BarrierLeads;
  });
  return seen;
}

/** A solve's work on one thread, and its length in work with each number of `THREADS`. */
function countWork(problem: NormalProblem): { whole: number; lengths: number[] } {
  const workspace = new Workspace(RELEASE);
  loadProblem(workspace, problem, SETTINGS);
  const start = workWhile(workspace, (standing) => {
    return standing === Standing.None || standing === Standing.Open && !repaysThread(workspace, SETTINGS);
  });
  const lead = workWhile(workspace, (standing) => standing !== Standing.BarrierLeads);
  const { starts, work, shares } = watchFactorizations(workspace), barrier = workspace.core.work(workspace.run) - lead;
  const whole = workWhile(workspace, () => true);
  const available = barrier > 0 ? lead - start - analysisWork(workspace, problem) : 0;
  const ahead = Math.max(0, Math.min(barrier, available));
  const shared = Math.min(barrier - ahead, work * starts.filter((at) => at >= lead + ahead).length);
  return { whole, lengths: shares.map((share) => whole - ahead - shared * (1 - share)) };
}

export function threadEstimate({ models }: Context): Promise<Report> {
  const counts = models("hard").map(({ name, load }) => ({ name, ...countWork(load()) }));
  const rows = THREADS.map((threads, k) => {
    const gains = counts.map(({ whole, lengths }) => whole / lengths[k]);
    return [`${threads}`, ...[shiftedGeometricMean(gains, 0), Math.min(...gains), Math.max(...gains)].map(ratio)];
  });
  return Promise.resolve({
    markdown: table(["threads", "estimated speed-up", "least", "most"], rows),
    data: { counts },
  });
}
