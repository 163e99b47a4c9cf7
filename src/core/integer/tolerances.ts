/**
 * Every tolerance on which the verdict of a search depends. `margins.ts` says how they are carried.
 * @module
 */
import type { real } from "../sparse/arrays.ts";

/** The error of a sum as a share of its terms, with that of storing decimal data as doubles: nine roundings. */
export const ROUNDING: real = 1e-15;
/** A number of the data this close to a whole one, relatively, is that number after a few operations of presolve. */
export const WHOLE_DATA: real = 4e-15;
/** Just under 2⁵³, up to which whole numbers add and multiply without error. */
export const LARGEST_EXACT: real = 9e15;
/** A sum below this share of its terms has cancelled. It is charged as an error, and not followed as an entry. */
export const CANCELLED: real = 1e-13;

/** A row's allowance is this share of what the check allows it, so that the check accepts what the search lets by. */
export const ALLOWANCE_SHARE: real = 0.1;
/** As in the check, terms earn an allowance only up to this many units. Larger ones may cancel, as a big M does. */
export const LARGE_TERMS: real = 100.0;
/** A cut's error is an estimate, so it is allowed this share of its largest entry besides. That weakens no bound. */
export const CUT_ALLOWANCE: real = 1e-9;
/** A whole number of this size has eight digits, and may be what is left of a longer one. */
export const LONG_WHOLE: real = 1e7;
/** A step that would multiply an allowance to more than this share of a whole step, or of an entry, is not taken. */
export const MOST_ALLOWANCE: real = 1e-3;
/** The same for a rounding error, which weakens every bound that is proved from the result. */
export const MOST_ERROR: real = 1e-6;
/** Presolve may move this multiple of the smallest cost into the others, which leaves that cost nine digits. */
export const MOST_PRICE: real = 1e7;

/** An LP value counts as whole within this, and within less if rounding it would move a row by more than the other. */
export const WHOLE: real = 1e-6, ROW_MOVE: real = 1e-5;

/** An entry of a proof below this share of its terms is their rounding error, and may well be zero. */
export const CANCELLED_ENTRY: real = 1e-14;
/** If the variable of such an entry has no bound within reach, it is charged for a move of this many units. */
export const NEAR_UNITS: real = 1e3;
/** A solve leaves this share of the largest multiplier where there should be none, and a refined solve the other. */
export const SOLVE_NOISE: real = 1e-14, REFINED_NOISE: real = 1e-24;

/** Two objectives that differ by this share differ by the LP's rounding, unless that is the other share of a cost. */
export const SAME_OBJECTIVE: real = 1e-11, SHARE_OF_COST: real = 1e-4;
/** An objective below this share of the smallest cost, and of 1, is zero. */
export const ZERO_OBJECTIVE: real = 1e-9;
/** A bound that is this share of a step above a multiple of the objective's step is not rounded up to the next. */
export const STEP_MARGIN: real = 1e-3;

/** The portfolio takes no variable this far towards a missing bound. It would follow a ray until no digit was left. */
export const FARTHEST: real = 1e10;
