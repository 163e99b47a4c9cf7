/**
 * Collects matrix entries in any order and sorts them into columns in linear time.
 *
 * They are kept in a chain of blocks, so growth copies nothing and leaves at most one block unused.
 * @module
 */
import type { ColumnMatrix } from "../../problem/problem.ts";

/** Blocks double from a size that costs a small file nothing, up to a megabyte. */
const FIRST_BLOCK = 256, LARGEST_BLOCK = 1 << 16;

class Block {
  readonly row: Int32Array;
  readonly col: Int32Array;
  readonly value: Float64Array;
  size = 0;

  constructor(capacity: number) {
    this.row = new Int32Array(capacity);
    this.col = new Int32Array(capacity);
    this.value = new Float64Array(capacity);
  }

  countByColumn(counts: Int32Array): void {
    const { col, size } = this;
    for (let k = 0; k < size; k++) counts[col[k]]++;
  }

  /** Puts each entry just before `ends` of its column, last entry first, and moves that end down. */
  scatter(ends: Int32Array, index: Int32Array, values: Float64Array): void {
    const { row, col, value } = this;
    for (let k = this.size - 1; k >= 0; k--) {
      const place = --ends[col[k]];
      index[place] = row[k];
      values[place] = value[k];
    }
  }
}

export class Entries {
  size = 0;
  private last = new Block(FIRST_BLOCK);
  private readonly blocks = [this.last];

  add(i: number, j: number, value: number): void {
    if (this.last.size === this.last.row.length) {
      this.last = new Block(Math.min(2 * this.last.size, LARGEST_BLOCK));
      this.blocks.push(this.last);
    }
    const block = this.last, k = block.size++;
    block.row[k] = i;
    block.col[k] = j;
    block.value[k] = value;
    this.size++;
  }

  /** Uses the entries up. Repeats are added, and `onOverflow` hears of a sum that is not finite. */
  toMatrix(rows: number, cols: number, onOverflow: (i: number, j: number) => void): ColumnMatrix {
    const start = new Int32Array(cols + 1), index = new Int32Array(this.size), value = new Float64Array(this.size);
    for (const block of this.blocks) block.countByColumn(start);
    for (let j = 0; j < cols; j++) start[j + 1] += start[j];
    while (this.blocks.length > 0) this.blocks.pop()!.scatter(start, index, value);
    const matrix: ColumnMatrix = { format: "sparse_by_columns", start, index, value };
    return addRepeats(matrix, rows, onOverflow) ? dropZeros(matrix) : matrix;
  }
}

/** Moves the value of each repeat to the first entry in its place, leaving a zero. Returns whether there was one. */
function addRepeats(matrix: ColumnMatrix, rows: number, onOverflow: (i: number, j: number) => void): boolean {
  const { start, index, value } = matrix, latest = new Int32Array(rows).fill(-1);
  let found = false;
  for (let j = 0; j < start.length - 1; j++) {
    const first = start[j], end = start[j + 1];
    for (let k = first; k < end; k++) {
      const i = index[k];
      if (latest[i] < first) latest[i] = k;
      else {
        found = true;
        value[latest[i]] += value[k];
        value[k] = 0;
        if (!Number.isFinite(value[latest[i]])) onOverflow(i, j);
      }
    }
  }
  return found;
}

function dropZeros({ format, start, index, value }: ColumnMatrix): ColumnMatrix {
  let kept = 0;
  for (let j = 1, k = 0; j < start.length; j++) {
    for (; k < start[j]; k++) {
      if (value[k] === 0) continue;
      index[kept] = index[k];
      value[kept++] = value[k];
    }
    start[j] = kept;
  }
  return { format, start, index: index.slice(0, kept), value: value.slice(0, kept) };
}
