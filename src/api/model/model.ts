/**
 * A problem made of named variables and constraints, on a solver that remembers its last basis.
 * @module
 */
import { type Conflict, type ConflictOptions, findConflict } from "../../analysis/conflict.ts";
import { findRepair, type Repair, type RepairOptions } from "../../analysis/repair.ts";
import { finite, flag, noLimit, requireFields } from "../../solve/editable/edit_input.ts";
import { type ReadOptions, readProblem } from "../../formats/read.ts";
import { asBytes } from "../../formats/text.ts";
import { InputError } from "../../problem/errors.ts";
import { withToJson } from "../../problem/json.ts";
import { describe } from "../../problem/names.ts";
import { normalize } from "../../problem/normalize.ts";
import type { NormalProblem, Problem, Sense } from "../../problem/problem.ts";
import { ASYNC_OPTIONS, type AsyncOptions, OPTIONS, type Options } from "../../solve/options.ts";
import { runAsync } from "../../runtime/scheduler.ts";
import { runToEnd, type Steps } from "../../runtime/steps.ts";
import { Goals } from "./goals.ts";
import {
  type Constraint,
  notNegative,
  type Objective,
  readSense,
  readTerms,
  requireChange,
  type Terms,
  type Variable,
  withLimits,
} from "./parts.ts";
import { printModel } from "./print.ts";
import { Runner } from "./runner.ts";
import { type Solution, solutionOf } from "./solution.ts";
import { NO_ENTRIES, Store } from "./store.ts";

const LIMIT_FIELDS = ["lower", "upper", "equal"];
const VARIABLE_FIELDS = ["cost", "integer", "terms", ...LIMIT_FIELDS], CONSTRAINT_FIELDS = [...LIMIT_FIELDS, "price"];
const NOT_NEGATIVE = { lower: 0, upper: Infinity }, FREE = { lower: -Infinity, upper: Infinity };

