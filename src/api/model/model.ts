/**
 * A problem made of named variables and constraints, on a solver that remembers its last basis.
 * @module
 */
import { type Conflict, type ConflictOptions, findConflict } from "../../analysis/conflict.ts";
import { findRepair, type Repair, type RepairOptions } from "../../analysis/repair.ts";
import { defaultName } from "../../formats/output/names.ts";
import { type ReadOptions, readProblem } from "../../formats/read.ts";
import { asBytes } from "../../formats/text.ts";
import type { Axis } from "../../problem/editable/axis.ts";
import {
  finite,
  flag,
  LIMIT_FIELDS,
  readSense,
  refusal,
  requireDefinedLimits,
  requireFields,
} from "../../problem/editable/edit_input.ts";
import type { Line } from "../../problem/editable/editable_matrix.ts";
import { withToJson } from "../../problem/json.ts";
import { describe } from "../../problem/names.ts";
import { copyProblem, normalize } from "../../problem/normalize.ts";
import type { NormalProblem, Problem, Sense } from "../../problem/problem.ts";
import { runAsync } from "../../runtime/scheduler.ts";
import { runToEnd, type Steps } from "../../runtime/steps.ts";
import { type Abortable, ASYNC_OPTIONS, OPTIONS, type Options, resolveOptions } from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import { requireSuitedOptions } from "../../solve/suited.ts";
import type { StepwiseSolver } from "../solver/stepwise.ts";
import { ModelContent } from "./content.ts";
import {
  type Constraint,
  type Interval,
  type ModelOptions,
  notNegative,
  type Objective,
  readObjective,
  readTerms,
  requireChange,
  requireFreeName,
  type Terms,
  type Variable,
  withLimits,
  withStartListed,
} from "./parts.ts";
import { printModel } from "./print.ts";
import { RankedSolve } from "./ranked_solve.ts";
import type { Rank } from "./ranks.ts";
import { loadModel, type SavedModel, savedModelIn, saveModel } from "./saving.ts";
import { type Answer, type Solution, solutionOf } from "./solution.ts";

