/**
 * A problem's matrix by rows.
 * @module
 */
import type { ColumnMatrix, NormalProblem } from "./problem.ts";

/** Line i is the entries from `start[i]` up to `start[i + 1]`. */
export type Lines = Omit<ColumnMatrix, "format">;

/** Each row is in the order of the columns. */
export function byRows({ matrix, rowLower, cost }: NormalProblem): Lines {
  const start = new Int32Array(rowLower.length + 1), entries = matrix.start[cost.length];
  for (let k = 0; k < entries; k++) start[matrix.index[k] + 1]++;
  for (let i = 0; i < rowLower.length; i++) start[i + 1] += start[i];
  const next = start.slice(), index = new Int32Array(entries), value = new Float64Array(entries);
  for (let j = 0; j < cost.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const slot = next[matrix.index[k]]++;
      index[slot] = j;
      value[slot] = matrix.value[k];
    }
  }
  return { start, index, value };
}
