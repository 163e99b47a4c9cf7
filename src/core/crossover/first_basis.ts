/**
 * A first basis for the pushes, or for the iterative solver: a largest independent set of the columns that are between
 * their bounds, with heavy ones preferred. The heaviest other columns and then logicals take the rows that are left.
 *
 * Gaussian elimination finds it, on the rectangle of those columns. A matching would be quicker, but cannot see that
 * columns depend on each other, and each one that it gets wrong costs a pivot later. The factors are not kept. Rows
 * with a column of their own go first, as they make no fill, and otherwise the shortest row. Its pivot is in the
 * shortest column among those whose entry, times the column's weight, is near the largest.
 *
 * Bixby and Saltzman (1994), Operations Research Letters 15, 169–178.
 * @module
 */
import type { Form } from "../simplex/form.ts";
import {
  type byte,
  type Bytes,
  bytes,
  copyReals,
  type int,
  type Ints,
  ints,
  maxReal,
  minInt,
  minReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  reals,
  toInt,
} from "../sparse/arrays.ts";
import { Buckets } from "../sparse/buckets.ts";
import { Lines } from "../sparse/lines.ts";
import { kthSmallest } from "../sparse/selection.ts";
import type { WorkCounter } from "../work_counter.ts";
import { ColumnLists } from "./column_lists.ts";

/** Light columns fill the rows that heavy ones leave better than logicals do, and save half of the dual pushes' pivots. */
const CANDIDATES_PER_ROW: real = 1.5;
/** A pivot must reach these shares of the largest entry in its row, as it stands and after weighting. */
const PIVOT_SHARE: real = 0.01;
const WEIGHTED_SHARE: real = 0.1;
/** A row of the scaled matrix that has shrunk to this depends on the rows before it, or so nearly as to do harm. */
const LEAST_PIVOT: real = 1e-5;
/** A difference below this share of its terms is rounding error. */
const CANCELLATION: real = 1e-10;
/** To update a longer row again and again costs more than to leave it to a push. */
const LONGEST_ROW: int = 1000;
/** Once the rows take this many times the room of the matrix, those that fill in further would mostly end too long. */
const CROWDED: real = 4.0;
const LONGEST_CROWDED_ROW: int = 250;
/** The weight of a free column, which outweighs any other. */
const HEAVIEST: real = 1e12;

/** The least weight of a column that takes part. Any between its bounds does, and so many for each row in any case. */
function lightestCandidate(form: Form, weight: Reals): real {
  const variables = form.variables, sorted = rawReals(variables);
  const others = variables - toInt(CANDIDATES_PER_ROW * form.rows);
  if (others <= 0 || others === variables) return 0.0;
  copyReals(weight, variables, sorted);
  return minReal(1.0, kthSmallest(sorted, variables, others));
}

enum RowState {
  Open,
  /** Open, and in the queue of rows that may have a column of their own. */
  Queued,
  Closed,
}

export class FirstBasis {
  private readonly rows: Lines;
  private readonly columns: ColumnLists;
  /** The open rows that each column has an entry in: their number, and their exclusive or. */
  private readonly count: Ints;
  private readonly survivor: Ints;
  private readonly state: Bytes;
  private readonly rowsByLength: Buckets;
  private shortest: int = 0;
  private readonly queue: Ints;
  private queued: int = 0;
  /** The pivot row over its pivot, by column, and zero between steps. */
  private readonly pivotRow: Reals;
  /** The number of the last row update that met each column. */
  private readonly lastMet: Ints;
  private updates: int = 0;

  /** Takes the weight of each variable, and sets `basic` to 1 for those of the basis. */
  constructor(
    private readonly form: Form,
    private readonly weight: Reals,
    private readonly basic: Bytes,
    private readonly counter: WorkCounter,
  ) {
    this.rows = new Lines(form.rows, 2 * form.matrix.entries);
    this.columns = new ColumnLists(form.variables, 2 * form.matrix.entries);
    this.count = ints(form.variables);
    this.survivor = ints(form.variables);
    this.state = bytes(form.rows);
    this.rowsByLength = new Buckets(form.rows, LONGEST_ROW);
    this.queue = rawInts(form.rows);
    this.pivotRow = reals(form.variables);
    this.lastMet = ints(form.variables);
    this.load(lightestCandidate(form, weight));
  }

