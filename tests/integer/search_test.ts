import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { APPLICATIONS } from "../../bench/generators/mod.ts";
import { readProblem, solve, solveAsync, Solver, verify } from "../../mod.ts";
import type { Progress, Settings } from "../../src/solve/options.ts";
import { corpusModels, readModel } from "../../bench/corpus.ts";
import { FLEET, knapsack, ODD } from "../support/integers.ts";
import { checkedTarget, onTarget, PLAIN, solveWith } from "../support/targets.ts";
import { packing } from "../cli/harness.ts";
import { disguisedFaults } from "./disguised/trial.ts";
import { tryTiny } from "./trial.ts";
import { Random } from "../support/random.ts";

const CHECKED = await checkedTarget();
const SMALL = APPLICATIONS.filter((_, k) => k % 3 === 0);

function faults(seeds: number[]): string[] {
  return seeds.flatMap((seed) => tryTiny(seed).fault ?? []);
}

Deno.test("tiny models agree with brute force, with no overrun", () => {
  assert.deepEqual(onTarget(CHECKED, () => faults(Array.from({ length: 1800 }, (_, seed) => seed))), []);
});

Deno.test("disguised models keep their known points, under audit", () => {
  assert.deepEqual(onTarget(CHECKED, () => disguisedFaults(48)), []);
});

const MODELS = new URL("models/", import.meta.url);

for (const line of readFileSync(new URL("expected.tsv", MODELS), "utf8").trim().split("\n").slice(1)) {
  const [file, outcome, objective] = line.split("\t");
  Deno.test(`${file} is right, with and without presolve and the short plain search`, () => {
    const problem = readProblem(readFileSync(new URL(file, MODELS)));
    for (const settings of [{}, { scout: false }, { presolve: false }, { presolve: false, scout: false }]) {
      // A hundred thousand pivots on models of this size take under a second.
      const { result } = solveWith(problem, { ...settings, iterationLimit: 100_000 }), what = JSON.stringify(settings);
      assert.equal(result.outcome, outcome, what);
      assert.ok(Math.abs(result.objective - Number(objective)) <= 1e-6 * Math.abs(Number(objective)), what);
      assert.ok(result.gap! <= 1e-6 && verify(problem, result).ok, what);
    }
  });
}

Deno.test("the search is the same on every target, however it is sliced", () => {
  for (const problem of [knapsack(), ...SMALL.map((model) => model.build())]) {
    const trace = (sliceWork: number) => ({ ...solveWith(problem, { sliceWork, scout: false }).result, seconds: 0 });
    const whole = trace(1e9);
    assert.equal(whole.outcome, "optimal");
    assert.deepEqual(trace(500), whole);
    assert.deepEqual(onTarget(PLAIN, () => trace(1e5)), whole);
    assert.deepEqual(onTarget(CHECKED, () => trace(3e4)), whole);
  }
});

Deno.test("cuts, probing and presolve keep the optimum that the exact search proves", () => {
  for (const { name, build } of SMALL) {
    for (let seed = 2; seed < 5; seed++) {
      const problem = build(seed), { x, objective } = solve(problem, { exact: true });
      const { result } = onTarget(CHECKED, () => solveWith(problem, { scout: false, witness: x }));
      assert.ok(Math.abs(result.objective - objective) <= 1e-6 * Math.abs(objective), `${name}, ${seed}`);
      assert.ok(verify(problem, result).ok);
    }
  }
});

Deno.test("the audit names the step that cuts off a witness", () => {
  const audited = (witness: number[], presolve: boolean) => () =>
    solveWith(FLEET, { witness: Float64Array.from(witness), presolve });
  assert.throws(audited([9, 0], false), /The witness was lost by the step Row \(row 0\)/);
  assert.throws(audited([9, 0], true), /The witness was lost by the step/);
  assert.equal(audited([4, 0], true)().result.objective, 20);
});

Deno.test("an integer's bound is rounded as the same limit would be in a row", () => {
  for (const [limit, most] of [[3 - 1e-9, 3], [3 - 1e-6, 2], [1e6 - 1e-7, 1e6], [1e6 - 1e-4, 1e6 - 1]]) {
    const common = { sense: "maximize", cost: [1], integer: true } as const;
    assert.equal(solve({ ...common, colUpper: limit }).objective, most);
    assert.equal(solve({ ...common, matrix: [[1]], rowUpper: limit }).objective, most);
  }
  assert.deepEqual([...solve({ cost: [1], colLower: 0.9999999998, colUpper: 0.9999999998, integer: true }).x], [1]);
});

Deno.test("the gap is relative to the objective however small that is, and may be given as a distance", () => {
  const problem = knapsack(), best = solve(problem).objective;
  const small = { ...problem, cost: Array.from(problem.cost, (cost) => cost! * 1e-6) };
  const near = solve(small, { relativeGap: 0.01 });
  assert.ok(near.objective >= 0.99e-6 * best && near.gap! <= 0.01);
  assert.equal(near.gap, Math.abs(near.objective - near.bound!) / near.objective);
  const far = solve(problem, { absoluteGap: 60 });
  assert.ok(far.outcome === "optimal" && far.gap! > 1e-6 && far.bound! - far.objective <= 60 && far.bound! >= best);
  assert.equal(solve({ ...problem, offset: -best }).gap, 0);
});

