/**
 * The sizes past which a problem is refused before anything is allocated for it. Each is beyond what the solver's 3 GB
 * of workspace can hold in practice, so no problem is refused that could have been solved.
 * @module
 */

/** The most rows that a problem may have. */
export const MAX_ROWS = 20_000_000;

/** The most columns that a problem may have. */
export const MAX_COLS = 50_000_000;

/** The most entries that a matrix may be given with, zeros and duplicates included. */
export const MAX_ENTRIES = 200_000_000;

/** A bound of this size or more is no bound, as in MPS files and most other solvers. */
export const INFINITE_BOUND = 1e20;
