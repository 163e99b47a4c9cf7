/**
 * What has changed in an editable problem. The problem writes to it, and whoever keeps a basis or a copy reads it.
 * @module
 */
import type { ColumnMatrix } from "../problem.ts";
import { keptNumbers } from "./removal.ts";

/** The sense counts among the costs. New rows and columns also change the parts that they have a share in. */
export const Change = { Costs: 1, ColBounds: 2, RowBounds: 4, Matrix: 8, NewRows: 16, NewCols: 32 } as const;

/** All removals since the log was cleared, in terms of the problem as it was just before the first of them. */
export interface Removal {
  matrix: ColumnMatrix;
  /** The old index of each of that problem's rows that is still there. Rows added since come after these. */
  rows: Int32Array;
  cols: Int32Array;
}

export class ChangeLog {
  /** Counts all edits, and is never cleared. While it stays the same, so does the problem. */
  revision = 0;
  removal: Removal | undefined;
  /** The union of the `Change`s. */
  kinds = 0;

  get isEmpty(): boolean {
    return this.kinds === 0 && !this.removal;
  }

  /** Takes a union of `Change`s, or none for an edit that leaves the linear program as it is. */
  note(changes = 0): void {
    this.revision++;
    this.kinds |= changes;
  }

  /** Takes over the matrix as it is before the removal. */
  noteRemoval(matrix: ColumnMatrix, keepRow: Uint8Array, keepCol: Uint8Array): void {
    const { rows, cols } = this.removal ??= { matrix, rows: countTo(keepRow.length), cols: countTo(keepCol.length) };
    this.removal.rows = keptNumbers(rows, keepRow);
    this.removal.cols = keptNumbers(cols, keepCol);
  }

  clear(): void {
    this.kinds = 0;
    this.removal = undefined;
  }
}

function countTo(length: number): Int32Array {
  return new Int32Array(length).map((_, k) => k);
}
