/**
 * A triangular matrix with ones on its diagonal, which are not stored.
 *
 * It is kept both by columns and by rows, so that a solve with it or with its transpose can skip every zero of the
 * solution. Rows and columns are numbered by slot.
 * @module
 */
import { clearInts, type int } from "../sparse/arrays.ts";
import { Lines } from "../sparse/lines.ts";

/** Room for the entries that updates will add to a row, which saves moving it at the first of them. */
const SPARE: int = 2;

export class Triangle {
  readonly byColumn: Lines;
  readonly byRow: Lines;

  constructor(slots: int, room: int) {
    this.byColumn = new Lines(slots, room);
    this.byRow = new Lines(slots, room);
  }

  /** Builds the rows from the columns, which must fill the start of their pool without gaps. */
  transpose(size: int): void {
    const columns = this.byColumn, rows = this.byRow, index = columns.index, value = columns.value, count = rows.limit;
    clearInts(count, size);
    for (let k = 0; k < columns.used; k++) count[index[k]]++;
    rows.used = 0;
    for (let i = 0; i < size; i++) rows.open(i, count[i] + SPARE);
    const rowEnd = rows.end, rowIndex = rows.index, rowValue = rows.value;
    for (let j = 0; j < size; j++) {
      const end = columns.end[j];
      for (let k = columns.start[j]; k < end; k++) {
        const i = index[k], at = rowEnd[i];
        rowIndex[at] = j;
        rowValue[at] = value[k];
        rowEnd[i] = at + 1;
      }
    }
  }
}
