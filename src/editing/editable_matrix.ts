/**
 * A matrix by columns that can be edited. A new column is appended. An entry in the middle would move all those after
 * it, so such edits wait in a list and are merged in one pass when the matrix is next read.
 * @module
 */
import type { ColumnMatrix } from "../problem/problem.ts";
import { appended, extended } from "./growing.ts";

/** The nonzero entries of one row or column, by index. */
export type Line = ReadonlyMap<number, number>;

export class EditableMatrix {
  #matrix: ColumnMatrix;
  /** For each column with edits, the new value in each row. A zero takes the entry away. */
  readonly #edits = new Map<number, Map<number, number>>();
  #editCount = 0;

  /** Takes the matrix over. */
  constructor(matrix: ColumnMatrix) {
    this.#matrix = matrix;
  }

  /** At least the number of entries. */
  get mostEntries(): number {
    return this.#matrix.index.length + this.#editCount;
  }

  /** The matrix with all edits made. It is valid until the next one. */
  current(): ColumnMatrix {
    if (this.#editCount > 0) this.#merge();
    return this.#matrix;
  }

  set(i: number, j: number, value: number): void {
    let column = this.#edits.get(j);
    if (!column) this.#edits.set(j, column = new Map());
    if (!column.has(i)) this.#editCount++;
    column.set(i, value);
  }

  addCol(line: Line): void {
    const old = this.#matrix, index = extended(old.index, line.size), value = extended(old.value, line.size);
    let k = old.index.length;
    for (const [i, entry] of line) {
      index[k] = i;
      value[k++] = entry;
    }
    this.#matrix = { format: old.format, start: appended(old.start, k), index, value };
  }

  #merge(): void {
    const old = this.#matrix, start = new Int32Array(old.start.length);
    const index = new Int32Array(this.mostEntries), value = new Float64Array(this.mostEntries);
    let size = 0;
    for (let j = 0; j + 1 < start.length; j++) {
      const edits = this.#edits.get(j);
      for (let k = old.start[j]; k < old.start[j + 1]; k++) {
        if (edits?.has(old.index[k])) continue;
        index[size] = old.index[k];
        value[size++] = old.value[k];
      }
      for (const [i, entry] of edits ?? []) {
        if (entry === 0) continue;
        index[size] = i;
        value[size++] = entry;
      }
      start[j + 1] = size;
    }
    this.#matrix = { format: old.format, start, index: index.subarray(0, size), value: value.subarray(0, size) };
    this.#edits.clear();
    this.#editCount = 0;
  }
}
