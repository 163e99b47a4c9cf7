/**
 * Why a search has returned.
 * @module
 */

export enum Finding {
  /** The work or the iterations allowed ran out first. */
  Nothing,
  /** A point waits for the host's verdict. */
  Candidate,
  /** No point beats the incumbent by more than the gap. If no bound is known, the relaxation has no optimum. */
  Finished,
  /** The search is over, but the relaxation is unbounded, some node could not be settled, or its budget is spent. */
  Incomplete,
}
