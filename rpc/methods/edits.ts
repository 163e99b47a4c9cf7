/**
 * The edits of a solver. Each is a method of its own, and can also be an item of a list of edits.
 * @module
 */
import type { EditableProblem } from "../../src/problem/editable/editable_problem.ts";
import type { NewCol, NewRow } from "../../src/problem/editable/new_lines.ts";
import { InputError } from "../../src/problem/errors.ts";
import { describe } from "../../src/problem/names.ts";
import { MARKS, SENSE, SOME_NUMBERS } from "../records.ts";
import {
  badParameter,
  BOOLEAN,
  BOUND,
  described,
  INTEGER,
  KEY,
  KEYS,
  listOf,
  NOTHING,
  NUMBER,
  NUMBERS,
  oneOrMany,
  optional,
  OPTIONAL_BOUND,
  read,
  record,
  shape,
  STRING,
  type Type,
  type Types,
  type Values,
} from "../types.ts";

interface Edit {
  summary: string;
  params: Types;
  /** The parameters in the order that they have in a list of edits. */
  order: [name: string, type: Type][];
  result: Type;
  make(problem: EditableProblem, values: Record<string, unknown>): unknown;
}

function edit<T extends Types>(
  summary: string,
  params: T,
  make: (problem: EditableProblem, values: Values<T>) => unknown,
  result: Type = NOTHING,
): Edit {
  return { summary, params, order: Object.entries(params), result, make: make as Edit["make"] };
}

const SOME_KEYS = oneOrMany("KeyOrKeys", KEY, KEYS),
  SOME_BOUNDS = oneOrMany("BoundOrBounds", BOUND, NUMBERS);
const TAKE_NUMBERS = new Set<Type>([SOME_KEYS, SOME_NUMBERS, SOME_BOUNDS]);
const NEW_INDEX = shape({ index: INTEGER });
const NEW_INDICES = shape({ indices: listOf(INTEGER) });
const ENTRIES = { index: KEYS, value: NUMBERS };
const TRAITS = { lower: OPTIONAL_BOUND, upper: OPTIONAL_BOUND, name: optional(STRING) };
const NEW_ROW = { ...ENTRIES, ...TRAITS },
  NEW_COL = { ...ENTRIES, cost: NUMBER, ...TRAITS, integer: optional(BOOLEAN) };

export const EDITS: Record<string, Edit> = {
  set_col_bounds: edit(
    "Sets both bounds of a variable, or of a list of them.",
    { col: SOME_KEYS, lower: SOME_BOUNDS, upper: SOME_BOUNDS },
    (problem, { col, lower, upper }) => problem.setColBounds(col, lower, upper),
  ),
  set_row_bounds: edit(
    "Sets both limits of a row, or of a list of them.",
    { row: SOME_KEYS, lower: SOME_BOUNDS, upper: SOME_BOUNDS },
    (problem, { row, lower, upper }) => problem.setRowBounds(row, lower, upper),
  ),
  set_cost: edit(
    "Sets the cost of a variable, or of a list of them.",
    { col: SOME_KEYS, value: SOME_NUMBERS },
    (problem, { col, value }) => problem.setCost(col, value),
  ),
  set_entry: edit(
    "Sets an entry of the matrix, or a list of them; 0 takes one away.",
    { row: SOME_KEYS, col: SOME_KEYS, value: SOME_NUMBERS },
    (problem, { row, col, value }) => problem.setEntry(row, col, value),
  ),
  set_sense: edit(
    "Sets the sense of the objective.",
    { sense: SENSE },
    (problem, { sense }) => problem.setSense(sense),
  ),
  set_integer: edit(
    "Sets whether a variable, or each of a list of them, must be a whole number.",
    { col: SOME_KEYS, integer: MARKS },
    (problem, { col, integer }) => problem.setInteger(col, integer),
  ),
  set_relax: edit(
    "Sets whether solves ignore the integer marks.",
    { relax: BOOLEAN },
    (problem, { relax }) => problem.setRelax(relax),
  ),
  add_row: edit(
    "Adds a row at the end.",
    NEW_ROW,
    (problem, { lower = null, upper = null, ...row }) => ({ index: problem.addRow({ ...row, lower, upper }) }),
    NEW_INDEX,
  ),
  add_col: edit("Adds a variable at the end.", NEW_COL, (problem, col) => ({ index: problem.addCol(col) }), NEW_INDEX),
  add_rows: edit(
    "Adds rows at the end, all or none.",
    { rows: listOf(record<NewRow>("NewRow", NEW_ROW, "field")) },
    (problem, { rows }) => ({ indices: problem.addRows(rows) }),
    NEW_INDICES,
  ),
  add_cols: edit(
    "Adds variables at the end, all or none.",
    { cols: listOf(record<NewCol>("NewCol", NEW_COL, "field")) },
    (problem, { cols }) => ({ indices: problem.addCols(cols) }),
    NEW_INDICES,
  ),
  remove_rows: edit(
    "Removes rows; the others are numbered afresh.",
    { rows: KEYS },
    (problem, { rows }) => problem.removeRows(rows),
  ),
  remove_cols: edit(
    "Removes variables; the others are numbered afresh.",
    { cols: KEYS },
    (problem, { cols }) => problem.removeCols(cols),
  ),
};

/** Its items are read one by one, by `makeEdit`. */
export const EDIT_LIST = listOf(
  described({ type: "array", items: [{ enum: Object.keys(EDITS) }], minItems: 1 }),
  "a list of edits",
);

/** Makes the edit that a list stands for: its name, and then its parameters in order. */
export function makeEdit(problem: EditableProblem, item: unknown): void {
  const name: unknown = Array.isArray(item) ? item[0] : item;
  if (!Array.isArray(item) || typeof name !== "string" || !Object.hasOwn(EDITS, name)) {
    throw badParameter(
      "edits",
      `must be lists that each begin with one of ${Object.keys(EDITS).join(", ")}, received ${describe(name)}`,
    );
  }
  const { params, order, make } = EDITS[name], values: Record<string, unknown> = {};
  if (item.length > 1 + order.length) {
    throw new InputError(
      `Invalid edit: ${name} takes ${Object.keys(params).join(", ")}, received ${item.length - 1} items`,
    );
  }
  order.forEach(([key, type], k) => {
    const value = item[k + 1];
    // Lists of thousands of edits are common, and these types have nothing to decode in a number. The library checks it.
    values[key] = typeof value === "number" && TAKE_NUMBERS.has(type) ? value : read(type, value, key);
  });
  make(problem, values);
}
