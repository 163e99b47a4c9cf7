/**
 * What is left of lists, a matrix and a basis when some rows or columns are removed. A mark of 1 keeps its position.
 * @module
 */
import { BasisStatus as CoreStatus, restingStatus } from "../../core/basis_status.ts";
import type { ColumnMatrix, NormalProblem } from "../../problem/problem.ts";
import type { PackedBasis } from "../packed_basis.ts";

/** Moves the kept items to the front of the list, in order, and returns how many they are. */
function compact(list: { length: number; [position: number]: unknown }, keep: Uint8Array): number {
  let size = 0;
  for (let k = 0; k < keep.length; k++) if (keep[k]) list[size++] = list[k];
  return size;
}

/** The kept numbers, in the same buffer. */
export function keptNumbers<T extends Float64Array | Int32Array | Int8Array>(numbers: T, keep: Uint8Array): T {
  return numbers.subarray(0, compact(numbers, keep)) as T;
}

export function keepItems(items: unknown[], keep: Uint8Array): void {
  items.length = compact(items, keep);
}

/**
 * What is left of a basis. Each binding row that goes takes a basic column out of the basis with it, and each
 * basic column that goes brings a binding row in. Choosing one that shares an entry with it usually keeps the basis
 * regular and close to the optimum; the core repairs what is left.
 */
export function shrunkBasis(
  problem: NormalProblem,
  keepRow: Uint8Array,
  keepCol: Uint8Array,
  basis: PackedBasis,
): PackedBasis {
  const { start, index } = problem.matrix, rows = basis.rows.slice(), cols = basis.cols.slice();
  for (let j = cols.length - 1; j >= 0; j--) {
    if (cols[j] !== CoreStatus.Basic) continue;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      if ((keepRow[i] && keepCol[j]) || rows[i] === CoreStatus.Basic) continue;
      rows[i] = CoreStatus.Basic;
      cols[j] = restingStatus(problem.colLower[j], problem.colUpper[j], Infinity);
      break;
    }
  }
  return { rows: keptNumbers(rows, keepRow), cols: keptNumbers(cols, keepCol) };
}

/** Whether only basic rows and nonbasic columns go, which leaves the rest of the basis as it is. */
export function sparesBasis(keepRow: Uint8Array, keepCol: Uint8Array, { rows, cols }: PackedBasis): boolean {
  return rows.every((status, i) => keepRow[i] || status === CoreStatus.Basic) &&
    cols.every((status, j) => keepCol[j] || status !== CoreStatus.Basic);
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
