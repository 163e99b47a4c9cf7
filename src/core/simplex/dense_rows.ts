/**
 * Dense copies of the rows of [A I] that are nearly full, so that PRICE can add them up with SIMD, four at a time.
 *
 * They include the variables that are not priced. What PRICE then finds for those is never used.
 * @module
 */
import { clearReals, type int, type Ints, ints, maxInt, NONE, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";
import { addStretches } from "../sparse/sweeps.ts";

/** An entry of a dense row costs about this share of one that is found through its index. */
const DENSE_SHARE: real = 0.3;
/** Shorter rows are over too soon for it to matter. */
const LEAST_WIDTH: int = 32;

export class DenseRows {
  /** Where each row begins in `value`, or `NONE` if it has no dense copy. */
  readonly start: Ints;
  private readonly cols: int;
  /** `cols`, rounded up for SIMD. */
  private readonly width: int;
  private value: Reals = reals(0);
  private readonly pendingStart: Ints = ints(4);
  private readonly pendingMultiple: Reals = reals(4);
  private pending: int = 0;

  constructor(matrix: SparseMatrix, rows: int, rowStart: Ints) {
    const cols = matrix.lines - rows;
    this.start = ints(rows);
    this.cols = cols;
    this.width = (cols + 3) & ~3;
    this.refill(matrix, rowStart);
  }

  /** Copies the columns of A. `rowStart` gives the lengths of the rows by its differences. */
  refill(matrix: SparseMatrix, rowStart: Ints): void {
    const cols = this.cols, start = this.start;
    let used = 0;
    for (let i = 0; i < start.length; i++) {
      const dense = cols >= LEAST_WIDTH && ((rowStart[i + 1] - rowStart[i]) as real) > DENSE_SHARE * cols;
      start[i] = dense ? used : NONE;
      if (dense) used += this.width;
    }
    if (used > this.value.length) this.value = reals(maxInt(used, 2 * this.value.length));
    else clearReals(this.value, used);
    const value = this.value, index = matrix.index;
    for (let j = 0; j < cols && used > 0; j++) {
      const end = matrix.start[j + 1];
      for (let k = matrix.start[j]; k < end; k++) {
        if (start[index[k]] !== NONE) value[start[index[k]] + j] = matrix.value[k];
      }
    }
  }

  /** The work of adding one row. */
  get cost(): int {
    return this.width >> 2;
  }

  /** Adds a multiple of row i to `out`, now or at the next `flush`. */
  add(i: int, multiple: real, out: Reals): void {
    out[this.cols + i] += multiple; // the logical
    this.pendingStart[this.pending] = this.start[i];
    this.pendingMultiple[this.pending++] = multiple;
    if (this.pending === 4) this.flush(out);
  }

  flush(out: Reals): void {
    addStretches(this.value, this.pendingStart, this.pendingMultiple, this.pending, this.width, out);
    this.pending = 0;
  }
}
