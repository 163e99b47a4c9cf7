/**
 * The one gate between a user's problem and the rest of the library. Nothing behind it validates a problem again.
 * @module
 */
import { asList, invalid, isList, notFinite, readBounds, readFinite } from "./fields.ts";
import { readIntegerMarks } from "./integers.ts";
import { withListsRevived } from "./json.ts";
import { MAX_COLS, MAX_ROWS } from "./limits.ts";
import { impliedRows, readMatrix, type Shape } from "./matrix.ts";
import { readNames } from "./name_list.ts";
import { colLabel, describe, rejectUnknownKeys, rowLabel } from "./names.ts";
import type { NormalProblem, Problem } from "./problem.ts";

const FIELDS = new Set<keyof Problem>([
  "name",
  "sense",
  "cost",
  "offset",
  "matrix",
  "rowLower",
  "rowUpper",
  "colLower",
  "colUpper",
  "integer",
  "relax",
  "rowNames",
  "colNames",
  "warnings",
]);

/**
 * Validates a problem and brings it to the normal form, or throws an `InputError`. The result shares those of the
 * caller's arrays that needed no change, so whoever keeps or alters it must use `copyProblem`.
 */
export function normalize(problem: Problem): NormalProblem {
  if (typeof problem !== "object" || problem === null || isList(problem)) {
    throw invalid([], `expected an object, received ${describe(problem)}`);
  }
  rejectUnknownKeys(problem, FIELDS, "problem field");
  problem = withListsRevived(problem);
  const name = problem.name ?? undefined, sense = problem.sense ?? "minimize", offset = problem.offset ?? 0;
  if (name !== undefined && typeof name !== "string") {
    throw invalid("name", `must be a string, received ${describe(name)}`);
  }
  if (sense !== "minimize" && sense !== "maximize") {
    throw invalid("sense", `must be "minimize" or "maximize", received ${describe(sense)}`);
  }
  if (!Number.isFinite(offset)) throw notFinite("offset", offset);

  const shape = readShape(problem), { rows, cols } = shape;
  if (rows > 0) requireRowLimits(problem);
  const row = (i: number) => rowLabel(shape, i), col = (j: number) => colLabel(shape, j);
  const normal: NormalProblem = {
    sense,
    cost: readFinite(problem.cost, "cost", col),
    offset,
    matrix: readMatrix(problem.matrix, shape),
    rowLower: readBounds(problem.rowLower ?? null, "rowLower", rows, -Infinity, row),
    rowUpper: readBounds(problem.rowUpper ?? null, "rowUpper", rows, Infinity, row),
    colLower: readBounds(problem.colLower === undefined ? 0 : problem.colLower, "colLower", cols, -Infinity, col),
    colUpper: readBounds(problem.colUpper ?? null, "colUpper", cols, Infinity, col),
  };
  const integer = readIntegerMarks(problem.integer, cols, col), relax = problem.relax ?? false;
  if (typeof relax !== "boolean") throw invalid("relax", `must be true or false, received ${describe(relax)}`);
  if (integer) normal.integer = integer;
  if (relax) normal.relax = true;
  if (name !== undefined) normal.name = name;
  if (shape.rowNames) normal.rowNames = shape.rowNames;
  if (shape.colNames) normal.colNames = shape.colNames;
  return normal;
}

/** One side that is `undefined` is left out. If that leaves the rows no limit at all, a look-up has failed. */
function requireRowLimits(problem: Problem): void {
  if (problem.rowLower !== undefined || problem.rowUpper !== undefined) return;
  const field = ["rowLower", "rowUpper"].find((field) => field in problem);
  if (field) throw invalid(field, "is undefined, so the rows have no limit; write null for no bound");
}

function readShape(problem: Problem): Shape {
  const cols = asList(problem.cost, "cost", MAX_COLS).length, rows = countRows(problem, cols);
  if (rows > MAX_ROWS) throw invalid([], `there are ${rows} rows, more than the limit of ${MAX_ROWS}`);
  const names = (field: "rowNames" | "colNames", size: number, reason: string) =>
    problem[field] === undefined || problem[field] === null
      ? undefined
      : readNames(problem[field], field, size, reason);
  return {
    rows,
    cols,
    rowNames: names("rowNames", rows, "one for each row"),
    colNames: names("colNames", cols, "one for each cost"),
  };
}

function countRows({ rowLower, rowUpper, rowNames, matrix }: Problem, cols: number): number {
  if (isList(rowLower)) return rowLower.length;
  if (isList(rowUpper)) return rowUpper.length;
  // Sparse columns or coordinates cannot tell how many empty rows follow their last entry.
  const rows = impliedRows(matrix, cols) || (isList(rowNames) ? rowNames.length : impliedRows(matrix, cols));
  if (rows === undefined) throw invalid([], "the number of rows is unknown: give rowLower or rowUpper as an array");
  return rows;
}

/** A copy that shares nothing changeable with the original. */
export function copyProblem(problem: NormalProblem): NormalProblem {
  const { start, index, value } = problem.matrix;
  const copy: NormalProblem = {
    ...problem,
    cost: problem.cost.slice(),
    matrix: { format: "sparse_by_columns", start: start.slice(), index: index.slice(), value: value.slice() },
    rowLower: problem.rowLower.slice(),
    rowUpper: problem.rowUpper.slice(),
    colLower: problem.colLower.slice(),
    colUpper: problem.colUpper.slice(),
  };
  if (problem.integer) copy.integer = problem.integer.slice();
  if (problem.rowNames) copy.rowNames = problem.rowNames.slice();
  if (problem.colNames) copy.colNames = problem.colNames.slice();
  return copy;
}
