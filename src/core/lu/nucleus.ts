/**
 * Sparse Gaussian elimination of the nucleus, the part of a basis that is left after its singletons.
 *
 * Each pivot is an entry of at least `threshold` times the largest in its column that nearly minimizes the Markowitz
 * count (rᵢ − 1)(cⱼ − 1), a bound on the fill that it causes. Only a few of the shortest lines are searched.
 *
 * A column keeps its entries in rows already taken at its front, and stops changing once it is taken itself. So at the
 * end `columns` holds each column of U and, but for the division by the pivot, of L.
 *
 * Markowitz (1957), Management Science 3, 255–269; Suhl and Suhl (1990), ORSA Journal on Computing 2, 325–335.
 * @module
 */
import {
  type int,
  type Ints,
  maxReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { Buckets } from "../sparse/buckets.ts";
import { Lines } from "../sparse/lines.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";
import { findInt } from "../sparse/sweeps.ts";
import type { PivotOrder } from "./pivot_order.ts";

/** A column that has shrunk to this share of its first size is rounding error: it depends on those taken before. */
const DEPENDENCE: real = 1e-11;
/** Searching more lines than this saves too little fill to pay. */
const LINES_SEARCHED: int = 4;
const UNKNOWN: real = -1.0;
/** The work for each entry in a pivot's row and column, whose lines must be searched and filed anew. */
const PIVOT_ENTRY_WORK: int = 20;

export class Nucleus {
  readonly columns: Lines;
  /** How many entries at the front of each column lie in rows already taken. The others are active. */
  readonly settled: Ints;
  /** The size at or below which an entry of each column cannot be a pivot. */
  readonly noise: Reals;
  /** The active pattern by rows. Its values mean nothing. */
  private readonly rows: Lines;
  private readonly largest: Reals;
  private readonly colsByCount: Buckets;
  private readonly rowsByCount: Buckets;
  /** The pivot column over its pivot, by row, and zero between steps. */
  private readonly multiplier: Reals;
  /** The number of the last column update that met each row. */
  private readonly lastMet: Ints;
  private columnUpdates: int = 0;
  activeCols: int = 0;
  activeEntries: int = 0;
  /** The best pivot of the current search. */
  private bestRow: int = NONE;
  private bestCol: int = NONE;
  private bestFill: real = 0.0;

  constructor(private readonly order: PivotOrder, room: int) {
    const size = order.size;
    this.columns = new Lines(size, room);
    this.rows = new Lines(size, room);
    this.settled = rawInts(size);
    this.noise = rawReals(size);
    this.largest = rawReals(size);
    this.colsByCount = new Buckets(size, size);
    this.rowsByCount = new Buckets(size, size);
    this.multiplier = reals(size);
    this.lastMet = rawInts(size);
  }

  /** Copies in the basic columns that the order has not taken, given their entries in each row. */
  load(matrix: SparseMatrix, basic: Ints, rowCount: Ints): void {
    const order = this.order, rows = this.rows;
    this.activeCols = order.size - order.count;
    this.activeEntries =
      this.columnUpdates =
      this.columns.used =
      rows.used =
        0;
    if (this.activeCols === 0) return;
    this.colsByCount.clear(this.activeCols);
    this.rowsByCount.clear(this.activeCols);
    for (let i = 0; i < order.size; i++) {
      if (order.slotOfRow[i] !== NONE) continue;
      rows.open(i, 2 * rowCount[i] + 2);
      this.rowsByCount.insert(i, rowCount[i]);
      this.lastMet[i] = 0;
    }
    for (let p = 0; p < order.size; p++) if (order.slotOfPosition[p] === NONE) this.loadColumn(p, matrix, basic[p]);
  }

  private loadColumn(p: int, matrix: SparseMatrix, j: int): void {
    const columns = this.columns, slotOfRow = this.order.slotOfRow, from = matrix.start[j], to = matrix.start[j + 1];
    columns.open(p, 2 * (to - from) + 2);
    let front = columns.start[p], back = front + to - from, largest = 0.0;
    columns.end[p] = back;
    for (let k = from; k < to; k++) {
      const i = matrix.index[k], x = matrix.value[k], active = slotOfRow[i] === NONE;
      const at = active ? --back : front++;
      columns.index[at] = i;
      columns.value[at] = x;
      if (!active) continue;
      this.rows.push(i, p, 0.0);
      largest = maxReal(largest, Math.abs(x));
    }
    this.settled[p] = front - columns.start[p];
    this.largest[p] = largest;
    this.noise[p] = DEPENDENCE * largest;
    this.activeEntries += this.activeLength(p);
    this.colsByCount.insert(p, this.activeLength(p));
  }

  // @inline
  activeStart(p: int): int {
    return this.columns.start[p] + this.settled[p];
  }

  // @inline
  private activeLength(p: int): int {
    return this.columns.end[p] - this.activeStart(p);
  }

  /** Looks for a pivot, and says whether there is one. If not, the active columns all depend on the others. */
  search(threshold: real): boolean {
    this.bestRow = NONE;
    this.bestFill = Infinity;
    let searched = 0;
    for (let count = 1; count <= this.activeCols; count++) {
      const unbeatable = ((count - 1) as real) * (count - 1);
      for (let p = this.colsByCount.first(count); p !== NONE; p = this.colsByCount.after(p)) {
        this.searchColumn(p, count, threshold);
        if (this.bestRow !== NONE && (++searched >= LINES_SEARCHED || this.bestFill <= unbeatable)) return true;
      }
      for (let i = this.rowsByCount.first(count); i !== NONE; i = this.rowsByCount.after(i)) {
        this.searchRow(i, count, threshold);
        if (this.bestRow !== NONE && (++searched >= LINES_SEARCHED || this.bestFill <= unbeatable)) return true;
      }
    }
    return this.bestRow !== NONE;
  }

  private searchColumn(p: int, count: int, threshold: real): void {
    const index = this.columns.index, value = this.columns.value, end = this.columns.end[p];
    const least = this.leastPivot(p, threshold);
    for (let k = this.activeStart(p); k < end; k++) {
      const fill = ((count - 1) as real) * (this.rows.length(index[k]) - 1);
      if (fill < this.bestFill && Math.abs(value[k]) >= least) this.prefer(index[k], p, fill);
    }
  }

  private searchRow(i: int, count: int, threshold: real): void {
    const columns = this.columns, index = this.rows.index, end = this.rows.end[i];
    for (let k = this.rows.start[i]; k < end; k++) {
      const p = index[k], fill = ((count - 1) as real) * (this.activeLength(p) - 1);
      if (fill >= this.bestFill) continue;
      const entry = columns.value[findInt(columns.index, this.activeStart(p), columns.end[p], i)];
      if (Math.abs(entry) >= this.leastPivot(p, threshold)) this.prefer(i, p, fill);
    }
  }

  // @inline
  private prefer(i: int, p: int, fill: real): void {
    this.bestRow = i;
    this.bestCol = p;
    this.bestFill = fill;
  }

  private leastPivot(p: int, threshold: real): real {
    let largest = this.largest[p];
    if (largest === UNKNOWN) {
      const value = this.columns.value, end = this.columns.end[p];
      for (let k = this.activeStart(p); k < end; k++) largest = maxReal(largest, Math.abs(value[k]));
      this.largest[p] = largest;
    }
    return largest > this.noise[p] ? threshold * largest : Infinity;
  }

  /** Eliminates with the pivot that `search` found. Returns the work done. */
  eliminate(drop: real): int {
    const columns = this.columns, rows = this.rows, row = this.bestRow, col = this.bestCol;
    const pivot = this.settle(col, row), from = this.activeStart(col), to = columns.end[col];
    this.order.take(row, col, pivot);
    this.colsByCount.remove(col);
    this.rowsByCount.remove(row);
    this.activeCols--;
    this.activeEntries -= to - from + rows.length(row);
    for (let k = from; k < to; k++) {
      const i = columns.index[k];
      this.multiplier[i] = columns.value[k] / pivot;
      this.rowsByCount.remove(i);
      rows.removeAt(i, rows.find(i, col));
    }
    let work = PIVOT_ENTRY_WORK * (to - from + rows.length(row));
    for (let k = rows.start[row]; k < rows.end[row]; k++) {
      const p = rows.index[k];
      if (p === col) continue;
      this.colsByCount.remove(p);
      this.updateColumn(p, this.settle(p, row), from, to, drop);
      this.colsByCount.insert(p, this.activeLength(p));
      work += this.activeLength(p) + to - from;
    }
    for (let k = from; k < to; k++) {
      const i = columns.index[k];
      this.multiplier[i] = 0.0;
      this.rowsByCount.insert(i, rows.length(i));
    }
    return work;
  }

  /** Moves the entry that column p has in the row to the column's front, and returns it. */
  private settle(p: int, row: int): real {
    const index = this.columns.index, value = this.columns.value, front = this.activeStart(p);
    const k = findInt(index, front, this.columns.end[p], row), entry = value[k];
    index[k] = index[front];
    value[k] = value[front];
    index[front] = row;
    value[front] = entry;
    this.settled[p]++;
    this.largest[p] = UNKNOWN;
    return entry;
  }

  /**
   * Subtracts `entry` times the multipliers, whose rows are those of `columns` from `from` up to `to`, from column p.
   */
  private updateColumn(p: int, entry: real, from: int, to: int, drop: real): void {
    if (from === to) return;
    const columns = this.columns, rows = this.rows, multiplier = this.multiplier, lastMet = this.lastMet;
    columns.reserve(p, to - from);
    const index = columns.index, value = columns.value, update = ++this.columnUpdates, oldEnd = columns.end[p];
    let end = this.activeStart(p);
    for (let k = end; k < oldEnd; k++) {
      const i = index[k], old = value[k], x = old - entry * multiplier[i];
      lastMet[i] = update;
      index[end] = i;
      value[end] = x;
      if (Math.abs(x) > drop * Math.abs(old)) end++;
      else rows.removeAt(i, rows.find(i, p));
    }
    for (let k = from; k < to; k++) {
      const i = index[k];
      if (lastMet[i] === update) continue;
      index[end] = i;
      value[end++] = -entry * multiplier[i];
      rows.append(i, p, 0.0);
    }
    columns.end[p] = end;
    this.activeEntries += end - oldEnd;
  }
}
