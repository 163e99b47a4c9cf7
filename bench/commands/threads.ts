/**
 * What a second thread gains: measured in a race, and estimated from counted work.
 * @module
 */
import { Standing } from "../../src/core/barrier/race.ts";
import { Phase, Status } from "../../src/core/settings.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { repaysThread } from "../../src/solve/threads.ts";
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

/** A solve's work, and what a second thread of the same speed would have done of it when the barrier method leads. */
function countWork(problem: NormalProblem): { whole: number; ahead: number } {
  const workspace = new Workspace(RELEASE);
  loadProblem(workspace, problem, SETTINGS);
  const start = workWhile(workspace, (standing) => {
    return standing === Standing.None || standing === Standing.Open && !repaysThread(workspace, SETTINGS);
  });
  const lead = workWhile(workspace, (standing) => standing !== Standing.BarrierLeads);
  const barrier = workWhile(workspace, (standing) => standing === Standing.BarrierLeads) - lead;
  const whole = workWhile(workspace, () => true);
  const available = barrier > 0 ? lead - start - analysisWork(workspace, problem) : 0;
  return { whole, ahead: Math.max(0, Math.min(barrier, available)) };
}

export function threadEstimate({ models }: Context): Promise<Report> {
  const counts = models("hard").map(({ name, load }) => ({ name, ...countWork(load()) }));
  const gains = counts.map(({ whole, ahead }) => ahead === 0 ? 1 : whole / (whole - ahead));
  const figures = [shiftedGeometricMean(gains, 0), Math.min(...gains), Math.max(...gains)].map(ratio);
  const markdown = table(["threads", "estimated speed-up", "least", "most"], [["2, 8 or 16", ...figures]]);
  return Promise.resolve({ markdown, data: { counts } });
}
