/**
 * A sparse vector as a list of its nonzeros, in no particular order.
 * @module
 */
import { copyInts, copyReals, type int, type Ints, NONE, rawInts, rawReals, type real, type Reals } from "./arrays.ts";
import type { SparseMatrix } from "./matrix.ts";
import { findInt } from "./sweeps.ts";

export class SparseVector {
  count: int = 0;
  readonly index: Ints;
  readonly value: Reals;

  constructor(readonly size: int) {
    // Loops that append without branching write one entry past the last that they keep.
    this.index = rawInts(size + 1);
    this.value = rawReals(size + 1);
  }

  // @inline
  push(i: int, x: real): void {
    const count = this.count;
    this.index[count] = i;
    this.value[count] = x;
    this.count = count + 1;
  }

  /** Entry i, found by a search. */
  at(i: int): real {
    const t = findInt(this.index, 0, this.count, i);
    return t === NONE ? 0.0 : this.value[t];
  }

  squaredNorm(): real {
    const value = this.value, count = this.count;
    let sum = 0.0;
    for (let t = 0; t < count; t++) sum += value[t] * value[t];
    return sum;
  }

  copy(other: SparseVector): void {
    copyInts(other.index, other.count, this.index);
    copyReals(other.value, other.count, this.value);
    this.count = other.count;
  }

  setToLine(matrix: SparseMatrix, j: int): void {
    const end = matrix.start[j + 1];
    this.count = 0;
    for (let k = matrix.start[j]; k < end; k++) this.push(matrix.index[k], matrix.value[k]);
  }

  setToDense(dense: Reals): void {
    this.count = 0;
    for (let i = 0; i < this.size; i++) if (dense[i] !== 0.0) this.push(i, dense[i]);
  }

  /** Adds a multiple of this vector to a dense one. */
  addTo(multiple: real, dense: Reals): void {
    const index = this.index, value = this.value, count = this.count;
    for (let t = 0; t < count; t++) dense[index[t]] += multiple * value[t];
  }

  /** Zeroes a dense vector where this one has entries. */
  eraseFrom(dense: Reals): void {
    const index = this.index, count = this.count;
    for (let t = 0; t < count; t++) dense[index[t]] = 0.0;
  }
}
