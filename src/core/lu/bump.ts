/**
 * A triangular U whose order of rows and columns can change, and Reid's reduction of the bump that a new column makes.
 *
 * A new column at place f, the spike, has its last entry at some place l. Places f to l are the bump: only there is U
 * no longer triangular. Moving singleton columns and rows out of the bump shrinks it without any arithmetic, often to
 * nothing. Rows are known by their slot in L and columns by their position in the basis.
 *
 * Reid (1982), Mathematical Programming 24, 55–69.
 * @module
 */
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  ints,
  maxInt,
  NONE,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import type { Lines } from "../sparse/lines.ts";
import type { Triangle } from "./triangle.ts";

export class Bump {
  /** The entries off the diagonal. */
  readonly rows: Lines;
  readonly columns: Lines;
  /** The row, the column and the diagonal entry at each place. */
  readonly rowAt: Ints;
  readonly colAt: Ints;
  readonly diagonal: Reals;
  readonly placeOfRow: Ints;
  readonly placeOfCol: Ints;
  /** The bump's places. The row and the spike at `first` have no diagonal entry yet. */
  first: int = 0;
  last: int = 0;
  /** Marks columns, and is clear between steps. */
  private readonly stays: Bytes;
  /** The contents of the places that stay in the bump while others move past them. */
  private readonly heldRow: Ints;
  private readonly heldCol: Ints;
  private readonly heldDiagonal: Reals;

  constructor(upper: Triangle, size: int) {
    this.rows = upper.byRow;
    this.columns = upper.byColumn;
    this.rowAt = ints(size);
    this.colAt = ints(size);
    this.diagonal = reals(size);
    this.placeOfRow = ints(size);
    this.placeOfCol = ints(size);
    this.stays = bytes(size);
    this.heldRow = ints(size);
    this.heldCol = ints(size);
    this.heldDiagonal = reals(size);
  }

  // @inline
  put(place: int, row: int, col: int, diagonal: real): void {
    this.rowAt[place] = row;
    this.colAt[place] = col;
    this.diagonal[place] = diagonal;
    this.placeOfRow[row] = place;
    this.placeOfCol[col] = place;
  }

  insert(row: int, col: int, entry: real): void {
    this.rows.append(row, col, entry);
    this.columns.append(col, row, entry);
  }

  /** Removes an entry from the lines and returns it, or 0 if there is none. */
  remove(row: int, col: int): real {
    const k = this.rows.find(row, col);
    if (k === NONE) return 0.0;
    const entry = this.rows.value[k];
    this.rows.removeAt(row, k);
    this.columns.removeAt(col, this.columns.find(col, row));
    return entry;
  }

  /** Finds the bump of a column whose entries are all in the lines, and shrinks it as far as permutations can. */
  reduce(spike: int): void {
    const columns = this.columns;
    this.first = this.last = this.placeOfCol[spike];
    for (let k = columns.start[spike]; k < columns.end[spike]; k++) {
      this.last = maxInt(this.last, this.placeOfRow[columns.index[k]]);
    }
    this.moveColumnSingletonsAhead();
    this.moveRowSingletonsBehind();
    while (this.last > this.first && this.spikeIsSingleton()) this.pivotOnSpike();
  }

  /** A column stays if a row that stays has an entry in it. */
  private moveColumnSingletonsAhead(): void {
    const rows = this.rows, stays = this.stays, first = this.first, last = this.last;
    let held = 0, next = first;
    for (let place = first; place <= last; place++) {
      const row = this.rowAt[place], col = this.colAt[place];
      if (place > first && stays[col] === 0) {
        this.put(next++, row, col, this.diagonal[place]);
        continue;
      }
      this.hold(held++, place);
      for (let k = rows.start[row]; k < rows.end[row]; k++) {
        if (this.placeOfCol[rows.index[k]] <= last) stays[rows.index[k]] = 1;
      }
    }
    this.first = next;
    for (let t = 0; t < held; t++) this.release(t, next + t);
  }

  /** A row stays if it has an entry in a column that stays, such as the spike. */
  private moveRowSingletonsBehind(): void {
    const rows = this.rows, stays = this.stays, spike = this.colAt[this.first];
    let held = 0, next = this.last;
    stays[spike] = 1;
    for (let place = this.last; place > this.first; place--) {
      const row = this.rowAt[place];
      let k = rows.start[row];
      while (k < rows.end[row] && stays[rows.index[k]] === 0) k++;
      if (k === rows.end[row]) this.put(next--, row, this.colAt[place], this.diagonal[place]);
      else {
        this.hold(held++, place);
        stays[this.colAt[place]] = 1;
      }
    }
    stays[spike] = 0;
    this.last = next;
    for (let t = 0; t < held; t++) this.release(t, next - t);
  }

  private hold(t: int, place: int): void {
    this.heldRow[t] = this.rowAt[place];
    this.heldCol[t] = this.colAt[place];
    this.heldDiagonal[t] = this.diagonal[place];
  }

  private release(t: int, place: int): void {
    this.put(place, this.heldRow[t], this.heldCol[t], this.heldDiagonal[t]);
    this.stays[this.heldCol[t]] = 0;
  }

  /** Whether the spike has no entry in the bump but that in its last row. */
  private spikeIsSingleton(): boolean {
    const columns = this.columns, spike = this.colAt[this.first];
    for (let k = columns.start[spike]; k < columns.end[spike]; k++) {
      const place = this.placeOfRow[columns.index[k]];
      if (place >= this.first && place < this.last) return false;
    }
    return true;
  }

  /** Pairs the spike with the last row, ahead of the bump. The last column becomes the spike. */
  private pivotOnSpike(): void {
    const first = this.first, last = this.last, spike = this.colAt[first];
    const firstRow = this.rowAt[first], lastRow = this.rowAt[last], lastCol = this.colAt[last];
    this.insert(lastRow, lastCol, this.diagonal[last]);
    for (let place = last; place > first + 1; place--) {
      this.put(place, this.rowAt[place - 1], this.colAt[place - 1], this.diagonal[place - 1]);
    }
    this.put(first, lastRow, spike, this.remove(lastRow, spike));
    this.put(first + 1, firstRow, lastCol, 0.0);
    this.first++;
  }
}
