import assert from "node:assert/strict";
import { normalize } from "../../../src/problem/normalize.ts";
import type { NormalProblem } from "../../../src/problem/problem.ts";
import type { Options } from "../../../src/solve/options.ts";
import { solve } from "../../../src/api/solve.ts";
import { Solver } from "../../../src/api/solver/solver.ts";
import {
  assertAgreesWithHighs,
  assertAllClose,
  assertClose,
  assertRefused,
  FULL,
  MIDDLING,
  WORKSHOP,
} from "../../support/answers.ts";
import { DATA_CHANGES, MATRIX_CHANGES, RESOLVE_MODELS, wander } from "../../../bench/changes.ts";
import { corpusTest, readModel } from "../../support/corpus.ts";
import { Random, randomProblem, sidesAround } from "../../support/random.ts";
import { checkedTarget, onTarget } from "../../support/targets.ts";
import { tickingClock } from "../../support/stubs.ts";

Deno.test("each kind of edit, by name, moves the optimum as it should", () => {
  const solver = new Solver(WORKSHOP);
  const after = (edit: () => unknown, objective: number) => {
    edit();
    assertClose(solver.solve().objective, objective, 1e-9, String(edit));
  };
  after(() => {}, 1100);
  after(() => solver.setRowBounds("wood", null, 43), 1170);
  after(() => solver.setColBounds("tables", 0, 10), 1100);
  after(() => solver.setCost("chairs", 40), 1300);
  after(() => solver.setEntry("time", "chairs", 4), 900);
  after(() => assert.equal(solver.addRow({ index: ["chairs", 0], value: [1, 1], upper: 10, name: "cap" }), 2), 700);
  after(() => assert.equal(solver.addCol({ index: ["wood"], value: [1], cost: 1, name: "sell" }), 2), 718);
  after(() => solver.removeRows(["time", "cap"]), 1720);
  after(() => solver.removeCols(["chairs"]), 523);
  assert.deepEqual([solver.rowCount, solver.colCount, solver.getProblem().colNames], [1, 2, ["tables", "sell"]]);
  after(() => solver.setCost("sell", 2), 546);
});

Deno.test("edits in bulk take lists, with a list of values or one for all", () => {
  const solver = new Solver(WORKSHOP);
  solver.setCost(["chairs", 1], new Float64Array([3, 5]));
  solver.setColBounds([0, 1], [1, null], 9);
  solver.setRowBounds(new Int32Array([0, 1]), 2, [null, 7]);
  solver.setEntry("wood", [0, 1, 0], [8, 0, 4]);
  solver.setSense("minimize");
  assert.deepEqual(
    solver.addCols([{ index: [1], value: [1], cost: 1 }, { index: [], value: [], cost: 0, name: "column_2" }]),
    [2, 3],
  );
  assert.deepEqual(solver.addRows([{ index: ["column_2_", 1], value: [1, -1], upper: 3 }]), [2]);
  assert.deepEqual(spreadOut(solver.getProblem()), {
    rows: [[2, Infinity], [2, 7], [-Infinity, 3]],
    cols: [
      { cost: 3, sides: [1, 9], entries: [4, 2, 0] },
      { cost: 5, sides: [-Infinity, 9], entries: [0, 1, -1] },
      { cost: 1, sides: [0, Infinity], entries: [0, 1, 1] },
      { cost: 0, sides: [0, Infinity], entries: [0, 0, 0] },
    ],
  });
  assertClose(solver.solve().objective, -7.5);
});

Deno.test("a solve may name its method, and the barrier method then starts afresh", () => {
  using _everyStepReports = tickingClock(200);
  const solver = new Solver(MIDDLING), { objective, x } = solver.solve(), j = x.findIndex((value) => value > 0);
  const phasesOf = (method: Options["method"]) => {
    const phases = new Set<string>();
    solver.setColBounds(j, 0, 0);
    solver.solve();
    solver.setColBounds(j, MIDDLING.colLower[j], MIDDLING.colUpper[j]);
    let result;
    do result = solver.solve({
      method,
      iterationLimit: 1,
      onProgress: ({ phase }) => phases.add(phase.split("_")[0]),
    }); while (result.outcome === "iteration_limit");
    assertClose(result.objective, objective);
    return phases;
  };
  for (const method of ["primal", "dual", "barrier"] as const) assert.ok(phasesOf(method).has(method), method);
  assert.ok(!phasesOf("auto").has("barrier"));
});

