/**
 * A sparse matrix of fixed pattern, stored line by line. Whether the lines are rows or columns is the owner's choice.
 * @module
 */
import { type int, type Ints, ints, rawInts, rawReals, type real, type Reals } from "./arrays.ts";

/** Line j holds the entries from `start[j]` up to `start[j + 1]`. */
export class SparseMatrix {
  constructor(readonly lines: int, readonly start: Ints, readonly index: Ints, readonly value: Reals) {}

  get entries(): int {
    return this.start[this.lines];
  }

  /** The inner product of line j with a dense vector. */
  dot(j: int, dense: Reals): real {
    const index = this.index, value = this.value, end = this.start[j + 1];
    let sum = 0.0;
    for (let k = this.start[j]; k < end; k++) sum += value[k] * dense[index[k]];
    return sum;
  }

  /** Adds a multiple of line j to a dense vector. */
  addTo(j: int, multiple: real, dense: Reals): void {
    const index = this.index, value = this.value, end = this.start[j + 1];
    for (let k = this.start[j]; k < end; k++) dense[index[k]] += multiple * value[k];
  }
}

/** A matrix of empty lines, with room for entries that have yet to be written. */
export function sparseMatrix(lines: int, entries: int): SparseMatrix {
  return new SparseMatrix(lines, ints(lines + 1), rawInts(entries), rawReals(entries));
}
