/**
 * A random walk over all rows, which lists the columns in the order in which it meets them. It may follow the graph of
 * the constraints, and then goes from a row to the others that share a variable which is in use.
 * @module
 */
import { type Bytes, bytes, type int, type Ints, rawInts, type Reals } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";

export class RowWalk {
  /** The first `count` are the columns that it has met. */
  readonly met: Ints;
  count: int = 0;
  private readonly isMet: Bytes;
  /** The rows that it has visited, followed by those that wait. */
  private readonly queue: Ints;
  private queued: int = 0;
  private readonly isQueued: Bytes;

  constructor(private readonly mip: Mip) {
    this.met = rawInts(mip.lp.cols);
    this.isMet = bytes(mip.lp.cols);
    this.queue = rawInts(mip.lp.rows);
    this.isQueued = bytes(mip.lp.rows);
  }

  addRow(i: int): void {
    if (this.isQueued[i] !== 0) return;
    this.isQueued[i] = 1;
    this.queue[this.queued++] = i;
  }

  addRowsOf(j: int): void {
    const matrix = this.mip.lp.matrix;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) this.addRow(matrix.index[k]);
  }

  /** Begins with the rows that have been added. It follows the graph if it has a point to say what is in use. */
  walk(point: Reals | null): void {
    const mip = this.mip, random = mip.shared.random, queue = this.queue, rows = mip.lp.rows, first = this.queued;
    for (let visited = 0, from = random.below(rows); visited < rows; visited++) {
      for (const isDry = this.queued === visited; isDry && this.queued < rows; from = (from + 1) % rows) {
        this.addRow(from);
        if (point !== null && this.queued > visited) break;
      }
      const at = visited + random.below((visited < first ? first : this.queued) - visited), i = queue[at];
      queue[at] = queue[visited];
      this.visit(i, point);
    }
    mip.counter.spend(4 * mip.lp.matrix.entries + 10 * rows);
  }

  private visit(i: int, point: Reals | null): void {
    const rows = this.mip.rows;
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      const j = rows.index[k];
      if (this.isMet[j] !== 0) continue;
      this.isMet[j] = 1;
      this.met[this.count++] = j;
      if (point !== null && point[j] > this.mip.domain.lower(j)) this.addRowsOf(j);
    }
  }
}
