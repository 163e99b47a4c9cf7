/**
 * A `Solver` behind a handle.
 * @module
 */
import { InputError } from "../../src/problem/errors.ts";
import { StepwiseSolver } from "../../src/api/solver/stepwise.ts";
import { type Context, LOG, type Method, method, PROGRESS, watching } from "../method.ts";
import {
  BASIS,
  CONFLICT,
  OPTIONS,
  PROBLEM,
  REPAIR,
  REPAIR_OPTIONS,
  SEARCH_OPTIONS,
  SENSITIVITY,
  SENSITIVITY_OPTIONS,
} from "../records.ts";
import { INTEGER, NOTHING, optional, shape } from "../types.ts";
import { EDIT_LIST, EDITS, makeEdit } from "./edits.ts";
import { closeResults, FIELDS, HANDLES, PARTIAL_RESULT, resultRecord, withhold } from "./results.ts";

class ServedSolver extends StepwiseSolver {
  /** How many items of lists of edits have been made, which tells a client where a call that failed has left off. */
  editsMade = 0;

  edit(edits: readonly unknown[]): void {
    const before = this.editsMade;
    try {
      for (const item of edits) {
        makeEdit(this.problem, item);
        this.editsMade++;
      }
    } catch (error) {
      if (!(error instanceof InputError) || edits.length === 1) throw error;
      throw new InputError(
        `${error.message} (at edits[${this.editsMade - before}]; those before it have been made)`,
        error,
      );
    }
  }
}

function solverOf(handle: number, { handles }: Context): ServedSolver {
  return handles.get(handle, ServedSolver);
}

const EDIT_METHODS = Object.entries(EDITS).map(([name, { summary, params, result, make }]): [string, Method] => [
  `solver.${name}`,
  method(
    { summary, params: { handle: INTEGER, ...params }, result },
    ({ handle, ...values }, context) => make(solverOf(handle, context).problem, values),
  ),
]);

export const SOLVER_METHODS: Record<string, Method> = {
  "solver.create": method({
    summary: "Keeps a problem in the server, for changes and warm solves.",
    params: { problem: PROBLEM, options: optional(OPTIONS) },
    result: shape({ handle: INTEGER }),
  }, ({ problem, options }, { handles }) => ({ handle: handles.open(() => new ServedSolver(problem, options)) })),

  "solver.solve": method({
    summary: "Makes any edits, and solves the problem as it then stands, from the last basis.",
    isStoppable: true,
    params: {
      handle: INTEGER,
      options: optional(OPTIONS),
      progress: PROGRESS,
      log: LOG,
      edits: optional(EDIT_LIST),
      fields: optional(FIELDS),
      close: optional(HANDLES),
    },
    result: PARTIAL_RESULT,
  }, async ({ handle, options, progress, log, edits, fields, close }, context) => {
    const solver = solverOf(handle, context);
    if (close) closeResults(close, context.handles);
    if (edits) solver.edit(edits);
    const result = await context.run(
      solver.solve({ ...options, ...watching(progress, context, log) }),
    );
    return fields ? withhold(result, fields, context.handles) : resultRecord(result);
  }),

  ...Object.fromEntries(EDIT_METHODS),

  "solver.edit": method({
    summary: "Makes a list of edits in order, and returns how many items of such lists have been made in all.",
    params: { handle: INTEGER, edits: EDIT_LIST },
    result: shape({ made: INTEGER }),
  }, ({ handle, edits }, context) => {
    const solver = solverOf(handle, context);
    solver.edit(edits);
    return { made: solver.editsMade };
  }),

  "solver.sensitivity": method({
    summary: "Solves, and finds the ranges of costs and row limits over which the optimal basis stays optimal.",
    isStoppable: true,
    params: { handle: INTEGER, options: optional(SENSITIVITY_OPTIONS) },
    result: SENSITIVITY,
  }, ({ handle, options }, context) => {
    return context.run(solverOf(handle, context).sensitivity({ ...options, signal: context.signal }));
  }),

  "solver.find_conflict": method({
    summary: "Finds an irreducible infeasible set of bounds, or null if the problem is feasible.",
    isStoppable: true,
    params: { handle: INTEGER, options: optional(SEARCH_OPTIONS) },
    result: CONFLICT,
  }, ({ handle, options }, context) => {
    return context.run(solverOf(handle, context).findConflict({ ...options, signal: context.signal }));
  }),

  "solver.find_repair": method({
    summary: "Finds the least weighted loosening that makes the problem feasible, or null if it is so already.",
    isStoppable: true,
    params: { handle: INTEGER, options: optional(REPAIR_OPTIONS) },
    result: REPAIR,
  }, ({ handle, options }, context) => {
    return context.run(solverOf(handle, context).findRepair({ ...options, signal: context.signal }));
  }),

  "solver.get_problem": method({
    summary: "Returns the problem as it now stands.",
    params: { handle: INTEGER },
    result: PROBLEM,
  }, ({ handle }, context) => solverOf(handle, context).problem.copy()),

  "solver.get_basis": method({
    summary: "Returns the basis that the next solve starts from.",
    params: { handle: INTEGER },
    result: shape({ basis: BASIS }),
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
  }, ({ handle }, { handles }) => void handles.close(handle, ServedSolver)),
};
