/**
 * What threads gain: measured in a race, and estimated from counted work.
 * @module
 */
import { Phase, Status } from "../../src/core/settings.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { loadProblem } from "../../src/solve/transfer.ts";
import { type Helpers, instantiate, RELEASE } from "../../src/runtime/instance.ts";
import { Workspace } from "../../src/runtime/workspace.ts";
import { PEERS, variant } from "../contestants.ts";
import { ratio, table } from "../markdown.ts";
import { race } from "../race.ts";
import { shiftedGeometricMean } from "../scores.ts";
import { failureTable, summaryTable } from "../tables.ts";
import type { Context, Report } from "./command.ts";
import { report } from "./races.ts";

export async function threadRace({ lpa, models, limits }: Context): Promise<Report> {
  const contestants = [variant(lpa, { threads: 2 }, "LPA, 2 threads"), variant(lpa, { threads: 1 }, "LPA, 1 thread")];
  return report(await race(models("hard", "medium", "netlib"), contestants, limits), [summaryTable, failureTable]);
}

export async function threadPeerRace({ lpa, models, limits }: Context): Promise<Report> {
  const contestants = [
    variant(lpa, { threads: 2 }, "LPA, 2 threads"),
    variant(PEERS.hipo, { threads: 2, parallel: "on" }, "HiGHS HiPO, 2 threads"),
  ];
  return report(await race(models("hard"), contestants, limits), [summaryTable, failureTable]);
}

const THREADS = [2, 8, 16];

/** How long some parts take if each goes to the thread that is free first. */
function lengthOn(threads: number, parts: number[]): number {
  const clocks = new Array<number>(threads).fill(0);
  for (const work of parts) clocks[clocks.indexOf(Math.min(...clocks))] += work;
  return Math.max(...clocks);
}

/** Helpers that do all in one thread, and count the work that each number of `THREADS` would have saved. */
class CountingHelpers {
  readonly workspace = new Workspace({ instantiate: () => this.#instantiate(), unchecked: true });
  #isAside = false;
  /** The work that the barrier method would have been ahead by. */
  #lead = 0;
  /** In the slice in hand. */
  #saved: number[] = [];

  #instantiate(): Workspace["core"] {
    const helpers: Helpers = {
      shareParts: (pass, owner, parts, count) => this.#share(pass, owner, parts, count),
      setStepAside: () => this.#isAside = true,
      takeStepBack: () => this.#isAside = false,
    };
    return instantiate(new WebAssembly.Module(RELEASE.binary!()), helpers);
  }

  #share(pass: number, owner: number, parts: number, count: number): void {
    const { core } = this.workspace;
    const works = Array.from({ length: count }, (_, k) => {
      core.doPart(pass, owner, parts, k);
      return core.partWork(parts as never, k);
    });
    THREADS.forEach((threads, k) => this.#saved[k] += lengthOn(1, works) - lengthOn(threads, works));
  }

  /** Works for a slice. Returns its work, and its length with each number of `THREADS`. */
  advance(sliceWork: number): { done: boolean; work: number; lengths: number[] } {
    const { core, run } = this.workspace, before = core.work(run), wasRacing = core.usefulHelpers(run) > 0;
    this.#saved = THREADS.map(() => 0);
    const done = core.advance(run, sliceWork, Infinity) !== Status.Running, work = core.work(run) - before;
    const isBarrier = !done && !this.#isAside && (wasRacing || core.phase(run) === Phase.Crossover);
    const ahead = isBarrier ? Math.min(this.#lead, work) : 0, rest = work === 0 ? 0 : 1 - ahead / work;
    this.#lead += this.#isAside ? work : -ahead;
    return { done, work, lengths: this.#saved.map((saved, k) => rest * Math.max(work / THREADS[k], work - saved)) };
  }
}

/** A solve's work on one thread, and its length in work with each number of `THREADS`. */
function countWork(problem: NormalProblem): { whole: number; lengths: number[] } {
  const helpers = new CountingHelpers(),
    settings = resolveOptions(),
    total = { whole: 0, lengths: THREADS.map(() => 0) };
  loadProblem(helpers.workspace, problem, settings);
  helpers.workspace.core.allowHelpers(Math.max(...THREADS) - 1);
  for (;;) {
    const { done, work, lengths } = helpers.advance(settings.sliceWork);
    total.whole += work;
    lengths.forEach((length, k) => total.lengths[k] += length);
    if (done) return total;
  }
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
