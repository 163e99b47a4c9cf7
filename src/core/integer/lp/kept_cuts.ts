/**
 * The cuts of the store. One that leaves the LP stays there *dormant*, since it may be violated again, and the basis of
 * a waiting node may have it tight. When the room runs out, those that have been dormant longest go for good.
 * @module
 */
import type { Lp } from "../../lp.ts";
import { type Bytes, bytes, type int, type Ints, ints, minInt } from "../../sparse/arrays.ts";
import type { Rows } from "../rows.ts";

/** The room: a cut for each row and column up to a limit, as many entries as the problem has, and these besides. */
const MOST_CUTS: int = 10000, SPARE_CUTS: int = 500, SPARE_ENTRIES: int = 100000;

export class KeptCuts {
  /** The numbers of cuts are from `first` up to `end`. */
  readonly first: int;
  readonly end: int;
  /** The number of cuts that there have been, and what it was just after each came. A free number has 0. */
  made: int = 0;
  readonly madeAt: Ints;
  /** 1 for each that must stay in the store. */
  readonly isPinned: Bytes;
  private readonly mostEntries: int;

  constructor(private readonly rows: Rows, lp: Lp) {
    const end = lp.rows + SPARE_CUTS + minInt(lp.rows + lp.cols, MOST_CUTS);
    this.first = lp.rows;
    this.end = end;
    this.madeAt = ints(end);
    this.isPinned = bytes(end);
    this.mostEntries = 2 * lp.matrix.entries + SPARE_ENTRIES;
  }

  // @inline
  isDormant(i: int): boolean {
    return this.madeAt[i] !== 0 && this.rows.isDormant[i] !== 0;
  }

  hasRoom(entries: int): boolean {
    return this.rows.nextNumber < this.end && this.rows.entries + entries <= this.mostEntries;
  }

  /** Removes the older half of the dormant cuts, or thereabouts. */
  forgetOldest(): void {
    const rows = this.rows;
    let count = 0.0, ages = 0.0;
    for (let i = this.first; i < this.end; i++) {
      if (!this.mayGo(i)) continue;
      count += 1.0;
      ages += rows.age[i];
    }
    for (let i = this.first; i < this.end; i++) {
      if (!this.mayGo(i) || count * rows.age[i] < ages) continue;
      rows.remove(i);
      this.madeAt[i] = 0;
    }
  }

  private mayGo(i: int): boolean {
    return this.isDormant(i) && this.isPinned[i] === 0;
  }
}
