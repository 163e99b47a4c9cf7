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

export interface Scales {
  /** For each item, the size of its largest entry, or 1 if that is more. */
  magnification: Float64Array;
  /** For each line, its largest entry once each item is divided by that. */
  unit: Float64Array;
}

export function scalesOf({ matrix, transposed, lower, least }: Conditions): Scales {
  const ones = (length: number) => new Float64Array(length).fill(1);
  const magnification = largestAlong(matrix, !transposed, ones(lower.length), ones(least.length));
  const inverse = ones(least.length);
  for (let k = 0; k < inverse.length; k++) inverse[k] /= magnification[k];
  const unit = largestAlong(matrix, transposed, inverse, new Float64Array(lower.length));
  for (let line = 0; line < unit.length; line++) unit[line] ||= 1;
  return { magnification, unit };
}

/** For each item, the size of its largest entry in the given lines. */
export function largestEntriesIn({ matrix, transposed, lower, least }: Conditions, lines: number[]): Float64Array {
  const weight = new Float64Array(lower.length);
  for (const line of lines) weight[line] = 1;
  return largestAlong(matrix, !transposed, weight, new Float64Array(least.length));
}

/** Raises `out`, for each column or else each row, to the size of each entry times the weight of what crosses there. */
function largestAlong(matrix: ColumnMatrix, byColumns: boolean, weight: Float64Array, out: Float64Array): Float64Array {
  const { start, index, value } = matrix;
  for (let j = 0; j + 1 < start.length; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const line = byColumns ? j : index[k], size = Math.abs(value[k]) * weight[byColumns ? index[k] : j];
      if (size > out[line]) out[line] = size;
    }
  }
  return out;
}

/** For each line, the size of its smallest term that is not zero. */
export function smallestTerms(conditions: Conditions, v: Float64Array): Float64Array {
  const { matrix: { start, index, value }, transposed, lower } = conditions;
  const smallest = new Float64Array(lower.length).fill(Infinity);
  for (let j = 0; j + 1 < start.length; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const line = transposed ? j : index[k], size = Math.abs(value[k] * v[transposed ? index[k] : j]);
      if (size > 0 && size < smallest[line]) smallest[line] = size;
    }
  }
  return smallest;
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
