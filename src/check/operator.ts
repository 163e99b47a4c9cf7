/**
 * The matrix and its transpose behind one interface, so that a single test serves points and multipliers alike. A
 * "line" is a row of the operator: a row of A for the one, a column of A for the other.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { largestInColumns, largestInRows } from "../problem/residue.ts";

export interface Operator {
  /** The size of the largest entry in each line, or 1 if it has none. */
  readonly largest: Float64Array;
  /** Sets `sums` to the product with `vector`, and `terms` to the same with every term made positive. */
  multiply(vector: Float64Array, sums: Float64Array, terms: Float64Array): void;
  /** Zeroes each item up to size `most` that makes a term smaller than `limit` of its line. Says if there was any. */
  zeroTermsBelow(limit: Float64Array, most: number, vector: Float64Array): boolean;
}

/** x ↦ A·x */
export class Rows implements Operator {
  readonly largest: Float64Array;

  constructor(private readonly problem: NormalProblem) {
    this.largest = largestInRows(problem.matrix, problem.rowLower.length);
  }

  multiply(x: Float64Array, sums: Float64Array, terms: Float64Array): void {
    const { start, index, value } = this.problem.matrix;
    for (let i = 0; i < sums.length; i++) sums[i] = terms[i] = 0;
    for (let j = 0; j < x.length; j++) {
      const xj = x[j];
      if (xj === 0) continue;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const i = index[k], term = value[k] * xj;
        sums[i] += term;
        terms[i] += Math.abs(term);
      }
    }
  }

  zeroTermsBelow(limit: Float64Array, most: number, x: Float64Array): boolean {
    const { start, index, value } = this.problem.matrix;
    let found = false;
    for (let j = 0; j < x.length; j++) {
      for (let k = start[j]; x[j] !== 0 && k < start[j + 1]; k++) {
        if (Math.abs(x[j]) > most || Math.abs(value[k] * x[j]) >= limit[index[k]]) continue;
        x[j] = 0;
        found = true;
      }
    }
    return found;
  }
}

/** y ↦ Aᵀ·y */
export class Columns implements Operator {
  readonly largest: Float64Array;

  constructor(private readonly problem: NormalProblem) {
    this.largest = largestInColumns(problem.matrix);
  }

  multiply(y: Float64Array, sums: Float64Array, terms: Float64Array): void {
    const { start, index, value } = this.problem.matrix;
    for (let j = 0; j < sums.length; j++) {
      let sum = 0, size = 0;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const term = value[k] * y[index[k]];
        sum += term;
        size += Math.abs(term);
      }
      sums[j] = sum;
      terms[j] = size;
    }
  }

  zeroTermsBelow(limit: Float64Array, most: number, y: Float64Array): boolean {
    const { start, index, value } = this.problem.matrix;
    let found = false;
    for (let j = 0; j < limit.length; j++) {
      for (let k = start[j]; limit[j] > 0 && k < start[j + 1]; k++) {
        const i = index[k];
        if (y[i] === 0 || Math.abs(y[i]) > most || Math.abs(value[k] * y[i]) >= limit[j]) continue;
        y[i] = 0;
        found = true;
      }
    }
    return found;
  }
}
