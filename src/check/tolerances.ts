/**
 * Every threshold of the check. docs/accuracy.md states what they add up to.
 * @module
 */

/** The relative violation allowed when the user names none. */
export const DEFAULT_TOLERANCE = 1e-7;

/** The gap adds up many errors, so it may be this many tolerances. By default that is half of the promised 1e-6. */
export const GAP_TOLERANCES = 5;

/**
 * A row's allowed violation grows with the size of its terms only up to this size. Larger terms may cancel, as those
 * of a big M do, and leave a small number that must still be accurate.
 */
export const LARGE = 100;

/** The relative error of a number that was computed and rounded to a double: a few units in its last place. */
export const ROUNDING = 1e-15;

/**
 * The rounding error of huge terms could hide a real violation by small ones. So rounding excuses a violation of at most
 * this much, or this share of a limit below 1. It excuses more only up to the tolerance times the row's smallest term.
 */
export const DROWNING = 1e-3;

/** A generous bound on the relative error of solving with a well-conditioned basis, or of data like 0.1 + 0.2 − 0.3. */
export const NOISE = 1e-12;

/** A value this close to an integer counts as whole, as in other solvers. It is rounded before the rows are judged. */
export const WHOLE = 1e-5;

/** A certificate's entries may shrink along a chain of rows until they underflow. This share of the largest counts as 0. */
export const UNDERFLOW = 1e-250;
