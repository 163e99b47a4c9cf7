/**
 * HiGHS and GLPK read our files, and we read theirs, to the same optimum.
 * @module
 */
import assert from "node:assert/strict";
import loadGlpk from "glpk.js/node";
import loadHighs from "highs";
import { readProblem } from "../../src/formats/read.ts";
import { writeProblem } from "../../src/formats/write.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { solve } from "../../src/api/solve.ts";
import { assertClose, corpusShare, sampleFiles } from "../formats/support.ts";
import { corpusTest, readModel } from "../support/corpus.ts";
import { Random, randomProblem } from "../support/random.ts";

// The package's types describe a CommonJS module, whose default export Deno unwraps when it runs.
const highs = await (loadHighs as unknown as typeof loadHighs.default)();
const FORMATS = ["mps", "lp"] as const;

interface Known {
  name: string;
  problem: NormalProblem;
  outcome: string;
  objective: number;
}

/** The dialect samples, and random problems under names that trip one reader or another. */
function smallModels(): Known[] {
  const samples = sampleFiles().filter(({ file, outcome }) => /^(mps|lp)_/.test(file) && outcome !== "refused");
  const names = [
    "inflow",
    "free",
    "1st",
    "a/b",
    "x[1]",
    "NAME",
    "RHS",
    "BND",
    "a b",
    "$x",
    "e1",
    "end",
    "x;y",
    "OBJ",
    "-",
  ];
  const random = new Random(4), pick = (size: number, from: number) => names.concat(names).slice(from, from + size);
  const generated = Array.from({ length: 30 }, (_, k) => {
    const plain = randomProblem(random, { solvable: true });
    const problem = {
      ...plain,
      rowNames: pick(plain.rowLower.length, k % 15),
      colNames: pick(plain.cost.length, 7 * k % 15),
    };
    const { outcome, objective } = solve(problem);
    return { name: `random ${k}`, problem, outcome, objective };
  });
  return [
    ...samples.map(({ file, bytes }) => {
      const problem = readProblem(bytes), { outcome, objective } = solve(problem);
      return { name: file, problem, outcome, objective };
    }),
    ...generated,
  ];
}

function* corpus(nonzeros: number): Generator<Known> {
  for (const model of corpusShare(nonzeros)) yield { ...model, problem: readModel(model.path) };
}

function assertSolvesTo(file: string | Uint8Array, objective: number, label: string): void {
  assertClose(solve(readProblem(file)).objective, objective, label);
}

function checkHighs({ name, problem, outcome, objective }: Known, readsTheirs: boolean): void {
  for (const format of FORMATS) {
    const model = highs.createModel(), label = `${name} as ${format}`;
    try {
      model.options.set({ output_flag: false });
      model.readModel({ format, data: writeProblem(problem, format) });
      assert.equal(model.run().modelStatus, highs.constants.modelStatus[outcome as "optimal"], label);
      if (outcome !== "optimal") continue;
      assertClose(model.getObjectiveValue(), objective, label);
      if (!readsTheirs) continue;
      assertSolvesTo(model.exportModel("mps"), objective, `${label}, written by HiGHS as mps`);
      // From MPS, HiGHS would write names that LP cannot hold as they are.
      if (format === "lp") assertSolvesTo(model.exportModel("lp"), objective, `${label}, written by HiGHS as lp`);
    } finally {
      model.dispose();
    }
  }
}

Deno.test("HiGHS reads our files, and we read its", () => {
  for (const known of smallModels()) checkHighs(known, true);
});

corpusTest("HiGHS reads the corpus as we write it", () => {
  for (const known of corpus(1500)) checkHighs(known, known.problem.matrix.value.length <= 1500);
});

Deno.test("we read the LP files of glpk.js", async () => {
  const glpk = await loadGlpk();
  const terms = (...values: number[]) => values.map((coef, j) => ({ name: ["x[a,1]", "y", "z"][j], coef }));
  const model = {
    name: "plan",
    objective: { name: "gain", direction: glpk.GLP_MAX, vars: terms(3, 2.5, -1) },
    subjectTo: [
      { name: "ranged", vars: terms(1, 1, 1), bnds: { type: glpk.GLP_DB, lb: 2, ub: 9 } },
      { name: "two words", vars: terms(1, -1, 0), bnds: { type: glpk.GLP_UP, lb: 0, ub: 1 } },
      { name: "free", vars: terms(1, 2, 3), bnds: { type: glpk.GLP_FR, lb: 0, ub: 0 } },
    ],
    bounds: [{ name: "z", type: glpk.GLP_DB, lb: -4, ub: -1 }],
  };
  assertSolvesTo(glpk.write(model), glpk.solve(model, { msglev: glpk.GLP_MSG_OFF }).result.z, "glpk.js");
});

/** glpk.js has no reader, so this takes GLPK's own program. Returns nothing if that is not installed. */
function glpsol(...args: string[]): string | undefined {
  try {
    const { success, stdout } = new Deno.Command("glpsol", { args }).outputSync(),
      log = new TextDecoder().decode(stdout);
    assert.ok(success, log);
    return log;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

function checkGlpk({ name, problem, objective }: Known, folder: string): void {
  for (const format of FORMATS) {
    // GLPK has no OBJSENSE, no constant in LP, and the other sign for the constant in MPS.
    const plain: NormalProblem = { ...problem, offset: 0, sense: format === "mps" ? "minimize" : problem.sense };
    const [ours, solution, lp, mps] = ["ours", "solution", "lp", "mps"].map((file) => `${folder}/${file}`);
    Deno.writeTextFileSync(ours, writeProblem(plain, format));
    const sense = problem.sense === "maximize" ? "--max" : "--min", label = `${name} as ${format}`;
    glpsol(format === "mps" ? "--freemps" : "--lp", ours, sense, "-w", solution, "--wlp", lp, "--wfreemps", mps);
    const found = Number(/^s (?:bas .* f f|mip .* o) (\S+)$/m.exec(Deno.readTextFileSync(solution))?.[1]);
    assertClose(found + problem.offset, objective, label);
    if (problem.matrix.value.length > 1500) continue;
    for (const theirs of format === "lp" ? [lp, mps] : [mps]) {
      const result = solve(readProblem(Deno.readFileSync(theirs), { sense: problem.sense }));
      assertClose(result.objective, found, `${label}, written by GLPK to ${theirs}`);
    }
  }
}

const lacksGlpsol = glpsol("--version") === undefined;

Deno.test({
  name: `GLPK reads our files, and we read its${lacksGlpsol ? " (skipped: glpsol is not on the PATH)" : ""}`,
  ignore: lacksGlpsol,
  fn() {
    const folder = Deno.makeTempDirSync();
    try {
      for (const models of [smallModels(), corpus(1500)]) {
        for (const known of models) if (known.outcome === "optimal") checkGlpk(known, folder);
      }
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  },
});
