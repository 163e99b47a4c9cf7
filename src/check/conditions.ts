/**
 * The conditions  least ≤ v ≤ most  and  lower ≤ M·v ≤ upper,  in which form all evidence is judged. For a point or a
 * ray M is A, and for multipliers it is Aᵀ. In the check, a "row" is a row of M, so for multipliers it stands for a
 * column of the problem. The numbers in v are its entries, and those in M are coefficients.
 * @module
 */
import type { ColumnMatrix } from "../problem/problem.ts";
import { zeros } from "./scratch.ts";
import { errorOfAdding } from "./sum.ts";

export interface Conditions {
  matrix: ColumnMatrix;
  transposed: boolean;
  lower: Float64Array;
  upper: Float64Array;
  least: Float64Array;
  most: Float64Array;
}

/** M·v in twice the working precision, with the sizes of the terms mᵢⱼvⱼ of each row. */
export class Product {
  private readonly sum: Float64Array;
  private readonly error: Float64Array;
  /** The sum of the sizes of all terms. */
  readonly terms: Float64Array;
  /**
   * The same sum over the terms that may have been rounded. An entry that is exactly on a bound was copied from the
   * data, so its term counts only in a point, and only if it or its coefficient is a decimal that no double holds.
   */
  readonly roundedTerms: Float64Array;

  constructor(conditions: Conditions, v: Float64Array) {
    const rows = conditions.lower.length;
    this.sum = zeros(rows);
    this.error = zeros(rows);
    this.terms = zeros(rows);
    this.roundedTerms = zeros(rows);
    if (conditions.transposed) this.gather(conditions, v);
    else this.scatter(conditions, v);
  }

  /** For M = Aᵀ, where each stored column is a row of M. */
  private gather({ matrix: { start, index, value }, least, most }: Conditions, v: Float64Array): void {
    for (let j = 0, k = 0, rows = this.sum.length; j < rows; j++) {
      let sum = 0, error = 0, terms = 0, roundedTerms = 0;
      for (const end = start[j + 1]; k < end; k++) {
        const entry = index[k], factor = v[entry];
        if (factor === 0) continue;
        const term = value[k] * factor;
        error += errorOfAdding(sum, value[k], factor);
        sum += term;
        terms += Math.abs(term);
        if (factor !== least[entry] && factor !== most[entry]) roundedTerms += Math.abs(term);
      }
      this.sum[j] = sum;
      this.error[j] = error;
      this.terms[j] = terms;
      this.roundedTerms[j] = roundedTerms;
    }
  }

  /** For M = A, where each stored column is multiplied by one entry of v. */
  private scatter({ matrix: { start, index, value }, least, most }: Conditions, v: Float64Array): void {
    const { sum, error, terms, roundedTerms } = this;
    for (let j = 0; j < v.length; j++) {
      const factor = v[j];
      if (factor === 0) continue;
      const isRounded = (factor !== least[j] && factor !== most[j]) || !isTypedExactly(factor);
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const row = index[k], term = value[k] * factor;
        error[row] += errorOfAdding(sum[row], value[k], factor);
        sum[row] += term;
        terms[row] += Math.abs(term);
        if (isRounded || !isTypedExactly(value[k])) roundedTerms[row] += Math.abs(term);
      }
    }
  }

  /** A row's value less `limit`. It is NaN after an overflow. */
  above(row: number, limit: number): number {
    return this.sum[row] - limit + this.error[row];
  }
}

/** Whether a number is whole or a short binary fraction, such as 0.25. The double for 0.49 is not what was typed. */
function isTypedExactly(value: number): boolean {
  return 1024 * value === Math.floor(1024 * value);
}

export interface Scales {
  /** For each entry, the size of its largest coefficient, or 1 if that is more. */
  magnification: Float64Array;
  /** For each row, its largest coefficient once each entry is divided by that. */
  unit: Float64Array;
}

/** For A and for Aᵀ. A matrix that has been edited, or given anew by a user, is another object. */
const KNOWN_SCALES = [new WeakMap<ColumnMatrix, Scales>(), new WeakMap<ColumnMatrix, Scales>()];

/** The arrays are shared, and must not be changed. */
export function scalesOf(conditions: Conditions): Scales {
  const known = KNOWN_SCALES[Number(conditions.transposed)],
    scales = known.get(conditions.matrix) ?? findScales(conditions);
  known.set(conditions.matrix, scales);
  return scales;
}

function findScales({ matrix, transposed, lower, least }: Conditions): Scales {
  const ones = (length: number) => new Float64Array(length).fill(1);
  const magnification = largestAlong(matrix, !transposed, ones(lower.length), ones(least.length));
  const inverse = ones(least.length);
  for (let k = 0; k < inverse.length; k++) inverse[k] /= magnification[k];
  const unit = largestAlong(matrix, transposed, inverse, new Float64Array(lower.length));
  for (let row = 0; row < unit.length; row++) unit[row] ||= 1;
  return { magnification, unit };
}

/** For each entry, the size of its largest coefficient in the given rows. */
export function largestCoefficientsIn({ matrix, transposed, lower, least }: Conditions, rows: number[]): Float64Array {
  const weight = new Float64Array(lower.length);
  for (const row of rows) weight[row] = 1;
  return largestAlong(matrix, !transposed, weight, new Float64Array(least.length));
}

/** Raises `out`, for each column or else each row, to its largest |coefficient| × the weight of the crossing row or column. */
function largestAlong(matrix: ColumnMatrix, byColumns: boolean, weight: Float64Array, out: Float64Array): Float64Array {
  const { start, index, value } = matrix;
  for (let j = 0; j + 1 < start.length; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const row = byColumns ? j : index[k], size = Math.abs(value[k]) * weight[byColumns ? index[k] : j];
      if (size > out[row]) out[row] = size;
    }
  }
  return out;
}

/** For each row, the size of its smallest term that is not zero. */
export function smallestTerms(conditions: Conditions, v: Float64Array): Float64Array {
  const { matrix: { start, index, value }, transposed, lower } = conditions;
  const smallest = new Float64Array(lower.length).fill(Infinity);
  for (let j = 0; j + 1 < start.length; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const row = transposed ? j : index[k], size = Math.abs(value[k] * v[transposed ? index[k] : j]);
      if (size > 0 && size < smallest[row]) smallest[row] = size;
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
