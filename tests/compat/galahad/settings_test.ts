/** Each test here fails if its control is ignored, by the interface or by the engine. */
import assert from "node:assert/strict";
import { defaultControl } from "../../../src/compat/galahad/control.ts";
import type { Control } from "../../../mod.ts";
import { optionsFromSpecfile, settingsFromControl } from "../../../src/compat/galahad/settings.ts";
import { pool } from "../../../src/runtime/pool.ts";
import { assertClose, assertOptimal, type Case, imported, MANUAL, packing, solved, stored } from "./support.ts";

const PROBLEM = packing(60, 100);
const UPDATES = ["forrest-tomlin", "bartels-golub"] as const;
const METHODS = ["dual", "primal"] as const;

/** Solves without presolve, unless asked, and names the statistics in RINFO. */
function statistics(control: Partial<Control>, problem = PROBLEM) {
  const result = solved(problem, { presolve: false, ...control });
  assert.equal(result.status, 0, result.message);
  const [factorizations, refinements, entries, room, growth, rows, cols, dualized, , path] = result.inform.RINFO;
  return { factorizations, refinements, entries, room, growth, rows, cols, dualized, path };
}

function assertChangesPath(change: Partial<Control>, base: Partial<Control> = {}, problem = PROBLEM): void {
  const path = statistics(base, problem).path;
  assert.equal(statistics(base, problem).path, path);
  assert.notEqual(statistics({ ...base, ...change }, problem).path, path, JSON.stringify({ ...base, ...change }));
}

Deno.test("f_indexing acts at import, and only there", () => {
  const { lpa, values } = imported(MANUAL), { structure } = stored(MANUAL, "coordinate", 1);
  assert.equal(lpa.import(structure).status, -3);
  assert.equal(lpa.import({ ...structure, control: { f_indexing: true } }).status, 0);
  lpa.resetControl({ f_indexing: false });
  assertOptimal(MANUAL, lpa.solveLp(values));
});

Deno.test("maxit stops after that many pivots, with the latest point", () => {
  for (const maxit of [-4, 0, 7]) {
    const { status, obj, x, y, inform } = solved(PROBLEM, { maxit });
    assert.deepEqual([status, inform.iter, y], [-18, Math.max(0, maxit), null]);
    assertClose(obj, PROBLEM.g.reduce((sum, cost, j) => sum + cost * x![j], 0));
    assert.equal(inform.feasible, inform.primal_infeasibility <= 1e-7);
  }
  assert.equal(solved({ ...MANUAL, c_l: [1, 7], c_u: [2, 7] }, { maxit: 0 }).inform.primal_infeasibility, 5);
});

for (const name of ["cpu_time_limit", "clock_time_limit"] as const) {
  Deno.test(`${name} stops a solve, before it starts or under way`, () => {
    assert.equal(solved(PROBLEM, { [name]: 0 }).status, -19);
    assert.equal(solved(packing(3000, 5000), { [name]: 0.02 }).status, -19);
    assert.equal(solved(PROBLEM, { [name]: 1000 }).status, 0);
  });
}

Deno.test("infinity decides which bounds exist", () => {
  const A = { row: [], col: [], val: [] };
  const problem: Case = { n: 1, m: 0, g: [-1], f: 0, A, c_l: [], c_u: [], x_l: [-100], x_u: [100] };
  assert.equal(solved(problem, { infinity: 101 }).obj, -100);
  assert.equal(solved(problem, { infinity: 100 }).outcome, "unbounded");
  assert.equal(solved({ ...problem, g: [1] }, { infinity: 100 }).outcome, "unbounded");
});

Deno.test("identical_bounds_tol merges close bounds, crossed or not", () => {
  const crossed = { ...MANUAL, x_l: [-1, -Infinity, 2.002] }, close = { ...MANUAL, c_l: [1, 1.998] };
  assert.equal(solved(crossed).status, -5);
  assertClose(solved(crossed, { identical_bounds_tol: 0.01 }).x![2], 2.001);
  assertClose(solved(close).c![1], 1.998);
  assertClose(solved(close, { identical_bounds_tol: 0.01 }).c![1], 1.999);
});

Deno.test("feas_tol decides what is feasible", () => {
  const A = { row: [0, 0], col: [0, 1], val: [1, 1] };
  const problem: Case = { n: 2, m: 1, g: [1, 1], f: 0, A, c_l: [2.00001], c_u: [3], x_l: [0, 0], x_u: [1, 1] };
  assert.equal(solved(problem).outcome, "infeasible");
  assert.equal(solved(problem, { feas_tol: 1e-3 }).outcome, "optimal");
  assert.equal(settingsFromControl({ ...defaultControl(), feas_tol: 0 }).primalTolerance, 1e-10);
});

Deno.test("method chooses the simplex method", () => {
  for (const method of METHODS) {
    const { log } = solved(PROBLEM, { method, print_level: 2 });
    assert.match(log[1], new RegExp(`${method}_phase`));
  }
});

Deno.test("update chooses how the factors follow the basis", () => {
  for (const method of METHODS) {
    const [first, second] = UPDATES.map((update) => {
      const { log } = solved(PROBLEM, { method, update, print_level: 2 });
      return log.slice(1, -2).map((line) => line.trim().split(/ +/).slice(7, 9).join());
    });
    assert.notDeepEqual(first, second);
  }
});

Deno.test("presolve shrinks the problem", () => {
  const problem = { ...PROBLEM, x_u: PROBLEM.x_u.with(0, 0).with(1, 0) };
  assert.equal(statistics({ presolve: false }, problem).cols, PROBLEM.n);
  assert.ok(statistics({ presolve: true }, problem).cols <= PROBLEM.n - 2);
});