Deno.test("a Solver analyses the problem as it now stands", () => {
  const solver = new Solver(WORKSHOP), { costs, rows } = solver.sensitivity({ cols: ["tables", 0], rows: [] });
  assertAllClose([...costs.lower, ...costs.upper, ...rows.lower], [15, 25, 60, 100]);
  assert.equal(solver.findConflict(), null);
  solver.setColBounds("tables", 30, null);
  assertRefused(() => solver.sensitivity(), /must be "optimal", received "infeasible"/);
  assert.deepEqual(solver.findConflict()!.rows, [{ index: 0, name: "wood", side: "upper" }]);
});

Deno.test("a result stays as it was, though its basis is read only after later edits", () => {
  const solver = new Solver(MIDDLING), early = solver.solve(), expected = solver.getBasis();
  solver.addRow({ index: [0], value: [1], upper: 0 });
  solver.removeCols([expected.cols.indexOf("basic")]);
  solver.setSense(MIDDLING.sense === "minimize" ? "maximize" : "minimize");
  solver.solve();
  for (const copy of [new Proxy(early, {}), structuredClone(early), { ...early }, JSON.parse(JSON.stringify(early))]) {
    assert.deepEqual(copy.basis, expected);
  }
});

Deno.test("a refused edit names its cause and changes nothing", () => {
  const solver = new Solver(WORKSHOP), before = { x: solver.solve().x, problem: solver.getProblem() };
  const cases: [() => unknown, RegExp][] = [
    [() => solver.setCost("chair", 1), /no column named "chair"; did you mean "chairs"/],
    [() => solver.setCost(2, 1), /index from 0 to 1, received 2/],
    [() => solver.setCost(0.5, 1), /received 0.5/],
    [() => solver.setCost(0, Infinity), /finite number, received Infinity/],
    [() => solver.setColBounds(0, 1, NaN), /upper must be .* received NaN/],
    [() => solver.setColBounds(0, 1e20, null), /lower must be a number below 1e20/],
    [() => solver.setRowBounds(0, 1, undefined!), /received undefined/],
    [() => solver.setEntry(0, -1, 1), /no such column/],
    [() => solver.setEntry(0, 0, "1" as never), /received "1"/],
    [() => solver.setCost([0, "table"], 1), /did you mean "tables"/],
    [() => solver.setCost([0, 1], [1]), /value must be one item or a list of 2, received a list of 1/],
    [() => solver.setCost(0, [1]), /must be a finite number/],
    [() => solver.setColBounds([0, 1], 5, [9, NaN]), /upper\[1\] must be/],
    [() => solver.setEntry([0, 1], [0], 1), /columns must be one item or a list of 2/],
    [() => solver.setSense("max" as never), /"minimize" or "maximize", received "max"/],
    [() => solver.addRows([{ index: [0], value: [1] }, { index: [2], value: [1] }]), /row at \[1\]: no such column/],
    [() => solver.addCols([0, 1].map((cost) => ({ index: [], value: [], cost, name: "a" }))), /two of them/],
    [() => solver.sensitivity({ rows: ["glue"] }), /no row named "glue"/],
    [() => solver.findConflict({ seed: 1 } as never), /Unknown option "seed"/],
    [() => solver.addRow(null!), /expected an object/],
    [() => solver.addRow({ index: [0], value: [1], uper: 1 } as never), /did you mean "upper"/],
    [() => solver.addRow({ index: [0, 1], value: [1] }), /same length, received 2 and 1/],
    [() => solver.addRow({ index: [0, 1], value: [1, NaN] }), /value\[1\]/],
    [() => solver.addRow({ index: [0, 0], value: [1e308, 1e308] }), /sum of entries/],
    [() => solver.addRow({ index: [0], value: [1], name: "wood" }), /row 0 already has the name "wood"/],
    [() => solver.addRow({ index: [0], value: [1], name: 3 as never }), /name must be a string/],
    [() => solver.addCol({ index: [0], value: [1] } as never), /cost must be a finite number/],
    [() => solver.addCol({ index: [0], value: [1], cost: 1, name: "new", upper: -Infinity }), /upper must be/],
    [() => solver.removeRows(["wood", "glue"]), /no row named "glue"/],
    [() => solver.removeCols("chairs"), /must be an array/],
    [() => solver.setBasis({ rows: [], cols: [] }), /2 rows and 2 columns/],
    [() => solver.solve({ pricng: "devex" } as never), /Unknown option "pricng"/],
    [() => new Solver({ cost: [1] }).setCost("x", 1), /none has a name/],
    [() => new Solver({ cost: [1] }).removeRows([0]), /there is none/],
    [() => new Solver(WORKSHOP, { basis: { rows: [], cols: [] } }), /2 rows and 2 columns/],
  ];
  for (const [edit, message] of cases) assertRefused(edit, message);
  const result = solver.solve();
  assert.deepEqual([solver.getProblem(), result.iterations], [before.problem, 0]);
  assertAllClose(result.x, before.x);
});

