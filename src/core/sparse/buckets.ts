/**
 * Items filed by a small count, in doubly linked lists, so that one with the least count is found at once.
 * @module
 */
import { type int, type Ints, NONE, rawInts } from "./arrays.ts";

export class Buckets {
  /** Items come first, and after them a list head for each count, so that linking needs no special case. */
  private readonly next: Ints;
  private readonly previous: Ints;

  constructor(private readonly items: int, largestCount: int) {
    // Everything is stored one place up, which gives `NONE` a place to be written to.
    this.next = rawInts(items + largestCount + 2);
    this.previous = rawInts(items + largestCount + 2);
  }

  clear(largestCount: int): void {
    for (let count = 0; count <= largestCount; count++) this.next[this.items + count + 1] = NONE;
  }

  /** The item filed last under the count, or `NONE`. */
  // @inline
  first(count: int): int {
    return this.next[this.items + count + 1];
  }

  // @inline
  after(item: int): int {
    return this.next[item + 1];
  }

  // @inline
  insert(item: int, count: int): void {
    const next = this.next, previous = this.previous, head = this.items + count, follower = next[head + 1];
    next[item + 1] = follower;
    previous[item + 1] = head;
    previous[follower + 1] = item;
    next[head + 1] = item;
  }

  // @inline
  remove(item: int): void {
    const next = this.next, previous = this.previous, leader = previous[item + 1], follower = next[item + 1];
    next[leader + 1] = follower;
    previous[follower + 1] = leader;
  }
}
