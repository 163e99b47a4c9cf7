import assert from "node:assert/strict";
import fc from "fast-check";
import { solve, Solver } from "../../mod.ts";
import { InputError } from "../../src/problem/errors.ts";
import { copyProblem, normalize } from "../../src/problem/normalize.ts";
import type { Matrix, Problem } from "../../src/problem/problem.ts";
import { denseRows } from "../numerics/dense.ts";

const ROWS = [[1, 0, 2], [0, 3, 4]];
const BASE = { cost: [1, 2, 3], matrix: ROWS, rowUpper: [5, 6] };
const BY_COLUMNS = {
  format: "sparse_by_columns",
  start: [0, 1, 2, 4],
  index: [0, 1, 0, 1],
  value: [1, 3, 2, 4],
} as const;
const FORMS: Matrix[] = [
  ROWS,
  ROWS.map((row) => Float32Array.from(row)),
  { format: "dense", value: ROWS.flat() },
  { format: "dense_by_columns", value: Int8Array.of(1, 0, 0, 3, 2, 4) },
  { format: "sparse_by_rows", start: [0, 2, 4], index: Uint8Array.of(2, 0, 1, 2), value: [2, 1, 3, 4] },
  { format: "coordinate", row: Int32Array.of(1, 0, 1, 0), col: [2, 0, 1, 2], value: Float64Array.of(4, 1, 3, 2) },
  BY_COLUMNS,
];

function typedColumns(start: number[], index: number[], value: number[]): Matrix {
  return { ...BY_COLUMNS, start: new Int32Array(start), index: new Int32Array(index), value: new Float64Array(value) };
}

Deno.test("every form of a matrix gives the same entries", () => {
  for (const matrix of FORMS) assert.deepEqual(denseRows(normalize({ ...BASE, matrix })), ROWS);
});

Deno.test("defaults, single bounds, null and huge bounds are filled in", () => {
  const problem = normalize({ ...BASE, rowLower: -1e20, colUpper: [null, 1e30, 9e19] });
  assert.deepEqual([problem.sense, problem.offset], ["minimize", 0]);
  assert.deepEqual([...problem.rowLower], [-Infinity, -Infinity]);
  assert.deepEqual([...problem.colLower], [0, 0, 0]);
  assert.deepEqual([...problem.colUpper], [Infinity, Infinity, 9e19]);
  assert.deepEqual([...normalize({ cost: [1], colLower: null }).colLower], [-Infinity]);
  assert.deepEqual([...normalize({ cost: [1], colUpper: Float64Array.of(1e20) }).colUpper], [Infinity]);
});

Deno.test("the number of rows comes from the matrix or the names when no bound tells it", () => {
  for (const matrix of FORMS.slice(0, 5)) {
    assert.deepEqual([...normalize({ ...BASE, matrix, rowUpper: 7 }).rowUpper], [7, 7]);
  }
  assert.equal(normalize({ ...BASE, matrix: BY_COLUMNS, rowUpper: 7, rowNames: ["a", "b", "c"] }).rowUpper.length, 3);
  assert.equal(normalize({ cost: [] }).rowUpper.length, 0);
  assert.equal(normalize({ cost: [], rowUpper: [1] }).rowUpper.length, 1);
});

Deno.test("duplicates add up, zeros go, and the input stays as it was", () => {
  const entry = fc.tuple(fc.nat(3), fc.nat(2), fc.integer({ min: -2, max: 2 }));
  const property = fc.property(fc.array(entry, { maxLength: 30 }), (entries) => {
    const expected = [0, 1, 2, 3].map(() => [0, 0, 0]);
    for (const [i, j, a] of entries) expected[i][j] += a;
    entries.sort((a, b) => a[1] - b[1]);
    const [row, col, value] = [0, 1, 2].map((field) => entries.map((entry) => entry[field]));
    const start = [0, 1, 2, 3].map((j) => col.filter((other) => other < j).length);
    for (const matrix of [{ format: "coordinate", row, col, value } as const, typedColumns(start, row, value)]) {
      const before = structuredClone(matrix), problem = normalize({ ...BASE, matrix, rowUpper: [1, 1, 1, 1] });
      assert.deepEqual(denseRows(problem), expected);
      assert.equal(problem.matrix.value.length, expected.flat().filter((a) => a !== 0).length);
      assert.deepEqual(matrix, before);
    }
  });
  fc.assert(property, { seed: 1 });
});

