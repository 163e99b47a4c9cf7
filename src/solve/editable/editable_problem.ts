/**
 * A problem that can be edited, and tells a session what has changed. Each edit validates all its arguments before it
 * changes anything. `Solver` documents them.
 * @module
 */
import { MAX_ENTRIES } from "../../problem/limits.ts";
import { describe } from "../../problem/names.ts";
import { copyProblem } from "../../problem/normalize.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { Axis } from "./axis.ts";
import { bound, finite, flag, isMany, list, refusal, requireLength, values } from "./edit_input.ts";
import { EditableMatrix } from "./editable_matrix.ts";
import { extended } from "./growing.ts";
import { type NewCol, type NewLine, type NewRow, readCol, readRow } from "./new_lines.ts";
import { keepItems, keptNumbers, submatrix } from "../session/removal.ts";
import type { Session } from "../session/session.ts";

interface Owner {
  /** Is asked before each edit, and throws if the time is wrong for one. */
  allow(action: string): void;
  /** Is told of each edit that is made. */
  onChange(): void;
}

export class EditableProblem {
  readonly rows: Axis;
  readonly cols: Axis;
  /** The point that the next search for integers tries first. It follows the columns as they come and go. */
  point: Float64Array | undefined;
  readonly #heading: Pick<NormalProblem, "name" | "sense" | "offset">;
  #cost: Float64Array;
  /** A mark for each column, once any has been an integer. */
  #integer: boolean[] | undefined;
  #relax: boolean;
  #matrix: EditableMatrix;
  /** The parts above put together, until more than a cost or a bound changes. It shares their arrays. */
  #assembled: NormalProblem | undefined;

  /** Copies the problem. */
  constructor(
    problem: NormalProblem,
    private readonly session: Session,
    private readonly owner: Owner,
  ) {
    const own = this.#assembled = copyProblem(problem), { name, sense, offset } = own;
    this.#heading = name === undefined ? { sense, offset } : { name, sense, offset };
    this.rows = Axis.ofRows(own);
    this.cols = Axis.ofCols(own);
    this.#cost = own.cost;
    this.#integer = own.integer;
    this.#relax = own.relax === true;
    this.#matrix = new EditableMatrix(own.matrix);
  }

  /** The problem as it now stands. It is valid until the next edit. */
  current(): NormalProblem {
    const { rows, cols } = this;
    return this.#assembled ??= {
      ...this.#heading,
      cost: this.#cost,
      matrix: this.#matrix.current(rows.size),
      rowLower: rows.lower,
      rowUpper: rows.upper,
      colLower: cols.lower,
      colUpper: cols.upper,
      ...(this.#integer?.includes(true) && { integer: this.#integer }),
      ...(this.#relax && { relax: true }),
      ...(rows.names && { rowNames: rows.names }),
      ...(cols.names && { colNames: cols.names }),
    };
  }

  copy(): NormalProblem {
    return copyProblem(this.current());
  }

  setColBounds(j: unknown, lower: unknown, upper: unknown): void {
    this.#setBounds(this.#begin("set the bounds of a column"), this.cols, j, lower, upper);
    this.#note("colBounds");
  }

  setRowBounds(i: unknown, lower: unknown, upper: unknown): void {
    this.#setBounds(this.#begin("set the bounds of a row"), this.rows, i, lower, upper);
    this.#note("rowBounds");
  }

  setCost(j: unknown, value: unknown): void {
    const action = this.#begin("set a cost");
    if (!isMany(j)) this.#cost[this.cols.find(action, j)] = finite(action, "the value", value);
    else scatter(this.cols.findAll(action, j), finiteValues(action, value, j.length), this.#cost);
    this.#note("costs");
  }

  setSense(sense: unknown): void {
    const action = this.#begin("set the sense");
    if (sense !== "minimize" && sense !== "maximize") {
      throw refusal(action, `it must be "minimize" or "maximize", received ${describe(sense)}`);
    }
    if (sense === this.#heading.sense) return;
    this.#heading.sense = sense;
    this.#assembled = undefined;
    this.#note("costs");
  }

  setInteger(j: unknown, integer: unknown): void {
    const action = this.#begin("set an integer mark"), positions = this.cols.findAll(action, isMany(j) ? j : [j]);
    if (isMany(integer)) requireLength(action, "integer", integer, positions.length);
    const marks = isMany(integer)
      ? Array.from(integer, (mark, k) => flag(action, `integer[${k}]`, mark))
      : new Array<boolean>(positions.length).fill(flag(action, "integer", integer));
    const all = this.#integer ??= new Array<boolean>(this.cols.size).fill(false);
    positions.forEach((position, k) => all[position] = marks[k]);
    this.owner.onChange();
    this.#assembled = undefined;
  }

  setRelax(relax: unknown): void {
    this.#relax = flag(this.#begin("set relax"), "it", relax);
    this.owner.onChange();
    this.#assembled = undefined;
  }

  setEntry(i: unknown, j: unknown, value: unknown): void {
    const action = this.#begin("set an entry");
    if (isMany(i) || isMany(j)) this.#setEntries(action, i, j, value, (isMany(i) ? i : j as ArrayLike<unknown>).length);
    else {
      const row = this.rows.find(action, i),
        col = this.cols.find(action, j),
        entry = finite(action, "the value", value);
      if (entry !== 0) this.#requireEntries(action, 1);
      this.#matrix.set(row, col, entry);
    }
    this.#assembled = undefined;
    this.#note("matrix");
  }

  addRow(row: NewRow): number {
    const action = this.#begin("add the row");
    return this.#addRows(action, [readRow(action, row, this.cols)]);
  }

  addCol(col: NewCol): number {
    const action = this.#begin("add the column");
    return this.#addCols(action, [readCol(action, col, this.rows)]);
  }

  addRows(rows: ArrayLike<NewRow>): number[] {
    const action = this.#begin("add the rows");
    list(action, "the argument", rows);
    const lines = Array.from(rows, (row, k) => readRow(`add the row at [${k}]`, row, this.cols));
    const first = this.#addRows(action, lines);
    return lines.map((_, k) => first + k);
  }

  addCols(cols: ArrayLike<NewCol>): number[] {
    const action = this.#begin("add the columns");
    list(action, "the argument", cols);
    const lines = Array.from(cols, (col, k) => readCol(`add the column at [${k}]`, col, this.rows));
    const first = this.#addCols(action, lines);
    return lines.map((_, k) => first + k);
  }

  removeRows(keys: unknown): void {
    this.#keepOnly(this.rows.allBut(this.#begin("remove rows"), keys), new Uint8Array(this.cols.size).fill(1));
  }

  removeCols(keys: unknown): void {
    this.#keepOnly(new Uint8Array(this.rows.size).fill(1), this.cols.allBut(this.#begin("remove columns"), keys));
  }

  /** Returns the action, for messages. */
  #begin(action: string): string {
    this.owner.allow(action);
    return action;
  }

  #note(change: Parameters<Session["note"]>[0]): void {
    this.session.note(change);
    this.owner.onChange();
  }

  #setBounds(action: string, axis: Axis, key: unknown, lower: unknown, upper: unknown): void {
    if (isMany(key)) {
      const positions = axis.findAll(action, key), count = key.length;
      const lows = values(action, "lower", lower, count, (value, field) => bound(action, "lower", value, field));
      const highs = values(action, "upper", upper, count, (value, field) => bound(action, "upper", value, field));
      scatter(positions, lows, axis.lower);
      scatter(positions, highs, axis.upper);
    } else {
      const position = axis.find(action, key),
        low = bound(action, "lower", lower),
        high = bound(action, "upper", upper);
      axis.lower[position] = low;
      axis.upper[position] = high;
    }
  }

