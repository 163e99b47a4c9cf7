/**
 * Every threshold of the check. docs/accuracy.md shows how they fit together.
 * @module
 */

/** The relative violation allowed when the user names none. */
export const DEFAULT_TOLERANCE = 1e-7;

/** The gap may be this many tolerances, since it adds up many errors. By default that is half the promised 1e-6. */
export const GAP_TOLERANCES = 5;

/** What mere summing can lose, relative to the terms: some fifty roundings. */
export const ROUNDING = 1e-14;

/** What solving with a fairly conditioned basis can lose, relative to the terms. */
export const SOLVE_ERROR = 1e-12;

/** The share of the problem's scale that counts as zero, such as the 5.6e-17 that 0.1 + 0.2 − 0.3 leaves in data. */
export const NEGLIGIBLE = 1e-12;

/** Rounding excuses no more than this share of the data's size, or huge values could drown any limit or cost. */
export const MOST_DROWNED = 1e-3;

/**
 * The relative violation allowed of a ray or a Farkas vector. It is far below the tolerance for a point, because a
 * certificate speaks of points at any distance, and its error grows with that distance.
 */
export const CERTIFICATE_TOLERANCE = 1e-11;

/** A certificate must gain this many times its own relative error, or the gain might be nothing but that error. */
export const CERTIFICATE_MARGIN = 4;

/** A bound this many times further off than the size of the value is treated as absent when signs are judged. */
export const FAR = 1e3;

/** A dual this many times what the costs suggest is so large that it could turn mere rounding in its row into a proof. */
export const OUTSIZED = 1e11;

/** Noise spreads from row to row, and is followed this far. Each round is two passes over the matrix. */
export const CLEANING_ROUNDS = 30;

/** An item may be noise if it is within this many tolerances of the largest, and its term within as many allowances. */
export const NOISE_ALLOWANCES = 10;
