/**
 * A way of finding cuts. It works in short steps, so that a round can be paused and held to a budget. One whose cuts are
 * not chosen sits out more and more rounds.
 * @module
 */
import type { int } from "../../sparse/arrays.ts";

export abstract class Separator {
  /** The turns in a row that have been in vain, and the rounds since the last turn. */
  private failures: int = 0;
  private rested: int = 0;

  /** Starts on a new vertex. */
  abstract begin(): void;
  /** Offers the pool what it finds from one starting place. Says whether there are more. */
  abstract next(): boolean;

  /** Says whether it sits out this round. None does if it is needed, as after a stall. */
  rests(isNeeded: boolean): boolean {
    this.rested = !isNeeded && this.rested + 1 < this.failures ? this.rested + 1 : 0;
    return this.rested > 0;
  }

  /** Takes note of whether the round chose one of its cuts. */
  learn(hasPaid: boolean): void {
    if (this.rested === 0) this.failures = hasPaid ? 0 : this.failures + 1;
  }
}
