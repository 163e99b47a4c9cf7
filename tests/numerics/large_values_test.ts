import assert from "node:assert/strict";
import { type Problem, sensitivity, solve, Solver, verify } from "../../mod.ts";
import { Random } from "../support/random.ts";
import { solveWith } from "../support/targets.ts";
import { dot } from "./dense.ts";

function list<T>(length: number, item: () => T): T[] {
  return Array.from({ length }, item);
}

/** Equations through a known point. The costs are a combination of them, so every feasible point is optimal. */
function flatProblem(seed: number, rows: number, cols: number) {
  const random = new Random(seed);
  const point = list(cols, () => random.real(1, 9)), duals = list(rows, () => random.int(1, 5));
  const matrix = list(rows, () => list(cols, () => random.sign() * random.int(1, 9)));
  const cost = point.map((_, j) => dot(duals, matrix.map((row) => row[j]))),
    limits = matrix.map((row) => dot(row, point));
  return { problem: { cost, matrix, rowLower: limits, rowUpper: limits }, optimum: dot(cost, point) };
}

function assertNear(actual: number, expected: number): void {
  assert.ok(Math.abs(actual - expected) <= 1e-9 * (1 + Math.abs(expected)), `${actual} is not ${expected}`);
}

Deno.test("huge bounds that stand for none cost the answer no digits", () => {
  for (const [seed, far] of [1e9, 1e12, 1e15, 1e19].entries()) {
    const { problem, optimum } = flatProblem(seed, 4, 9), boxed = { ...problem, colLower: -far, colUpper: far };
    for (const method of ["dual", "primal"] as const) {
      const result = solve(boxed, { method });
      assertNear(result.objective, optimum);
      problem.matrix.forEach((row, i) => assertNear(dot(row, [...result.x]), problem.rowLower[i]));
      assertNear(solve(boxed, { basis: result.basis }).objective, optimum);
      const { rows } = sensitivity(boxed, result);
      assert.ok(problem.rowLower.every((limit, i) => rows.lower[i] < limit - 1 && rows.upper[i] > limit + 1));
    }
  }
});

Deno.test("a Solver keeps huge bounds that its last optimum did without", () => {
  const problem = { cost: [0, 0], matrix: [[1, 1]], rowLower: [0.3], rowUpper: [0.3], colLower: -1e12, colUpper: 1e12 };
  const solver = new Solver(problem), { x } = solver.solve();
  assertNear(x[0] + x[1], 0.3);
  solver.setCost(0, -1);
  assertNear(solver.solve().objective, -1e12);
});

Deno.test("a limit never passes off a far optimum as the answer, and a Solver resumes towards the near one", () => {
  let stops = 0;
  for (let seed = 0; seed < 30; seed++) {
    const { problem, optimum } = flatProblem(seed, 4, 12), odd = (j: number) => j % 2 === 1;
    const colLower = problem.cost.map((_, j) => odd(j) ? 0 : -1e15),
      colUpper = problem.cost.map((_, j) => odd(j) ? 1e15 : 9);
    const solver = new Solver({ ...problem, colLower, colUpper }, { iterationLimit: 1 });
    let result = solver.solve();
    for (; result.outcome === "iteration_limit" && stops < 10_000; stops++) result = solver.solve();
    assert.equal(result.outcome, "optimal");
    assertNear(result.objective, optimum);
  }
  assert.ok(stops > 0);
});

Deno.test("huge bounds hide no infeasibility", () => {
  for (let seed = 0; seed < 100; seed++) {
    const { cost, matrix, rowLower } = flatProblem(seed, 6, 12).problem, weights = matrix.map((_, i) => 0.1 + i / 7);
    const sum = cost.map((_, j) => dot(weights, matrix.map((row) => row[j])));
    const limits = [...rowLower, dot(weights, rowLower) + 1];
    const problem = {
      cost,
      matrix: [...matrix, sum],
      rowLower: limits,
      rowUpper: limits,
      colLower: -1e15,
      colUpper: 1e15,
    };
    assert.equal(solve(problem, { presolve: seed % 2 === 0 }).outcome, "infeasible", `seed ${seed}`);
  }
});

Deno.test("a huge bound does not spoil a Farkas vector that is good without it", () => {
  const problem = {
    cost: [0],
    matrix: [[1], [1]],
    rowLower: [1, null],
    rowUpper: [null, 0],
    colLower: -1e15,
    colUpper: 1e15,
  };
  assert.ok(verify(problem, { outcome: "infeasible", farkas: [1, -1 + 1e-13] }).ok);
  assert.ok(!verify(problem, { outcome: "infeasible", farkas: [1, -1 + 1e-6] }).ok);
});

Deno.test("a huge bound without a price is kept where the optimum needs it", () => {
  const problem: Problem = { cost: [0, 0], matrix: [[1, 1]], rowLower: [1.5e9], colUpper: 1e9 };
  const { outcome, x } = solve(problem, { presolve: false });
  assert.equal(outcome, "optimal");
  assert.ok(x.every((value) => value <= 1e9) && x[0] + x[1] >= 1.5e9);
});

Deno.test("large redundant equations that disagree only by rounding are solved", () => {
  let widened = 0;
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed), point = list(40, () => random.chance(0.3) ? 0 : 1e9 * random.int(1, 9));
    const entry = () => random.chance(0.06) ? random.sign() * 10 ** random.real(-2, 2) : 0;
    const matrix = list(60, () => list(40, entry)), limits = matrix.map((row) => dot(row, point));
    const { result, statistics } = solveWith({ cost: point.map(() => 1), matrix, rowLower: limits, rowUpper: limits });
    assert.equal(result.outcome, "optimal", `seed ${seed}: ${result.message}`);
    if (statistics.remedies.includes("room for rounding")) widened++;
  }
  assert.ok(widened > 0);
});

Deno.test("a gain of 1 between huge costs is not lost", () => {
  for (const cost of [1e9, 1e12, 1e15]) {
    assert.equal(solve({ cost: [cost, cost - 1, -cost], matrix: [[1, 1, -1]], rowLower: [0] }).outcome, "unbounded");
  }
});
