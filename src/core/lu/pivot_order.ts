/**
 * The order in which Gaussian elimination takes the rows and columns of a basis.
 *
 * Step k of the elimination is called slot k. A column of the basis is known by its position in the basis.
 * @module
 */
import { type int, type Ints, NONE, rawInts, rawReals, type real, type Reals } from "../sparse/arrays.ts";

export class PivotOrder {
  /** How many pivots have been taken. */
  count: int = 0;
  readonly row: Ints;
  readonly position: Ints;
  readonly pivot: Reals;
  /** `NONE` until the row or position has been taken. */
  readonly slotOfRow: Ints;
  readonly slotOfPosition: Ints;

  constructor(readonly size: int) {
    this.row = rawInts(size);
    this.position = rawInts(size);
    this.pivot = rawReals(size);
    this.slotOfRow = rawInts(size);
    this.slotOfPosition = rawInts(size);
  }

  clear(): void {
    const slotOfRow = this.slotOfRow, slotOfPosition = this.slotOfPosition, size = this.size;
    for (let i = 0; i < size; i++) {
      slotOfRow[i] = NONE;
      slotOfPosition[i] = NONE;
    }
    this.count = 0;
  }

  // @inline
  take(row: int, position: int, pivot: real): void {
    const slot = this.count;
    this.row[slot] = row;
    this.position[slot] = position;
    this.pivot[slot] = pivot;
    this.slotOfRow[row] = slot;
    this.slotOfPosition[position] = slot;
    this.count = slot + 1;
  }
}
