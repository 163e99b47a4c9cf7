/**
 * A problem that stays in the solver between changes. Each edit validates all its arguments before it changes anything.
 * @module
 */
import {
  type Basis,
  copyBasis,
  logicalBasis,
  normalizeBasis,
  requireBasisSize,
  restingStatus,
} from "../problem/basis.ts";
import { MAX_COLS, MAX_ENTRIES, MAX_ROWS } from "../problem/limits.ts";
import { copyProblem, normalize } from "../problem/normalize.ts";
import type { NormalProblem, Numbers, Problem } from "../problem/problem.ts";
import { Axis } from "../editing/axis.ts";
import { bound, finite, line, refusal, requireFields } from "../editing/edit_input.ts";
import { EditableMatrix } from "../editing/editable_matrix.ts";
import { awaitsProof, Prover } from "../solve/exact.ts";
import { appended } from "../editing/growing.ts";
import {
  type Abortable,
  CALL_OPTIONS,
  type CallOptions,
  OPTIONS,
  type Options,
  resolveOptions,
  type Settings,
} from "../solve/options.ts";
import { keptNumbers, shrinkBasis, submatrix } from "../editing/removal.ts";
import type { Result } from "../solve/result.ts";
import { runAsync } from "../solve/scheduler.ts";
import { Session } from "../editing/session.ts";
import { solveSteps } from "../solve/solve.ts";
import { runToEnd, type Steps } from "../solve/steps.ts";
import { Watch } from "../solve/watch.ts";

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
  /** A name that no other column has. */
  name?: string;
}