const VARIABLE_FIELDS = ["cost", "integer", "terms", ...LIMIT_FIELDS], CONSTRAINT_FIELDS = [...LIMIT_FIELDS, "price"];
const NOT_NEGATIVE = { lower: 0, upper: Infinity }, FREE = { lower: -Infinity, upper: Infinity };
const NO_ENTRIES: Line = { index: [], value: [] };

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
  #content: ModelContent;
  /** A solve of the ranks that was stopped, for the next call to go on with. */
  #stopped: RankedSolve | undefined;

  /** Starts an empty model. `offset` is a constant added to the objective. */
  constructor(sense: Sense = "minimize", offset: number = 0) {
    const action = "make a model";
    const empty = { sense: readSense(action, sense), cost: [], offset: finite(action, "offset", offset) };
    this.#content = new ModelContent(normalize(empty), [], []);
  }

  /**
   * A model from a saved model, from a problem, or from the text or bytes of a file that holds either. Lines that have
   * no names are called `C1`, `C2`, … and `R1`, `R2`, ….
   */
  static from(source: SavedModel | Problem | string | Uint8Array | ArrayBuffer, options?: ReadOptions): Model {
    const file = typeof source === "string" ? source : asBytes(source), saved = savedModelIn(source, file);
    if ((file === undefined || saved) && options !== undefined) {
      throw refusal("make a model", "options are for a file that holds a problem");
    }
    const model = new Model();
    model.#content = saved
      ? loadModel(saved)
      : contentOf(file === undefined ? source as Problem : readProblem(file, options));
    return model;
  }

  /** What the reader had to say about the model's file. */
  get warnings(): readonly string[] {
    return this.#content.warnings;
  }

  /** Whether a variable has this name. */
  hasVariable(name: string): boolean {
    return this.#content.variables.has(name);
  }

  /** Whether a constraint has this name. */
  hasConstraint(name: string): boolean {
    return this.#content.constraints.has(name);
  }

  /** Adds a variable. It cannot be negative unless `lower` says so; `lower: null` makes it free. */
  addVariable(name: string, variable: Variable = {}): this {
    const action = `add variable ${describe(name)}`, { problem } = this.#content;
    const { cost = 0, integer = false, lower, upper, terms } = this.#readVariable(NOT_NEGATIVE, variable, action);
    requireFreeName(problem.cols.index, name, action);
    problem.append(action, problem.cols, { entries: terms, cost, lower, upper, name, integer });
    return this;
  }

  /** Adds the constraint that the sum of `terms`, over variables already added, keeps within `limits`. */
  addConstraint(name: string, terms: Terms, limits: Constraint): this;
  /** Adds a constraint with no name. It cannot be changed or read afterwards. */
  addConstraint(terms: Terms, limits: Constraint): this;
  addConstraint(...given: [string, Terms, Constraint] | [Terms, Constraint]): this {
    const isNamed = typeof given[0] !== "object" || given.length > 2, content = this.#content, { problem } = content;
    const [name, terms, limits] = (isNamed ? given : ["", ...given]) as [string, Terms, Constraint];
    const action = isNamed ? `add constraint ${describe(name)}` : "add a constraint";
    requireFields(action, limits, CONSTRAINT_FIELDS);
    requireDefinedLimits(action, limits);
    const { lower, upper } = withLimits(FREE, limits, action), price = readPrice(limits, action);
    const entries = readTerms(terms, content.variables, action);
    if (isNamed) requireFreeName(content.constraints, name, action);
    if (limits.lower === undefined && limits.upper === undefined && limits.equal === undefined) {
      throw refusal(action, "it has no limit: give lower, upper or equal; write { upper: null } if none is meant");
    }
    const key = isNamed ? name : { label: `unnamed_${++content.unnamed}` };
    const i = problem.append(action, problem.rows, { entries, cost: 0, lower, upper, name: key, integer: false });
    if (price !== undefined) this.#content.setPrice(i, price);
    return this;
  }

  /**
   * Adds an objective that ranks after the variables' costs and after those added before. It is pursued only among the
   * points that are best for all of those.
   */
  addObjective(name: string, terms: Terms, objective: Objective = {}): this {
    const action = `add objective ${describe(name)}`;
    requireFields(action, objective, ["sense", "slack"]);
    const how = readObjective(objective, action);
    this.#content.addObjective(name, readTerms(terms, this.#content.variables, action), how, action);
    return this;
  }

  /** Changes a variable's cost, bounds, integer mark or coefficients. What `changes` leaves out stays as it is. */
  changeVariable(name: string, changes: Variable): this {
    const { problem, variables } = this.#content, j = variables.find(name, "change a variable");
    const old = intervalAt(problem.cols, j);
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
    const { problem, variables, constraints } = this.#content, i = constraints.find(name, "change a constraint");
    const action = `change constraint ${describe(name)}`;
    requireFields(action, changes, [...CONSTRAINT_FIELDS, "terms"]);
    requireChange(changes, action);
    const { lower, upper } = withLimits(intervalAt(problem.rows, i), changes, action);
    const price = readPrice(changes, action);
    const terms = changes.terms === undefined ? NO_ENTRIES : readTerms(changes.terms, variables, action);
    problem.setRowBounds(i, lower, upper);
    if (terms.index.length > 0) problem.setEntry(i, terms.index, terms.value);
    if (price !== undefined) this.#content.setPrice(i, price);
    return this;
  }

  /** Sets a variable's coefficient in a constraint. 0 takes it away. */
  setCoefficient(constraint: string, variable: string, coefficient: number): this {
    const action = "set a coefficient", { problem, constraints, variables } = this.#content;
    const i = constraints.find(constraint, action), j = variables.find(variable, action);
    problem.setEntry(i, j, finite(action, "it", coefficient));
    return this;
  }

  /** Sets whether the costs, and the ranked objectives that state no sense, are minimized or maximized. */
  setSense(sense: Sense): this {
    this.#content.setSense(readSense("set the sense", sense));
    return this;
  }

  /** Removes a variable, and its terms wherever they are. */
  removeVariable(name: string): this {
    const { problem, variables, objectives } = this.#content;
    problem.removeLater(problem.cols, variables.find(name, "remove a variable"));
    for (const { terms } of objectives.values()) terms.delete(name);
    return this;
  }

  /** Removes a constraint. */
  removeConstraint(name: string): this {
    const { problem, constraints } = this.#content, i = constraints.find(name, "remove a constraint");
    this.#content.setPrice(i, null);
    problem.removeLater(problem.rows, i);
    return this;
  }

  /** Removes a ranked objective. */
  removeObjective(name: string): this {
    this.#content.removeObjective(name);
    return this;
  }

  /** Solves the model as it now stands, or goes on with a solve that was stopped. Later changes do not touch the solution. */
  solve(options?: ModelOptions): Solution {
    return runToEnd(this.#solve(options, OPTIONS));
  }

  /** Solves the model as it now stands, without blocking the event loop. The model may be changed meanwhile. */
  async solveAsync(options?: ModelOptions & Abortable): Promise<Solution> {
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

  /** The whole model as plain data, which `Model.from` reads back. `JSON.stringify` calls this. */
  toJSON(): SavedModel {
    return saveModel(this.#content);
  }

  /** A copy as a problem. It has two more columns for each soft constraint, and no ranked objective. */
  toProblem(): NormalProblem {
    return withToJson(this.#content.toProblem());
  }

  /** The model as people read it. */
  toString(): string {
    const problem = this.#content.toProblem();
    return printModel(problem, this.#content.outline(problem));
  }

  /** What `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** Takes the model as it is now, whenever the steps are run. */
  #solve(given: ModelOptions | undefined, known: readonly string[]): Steps<Solution> {
    const content = this.#content, own = content.solver, problem = own.problem.current();
    const options = withStartListed(given, content.variables), { snapshot, ranks } = content.freeze(problem);
    const steps = ranks.length > 0
      ? this.#solveRanks(own, ranks, validated(options, known, problem))
      : answerOf(own, own.solve(options, known));
    return (function* () {
      return solutionOf(snapshot, yield* steps);
    })();
  }

  #solveRanks(own: StepwiseSolver, ranks: readonly Rank[], options: Options): Steps<Answer> {
    const ranked = this.#stopped?.canGoOn(own, ranks, options) ? this.#stopped : new RankedSolve(own, ranks);
    if (ranked !== this.#stopped) this.#stopped?.close();
    this.#stopped = undefined;
    return this.#keepIfStopped(ranked, ranked.solve(options));
  }

  *#keepIfStopped(ranked: RankedSolve, steps: Steps<Answer>): Steps<Answer> {
    const answer = yield* steps;
    if (answer.stoppedIn) {
      // Another call may have been stopped meanwhile.
      this.#stopped?.close();
      this.#stopped = ranked;
    }
    return answer;
  }

  #readVariable(old: Interval, given: Variable, action: string) {
    requireFields(action, given, VARIABLE_FIELDS);
    const { lower, upper } = withLimits(old, given, action);
    return {
      lower,
      upper,
      cost: given.cost === undefined ? undefined : finite(action, "cost", given.cost),
      integer: given.integer === undefined ? undefined : flag(action, "integer", given.integer),
      terms: given.terms === undefined ? NO_ENTRIES : readTerms(given.terms, this.#content.constraints, action),
    };
  }
}

function* answerOf(solver: StepwiseSolver, steps: Steps<Result>): Steps<Answer> {
  const result = yield* steps;
  return { problem: solver.problem.copy(), result, stoppedIn: null };
}

function contentOf(given: Problem): ModelContent {
  const problem = copyProblem(normalize(given)), { rowNames, colNames, rowLower, cost } = problem;
  const rowKeys = rowNames?.slice() ?? Array.from(rowLower, (_, i) => defaultName("row", i));
  const colKeys = colNames?.slice() ?? Array.from(cost, (_, j) => defaultName("column", j));
  return Object.assign(new ModelContent(problem, rowKeys, colKeys), { warnings: [...given.warnings ?? []] });
}

/** A copy of the options for steps that will read them later. It throws now if they are not valid. */
function validated(options: Options | undefined, known: readonly string[], problem: NormalProblem): Options {
  const settings = resolveOptions(options, known);
  requireSuitedOptions(problem, settings);
  return { ...options, start: settings.start, basis: settings.basis ?? options?.basis };
}

function intervalAt({ lower, upper }: Axis, position: number): Interval {
  return { lower: lower.items[position], upper: upper.items[position] };
}

function readPrice({ price }: Constraint, action: string): number | null | undefined {
  return price === undefined || price === null ? price : notNegative(price, "price", action);
}
