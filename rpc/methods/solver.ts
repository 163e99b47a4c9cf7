/**
 * A `Solver` behind a handle.
 * @module
 */
import { Solver } from "../../src/solver/solver.ts";
import { type Context, type Method, method, PROGRESS, watching } from "../method.ts";
import { BASIS, CALL_OPTIONS, OPTIONS, PROBLEM, RESULT } from "../records.ts";
import {
  BOUND,
  INTEGER,
  KEY,
  KEYS,
  NUMBER,
  NUMBERS,
  optional,
  OPTIONAL_BOUND,
  recordSchema,
  STRING,
} from "../types.ts";

const NOTHING = { type: "null" };
const NEW_INDEX = recordSchema({ index: INTEGER.schema });
const NEW_LINE = { index: KEYS, value: NUMBERS, lower: OPTIONAL_BOUND, upper: OPTIONAL_BOUND, name: optional(STRING) };

function solverOf(handle: number, { handles }: Context): Solver {
  return handles.get(handle, Solver);
}

export const SOLVER_METHODS: Record<string, Method> = {
  "solver.create": method({
    summary: "Keeps a problem in the server, for changes and warm solves.",
    params: { problem: PROBLEM, options: optional(OPTIONS) },
    result: recordSchema({ handle: INTEGER.schema }),
  }, ({ problem, options }, { handles }) => ({ handle: handles.open(() => new Solver(problem, options)) })),

  "solver.solve": method({
    summary: "Solves the problem as it now stands, from the last basis.",
    isStoppable: true,
    params: { handle: INTEGER, options: optional(CALL_OPTIONS), progress: PROGRESS },
    result: RESULT.schema,
  }, ({ handle, options, progress }, context) => {
    return solverOf(handle, context).solveAsync({ ...options, ...watching(progress, context) });
  }),

  "solver.set_col_bounds": method({
    summary: "Sets both bounds of a variable.",
    params: { handle: INTEGER, col: KEY, lower: BOUND, upper: BOUND },
    result: NOTHING,
  }, ({ handle, col, lower, upper }, context) => solverOf(handle, context).setColBounds(col, lower, upper)),

  "solver.set_row_bounds": method({
    summary: "Sets both limits of a row.",
    params: { handle: INTEGER, row: KEY, lower: BOUND, upper: BOUND },
    result: NOTHING,
  }, ({ handle, row, lower, upper }, context) => solverOf(handle, context).setRowBounds(row, lower, upper)),

  "solver.set_cost": method({
    summary: "Sets the cost of a variable.",
    params: { handle: INTEGER, col: KEY, value: NUMBER },
    result: NOTHING,
  }, ({ handle, col, value }, context) => solverOf(handle, context).setCost(col, value)),

  "solver.set_entry": method({
    summary: "Sets one entry of the matrix; 0 takes it away.",
    params: { handle: INTEGER, row: KEY, col: KEY, value: NUMBER },
    result: NOTHING,
  }, ({ handle, row, col, value }, context) => solverOf(handle, context).setEntry(row, col, value)),

  "solver.add_row": method({
    summary: "Adds a row at the end.",
    params: { handle: INTEGER, ...NEW_LINE },
    result: NEW_INDEX,
  }, ({ handle, ...row }, context) => ({ index: solverOf(handle, context).addRow(row) })),

  "solver.add_col": method({
    summary: "Adds a variable at the end.",
    params: { handle: INTEGER, cost: NUMBER, ...NEW_LINE },
    result: NEW_INDEX,
  }, ({ handle, ...col }, context) => ({ index: solverOf(handle, context).addCol(col) })),

  "solver.remove_rows": method({
    summary: "Removes rows; the others are numbered afresh.",
    params: { handle: INTEGER, rows: KEYS },
    result: NOTHING,
  }, ({ handle, rows }, context) => solverOf(handle, context).removeRows(rows)),

  "solver.remove_cols": method({
    summary: "Removes variables; the others are numbered afresh.",
    params: { handle: INTEGER, cols: KEYS },
    result: NOTHING,
  }, ({ handle, cols }, context) => solverOf(handle, context).removeCols(cols)),

  "solver.get_problem": method({
    summary: "Returns the problem as it now stands.",
    params: { handle: INTEGER },
    result: PROBLEM.schema,
  }, ({ handle }, context) => solverOf(handle, context).getProblem()),

  "solver.get_basis": method({
    summary: "Returns the basis that the next solve starts from.",
    params: { handle: INTEGER },
    result: recordSchema({ basis: BASIS.schema }),
  }, ({ handle }, context) => ({ basis: solverOf(handle, context).getBasis() })),

  "solver.set_basis": method({
    summary: "Makes the next solve start from this basis.",
    params: { handle: INTEGER, basis: BASIS },
    result: NOTHING,
  }, ({ handle, basis }, context) => solverOf(handle, context).setBasis(basis)),

  "solver.close": method({
    summary: "Closes the handle.",
    params: { handle: INTEGER },
    result: NOTHING,
  }, ({ handle }, { handles }) => void handles.close(handle, Solver)),
};
