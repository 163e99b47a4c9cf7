import assert from "node:assert/strict";
import type { NormalProblem } from "../../../mod.ts";
import { corpusTest, readModel } from "../../support/corpus.ts";
import { Random, randomProblem } from "../../support/random.ts";
import { assertClose, assertOptimal, type Case, CASES, imported, packing, solved } from "./support.ts";

const PROBLEM = packing(40, 70);

function randomCase(seed: number): Case {
  return toCase(randomProblem(new Random(seed), { solvable: true }));
}

function toCase(problem: NormalProblem): Case {
  const { start, index, value } = problem.matrix;
  const sign = problem.sense === "minimize" ? 1 : -1, { rowLower, rowUpper, colLower, colUpper } = problem;
  const col = [...problem.cost.keys()].flatMap((j) => new Array<number>(start[j + 1] - start[j]).fill(j));
  const [c_l, c_u, x_l, x_u] = [rowLower, rowUpper, colLower, colUpper].map((bounds) => [...bounds]);
  const g = [...problem.cost].map((cost) => sign * cost), A = { row: [...index], col, val: [...value] };
  return { n: g.length, m: c_l.length, g, f: 0, A, c_l, c_u, x_l, x_u };
}

Deno.test("a warm start from an optimal result takes no pivot, in its own handle or another", () => {
  const optimal = CASES.filter(({ expected }) => expected.outcome === "optimal");
  for (const [k, problem] of [PROBLEM, ...optimal, ...Array.from({ length: 300 }, (_, k) => randomCase(k))].entries()) {
    const { lpa, values } = imported(problem, { warm_start: true }), { x, x_stat, c_stat, obj } = lpa.solveLp(values);
    const other = imported(problem, { warm_start: true }).lpa;
    for (const [handle, start] of [[lpa, {}], [lpa, { x_stat, c_stat }], [other, { x_stat, c_stat, x }]] as const) {
      assertClose(handle.solveLp({ ...values, ...start }).obj, obj);
      assert.equal(handle.information().iter, 0, `problem ${k} from ${Object.keys(start)}`);
    }
  }
});

corpusTest("a warm start from the statuses of a Netlib optimum takes no pivot", () => {
  for (const name of ["afiro", "capri", "degen2", "25fv47", "stair", "perold"]) {
    const problem = toCase(readModel(name)), { x, x_stat, c_stat, obj } = solved(problem);
    const { lpa, values } = imported(problem, { warm_start: true });
    assertClose(lpa.solveLp({ ...values, x, x_stat, c_stat }).obj, obj, name);
    assert.equal(lpa.information().iter, 0, name);
  }
});

Deno.test("without warm_start, or after a new import, a solve is cold", () => {
  const { lpa, values } = imported(PROBLEM), { x_stat, c_stat } = lpa.solveLp(values), cold = lpa.information().iter;
  assert.ok(cold > 10);
  lpa.solveLp({ ...values, x_stat, c_stat });
  assert.equal(lpa.information().iter, cold);
  const { n, m, A } = PROBLEM;
  lpa.import({ n, m, A_type: "coordinate", A_row: A.row, A_col: A.col, control: { warm_start: true } });
  lpa.solveLp(values);
  assert.equal(lpa.information().iter, cold);
});

Deno.test("any statuses lead to the optimum, whatever their count of zeros", () => {
  const random = new Random(5);
  for (const problem of [PROBLEM, ...Array.from({ length: 60 }, (_, k) => randomCase(k))]) {
    for (const choices of [[0], [-1], [7], [-3, 0, 1]]) {
      const { lpa, values } = imported(problem, { warm_start: true });
      const [x_stat, c_stat] = [problem.n, problem.m].map((length) =>
        Array.from({ length }, () => random.pick(choices))
      );
      assertOptimal(problem, lpa.solveLp({ ...values, x_stat, c_stat }), `statuses from ${choices}`);
    }
  }
});

Deno.test("a solve that maxit stopped goes on from where it was", () => {
  const { lpa, values } = imported(PROBLEM, { warm_start: true, maxit: 15 }), jobs = [];
  while (lpa.solveLp(values).status === -18 && jobs.length < 50) jobs.push(lpa.information().la04_job);
  assert.deepEqual(jobs.slice(0, 2), [1, 2]);
  assertClose(lpa.information().obj, solved(PROBLEM).obj);
});