Deno.test("dual solves the dual problem", () => {
  assert.deepEqual([false, true].map((dual) => statistics({ dual }).dualized), [0, 1]);
  assert.match(solved(PROBLEM, { dual: true, print_level: 1 }).log[0], /dual problem/);
});

Deno.test("steepest_edge changes the pivots of both methods", () => {
  for (const method of METHODS) assertChangesPath({ steepest_edge: false }, { method });
});

Deno.test("scale changes the pivots on a badly scaled problem", () => {
  const { row, col, val } = PROBLEM.A, factor = (i: number) => 10 ** (i % 5);
  const A = { row, col, val: val.map((value, k) => value * factor(row[k])) };
  assertChangesPath({ scale: false }, {}, { ...PROBLEM, A, c_u: PROBLEM.c_u.map((limit, i) => limit * factor(i)) });
});

Deno.test("random_number_seed changes the pivots on a degenerate problem", () => {
  const A = { ...PROBLEM.A, val: PROBLEM.A.val.map(() => 1) };
  const ties = { ...PROBLEM, A, g: PROBLEM.g.map(() => -1), c_u: PROBLEM.c_u.map(() => 1) };
  assertChangesPath({ random_number_seed: -12345 }, {}, ties);
});

Deno.test("max_iterative_refinements lets both methods refine more than the final values", () => {
  for (const method of METHODS) {
    const usual = statistics({ method }).refinements;
    assert.ok(statistics({ method, max_iterative_refinements: 2 }).refinements > usual, method);
  }
});

Deno.test("min_real_factor_size and min_integer_factor_size set the room of the factors", () => {
  const none = { min_real_factor_size: 0, min_integer_factor_size: 0 };
  assert.ok(statistics(none).room < 300_000);
  assert.ok(statistics({ ...none, min_real_factor_size: 300_000 }).room >= 300_000);
  assert.ok(statistics({ ...none, min_integer_factor_size: 600_000 }).room >= 300_000);
});

Deno.test("growth_limit forces factorizations under both updates", () => {
  for (const update of UPDATES) {
    const usual = statistics({ update }).factorizations;
    assert.ok(statistics({ update, growth_limit: 1 }).factorizations > usual, update);
  }
});

/** The size of fresh factors of the optimal basis. */
function factorEntries(control: Partial<Control>): number {
  const { x_stat, c_stat } = solved(PROBLEM);
  const { lpa, values } = imported(PROBLEM, { ...control, warm_start: true, maxit: 1 });
  lpa.solveLp({ ...values, x_stat, c_stat });
  return lpa.information().RINFO[2];
}

Deno.test("relative_pivot_tolerance trades sparsity for stability", () => {
  assert.ok(factorEntries({ relative_pivot_tolerance: 1 }) > factorEntries({ relative_pivot_tolerance: 0 }));
});

Deno.test("zero_tolerance drops small entries, which changes the pivots", () => {
  const path = (control: Partial<Control>) => solved(PROBLEM, { maxit: 40, ...control }).inform.RINFO[9];
  assert.notEqual(path({ zero_tolerance: 0.05 }), path({}));
});

Deno.test("tol_data lets presolve take a row that is missed by so little for one that is just met", () => {
  const A = { row: [0, 0, 0], col: [0, 1, 2], val: [1, 1, 1] }, bounds = { x_l: [0, 0, 0], x_u: [1, 1, 1] };
  const problem: Case = { n: 3, m: 1, g: [1, 2, 3], f: 0, A, c_l: [3 + 1e-15], c_u: [Infinity], ...bounds };
  assert.deepEqual([0, 1e-8].map((tol_data) => statistics({ presolve: true, tol_data }, problem).rows), [1, 0]);
});

Deno.test("change_tolerance caps the changes that the ratio test passes over", () => {
  // Raising x moves the second row 1e-10 times as fast as the first, but the second is the one that blocks.
  const A = { row: [0, 1], col: [0, 0], val: [1, 1e-10] }, c_l = [-Infinity, -Infinity];
  const problem: Case = { n: 1, m: 2, g: [-1], f: 0, A, c_l, c_u: [1e9, 0.01], x_l: [0], x_u: [Infinity] };
  const control = { method: "primal", scale: false, presolve: false, maxit: 1 } as const;
  assertClose(solved(problem, { ...control, change_tolerance: 0 }).x, [1e8]);
  assertClose(solved(problem, { ...control, change_tolerance: 1e-3 }).x, [1e9]);
});

Deno.test("space_critical tells the pool not to keep the workspace", () => {
  const kept: boolean[] = [], release = pool.release.bind(pool);
  pool.release = (workspace, keep) => {
    kept.push(keep);
    release(workspace, keep);
  };
  try {
    for (const space_critical of [false, true]) solved(MANUAL, { space_critical });
  } finally {
    Reflect.deleteProperty(pool, "release");
  }
  assert.deepEqual(kept, [true, false]);
});

Deno.test("a specfile gives the settings of a bare solve, and says what cannot act there", () => {
  const { settings, warnings } = optionsFromSpecfile(
    "BEGIN LPA\nsolve-dual\nprint-level 2\nsimplex-method PRIMAL\nEND",
  );
  assert.deepEqual([settings.dualize, settings.method, settings.pricing], [true, "primal", "steepest-edge"]);
  assert.deepEqual(warnings, ["The specfile's print-level acts only in the GALAHAD interface"]);
});
