/**
 * What `import` keeps: the sizes, and where each value of `A_val` goes. Faults are named in the caller's own terms and
 * index base.
 * @module
 */
import type { Field } from "../../problem/errors.ts";
import { asList, asListOf, invalid } from "../../problem/fields.ts";
import { MAX_COLS, MAX_ENTRIES, MAX_ROWS } from "../../problem/limits.ts";
import { describe } from "../../problem/names.ts";
import type { Matrix } from "../../problem/problem.ts";
import type { LpaStructure } from "./calls.ts";

export interface Pattern {
  n: number;
  m: number;
  entries: number;
  /** The matrix that has these values. */
  matrix(value: Float64Array): Matrix;
}

const SCHEMES = ["coordinate", "sparse_by_rows", "sparse_by_columns", "dense", "dense_by_rows", "dense_by_columns"];

/** Validates and copies a structure whose indices start at `base`. */
export function readPattern(structure: LpaStructure, base: number): Pattern {
  const n = wholeNumber("n", structure.n, 1, MAX_COLS), m = wholeNumber("m", structure.m, 0, MAX_ROWS);
  const { A_type, A_ne, A_row, A_col, A_ptr } = structure;
  const format = typeof A_type === "string" ? A_type.trim().toLowerCase() : "";
  switch (format) {
    case "coordinate": {
      const entries = wholeNumber("A_ne", A_ne ?? asList(A_row, "A_row", MAX_ENTRIES).length, 0, MAX_ENTRIES);
      const row = readFrom(base, "A_row", A_row, entries, "A_ne", m);
      const col = readFrom(base, "A_col", A_col, entries, "A_ne", n);
      return { n, m, entries, matrix: (value) => ({ format, row, col, value }) };
    }
    case "sparse_by_rows":
    case "sparse_by_columns": {
      const byRows = format === "sparse_by_rows";
      const start = byRows ? readPointers(base, A_ptr, m, "m + 1") : readPointers(base, A_ptr, n, "n + 1");
      const entries = start[start.length - 1], reason = "as A_ptr says";
      const index = byRows
        ? readFrom(base, "A_col", A_col, entries, reason, n)
        : readFrom(base, "A_row", A_row, entries, reason, m);
      return { n, m, entries, matrix: (value) => ({ format, start, index, value }) };
    }
    case "dense":
    case "dense_by_rows":
    case "dense_by_columns": {
      const entries = m * n;
      if (entries > MAX_ENTRIES) {
        throw invalid("m", `times n must be at most ${MAX_ENTRIES} for dense storage, received ${entries}`);
      }
      const dense = format === "dense_by_rows" ? "dense" : format;
      return { n, m, entries, matrix: (value) => ({ format: dense, value }) };
    }
  }
  throw invalid("A_type", `must be one of ${SCHEMES.join(", ")}, received ${describe(A_type)}`);
}

function isWithin(value: unknown, least: number, most: number): value is number {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

function wholeNumber(place: Field, value: unknown, least: number, most: number): number {
  if (isWithin(value, least, most)) return value;
  throw invalid(place, `must be a whole number from ${least} to ${most}, received ${describe(value)}`);
}

/** Reads `length` indices that start at `base` and have `range` possible values, and makes them start at 0. */
function readFrom(base: number, field: string, given: unknown, length: number, why: string, range: number): Int32Array {
  const list = asListOf(length === 0 ? given ?? [] : given, field, length, why);
  if (length > 0 && range === 0) throw invalid(field, `has entries, but there are no rows`);
  const indices = new Int32Array(length), last = base + range - 1;
  for (let k = 0; k < length; k++) {
    const index = list[k];
    indices[k] = (isWithin(index, base, last) ? index : wholeNumber([field, k], index, base, last)) - base;
  }
  return indices;
}

function readPointers(base: number, given: unknown, lines: number, why: string): Int32Array {
  const start = readFrom(base, "A_ptr", given, lines + 1, why, MAX_ENTRIES + 1);
  if (start[0] !== 0) {
    throw invalid(["A_ptr", 0], `must be ${base} while f_indexing is ${base === 1}, received ${start[0] + base}`);
  }
  for (let k = 1; k <= lines; k++) {
    if (start[k] >= start[k - 1]) continue;
    throw invalid("A_ptr", `must not decrease, but A_ptr[${k}] is ${start[k] + base} after ${start[k - 1] + base}`);
  }
  return start;
}
