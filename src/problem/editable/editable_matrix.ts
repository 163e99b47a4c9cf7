/**
 * A matrix by columns that can be edited. A new column is appended, and an entry that exists is overwritten. Any other
 * entry would move all those after it, so such edits wait in a list and are merged in one pass when the matrix is next
 * read.
 * @module
 */
import type { ColumnMatrix } from "../problem.ts";
import { GrowingArray } from "./growing.ts";

/** The entries of one row or column, at different indices. */
export interface Line {
  index: number[];
  value: number[];
}

/** An entry is looked for only in a column of up to this length, so that setting a whole column takes linear time. */
const SEARCHED_LENGTH = 32;
const NONE = -1;

interface Entries {
  index: GrowingArray<Int32Array>;
  value: GrowingArray<Float64Array>;
}

function entriesOf(index: Int32Array = new Int32Array(0), value: Float64Array = new Float64Array(0)): Entries {
  return { index: new GrowingArray(index), value: new GrowingArray(value) };
}

export class EditableMatrix {
  readonly #start: GrowingArray<Int32Array>;
  #entries: Entries;
  /** The edits that wait, oldest first. A zero takes the entry away. */
  readonly #waiting = { row: [] as number[], col: [] as number[], value: [] as number[] };
  /** The arrays that the last merge left, for the next to write to. */
  #spare: Entries | undefined;

  /** Takes the matrix over. */
  constructor({ start, index, value }: ColumnMatrix) {
    this.#start = new GrowingArray(start);
    this.#entries = entriesOf(index, value);
  }

  /** At least the number of entries. */
  get mostEntries(): number {
    return this.#entries.index.length + this.#waiting.row.length;
  }

  /**
   * The matrix with all edits made, which is valid until the next one. Each call gives another object: the check keeps
   * figures for each that it has seen, and even a row without entries outdates those.
   */
  current(rows: number): ColumnMatrix {
    if (this.#waiting.row.length > 0) this.#merge(rows);
    const { index, value } = this.#entries;
    return { format: "sparse_by_columns", start: this.#start.view(), index: index.view(), value: value.view() };
  }

  set(i: number, j: number, entry: number): void {
    const start = this.#start.items, index = this.#entries.index.items, end = start[j + 1];
    if (entry !== 0 && this.#waiting.row.length === 0 && end - start[j] <= SEARCHED_LENGTH) {
      for (let k = start[j]; k < end; k++) {
        if (index[k] !== i) continue;
        this.#entries.value.items[k] = entry;
        return;
      }
    }
    this.#wait(i, j, entry);
  }

  addRow(i: number, { index, value }: Line): void {
    for (let k = 0; k < index.length; k++) this.#wait(i, index[k], value[k]);
  }

  addCol(line: Line): void {
    const { index, value } = this.#entries;
    for (let k = 0; k < line.index.length; k++) {
      if (line.value[k] === 0) continue;
      index.push(line.index[k]);
      value.push(line.value[k]);
    }
    this.#start.push(index.length);
  }

  #wait(i: number, j: number, entry: number): void {
    this.#waiting.row.push(i);
    this.#waiting.col.push(j);
    this.#waiting.value.push(entry);
  }

  #merge(rows: number): void {
    const old = this.#entries, merged = this.#spare ?? entriesOf(), waiting = this.#waiting;
    merged.index.reserve(this.mostEntries);
    merged.value.reserve(this.mostEntries);
    const start = this.#start.items, oldIndex = old.index.items, oldValue = old.value.items;
    const index = merged.index.items, value = merged.value.items, placeOfRow = new Int32Array(rows).fill(NONE);
    const { first, next } = listsByColumn(waiting.col, this.#start.length - 1);
    let size = 0;
    for (let j = 0, k = 0; j < first.length; j++) {
      const from = size;
      for (const end = start[j + 1]; k < end; k++) {
        index[size] = oldIndex[k];
        value[size++] = oldValue[k];
      }
      if (first[j] !== NONE) {
        for (let place = from; place < size; place++) placeOfRow[index[place]] = place;
        for (let edit = first[j]; edit !== NONE; edit = next[edit]) {
          const i = waiting.row[edit];
          if (placeOfRow[i] === NONE) index[placeOfRow[i] = size++] = i;
          value[placeOfRow[i]] = waiting.value[edit];
        }
        const end = size;
        for (let place = size = from; place < end; place++) {
          placeOfRow[index[place]] = NONE;
          index[size] = index[place];
          if ((value[size] = value[place]) !== 0) size++;
        }
      }
      start[j + 1] = size;
    }
    merged.index.length = merged.value.length = size;
    this.#entries = merged;
    this.#spare = old;
    waiting.row.length = waiting.col.length = waiting.value.length = 0;
  }
}

/** The edits of each column as a linked list, oldest first. */
function listsByColumn(col: readonly number[], cols: number): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(cols).fill(NONE), next = new Int32Array(col.length);
  for (let edit = col.length - 1; edit >= 0; edit--) {
    next[edit] = first[col[edit]];
    first[col[edit]] = edit;
  }
  return { first, next };
}
