/**
 * A problem that can be edited, and that keeps a log of what has changed. Each edit validates all its arguments before
 * it changes anything. `Solver` documents them.
 * @module
 */
import { MAX_ENTRIES } from "../limits.ts";
import { copyProblem } from "../normalize.ts";
import type { NormalProblem, Sense } from "../problem.ts";
import { Axis } from "./axis.ts";
import { Change, ChangeLog } from "./change_log.ts";
import { bound, finite, flag, isMany, list, readSense, refusal, requireLength, values } from "./edit_input.ts";
import { EditableMatrix } from "./editable_matrix.ts";
import { GrowingArray } from "./growing.ts";
import type { NameIndex } from "./name_index.ts";
import { type NewCol, type NewLine, type NewRow, readCol, readRow } from "./new_lines.ts";
import { compact, keptNumbers, submatrix } from "./removal.ts";

export class EditableProblem {
  readonly rows: Axis;
  readonly cols: Axis;
  readonly changes = new ChangeLog();
  /** While a solve reads the problem, every edit is refused. */
  isLocked = false;
  /** The point that the next search for integers tries first. Columns that were added since have no item in it. */
  point: Float64Array | undefined;
  readonly #heading: Pick<NormalProblem, "name" | "sense" | "offset">;
  readonly #cost: GrowingArray<Float64Array>;
  /** A mark for each column, once any has been an integer. */
  #integer: boolean[] | undefined;
  #relax: boolean;
  #matrix: EditableMatrix;
  /** The parts above put together, until more than a cost or a bound changes. It shares their arrays. */
  #assembled: NormalProblem | undefined;

  /** Takes the problem over. The indexes, if given, take the place of its names. */
  constructor(problem: NormalProblem, rowIndex?: NameIndex, colIndex?: NameIndex) {
    const { name, sense, offset } = problem;
    this.#heading = name === undefined ? { sense, offset } : { name, sense, offset };
    this.rows = Axis.ofRows(problem, rowIndex);
    this.cols = Axis.ofCols(problem, colIndex);
    this.#cost = new GrowingArray(problem.cost);
    this.#integer = problem.integer;
    this.#relax = problem.relax === true;
    this.#matrix = new EditableMatrix(problem.matrix);
  }

  get sense(): Sense {
    return this.#heading.sense;
  }

