import assert from "node:assert/strict";
import { chain } from "../../bench/loops/analysis.ts";
import { sensitivity, sensitivitySteps } from "../../src/analysis/sensitivity.ts";
import { copyProblem } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import type { Result } from "../../src/solve/result.ts";
import { solve } from "../../src/api/solve.ts";
import { runToEnd } from "../../src/runtime/steps.ts";
import { assertAllClose, assertClose, assertRefused, FULL, WORKSHOP } from "../support/answers.ts";
import { corpusModels, corpusTest, readModel } from "../support/corpus.ts";
import { Random, randomProblem } from "../support/random.ts";

Deno.test("the ranges of a maximization are values in its own sense", () => {
  const { costs, rows } = sensitivity(WORKSHOP, solve(WORKSHOP));
  assertAllClose([...costs.lower, ...costs.upper], [25, 15, 100, 60]);
  assertAllClose([...rows.lower, ...rows.upper], [25, 20, 100, 80]);
});

Deno.test("each kind of row and column has the range that the manual gives it", () => {
  const problem = {
    cost: [1, 2, 5, -3, 9],
    matrix: [[1, 0, 1, 0, 0], [0, 1, 0, 0, 0], [1, 1, 0, 0, 0], [1, 1, 0, 0, 0], [1, 0, 0, 0, 1]],
    rowLower: [4, 3, -50, 5, null], // ranged and binding, an equality, slack above, slack below, free
    rowUpper: [6, 3, 10, 100, null],
    colLower: [0, 0, 0, 0, 1],
    colUpper: [null, null, null, 2, 1],
  };
  const { costs, rows } = sensitivity(problem, JSON.parse(JSON.stringify(solve(problem))));
  assertAllClose(costs.lower, [0, -Infinity, 1, -Infinity, -Infinity]);
  assertAllClose(costs.upper, [5, Infinity, Infinity, 0, Infinity]);
  assertAllClose(rows.lower, [2, 1, 7, -Infinity, -Infinity]);
  assertAllClose(rows.upper, [6, 6, Infinity, 7, Infinity]);
});

Deno.test("a result that is not optimal for the problem is refused", () => {
  const result = solve(WORKSHOP);
  assertRefused(() => sensitivity(WORKSHOP, solve(WORKSHOP, { timeLimit: 0 })), /received "time_limit"/);
  assertRefused(() => sensitivity(WORKSHOP, null!), /expected a result/);
  assertRefused(() => sensitivity({ cost: [1] }, result), /0 rows and 1 columns/);
  for (const change of [{ cost: [300, 50] }, { rowUpper: [400, 50] }, { colUpper: -1 }]) {
    assertRefused(() => sensitivity({ ...WORKSHOP, ...change }, result), /not optimal for this problem/);
  }
});

Deno.test("ranging a large problem can be aborted", () => {
  const problem = randomProblem(new Random(1), { rows: 300, cols: 400, density: 0.2, solvable: true });
  const steps = sensitivitySteps(problem, solve(problem), { signal: AbortSignal.abort() });
  assert.throws(() => runToEnd(steps), { name: "AbortError" });
});

/** A cost or a limit: its value now, the objective's rate of change with it, and the problem with another value. */
interface Datum {
  value: number;
  rate: number;
  changed(value: number): NormalProblem;
}

function costDatum(problem: NormalProblem, { x }: Result, j: number): Datum {
  return {
    value: problem.cost[j],
    rate: x[j],
    changed: (value) => ({ ...problem, cost: problem.cost.with(j, value) }),
  };
}

function limitDatum(problem: NormalProblem, { basis, rowActivity, rowDuals }: Result, i: number): Datum {
  const lower = problem.rowLower[i], upper = problem.rowUpper[i], activity = rowActivity[i];
  const isUpper = basis.rows[i] === "basic" ? upper - activity <= activity - lower : basis.rows[i] === "upper";
  const changed = (value: number) => {
    const copy = copyProblem(problem);
    if (isUpper || lower === upper) copy.rowUpper[i] = value;
    if (!isUpper || lower === upper) copy.rowLower[i] = value;
    return copy;
  };
  return { value: isUpper ? upper : lower, rate: rowDuals![i], changed };
}

