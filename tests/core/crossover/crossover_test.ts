import assert from "node:assert/strict";
import { Crossover } from "../../../src/core/crossover/crossover.ts";
import { Estimate } from "../../../src/core/crossover/estimate.ts";
import { Movables } from "../../../src/core/crossover/movables.ts";
import { Solution } from "../../../src/core/lp.ts";
import { Settings, Status } from "../../../src/core/settings.ts";
import { Form } from "../../../src/core/simplex/form.ts";
import { NONE } from "../../../src/core/sparse/arrays.ts";
import { SparseVector } from "../../../src/core/sparse/vector.ts";
import { Waypoint } from "../../../src/core/waypoint.ts";
import { Waypoints } from "../../../src/core/waypoints.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import type { NormalProblem } from "../../../src/problem/problem.ts";
import { assertClose } from "../../support/answers.ts";
import { lpOf } from "../../support/core.ts";
import { Random } from "../../support/random.ts";
import { solveWith } from "../../support/targets.ts";

/** An assignment problem with few distinct costs. Its rows are dependent, and both its optimal faces are large. */
function tiedAssignment(random: Random, size: number): NormalProblem {
  const cols = Array.from({ length: size * size }, (_, j) => j), ones = new Float64Array(2 * size).fill(1);
  return normalize({
    cost: cols.map(() => random.int(1, 4)),
    matrix: {
      format: "sparse_by_columns",
      start: [...cols, cols.length].map((j) => 2 * j),
      index: cols.flatMap((j) => [Math.floor(j / size), size + j % size]),
      value: cols.flatMap(() => [1, 1]),
    },
    rowLower: ones,
    rowUpper: ones,
  });
}

Deno.test("the largest rate among those that reach a limit within the tolerance blocks a step", () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed), size = random.int(1, 12), tolerance = 0.05, step = random.sign() * 0.75;
    const value = Float64Array.from({ length: size }, () => random.int(0, 8) / 8), rates = new SparseVector(size);
    const lower = value.map(() => random.pick([0, -Infinity])), upper = value.map(() => random.pick([1, Infinity]));
    for (let j = 0; j < size; j++) rates.push(j, random.sign() * (j + 1.01) / 4);
    const reach = (j: number, slack: number) =>
      ((step * rates.value[j] > 0 ? value[j] - lower[j] : upper[j] - value[j]) + slack) / Math.abs(rates.value[j]);
    const places = [...value.keys()], longest = Math.min(...places.map((j) => reach(j, tolerance)));
    const expected = longest >= Math.abs(step) ? NONE : places.findLast((j) => reach(j, 0) <= longest);

    const movables = new Movables(value, lower, upper, tolerance);
    assert.equal(movables.chooseBlocking(rates, step), expected, `seed ${seed}`);
    assert.equal(movables.allows(rates, step), expected === NONE, `seed ${seed}`);
    movables.move(rates, step);
    assert.ok(places.every((j) => lower[j] <= value[j] && value[j] <= upper[j]), `seed ${seed}`);
  }
});

Deno.test("the pushes take a degenerate optimum to a vertex, and leave the simplex method no pivot", () => {
  for (let seed = 0; seed < 20; seed++) {
    const problem = tiedAssignment(new Random(seed), 5 + seed);
    const phases = new Set<string>();
    const { result, statistics } = solveWith(problem, {
      method: "barrier",
      iterative: seed % 2 === 0,
      presolve: false,
      onIteration: ({ phase }) => void phases.add(phase),
    });
    assert.ok(!statistics.barrierAbandoned);
    assert.deepEqual([...phases].filter((phase) => phase !== "crossover"), ["barrier"], `seed ${seed}`);
    assertClose(result.objective, solveWith(problem, { method: "dual" }).result.objective);
    assert.ok(result.x.every((x) => Math.abs(x - Math.round(x)) < 1e-9), `seed ${seed}`);
  }
});

Deno.test("an iteration limit stops the pushes at a basis from which the solve can be finished", () => {
  const problem = tiedAssignment(new Random(1), 20), settings = { method: "barrier", presolve: false } as const;
  const { result: whole, statistics: { barrierIterations } } = solveWith(problem, settings);
  assert.ok(whole.iterations > barrierIterations + 10);
  for (let iterationLimit = barrierIterations; iterationLimit < whole.iterations; iterationLimit += 3) {
    const { result } = solveWith(problem, { ...settings, iterationLimit });
    assert.deepEqual([result.outcome, result.iterations], ["iteration_limit", iterationLimit]);
    assertClose(solveWith(problem, { basis: result.basis }).result.objective, whole.objective);
  }
});

/** Crosses over from a point given by hand. Returns the vertex, and the pivots that were left to the simplex method. */
function crossOver(problem: NormalProblem, x: number[], rowDuals: number[]): { vertex: number[]; pivotsLeft: number } {
  const lp = lpOf(problem), settings = new Settings(), counter = new WorkCounter(), { rows, cols } = lp;
  const point = new Waypoint(rows, cols), estimate = new Estimate(new Form(lp, true));
  point.x.set(x);
  point.rowDuals.set(rowDuals);
  estimate.round(point);
  const crossover = new Crossover(lp, settings, counter, estimate, new Waypoints(rows, cols));
  while (crossover.successor === null) assert.equal(crossover.advance(counter.work + 10, Infinity), Status.Running);
  const pushes = counter.iterations, solution = new Solution(rows, cols);
  assert.equal(crossover.successor.advance(Infinity, Infinity), Status.Optimal);
  crossover.successor.extract(solution);
  return {
    vertex: [...solution.x].map((value) => Number(value.toFixed(9)) + 0),
    pivotsLeft: counter.iterations - pushes,
  };
}

Deno.test("crossover goes from the middle of an optimal edge, given by hand, to one of its ends", () => {
  // Every point with x + y = 4, 1 ≤ x ≤ 3, z = 0 and w = 2 is optimal. The rows have very different units.
  const problem = normalize({
    cost: [6, 6, 9, -1],
    matrix: [[3000, 3000, 3000, 0], [0.01, -0.01, 0, 0], [0, 0, 1, 1]],
    rowLower: [12000, -0.02, null],
    rowUpper: [null, 0.02, 5],
    colUpper: [null, null, null, 2],
  });
  for (const error of [0, 1e-8]) {
    const { vertex, pivotsLeft } = crossOver(problem, [2 + error, 2, error, 2 - error], [0.002, error, -error]);
    assert.ok(["1,3,0,2", "3,1,0,2"].includes(vertex.join()), vertex.join());
    assert.equal(pivotsLeft, 0);
  }
});

Deno.test("crossover goes from the centre of all assignments of equal cost to one assignment", () => {
  const size = 12, problem = tiedAssignment(new Random(0), size);
  problem.cost.fill(2);
  const { vertex, pivotsLeft } = crossOver(problem, Array(size * size).fill(1 / size), Array(2 * size).fill(1));
  assert.deepEqual(vertex.filter((value) => value !== 0), Array(size).fill(1));
  assert.equal(pivotsLeft, 0);
});
