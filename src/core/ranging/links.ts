/**
 * Equations a·u + b·w = D, each of which ties the long vectors u and w of two variables to a short vector D.
 *
 * Link l has the ends 2l and 2l + 1, and the ends at each variable form a list.
 * @module
 */
import { type int, type Ints, NONE, rawInts, rawReals, type real, type Reals } from "../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "../sparse/matrix.ts";

/** D is divided by a or b. With a smaller one, the rounding error of that would pass for an entry of the vector. */
const LEAST_COEFFICIENT: real = 1e-3;

export class Links {
  /** The first end at each variable, and the next after each end. */
  readonly first: Ints;
  readonly next: Ints;
  /** The variable at each end, and its a or b. */
  readonly variable: Ints;
  readonly coefficient: Reals;
  /** The D of each link. */
  readonly sum: SparseMatrix;
  private count: int = 0;
  /** The ends of the equation that is being written, and where its D has got to. */
  private ends: int = 0;
  private terms: int = 0;

  constructor(variables: int, equations: int, terms: int) {
    this.first = rawInts(variables);
    this.next = rawInts(2 * equations);
    this.variable = rawInts(2 * equations);
    this.coefficient = rawReals(2 * equations);
    this.sum = sparseMatrix(equations, terms);
    this.first.fill(NONE);
  }

  /** Adds a multiple of a variable's vector to the left side of the equation being written. */
  addEnd(j: int, coefficient: real): void {
    if (this.ends < 2) {
      this.variable[2 * this.count + this.ends] = j;
      this.coefficient[2 * this.count + this.ends] = coefficient;
    }
    this.ends++;
  }

  /** Adds an entry to its right side. */
  addTerm(k: int, value: real): void {
    this.sum.index[this.terms] = k;
    this.sum.value[this.terms] = value;
    this.terms++;
  }

  /** Keeps the equation as a link if it has just two ends that are not tiny, and starts another. */
  close(): void {
    if (this.ends === 2 && this.isSound(2 * this.count) && this.isSound(2 * this.count + 1)) {
      for (let end = 2 * this.count; end < 2 * this.count + 2; end++) {
        this.next[end] = this.first[this.variable[end]];
        this.first[this.variable[end]] = end;
      }
      this.count++;
      this.sum.start[this.count] = this.terms;
    }
    this.terms = this.sum.start[this.count];
    this.ends = 0;
  }

  private isSound(end: int): boolean {
    return Math.abs(this.coefficient[end]) >= LEAST_COEFFICIENT;
  }
}
