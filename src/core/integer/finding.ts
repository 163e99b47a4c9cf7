/**
 * A search as its caller sees it, and why it returns.
 * @module
 */
import type { real, Reals } from "../sparse/arrays.ts";

export enum Finding {
  /** The work or the iterations allowed ran out first. */
  Nothing,
  /** A point waits for the host's verdict. */
  Candidate,
  /** The same, but its continuous part is not known to be the best for its integers. Only the host is told this. */
  RoughCandidate,
  /** It would go on with a node that is not allowed. */
  NodeLimit,
  /** No point beats the incumbent by more than the gap. */
  Finished,
  /** The search is over, but the relaxation is unbounded, some node could not be settled, or its budget is spent. */
  Incomplete,
}

export abstract class Finder {
  /** After `Candidate`, in the terms of the problem that it was given. */
  point: Reals | null = null;

  /** No point that is better than the incumbent is below this, in the terms of the problem as loaded. */
  bound: real = -Infinity;

  abstract advance(until: real, iterationLimit: real, nodeLimit: real): Finding;
}
