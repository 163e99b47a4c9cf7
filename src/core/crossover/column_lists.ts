/**
 * For each column, the rows that have had an entry in it, as chains of links in one pool.
 *
 * Elimination adds to these lists far more often than it reads them. Links need no room to grow into, and those of a
 * column that has been read are used again.
 * @module
 */
import { copyInts, type int, type Ints, NONE, rawInts } from "../sparse/arrays.ts";

export class ColumnLists {
  private readonly head: Ints;
  /** A link is two numbers: its row, and the place of the next link. */
  private links: Ints;
  private used: int = 0;
  private firstSpare: int = NONE;

  constructor(columns: int, entries: int) {
    this.head = rawInts(columns);
    this.links = rawInts(2 * entries + 2);
    this.head.fill(NONE);
  }

  // @inline
  add(j: int, i: int): void {
    const link = this.newLink();
    this.links[link] = i;
    this.links[link + 1] = this.head[j];
    this.head[j] = link;
  }

  /** Takes a row off the list of column j, or returns `NONE` if that is empty. */
  pop(j: int): int {
    const link = this.head[j];
    if (link === NONE) return NONE;
    this.head[j] = this.links[link + 1];
    this.links[link + 1] = this.firstSpare;
    this.firstSpare = link;
    return this.links[link];
  }

  // @inline
  private newLink(): int {
    const spare = this.firstSpare;
    if (spare !== NONE) {
      this.firstSpare = this.links[spare + 1];
      return spare;
    }
    if (this.used === this.links.length) this.grow();
    this.used += 2;
    return this.used - 2;
  }

  private grow(): void {
    const links = rawInts(2 * this.used);
    copyInts(this.links, this.used, links);
    this.links = links;
  }
}