Deno.test("the node limit stops a search, and a Solver goes on to the same answer", () => {
  const whole = solve(knapsack()), solver = new Solver(knapsack());
  let result = solver.solve({ nodeLimit: 0 });
  for (let calls = 0; result.outcome !== "optimal"; calls++, result = solver.solve({ nodeLimit: 3 })) {
    assert.deepEqual([result.outcome, result.nodes], ["node_limit", 3 * calls]);
  }
  assert.deepEqual([result.x, result.nodes], [whole.x, whole.nodes]);
  assert.ok(whole.nodes! > 3);
});

Deno.test("the search completes a start that leaves values out", () => {
  const problem = knapsack(), best = solve(problem), start = Array.from(best.x, (x, j) => j % 2 ? x : null);
  const result = solve(problem, { start });
  assert.equal(result.objective, best.objective);
  assert.doesNotMatch(result.message, /start/);
  // The other half of a poor start is the best that goes with it, where zeros would be worth nothing.
  const poor = solve(problem, { start: start.map((x) => x === null ? null : 0), relativeGap: Infinity });
  assert.ok(poor.objective > 0 && poor.x.every((x, j) => start[j] === null || x === 0));
  assert.match(solve(problem, { start: start.map((x, j) => j === 0 ? x : 1) }).message, /The start was not used/);
});

Deno.test("no flow trickles through a switch that is off", () => {
  for (let big = 1e3; big <= 1e15; big *= 10) {
    const problem = { cost: [1, 50], matrix: [[1, -big]], rowUpper: [0], colLower: [0.001, 0], colUpper: [null, 1] };
    const { x, objective } = solve({ ...problem, integer: [false, true] });
    assert.deepEqual([...x, objective], [0.001, 1, 50.001]);
    assert.equal(verify({ ...problem, integer: [false, true] }, { outcome: "optimal", x: [0.001, 1e-12] }).ok, false);
  }
});

Deno.test("a limit gives the best point, the bound and the gap", () => {
  const best = solve(knapsack()), early = solve(knapsack(), { iterationLimit: 40 });
  assert.deepEqual([early.outcome, early.feasible], ["iteration_limit", true]);
  assert.ok(early.objective <= best.objective && best.objective <= early.bound! && early.gap! > 0);
  assert.ok(early.x.every(Number.isInteger));
  assert.ok(solve(knapsack(), { relativeGap: 0.2 }).nodes! < best.nodes!);
  assert.equal(solve(knapsack(), { iterationLimit: 0 }).feasible, false);
  assert.equal(solve(knapsack(), { iterationLimit: 0, start: best.x }).objective, best.objective);
});

Deno.test("progress shows the point, the bound and the gap, and an abort keeps them", async () => {
  // A market split, which no search settles soon.
  const line = (i: number) => Array.from({ length: 50 }, (_, j) => (j + 5) * (j + 11 * i + 3) * 7919 % 97);
  const matrix = [0, 1, 2, 3, 4, 5].map(line), limits = matrix.map((row) => row.reduce((a, b) => a + b) >> 1);
  const cost = matrix[0].map((_, j) => matrix.reduce((sum, row) => sum - row[j], 0));
  const controller = new AbortController(), reports: Progress[] = [];
  const result = await solveAsync({ cost, matrix, rowUpper: limits, colUpper: 1, integer: true }, {
    signal: controller.signal,
    onProgress(report) {
      if (reports.push(report) && report.gap! < Infinity) controller.abort();
    },
  });
  assert.deepEqual([result.outcome, result.feasible], ["interrupted", true]);
  assert.deepEqual([reports.at(-1)!.bound, reports.at(-1)!.gap], [result.bound, result.gap]);
});

Deno.test("the message says what depends on the search", () => {
  assert.match(solve(FLEET).message, /optimality depends on the search/);
  assert.match(solve(ODD).message, /none is whole. This depends on the search/);
  assert.equal(
    solve(readProblem("max\n x\nst\n x - y <= 0.5\ngeneral\n x y\nend", { integers: true })).outcome,
    "unbounded",
  );
});

Deno.test("the root's LP may be solved by any method, with the same bits on any number of threads", () => {
  const problem = { ...packing(2500), integer: Array.from({ length: 2500 }, (_, j) => j < 10) };
  const run = (settings: Partial<Settings>) => {
    const { result } = solveWith(problem, { relativeGap: 1e-3, threadSeconds: 0, threads: 1, ...settings });
    return { ...result, seconds: 0 };
  };
  const alone = run({ method: "barrier" });
  assert.equal(alone.outcome, "optimal");
  assert.deepEqual(run({ method: "barrier", threads: 3 }), alone);
  assert.deepEqual(run({ threads: 2 }), run({}));
  for (const options of [{ method: "barrier" }, { method: "primal" }, { dualize: true }] as const) {
    assert.equal(solve(knapsack(), options).objective, solve(knapsack()).objective);
  }
});

