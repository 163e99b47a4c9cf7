/**
 * A way of finding cuts. It works in short steps, so that a round can be paused and held to a budget.
 * @module
 */

export abstract class Separator {
  /** Starts on a new vertex. */
  abstract begin(): void;
  /** Offers the pool what it finds from one starting place. Says whether there are more. */
  abstract next(): boolean;
}
