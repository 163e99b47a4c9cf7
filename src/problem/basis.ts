/**
 * A simplex basis as users see it: a status for each row and column.
 * @module
 */
import { optionError } from "./errors.ts";
import { describe, rejectUnknownKeys } from "./names.ts";
import type { NormalProblem } from "./problem.ts";

/** Basic, at one of its bounds, or `"free"`: nonbasic at zero for want of a bound nearer than 1e8. */
export type BasisStatus = "basic" | "lower" | "upper" | "free";

/** Which rows and columns are basic, and where the others stand. */
export interface Basis {
  /** The status of each row's activity. */
  rows: BasisStatus[];
  /** The status of each variable. */
  cols: BasisStatus[];
}

/** In the order of the core's enum `BasisStatus`. */
export const BASIS_STATUSES: readonly BasisStatus[] = ["basic", "lower", "upper", "free"];

/** Where a variable with these bounds rests when it is not basic. */
export function restingStatus(lower: number, upper: number): BasisStatus {
  return lower > -Infinity ? "lower" : upper < Infinity ? "upper" : "free";
}

/** The basis in which every row is basic and every variable rests. */
export function logicalBasis({ rowLower, colLower, colUpper }: NormalProblem): Basis {
  return {
    rows: new Array<BasisStatus>(rowLower.length).fill("basic"),
    cols: Array.from(colLower, (lower, j) => restingStatus(lower, colUpper[j])),
  };
}

export function copyBasis(basis: Basis): Basis {
  return { rows: basis.rows.slice(), cols: basis.cols.slice() };
}

/** Validates a basis that a user gave, and returns a copy. */
export function normalizeBasis(basis: unknown): Basis {
  if (typeof basis !== "object" || basis === null || Array.isArray(basis)) {
    throw optionError("basis", `must be an object with rows and cols, received ${describe(basis)}`);
  }
  rejectUnknownKeys(basis, ["rows", "cols"], "basis field", ["options", "basis"]);
  const { rows, cols } = basis as Basis;
  return { rows: normalizeStatuses(rows, "rows"), cols: normalizeStatuses(cols, "cols") };
}

function normalizeStatuses(statuses: unknown, field: string): BasisStatus[] {
  if (!Array.isArray(statuses)) {
    throw optionError(["basis", field], `must be a list of statuses, received ${describe(statuses)}`);
  }
  const wrong = statuses.findIndex((status) => !BASIS_STATUSES.includes(status));
  if (wrong < 0) return statuses.slice();
  throw optionError(
    ["basis", field, wrong],
    `must be "basic", "lower", "upper" or "free", received ${describe(statuses[wrong])}`,
  );
}

/** Throws unless the basis has a status for each row and column. */
export function requireBasisSize(basis: Basis, rows: number, cols: number): void {
  if (basis.rows.length === rows && basis.cols.length === cols) return;
  throw optionError(
    "basis",
    `must have statuses for ${rows} rows and ${cols} columns, ` +
      `received ${basis.rows.length} and ${basis.cols.length}`,
  );
}
