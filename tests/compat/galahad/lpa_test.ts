import assert from "node:assert/strict";
import { verify } from "../../../src/check/verify.ts";
import { Lpa, type LpaStructure, type LpaValues } from "../../../mod.ts";
import { InputError, OutOfMemoryError } from "../../../src/problem/errors.ts";
import { pool } from "../../../src/runtime/pool.ts";
import {
  assertClose,
  assertOptimal,
  type Case,
  caseNamed,
  imported,
  MANUAL,
  packing,
  solved,
  stored,
} from "./support.ts";

Deno.test("the manual's example has its multipliers and a full inform record", () => {
  const { obj, y, z, x_stat, c_stat, files, farkas, ray, inform, log } = solved(MANUAL);
  assertClose([obj, ...y!, ...z!], [1, 0, 2, 0, 0, -2]);
  assert.deepEqual([x_stat![1], x_stat![2], c_stat![1]], [0, 1, -1]);
  assert.deepEqual([files, farkas, ray, log], [[], null, null, []]);
  assert.deepEqual([inform.status, inform.obj, inform.feasible, inform.la04_job], [0, obj, true, 0]);
  assert.ok(inform.primal_infeasibility <= 1e-12);
  assert.equal(inform.RINFO.length, 40);
});

Deno.test("the times are those of the last solve, of which preprocessing is a part", () => {
  const { total, preprocess, clock_total, clock_preprocess } = solved(packing(200, 300)).inform.time;
  assert.ok(0 < clock_preprocess && clock_preprocess < clock_total);
  assert.ok(0 <= preprocess && preprocess <= total && total > 0);
});

Deno.test("infeasible and unbounded come with evidence and LA04's job codes", () => {
  for (const [name, job, obj] of [["infeasible_by_phase_one", -1, NaN], ["unbounded_free_variables", -2, -Infinity]]) {
    const problem = caseNamed(name as string), { outcome, x, farkas, ray, y, inform } = solved(problem);
    const { g: cost, A: { row, col, val: value }, c_l, c_u, x_l, x_u } = problem;
    const bounds = { rowLower: c_l, rowUpper: c_u, colLower: x_l, colUpper: x_u };
    const matrix = { format: "coordinate", row, col, value } as const;
    assert.ok(verify({ cost, matrix, ...bounds }, { outcome: outcome as "infeasible", x, farkas, ray }).ok);
    assert.deepEqual([inform.la04_job, inform.obj, y], [job, obj, null]);
  }
});

Deno.test("one import serves many solves, and neither call keeps or changes the caller's arrays", () => {
  const lpa = new Lpa(), A_row = Int32Array.of(0, 0, 1, 1), A_col = Int32Array.of(0, 1, 1, 2);
  lpa.import({ n: 3, m: 2, A_type: "Coordinate", A_row, A_col });
  A_row.fill(9);
  const values = { ...stored(MANUAL).values, x_l: Float64Array.of(-1, -1e19, -1e19) }, before = structuredClone(values);
  for (const f of [1, 5, -2]) assertClose(lpa.solveLp({ ...values, f }).obj, f);
  assert.deepEqual(values, before);
});

Deno.test("duplicates add up, null is no bound, and arrays of no length may be left out", () => {
  const A = { row: [0, 0, 0, 1, 1], col: [0, 0, 1, 1, 2], val: [1.5, 0.5, 1, 1, 1] };
  const { lpa, values } = imported({ ...MANUAL, A });
  assertOptimal(MANUAL, lpa.solveLp({ ...values, x_l: [-1, null, null] }));
  assert.equal(lpa.import({ n: 1, m: 0, A_type: "coordinate", A_ne: 0, A_row: null, A_col: null }).status, 0);
  assert.equal(lpa.solveLp({ g: [2], f: 0, x_l: [3], x_u: [4] } as unknown as LpaValues).obj, 6);
});

Deno.test("a bad structure is status -3 with its place, and leaves the last import", () => {
  const { lpa, values } = imported(MANUAL), byRows = stored(MANUAL, "sparse_by_rows").structure;
  const faults: [Partial<LpaStructure>, RegExp][] = [
    [{ n: 1e12 }, /n must be a whole number from 1 to/],
    [{ m: 1.5 }, /m must be a whole number from 0/],
    [{ n: 4e7, m: 1e7, A_type: "dense" }, /m times n/],
    [{ A_type: "diagonal" }, /A_type must be one of .* received "diagonal"/],
    [{ A_ne: 1e12 }, /A_ne must be/],
    [{ A_ne: 2e8 }, /A_row must have length 200000000/],
    [{ A_row: null }, /A_row must be an array/],
    [{ A_row: [0, 0, 2, 1] }, /A_row\[2\] must be a whole number from 0 to 1, received 2/],
    [{ A_col: [0, NaN, 1, 2] }, /A_col\[1\] .* received NaN/],
    [{ m: 0 }, /A_row has entries, but there are no rows/],
    [{ ...byRows, A_ptr: [0, 4] }, /A_ptr must have length 3/],
    [{ ...byRows, A_ptr: [1, 3, 5] }, /A_ptr\[0\] must be 0 while f_indexing is false/],
    [{ ...byRows, A_ptr: [0, 5, 4] }, /A_ptr\[2\] is 4 after 5/],
    [{ ...byRows, A_ptr: [0, 2, 3] }, /A_col must have length 3/],
    [{ control: { f_indexing: true } }, /A_row\[0\] must be a whole number from 1 to 2, received 0/],
  ];
  for (const [change, expected] of faults) {
    const { status, message } = lpa.import({ ...stored(MANUAL).structure, ...change });
    assert.deepEqual([status, lpa.information().status], [-3, -3]);
    assert.match(message, expected);
    assertOptimal(MANUAL, lpa.solveLp(values));
  }
});

