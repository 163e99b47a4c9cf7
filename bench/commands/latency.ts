/**
 * The commands that time what comes before and around the pivots.
 * @module
 */
import { join } from "node:path";
import { unpack } from "../../src/archives/unpack.ts";
import { DENO, ROOT, run, scratchFolder } from "../../scripts/process.ts";
import { type Contestant, PEERS } from "../contestants.ts";
import { figure, ratio, table } from "../markdown.ts";
import { type BenchModel, TINY } from "../models.ts";
import type { Request } from "../protocol.ts";
import { problemFile, Runner } from "../runner.ts";
import { SHIFT_MILLISECONDS, shiftedGeometricMean } from "../scores.ts";
import type { Context, Report } from "./command.ts";

/** Calls in one timed batch on the tiny problem. The first batches warm the solver up. */
const TINY_CALLS = 1000;
/** Process starts vary widely, and cost little to repeat. */
const PROCESS_ROUNDS = 30;
/** Reading and fresh processes are too slow for the full number of rounds. */
const SLOW_ROUNDS = 3;
/** How many models, spread evenly by size, are solved cold. */
const COLD_MODELS = 6;
/** The solves of one model that precede its warm time. */
const COLD_WARM_UPS = 4;

/** The least time of each measurement, taking turns. */
export async function bestOf(rounds: number, measurements: readonly (() => Promise<number>)[]): Promise<number[]> {
  const best = measurements.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [place, measure] of measurements.entries()) best[place] = Math.min(best[place], await measure());
  }
  return best;
}

function timers(runners: readonly Runner[], request: Request, limitSeconds: number): (() => Promise<number>)[] {
  return runners.map((runner) => async () => (await runner.ask(request, limitSeconds)).milliseconds);
}

async function startAll(contestants: readonly Contestant[], processes: AsyncDisposableStack): Promise<Runner[]> {
  const runners = [];
  for (const contestant of contestants) runners.push(processes.use(await Runner.start(contestant)));
  return runners;
}

/** The models that are files, from the smallest to the largest. */
function filesBySize(models: readonly BenchModel[]): (BenchModel & { path: string })[] {
  const files = models.flatMap((model) => model.path === undefined ? [] : [{ ...model, path: model.path }]);
  if (files.length === 0) throw new Error("This command needs models that are files");
  return files.sort((a, b) => Deno.statSync(a.path).size - Deno.statSync(b.path).size);
}

export async function tinyCalls({ lpa, peers, limits }: Context): Promise<Report> {
  await using processes = new AsyncDisposableStack();
  using file = problemFile(TINY);
  const contestants = [lpa, ...peers("npm-highs,highs,clp,glpk,yalps")],
    runners = await startAll(contestants, processes);
  const request = { action: "call", file: file.path, count: TINY_CALLS } as const;
  const best = await bestOf(2 * limits.rounds, timers(runners, request, limits.timeLimitSeconds));
  const rows = contestants.map(({ name }, place) => [name, figure(1000 * best[place]), ratio(best[0] / best[place])]);
  const data = Object.fromEntries(contestants.map(({ name }, place) => [name, best[place]]));
  return { markdown: table(["solver", "µs a call", "LPA ÷ solver"], rows), data };
}

export async function reading({ lpa, models, limits }: Context): Promise<Report> {
  await using processes = new AsyncDisposableStack();
  using folder = scratchFolder();
  const runners = await startAll([lpa, PEERS.highs], processes), file = join(folder.path, "model.mps");
  const files: { name: string; bytes: number; times: number[] }[] = [];
  for (const { name, path } of filesBySize(models("large"))) {
    const text = await unpack(Deno.readFileSync(path));
    Deno.writeFileSync(file, text);
    const times = await bestOf(SLOW_ROUNDS, timers(runners, { action: "read", file }, limits.timeLimitSeconds));
    files.push({ name, bytes: text.length, times });
  }
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const times = runners.map((_, place) => files.map((file) => file.times[place]));
  const means = times.map((list) => shiftedGeometricMean(list, SHIFT_MILLISECONDS));
  const rows = [lpa, PEERS.highs].map(({ name }, place) => {
    const total = times[place].reduce((sum, time) => sum + time);
    return [name, files.length, figure(means[place]), figure(bytes / total / 1000), ratio(means[0] / means[place])];
  });
  return { markdown: table(["reader", "files", "mean ms", "MB a second", "LPA ÷ reader"], rows), data: { files } };
}

export async function startUp({ models }: Context): Promise<Report> {
  using folder = scratchFolder();
  const chosen = filesBySize(models("netlib")),
    { name, path } = chosen.find(({ name }) => name === "afiro") ?? chosen[0];
  const [empty, plain] = ["empty.ts", `${name}.mps`].map((file) => join(folder.path, file));
  Deno.writeTextFileSync(empty, "");
  Deno.writeFileSync(plain, await unpack(Deno.readFileSync(path)));
  const solve = ["--allow-read", join(ROOT, "src/cli/main.ts"), "solve"];
  const processes = {
    "an empty Deno script": [empty],
    [`lpa solve ${name}.mps`]: [...solve, plain],
    ...(path.endsWith(".gz") && { [`lpa solve ${name}.mps.gz`]: [...solve, path] }),
  };
  const measurements = Object.values(processes).map((args) => async () => {
    const start = performance.now();
    await run([DENO, "run", ...args], { cwd: folder.path });
    return performance.now() - start;
  });
  const best = await bestOf(PROCESS_ROUNDS, measurements);
  const rows = Object.keys(processes).map((title, place) => [title, figure(best[place]), ratio(best[place] / best[0])]);
  return { markdown: table(["process", "ms", "relative"], rows), data: { processes: Object.keys(processes), best } };
}

/** In fresh processes: the least time to load a solver and solve once, and the least time of a later solve. */
async function coldAndWarm(contestant: Contestant, file: string, limitSeconds: number): Promise<[number, number]> {
  let cold = Infinity, warm = Infinity;
  for (let round = 0; round < SLOW_ROUNDS; round++) {
    await using runner = await Runner.start(contestant);
    const [solve] = timers([runner], { action: "solve", file }, limitSeconds);
    cold = Math.min(cold, runner.greeting.milliseconds + await solve());
    if (round === 0) [warm] = await bestOf(COLD_WARM_UPS + 1, [solve]);
  }
  return [cold, warm];
}

export async function coldStarts({ lpa, peers, models, limits }: Context): Promise<Report> {
  const contestants = [lpa, ...peers("npm-highs,highs,clp")], files = filesBySize(models("netlib"));
  const step = Math.ceil(files.length / COLD_MODELS), times = [];
  for (const model of files.filter((_, rank) => rank % step === 0)) {
    using file = problemFile(model.load());
    const pairs = [];
    for (const contestant of contestants) pairs.push(await coldAndWarm(contestant, file.path, limits.timeLimitSeconds));
    times.push({ name: model.name, pairs });
  }
  const rows = times.map(({ name, pairs }) => [name, ...pairs.map((pair) => pair.map(figure).join(" / "))]);
  const solvers = contestants.map(({ name }) => name);
  return { markdown: table(["cold / warm ms", ...solvers], rows), data: { solvers, times } };
}
