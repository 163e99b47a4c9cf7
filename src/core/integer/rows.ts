/**
 * A store of rows with their limits and margins. Rows come and go, and each keeps its number for as long as it stays.
 * The search holds the problem's rows and its cuts in one such store, from which the LP and propagation take them.
 * @module
 */
import type { Lp } from "../lp.ts";
import {
  clearInts,
  copyReals,
  type int,
  type Ints,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";
import { longerInts, longerReals } from "../sparse/growth.ts";
import { SparseMatrix, transposeInto } from "../sparse/matrix.ts";
import { Margins } from "./margins.ts";

export class Rows {
  /** Every row's number is below this. The number of a row that has gone is used again. */
  count: int = 0;
  /** The entries of all rows that are here. */
  entries: int = 0;
  /** Row i holds the entries from `start[i]` up to `end[i]`. Adding a row may move them. */
  start: Ints;
  end: Ints;
  index: Ints;
  value: Reals;
  lower: Reals;
  upper: Reals;
  margins: Margins;
  /** For how many solves in a row each has been slack. The owner counts. */
  age: Ints;
  /** 1 for each cut that is out of the LP for now. */
  isDormant: Ints;

  /** The row of each entry. The open row lies from `opened` up to `used`. */
  private owner: Ints;
  private opened: int = 0;
  private used: int = 0;
  /** The free numbers are linked by `age`. */
  private free: int = NONE;

  constructor(room: int, entryRoom: int) {
    this.start = rawInts(room + 1); // `load` writes the end of the last row too
    this.end = rawInts(room);
    this.lower = rawReals(room);
    this.upper = rawReals(room);
    this.margins = new Margins(room);
    this.age = rawInts(room);
    this.isDormant = rawInts(room);
    this.index = rawInts(entryRoom);
    this.value = rawReals(entryRoom);
    this.owner = rawInts(entryRoom);
  }

  // @inline
  length(i: int): int {
    return this.end[i] - this.start[i];
  }

  // @inline
  has(i: int): boolean {
    return this.start[i] !== NONE;
  }

  /** The number that the open row will get. */
  get nextNumber(): int {
    return this.free !== NONE ? this.free : this.count;
  }

  /** Adds an entry to the open row. */
  // @inline
  push(j: int, value: real): void {
    if (this.used === this.index.length) this.makeRoom();
    this.index[this.used] = j;
    this.value[this.used] = value;
    this.used++;
  }

  /** Ends the open row, and returns its number. */
  close(lower: real, upper: real, error: real, allowance: real): int {
    const i = this.takeNumber();
    for (let k = this.opened; k < this.used; k++) this.owner[k] = i;
    this.start[i] = this.opened;
    this.end[i] = this.opened = this.used;
    this.entries += this.length(i);
    this.lower[i] = lower;
    this.upper[i] = upper;
    this.margins.set(i, error, allowance);
    this.age[i] = this.isDormant[i] = 0;
    return i;
  }

  /** Adds a copy of a row of another store, and returns its number. */
  copyRow(from: Rows, i: int): int {
    for (let k = from.start[i]; k < from.end[i]; k++) this.push(from.index[k], from.value[k]);
    return this.close(from.lower[i], from.upper[i], from.margins.error[i], from.margins.allowance[i]);
  }

  remove(i: int): void {
    this.entries -= this.length(i);
    if (this.end[i] === this.used) this.opened = this.used = this.start[i];
    this.start[i] = this.end[i] = NONE;
    this.age[i] = this.free;
    this.free = i;
  }

  clear(): void {
    this.count =
      this.entries =
      this.opened =
      this.used =
        0;
    this.free = NONE;
  }

  dot(i: int, x: Reals): real {
    const index = this.index, value = this.value, end = this.end[i];
    let sum = 0.0;
    for (let k = this.start[i]; k < end; k++) sum += value[k] * x[index[k]];
    return sum;
  }

  /** The sum of the sizes of row i's terms at x. */
  terms(i: int, x: Reals): real {
    let sum = 0.0;
    for (let k = this.start[i]; k < this.end[i]; k++) sum += Math.abs(this.value[k] * x[this.index[k]]);
    return sum;
  }

  /** Takes all the rows of a problem, under their own numbers, into a store that is empty and has room for them. */
  load(lp: Lp): Rows {
    const matrix = lp.matrix, start = this.start, margins = lp.integrality!.rowMargins;
    transposeInto(matrix, new SparseMatrix(lp.rows, start, this.index, this.value));
    for (let i = 0; i < lp.rows; i++) {
      this.end[i] = start[i + 1];
      for (let k = start[i]; k < start[i + 1]; k++) this.owner[k] = i;
      this.margins.copy(i, margins, i);
    }
    copyReals(lp.rowLower, lp.rows, this.lower);
    copyReals(lp.rowUpper, lp.rows, this.upper);
    clearInts(this.age, lp.rows);
    clearInts(this.isDormant, lp.rows);
    this.count = lp.rows;
    this.entries = this.opened = this.used = matrix.entries;
    return this;
  }

  /** Writes the listed rows into a problem with room for them. Its other rows become empty equations. */
  writeRows(listed: Ints, count: int, lp: Lp): void {
    const matrix = lp.matrix, start = matrix.start;
    clearInts(start, lp.cols + 1);
    for (let t = 0; t < count; t++) {
      for (let k = this.start[listed[t]]; k < this.end[listed[t]]; k++) start[this.index[k]]++;
    }
    for (let j = 0; j < lp.cols; j++) start[j + 1] += start[j];
    for (let t = lp.rows - 1; t >= count; t--) lp.rowLower[t] = lp.rowUpper[t] = 0.0;
    for (let t = count - 1; t >= 0; t--) {
      const i = listed[t];
      for (let k = this.start[i]; k < this.end[i]; k++) {
        const slot = start[this.index[k]] - 1;
        start[this.index[k]] = slot;
        matrix.index[slot] = t;
        matrix.value[slot] = this.value[k];
      }
      lp.rowLower[t] = this.lower[i];
      lp.rowUpper[t] = this.upper[i];
    }
  }

  /** A problem with the rows that are not dormant, and with the costs, bounds and integrality of `columns`. */
  toLp(columns: Lp): Lp {
    const listed = rawInts(this.count);
    let count = 0, entries = 0;
    for (let i = 0; i < this.count; i++) {
      if (!this.has(i) || this.isDormant[i] !== 0) continue;
      listed[count++] = i;
      entries += this.length(i);
    }
    const lp = columns.withRows(count, entries), integrality = columns.integrality!.withRows(count);
    this.writeRows(listed, count, lp);
    for (let t = 0; t < count; t++) integrality.rowMargins.copy(t, this.margins, listed[t]);
    lp.integrality = integrality;
    return lp;
  }

  private takeNumber(): int {
    const i = this.free;
    if (i !== NONE) {
      this.free = this.age[i];
      return i;
    }
    if (this.count === this.end.length) this.growRows(2 * this.count + 16);
    return this.count++;
  }

  private growRows(room: int): void {
    const margins = new Margins(room);
    for (let i = 0; i < this.count; i++) margins.copy(i, this.margins, i);
    this.margins = margins;
    this.start = longerInts(this.start, room);
    this.end = longerInts(this.end, room);
    this.age = longerInts(this.age, room);
    this.isDormant = longerInts(this.isDormant, room);
    this.lower = longerReals(this.lower, room);
    this.upper = longerReals(this.upper, room);
  }

  /** Closes the gaps that rows have left, and grows if they were less than a third of the room. */
  private makeRoom(): void {
    let to = 0;
    for (let k = 0; k < this.opened;) {
      const i = this.owner[k];
      if (this.start[i] !== k || this.end[i] === k) k++;
      else {
        this.start[i] = to;
        for (const end = this.end[i]; k < end; k++, to++) this.moveEntry(k, to);
        this.end[i] = to;
      }
    }
    const opened = to;
    for (let k = this.opened; k < this.used; k++, to++) this.moveEntry(k, to);
    this.opened = opened;
    this.used = to;
    if (3 * to < 2 * this.index.length) return;
    this.index = longerInts(this.index, 2 * this.index.length + 64);
    this.value = longerReals(this.value, this.index.length);
    this.owner = longerInts(this.owner, this.index.length);
  }

  // @inline
  private moveEntry(from: int, to: int): void {
    this.index[to] = this.index[from];
    this.value[to] = this.value[from];
    this.owner[to] = this.owner[from];
  }
}

export function rowsOf(lp: Lp): Rows {
  return new Rows(lp.rows, lp.matrix.entries).load(lp);
}