/** Just inside each end the basis is still optimal. If `tight`, it no longer is just outside. */
function assertRange(datum: Datum, ends: number[], optimum: Result, tight: boolean, what: string): void {
  if (!Number.isFinite(datum.value)) return assert.deepEqual(ends, [-Infinity, Infinity]);
  assert.ok(ends[0] <= datum.value && datum.value <= ends[1], `${what}: ${datum.value} is not in ${ends}`);
  ends.forEach((end, side) => {
    const direction = side === 0 ? -1 : 1,
      reach = Math.min(Math.abs(end - datum.value), 1e3 * (1 + Math.abs(datum.value)));
    const change = 0.999 * direction * reach, { basis } = optimum;
    const inside = solve(datum.changed(datum.value + change), { basis });
    assertClose(inside.objective, optimum.objective + datum.rate * change, 1e-6, `${what} towards ${end}`);
    if (!tight) return;
    assert.equal(inside.iterations, 0, `${what} needs a pivot before ${end}`);
    if (!Number.isFinite(end)) return;
    const outside = solve(datum.changed(end + 0.01 * direction), { basis });
    assert.ok(outside.outcome !== "optimal" || outside.iterations > 0, `${what} could pass ${end}`);
  });
}

function assertRanges(problem: NormalProblem, most: number, tight: boolean, what: string): void {
  const optimum = solve(problem), { costs, rows } = sensitivity(problem, optimum), random = new Random(1);
  for (const j of random.permutation(problem.cost.length).slice(0, most)) {
    assertRange(costDatum(problem, optimum, j), [costs.lower[j], costs.upper[j]], optimum, tight, `${what} cost ${j}`);
  }
  for (const i of random.permutation(problem.rowLower.length).slice(0, most)) {
    assertRange(limitDatum(problem, optimum, i), [rows.lower[i], rows.upper[i]], optimum, tight, `${what} row ${i}`);
  }
}

Deno.test("the ranges of random problems hold just inside their ends, and not outside", () => {
  for (let seed = 0; seed < (FULL ? 3000 : 200); seed++) {
    const random = new Random(seed), shape = { rows: random.int(1, 5), cols: random.int(1, 5), solvable: true };
    assertRanges(randomProblem(random, shape), Infinity, true, `seed ${seed}`);
  }
});

corpusTest("the ranges of Netlib models hold when re-solved just inside their ends", async (test) => {
  for (const { name, path, nonzeros } of corpusModels("netlib")) {
    if (!FULL && nonzeros > 1200) continue;
    await test.step(name, () => assertRanges(readModel(path), nonzeros < 1200 ? Infinity : 25, false, name));
  }
});

Deno.test("the ranges of a long chain are right, and take a few slices of work", () => {
  const jobs = 20_000, problem = chain(jobs, 2 * jobs), result = solve(problem);
  const { costs, rows } = sensitivity(problem, result);
  // A job is put off, with all those after it, once their costs sum to less than 0.
  assert.ok(costs.lower.every((least, j) => Math.abs(least - (j - jobs)) < 1e-6));
  assert.ok(rows.lower.every((least, i) => Math.abs(least + i) < 1e-6));
  assert.ok(rows.upper.every((most) => Math.abs(most - (jobs + 1)) < 1e-6));
  assert.ok([...sensitivitySteps(problem, result)].length < 20);
});

Deno.test("chosen ranges are those of the whole, and a time limit leaves NaN", () => {
  const problem = chain(5, 9), result = solve(problem), whole = sensitivity(problem, result);
  const { costs, rows, complete } = sensitivity(problem, result, { cols: [4, 0, 4], rows: [2] });
  assertAllClose([...costs.lower, ...rows.upper], [...[4, 0, 4].map((j) => whole.costs.lower[j]), whole.rows.upper[2]]);
  const stopped = sensitivity(problem, result, { rows: [0], timeLimit: 0 });
  assert.deepEqual([complete, stopped.complete, [...stopped.rows.lower]], [true, false, [NaN]]);
  assertRefused(() => sensitivity(problem, result, { cols: [6] }), /no such column/);
});
