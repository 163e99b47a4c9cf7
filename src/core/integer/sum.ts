/**
 * A sparse sum of rows that knows the size of the terms in each entry. Beside a big M, an entry of 1 is tiny but real,
 * and only its own terms can tell it from what is left when terms cancel.
 * @module
 */
import { type int, type Ints, rawInts, rawReals, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Rows } from "./rows.ts";
import { CANCELLED, ROUNDING } from "./tolerances.ts";

export class Sum {
  /** The places that have terms. */
  readonly index: Ints;
  count: int = 0;
  readonly terms: Reals;
  private readonly value: Reals;

  constructor(size: int) {
    this.index = rawInts(size);
    this.terms = reals(size);
    this.value = rawReals(size);
  }

  /** The entry at a place that has terms. */
  // @inline
  at(k: int): real {
    return Math.abs(this.value[k]) > CANCELLED * this.terms[k] ? this.value[k] : 0.0;
  }

  /** How far that may be from the true sum. */
  // @inline
  error(k: int): real {
    return ROUNDING * this.terms[k] + Math.abs(this.value[k] - this.at(k));
  }

  // @inline
  add(k: int, term: real): void {
    if (this.terms[k] !== 0.0) this.value[k] += term;
    else if (term !== 0.0) {
      this.index[this.count++] = k;
      this.value[k] = term;
    }
    this.terms[k] += Math.abs(term);
  }

  addRow(rows: Rows, i: int, weight: real): void {
    for (let k = rows.start[i]; k < rows.end[i]; k++) this.add(rows.index[k], weight * rows.value[k]);
  }

  clear(): void {
    for (let t = 0; t < this.count; t++) this.terms[this.index[t]] = 0.0;
    this.count = 0;
  }
}