Deno.test("a normal problem is borrowed, and a copy shares nothing", () => {
  const first = normalize({ ...BASE, name: "plan", rowNames: ["a", "b"], colNames: ["x", "y", "z"] });
  const again = normalize(first), copy = copyProblem(first);
  assert.deepEqual(again, first);
  assert.deepEqual(copy, first);
  for (const field of ["cost", "rowLower", "rowUpper", "colLower", "colUpper", "rowNames", "colNames"] as const) {
    assert.equal(again[field], first[field]);
    assert.notEqual(copy[field], first[field]);
  }
  for (const field of ["start", "index", "value"] as const) {
    assert.equal(again.matrix[field], first.matrix[field]);
    assert.notEqual(copy.matrix[field], first.matrix[field]);
  }
});

Deno.test("a repeat is found among many names, also when it is added after a first look", () => {
  const colNames = Array.from({ length: 50_000 }, (_, j) => `x${j}`), cost = new Float64Array(colNames.length);
  assert.equal(normalize({ cost, colNames }).colNames, colNames);
  colNames[49_999] = "x" + 123;
  assert.throws(() => normalize({ cost, colNames }), /colNames\[49999\] repeats the name "x123" of colNames\[123\]/);
});

Deno.test("a frozen list of names is still held to the size of each problem", () => {
  const colNames = Object.freeze(["x", "y"]);
  for (let look = 0; look < 2; look++) assert.equal(normalize({ cost: [1, 2], colNames }).colNames, colNames);
  assert.throws(() => normalize({ cost: [1], colNames }), /colNames must have length 1/);
});

const COORDINATE = { format: "coordinate", row: [0], col: [0], value: [1] };
const FAULTS: [change: object, message: RegExp][] = [
  [{ rowUper: [1, 2] }, /Unknown problem field "rowUper": did you mean "rowUpper"\?/],
  [{ name: 3 }, /name must be a string, received 3/],
  [{ sense: "max" }, /sense must be "minimize" or "maximize", received "max"/],
  [{ offset: NaN }, /offset must be a finite number, received NaN/],
  [{ cost: undefined }, /cost must be an array, received undefined/],
  [{ cost: "123" }, /cost must be an array, received "123"/],
  [{ cost: [1, "2", 3] }, /cost\[1\] \(column 1\) must be a finite number, received "2"/],
  [{ cost: Float64Array.of(1, 2, Infinity), colNames: ["x", "y", "z"] }, /cost\[2\] \(column "z"\).*Infinity/],
  [{ cost: BigInt64Array.of(1n, 2n, 3n) }, /cost\[0\].*the BigInt 1/],
  [{ cost: { length: 1e12 } }, /cost has 1000000000000 items, more than the limit/],
  [{ rowUpper: { length: 1e12 } }, /1000000000000 rows, more than the limit/],
  [{ rowLower: [0] }, /matrix must have length 1 \(one for each row\), received 2/],
  [{ rowLower: [0, 0], rowUpper: [1] }, /rowUpper must have length 2/],
  [{ colUpper: [1] }, /colUpper must have length 3 \(one for each cost\), received 1/],
  [{ colLower: Infinity }, /colLower must be a number below 1e20.*received Infinity/],
  [{ colLower: [0, 1e20, 0] }, /colLower\[1\] \(column 1\) must be a number below/],
  [{ rowUpper: Float64Array.of(1, -Infinity), rowNames: ["a", "b"] }, /rowUpper\[1\] \(row "b"\).*above -1e20/],
  [{ rowUpper: [NaN, 1] }, /rowUpper\[0\] \(row 0\).*received NaN/],
  [{ rowUpper: [1, undefined] }, /rowUpper\[1\].*received undefined/],
  [{ rowNames: ["a", "a"] }, /rowNames\[1\] repeats the name "a" of rowNames\[0\]/],
  [{ colNames: ["a", "b", 3] }, /colNames\[2\] must be a string, received 3/],
  [{ matrix: undefined }, /matrix is missing, but there are 2 rows/],
  [{ matrix: 5 }, /matrix must be an array of rows or an object with a format, received 5/],
  [{ matrix: [[1, 2, 3], [1]] }, /matrix\[1\] \(row 1\) must have length 3/],
  [{ matrix: [1, 2] }, /matrix\[0\] must be an array, received 1/],
  [{ matrix: [[1, 2, 3], [1, null, 3]] }, /matrix\[1\]\[1\] \(row 1, column 1\).*received null/],
  [{ matrix: { format: "coordinates" } }, /matrix.format must be one of .*did you mean "coordinate"/],
  [{ matrix: { format: "constructor" } }, /matrix.format must be one of/],
  [{ matrix: { format: "dense", values: [] } }, /Unknown matrix field "values": did you mean "value"/],
  [{ matrix: { format: "dense", value: [1] } }, /matrix.value must have length 6 \(2 rows times 3 columns\)/],
  [{ matrix: { format: "dense_by_columns", value: [1, NaN, 1, 1, 1, 1] } }, /matrix.value\[1\] \(row 1, column 0\)/],
  [{ matrix: COORDINATE, rowUpper: 1 }, /the number of rows is unknown/],
  [{ matrix: { ...COORDINATE, row: Int32Array.of(2) } }, /matrix.row\[0\] must be a row index.* 0 to 1, received 2/],
  [{ matrix: { ...COORDINATE, col: [0.5] } }, /matrix.col\[0\] must be a column index.*received 0.5/],
  [{ matrix: { ...COORDINATE, col: [2 ** 32] } }, /matrix.col\[0\] must be a column index/],
  [{ matrix: { ...COORDINATE, col: [] } }, /matrix.col must have length 1/],
  [{ matrix: COORDINATE, rowUpper: [] }, /matrix.row\[0\] must be a row index, but the problem has none/],
  [{ matrix: { ...COORDINATE, value: { length: 1e12 } } }, /matrix.value has 1000000000000 items/],
  [{ matrix: { ...COORDINATE, row: [1, 1], col: [2, 2], value: [1e308, 1e308] } }, /sum of .* at row 1, column 2/],
  [{ matrix: typedColumns([0, 1, 1], [0], [1]) }, /matrix.start must have length 4/],
  [{ matrix: typedColumns([1, 1, 1, 1], [0], [1]) }, /matrix.start\[0\] must be 0, received 1/],
  [{ matrix: typedColumns([0, 0, 0, 0], [0], [1]) }, /matrix.start\[3\] must be 1/],
  [{ matrix: typedColumns([0, 1, 0, 1], [0], [1]) }, /must not decrease, but matrix.start\[2\] is 0 after 1/],
  [{ matrix: typedColumns([0, 9, 1, 1], [0], [1]) }, /matrix.start\[1\] must be a position in matrix.value/],
  [{ matrix: typedColumns([0, 1, 1, 1], [-1], [1]) }, /matrix.index\[0\] must be a row index/],
  [{ matrix: typedColumns([0, 0, 1, 1], [1], [NaN]) }, /matrix.value\[0\] \(row 1, column 1\).*NaN/],
];

