/**
 * Every storage scheme of a matrix, validated and brought to sparse columns with no zero and no repeated entry.
 * @module
 */
import type { Field } from "./errors.ts";
import { asList, asListOf, invalid, isList, notFinite, readFinite, readIndices } from "./fields.ts";
import { MAX_ENTRIES } from "./limits.ts";
import { colLabel, describe, nearestName, rejectUnknownKeys, rowLabel } from "./names.ts";
import type { ColumnMatrix } from "./problem.ts";

/** The size that the matrix must have, and the names for messages. */
export interface Shape {
  rows: number;
  cols: number;
  rowNames?: readonly string[];
  colNames?: readonly string[];
}

type Scheme = Record<string, unknown>;

const COMPRESSED_FIELDS = ["format", "start", "index", "value"];
const SCHEMES = new Map<string, { fields: string[]; read: (matrix: Scheme, shape: Shape) => ColumnMatrix }>([
  ["dense", { fields: ["format", "value"], read: (matrix, shape) => fromFlat(matrix, shape, shape.cols, 1) }],
  ["dense_by_columns", {
    fields: ["format", "value"],
    read: (matrix, shape) => fromFlat(matrix, shape, 1, shape.rows),
  }],
  ["coordinate", { fields: ["format", "row", "col", "value"], read: fromCoordinates }],
  ["sparse_by_rows", { fields: COMPRESSED_FIELDS, read: fromSparseRows }],
  ["sparse_by_columns", { fields: COMPRESSED_FIELDS, read: fromSparseColumns }],
]);

/** The number of rows, where the matrix alone tells it. */
export function impliedRows(matrix: unknown, cols: number): number | undefined {
  if (matrix === undefined || matrix === null) return 0;
  if (isList(matrix)) return matrix.length;
  schemeOf(matrix);
  const { format, start, value } = matrix as Scheme;
  if (format === "sparse_by_rows") return Math.max(0, asList(start, ["matrix", "start"], Infinity).length - 1);
  const entries = asList(value, ["matrix", "value"], MAX_ENTRIES).length;
  if (format === "dense" || format === "dense_by_columns") return cols === 0 ? 0 : Math.ceil(entries / cols);
  return entries === 0 ? 0 : undefined;
}

/** Reads a matrix in any form. Typed sparse columns that need no change are borrowed. */
export function readMatrix(matrix: unknown, shape: Shape): ColumnMatrix {
  if (matrix === undefined || matrix === null) {
    if (shape.rows > 0 && shape.cols > 0) throw invalid("matrix", `is missing, but there are ${shape.rows} rows`);
    return columns(new Int32Array(shape.cols + 1), new Int32Array(0), new Float64Array(0));
  }
  return isList(matrix) ? fromNestedRows(matrix, shape) : schemeOf(matrix).read(matrix as Scheme, shape);
}

function schemeOf(matrix: unknown) {
  if (typeof matrix !== "object") {
    throw invalid("matrix", `must be an array of rows or an object with a format, received ${describe(matrix)}`);
  }
  const format = (matrix as Scheme).format;
  const scheme = SCHEMES.get(format as string);
  if (scheme === undefined) {
    const nearest = typeof format === "string" ? nearestName(format, SCHEMES.keys()) : undefined;
    const hint = nearest === undefined ? "" : `; did you mean "${nearest}"?`;
    const formats = [...SCHEMES.keys()].join(", ");
    throw invalid(["matrix", "format"], `must be one of ${formats}, received ${describe(format)}${hint}`);
  }
  rejectUnknownKeys(matrix as Scheme, scheme.fields, "matrix field", "matrix");
  return scheme;
}

function columns(start: Int32Array, index: Int32Array, value: Float64Array): ColumnMatrix {
  return { format: "sparse_by_columns", start, index, value };
}

function entryLabel(shape: Shape, i: number, j: number): string {
  return `${rowLabel(shape, i)}, ${colLabel(shape, j)}`;
}

function fromNestedRows(matrix: ArrayLike<unknown>, shape: Shape): ColumnMatrix {
  const rows = asListOf(matrix, "matrix", shape.rows, "one for each row") as ArrayLike<ArrayLike<unknown>>;
  for (let i = 0; i < shape.rows; i++) {
    if (!isList(rows[i]) || rows[i].length !== shape.cols) {
      const length = asList(rows[i], ["matrix", i], Infinity).length;
      throw invalid(
        ["matrix", i],
        `(${rowLabel(shape, i)}) must have length ${shape.cols} (one for each cost), received ${length}`,
      );
    }
  }
  return fromDense(shape, (i, j) => rows[i][j], (i, j) => ["matrix", i, j]);
}

function fromFlat(matrix: Scheme, shape: Shape, rowStep: number, colStep: number): ColumnMatrix {
  const { rows, cols } = shape;
  const value = asListOf(matrix.value, ["matrix", "value"], rows * cols, `${rows} rows times ${cols} columns`);
  const position = (i: number, j: number) => i * rowStep + j * colStep;
  return fromDense(shape, (i, j) => value[position(i, j)], (i, j) => ["matrix", "value", position(i, j)]);
}

function fromDense(
  shape: Shape,
  entry: (i: number, j: number) => unknown,
  place: (i: number, j: number) => Field,
): ColumnMatrix {
  const { rows, cols } = shape;
  if (rows * cols > MAX_ENTRIES) {
    throw invalid("matrix", `is dense, and at ${rows} by ${cols} has more than the limit of ${MAX_ENTRIES} entries`);
  }
  let entries = 0;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const a = entry(i, j);
      if (!Number.isFinite(a)) throw notFinite(place(i, j), a, entryLabel(shape, i, j));
      if (a !== 0) entries++;
    }
  }
  const start = new Int32Array(cols + 1), index = new Int32Array(entries), value = new Float64Array(entries);
  for (let j = 0, k = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++) {
      const a = entry(i, j) as number;
      if (a === 0) continue;
      index[k] = i;
      value[k++] = a;
    }
    start[j + 1] = k;
  }
  return columns(start, index, value);
}

