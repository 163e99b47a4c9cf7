/**
 * The public face of a problem that stays in the solver between changes.
 * @module
 */
import type { Conflict } from "../../analysis/conflict.ts";
import type { Repair, RepairOptions } from "../../analysis/repair.ts";
import type { Sensitivity, SensitivityOptions } from "../../analysis/sensitivity.ts";
import type { EditableProblem } from "../../problem/editable/editable_problem.ts";
import type { NewCol, NewRow } from "../../problem/editable/new_lines.ts";
import type { Basis } from "../../problem/basis.ts";
import { withToJson } from "../../problem/json.ts";
import type { NormalProblem, Problem, Sense } from "../../problem/problem.ts";
import { type Abortable, type AsyncOptions, type CallOptions, OPTIONS, type Options } from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import { runAsync } from "../../runtime/scheduler.ts";
import { runToEnd } from "../../runtime/steps.ts";
import { StepwiseSolver } from "./stepwise.ts";

export type { NewCol, NewRow };

/** The index or the name of a row or column, or a list of them. */
export type Keys = number | string | ArrayLike<number | string>;

/**
 * Solves a problem again and again as it changes, each time from the last basis. Rows and columns are given by index
 * or by name. An edit that is refused throws an `InputError` and changes nothing. There is nothing to dispose of.
 *
 * ```ts
 * import { Solver } from "@lpa/lpa";
 *
 * const solver = new Solver({
 *   sense: "maximize",
 *   cost: [30, 50],
 *   matrix: [[1, 2], [2, 1]],
 *   rowUpper: [40, 50],
 *   rowNames: ["wood", "time"],
 * });
 * console.log(solver.solve().objective); // 1100
 * solver.setRowBounds("wood", null, 43);
 * console.log(solver.solve().objective); // 1170
 * ```
 */
export class Solver {
  readonly #stepwise: StepwiseSolver;
  readonly #problem: EditableProblem;

  /** Copies the problem. The options hold for every solve, but `basis` and `start` only for the first. */
  constructor(problem: Problem, options?: Options) {
    this.#stepwise = new StepwiseSolver(problem, options);
    this.#problem = this.#stepwise.problem;
  }

  /** The number of rows now. */
  get rowCount(): number {
    return this.#problem.rows.size;
  }

  /** The number of columns now. */
  get colCount(): number {
    return this.#problem.cols.size;
  }

  /** Solves the problem as it now stands, or goes on after a limit. The options replace the constructor's for this call. */
  solve(options?: Options): Result {
    return runToEnd(this.#stepwise.solve(options, OPTIONS));
  }

  /** Like `solve`, without blocking the event loop. Edits and other solves are refused until it has settled. */
  async solveAsync(options?: AsyncOptions): Promise<Result> {
    return await runAsync(this.#stepwise.solve(options), options?.signal);
  }

  /**
   * Solves, and returns the ranges of costs and limits over which the optimal basis stays optimal.
   *
   * @throws {InputError} Unless the outcome is `optimal`.
   */
  sensitivity(options?: SensitivityOptions): Sensitivity {
    return runToEnd(this.#stepwise.sensitivity(options));
  }

  /** Explains why the problem as it now stands is infeasible, or returns `null` if it is feasible. */
  findConflict(options?: Pick<CallOptions, "timeLimit"> & Abortable): Conflict | null {
    return runToEnd(this.#stepwise.findConflict(options));
  }

  /** The least loosening that makes the problem as it now stands feasible, or `null` if it is so already. */
  findRepair(options?: RepairOptions): Repair | null {
    return runToEnd(this.#stepwise.findRepair(options));
  }

  /** Sets both bounds of a variable, or of a list of them. Each bound is then a list or one for all. `null` is none. */
  setColBounds(
    j: Keys,
    lower: number | null | ArrayLike<number | null>,
    upper: number | null | ArrayLike<number | null>,
  ): void {
    this.#problem.setColBounds(j, lower, upper);
  }

  /** Sets both limits of a row, or of a list of them. Each limit is then a list or one for all. `null` is none. */
  setRowBounds(
    i: Keys,
    lower: number | null | ArrayLike<number | null>,
    upper: number | null | ArrayLike<number | null>,
  ): void {
    this.#problem.setRowBounds(i, lower, upper);
  }

  /** Sets the objective coefficient of a variable, or those of a list of them to a list of values or to one. */
  setCost(j: Keys, value: number | ArrayLike<number>): void {
    this.#problem.setCost(j, value);
  }

  /**
   * Sets an entry of the matrix, or one for each item of some lists of equal length. One row, column or value serves for
   * all the items. A value of 0 takes the entry away.
   */
  setEntry(i: Keys, j: Keys, value: number | ArrayLike<number>): void {
    this.#problem.setEntry(i, j, value);
  }

  /** Sets whether the objective is minimized or maximized. */
  setSense(sense: Sense): void {
    this.#problem.setSense(sense);
  }

  /** Sets whether a variable must be a whole number, or each of a list of them. `integer` is then a list or one for all. */
  setInteger(j: Keys, integer: boolean | ArrayLike<boolean>): void {
    this.#problem.setInteger(j, integer);
  }

  /** Sets whether solves ignore the integer marks, as the problem's field `relax` does. */
  setRelax(relax: boolean): void {
    this.#problem.setRelax(relax);
  }

  /** Adds a row at the end, and returns its index. */
  addRow(row: NewRow): number {
    return this.#problem.addRow(row);
  }

  /** Adds a variable at the end, and returns its index. */
  addCol(col: NewCol): number {
    return this.#problem.addCol(col);
  }

  /** Adds rows at the end, all or none, and returns their indices. */
  addRows(rows: ArrayLike<NewRow>): number[] {
    return this.#problem.addRows(rows);
  }

  /** Adds variables at the end, all or none, and returns their indices. */
  addCols(cols: ArrayLike<NewCol>): number[] {
    return this.#problem.addCols(cols);
  }

  /** Removes rows. The others keep their order and names, and are numbered afresh. */
  removeRows(list: ArrayLike<number | string>): void {
    this.#problem.removeRows(list);
  }

  /** Removes variables. The others keep their order and names, and are numbered afresh. */
  removeCols(list: ArrayLike<number | string>): void {
    this.#problem.removeCols(list);
  }

  /** A copy of the basis that the next solve starts from. Before the first solve, every row is basic. */
  getBasis(): Basis {
    return this.#stepwise.getBasis();
  }

  /** Makes the next solve start from this basis. A wrong count of basic statuses, or a singular basis, is repaired. */
  setBasis(basis: Basis): void {
    this.#stepwise.setBasis(basis);
  }

  /** A copy of the problem as it now stands, for `verify` or `writeProblem`. */
  getProblem(): NormalProblem {
    return withToJson(this.#problem.copy());
  }
}
