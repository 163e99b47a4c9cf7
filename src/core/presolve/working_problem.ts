/**
 * The problem while presolve works on it, with the elementary edits that reductions are made of. Rows and columns keep
 * their original numbers.
 *
 * The data are unscaled, so no number is small in itself: it is only small beside the terms that it was formed from.
 * @module
 */
import { ROUNDING as SAFE_ROUNDING } from "../integer/tolerances.ts";
import type { Lp } from "../lp.ts";
import {
  copyInts,
  copyReals,
  type int,
  type Ints,
  ints,
  maxReal,
  minInt,
  minReal,
  NONE,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { Journal } from "./journal.ts";
import { Ledger } from "./ledger.ts";
import { LinkedLines, Mark } from "./linked_lines.ts";

/** The relative error that a few hundred roundings can leave. */
const ROUNDING: real = 5e-14;

export class WorkingProblem {
  readonly rows: LinkedLines;
  readonly cols: LinkedLines;
  readonly cost: Reals;
  readonly journal: Journal;
  /** Set where integer points are sought. */
  readonly ledger: Ledger | null;
  /** Relative differences up to this are taken for rounding errors. `tolerance` forgives violations in the data. */
  readonly noise: real;
  /** The constant that reductions have moved out of the objective. */
  offset: real = 0.0;
  entries: int;
  /** Counts the entries looked at. */
  work: real = 0.0;
  /** Set on finding that the problem or its dual seems infeasible. */
  hasNoOptimum: boolean = false;
  /** The step of the journal that has lost the audit's witness, or `NONE`. */
  lostWitnessAt: int = NONE;
  /** How many row activities have been measured, now and when each column last announced its bounds. */
  measurements: int = 0;
  private readonly announcedAt: Ints;

  constructor(lp: Lp, readonly tolerance: real) {
    const entries = lp.matrix.entries, hasIntegers = lp.integrality !== null;
    const rows = new LinkedLines(lp.rows, entries, 2), cols = new LinkedLines(lp.cols, entries, 0);
    this.rows = rows;
    this.cols = cols;
    this.ledger = hasIntegers ? new Ledger(lp, rows, cols) : null;
    this.cost = reals(lp.cols);
    this.announcedAt = ints(lp.cols);
    this.journal = new Journal(lp.rows + lp.cols, (lp.rows + lp.cols) >> 2);
    this.noise = hasIntegers ? SAFE_ROUNDING : minReal(ROUNDING, tolerance);
    this.entries = entries;
    this.loadMatrix(lp);
    this.loadVectors(lp);
  }

  /** The number of rows and columns that remain. */
  get lines(): int {
    return this.rows.remaining + this.cols.remaining;
  }

  /** Whether column j has no bound on the side that the sign of `direction` points to. */
  // @inline
  isUnlimited(j: int, direction: real): boolean {
    return direction > 0.0 ? this.cols.upper[j] === Infinity : this.cols.lower[j] === -Infinity;
  }

  removeRow(i: int): void {
    this.entries -= this.rows.length[i];
    this.work += this.rows.length[i];
    this.rows.remove(i, this.cols);
  }

  removeCol(j: int): void {
    this.entries -= this.cols.length[j];
    this.work += this.cols.length[j];
    this.cols.remove(j, this.rows);
  }

  /** Where aᵢⱼ is among the rows' entries, or `NONE`. Searches the shorter of the two lines. */
  find(i: int, j: int): int {
    const rows = this.rows, cols = this.cols;
    this.work += minInt(rows.length[i], cols.length[j]);
    if (rows.length[i] <= cols.length[j]) return rows.find(i, j);
    const k = cols.find(j, i);
    return k === NONE ? NONE : cols.twinOf(k, rows);
  }

  /** Deletes the entry at position k of row i. */
  removeEntry(i: int, k: int): void {
    const rows = this.rows, cols = this.cols;
    cols.cut(rows.index[k], rows.twinOf(k, cols), rows);
    rows.cut(i, k, cols);
    this.entries--;
  }

  /** Adds to aᵢⱼ, which may appear or cancel. */
  addToEntry(i: int, j: int, change: real): void {
    const rows = this.rows, cols = this.cols, ledger = this.ledger, k = this.find(i, j);
    if (k !== NONE && ledger !== null) {
      ledger.rowMargins.addError(i, ledger.cancellationError(j, rows.value[k], change));
    }
    if (k === NONE) {
      rows.append(i, j, change, cols.length[j]);
      cols.append(j, i, change, rows.length[i] - 1);
      this.entries++;
    } else if (this.cancels(rows.value[k], change)) {
      this.removeEntry(i, k);
    } else {
      rows.value[k] += change;
      cols.value[rows.twinOf(k, cols)] = rows.value[k];
    }
  }

  private cancels(entry: real, change: real): boolean {
    const ledger = this.ledger;
    return ledger !== null
      ? ledger.cancels(entry, change)
      : Math.abs(entry + change) <= this.tolerance * Math.abs(change);
  }

  /** Moves a constant term out of row i, into its bounds. */
  shiftRow(i: int, term: real): void {
    const rows = this.rows, ledger = this.ledger;
    if (ledger !== null) return this.shiftRowSafely(ledger, i, term);
    rows.shifted[i] += Math.abs(term);
    rows.lower[i] = this.denoised(rows.lower[i] - term, rows.shifted[i]);
    rows.upper[i] = this.denoised(rows.upper[i] - term, rows.shifted[i]);
  }

  /** A limit that is no more than its error becomes zero, or a huge cost could make that error worth something. */
  private shiftRowSafely(ledger: Ledger, i: int, term: real): void {
    const rows = this.rows, margins = ledger.rowMargins, lower = rows.lower[i] - term, upper = rows.upper[i] - term;
    const error = ledger.shiftError(rows, i, term);
    margins.addError(i, error);
    if (error > 0.0) rows.shifted[i] += Math.abs(term);
    rows.lower[i] = Math.abs(lower) <= margins.error[i] ? 0.0 : lower;
    rows.upper[i] = Math.abs(upper) <= margins.error[i] ? 0.0 : upper;
    margins.addError(
      i,
      maxReal(rows.lower[i] === 0.0 ? Math.abs(lower) : 0.0, rows.upper[i] === 0.0 ? Math.abs(upper) : 0.0),
    );
  }

  /** Lets line i be missed by this much, or finds that there is no optimum. `scale` is that of the error of `miss`. */
  forgive(lines: LinkedLines, i: int, miss: real, scale: real): void {
    const share = this.ledger === null ? this.tolerance : this.noise;
    if (miss > share * scale + this.allowanceOf(lines, i)) this.hasNoOptimum = true;
  }

  /** The margins of line i. In an LP they are zero. */
  errorOf(lines: LinkedLines, i: int): real {
    return this.ledger === null ? 0.0 : this.ledger!.marginsOf(lines).error[i];
  }

  allowanceOf(lines: LinkedLines, i: int): real {
    return this.ledger === null ? 0.0 : this.ledger!.marginsOf(lines).allowance[i];
  }

  /** Looks whether the latest reductions have kept the audit's witness. */
  audit(): void {
    const ledger = this.ledger;
    if (ledger === null || this.hasNoOptimum || this.lostWitnessAt !== NONE) return;
    if (!ledger.keepsWitness(this.cost, this.offset)) this.lostWitnessAt = this.journal.latestStep;
  }

  /** Subtracts a multiple of equation i from the objective, which lowers its dual by that multiple. */
  priceOut(i: int, multiple: real): void {
    if (multiple === 0.0) return;
    const rows = this.rows, cols = this.cols, ledger = this.ledger, end = rows.end(i);
    if (ledger !== null) ledger.priceOut(i, multiple, this.cost);
    for (let k = rows.start[i]; k < end; k++) {
      const j = rows.index[k], term = multiple * rows.value[k];
      cols.shifted[j] += Math.abs(term);
      this.cost[j] = this.denoised(this.cost[j] - term, cols.shifted[j]);
      cols.touch(j);
    }
    this.offset += multiple * rows.lower[i];
    this.work += rows.length[i];
  }

  /** Tells column j and its rows that its bounds have changed. */
  announceBounds(j: int): void {
    const cols = this.cols, end = cols.end(j);
    cols.touch(j);
    if (cols.isFixed(j)) cols.enqueue(j);
    // If no row has been measured since the last time, they all know. A dense column may be tightened very often.
    if (this.announcedAt[j] === this.measurements) return;
    this.announcedAt[j] = this.measurements;
    for (let k = cols.start[j]; k < end; k++) this.rows.touch(cols.index[k]);
    this.work += cols.length[j];
  }

  /** Zero for a sum that is only the rounding error of terms of the given size, and otherwise the sum. */
  // @inline
  denoised(sum: real, size: real): real {
    return Math.abs(sum) <= this.noise * size ? 0.0 : sum;
  }

  private loadMatrix(lp: Lp): void {
    const rows = this.rows, cols = this.cols, start = lp.matrix.start, index = lp.matrix.index;
    const value = lp.matrix.value, entries = this.entries, rowLength = rows.length, colTwin = cols.twin;
    copyInts(index, entries, cols.index);
    copyReals(value, entries, cols.value);
    for (let k = 0; k < entries; k++) {
      const i = index[k];
      colTwin[k] = rowLength[i];
      rowLength[i]++;
    }
    for (let i = 0; i < lp.rows; i++) rows.allot(i, rowLength[i]);
    const rowStart = rows.start, rowIndex = rows.index, rowValue = rows.value, rowTwin = rows.twin;
    for (let j = 0; j < lp.cols; j++) {
      const first = start[j], end = start[j + 1];
      cols.allot(j, end - first);
      cols.length[j] = end - first;
      for (let k = first; k < end; k++) {
        const slot = rowStart[index[k]] + colTwin[k];
        rowIndex[slot] = j;
        rowValue[slot] = value[k];
        rowTwin[slot] = k - first;
      }
    }
    this.work += entries;
  }

  private loadVectors(lp: Lp): void {
    const rows = this.rows, cols = this.cols;
    copyReals(lp.cost, lp.cols, this.cost);
    copyReals(lp.colLower, lp.cols, cols.lower);
    copyReals(lp.colUpper, lp.cols, cols.upper);
    copyReals(lp.rowLower, lp.rows, rows.lower);
    copyReals(lp.rowUpper, lp.rows, rows.upper);
    for (let i = lp.rows - 1; i >= 0; i--) rows.touch(i);
    for (let j = lp.cols - 1; j >= 0; j--) {
      cols.touch(j);
      if (cols.isFixed(j)) cols.enqueue(j);
      if (lp.isInteger(j)) cols.mark(j, Mark.Integer);
    }
  }
}