  /** The problem as it now stands, with the gaps of removed lines closed. It is valid until the next edit. */
  current(): NormalProblem {
    if (this.#assembled) return this.#assembled;
    const { rows, cols } = this;
    if (rows.hasRemoved || cols.hasRemoved) this.#compact();
    const { name, sense, offset } = this.#heading;
    const problem: NormalProblem = this.#assembled = {
      sense,
      cost: this.#cost.view(),
      offset,
      matrix: this.#matrix.current(rows.size),
      rowLower: rows.lower.view(),
      rowUpper: rows.upper.view(),
      colLower: cols.lower.view(),
      colUpper: cols.upper.view(),
    };
    if (this.#integer?.includes(true)) problem.integer = this.#integer;
    if (this.#relax) problem.relax = true;
    if (name !== undefined) problem.name = name;
    if (rows.names) problem.rowNames = rows.names;
    if (cols.names) problem.colNames = cols.names;
    return problem;
  }

  copy(): NormalProblem {
    return copyProblem(this.current());
  }

  /** Another editable problem with the same content, which is not locked and has an empty log. */
  clone(): EditableProblem {
    const clone = new EditableProblem(this.copy(), this.rows.copyIndex(), this.cols.copyIndex());
    clone.point = this.point?.slice();
    return clone;
  }

  /** Throws if the problem is locked. Returns the action, for messages. */
  requireUnlocked(action: string): string {
    if (this.isLocked) throw refusal(action, "this Solver is in the middle of a solve, which must end first");
    return action;
  }

  setColBounds(j: unknown, lower: unknown, upper: unknown): void {
    this.#setBounds(this.requireUnlocked("set the bounds of a column"), this.cols, j, lower, upper);
    this.changes.note(Change.ColBounds);
  }

  setRowBounds(i: unknown, lower: unknown, upper: unknown): void {
    this.#setBounds(this.requireUnlocked("set the bounds of a row"), this.rows, i, lower, upper);
    this.changes.note(Change.RowBounds);
  }

  setCost(j: unknown, value: unknown): void {
    const action = this.requireUnlocked("set a cost");
    if (!isMany(j)) this.#cost.items[this.cols.find(action, j)] = finite(action, "the value", value);
    else scatter(this.cols.findAll(action, j), finiteValues(action, value, j.length), this.#cost.items);
    this.changes.note(Change.Costs);
  }

  setSense(given: unknown): void {
    const sense = readSense(this.requireUnlocked("set the sense"), given);
    if (sense === this.#heading.sense) return;
    this.#heading.sense = sense;
    this.#reshape(Change.Costs);
  }

  setInteger(j: unknown, integer: unknown): void {
    const action = this.requireUnlocked("set an integer mark"),
      positions = this.cols.findAll(action, isMany(j) ? j : [j]);
    if (isMany(integer)) requireLength(action, "integer", integer, positions.length);
    const marks = isMany(integer)
      ? Array.from(integer, (mark, k) => flag(action, `integer[${k}]`, mark))
      : new Array<boolean>(positions.length).fill(flag(action, "integer", integer));
    const all = this.#integer ??= new Array<boolean>(this.cols.size).fill(false);
    positions.forEach((position, k) => all[position] = marks[k]);
    this.#reshape();
  }

  setRelax(relax: unknown): void {
    this.#relax = flag(this.requireUnlocked("set relax"), "it", relax);
    this.#reshape();
  }

  setEntry(i: unknown, j: unknown, value: unknown): void {
    const action = this.requireUnlocked("set an entry");
    if (isMany(i) || isMany(j)) this.#setEntries(action, i, j, value, (isMany(i) ? i : j as ArrayLike<unknown>).length);
    else {
      const row = this.rows.find(action, i),
        col = this.cols.find(action, j),
        entry = finite(action, "the value", value);
      if (entry !== 0) this.#requireEntries(action, 1);
      this.#matrix.set(row, col, entry);
    }
    this.#reshape(Change.Matrix);
  }

  addRow(row: NewRow): number {
    const action = this.requireUnlocked("add the row");
    return this.#addAll(action, this.rows, [readRow(action, row, this.cols)])[0];
  }

  addCol(col: NewCol): number {
    const action = this.requireUnlocked("add the column");
    return this.#addAll(action, this.cols, [readCol(action, col, this.rows)])[0];
  }

  addRows(rows: ArrayLike<NewRow>): number[] {
    const action = this.requireUnlocked("add the rows");
    list(action, "the argument", rows);
    const lines = Array.from(rows, (row, k) => readRow(`add the row at [${k}]`, row, this.cols));
    return this.#addAll(action, this.rows, lines);
  }

  addCols(cols: ArrayLike<NewCol>): number[] {
    const action = this.requireUnlocked("add the columns");
    list(action, "the argument", cols);
    const lines = Array.from(cols, (col, k) => readCol(`add the column at [${k}]`, col, this.rows));
    return this.#addAll(action, this.cols, lines);
  }

  /** Adds a row or column that the caller has validated, its name included, and returns its position. */
  append(action: string, axis: Axis, { entries, lower, upper, name, cost, integer }: NewLine): number {
    axis.requireRoom(this.requireUnlocked(action), 1);
    this.#requireEntries(action, entries.index.length);
    const position = axis.append(lower, upper, name);
    if (axis === this.rows) {
      this.#matrix.addRow(position, entries);
      this.#reshape(Change.NewRows | Change.Matrix | Change.RowBounds);
    } else {
      if (integer) this.#integer ??= new Array<boolean>(position).fill(false);
      this.#integer?.push(integer);
      this.#cost.push(cost);
      this.#matrix.addCol(entries);
      this.#reshape(Change.NewCols | Change.Matrix | Change.Costs | Change.ColBounds);
    }
    return position;
  }

  removeRows(keys: unknown): void {
    this.#removeAll(this.requireUnlocked("remove rows"), this.rows, keys);
  }

  removeCols(keys: unknown): void {
    this.#removeAll(this.requireUnlocked("remove columns"), this.cols, keys);
  }

  /** Removes a line in constant time. The others keep their positions until `current` is next called. */
  removeLater(axis: Axis, position: number): void {
    this.requireUnlocked(`remove a ${axis.noun}`);
    axis.remove(position);
    this.#reshape();
  }

  /** Notes an edit that the arrays of the assembled problem do not show. */
  #reshape(changes?: number): void {
    this.#assembled = undefined;
    this.changes.note(changes);
  }

  #setBounds(action: string, axis: Axis, key: unknown, lower: unknown, upper: unknown): void {
    if (isMany(key)) {
      const positions = axis.findAll(action, key), count = key.length;
      const lows = values(action, "lower", lower, count, (value, field) => bound(action, "lower", value, field));
      const highs = values(action, "upper", upper, count, (value, field) => bound(action, "upper", value, field));
      scatter(positions, lows, axis.lower.items);
      scatter(positions, highs, axis.upper.items);
    } else {
      const position = axis.find(action, key),
        low = bound(action, "lower", lower),
        high = bound(action, "upper", upper);
      axis.lower.items[position] = low;
      axis.upper.items[position] = high;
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

  /** Adds all the lines or none. */
  #addAll(action: string, axis: Axis, lines: NewLine[]): number[] {
    this.#requireEntries(action, lines.reduce((sum, { entries }) => sum + entries.index.length, 0));
    axis.requireRoom(action, lines.length);
    axis.admitNames(action, lines);
    return lines.map((line) => this.append(action, axis, line));
  }

  #requireEntries(action: string, more: number): void {
    if (this.#matrix.mostEntries + more <= MAX_ENTRIES) return;
    throw refusal(action, `the matrix would pass the limit of ${MAX_ENTRIES} entries`);
  }

  #removeAll(action: string, axis: Axis, keys: unknown): void {
    for (const position of axis.findAll(action, list(action, "the argument", keys))) this.removeLater(axis, position);
    this.current();
  }

  #compact(): void {
    const matrix = this.#matrix.current(this.rows.size), keepRow = this.rows.compact(), keepCol = this.cols.compact();
    this.changes.noteRemoval(matrix, keepRow, keepCol);
    this.#matrix = new EditableMatrix(submatrix(matrix, keepRow, keepCol));
    this.#cost.keepOnly(keepCol);
    if (this.#integer) this.#integer.length = compact(this.#integer, keepCol);
    if (this.point) this.point = keptNumbers(this.point, keepCol);
  }
}

function finiteValues(action: string, given: unknown, count: number): Float64Array {
  return values(action, "value", given, count, (value, field) => finite(action, field, value));
}

/** Of two items at the same position, the later stays. */
function scatter(positions: Int32Array, items: Float64Array, target: Float64Array): void {
  for (let k = 0; k < positions.length; k++) target[positions[k]] = items[k];
}
