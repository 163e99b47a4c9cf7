/**
 * The matrix by rows, for PRICE: forming the pivot row β = ρᵀN from only those rows where ρ is nonzero.
 *
 * Each row keeps the entries of its priced variables, those that could enter the basis, at its front.
 *
 * Hall and McKinnon (2005), Computational Optimization and Applications 32, 259–283.
 * @module
 */
import type { Accumulator } from "../sparse/accumulator.ts";
import {
  type Bytes,
  bytes,
  clearInts,
  copyInts,
  type int,
  type Ints,
  ints,
  NONE,
  oneIf,
  quotient,
  rawInts,
  rawReals,
  type Reals,
} from "../sparse/arrays.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";
import { findInt } from "../sparse/sweeps.ts";
import type { SparseVector } from "../sparse/vector.ts";
import { DenseRows } from "./dense_rows.ts";

/** Listing an entry of the pivot row, and visiting it later, costs as much as sweeping over this many. */
const LISTING_COST: int = 6;

export class RowCopy {
  readonly start: Ints;
  readonly pricedEnd: Ints;
  readonly variable: Ints;
  readonly value: Reals;
  /** 1 for each priced variable. After writing here directly, call `rebuild`. */
  readonly priced: Bytes;
  private readonly otherStart: Ints;
  private readonly dense: DenseRows;

  constructor(private readonly matrix: SparseMatrix, private readonly rows: int) {
    const start = ints(rows + 1), room = matrix.index.length;
    findRowStarts(matrix, start);
    this.start = start;
    this.pricedEnd = ints(rows);
    this.otherStart = ints(rows);
    this.variable = rawInts(room);
    this.value = rawReals(room);
    this.dense = new DenseRows(matrix, rows, start);
    this.priced = bytes(matrix.lines);
  }

  /** Whether row i has no entry but its logical's. */
  // @inline
  isEmpty(i: int): boolean {
    return this.start[i + 1] - this.start[i] === 1;
  }

  /** Follows a matrix whose entries have been changed. */
  reshape(): void {
    findRowStarts(this.matrix, this.start);
    this.refillDense();
    this.rebuild();
  }

  /** Follows new values of the entries that column j had already. The dense rows are stale until `refillDense`. */
  copyValuesOf(j: int): void {
    const matrix = this.matrix;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      this.value[findInt(this.variable, this.start[i], this.start[i + 1], j)] = matrix.value[k];
    }
  }

  refillDense(): void {
    this.dense.refill(this.matrix, this.start);
  }

  rebuild(): void {
    const matrix = this.matrix, index = matrix.index, entry = matrix.value;
    const variable = this.variable, value = this.value;
    copyInts(this.start, this.rows, this.pricedEnd);
    for (let i = 0; i < this.rows; i++) this.otherStart[i] = this.start[i + 1];
    for (let j = 0; j < matrix.lines; j++) {
      const other = oneIf(this.priced[j] === 0), cursor = other === 0 ? this.pricedEnd : this.otherStart;
      const end = matrix.start[j + 1];
      for (let k = matrix.start[j]; k < end; k++) {
        const i = index[k], at = cursor[i] - other;
        variable[at] = j;
        value[at] = entry[k];
        cursor[i] = at + 1 - other;
      }
    }
  }

  setPriced(j: int, priced: boolean): void {
    if ((this.priced[j] !== 0) === priced) return;
    this.priced[j] = priced ? 1 : 0;
    const matrix = this.matrix, variable = this.variable, value = this.value, end = matrix.start[j + 1];
    for (let k = matrix.start[j]; k < end; k++) {
      const i = matrix.index[k], split = this.pricedEnd[i], border = priced ? split : split - 1;
      const at = findInt(variable, priced ? split : this.start[i], this.start[i + 1], j);
      variable[at] = variable[border];
      value[at] = value[border];
      variable[border] = j;
      value[border] = matrix.value[k];
      this.pricedEnd[i] = priced ? split + 1 : split - 1;
    }
  }

  /** The entries that `price` would visit, counted no further than `enough`. */
  entriesAlong(rho: SparseVector, enough: int): int {
    const start = this.start, end = this.pricedEnd, row = rho.index, count = rho.count;
    let entries = 0;
    for (let t = 0; t < count && entries < enough; t++) entries += end[row[t]] - start[row[t]];
    return entries;
  }

  /** Sets `out`, clear on entry, to the product of ρᵀ with the priced columns. Returns the work done. */
  price(rho: SparseVector, out: Accumulator): int {
    const start = this.start, end = this.pricedEnd, row = rho.index, multiple = rho.value, count = rho.count;
    const variable = this.variable, value = this.value, dense = this.dense;
    const fewEnough = quotient(out.size, LISTING_COST), listed = this.entriesAlong(rho, fewEnough) < fewEnough;
    let work = 0;
    out.listed = listed;
    for (let t = 0; t < count; t++) {
      const i = row[t], from = start[i], to = end[i];
      if (dense.start[i] !== NONE && !listed) {
        dense.add(i, multiple[t], out.value);
        work += dense.cost;
      } else {
        out.add(multiple[t], variable, value, from, to);
        work += to - from;
      }
    }
    dense.flush(out.value);
    return 4 * count + (listed ? LISTING_COST * work : work + out.size);
  }
}

function findRowStarts(matrix: SparseMatrix, start: Ints): void {
  const index = matrix.index, entries = matrix.entries;
  clearInts(start, start.length);
  for (let k = 0; k < entries; k++) start[index[k] + 1]++;
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
}
