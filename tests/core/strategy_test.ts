import assert from "node:assert/strict";
import type { Problem } from "../../src/problem/problem.ts";
import type { Settings } from "../../src/solve/options.ts";
import { assertAgreesWithHighs, assertClose } from "../support/answers.ts";
import { Random } from "../support/random.ts";
import { checkedTarget, onTarget, PLAIN, solveWith } from "../support/targets.ts";

/** Covers 12 rows with 3,400 columns, some of which rest at a bound other than zero. */
function wideProblem(seed: number) {
  const random = new Random(seed), rows = 12, cols = 3400;
  const columns = Array.from({ length: cols }, () => random.permutation(rows).slice(0, random.int(2, 4)));
  const index = columns.flat(), value = index.map(() => random.real(0.5, 4));
  const start = [0];
  for (const column of columns) start.push(start.at(-1)! + column.length);
  return {
    cost: columns.map((column) => column.length * random.real(1, 2)),
    colLower: columns.map(() => random.chance(0.002) ? 0.25 : 0),
    colUpper: columns.map(() => random.pick([20, Infinity])),
    rowLower: Array.from({ length: rows }, (_, i) => 10 + 10 * i),
    rowUpper: Array.from({ length: rows }, () => Infinity),
    matrix: { format: "sparse_by_columns" as const, start, index, value },
  };
}

/** A least absolute deviations fit: each row has a singleton column for its excess and one for its shortfall. */
function fittingProblem(points: number): Problem {
  const random = new Random(points), targets = Array.from({ length: points }, () => random.real(-5, 5));
  const deviations = (i: number) => Array.from({ length: 2 * points }, (_, k) => k >> 1 === i ? 1 - 2 * (k & 1) : 0);
  return {
    cost: [0, 0, 0, ...new Array(2 * points).fill(1)],
    colLower: [null, null, null, ...new Array(2 * points).fill(0)],
    matrix: targets.map((_, i) => [1, random.real(-1, 1), random.real(-1, 1), ...deviations(i)]),
    rowLower: targets,
    rowUpper: targets,
  };
}

const AS_GIVEN: Partial<Settings> = { presolve: false };

Deno.test("a very wide problem is sifted, to the same optimum and on the same path on every target", async () => {
  for (const seed of [1, 2, 3]) {
    const problem = wideProblem(seed), { result, statistics } = solveWith(problem, AS_GIVEN);
    assertAgreesWithHighs(problem, result);
    assert.deepEqual(statistics.remedies, []);
    assert.ok(statistics.simplexCols < 1000);
    for (const target of [PLAIN, await checkedTarget()]) {
      const other = onTarget(target, () => solveWith(problem, { ...AS_GIVEN, sliceWork: 500 }));
      assert.equal(other.statistics.pathDigest, statistics.pathDigest);
      assert.deepEqual(other.result.x, result.x);
    }
  }
});

Deno.test("a named method is used on the whole of a wide problem", () => {
  assert.equal(solveWith(wideProblem(1), { ...AS_GIVEN, method: "dual" }).statistics.simplexCols, 3400);
});

Deno.test("sifting that is stopped gives a basis and an objective of the whole problem", () => {
  const problem = wideProblem(4), { result: whole } = solveWith(problem, AS_GIVEN);
  const objectives: number[] = [];
  const { result } = onTarget(PLAIN, () =>
    solveWith(problem, {
      ...AS_GIVEN,
      iterationLimit: whole.iterations - 1,
      onIteration: ({ objective }) => objectives.push(objective),
    }));
  assert.equal(result.outcome, "iteration_limit");
  assert.equal([...result.basis.rows, ...result.basis.cols].filter((status) => status === "basic").length, 12);
  assertClose(objectives.at(-1)!, result.objective, 1e-6);
  assertClose(solveWith(problem, { basis: result.basis }).result.objective, whole.objective);
});

Deno.test("a working set without an optimum says nothing about the whole problem", () => {
  const needsMoreColumns = wideProblem(5), infeasible = wideProblem(6), unbounded = wideProblem(7);
  needsMoreColumns.colUpper.fill(0.25);
  infeasible.rowLower[0] = -Infinity;
  infeasible.rowUpper[0] = -1;
  unbounded.cost[unbounded.colUpper.indexOf(Infinity)] = -1;
  const outcomes = [needsMoreColumns, infeasible, unbounded].map((problem) => {
    const { result, statistics } = onTarget(PLAIN, () => solveWith(problem, AS_GIVEN));
    assert.equal(statistics.simplexCols, 3400);
    assert.deepEqual(statistics.remedies, []);
    return result.outcome;
  });
  assert.deepEqual(outcomes, ["optimal", "infeasible", "unbounded"]);
});

Deno.test("a fit is solved through its dual, which presolve shrinks to a row for each parameter", () => {
  const problem = fittingProblem(60), { result, statistics } = onTarget(PLAIN, () => solveWith(problem));
  assertAgreesWithHighs(problem, result);
  assert.deepEqual([statistics.dualized, statistics.simplexRows], [true, 3]);
  assert.equal(solveWith(problem, AS_GIVEN).statistics.dualized, false);
});

Deno.test("the primal method is chosen for a feasible start, unless many bounds must flip", () => {
  const firstPhase = (problem: Problem) => {
    const phases: string[] = [];
    solveWith(problem, { ...AS_GIVEN, onIteration: ({ phase }) => phases.push(phase) });
    return phases[0];
  };
  const packing = { cost: [-3, -5], matrix: [[1, 2], [2, 1]], rowUpper: [40, 50] };
  assert.match(firstPhase(packing), /primal/);
  assert.match(firstPhase({ ...packing, rowLower: [1, 1] }), /dual/);
  assert.match(firstPhase({ ...packing, colUpper: 30 }), /dual/);
});

Deno.test("no path leaves a negative zero in the point", () => {
  const problem = {
    cost: [0, 2, 0],
    matrix: [[2, 1, 0], [0, 1, 1]],
    rowLower: [1, 2],
    rowUpper: [2, 2],
    colLower: [-1, null, null],
    colUpper: [1, null, 2],
  };
  for (const presolve of [true, false]) {
    for (const dualize of [true, false]) assert.equal(solveWith(problem, { presolve, dualize }).result.x[1], 0);
  }
});