  #setEntries(action: string, i: unknown, j: unknown, value: unknown, count: number): void {
    const positions = (axis: Axis, keys: unknown) => {
      if (!isMany(keys)) return new Int32Array(count).fill(axis.find(action, keys));
      requireLength(action, `the ${axis.noun}s`, keys, count);
      return axis.findAll(action, keys);
    };
    const rows = positions(this.rows, i), cols = positions(this.cols, j), entries = finiteValues(action, value, count);
    this.#requireEntries(action, count);
    for (let k = 0; k < count; k++) this.#matrix.set(rows[k], cols[k], entries[k]);
  }

  /** Returns the index of the first. */
  #addRows(action: string, lines: NewLine[]): number {
    const first = this.#extend(action, this.rows, lines);
    lines.forEach(({ entries }, k) => this.#matrix.addRow(first + k, entries));
    this.session.noteNewRows(lines.length);
    this.owner.onChange();
    return first;
  }

  #addCols(action: string, lines: NewLine[]): number {
    const first = this.#extend(action, this.cols, lines);
    this.#cost = extended(this.#cost, lines.length);
    if (this.point) this.point = extended(this.point, lines.length).fill(0, first);
    if (lines.some(({ integer }) => integer)) this.#integer ??= new Array<boolean>(first).fill(false);
    lines.forEach(({ entries, cost, integer }, k) => {
      this.#integer?.push(integer === true);
      this.#cost[first + k] = cost;
      this.#matrix.addCol(entries);
    });
    this.session.noteNewCols(this.cols.lower, this.cols.upper);
    this.owner.onChange();
    return first;
  }

  #extend(action: string, axis: Axis, lines: NewLine[]): number {
    const first = axis.size;
    this.#requireEntries(action, lines.reduce((sum, { entries }) => sum + entries.index.length, 0));
    axis.requireRoom(action, lines.map(({ name }) => name));
    axis.add(lines);
    this.#assembled = undefined;
    return first;
  }

  #requireEntries(action: string, more: number): void {
    if (this.#matrix.mostEntries + more <= MAX_ENTRIES) return;
    throw refusal(action, `the matrix would pass the limit of ${MAX_ENTRIES} entries`);
  }

  #keepOnly(keepRow: Uint8Array, keepCol: Uint8Array): void {
    if (!keepRow.includes(0) && !keepCol.includes(0)) return;
    const problem = this.current();
    this.session.noteRemoval(problem, keepRow, keepCol);
    this.owner.onChange();
    this.#matrix = new EditableMatrix(submatrix(problem.matrix, keepRow, keepCol));
    this.#cost = keptNumbers(this.#cost, keepCol);
    if (this.#integer) keepItems(this.#integer, keepCol);
    if (this.point) this.point = keptNumbers(this.point, keepCol);
    this.rows.keepOnly(keepRow);
    this.cols.keepOnly(keepCol);
    this.#assembled = undefined;
  }
}

function finiteValues(action: string, given: unknown, count: number): Float64Array {
  return values(action, "value", given, count, (value, field) => finite(action, field, value));
}

/** Of two items at the same position, the later stays. */
function scatter(positions: Int32Array, items: Float64Array, target: Float64Array): void {
  for (let k = 0; k < positions.length; k++) target[positions[k]] = items[k];
}
