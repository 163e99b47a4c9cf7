/**
 * Entries that are what rounding left of a zero, such as the 5.6e-17 of 0.1 + 0.2 − 0.3 or the 6.1e-17 of cos 90°.
 * Generated models are full of them. Taken at their word they throw scaling off by eight digits, and can forbid what
 * the model's author plainly allows.
 * @module
 */
import type { ColumnMatrix, NormalProblem } from "./problem.ts";

/** Some fifty roundings of a number near 1. */
export const RESIDUE = 1e-14;

/**
 * The problem without the entries that are at most `share` of the largest in their row, of the largest in their column,
 * and of 1. A row or column that is tiny throughout is merely in other units, and stays, as does an entry that
 * `matters`. If nothing goes, the result is `problem` itself.
 */
export function withoutResidue(
  problem: NormalProblem,
  share: number = RESIDUE,
  matters?: (i: number, j: number, size: number) => boolean,
): NormalProblem {
  const { start, index, value } = problem.matrix;
  if (!hasEntryUpTo(share, value)) return problem;
  const rowLargest = largestInRows(problem.matrix, problem.rowLower.length),
    colLargest = largestInColumns(problem.matrix);
  const keptStart = new Int32Array(start.length), keptIndex = index.slice(), keptValue = value.slice();
  let kept = 0;
  for (let j = 0; j < colLargest.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k], size = Math.abs(value[k]);
      if (size <= share * Math.min(1, rowLargest[i], colLargest[j]) && !matters?.(i, j, size)) continue;
      keptIndex[kept] = i;
      keptValue[kept++] = value[k];
    }
    keptStart[j + 1] = kept;
  }
  if (kept === value.length) return problem;
  const entries = { start: keptStart, index: keptIndex.subarray(0, kept), value: keptValue.subarray(0, kept) };
  return { ...problem, matrix: { ...problem.matrix, ...entries } };
}

function hasEntryUpTo(size: number, value: Float64Array): boolean {
  for (let k = 0; k < value.length; k++) if (Math.abs(value[k]) <= size) return true;
  return false;
}

/** The size of the largest entry in each row, or 1 if it has none. */
export function largestInRows({ index, value }: ColumnMatrix, rows: number): Float64Array {
  const largest = new Float64Array(rows);
  for (let k = 0; k < value.length; k++) {
    const size = Math.abs(value[k]);
    if (size > largest[index[k]]) largest[index[k]] = size;
  }
  for (let i = 0; i < rows; i++) if (largest[i] === 0) largest[i] = 1;
  return largest;
}

/** The size of the largest entry in each column, or 1 if it has none. */
function largestInColumns({ start, value }: ColumnMatrix): Float64Array {
  const largest = new Float64Array(start.length - 1);
  for (let j = 0; j < largest.length; j++) {
    let most = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) if (Math.abs(value[k]) > most) most = Math.abs(value[k]);
    largest[j] = most === 0 ? 1 : most;
  }
  return largest;
}
