/**
 * What is left of lists and a matrix when some rows or columns are removed. A mark of 1 keeps its position.
 * @module
 */
import type { ColumnMatrix } from "../problem.ts";

/** Moves the kept items to the front of the list, in order, and returns how many they are. */
export function compact(list: { length: number; [position: number]: unknown }, keep: Uint8Array): number {
  const end = Math.min(list.length, keep.length);
  let size = 0;
  for (let k = 0; k < end; k++) if (keep[k]) list[size++] = list[k];
  return size;
}

/** The kept numbers, in the same buffer. There may be more marks than numbers. */
export function keptNumbers<T extends Float64Array | Int32Array | Int8Array>(numbers: T, keep: Uint8Array): T {
  return numbers.subarray(0, compact(numbers, keep)) as T;
}

/** The part of a matrix in the kept rows and columns, renumbered in order. */
export function submatrix(matrix: ColumnMatrix, keepRow: Uint8Array, keepCol: Uint8Array): ColumnMatrix {
  const newRow = new Int32Array(keepRow.length), start = new Int32Array(keepCol.length + 1);
  for (let i = 1; i < newRow.length; i++) newRow[i] = newRow[i - 1] + keepRow[i - 1];
  const index = new Int32Array(matrix.index.length), value = new Float64Array(matrix.index.length);
  let cols = 0, size = 0;
  for (let j = 0; j < keepCol.length; j++) {
    if (!keepCol[j]) continue;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      if (!keepRow[matrix.index[k]]) continue;
      index[size] = newRow[matrix.index[k]];
      value[size++] = matrix.value[k];
    }
    start[++cols] = size;
  }
  return {
    format: matrix.format,
    start: start.subarray(0, cols + 1),
    index: index.subarray(0, size),
    value: value.subarray(0, size),
  };
}
