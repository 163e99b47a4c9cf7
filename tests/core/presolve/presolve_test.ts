import assert from "node:assert/strict";
import { type Lp, Solution } from "../../../src/core/lp.ts";
import { Presolve, PresolveStatus } from "../../../src/core/presolve/presolve.ts";
import { Settings } from "../../../src/core/settings.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import type { Problem } from "../../../src/problem/problem.ts";
import { corpusModels, corpusTest, readModel } from "../../support/corpus.ts";
import { Random } from "../../support/random.ts";
import { assertOptimal, solveLp, toProblem } from "./basic_solutions.ts";
import { lpOf } from "../../support/core.ts";
import { assertSound, reducibleLp } from "./round_trip.ts";

function presolved(lp: Lp, settings = new Settings()): { presolve: Presolve; status: PresolveStatus } {
  const presolve = new Presolve(lp, settings);
  return { presolve, status: presolve.advance(Infinity) };
}

function statusOf(problem: Problem, settings?: Settings): PresolveStatus {
  return presolved(lpOf(normalize(problem)), settings).status;
}

Deno.test("all the reductions together keep the optimum and restore its basis", () => {
  assertSound((lp) => presolved(lp).presolve["problem"], { effort: 10 });
});

Deno.test("presolve leaves the problem alone, and does the same however the work is sliced", () => {
  const random = new Random(2);
  let pauses = 0;
  for (let run = 0; run < 100; run++) {
    const lp = reducibleLp(random), copy = lpOf(toProblem(lp)), whole = presolved(lp);
    const sliced = new Presolve(lp, new Settings());
    while (sliced.advance(1) === PresolveStatus.Running) pauses++;
    assert.equal(sliced.advance(1), whole.status);
    assert.deepEqual(sliced.reduced(), whole.presolve.reduced());
    assert.equal(sliced.archive().offset, whole.presolve.archive().offset);
    assert.deepEqual(lp, copy);
  }
  assert.ok(pauses > 100);
});

Deno.test("a problem with nothing to remove is unchanged", () => {
  const problem = { cost: [-3, -2, -4], matrix: [[1, 1, 2], [2, 1, 1], [1, 3, 1]], rowUpper: [4, 5, 6] };
  assert.equal(statusOf(problem), PresolveStatus.Unchanged);
});

Deno.test("of equal columns in a set partitioning problem only the cheapest stays", () => {
  const matrix = [[1, 1, 1, 0, 1, 1], [1, 1, 1, 1, 0, 1], [0, 0, 0, 1, 1, 1]];
  const lp = lpOf(normalize({ cost: [3, 2, 4, 5, 6, 7], matrix, rowLower: 1, rowUpper: 1, colUpper: 1 }));
  assert.ok(presolved(lp).presolve.reduced().cols <= 4);
});

Deno.test("no entry or cost is too small to count", () => {
  assert.equal(statusOf({ cost: [-1e-30] }), PresolveStatus.NoOptimum);
  assert.equal(statusOf({ cost: [1], matrix: [[1e-15]], rowUpper: -1e-15 }), PresolveStatus.NoOptimum);
});

Deno.test("the data tolerance decides which violations are forgiven", () => {
  const problem = { cost: [1, 1], matrix: [[1, 1]], rowLower: 2 + 1e-12, colUpper: 1 }, strict = new Settings();
  strict.dataTolerance = 1e-14;
  assert.equal(statusOf(problem), PresolveStatus.Reduced);
  assert.equal(statusOf(problem, strict), PresolveStatus.NoOptimum);
});

Deno.test("the work is linear on a long chain of equations under a dense row", () => {
  const size = 20_000, row: number[] = [], col: number[] = [], value: number[] = [];
  for (let j = 0; j < size; j++) {
    row.push(j, j, size);
    col.push(j, j + 1, j);
    value.push(1, -1, 1);
  }
  const matrix = { format: "coordinate", row, col, value } as const, sides = new Array(size + 1).fill(1);
  const lp = lpOf(normalize({ cost: sides, matrix, rowLower: sides, rowUpper: sides.with(size, Infinity) }));
  const presolve = new Presolve(lp, new Settings());
  assert.equal(presolve.advance(20 * value.length), PresolveStatus.Reduced);
  assert.equal(presolve.reduced().rows, 0);
});

Deno.test("the work is linear when one column is tightened by every row in turn", () => {
  const size = 20_000, rowLower = Array.from({ length: size }, (_, i) => i);
  const lp = lpOf(normalize({ cost: [1], matrix: rowLower.map(() => [1]), rowLower }));
  const presolve = new Presolve(lp, new Settings());
  assert.equal(presolve.advance(20 * size), PresolveStatus.Reduced);
  assert.equal(presolve.archive().offset, size - 1);
});

corpusTest("postsolve gives optimal basic solutions of real models", () => {
  const mostEntries = Number(Deno.env.get("LPA_PRESOLVE_ENTRIES") ?? 6000);
  for (const model of corpusModels().filter((model) => model.outcome === "optimal" && model.nonzeros <= mostEntries)) {
    const lp = lpOf(readModel(model.path)), { presolve, status } = presolved(lp), out = new Solution(lp.rows, lp.cols);
    assert.notEqual(status, PresolveStatus.NoOptimum, model.name);
    const { solution, optimal } = solveLp(presolve.reduced());
    assert.ok(optimal, model.name);
    presolve.postsolve(solution, out);
    assert.doesNotThrow(() => assertOptimal(lp, out, 1e-6), model.name);
  }
});
