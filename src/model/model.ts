/**
 * Builds a problem from named variables and constraints.
 * @module
 */
import { flag } from "../editing/edit_input.ts";
import { InputError } from "../problem/errors.ts";
import { describe } from "../problem/names.ts";
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem, Sense } from "../problem/problem.ts";
import type { AsyncOptions, Options } from "../solve/options.ts";
import { solve, solveAsync } from "../solve/solve.ts";
import { checkFields, finite, type Interval, type Limits, withLimits } from "./limits.ts";
import { NameIndex } from "./name_index.ts";
import { type Solution, solutionOf } from "./solution.ts";

/** A variable's bounds, which are 0 and none unless given, and its cost. */
export interface Variable extends Limits {
  /** What each unit adds to the objective: a profit, when maximizing. The default is 0. */
  cost?: number;
  /** Whether it must be a whole number. The default is false. With `upper: 1` it is a yes or no. */
  integer?: boolean;
}

/** Coefficients by variable name: an object, a `Map` or a list of pairs. Repeated names add up. */
export type Terms = Readonly<Record<string, number>> | Iterable<readonly [string, number]>;

interface Column extends Interval {
  cost: number;
  integer: boolean;
}

interface Row extends Interval {
  index: number[];
  value: number[];
}

const LIMIT_FIELDS = ["lower", "upper", "equal"];
const VARIABLE_FIELDS = ["cost", "integer", ...LIMIT_FIELDS];

/**
 * A linear program whose parts have names. A call that throws leaves the model as it was.
 *
 * @example
 * ```ts
 * import { Model } from "@lpa/lpa";
 *
 * const model = new Model("maximize");
 * model.addVariable("chairs", { cost: 30 });
 * model.addVariable("tables", { cost: 50 });
 * model.addConstraint("wood", { chairs: 1, tables: 2 }, { upper: 40 });
 * model.addConstraint("time", { chairs: 2, tables: 1 }, { upper: 50 });
 *
 * const solution = model.solve();
 * console.log(solution.objective, solution.value("chairs"), solution.dual("wood"));
 * ```
 */
export class Model {
  readonly #sense: Sense;
  readonly #offset: number;
  readonly #variables = new NameIndex("variable");
  readonly #constraints = new NameIndex("constraint");
  readonly #columns: Column[] = [];
  readonly #rows: Row[] = [];

  /** Starts an empty model. `offset` is a constant added to the objective. */
  constructor(sense: Sense = "minimize", offset: number = 0) {
    if (sense !== "minimize" && sense !== "maximize") {
      throw new InputError(`Cannot make a model: sense must be "minimize" or "maximize", received ${describe(sense)}`);
    }
    this.#sense = sense;
    this.#offset = finite(offset, "offset", "make a model");
  }

  /** Adds a variable. It cannot be negative unless `lower` says so; `lower: null` makes it free. */
  addVariable(name: string, variable: Variable = {}): this {
    const action = `add variable ${describe(name)}`;
    const column = withVariable({ cost: 0, integer: false, lower: 0, upper: Infinity }, variable, action);
    this.#variables.add(name, action);
    this.#columns.push(column);
    return this;
  }

  /** Adds the constraint that the sum of `terms`, over variables already added, keeps within `limits`. */
  addConstraint(name: string, terms: Terms, limits: Limits): this {
    const action = `add constraint ${describe(name)}`;
    checkFields(limits, LIMIT_FIELDS, action);
    const row: Row = { ...withLimits({ lower: -Infinity, upper: Infinity }, limits, action), index: [], value: [] };
    for (const [variable, coefficient] of pairsOf(terms, action)) {
      row.index.push(this.#variables.find(variable, action));
      row.value.push(finite(coefficient, `the coefficient of ${describe(variable)}`, action));
    }
    this.#constraints.add(name, action);
    this.#rows.push(row);
    return this;
  }

  /** Changes a variable's cost, bounds or integer mark. What `changes` leaves out stays as it is. */
  changeVariable(name: string, changes: Variable): this {
    const j = this.#variables.find(name, "change a variable");
    this.#columns[j] = withVariable(this.#columns[j], changes, `change variable ${describe(name)}`);
    return this;
  }

  /** Changes a constraint's limits. What `changes` leaves out stays as it is. */
  changeConstraint(name: string, changes: Limits): this {
    const row = this.#rows[this.#constraints.find(name, "change a constraint")];
    const action = `change constraint ${describe(name)}`;
    checkFields(changes, LIMIT_FIELDS, action);
    Object.assign(row, withLimits(row, changes, action));
    return this;
  }

  /** Solves the model as it now stands. Later changes do not touch the solution. */
  solve(options?: Options): Solution {
    const problem = this.toProblem();
    return solutionOf(problem, solve(problem, options));
  }

  /** Solves the model as it now stands, without blocking the event loop. */
  async solveAsync(options?: AsyncOptions): Promise<Solution> {
    const problem = this.toProblem();
    return solutionOf(problem, await solveAsync(problem, options));
  }

  /** A copy of the model as plain data, for `Solver`, `findConflict` or `writeProblem`. */
  toProblem(): NormalProblem {
    const start = [0];
    for (const row of this.#rows) start.push(start[start.length - 1] + row.index.length);
    return normalize({
      sense: this.#sense,
      offset: this.#offset,
      cost: this.#columns.map((column) => column.cost),
      matrix: {
        format: "sparse_by_rows",
        start,
        index: this.#rows.flatMap((row) => row.index),
        value: this.#rows.flatMap((row) => row.value),
      },
      rowLower: this.#rows.map((row) => row.lower),
      rowUpper: this.#rows.map((row) => row.upper),
      colLower: this.#columns.map((column) => column.lower),
      colUpper: this.#columns.map((column) => column.upper),
      integer: this.#columns.map((column) => column.integer),
      rowNames: this.#constraints.names(),
      colNames: this.#variables.names(),
    });
  }
}

function withVariable(column: Column, changes: Variable, action: string): Column {
  checkFields(changes, VARIABLE_FIELDS, action);
  const cost = changes.cost === undefined ? column.cost : finite(changes.cost, "cost", action);
  const integer = changes.integer === undefined ? column.integer : flag(action, "integer", changes.integer);
  return { cost, integer, ...withLimits(column, changes, action) };
}

function pairsOf(terms: Terms, action: string): (readonly [string, number])[] {
  if (typeof terms === "object" && terms !== null) {
    const pairs = Symbol.iterator in terms ? [...terms] : Object.entries(terms);
    if (pairs.every((pair) => Array.isArray(pair) && pair.length === 2)) return pairs;
  }
  throw new InputError(`Cannot ${action}: terms must be an object, a Map or a list of [name, coefficient] pairs`);
}
