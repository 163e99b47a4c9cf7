import assert from "node:assert/strict";
import { APPLICATIONS } from "../../bench/generators/mod.ts";
import { readProblem, solve, solveAsync, verify } from "../../mod.ts";
import type { Progress } from "../../src/solve/options.ts";
import { corpusModels, readModel } from "../../bench/corpus.ts";
import { FLEET, knapsack, ODD } from "../support/integers.ts";
import { checkedTarget, onTarget, PLAIN, solveWith } from "../support/targets.ts";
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

Deno.test("a cut made of rounding noise is refused, and a bound beside an M of 1e15 is formed from the rows", () => {
  assert.deepEqual(faults([9523, 2688]), []);
});

Deno.test("probing ties only what both values fix, and a point that its LP has not proved is solved again", () => {
  assert.deepEqual(faults([57420, 80227, 34134, 97962]), []);
});

Deno.test("the rounding error of a cut does not shave off the only whole points", () => {
  assert.deepEqual(faults([138155]), []);
});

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

Deno.test("cuts, probing and presolve keep the optimum that the plain search finds", () => {
  for (const { name, build } of SMALL) {
    for (let seed = 2; seed < 8; seed++) {
      const problem = build(seed), plain = solveWith(problem, { presolve: false }).result;
      const full = solveWith(problem, { scout: false }).result;
      assert.ok(Math.abs(full.objective - plain.objective) <= 2e-6 * Math.abs(plain.objective), `${name}, ${seed}`);
      assert.ok(verify(problem, full).ok);
    }
  }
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

Deno.test("the message says what rests on the search", () => {
  assert.match(solve(FLEET).message, /bound rests on the search/);
  assert.match(solve(ODD).message, /none is whole. This rests on the search/);
  assert.equal(
    solve(readProblem("max\n x\nst\n x - y <= 0.5\ngeneral\n x y\nend", { integers: true })).outcome,
    "unbounded",
  );
});

Deno.test("options that the search cannot follow are refused", () => {
  assert.throws(() => solve(FLEET, { method: "barrier" }), /"method".*simplex/);
  assert.throws(() => solve(FLEET, { dualize: true }), /"dualize"/);
});

const REAL = corpusModels("integer").filter(({ rows, cols }) => rows <= 40 && cols <= 100);

Deno.test({
  name: `small public models are right${REAL.length === 0 ? " (skipped: the set integer is absent)" : ""}`,
  ignore: REAL.length === 0,
  fn() {
    const solved = REAL.filter(({ name, path, outcome, objective }) => {
      const result = solve(readModel(path), { iterationLimit: 30_000 });
      if (result.outcome === "iteration_limit") return false;
      assert.equal(result.outcome, outcome, name);
      assert.ok(
        outcome !== "optimal" || Math.abs(result.objective - objective) <= 1e-6 * (1 + Math.abs(objective)),
        name,
      );
      return true;
    });
    assert.ok(solved.length >= 3);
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
