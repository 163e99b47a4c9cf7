/**
 * The rows and columns that can be added to a problem, and their validation.
 * @module
 */
import type { Numbers } from "../problem.ts";
import type { Axis } from "./axis.ts";
import { bound, finite, flag, requireDefinedLimits, requireFields } from "./edit_input.ts";
import type { Line } from "./editable_matrix.ts";
import type { Key } from "./name_index.ts";

/** A row for {@linkcode Solver.addRow}. */
export interface NewRow {
  /** The column of each entry, by index or name. Duplicates add up. */
  index: ArrayLike<number | string>;
  /** The value of each entry. */
  value: Numbers;
  /** The lower limit. The default is none. */
  lower?: number | null;
  /** The upper limit. The default is none. */
  upper?: number | null;
  /** A name that no other row has. */
  name?: string;
}

/** A variable for {@linkcode Solver.addCol}. */
export interface NewCol {
  /** The row of each entry, by index or name. Duplicates add up. */
  index: ArrayLike<number | string>;
  /** The value of each entry. */
  value: Numbers;
  /** The objective coefficient. */
  cost: number;
  /** The lower bound. The default is 0, and `null` is none. */
  lower?: number | null;
  /** The upper bound. The default is none. */
  upper?: number | null;
  /** Whether it must be a whole number. The default is false. */
  integer?: boolean;
  /** A name that no other column has. */
  name?: string;
}

/** A row or a column whose numbers have been validated. A row has no use for `cost` and `integer`. */
export interface NewLine {
  entries: Line;
  cost: number;
  lower: number;
  upper: number;
  name: Key | undefined;
  integer: boolean;
}

const ROW_FIELDS = ["index", "value", "lower", "upper", "name"], COL_FIELDS = [...ROW_FIELDS, "cost", "integer"];

export function readRow(action: string, row: NewRow, cols: Axis): NewLine {
  requireFields(action, row, ROW_FIELDS);
  requireDefinedLimits(action, row);
  return readLine(action, row, cols, 0, null);
}

export function readCol(action: string, col: NewCol, rows: Axis): NewLine {
  requireFields(action, col, COL_FIELDS);
  const line = readLine(action, col, rows, col.cost, 0);
  line.integer = flag(action, "integer", col.integer ?? false);
  return line;
}

function readLine(action: string, given: NewRow, across: Axis, cost: unknown, defaultLower: number | null): NewLine {
  const { index, value, lower = defaultLower, upper = null, name } = given;
  return {
    entries: across.line(action, index, value),
    cost: finite(action, "cost", cost),
    lower: bound(action, "lower", lower),
    upper: bound(action, "upper", upper),
    name,
    integer: false,
  };
}
