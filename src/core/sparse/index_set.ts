/**
 * A set of small whole numbers, which can be listed in time that depends on its size alone.
 * @module
 */
import { type int, type Ints, NONE, rawInts } from "./arrays.ts";
import { unsetInts } from "./growth.ts";

export class IndexSet {
  /** The first `count` are the members, in no order. */
  readonly member: Ints;
  count: int = 0;
  private readonly place: Ints;

  constructor(size: int) {
    this.member = rawInts(size);
    this.place = unsetInts(size);
  }

  // @inline
  set(k: int, isMember: boolean): void {
    if (isMember !== (this.place[k] !== NONE)) this.toggle(k);
  }

  private toggle(k: int): void {
    const place = this.place[k];
    if (place === NONE) {
      this.place[k] = this.count;
      this.member[this.count++] = k;
      return;
    }
    const last = this.member[--this.count];
    this.member[place] = last;
    this.place[last] = place;
    this.place[k] = NONE;
  }
}