Deno.test("bad values are status -3 with their place, and the next solve works", () => {
  const { lpa, values } = imported(MANUAL, { warm_start: true });
  const faults: [Partial<LpaValues>, RegExp][] = [
    [{ g: [0, 2] }, /g must have length 3/],
    [{ g: [0, NaN, 0] }, /g\[1\] .* received NaN/],
    [{ f: Infinity }, /f must be a finite number/],
    [{ A_val: [2, 1, Infinity, 1] }, /A_val\[2\]/],
    [{ c_l: [Infinity, 2] }, /c_l\[0\]/],
    [{ x_u: [1, NaN, 2] }, /x_u\[1\]/],
    [{ c_u: undefined }, /c_u must be an array/],
    [{ n: 4 }, /n must be 3, as imported/],
    [{ m: 0 }, /m must be 2/],
    [{ a_ne: 5 }, /a_ne must be 4/],
    [{ x_stat: [0, 0, 1] }, /c_stat must be an array/],
  ];
  for (const [change, expected] of faults) {
    const { status, outcome, message, x, obj } = lpa.solveLp({ ...values, ...change });
    assert.deepEqual([status, outcome, x, obj], [-3, "invalid_input", null, NaN]);
    assert.match(message, expected);
    assertOptimal(MANUAL, lpa.solveLp({ ...values, n: 3, m: 2, a_ne: 4 }));
  }
});

Deno.test("crossed bounds are named", () => {
  assert.match(solved({ ...MANUAL, c_l: [1, 3] }).message, /c_l\[1\] = 3 is above c_u\[1\] = 2/);
});

Deno.test("calls out of order and misspelt arguments throw", () => {
  const lpa = new Lpa(), { structure, values } = stored(MANUAL);
  assert.equal(lpa.information().outcome, null);
  assert.throws(() => lpa.solveLp(values), /no import has succeeded/);
  assert.throws(() => lpa.import({ ...structure, a_type: "dense" } as LpaStructure), /did you mean "A_type"/);
  assert.throws(() => lpa.import(null as never), InputError);
  lpa.import(structure);
  assert.throws(() => lpa.solveLp({ ...values, xl: [] } as LpaValues), /did you mean "x_l"/);
  lpa.terminate();
  assert.throws(() => lpa.solveLp(values), /terminate has been called/);
  assert.throws(() => lpa.terminate(), InputError);
  assert.throws(() => new Lpa({ onlog() {} } as never), /did you mean "onLog"/);
  assert.throws(() => new Lpa({ onLog: true } as never), /must be a function/);
});

Deno.test("information returns a copy", () => {
  const lpa = new Lpa(), inform = lpa.information();
  inform.RINFO[0] = inform.time.total = inform.rpd_inform.status = 7;
  assert.deepEqual(lpa.information(), new Lpa().information());
});

Deno.test("running out of memory is status -1, and the next solve works", () => {
  const { lpa, values } = imported(MANUAL);
  pool.acquire = () => {
    throw new OutOfMemoryError("Out of memory");
  };
  try {
    assert.equal(lpa.solveLp(values).status, -1);
  } finally {
    Reflect.deleteProperty(pool, "acquire");
  }
  assert.deepEqual([lpa.information().alloc_status, lpa.information().bad_alloc], [1, "workspace"]);
  assert.deepEqual([lpa.solveLp(values).status, lpa.information().alloc_status], [0, 0]);
});

Deno.test("defect D1: a variable with no positive values keeps its sign", () => {
  assertClose(solved(caseNamed("added_nonpositive_variable")).obj, 5);
});

Deno.test("defect D2: a fixed variable counts in a ranged row", () => {
  assertClose(solved(caseNamed("added_fixed_variable_in_range_row")).x, [1, -1, 3]);
});

Deno.test("defect D3: z and c are right under dense storage, with dual or without", () => {
  for (const dual of [false, true]) {
    const lpa = new Lpa(), { structure, values } = stored(MANUAL, "dense");
    lpa.import({ ...structure, control: { dual, presolve: false } });
    const result = lpa.solveLp(values);
    assertClose(result.z, [0, 0, -2]);
    assertOptimal(MANUAL, result);
  }
});

Deno.test("defect D4: costs that are all zeros or all ones replace earlier ones", () => {
  const { lpa, values } = imported(MANUAL);
  for (const [g, obj] of [[[0, 2, 0], 1], [[0, 0, 0], 1], [[1, 1, 1], 2]] as const) {
    assertClose(lpa.solveLp({ ...values, g }).obj, obj);
  }
});

Deno.test("defect D5: rows count when A has no entries", () => {
  const problem = caseNamed("added_empty_matrix_violated_rows"), loose: Case = { ...problem, c_l: [-1, 0] };
  assert.equal(solved(problem).status, -7);
  assertOptimal(loose, solved(loose));
});

Deno.test("defect D6: the verdict under dual is that of the given problem, free rows or not", () => {
  const control = { dual: true, presolve: false }, free: Case = { ...MANUAL, c_l: [-Infinity, 2], c_u: [Infinity, 2] };
  assert.equal(solved(caseNamed("added_infeasible_via_dual"), control).outcome, "infeasible");
  assert.equal(solved(caseNamed("added_unbounded_via_dual"), control).outcome, "unbounded");
  assertOptimal(free, solved(free, control));
});
