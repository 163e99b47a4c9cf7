/**
 * A sparse matrix of fixed pattern, stored line by line. Whether the lines are rows or columns is the owner's choice.
 * @module
 */
import { clearInts, type int, type Ints, ints, rawInts, rawReals, type real, type Reals } from "./arrays.ts";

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

/** Writes the transpose, with the indices of each line in rising order. Any further lines of `out` are left empty. */
export function transposeInto(matrix: SparseMatrix, out: SparseMatrix): void {
  const index = matrix.index, value = matrix.value, start = out.start, entries = matrix.entries;
  clearInts(start, out.lines + 1);
  for (let k = 0; k < entries; k++) start[index[k]]++;
  for (let i = 0; i < out.lines; i++) start[i + 1] += start[i];
  for (let j = matrix.lines - 1, k = entries - 1; j >= 0; j--) {
    for (const first = matrix.start[j]; k >= first; k--) {
      const at = start[index[k]] - 1;
      start[index[k]] = at;
      out.index[at] = j;
      out.value[at] = value[k];
    }
  }
}
