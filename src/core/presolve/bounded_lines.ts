/**
 * The rows, or the columns, of a matrix, each with its bounds: what both presolve and postsolve need of them.
 * @module
 */
import { type int, type Ints, ints, rawInts, rawReals, type real, type Reals, reals } from "../sparse/arrays.ts";

export class BoundedLines {
  /** Line i holds `length[i]` entries from `start[i]` on, in no order. */
  readonly start: Ints;
  readonly length: Ints;
  index: Ints;
  value: Reals;
  readonly lower: Reals;
  readonly upper: Reals;

  constructor(readonly count: int, entries: int) {
    this.start = ints(count);
    this.length = ints(count);
    this.index = rawInts(entries);
    this.value = rawReals(entries);
    this.lower = reals(count);
    this.upper = reals(count);
  }

  // @inline
  end(i: int): int {
    return this.start[i] + this.length[i];
  }

  /** The inner product of line i with a dense vector. */
  dot(i: int, dense: Reals): real {
    const index = this.index, value = this.value, end = this.end(i);
    let sum = 0.0;
    for (let k = this.start[i]; k < end; k++) sum += value[k] * dense[index[k]];
    return sum;
  }

  /** Adds a multiple of line i to a dense vector. */
  addTo(i: int, multiple: real, dense: Reals): void {
    const index = this.index, value = this.value, end = this.end(i);
    for (let k = this.start[i]; k < end; k++) dense[index[k]] += multiple * value[k];
  }
}
