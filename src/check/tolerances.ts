/**
 * Every threshold of the check. docs/accuracy.md states what they add up to.
 * @module
 */

/** The relative violation allowed when the user names none. */
export const DEFAULT_TOLERANCE = 1e-7;

/** The gap may be this many tolerances, since it adds up many errors. By default that is half the promised 1e-6. */
export const GAP_TOLERANCES = 5;

/** Terms earn tolerance only up to this size. Larger ones may cancel, as a big M does, and leave a small number. */
export const LARGE = 100;

/** The relative error of a number that was computed and rounded to a double: a few units in its last place. */
export const ROUNDING = 1e-15;

/** Huge values could drown small ones, so rounding excuses no more than this, or this share of a limit below 1,
 * unless the violation is within the tolerance of every term. */
export const DROWNING = 1e-3;

/** The relative error that solving with a fair basis leaves, or that 0.1 + 0.2 − 0.3 leaves in the data, with room. */
export const NOISE = 1e-12;

/** Other solvers call a value whole within this. It is rounded before anything else is judged. */
export const WHOLE = 1e-5;

/** A certificate's entries may decay for ever, but doubles do not: this share of the largest counts as zero. */
export const UNDERFLOW = 1e-250;
