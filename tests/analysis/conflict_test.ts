import assert from "node:assert/strict";
import { chain, shortage } from "../../bench/loops/analysis.ts";
import { type Conflict, conflictSteps, findConflict, findConflictAsync } from "../../src/analysis/conflict.ts";
import { copyProblem, normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { submatrix } from "../../src/problem/editable/removal.ts";
import { solve } from "../../src/api/solve.ts";
import { runToEnd } from "../../src/runtime/steps.ts";
import { assertRefused, FULL, WORKSHOP } from "../support/answers.ts";
import { corpusModels, corpusTest, readModel } from "../support/corpus.ts";
import { solveWithHighs } from "../support/highs.ts";
import { Random, randomProblem } from "../support/random.ts";

const OVERSOLD = normalize({ ...WORKSHOP, colLower: [0, 25] });

/** The problem with no objective and only the conflict's bounds, less the member at `without`. */
function restricted(problem: NormalProblem, { rows, cols }: Conflict, without = -1): NormalProblem {
  const kept = [...rows, ...cols].map((member, k) => ({ ...member, isRow: k < rows.length })).filter((_, k) =>
    k !== without
  );
  const bounds = (isRow: boolean, side: string, all: Float64Array) => {
    const some = all.map(() => side === "lower" ? -Infinity : Infinity);
    for (const member of kept) {
      if (member.isRow === isRow && member.side === side) some[member.index] = all[member.index];
    }
    return some;
  };
  const keepRow = new Uint8Array(problem.rowLower.length), isKept = (_: number, i: number) => keepRow[i];
  for (const { index } of rows) keepRow[index] = 1;
  return normalize({
    cost: problem.cost.map(() => 0),
    matrix: submatrix(problem.matrix, keepRow, new Uint8Array(problem.cost.length).fill(1)),
    rowLower: bounds(true, "lower", problem.rowLower).filter(isKept),
    rowUpper: bounds(true, "upper", problem.rowUpper).filter(isKept),
    colLower: bounds(false, "lower", problem.colLower),
    colUpper: bounds(false, "upper", problem.colUpper),
  });
}

function assertIrreducible(problem: NormalProblem, outcomeOf: (problem: NormalProblem) => string, what: string): void {
  const conflict = findConflict(problem)!;
  assert.ok(conflict?.irreducible, `${what} has no irreducible conflict`);
  assert.equal(outcomeOf(restricted(problem, conflict)), "infeasible", `${what}: the conflict is not infeasible`);
  for (let k = 0; k < conflict.rows.length + conflict.cols.length; k++) {
    assert.equal(outcomeOf(restricted(problem, conflict, k)), "optimal", `${what}: member ${k} is not needed`);
  }
}

Deno.test("a conflict names its rows and columns with their sides", async () => {
  const expected = {
    rows: [{ index: 0, name: "wood", side: "upper" }],
    cols: [{ index: 0, name: "chairs", side: "lower" }, { index: 1, name: "tables", side: "lower" }],
    irreducible: true,
  };
  assert.deepEqual(findConflict(OVERSOLD), expected);
  assert.deepEqual(findConflict(OVERSOLD, { basis: solve(OVERSOLD).basis }), expected);
  const problem = copyProblem(OVERSOLD), pending = findConflictAsync(problem);
  problem.colLower.fill(0);
  assert.deepEqual(await pending, expected);
});

Deno.test("a feasible problem has no conflict, even if it is unbounded", () => {
  assert.equal(findConflict(WORKSHOP), null);
  assert.equal(findConflict({ cost: [-1] }), null);
});

Deno.test("crossed bounds, or the limit of an empty row, are a conflict by themselves", () => {
  const both = [{ index: 0, side: "lower" }, { index: 0, side: "upper" }], irreducible = true;
  assert.deepEqual(findConflict({ cost: [1], colUpper: -1 }), { rows: [], cols: both, irreducible });
  const row = { cost: [1], matrix: [[0]], rowLower: [2] };
  assert.deepEqual(findConflict({ ...row, rowUpper: [1] }), { rows: both, cols: [], irreducible });
  assert.deepEqual(findConflict(row), { rows: [both[0]], cols: [], irreducible });
});

Deno.test("a search that is cut short still gives an infeasible set", () => {
  // The second row's part in the certificate is too slight to be taken on trust.
  const slight = normalize({
    cost: [0, 0],
    matrix: [[1, 1e-9], [0, 1]],
    rowLower: [2, null],
    rowUpper: [null, 1],
    colUpper: [1, null],
  });
  const controller = new AbortController(), steps = conflictSteps(slight, { signal: controller.signal });
  const pauses = [...conflictSteps(slight)].length;
  for (let pause = 1; pause < pauses; pause++) steps.next();
  controller.abort();
  const conflict = runToEnd(steps)!;
  assert.deepEqual([conflict.irreducible, solve(restricted(slight, conflict)).outcome], [false, "infeasible"]);
  assert.throws(() => findConflict(OVERSOLD, { signal: controller.signal }), { name: "AbortError" });
  assertRefused(() => findConflict(OVERSOLD, { iterationLimit: 1 } as never), /Unknown option "iterationLimit"/);
});

Deno.test("a long conflict is shown to be irreducible with no solve for each member", () => {
  for (const problem of [chain(2000, 1999), shortage(2001)]) {
    const { rows, cols, irreducible } = findConflict(problem)!;
    assert.ok([...conflictSteps(problem)].length < 100);
    assert.deepEqual([rows.length + cols.length, irreducible], [2002, true]);
  }
  for (const options of [{ method: "primal" }, { dualize: true, presolve: false }] as const) {
    const pauses = [...conflictSteps(chain(300, 299), options)].length;
    assert.ok(pauses < 50, `${pauses} pauses under ${JSON.stringify(options)}`);
  }
});

Deno.test("HiGHS confirms the conflicts of random problems", () => {
  let infeasible = 0;
  for (let seed = 0; seed < (FULL ? 3000 : 250); seed++) {
    const problem = randomProblem(new Random(seed), seed % 3 ? {} : { rows: 14, cols: 10, density: 0.3 });
    if (solve(problem).outcome !== "infeasible") assert.equal(findConflict(problem), null);
    else {
      assertIrreducible(problem, (part) => solveWithHighs(part, { presolve: "off" }).outcome, `seed ${seed}`);
      infeasible++;
    }
  }
  assert.ok(infeasible > 20);
});

corpusTest("each infeasible model's conflict is infeasible, and feasible without any one member", async (test) => {
  for (const { name, path, nonzeros } of corpusModels("infeasible")) {
    if (!FULL && nonzeros > 1600) continue;
    await test.step(name, () => assertIrreducible(readModel(path), (part) => solve(part).outcome, name));
  }
});