/**
 * A linear program whose parts have names. Each solve goes on from the last, whatever has changed since. A call that
 * throws leaves the model as it was.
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
  #store: Store;
  #goals: Goals;
  readonly #runner = new Runner();
  #unnamed = 0;
  #isRelaxed = false;
  #warnings: readonly string[] = [];

  /** Starts an empty model. `offset` is a constant added to the objective. */
  constructor(sense: Sense = "minimize", offset: number = 0) {
    this.#store = new Store({
      sense: readSense(sense, "make a model"),
      offset: finite("make a model", "offset", offset),
    });
    this.#goals = new Goals(this.#store, sense);
  }

  /**
   * A model from a problem, or from the text or bytes of a file. Lines that have no names are called `C1`, `C2`, … and
   * `R1`, `R2`, ….
   */
  static from(source: Problem | string | Uint8Array | ArrayBuffer, options?: ReadOptions): Model {
    const content = typeof source === "string" ? source : asBytes(source), model = new Model();
    if (content === undefined && options !== undefined) {
      throw new InputError("Cannot make a model: options are for a file");
    }
    const given = content === undefined ? source as Problem : readProblem(content, options);
    const problem = normalize(given);
    model.#store = Store.of(problem);
    model.#goals = new Goals(model.#store, problem.sense);
    model.#isRelaxed = problem.relax === true;
    model.#warnings = [...given.warnings ?? []];
    return model;
  }

  /** What the reader had to say about the model's file. */
  get warnings(): readonly string[] {
    return this.#warnings;
  }

  /** Whether a variable has this name. */
  hasVariable(name: string): boolean {
    return this.#store.variables.has(name);
  }

  /** Whether a constraint has this name. */
  hasConstraint(name: string): boolean {
    return this.#store.constraints.has(name);
  }

  /** Adds a variable. It cannot be negative unless `lower` says so; `lower: null` makes it free. */
  addVariable(name: string, variable: Variable = {}): this {
    const action = `add variable ${describe(name)}`, store = this.#store;
    const { cost = 0, integer = false, lower, upper, terms } = this.#readVariable(NOT_NEGATIVE, variable, action);
    store.variables.requireFree(name, action);
    store.addColumn(name, { cost, integer, lower, upper }, terms);
    return this;
  }

  /** Adds the constraint that the sum of `terms`, over variables already added, keeps within `limits`. */
  addConstraint(name: string, terms: Terms, limits: Constraint): this;
  /** Adds a constraint with no name. It cannot be changed or read afterwards. */
  addConstraint(terms: Terms, limits: Constraint): this;
  addConstraint(...given: [string, Terms, Constraint] | [Terms, Constraint]): this {
    const isNamed = typeof given[0] !== "object" || given.length > 2, store = this.#store;
    const [name, terms, limits] = (isNamed ? given : ["", ...given]) as [string, Terms, Constraint];
    const action = isNamed ? `add constraint ${describe(name)}` : "add a constraint";
    requireFields(action, limits, CONSTRAINT_FIELDS);
    const interval = withLimits(FREE, limits, action), price = readPrice(limits, action);
    const line = readTerms(terms, store.variables, action);
    if (isNamed) store.constraints.requireFree(name, action);
    if (limits.lower === undefined && limits.upper === undefined && limits.equal === undefined) {
      throw noLimit(action, limits);
    }
    const i = store.addRow(isNamed ? name : { label: `unnamed_${++this.#unnamed}` }, interval, line);
    if (price !== undefined) this.#goals.setPrice(i, price);
    return this;
  }

  /**
   * Adds an objective that ranks after the variables' costs and after those added before. It is pursued only among the
   * points that are best for all of those.
   */
  addObjective(name: string, terms: Terms, objective: Objective = {}): this {
    const action = `add objective ${describe(name)}`;
    requireFields(action, objective, ["sense", "slack"]);
    const sense = objective.sense === undefined ? undefined : readSense(objective.sense, action);
    const slack = notNegative(objective.slack ?? 0, "slack", action);
    this.#goals.addObjective(name, readTerms(terms, this.#store.variables, action), { sense, slack }, action);
    return this;
  }

  /** Changes a variable's cost, bounds, integer mark or coefficients. What `changes` leaves out stays as it is. */
  changeVariable(name: string, changes: Variable): this {
    const j = this.#store.variables.find(name, "change a variable"), problem = this.#store.editable;
    const old = { lower: problem.cols.lower[j], upper: problem.cols.upper[j] };
    const action = `change variable ${describe(name)}`;
    const { cost, integer, lower, upper, terms } = this.#readVariable(old, changes, action);
    requireChange(changes, action);
    if (lower !== old.lower || upper !== old.upper) problem.setColBounds(j, lower, upper);
    if (cost !== undefined) problem.setCost(j, cost);
    if (integer !== undefined) problem.setInteger(j, integer);
    if (terms.index.length > 0) problem.setEntry(terms.index, j, terms.value);
    return this;
  }

  /** Changes a constraint's limits, price or coefficients. What `changes` leaves out stays as it is. */
  changeConstraint(name: string, changes: Constraint & { terms?: Terms }): this {
    const store = this.#store, i = store.constraints.find(name, "change a constraint"), problem = store.editable;
    const action = `change constraint ${describe(name)}`;
    requireFields(action, changes, [...CONSTRAINT_FIELDS, "terms"]);
    requireChange(changes, action);
    const { lower, upper } = withLimits(
      { lower: problem.rows.lower[i], upper: problem.rows.upper[i] },
      changes,
      action,
    );
    const price = readPrice(changes, action);
    const terms = changes.terms === undefined ? NO_ENTRIES : readTerms(changes.terms, store.variables, action);
    problem.setRowBounds(i, lower, upper);
    if (terms.index.length > 0) problem.setEntry(i, terms.index, terms.value);
    if (price !== undefined) this.#goals.setPrice(i, price);
    return this;
  }

  /** Sets a variable's coefficient in a constraint. 0 takes it away. */
  setCoefficient(constraint: string, variable: string, coefficient: number): this {
    const action = "set a coefficient", { constraints, variables } = this.#store;
    const i = constraints.find(constraint, action), j = variables.find(variable, action);
    this.#store.editable.setEntry(i, j, finite(action, "it", coefficient));
    return this;
  }

  /** Sets whether the costs, and the ranked objectives that state no sense, are minimized or maximized. */
  setSense(sense: Sense): this {
    this.#goals.setSense(readSense(sense, "set the sense"));
    return this;
  }

  /** Removes a variable, and its terms wherever they are. */
  removeVariable(name: string): this {
    this.#store.variables.remove(this.#store.variables.find(name, "remove a variable"));
    this.#goals.forget(name);
    return this;
  }

  /** Removes a constraint. */
  removeConstraint(name: string): this {
    const i = this.#store.constraints.find(name, "remove a constraint");
    this.#goals.setPrice(i, null);
    this.#store.constraints.remove(i);
    return this;
  }

  /** Removes a ranked objective. */
  removeObjective(name: string): this {
    this.#goals.removeObjective(name);
    return this;
  }

  /** Solves the model as it now stands. Later changes do not touch the solution. */
  solve(options?: Options): Solution {
    return runToEnd(this.#solve(options, OPTIONS));
  }

  /** Solves the model as it now stands, without blocking the event loop. The model may be changed meanwhile. */
  async solveAsync(options?: AsyncOptions): Promise<Solution> {
    return await runAsync(this.#solve(options, ASYNC_OPTIONS), options?.signal);
  }

  /** Some limits and bounds that cannot all hold, or `null` if the model is feasible. */
  findConflict(options?: ConflictOptions): Conflict | null {
    return findConflict(this.toProblem(), options);
  }

  /** The least loosening that makes the model feasible, or `null` if it is so already. */
  findRepair(options?: RepairOptions): Repair | null {
    return findRepair(this.toProblem(), options);
  }

  /** A copy as plain data. It has two more columns for each soft constraint, and no ranked objective. */
  toProblem(): NormalProblem {
    return withToJson(this.#store.toProblem());
  }

  /** The model as people read it. */
  toString(): string {
    const problem = this.#store.toProblem();
    return printModel(problem, this.#goals.outline());
  }

  /** What `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** Takes the model as it is now, whenever the steps are run. */
  #solve(options: AsyncOptions | undefined, known: readonly string[]): Steps<Solution> {
    const solver = this.#store.settled(), { snapshot, ranks } = this.#goals.freeze(solver.problem.current());
    const { steps, last } = this.#runner.begin(solver, ranks, options, known);
    return (function* () {
      const result = yield* steps;
      return solutionOf(snapshot, last.problem.copy(), result);
    })();
  }

  #readVariable(old: typeof FREE, given: Variable, action: string) {
    requireFields(action, given, VARIABLE_FIELDS);
    if (given.integer === true && this.#isRelaxed) {
      throw new InputError(
        `Cannot ${action}: the model is a relaxation, which ignores integers`,
      );
    }
    const { lower, upper } = withLimits(old, given, action);
    return {
      lower,
      upper,
      cost: given.cost === undefined ? undefined : finite(action, "cost", given.cost),
      integer: given.integer === undefined ? undefined : flag(action, "integer", given.integer),
      terms: given.terms === undefined ? NO_ENTRIES : readTerms(given.terms, this.#store.constraints, action),
    };
  }
}

function readPrice({ price }: Constraint, action: string): number | null | undefined {
  return price === undefined || price === null ? price : notNegative(price, "price", action);
}
