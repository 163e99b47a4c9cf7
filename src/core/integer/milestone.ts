/**
 * The figures of a search's first round that its log shows. Each is NaN until it is known.
 * @module
 */

export enum Milestone {
  /** The size after presolve. */
  Rows,
  Cols,
  Entries,
  /** The root's bound before cuts and after them, in the terms of the problem as loaded. */
  LpBound,
  CutBound,
  Count,
}
