/**
 * The order in which a search decides on the integers. A variable moves to the front whenever it is in a conflict.
 *
 * Biere and Fröhlich (2015), "Evaluating CDCL variable scoring schemes".
 * @module
 */
import { type int, type Ints, NONE, rawInts, rawReals, type Reals } from "../../sparse/arrays.ts";
import type { Domain } from "../domain.ts";

export class VariableQueue {
  /** Each variable's stamp is greater than those behind it. */
  readonly stamp: Reals;
  private readonly next: Ints;
  private readonly previous: Ints;
  private front: int = NONE;
  /** None before this one is open. */
  private cursor: int = NONE;

  constructor(private readonly domain: Domain) {
    this.stamp = rawReals(domain.lp.cols);
    this.next = rawInts(domain.lp.cols);
    this.previous = rawInts(domain.lp.cols);
  }

  get isEmpty(): boolean {
    return this.front === NONE;
  }

  clear(): void {
    this.front = this.cursor = NONE;
  }

  /** Adds a variable that is not in the queue. */
  pushFront(j: int): void {
    const front = this.front;
    this.stamp[j] = front === NONE ? 0.0 : this.stamp[front] + 1.0;
    this.next[j] = front;
    this.previous[j] = NONE;
    if (front !== NONE) this.previous[front] = j;
    this.front = j;
    if (this.domain.range(j) > 0.0) this.cursor = j;
  }

  moveToFront(j: int): void {
    if (j === this.front || this.domain.isInteger[j] === 0) return;
    if (j === this.cursor) this.cursor = this.next[j];
    this.next[this.previous[j]] = this.next[j];
    if (this.next[j] !== NONE) this.previous[this.next[j]] = this.previous[j];
    this.pushFront(j);
  }

  /** Takes note that an integer is about to be open again. */
  // @inline
  reopen(j: int): void {
    if (this.cursor === NONE || this.stamp[j] > this.stamp[this.cursor]) this.cursor = j;
  }

  /** `NONE` if all are fixed. */
  firstOpen(): int {
    let j = this.cursor, passed = 0;
    for (; j !== NONE && this.domain.range(j) === 0.0; passed++) j = this.next[j];
    this.domain.counter.spend(20 + 3 * passed);
    this.cursor = j;
    return j;
  }
}
