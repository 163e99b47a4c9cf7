/**
 * Rows with their limits, stored by rows in a fixed room. The search reads its problem this way, and adds cuts to it.
 * @module
 */
import { Lp } from "../lp.ts";
import {
  copyInts,
  copyReals,
  type int,
  type Ints,
  ints,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";

export class Rows {
  count: int = 0;
  /** Row i holds the entries from `start[i]` up to `start[i + 1]`, and the open row those after the last. */
  readonly start: Ints;
  readonly index: Ints;
  readonly value: Reals;
  readonly lower: Reals;
  readonly upper: Reals;
  entries: int = 0;

  constructor(readonly room: int, entryRoom: int) {
    this.start = rawInts(room + 1);
    this.index = rawInts(entryRoom);
    this.value = rawReals(entryRoom);
    this.lower = rawReals(room);
    this.upper = rawReals(room);
    this.start[0] = 0;
  }

  // @inline
  length(i: int): int {
    return this.start[i + 1] - this.start[i];
  }

  hasRoomFor(entries: int): boolean {
    return this.count < this.room && this.entries + entries <= this.index.length;
  }

  /** Adds an entry to the open row. */
  // @inline
  push(j: int, value: real): void {
    this.index[this.entries] = j;
    this.value[this.entries] = value;
    this.entries++;
  }

  close(lower: real, upper: real): void {
    this.lower[this.count] = lower;
    this.upper[this.count] = upper;
    this.count++;
    this.start[this.count] = this.entries;
  }

  /** Keeps only the first rows. The others can still be copied back in their order. */
  truncate(count: int): void {
    this.count = count;
    this.entries = this.start[count];
  }

  copyRow(from: Rows, i: int): void {
    this.copyEntries(from, from.start[i], from.start[i + 1]);
    this.close(from.lower[i], from.upper[i]);
  }

  copyEntries(from: Rows, first: int, end: int): void {
    for (let k = first; k < end; k++) this.push(from.index[k], from.value[k]);
  }

  dot(i: int, x: Reals): real {
    const index = this.index, value = this.value, end = this.start[i + 1];
    let sum = 0.0;
    for (let k = this.start[i]; k < end; k++) sum += value[k] * x[index[k]];
    return sum;
  }

  /** A problem with these rows, and with the costs, bounds and integrality of `columns`. */
  toLp(columns: Lp): Lp {
    const cols = columns.cols, lp = new Lp(this.count, cols, this.entries), matrix = lp.matrix, start = matrix.start;
    for (let k = 0; k < this.entries; k++) start[this.index[k]]++;
    for (let j = 0; j < cols; j++) start[j + 1] += start[j];
    for (let i = this.count - 1; i >= 0; i--) {
      for (let k = this.start[i]; k < this.start[i + 1]; k++) {
        const slot = start[this.index[k]] - 1;
        start[this.index[k]] = slot;
        matrix.index[slot] = i;
        matrix.value[slot] = this.value[k];
      }
    }
    copyReals(this.lower, this.count, lp.rowLower);
    copyReals(this.upper, this.count, lp.rowUpper);
    copyReals(columns.cost, cols, lp.cost);
    copyReals(columns.colLower, cols, lp.colLower);
    copyReals(columns.colUpper, cols, lp.colUpper);
    lp.integrality = columns.integrality;
    return lp;
  }
}

/** The rows of a problem, with room for more. */
export function rowsOf(lp: Lp, moreRows: int, moreEntries: int): Rows {
  const matrix = lp.matrix, rows = new Rows(lp.rows + moreRows, matrix.entries + moreEntries), next = ints(lp.rows + 1);
  for (let k = 0; k < matrix.entries; k++) next[matrix.index[k] + 1]++;
  for (let i = 0; i < lp.rows; i++) next[i + 1] += next[i];
  copyInts(next, lp.rows + 1, rows.start);
  for (let j = 0; j < lp.cols; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const slot = next[matrix.index[k]];
      next[matrix.index[k]] = slot + 1;
      rows.index[slot] = j;
      rows.value[slot] = matrix.value[k];
    }
  }
  copyReals(lp.rowLower, lp.rows, rows.lower);
  copyReals(lp.rowUpper, lp.rows, rows.upper);
  rows.truncate(lp.rows);
  return rows;
}
