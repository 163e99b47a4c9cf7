/**
 * Gives each model once to LPA and once to HiGHS, one after the other, under the same time limit.
 *
 * Such a race takes long, so each model's result is saved in a file of its own, and a model that has one is not run
 * again. Several processes may therefore share a race. The folder is named after the solvers, their options and LPA's
 * code, so that a change to any of them starts afresh.
 * @module
 */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/process.ts";
import type { Contestant } from "../contestants.ts";
import { figure } from "../markdown.ts";
import type { BenchModel } from "../models.ts";
import { integerRunner, Lane } from "../race.ts";
import { problemFile } from "../runner.ts";
import { type Duel, planAfter, type Run } from "./measures.ts";

/** The build of the core and the host's part of a solve. */
const SOLVER_FOLDERS = ["src/runtime", "src/solve"];
/** A solver that has not stopped by itself this long after its limit is killed. */
const OVERRUN_SECONDS = 60;

export interface DuelOptions {
  /** The time limit that the contestants' own options give them. */
  limitSeconds: number;
  /** Where the folders of saved races are. */
  home: string;
  onProgress?: (line: string) => void;
}

function fingerprint(settings: unknown): string {
  const hash = createHash("sha256").update(JSON.stringify(settings));
  for (const folder of SOLVER_FOLDERS.map((name) => join(ROOT, name))) {
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort().map((file) => join(folder, file));
    for (const path of paths) if (statSync(path).isFile()) hash.update(readFileSync(path));
  }
  return hash.digest("hex").slice(0, 12);
}

async function runOnce(lane: Lane, file: string, limitSeconds: number): Promise<Run> {
  const { version } = (await lane.ready()).greeting, deadline = limitSeconds + OVERRUN_SECONDS;
  const reply = await lane.solve(file, deadline);
  const { outcome = "killed or crashed", plans = [], bound = null } = reply?.answer ?? {};
  const seconds = reply ? reply.milliseconds / 1000 : deadline;
  return { solver: lane.contestant.name, version, outcome, seconds, plans, bound };
}

async function runDuel(model: BenchModel, [ours, theirs]: readonly Lane[], limitSeconds: number): Promise<Duel> {
  const { name, half = 1, reference } = model, problem = model.load();
  using file = problemFile(problem);
  const runs: Duel["runs"] = [
    await runOnce(ours, file.path, limitSeconds),
    await runOnce(theirs, file.path, limitSeconds),
  ];
  const known = reference?.outcome === "optimal" && { known: reference.objective };
  return { name, half, sense: problem.sense, ...known, limitSeconds, runs };
}

function progressLine(duel: Duel): string {
  const cells = duel.runs.map((run) => {
    return `${run.solver} ${figure(planAfter(duel, run) ?? NaN)}, ${run.outcome} in ${figure(run.seconds)} s`.padEnd(
      44,
    );
  });
  return `${duel.name.padEnd(34)}${cells.join(" ").trimEnd()}`;
}

/** The result of each model, whether it was saved earlier or is run now. */
export async function runDuels(
  models: readonly BenchModel[],
  contestants: readonly [ours: Contestant, theirs: Contestant],
  { limitSeconds, home, onProgress = console.error }: DuelOptions,
): Promise<Duel[]> {
  await using processes = new AsyncDisposableStack();
  const lanes = contestants.map((contestant) => processes.use(new Lane(contestant, integerRunner))), versions = [];
  for (const lane of lanes) versions.push((await lane.ready()).greeting.version);
  const folder = join(home, fingerprint([contestants, versions])), duels: Duel[] = [];
  const pathOf = ({ set, name }: BenchModel): string => join(folder, `${set}-${name}.json`);
  mkdirSync(folder, { recursive: true });
  onProgress(
    `${models.filter((model) => existsSync(pathOf(model))).length} of ${models.length} are saved in ${folder}`,
  );
  for (const model of models) {
    const path = pathOf(model);
    if (!existsSync(path)) {
      // The file gets its name only when it is whole, since another process may be about to read it.
      const duel = await runDuel(model, lanes, limitSeconds), unfinished = `${path}.${Deno.pid}`;
      writeFileSync(unfinished, JSON.stringify(duel));
      renameSync(unfinished, path);
      onProgress(progressLine(duel));
    }
    duels.push(JSON.parse(readFileSync(path, "utf8")));
  }
  return duels;
}
