/**
 * Why a search has returned.
 * @module
 */

export enum Finding {
  /** The work or the iterations allowed ran out first. */
  Nothing,
  /** A point waits for the host's verdict. */
  Candidate,
  /** No point is better than the incumbent by more than the gap, or else the relaxation is unbounded. */
  Finished,
  /** The search is over, but some node could not be settled, or its budget is spent. */
  Incomplete,
}