function fromCoordinates(matrix: Scheme, shape: Shape): ColumnMatrix {
  const value = asList(matrix.value, ["matrix", "value"], MAX_ENTRIES);
  const row = readEntryIndices(matrix, "row", value.length, shape.rows, "a row index");
  const col = readEntryIndices(matrix, "col", value.length, shape.cols, "a column index");
  return fromTriples(row, col, value, shape);
}

function fromSparseRows(matrix: Scheme, shape: Shape): ColumnMatrix {
  const value = asList(matrix.value, ["matrix", "value"], MAX_ENTRIES);
  const col = readEntryIndices(matrix, "index", value.length, shape.cols, "a column index");
  return fromTriples(readOwners(matrix.start, shape.rows, value.length, "rows"), col, value, shape);
}

function fromSparseColumns(matrix: Scheme, shape: Shape): ColumnMatrix {
  const value = asList(matrix.value, ["matrix", "value"], MAX_ENTRIES);
  const { start, index } = matrix;
  if (start instanceof Int32Array && index instanceof Int32Array && value instanceof Float64Array) {
    if (isNormal(start, index, value, shape.rows, shape.cols)) return columns(start, index, value);
  }
  const row = readEntryIndices(matrix, "index", value.length, shape.rows, "a row index");
  return fromTriples(row, readOwners(start, shape.cols, value.length, "columns"), value, shape);
}

/** The one pass that most large problems need. Whatever it finds amiss is left to the general path to mend or name. */
function isNormal(start: Int32Array, index: Int32Array, value: Float64Array, rows: number, cols: number): boolean {
  const entries = value.length;
  if (start.length !== cols + 1 || index.length !== entries || start[0] !== 0 || start[cols] !== entries) return false;
  const seenUpTo = new Int32Array(rows); // The end of the last column with an entry in each row.
  for (let j = 0, k = 0; j < cols; j++) {
    const end = start[j + 1];
    if (end < k || end > entries) return false;
    for (; k < end; k++) {
      const i = index[k], a = value[k];
      if (i < 0 || i >= rows || seenUpTo[i] === end || a === 0 || a * 0 !== 0) return false;
      seenUpTo[i] = end;
    }
  }
  return true;
}

function readEntryIndices(matrix: Scheme, key: string, entries: number, end: number, what: string): Int32Array {
  const field = ["matrix", key];
  return readIndices(asListOf(matrix[key], field, entries, "that of matrix.value"), field, end, what);
}

/** Turns the starts of `lines` compressed rows or columns into the row or column of each entry. */
function readOwners(given: unknown, lines: number, entries: number, what: string): Int32Array {
  const list = asListOf(given, ["matrix", "start"], lines + 1, `one more than the number of ${what}`);
  const start = readIndices(list, ["matrix", "start"], entries + 1, "a position in matrix.value");
  if (start[0] !== 0) throw invalid(["matrix", "start", 0], `must be 0, received ${start[0]}`);
  if (start[lines] !== entries) {
    throw invalid(
      ["matrix", "start", lines],
      `must be ${entries}, the length of matrix.value, received ${start[lines]}`,
    );
  }
  const owner = new Int32Array(entries);
  for (let line = 0; line < lines; line++) {
    const end = start[line + 1];
    if (end < start[line]) {
      throw invalid(
        ["matrix", "start"],
        `must not decrease, but matrix.start[${line + 1}] is ${end} after ${start[line]}`,
      );
    }
    for (let k = start[line]; k < end; k++) owner[k] = line;
  }
  return owner;
}

/** A counting sort by column, which keeps the given order within each. */
function fromTriples(row: Int32Array, col: Int32Array, values: ArrayLike<unknown>, shape: Shape): ColumnMatrix {
  const given = readFinite(values, ["matrix", "value"], (k) => entryLabel(shape, row[k], col[k]));
  const start = new Int32Array(shape.cols + 1);
  for (let k = 0; k < col.length; k++) start[col[k]]++;
  for (let j = 0; j < shape.cols; j++) start[j + 1] += start[j];
  const index = new Int32Array(col.length), value = new Float64Array(col.length);
  for (let k = col.length - 1; k >= 0; k--) {
    const position = --start[col[k]];
    index[position] = row[k];
    value[position] = given[k];
  }
  const matrix = columns(start, index, value);
  return isNormal(start, index, value, shape.rows, shape.cols) ? matrix : mergeEntries(matrix, shape);
}

/** Adds up repeated entries and drops zeros, in place. */
function mergeEntries({ start, index, value }: ColumnMatrix, shape: Shape): ColumnMatrix {
  const sum = new Float64Array(shape.rows);
  let kept = 0;
  for (let j = 0, begin = 0; j < shape.cols; j++) {
    const end = start[j + 1];
    for (let k = begin; k < end; k++) sum[index[k]] += value[k];
    for (let k = begin; k < end; k++) {
      const i = index[k];
      if (sum[i] === 0) continue;
      if (!Number.isFinite(sum[i])) {
        throw notFinite("matrix", sum[i], `the sum of the entries at ${entryLabel(shape, i, j)}`);
      }
      index[kept] = i;
      value[kept++] = sum[i];
      sum[i] = 0;
    }
    start[j + 1] = kept;
    begin = end;
  }
  return columns(start, index.slice(0, kept), value.slice(0, kept));
}
