/**
 * Times warm re-solves beside the persistent model of npm `highs`, and prints a Markdown table:
 *
 *     deno run -A bench/resolve.ts [MODEL…]
 *
 * Both solvers get the same 100 random changes to each model. The clock sees each change, its re-solve and the fetching
 * of the solution, but not the first solve. They take turns, and the best of several rounds counts.
 * @module
 */
import highsModule from "highs";
import { writeProblem } from "../src/formats/write.ts";
import type { NormalProblem } from "../src/problem/problem.ts";
import { Solver } from "../src/api/solver/solver.ts";
import {
  type ChangeKind,
  DATA_CHANGES,
  type Edit,
  type Editor,
  MATRIX_CHANGES,
  RESOLVE_MODELS,
  wander,
} from "./changes.ts";
import { readModel } from "./corpus.ts";
import { Random } from "./random.ts";
import type { Answer } from "./engines/engine.ts";
import { HIGHS_OPTIONS, highsOutcome } from "./engines/highs.ts";
import { figure, ratio, table } from "./markdown.ts";
import { agrees, shiftedGeometricMean } from "./scores.ts";

const CHANGES = 100, ROUNDS = 5;
/** Now and then HiGHS ends a re-solve with none of these, which says nothing about our answer. */
const VERDICTS = ["optimal", "infeasible", "unbounded", "infeasible_or_unbounded"];

const highs = await (highsModule as unknown as typeof highsModule.default)();

interface Contestant extends Disposable {
  editor: Editor;
  solve(): Answer;
}

function openLpa(problem: NormalProblem): Contestant {
  const solver = new Solver(problem, { threads: 1 });
  return { editor: solver, solve: () => solver.solve(), [Symbol.dispose]() {} };
}

function openHighs(problem: NormalProblem): Contestant {
  const model = highs.createModel({ format: "mps", data: writeProblem(problem, "mps") });
  model.options.set(HIGHS_OPTIONS);
  const entries = (line: { index: ArrayLike<unknown>; value: ArrayLike<number> }) => ({
    indices: Int32Array.from(line.index as ArrayLike<number>),
    values: Float64Array.from(line.value),
  });
  const set = (list: ArrayLike<unknown>) => ({ kind: "set" as const, indices: Array.from(list as ArrayLike<number>) });
  const editor: Editor = {
    setColBounds: (j, lower, upper) => model.changeColBounds(j as number, lower as number, upper as number),
    setRowBounds: (i, lower, upper) => model.changeRowBounds(i as number, lower as number, upper as number),
    setCost: (j, value) => model.changeColCost(j as number, value as number),
    setEntry: (i, j, value) => model.changeCoefficient(i as number, j as number, value as number),
    addRow: (row) => model.addRow(row.lower ?? -Infinity, row.upper ?? Infinity, entries(row)).status,
    addCol: (col) => model.addCol(col.cost, col.lower ?? 0, col.upper ?? Infinity, entries(col)).status,
    removeRows: (list) => model.deleteRows(set(list)),
    removeCols: (list) => model.deleteCols(set(list)),
  };
  const solve = () => {
    const outcome = highsOutcome(model.run().modelStatus);
    model.getSolution();
    return { outcome, objective: model.getObjectiveValue(), iterations: null };
  };
  return { editor, solve, [Symbol.dispose]: () => model.dispose() };
}

/** The microseconds of a mean re-solve, and the answers. */
function replay(open: typeof openLpa, problem: NormalProblem, edits: readonly Edit[]): [number, Answer[]] {
  using contestant = open(problem);
  contestant.solve();
  const start = performance.now();
  const answers = edits.map((edit) => {
    edit(contestant.editor);
    const { outcome, objective, iterations } = contestant.solve();
    return { outcome, objective, iterations };
  });
  return [1000 * (performance.now() - start) / edits.length, answers];
}

function race(problem: NormalProblem, kinds: readonly ChangeKind[]): { ours: number; theirs: number; differ: number } {
  const edits = Array.from(wander(new Solver(problem), new Random(1), kinds, CHANGES), ({ edit }) => edit);
  let ours = Infinity, theirs = Infinity, differ = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const [ourTime, ourAnswers] = replay(openLpa, problem, edits), [time, answers] = replay(openHighs, problem, edits);
    ours = Math.min(ours, ourTime);
    theirs = Math.min(theirs, time);
    differ = answers.filter((answer, k) => VERDICTS.includes(answer.outcome) && !agrees(answer, ourAnswers[k])).length;
  }
  return { ours, theirs, differ };
}

const GROUPS = { "bounds and costs": DATA_CHANGES, "entries, rows and columns": MATRIX_CHANGES };
const rows = Object.entries(GROUPS).flatMap(([group, kinds]) => {
  const models = Deno.args.length > 0 ? Deno.args : RESOLVE_MODELS;
  const races = models.map((name) => ({ name, ...race(readModel(name), kinds) }));
  const mean = (side: "ours" | "theirs") => shiftedGeometricMean(races.map((times) => times[side]), 0);
  const differ = races.reduce((sum, race) => sum + race.differ, 0);
  return [...races, { name: "**geometric mean**", ours: mean("ours"), theirs: mean("theirs"), differ }]
    .map(({ name, ours, theirs, differ }) => [group, name, figure(ours), figure(theirs), ratio(ours / theirs), differ]);
});
console.log(table(["changes to", "model", "LPA µs", "npm highs µs", "LPA ÷ npm highs", "verdicts that differ"], rows));