const REAL = corpusModels("integer").filter(({ rows, cols }) => rows <= 40 && cols <= 100);

Deno.test({
  name: `small public models are right${REAL.length === 0 ? " (skipped: the set integer is absent)" : ""}`,
  ignore: REAL.length === 0,
  fn() {
    for (const { name, path, outcome, objective } of REAL) {
      const result = solve(readModel(path));
      assert.equal(result.outcome, outcome, name);
      assert.ok(
        outcome !== "optimal" || Math.abs(result.objective - objective) <= 1e-6 * (1 + Math.abs(objective)),
        name,
      );
    }
  },
});

Deno.test("a point that is found before an unbounded root is solved does not pass for an optimum", () => {
  // A long root, with a whole ray: each row's last entry cancels the others along it.
  const random = new Random(1), rows = 700, cols = 1400, ray = Array.from({ length: cols }, () => random.int(0, 1));
  const closed = (line: number[], gain = 0) => [...line, -line.reduce((sum, a, j) => sum + a * ray[j], gain)];
  const matrix = Array.from({ length: rows }, () => closed(ray.map(() => random.chance(0.02) ? random.int(-9, 9) : 0)));
  const cost = closed(ray.map(() => random.int(-3, 9)), 1), rowUpper = matrix.map(() => random.int(5, 50));
  let hadPoint = false;
  const result = solve({ cost, matrix, rowLower: -50, rowUpper, integer: true }, {
    onProgress({ objective, bound }) {
      hadPoint ||= Number.isFinite(objective);
      assert.equal(bound, -Infinity);
    },
  });
  assert.deepEqual([result.outcome, hadPoint], ["unbounded", true]);
});

Deno.test("an unbounded model never shows a bound, with a start or without", () => {
  const problem = {
    sense: "maximize",
    cost: [1, 1],
    matrix: [[2, -3]],
    rowLower: 1,
    rowUpper: 1,
    integer: true,
  } as const;
  for (const options of [{}, { start: [2, 1] }, { start: [2, 1], presolve: false }]) {
    assert.equal(
      solve(problem, { ...options, onProgress: ({ bound }) => assert.equal(bound, Infinity) }).outcome,
      "unbounded",
    );
  }
});

Deno.test("bounds with no whole number between them are named as they were given", () => {
  assert.match(
    solve({ cost: [1], colLower: 0.2, colUpper: 0.8, integer: true }).message,
    /between the bounds 0.2 and 0.8/,
  );
});

Deno.test("an early point of a packing model is full, not nearly empty", () => {
  const random = new Random(2), cols = 2000, col = Array.from({ length: 5 * cols }, (_, k) => k % cols);
  const matrix = { format: "coordinate", col, row: col.map(() => random.int(0, 99)), value: col.map(() => 1) } as const;
  const cost = Array.from({ length: cols }, () => random.int(1, 99)), rowUpper = new Array(100).fill(1);
  const { objective, bound } = solve({ sense: "maximize", cost, matrix, rowUpper, colUpper: 1, integer: true }, {
    iterationLimit: 4000,
  });
  assert.ok(objective > bound! / 2, `${objective} of ${bound}`);
});

Deno.test("the check of a whole point takes residue for zero, as the solve does", () => {
  const matrix = [[5e-17, 1], [1, 1]];
  const problem = { cost: [-1, 0], matrix, rowUpper: [0, 1e6 + 0.5], integer: [true, false] };
  const result = solve(problem);
  assert.equal(result.objective, -1e6);
  assert.match(result.check!.message, /^x is whole and feasible/);
  assert.equal(verify(problem, result).ok, true);
  // A term above the tolerance counts.
  assert.equal(verify({ ...problem, rowUpper: [0, 1e12] }, { outcome: "optimal", x: [1e12, 0] }).ok, false);
});

Deno.test("a ray whose gain is tiny beside a big M is not overlooked", () => {
  const problem = readProblem(readFileSync(new URL("far_ray.json", MODELS)));
  for (const presolve of [true, false]) assert.equal(solve(problem, { presolve }).outcome, "unbounded");
});

Deno.test("the node limit ends a creep along free integers", () => {
  const problem = readProblem(readFileSync(new URL("creeping_parity.json", MODELS)));
  assert.equal(solve(problem, { nodeLimit: 20, iterationLimit: 100_000 }).outcome, "node_limit");
});

Deno.test("with a gap of 0, a large objective does not hide a whole cost", () => {
  const problem = knapsack(), best = solve(problem).objective, matrix = problem.matrix as number[][];
  const { objective } = solve({
    ...problem,
    cost: [...Array.from(problem.cost), 1e12],
    matrix: matrix.map((row) => [...row, 0]),
  }, { relativeGap: 0, presolve: false });
  assert.equal(objective, 1e12 + best);
});
