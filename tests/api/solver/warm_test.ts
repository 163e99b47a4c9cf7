import assert from "node:assert/strict";
import { trial } from "../../../bench/loops/trial.ts";
import { Chance } from "../../../bench/generators/chance.ts";
import { productionPlan } from "../../../bench/generators/staircase.ts";
import { solve } from "../../../src/api/solve.ts";
import { Solver } from "../../../src/api/solver/solver.ts";
import { Statistic } from "../../../src/core/statistic.ts";
import { pool } from "../../../src/runtime/pool.ts";
import type { Workspace } from "../../../src/runtime/workspace.ts";
import { FULL, MIDDLING } from "../../support/answers.ts";
import { checkedTarget, onTarget } from "../../support/targets.ts";

/** Runs `use`, and gives it the workspace that a `Solver` last put down. */
function watchingWorkspace(use: (latest: () => Workspace) => void): void {
  const { park } = pool;
  let latest: Workspace;
  pool.park = (workspace, ticket) => park.call(pool, latest = workspace, ticket);
  try {
    use(() => latest);
  } finally {
    pool.park = park;
  }
}

Deno.test("warm answers equal cold ones through random edits, single and in bulk", async () => {
  onTarget(await checkedTarget(), () => {
    for (const size of [12, 30, 45]) {
      for (const { edits, faults, outcomes, iterations } of trial(size, size)) {
        assert.deepEqual(faults, []);
        if (edits < (FULL ? 20_000 : 1000)) continue;
        assert.ok(outcomes.optimal! > edits / 5 && iterations.warm < iterations.cold);
        break;
      }
    }
  });
});

Deno.test("new columns, new rows and changed entries keep the factors", () => {
  watchingWorkspace((latest) => {
    const solver = new Solver(MIDDLING), { x, objective } = solver.solve(), { start, index, value } = MIDDLING.matrix;
    const j = solver.getBasis().cols.indexOf("basic"), k = start[j];
    const edits = [
      () => solver.addCol({ index: [0, 1], value: [1, 2], cost: 0, upper: 0 }),
      () => solver.addRow({ index: [j], value: [3], upper: 3 * x[j] + 1 }),
      () => solver.setEntry(index[k], j, value[k] * (1 + 1e-9 * solver.colCount)),
      () => solver.removeCols([solver.colCount - 1]),
    ];
    const afterEach = () =>
      edits.map((edit) => {
        edit();
        const result = solver.solve(), { core, run } = latest();
        assert.ok(Math.abs(result.objective - objective) < 1e-5 * Math.abs(objective));
        return [latest().statistics()[Statistic.Factorizations], core.work(run)];
      });
    // The first edit of each kind makes room for more.
    afterEach();
    solver.addCol({ index: [], value: [], cost: 0 });
    const counts = afterEach();
    counts.slice(1).forEach(([factorizations, work], k) => {
      assert.ok(factorizations === counts[k][0] && work > counts[k][1], `edit ${k + 1} loaded or factorized anew`);
    });
  });
});

Deno.test("the workspace stays level while rows and columns come and go", () => {
  watchingWorkspace((latest) => {
    const solver = new Solver(MIDDLING), { rowCount, colCount } = solver, sizes = [];
    for (let round = 0; round < 400; round++) {
      solver.addCol({ index: [round % rowCount], value: [1], cost: 0, upper: 0 });
      solver.addRow({ index: [round % colCount, colCount], value: [1, 1] });
      solver.solve();
      solver.removeRows([rowCount]);
      solver.removeCols([colCount]);
      sizes.push(latest().size);
    }
    assert.equal(sizes.at(-1), sizes[20]);
  });
});

Deno.test("a call takes any option, and only one that acts on a cold start or in the core loses the basis", () => {
  const problem = productionPlan(new Chance(1), 8, 24), solver = new Solver(problem), { basis } = solver.solve();
  for (const options of [{ exact: true }, { threads: 1 }, { method: "primal" }, { basis, seed: 5 }] as const) {
    assert.equal(solver.solve(options).iterations, 0);
  }
  for (const options of [{ presolve: false }, { pricing: "dantzig" }, { basis: null }] as const) {
    assert.equal(solver.solve(options).iterations, solve(problem, options).iterations);
  }
  solver.solve({ scale: false });
  solver.sensitivity();
  assert.equal(solver.solve({ scale: false }).iterations, 0);
});