Deno.test("each fault is named with its place", () => {
  for (const [change, message] of FAULTS) {
    assert.throws(() => normalize({ ...BASE, ...change }), { name: "InputError", message });
  }
  for (const value of [null, 3, []]) assert.throws(() => normalize(value as unknown as Problem), /expected an object/);
});

Deno.test("a dense matrix past the limit is refused before it is read", () => {
  const cost = new Float64Array(20_000), matrix = new Array(20_000).fill(cost);
  assert.throws(() => normalize({ cost, matrix }), /20000 by 20000 has more than the limit/);
});

Deno.test("junk in any field is either accepted or an InputError", () => {
  const fields = ["name", "sense", "cost", "offset", "matrix", "rowLower", "colUpper", "rowNames", "colNames"];
  const junk = fc.anything({ withBigInt: true, withTypedArray: true, withNullPrototype: true, withSparseArray: true });
  const parts = fc.constantFrom("", "format", "start", "index", "value");
  const property = fc.property(fc.constantFrom(...fields), parts, junk, (field, part, value) => {
    const change = field === "matrix" && part ? { ...BY_COLUMNS, [part]: value } : value;
    try {
      const problem = normalize({ ...BASE, [field]: change });
      assert.deepEqual(normalize(problem), problem);
    } catch (error) {
      assert.ok(error instanceof InputError, String(error));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

Deno.test("an error carries the path to its field, and the words that follow the field's name", () => {
  const plain = { cost: [1, 2], matrix: [[1, 1]], rowLower: [0] };
  const cases: [() => unknown, (string | number)[], string][] = [
    [() => solve({ ...plain, rowLower: [NaN] }), ["rowLower", 0], "(row 0) must be a number below"],
    [() => solve({ ...plain, matrix: [[1, NaN]] }), ["matrix", 0, 1], "(row 0, column 1) must be a finite"],
    [() => solve({ ...plain, costs: 1 } as never), ["costs"], 'is unknown: did you mean "cost"?'],
    [() => solve(plain, { timeLimit: -1 }), ["options", "timeLimit"], "must be 0 or more"],
    [() => solve(plain, { basis: { rows: [1], cols: [] } as never }), ["options", "basis", "rows", 0], "must be"],
    [() => new Solver(plain).setCost([0, 1], [1, NaN]), ["value", 1], "must be a finite number"],
  ];
  for (const [call, field, reason] of cases) {
    assert.throws(call, (error: InputError) => {
      assert.deepEqual(error.field, field);
      return error.reason!.startsWith(reason);
    });
  }
});
