/**
 * What a JavaScript developer who switches to LPA gains: the stand-ins beside the real packages, building a `Model`, and
 * the start of the Node package.
 * @module
 */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { solve } from "../../mod.ts";
import { DENO, ROOT, run, scratchFolder } from "../../scripts/process.ts";
import { unpack } from "../../src/archives/unpack.ts";
import GLPK from "../../src/compat/glpk.ts";
import * as yalps from "../../src/compat/yalps.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { Chance, listOf } from "../generators/chance.ts";
import { glpkForm, modelBuilder, yalpsForm } from "../generators/peer_forms.ts";
import { figure, ratio, table } from "../markdown.ts";
import { agrees } from "../scores.ts";
import type { Context, Report } from "./command.ts";
import { bestOf } from "./latency.ts";

const SHAPES = [[10, 15, 0], [40, 60, 0], [134, 228, 0], [6, 12, 6], [15, 30, 15], [40, 60, 20]] as const;
const MODELS_OF_A_SHAPE = 20, ROUNDS = 15, PROCESS_ROUNDS = 30;
const ENTRIES_IN_A_COLUMN = 4;

/** Products that use a few resources each, of which the first `integers` come in whole units. */
function productMix(chance: Chance, rows: number, cols: number, integers: number): NormalProblem {
  const count = ENTRIES_IN_A_COLUMN * cols;
  return normalize({
    sense: "maximize",
    cost: listOf(cols, () => chance.real(1, 20)),
    matrix: {
      format: "coordinate",
      row: listOf(count, () => chance.whole(0, rows - 1)),
      col: listOf(count, (k) => k % cols),
      value: listOf(count, () => chance.whole(1, 9)),
    },
    rowUpper: listOf(rows, () => chance.whole(40, 200)),
    integer: listOf(cols, (j) => j < integers),
  });
}

/** Puts a problem in its form beforehand, and returns what solves it and gives the objective. */
type Entrant = (problem: NormalProblem) => () => number;

async function entrants(): Promise<Record<string, Entrant>> {
  const realYalps = await import("yalps"), realGlpk = await (await import("glpk.js/node")).default();
  const byYalps = (peer: Pick<typeof realYalps, "solve">): Entrant => (problem) => {
    const model = yalpsForm(problem);
    return () => peer.solve(model).result;
  };
  const byGlpk = (peer: Pick<typeof realGlpk, "solve">): Entrant => (problem) => {
    const lp = glpkForm(problem);
    return () => peer.solve(lp).result.z;
  };
  return {
    "YALPS": byYalps(realYalps),
    "its stand-in": byYalps(yalps),
    "glpk.js": byGlpk(realGlpk),
    "and its stand-in": byGlpk(GLPK()),
    "`Model`, built and solved": (problem) => {
      const build = modelBuilder(problem);
      return () => build().solve().objective;
    },
    "`solve`": (problem) => () => solve(problem).objective,
  };
}

async function smallModels(): Promise<string> {
  const all = await entrants(), chance = new Chance(1), lines = [];
  for (const [rows, cols, integers] of SHAPES) {
    const problems = listOf(MODELS_OF_A_SHAPE, () => productMix(chance, rows, cols, integers));
    const batches = Object.values(all).map((entrant) => problems.map(entrant));
    const optima = problems.map((problem) => solve(problem));
    const differing = optima.filter((optimum, k) => {
      return batches.some((batch) => !agrees({ outcome: "optimal", objective: batch[k]() }, optimum));
    });
    const best = await bestOf(
      ROUNDS,
      batches.map((batch) => () => {
        const start = performance.now();
        for (const solveOne of batch) solveOne();
        return Promise.resolve((performance.now() - start) / batch.length);
      }),
    );
    lines.push([`${rows} × ${cols}`, integers, ...best.map(figure), differing.length]);
  }
  return table(["ms a model", "integers", ...Object.keys(all), "optima that differ"], lines);
}

async function nodeStarts({ models }: Context): Promise<string> {
  using folder = scratchFolder();
  await run([DENO, "task", "dist"]);
  const [empty, importing, file] = ["empty.mjs", "import.mjs", "afiro.mps"].map((name) => join(folder.path, name));
  Deno.writeTextFileSync(empty, "");
  Deno.writeTextFileSync(importing, `import ${JSON.stringify(pathToFileURL(join(ROOT, "dist/mod.js")))};`);
  const { path } = models("netlib").find(({ name }) => name === "afiro")!;
  Deno.writeFileSync(file, await unpack(Deno.readFileSync(path!)));
  const processes = {
    "an empty script": [empty],
    "importing the package": [importing],
    "lpa solve afiro.mps": [join(ROOT, "dist/lpa.js"), "solve", file],
  };
  const best = await bestOf(
    PROCESS_ROUNDS,
    Object.values(processes).map((args) => async () => {
      const start = performance.now();
      await run(["node", ...args]);
      return performance.now() - start;
    }),
  );
  const lines = Object.keys(processes).map((title, k) => [title, figure(best[k]), ratio(best[k] / best[0])]);
  return table([`Node ${(await run(["node", "--version"])).trim()}`, "ms", "relative"], lines);
}

export async function switching(context: Context): Promise<Report> {
  const tables = [await smallModels(), await nodeStarts(context)];
  return { markdown: tables.join("\n\n"), data: { tables } };
}