Deno.test("where only some are given a name, the others get one that is free", () => {
  const solver = new Solver({ cost: [1, 1] });
  solver.addCol({ index: [], value: [], cost: 1, name: "column_1" });
  solver.addCol({ index: [], value: [], cost: 1 });
  assert.deepEqual(solver.getProblem().colNames, ["column_0", "column_1_", "column_1", "column_3"]);
});

Deno.test("a Solver shares nothing with its caller", () => {
  const problem = normalize(WORKSHOP), solver = new Solver(problem);
  solver.setCost(0, 31);
  assert.equal(problem.cost[0], 30);
  problem.rowUpper.fill(0);
  solver.getProblem().cost.fill(0);
  solver.solve().basis.cols.length = 0;
  solver.getBasis().rows.length = 0;
  assert.deepEqual(solver.getBasis(), { rows: ["upper", "upper"], cols: ["basic", "basic"] });
  assertClose(solver.solve().objective, 1120);
});

Deno.test("bounds may cross for a while", () => {
  const solver = new Solver(WORKSHOP);
  solver.solve();
  solver.setColBounds("chairs", 5, 3);
  solver.setCost("tables", 40);
  assert.match(solver.solve().message, /lower bound 5 of column "chairs"/);
  solver.setColBounds("chairs", 0, 1e30);
  assertClose(solver.solve().objective, 1000);
});

Deno.test("a solve stopped by limits resumes, along the same path", () => {
  const whole = solve(MIDDLING), solver = new Solver(MIDDLING, { iterationLimit: 10 });
  assert.equal(solver.solve({ timeLimit: 0 }).outcome, "time_limit");
  let result = solver.solve(), iterations = result.iterations;
  while (result.outcome === "iteration_limit") iterations += (result = solver.solve()).iterations;
  assert.deepEqual([result.x, iterations], [whole.x, whole.iterations]);
});

Deno.test("a basis carries a solve from one Solver to another", () => {
  const first = new Solver(MIDDLING), second = new Solver(MIDDLING);
  assert.ok(first.getBasis().rows.every((status) => status === "basic"));
  first.solve();
  second.solve({ iterationLimit: 3 });
  second.setBasis(first.getBasis());
  assert.equal(second.solve().iterations, 0);
  assert.equal(new Solver(MIDDLING, { basis: first.getBasis() }).solve().iterations, 0);
});

Deno.test("edits and solves are refused during a solve, and allowed again however it ends", async () => {
  const solver = new Solver(WORKSHOP), pending = solver.solveAsync();
  assertRefused(() => solver.setCost(0, 1), /in the middle of a solve/);
  assertRefused(() => solver.solve(), /in the middle of a solve/);
  const second = assert.rejects(solver.solveAsync(), /in the middle of a solve/);
  assertRefused(() => solver.removeRows([0]), /in the middle of a solve/);
  await second;
  assertClose((await pending).objective, 1100);
  assertRefused(() => solver.solve({ onProgress: () => solver.setCost(0, 1) }), /in the middle of a solve/);
  assert.equal((await solver.solveAsync({ signal: AbortSignal.abort() })).outcome, "interrupted");
  assertClose(solver.solve().objective, 1100);
});

Deno.test("100,000 columns and rows are added one at a time", () => {
  const solver = new Solver({ cost: [] }), size = 100_000;
  for (let k = 0; k < size; k++) {
    solver.addCol({ index: [], value: [], cost: 1, name: `x${k}` });
    solver.addRow({ index: [`x${k}`], value: [2], lower: 4 });
  }
  assertClose(solver.solve().objective, 2 * size);
});

