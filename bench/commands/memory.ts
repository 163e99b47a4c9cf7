/**
 * The commands that measure memory.
 * @module
 */
import { join } from "node:path";
import { scratchFolder } from "../../scripts/process.ts";
import { writeProblemChunks } from "../../src/formats/write.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { Solver } from "../../src/api/solver/solver.ts";
import { BARRIER, type Contestant, PEERS, variant } from "../contestants.ts";
import { hypersparse } from "../generators/mod.ts";
import { figure, megabytes, ratio, table } from "../markdown.ts";
import { type BenchModel, TINY } from "../models.ts";
import type { Reply, Request } from "../protocol.ts";
import { type Limits, timeLimitFor } from "../race.ts";
import { problemFile, Runner } from "../runner.ts";
import { agrees } from "../scores.ts";
import type { Context, Report } from "./command.ts";

const LARGEST_COUNT = 5;
/** A million rows may need more than the usual time limit. */
const SCALE_LIMIT_SECONDS = 900;
const SOLVER_COUNT = 100_000;
const SOLVER_SAMPLES = 5;

/** A fresh process, in which a tiny solve has brought the solver's code into memory. */
async function freshRunner(contestant: Contestant, limitSeconds: number): Promise<Runner> {
  const runner = await Runner.start(contestant);
  using tiny = problemFile(TINY);
  await runner.ask({ action: "call", file: tiny.path }, limitSeconds);
  return runner;
}

async function weigh(contestant: Contestant, request: Request, limitSeconds: number): Promise<Required<Reply>> {
  await using runner = await freshRunner(contestant, limitSeconds);
  return await runner.ask({ ...request, weigh: true }, limitSeconds) as Required<Reply>;
}

/** The bytes that a solve adds. NaN if it is wrong or runs out of time, since its peak then says nothing. */
async function peakOf(contestant: Contestant, model: BenchModel, limitSeconds: number): Promise<number> {
  using file = problemFile(model.load());
  await using runner = await freshRunner(contestant, limitSeconds);
  const reply = await runner.attempt({ action: "call", file: file.path, weigh: true }, limitSeconds);
  return reply && (!model.reference || agrees(reply.answer!, model.reference)) ? reply.addedBytes! : NaN;
}

async function comparePeaks(lpa: Contestant, peer: Contestant, models: BenchModel[], limits: Limits): Promise<Report> {
  const sized = models.map((model) => ({ model, entries: model.load().matrix.index.length }));
  const peaks = [];
  for (const { model, entries } of sized.sort((a, b) => b.entries - a.entries).slice(0, LARGEST_COUNT)) {
    const limit = timeLimitFor(model, limits);
    peaks.push({
      name: model.name,
      entries,
      ours: await peakOf(lpa, model, limit),
      highs: await peakOf(peer, model, limit),
    });
  }
  const rows = peaks.map(({ name, entries, ours, highs }) => {
    return [name, entries, megabytes(ours), megabytes(highs), ratio(ours / highs)];
  });
  return { markdown: table(["model", "entries", `${lpa.name} MB`, `${peer.name} MB`, "ratio"], rows), data: { peaks } };
}

export function peakMemory({ lpa, models, limits }: Context): Promise<Report> {
  return comparePeaks(lpa, PEERS.highs, models("large"), limits);
}

export function barrierMemory({ lpa, models, limits }: Context): Promise<Report> {
  return comparePeaks(variant(lpa, BARRIER, "LPA barrier"), PEERS.hipo, models("hard"), limits);
}

async function writeMps(problem: Problem, path: string): Promise<void> {
  await Deno.writeTextFile(path, ReadableStream.from(writeProblemChunks(problem, "mps")));
}

async function measureAtSize(lpa: Contestant, rows: number): Promise<Record<string, number>> {
  const problem = hypersparse(rows);
  using file = problemFile(problem), folder = scratchFolder();
  const mps = join(folder.path, "model.mps"), call = { action: "call", file: file.path } as const;
  await writeMps(problem, mps);
  const read = await weigh(lpa, { action: "read", file: mps }, SCALE_LIMIT_SECONDS);
  const setUp = await weigh(variant(lpa, { iterationLimit: 1 }), call, SCALE_LIMIT_SECONDS);
  const solve = await weigh(lpa, call, SCALE_LIMIT_SECONDS);
  if (solve.answer.outcome !== "optimal") throw new Error(`The model of ${rows} rows ended as ${solve.answer.outcome}`);
  return {
    "rows": problem.rowLower.length,
    "entries": problem.matrix.index.length,
    "reading, s": read.milliseconds / 1000,
    "reading, s outside the kernel": read.userSeconds,
    "reading, MB": read.addedBytes / 1e6,
    "set-up, s": setUp.milliseconds / 1000,
    "set-up, s outside the kernel": setUp.userSeconds,
    "solve, s": solve.milliseconds / 1000,
    "solve, MB": solve.addedBytes / 1e6,
    "iterations": solve.answer.iterations!,
  };
}

export async function scale({ lpa, rows }: Context): Promise<Report> {
  const tenth = await measureAtSize(lpa, rows / 10);
  console.error(tenth);
  const whole = await measureAtSize(lpa, rows);
  const lines = Object.keys(whole).map((
    key,
  ) => [key, figure(tenth[key]), figure(whole[key]), figure(whole[key] / tenth[key])]);
  return { markdown: table(["", "a tenth", "the whole", "growth"], lines), data: { tenth, whole } };
}

/** The loop never yields, so nothing that waits for the event loop can free memory. */
export function manySolvers(): Promise<Report> {
  const samples = [], start = performance.now();
  for (let made = 1; made <= SOLVER_COUNT; made++) {
    const { outcome } = new Solver(TINY).solve();
    if (outcome !== "optimal") throw new Error(`Solver ${made} ended as ${outcome}`);
    if (made % (SOLVER_COUNT / SOLVER_SAMPLES) > 0) continue;
    samples.push({ made, bytes: Deno.memoryUsage().rss, seconds: (performance.now() - start) / 1000 });
  }
  const rows = samples.map(({ made, bytes, seconds }) => [made, megabytes(bytes), figure(seconds)]);
  return Promise.resolve({ markdown: table(["solvers made", "resident MB", "seconds"], rows), data: { samples } });
}
