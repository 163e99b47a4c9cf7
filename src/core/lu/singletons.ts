/**
 * The triangular part of a basis, which is often nearly all of it.
 *
 * A column with one entry left in the rows not yet taken is a pivot that needs no arithmetic, and taking its row may
 * expose more. So is a row with one entry left. Neither kind exposes the other, so one pass of each finds them all.
 *
 * Suhl and Suhl (1990), ORSA Journal on Computing 2, 325–335.
 * @module
 */
import { clearInts, type int, type Ints, ints, NONE, oneIf, rawInts } from "../sparse/arrays.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";
import type { PivotOrder } from "./pivot_order.ts";

export class Singletons {
  /** The entries that each row has in the columns not yet taken. */
  readonly rowCount: Ints;
  private readonly colCount: Ints;
  /** The positions of the columns with more than one entry. */
  private readonly longColumns: Ints;
  private longCount: int = 0;
  /** The long columns in each open row, as linked lists of entries. Entry 0 ends a list. */
  private readonly firstInRow: Ints;
  private nextInRow: Ints = ints(0);
  private positionOfEntry: Ints = ints(0);
  /** The exclusive or of the positions left in each row, which is the position itself once only one is left. */
  private readonly survivor: Ints;
  private readonly queue: Ints;

  constructor(private readonly matrix: SparseMatrix, private readonly order: PivotOrder) {
    const size = order.size;
    this.rowCount = rawInts(size);
    this.colCount = rawInts(size);
    this.longColumns = rawInts(size);
    this.firstInRow = rawInts(size);
    this.survivor = rawInts(size);
    this.queue = rawInts(size + 1);
  }

  /** Starts the order afresh with the singletons of the given columns of the matrix. Returns the entries seen. */
  takeAll(basic: Ints): int {
    this.order.clear();
    const entries = this.takeUnitColumns(basic);
    this.indexRows(basic, entries);
    this.takeColumns(basic);
    this.takeRows(basic);
    return entries;
  }

  /** Returns the number of entries in the other columns. */
  private takeUnitColumns(basic: Ints): int {
    const order = this.order, start = this.matrix.start, index = this.matrix.index;
    let entries = 0, longCount = 0;
    for (let p = 0; p < order.size; p++) {
      const k = start[basic[p]], length = start[basic[p] + 1] - k;
      if (length === 1 && order.slotOfRow[index[k]] === NONE) order.take(index[k], p, this.matrix.value[k]);
      else {
        this.longColumns[longCount++] = p;
        entries += length;
      }
    }
    this.longCount = longCount;
    return entries;
  }

  private indexRows(basic: Ints, entries: int): void {
    if (entries >= this.nextInRow.length) {
      this.nextInRow = rawInts(2 * entries + 1);
      this.positionOfEntry = rawInts(2 * entries + 1);
    }
    const start = this.matrix.start, index = this.matrix.index, slotOfRow = this.order.slotOfRow;
    const rowCount = this.rowCount, survivor = this.survivor, first = this.firstInRow;
    const next = this.nextInRow, positionOfEntry = this.positionOfEntry;
    clearInts(rowCount, this.order.size);
    clearInts(survivor, this.order.size);
    clearInts(first, this.order.size);
    let entry = 0;
    for (let t = 0; t < this.longCount; t++) {
      const p = this.longColumns[t], end = start[basic[p] + 1], before = entry;
      for (let k = start[basic[p]]; k < end; k++) {
        const i = index[k];
        if (slotOfRow[i] !== NONE) continue;
        entry++;
        next[entry] = first[i];
        first[i] = entry;
        positionOfEntry[entry] = p;
        rowCount[i]++;
        survivor[i] ^= p;
      }
      this.colCount[p] = entry - before;
    }
  }

  private takeColumns(basic: Ints): void {
    const order = this.order, matrix = this.matrix, slotOfRow = order.slotOfRow, queue = this.queue;
    const colCount = this.colCount, next = this.nextInRow, positionOfEntry = this.positionOfEntry;
    let queued = 0;
    for (let t = 0; t < this.longCount; t++) {
      queue[queued] = this.longColumns[t];
      queued += oneIf(colCount[this.longColumns[t]] === 1);
    }
    for (let t = 0; t < queued; t++) {
      const p = queue[t];
      if (colCount[p] === 0) continue; // another singleton took its row: the basis is singular
      let k = matrix.start[basic[p]];
      while (slotOfRow[matrix.index[k]] !== NONE) k++;
      order.take(matrix.index[k], p, matrix.value[k]);
      for (let entry = this.firstInRow[matrix.index[k]]; entry !== 0; entry = next[entry]) {
        const other = positionOfEntry[entry];
        colCount[other]--;
        queue[queued] = other;
        queued += oneIf(colCount[other] === 1);
      }
    }
  }

  private takeRows(basic: Ints): void {
    const order = this.order, matrix = this.matrix, index = matrix.index, slotOfRow = order.slotOfRow;
    const rowCount = this.rowCount, survivor = this.survivor, queue = this.queue;
    let queued = 0;
    for (let i = 0; i < order.size; i++) {
      queue[queued] = i;
      queued += oneIf(rowCount[i] === 1) & oneIf(slotOfRow[i] === NONE);
    }
    for (let t = 0; t < queued; t++) {
      const row = queue[t];
      if (rowCount[row] === 0) continue; // another singleton took its column: the basis is singular
      const p = survivor[row], end = matrix.start[basic[p] + 1];
      for (let k = matrix.start[basic[p]]; k < end; k++) {
        const i = index[k];
        if (i === row) order.take(i, p, matrix.value[k]);
        rowCount[i]--;
        survivor[i] ^= p;
        queue[queued] = i;
        queued += oneIf(rowCount[i] === 1) & oneIf(slotOfRow[i] === NONE);
      }
    }
  }
}
