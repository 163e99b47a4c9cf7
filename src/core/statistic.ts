/**
 * The places in the array of statistics that a run keeps and the host reads.
 * @module
 */

export enum Statistic {
  // These are totals, which add up over the engines of a run.
  Factorizations,
  /** Rounds of iterative refinement of a linear solve. */
  Refinements,
  /** The interior-point steps among the iterations. */
  BarrierIterations,

  // The rest describe the latest state.
  /** The last variables to enter and leave, numbered columns first in the problem that the simplex method sees. */
  Entering,
  Leaving,
  Pivot,
  /** The entries now in L and U, the room that they have, and how much updates have made them grow. */
  FactorEntries,
  FactorRoom,
  FactorGrowth,
  /** The size of the problem that the simplex method sees. */
  SimplexRows,
  SimplexCols,
  /** 1 if the barrier method gave up and left the solve to the simplex method. */
  BarrierAbandoned,

  // `Run.statistics` fills these in when the host asks.
  /** A digest of every pivot so far. Equal digests mean equal paths. */
  PathDigest,
  /** A value of `Route`. */
  Route,
  /** 1 if the engine works on the dual problem. */
  Dualized,
  /** The size of the problem that presolve and dualizing have left. */
  InnerRows,
  InnerCols,
  InnerEntries,

  Count,
}

/** The statistics before this one are the totals. */
export const FIRST_STATE: Statistic = Statistic.Entering;
