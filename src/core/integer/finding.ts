/**
 * Why a search has returned.
 * @module
 */

export enum Finding {
  /** The work or the iterations allowed ran out first. */
  Nothing,
  /** A point waits for the host's verdict. */
  Candidate,
  /** The same, but its continuous part is not known to be the best for its integers. Only the host is told this. */
  RoughCandidate,
  /** No point beats the incumbent by more than the gap. If no bound is known, the relaxation has no optimum. */
  Finished,
  /** The search is over, but the relaxation is unbounded, some node could not be settled, or its budget is spent. */
  Incomplete,
}
