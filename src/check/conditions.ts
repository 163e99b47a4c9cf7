/**
 * The conditions  least ≤ v ≤ most  and  lower ≤ M·v ≤ upper,  in which form all evidence is judged. For a point or a
 * ray M is A, and for multipliers it is Aᵀ. The rows of M are called lines, and the parts of v items.
 * @module
 */
import type { ColumnMatrix } from "../problem/problem.ts";
import { errorOfAdding } from "./sum.ts";

export interface Conditions {
  matrix: ColumnMatrix;
  transposed: boolean;
  lower: Float64Array;
  upper: Float64Array;
  least: Float64Array;
  most: Float64Array;
}

/** M·v in twice the working precision, with the sizes of the terms mᵢⱼvⱼ of each line. */
export class Product {
  private readonly sum: Float64Array;
  private readonly error: Float64Array;
  /** The sum of the sizes of all terms. */
  readonly terms: Float64Array;
  /** The same for the items that may have been rounded. One that is exactly on a bound is one of the data. */
  readonly roundedTerms: Float64Array;

  constructor({ matrix: { start, index, value }, transposed, lower, least, most }: Conditions, v: Float64Array) {
    const sum = this.sum = new Float64Array(lower.length), error = this.error = new Float64Array(lower.length);
    const terms = this.terms = new Float64Array(lower.length);
    const roundedTerms = this.roundedTerms = new Float64Array(lower.length);
    for (let j = 0; j + 1 < start.length; j++) {
      if (!transposed && v[j] === 0) continue;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const line = transposed ? j : index[k], item = transposed ? index[k] : j, factor = v[item];
        if (factor === 0) continue;
        const term = value[k] * factor;
        error[line] += errorOfAdding(sum[line], value[k], factor);
        sum[line] += term;
        terms[line] += Math.abs(term);
        if (factor !== least[item] && factor !== most[item]) roundedTerms[line] += Math.abs(term);
      }
    }
  }

  /** A line's value less `limit`. It is NaN after an overflow. */
  above(line: number, limit: number): number {
    return this.sum[line] - limit + this.error[line];
  }
}

/** Calls `visit` for each entry of M. */
export function forEachEntry(
  { matrix: { start, index, value }, transposed }: Conditions,
  visit: (line: number, item: number, size: number) => void,
): void {
  for (let j = 0; j + 1 < start.length; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      visit(transposed ? j : index[k], transposed ? index[k] : j, Math.abs(value[k]));
    }
  }
}

/** The size of the largest finite number in some lists. */
export function largestSize(...lists: Float64Array[]): number {
  let largest = 0;
  for (const list of lists) {
    for (let k = 0; k < list.length; k++) {
      const size = Math.abs(list[k]);
      if (size > largest && size < Infinity) largest = size;
    }
  }
  return largest;
}