  private load(lightest: real): void {
    const form = this.form, matrix = form.matrix, weight = this.weight, length = ints(form.rows);
    for (let j = 0; j < form.variables; j++) {
      if (weight[j] >= lightest && !form.isFixed(j)) {
        for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) length[matrix.index[k]]++;
      }
    }
    for (let i = 0; i < form.rows; i++) this.rows.open(i, length[i]);
    for (let j = 0; j < form.variables; j++) {
      if (weight[j] < lightest || form.isFixed(j)) continue;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) this.addEntry(matrix.index[k], j, matrix.value[k]);
    }
    this.rowsByLength.clear(LONGEST_ROW);
    for (let i = 0; i < form.rows; i++) this.rowsByLength.insert(i, minInt(length[i], LONGEST_ROW));
    for (let j = 0; j < form.variables; j++) if (this.count[j] === 1) this.enqueue(this.survivor[j]);
    this.counter.spend(6 * this.rows.used + 2 * matrix.entries + 6 * form.variables);
  }

  /** Works until the counter's work reaches `until`. Says whether the basis is complete. */
  advance(until: real): boolean {
    while (this.counter.work < until) {
      if (this.queued > 0) this.tryOwnColumn(this.queue[--this.queued]);
      else if (this.rowsByLength.first(this.shortest) !== NONE) this.takeRow(this.rowsByLength.first(this.shortest));
      else if (this.shortest < LONGEST_ROW) this.shortest++;
      else return true;
    }
    return false;
  }

  private tryOwnColumn(i: int): void {
    if (this.state[i] === RowState.Closed) return;
    const k = this.choosePivot(i);
    if (k !== NONE && this.count[this.rows.index[k]] === 1) this.close(i, this.rows.index[k]);
    else if (this.rows.length(i) < LONGEST_ROW) this.state[i] = RowState.Open as byte;
  }

  private takeRow(i: int): void {
    const rows = this.rows, columns = this.columns, matrix = this.form.matrix;
    const longest = (rows.used as real) > CROWDED * matrix.entries ? LONGEST_CROWDED_ROW : LONGEST_ROW;
    const at = rows.length(i) < longest ? this.choosePivot(i) : NONE;
    if (at === NONE) return this.close(i, this.form.cols + i);
    const j = rows.index[at], pivot = rows.value[at];
    for (let k = rows.start[i]; k < rows.end[i]; k++) this.pivotRow[rows.index[k]] = rows.value[k] / pivot;
    for (let other = columns.pop(j); other !== NONE; other = columns.pop(j)) {
      if (other === i || this.state[other] === RowState.Closed) continue;
      if (rows.length(other) < longest) this.updateRow(other, i, j);
      else this.close(other, this.form.cols + other);
    }
    for (let k = rows.start[i]; k < rows.end[i]; k++) this.pivotRow[rows.index[k]] = 0.0;
    this.close(i, j);
  }

  /** The place of the best pivot in row i, or `NONE` if there is none. */
  private choosePivot(i: int): int {
    const index = this.rows.index, value = this.rows.value, from = this.rows.start[i], to = this.rows.end[i];
    const weight = this.weight, count = this.count;
    let largest = 0.0, heaviest = 0.0, best = NONE, bestMerit = 0.0;
    for (let k = from; k < to; k++) largest = maxReal(largest, Math.abs(value[k]));
    const least = maxReal(LEAST_PIVOT, PIVOT_SHARE * largest);
    for (let k = from; k < to; k++) {
      const size = Math.abs(value[k]);
      if (size >= least) heaviest = maxReal(heaviest, size * minReal(HEAVIEST, weight[index[k]]));
    }
    for (let k = from; k < to; k++) {
      const size = Math.abs(value[k]), share = size * minReal(HEAVIEST, weight[index[k]]) / heaviest;
      if (size < least || share < WEIGHTED_SHARE) continue;
      const merit = 1.0 / (count[index[k]] - 0.5 * share);
      if (merit <= bestMerit) continue;
      best = k;
      bestMerit = merit;
    }
    this.counter.spend(20 + 5 * (to - from));
    return best;
  }

  /** Subtracts from row i the multiple of the pivot row that removes its entry in column j. */
  private updateRow(i: int, source: int, j: int): void {
    const rows = this.rows, pivotRow = this.pivotRow, lastMet = this.lastMet, at = rows.find(i, j);
    if (at === NONE) return;
    const multiple = rows.value[at], update = ++this.updates;
    const index = rows.index, value = rows.value, oldEnd = rows.end[i];
    let end = rows.start[i];
    for (let k = end; k < oldEnd; k++) {
      const column = index[k], old = value[k], x = old - multiple * pivotRow[column];
      lastMet[column] = update;
      index[end] = column;
      value[end] = x;
      if (Math.abs(x) > CANCELLATION * Math.abs(old)) end++;
      else this.forgetEntry(i, column);
    }
    rows.end[i] = end;
    for (let k = rows.start[source]; k < rows.end[source]; k++) {
      const column = rows.index[k];
      if (lastMet[column] !== update) this.addEntry(i, column, -multiple * pivotRow[column]);
    }
    this.rowsByLength.remove(i);
    this.rowsByLength.insert(i, minInt(rows.length(i), LONGEST_ROW));
    this.shortest = minInt(this.shortest, rows.length(i));
    this.counter.spend(30 + 2 * rows.length(i) + 2 * rows.length(source));
  }

  /** Makes variable j basic for row i. */
  private close(i: int, j: int): void {
    this.basic[j] = 1;
    this.state[i] = RowState.Closed as byte;
    this.rowsByLength.remove(i);
    for (let k = this.rows.start[i]; k < this.rows.end[i]; k++) this.forgetEntry(i, this.rows.index[k]);
    this.counter.spend(20 + 3 * this.rows.length(i));
  }

  // @inline
  private addEntry(i: int, j: int, value: real): void {
    this.rows.append(i, j, value);
    this.columns.add(j, i);
    this.count[j]++;
    this.survivor[j] ^= i;
  }

  // @inline
  private forgetEntry(i: int, j: int): void {
    this.count[j]--;
    this.survivor[j] ^= i;
    if (this.count[j] === 1) this.enqueue(this.survivor[j]);
  }

  private enqueue(i: int): void {
    if (this.state[i] !== RowState.Open) return;
    this.state[i] = RowState.Queued as byte;
    this.queue[this.queued++] = i;
  }
}
