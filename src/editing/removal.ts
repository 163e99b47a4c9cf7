/**
 * What is left of lists, a matrix and a basis when some rows or columns are removed. A mark of 1 keeps its position.
 * @module
 */
import { type Basis, restingStatus } from "../problem/basis.ts";
import type { ColumnMatrix, NormalProblem } from "../problem/problem.ts";

/** Moves the kept items to the front of the list, in order, and returns how many they are. */
function compact(list: { length: number; [position: number]: unknown }, keep: Uint8Array): number {
  let size = 0;
  for (let k = 0; k < keep.length; k++) if (keep[k]) list[size++] = list[k];
  return size;
}

/** The kept numbers, in the same buffer. */
export function keptNumbers(numbers: Float64Array, keep: Uint8Array): Float64Array {
  return numbers.subarray(0, compact(numbers, keep));
}

export function keepItems(items: unknown[], keep: Uint8Array): void {
  items.length = compact(items, keep);
}

/**
 * Removes statuses from the basis. Each binding row that goes takes a basic column out of the basis with it, and each
 * basic column that goes brings a binding row in. Choosing one that shares an entry with it usually keeps the basis
 * regular and close to the optimum; the core repairs what is left.
 */
export function shrinkBasis(problem: NormalProblem, keepRow: Uint8Array, keepCol: Uint8Array, basis: Basis): void {
  const { start, index } = problem.matrix, { rows, cols } = basis;
  for (let j = cols.length - 1; j >= 0; j--) {
    if (cols[j] !== "basic") continue;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      if ((keepRow[i] && keepCol[j]) || rows[i] === "basic") continue;
      rows[i] = "basic";
      cols[j] = restingStatus(problem.colLower[j], problem.colUpper[j]);
      break;
    }
  }
  keepItems(rows, keepRow);
  keepItems(cols, keepCol);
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
