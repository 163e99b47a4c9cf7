/**
 * A list of items with scores, to be visited from the highest score down.
 *
 * Shell (1959), Communications of the ACM 2(7), 30–32.
 * @module
 */
import { type int, type Ints, maxInt, quotient, rawInts, rawReals, type real, type Reals } from "./arrays.ts";

export class Ranking {
  readonly item: Ints;
  readonly score: Reals;
  count: int = 0;

  constructor(room: int) {
    this.item = rawInts(room);
    this.score = rawReals(room);
  }

  // @inline
  add(item: int, score: real): void {
    this.item[this.count] = item;
    this.score[this.count] = score;
    this.count++;
  }

  sort(): void {
    for (let gap = quotient(this.count, 3) + 1;; gap = maxInt(1, quotient(3 * gap, 7))) {
      this.insertAcross(gap);
      if (gap === 1) return;
    }
  }

  private insertAcross(gap: int): void {
    const items = this.item, scores = this.score, count = this.count;
    for (let next = gap; next < count; next++) {
      const item = items[next], score = scores[next];
      let at = next;
      for (; at >= gap && scores[at - gap] < score; at -= gap) {
        items[at] = items[at - gap];
        scores[at] = scores[at - gap];
      }
      items[at] = item;
      scores[at] = score;
    }
  }
}