const ROW_FIELDS = ["index", "value", "lower", "upper", "name"], COL_FIELDS = [...ROW_FIELDS, "cost"];
const ASYNC_CALL_OPTIONS = [...CALL_OPTIONS, "signal"];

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
  readonly #settings: Settings;
  readonly #session: Session;
  readonly #heading: Pick<NormalProblem, "name" | "sense" | "offset">;
  readonly #rows: Axis;
  readonly #cols: Axis;
  #cost: Float64Array;
  #matrix: EditableMatrix;
  /** The parts above put together, until the matrix changes. It shares their arrays. */
  #assembled: NormalProblem | undefined;
  #solving = false;
  /** An exact proof that a limit cut short. It lasts until the next edit. */
  #prover: Prover | undefined;

  /** Copies the problem. The options hold for every solve, except that `basis` is only where the first one starts. */
  constructor(problem: Problem, options?: Options) {
    this.#settings = resolveOptions(options, OPTIONS);
    const own = this.#assembled = copyProblem(normalize(problem)), { name, sense, offset } = own;
    this.#heading = name === undefined ? { sense, offset } : { name, sense, offset };
    this.#rows = new Axis("row", MAX_ROWS, own.rowLower, own.rowUpper, own.rowNames as string[] | undefined);
    this.#cols = new Axis("column", MAX_COLS, own.colLower, own.colUpper, own.colNames as string[] | undefined);
    this.#cost = own.cost;
    this.#matrix = new EditableMatrix(own.matrix);
    if (this.#settings.basis) requireBasisSize(this.#settings.basis, this.rowCount, this.colCount);
    this.#session = new Session(this.#settings.basis);
  }

  /** The number of rows now. */
  get rowCount(): number {
    return this.#rows.size;
  }

  /** The number of columns now. */
  get colCount(): number {
    return this.#cols.size;
  }

  /** Solves the problem as it now stands, or goes on after a limit. The options hold for this call alone. */
  solve(options?: CallOptions): Result {
    return runToEnd(this.#steps(this.#begin(options, CALL_OPTIONS)));
  }

  /** Like `solve`, without blocking the event loop. Edits and other solves are refused until it has settled. */
  async solveAsync(options?: CallOptions & Abortable): Promise<Result> {
    return await runAsync(this.#steps(this.#begin(options, ASYNC_CALL_OPTIONS)), options?.signal);
  }

  /** Sets both bounds of a variable. `null` is no bound. */
  setColBounds(j: number | string, lower: number | null, upper: number | null): void {
    this.#session.colBoundsChanged(this.#setBounds("set the bounds of a column", this.#cols, j, lower, upper));
  }

  /** Sets both limits of a row. `null` is no limit. */
  setRowBounds(i: number | string, lower: number | null, upper: number | null): void {
    this.#session.rowBoundsChanged(this.#setBounds("set the bounds of a row", this.#rows, i, lower, upper));
  }

  /** Sets a variable's objective coefficient. */
  setCost(j: number | string, value: number): void {
    const action = this.#allow("set a cost"), col = this.#cols.find(action, j);
    this.#cost[col] = finite(action, "the value", value);
    this.#session.costChanged(col);
  }

  /** Sets one entry of the matrix. A value of 0 takes it away. */
  setEntry(i: number | string, j: number | string, value: number): void {
    const action = this.#allow("set an entry"), row = this.#rows.find(action, i), col = this.#cols.find(action, j);
    if (finite(action, "the value", value) !== 0) this.#requireEntries(action, 1);
    this.#matrix.set(row, col, value);
    this.#matrixChanged();
  }

  /** Adds a row at the end, and returns its index. */
  addRow(row: NewRow): number {
    const action = this.#allow("add the row"), i = this.rowCount;
    requireFields(action, row, ROW_FIELDS);
    const entries = line(action, row.index, row.value, this.#cols);
    this.#add(action, this.#rows, row, null, entries.size);
    for (const [j, value] of entries) this.#matrix.set(i, j, value);
    this.#session.basis?.rows.push("basic");
    return i;
  }

  /** Adds a variable at the end, and returns its index. */
  addCol(col: NewCol): number {
    const action = this.#allow("add the column"), j = this.colCount;
    requireFields(action, col, COL_FIELDS);
    const entries = line(action, col.index, col.value, this.#rows), cost = finite(action, "cost", col.cost);
    this.#add(action, this.#cols, col, 0, entries.size);
    this.#cost = appended(this.#cost, cost);
    this.#matrix.addCol(entries);
    this.#session.basis?.cols.push(restingStatus(this.#cols.lower[j], this.#cols.upper[j]));
    return j;
  }

  /** Removes rows. The others keep their order and names, and are numbered afresh. */
  removeRows(list: ArrayLike<number | string>): void {
    this.#keepOnly(this.#rows.allBut(this.#allow("remove rows"), list), new Uint8Array(this.colCount).fill(1));
  }

  /** Removes variables. The others keep their order and names, and are numbered afresh. */
  removeCols(list: ArrayLike<number | string>): void {
    this.#keepOnly(new Uint8Array(this.rowCount).fill(1), this.#cols.allBut(this.#allow("remove columns"), list));
  }

  /** A copy of the basis that the next solve starts from. Before the first solve, every row is basic. */
  getBasis(): Basis {
    return this.#session.basis ? copyBasis(this.#session.basis) : logicalBasis(this.#problem());
  }

  /** Makes the next solve start from this basis. A wrong count of basic statuses, or a singular basis, is repaired. */
  setBasis(basis: Basis): void {
    this.#allow("set the basis");
    const own = normalizeBasis(basis);
    requireBasisSize(own, this.rowCount, this.colCount);
    this.#session.basis = own;
    this.#session.invalidate();
  }

  /** A copy of the problem as it now stands, for `sensitivity`, `findConflict`, `verify` or `writeProblem`. */
  getProblem(): NormalProblem {
    return copyProblem(this.#problem());
  }

  #problem(): NormalProblem {
    if (this.#assembled) return this.#assembled;
    const rows = this.#rows, cols = this.#cols;
    return this.#assembled = {
      ...this.#heading,
      cost: this.#cost,
      matrix: this.#matrix.current(),
      rowLower: rows.lower,
      rowUpper: rows.upper,
      colLower: cols.lower,
      colUpper: cols.upper,
      ...(rows.names && { rowNames: rows.names }),
      ...(cols.names && { colNames: cols.names }),
    };
  }

  /** Begins an edit, and returns the action for messages. */
  #allow(action: string): string {
    this.#requireIdle(action);
    this.#prover?.close();
    this.#prover = undefined;
    return action;
  }

  #requireIdle(action: string): void {
    if (this.#solving) throw refusal(action, "this Solver is in the middle of a solve, which must end first");
  }

  #begin(options: CallOptions | undefined, known: readonly string[]): Settings {
    this.#requireIdle("solve");
    const settings = options === undefined ? this.#settings : resolveOptions(options, known, this.#settings);
    this.#solving = true;
    return settings;
  }

  *#steps(settings: Settings): Steps<Result> {
    try {
      const watch = new Watch(settings);
      return yield* settings.exact ? this.#solveExactly(watch) : this.#session.solve(this.#problem(), watch);
    } finally {
      this.#solving = false;
    }
  }

  *#solveExactly(watch: Watch): Steps<Result> {
    let prover = this.#prover;
    this.#prover = undefined;
    if (!prover) {
      const guess = yield* this.#session.solve(this.#problem(), watch);
      if (!awaitsProof(guess)) return guess;
      prover = new Prover(this.#problem(), guess, solveSteps);
    }
    const result = yield* prover.run(watch);
    if (!result.exact) this.#prover = prover;
    else if (this.#session.basis) {
      this.#session.basis = copyBasis(result.basis);
      this.#session.invalidate();
    }
    return result;
  }

  #setBounds(action: string, axis: Axis, key: unknown, lower: unknown, upper: unknown): number {
    const position = axis.find(this.#allow(action), key);
    const low = bound(action, "lower", lower), high = bound(action, "upper", upper);
    axis.lower[position] = low;
    axis.upper[position] = high;
    return position;
  }

  #add(action: string, axis: Axis, given: NewRow, defaultLower: number | null, entries: number): void {
    const { lower = defaultLower, upper = null, name } = given;
    const low = bound(action, "lower", lower), high = bound(action, "upper", upper);
    this.#requireEntries(action, entries);
    axis.requireRoom(action, name);
    axis.add(low, high, name);
    this.#matrixChanged();
  }

  #requireEntries(action: string, more: number): void {
    if (this.#matrix.mostEntries + more <= MAX_ENTRIES) return;
    throw refusal(action, `the matrix would pass the limit of ${MAX_ENTRIES} entries`);
  }

  #keepOnly(keepRow: Uint8Array, keepCol: Uint8Array): void {
    if (!keepRow.includes(0) && !keepCol.includes(0)) return;
    if (this.#session.basis) shrinkBasis(this.#problem(), keepRow, keepCol, this.#session.basis);
    this.#matrix = new EditableMatrix(submatrix(this.#matrix.current(), keepRow, keepCol));
    this.#cost = keptNumbers(this.#cost, keepCol);
    this.#rows.keepOnly(keepRow);
    this.#cols.keepOnly(keepCol);
    this.#matrixChanged();
  }

  #matrixChanged(): void {
    this.#assembled = undefined;
    this.#session.invalidate();
  }
}