/** The problem as plain lists, on which each edit is trivial. */
function spreadOut(problem: NormalProblem) {
  const { start, index, value } = problem.matrix;
  const cols = Array.from(problem.cost, (cost, j) => {
    const entries = Array.from(problem.rowLower, () => 0);
    for (let k = start[j]; k < start[j + 1]; k++) entries[index[k]] += value[k] || NaN;
    return { cost, sides: [problem.colLower[j], problem.colUpper[j]], entries };
  });
  return { cols, rows: Array.from(problem.rowLower, (lower, i) => [lower, problem.rowUpper[i]]) };
}

function editBoth(random: Random, solver: Solver, { rows, cols }: ReturnType<typeof spreadOut>): void {
  const i = random.int(0, rows.length - 1), j = random.int(0, cols.length - 1), number = random.int(-4, 4);
  const sides = sidesAround(random, number), [lower, upper] = sides;
  const line = (length: number) => {
    const value = Array.from({ length }, () => random.int(-2, 2));
    return { index: [...value.keys()], value };
  };
  const kind = random.int(0, 10);
  if (kind <= 1) solver.setColBounds(j, ...cols[j].sides = sides);
  else if (kind <= 3) solver.setRowBounds(i, ...rows[i] = sides);
  else if (kind <= 5) solver.setCost(j, cols[j].cost = number);
  else if (kind === 6) solver.setEntry(i, j, cols[j].entries[i] = number);
  else if (kind === 7) {
    const row = line(cols.length);
    solver.addRow({ ...row, lower, upper });
    rows.push(sides);
    cols.forEach((col, j) => col.entries.push(row.value[j]));
  } else if (kind === 8) {
    const col = line(rows.length);
    solver.addCol({ ...col, cost: number, lower, upper });
    cols.push({ cost: number, sides, entries: col.value });
  } else if (kind === 9 && rows.length > 1) {
    solver.removeRows([i, i]);
    for (const list of [rows, ...cols.map((col) => col.entries)]) list.splice(i, 1);
  } else if (cols.length > 1) {
    solver.removeCols([j]);
    cols.splice(j, 1);
  }
}

Deno.test("random edits, verdicts and stops leave a Solver as right as a cold solve", async () => {
  onTarget(await checkedTarget(), () => {
    for (let seed = 0; seed < (FULL ? 5000 : 200); seed++) {
      const random = new Random(seed), problem = randomProblem(random), mirror = spreadOut(problem);
      const solver = new Solver(problem, {
        method: random.pick(["auto", "auto", "dual", "primal"]),
        update: random.pick(["forrest-tomlin", "bartels-golub"]),
        presolve: random.chance(0.5),
        dualize: random.chance(0.2),
      });
      for (let round = 0; round < 20; round++) {
        if (random.chance(0.3)) solver.solve({ iterationLimit: random.int(0, 2) });
        do editBoth(random, solver, mirror); while (random.chance(0.4));
        const warm = solver.solve(), cold = solve(solver.getProblem());
        assert.deepEqual(spreadOut(solver.getProblem()), mirror);
        assert.equal(warm.outcome, cold.outcome, `seed ${seed}, round ${round}: ${warm.message}`);
        assert.ok(warm.check?.ok);
        if (cold.outcome === "optimal") assertClose(warm.objective, cold.objective, 1e-7);
      }
    }
  });
});

corpusTest("after each random change to Netlib models, the warm result agrees with a cold solve by HiGHS", () => {
  for (const name of FULL ? RESOLVE_MODELS : RESOLVE_MODELS.slice(0, 5)) {
    const solver = new Solver(readModel(name)), kinds = [...DATA_CHANGES, ...DATA_CHANGES, ...MATRIX_CHANGES];
    let step = 0;
    for (const { result } of wander(solver, new Random(1), kinds, FULL ? 100 : 25)) {
      assertAgreesWithHighs(solver.getProblem(), result, `${name}, step ${step++}`);
    }
  }
});

Deno.test("a stop in the barrier method leaves no basis to tie a later solve to the simplex method", () => {
  const solver = new Solver(MIDDLING, { method: "barrier" }), log: string[] = [];
  assert.equal(solver.solve({ iterationLimit: 2 }).outcome, "iteration_limit");
  solver.setCost(0, 1);
  assert.equal(solver.solve({ onLog: (line) => log.push(line) }).outcome, "optimal");
  assert.match(log.join("\n"), /Method: barrier/);
});

Deno.test("a Solver's own time limit holds for a repair", () => {
  assert.equal(new Solver(MIDDLING, { timeLimit: 0 }).findRepair()?.outcome, "time_limit");
});
