import assert from "node:assert/strict";
import { dualColumns, Dualizer } from "../../src/core/dualize.ts";
import { type Lp, Solution } from "../../src/core/lp.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { solveWithHighs } from "../support/highs.ts";
import { Random, randomProblem } from "../support/random.ts";
import {
  assertBasic,
  assertNonsingular,
  assertOptimal,
  slackSolution,
  solveLp,
  toProblem,
} from "./presolve/basic_solutions.ts";
import { lpOf } from "../support/core.ts";

function randomLps(solvable: boolean): Lp[] {
  return Array.from({ length: 200 }, (_, seed) => lpOf(randomProblem(new Random(seed), { solvable })));
}

function restored(lp: Lp, solve: (dual: Lp) => Solution): Solution {
  const dualizer = new Dualizer(lp), out = new Solution(lp.rows, lp.cols);
  dualizer.restore(solve(dualizer.dual), out);
  assertNonsingular(lp, out);
  return out;
}

Deno.test("only boxed or fixed columns and ranged rows make the dual wider", () => {
  const lower = [0, null, null, 1, 2], upper = [null, 0, null, 1, 3];
  const bounds = { colLower: lower, colUpper: upper, rowLower: lower, rowUpper: upper }, ones = [1, 1, 1, 1, 1];
  const lp = lpOf(normalize({ cost: ones, matrix: ones.map(() => ones), ...bounds })), { dual } = new Dualizer(lp);
  assert.deepEqual([dual.rows, dual.cols, dualColumns(lp), dual.matrix.entries], [5, 8, 8, 32]);
});

Deno.test("an optimal basis of the dual gives one of the primal", () => {
  for (const lp of randomLps(true)) assertOptimal(lp, restored(lp, (dual) => solveLp(dual).solution));
});

Deno.test("any basis of the dual gives one of the primal", () => {
  for (const lp of randomLps(true)) {
    assertBasic(lp, restored(lp, slackSolution));
    assertBasic(lp, restored(lp, (dual) => solveLp(dual, { presolve: "off", simplex_iteration_limit: 2 }).solution));
  }
});

Deno.test("a ray of the dual proves the primal infeasible", () => {
  const priced = (y: number, lower: number, upper: number) => Math.abs(y) < 1e-9 ? 0 : y * (y > 0 ? lower : upper);
  let proofs = 0;
  for (const lp of randomLps(false)) {
    const dualizer = new Dualizer(lp), { ray } = solveWithHighs(toProblem(dualizer.dual), { presolve: "off" });
    if (!ray) continue;
    const farkas = new Float64Array(lp.rows);
    dualizer.restoreFarkas(ray, farkas);
    let gap = farkas.reduce((sum, y, i) => sum + priced(y, lp.rowLower[i], lp.rowUpper[i]), 0);
    for (let j = 0; j < lp.cols; j++) gap += priced(-lp.matrix.dot(j, farkas), lp.colLower[j], lp.colUpper[j]);
    assert.ok(gap > 1e-9);
    proofs++;
  }
  assert.ok(proofs > 10);
});
