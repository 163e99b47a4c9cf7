/**
 * The matrix NΘNᵀ of the nonbasic columns, which is never formed: a product with it takes one pass over N√Θ.
 *
 * The columns are sorted by length, so that the processor foresees where each loop ends. Those with one entry add up
 * to a diagonal.
 * @module
 */
import { clearReals, type int, type Ints, ints, minInt, rawInts, type Reals, reals } from "../../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "../../sparse/matrix.ts";

/** Longer columns are not told apart. */
const LONGEST: int = 64;

export class NonbasicProduct {
  /** The first `count` lines are the columns with several entries, times √Θ, with their rows in pivot order. */
  private readonly packed: SparseMatrix;
  private count: int = 0;
  private readonly diagonal: Reals;
  /** All columns by rising length. */
  private readonly byLength: Ints;

  constructor(private readonly matrix: SparseMatrix, private readonly rows: int) {
    this.packed = sparseMatrix(matrix.lines, matrix.entries);
    this.diagonal = reals(rows);
    this.byLength = rawInts(matrix.lines);
    const next = ints(LONGEST + 2);
    for (let j = 0; j < matrix.lines; j++) {
      const length = this.lengthClass(j);
      next[length + 1]++;
    }
    for (let length = 0; length <= LONGEST; length++) next[length + 1] += next[length];
    for (let j = 0; j < matrix.lines; j++) {
      const length = this.lengthClass(j);
      this.byLength[next[length]] = j;
      next[length]++;
    }
  }

  private lengthClass(j: int): int {
    return minInt(LONGEST, this.matrix.start[j + 1] - this.matrix.start[j]);
  }

  get entries(): int {
    return this.packed.start[this.count];
  }

  /** `theta` is zero for the basic columns. */
  load(theta: Reals, slotOfRow: Ints): void {
    const start = this.matrix.start, row = this.matrix.index, entry = this.matrix.value, diagonal = this.diagonal;
    const packed = this.packed, index = packed.index, value = packed.value;
    let count = 0, at = 0;
    clearReals(diagonal, this.rows);
    for (let t = 0; t < this.matrix.lines; t++) {
      const j = this.byLength[t], from = start[j], to = start[j + 1];
      if (theta[j] === 0.0) continue;
      if (to - from === 1) {
        const slot = slotOfRow[row[from]];
        diagonal[slot] += theta[j] * entry[from] * entry[from];
        continue;
      }
      const weight = Math.sqrt(theta[j]);
      for (let k = from; k < to; k++) {
        index[at] = slotOfRow[row[k]];
        value[at++] = weight * entry[k];
      }
      packed.start[++count] = at;
    }
    this.count = count;
  }

  /** Sets `out` to NΘNᵀx. */
  multiply(x: Reals, out: Reals): void {
    const start = this.packed.start, index = this.packed.index, value = this.packed.value, diagonal = this.diagonal;
    const rows = this.rows, count = this.count;
    for (let i = 0; i < rows; i++) out[i] = diagonal[i] * x[i];
    for (let t = 0, from = 0; t < count; t++) {
      const to = start[t + 1];
      let sum = 0.0;
      for (let k = from; k < to; k++) sum += value[k] * x[index[k]];
      for (let k = from; k < to; k++) {
        const i = index[k];
        out[i] += value[k] * sum;
      }
      from = to;
    }
  }

  writeDiagonal(out: Reals): void {
    const index = this.packed.index, value = this.packed.value, entries = this.entries;
    for (let i = 0; i < this.rows; i++) out[i] = this.diagonal[i];
    for (let k = 0; k < entries; k++) {
      const i = index[k];
      out[i] += value[k] * value[k];
    }
  }
}
