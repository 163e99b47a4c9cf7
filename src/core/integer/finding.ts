/**
 * Why a search has returned.
 * @module
 */

export enum Finding {
  /** The work or the iterations allowed ran out first. */
  Nothing,
  /** A point waits for the host's verdict. */
  Candidate,
  /** No point is better than the incumbent by more than the gap, or else no bound is known and the relaxation has no optimum. */
  Finished,
  /** The search is over, but the relaxation is unbounded, some node could not be settled, or its budget is spent. */
  Incomplete,
}
