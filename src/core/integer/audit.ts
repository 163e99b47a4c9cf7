/**
 * The witness audit. Given a known feasible point, it notes the first step that cuts that point off while it is still
 * better than the incumbent. Every change of a bound, every new row and every bound on the objective passes by it.
 *
 * Achterberg (2007), "Constraint Integer Programming", where it is called a debug solution.
 * @module
 */
import type { Lp } from "../lp.ts";
import { type int, maxReal, NONE, type real, type Reals } from "../sparse/arrays.ts";
import { rowsOf } from "./rows.ts";
import { ROUNDING } from "./tolerances.ts";

/** Objectives are audited to this share, which is half the default gap. */
export const AUDITED_OBJECTIVE: real = 5e-7;
/** The witness has been rounded and moved itself, so it is given this many times the usual rounding. */
const WITNESS_ROUNDINGS: real = 4.0;
/** A point that misses its limits by some share may gain this many times that share of the objective's terms. */
const GAIN_PER_MISS: real = 100.0;

/** Why a bound has changed, a node has been closed or a row has been added. */
export enum Reason {
  /** A branching, or a value that is only being tried. It alone may cut off the witness. */
  Decision,
  /** The source of these two is the inequality. */
  Row,
  Cutoff,
  /** The source is the row. */
  Divisibility,
  ReducedCost,
  Probing,
  StrongBranching,
  /** The source is the kind of cut. */
  Cut,
  DualBound,
  FarkasProof,
  /** The source is the journal's step. */
  Presolve,
  RowTightening,
  /** The source is the clause. */
  Conflict,
  /** The source is the kept proof. */
  DualProof,
  Symmetry,
  Component,
}

export class Audit {
  /** cost·x at the witness, in the problem as loaded. */
  objective: real = Infinity;
  /** Whether the witness is better than the incumbent. */
  isActive: boolean = false;
  /** The first step that has lost it, or `NONE`. */
  reason: int = NONE;
  source: int = NONE;

  get hasFailed(): boolean {
    return this.reason !== NONE;
  }

  /** A step has cut off the witness. */
  report(reason: Reason, source: int): void {
    if (!this.isActive || this.hasFailed) return;
    this.reason = reason;
    this.source = source;
  }
}

/** Whether the witness's value of a sum with terms of the given size passes its limits by more than the allowance. */
export function isOutside(value: real, lower: real, upper: real, allowance: real, terms: real): boolean {
  const margin = allowance + WITNESS_ROUNDINGS * ROUNDING * terms;
  return value < lower - margin || value > upper + margin;
}

/**
 * Bounds on the objective hold for exact points. A witness of rounded data may beat them by this share of its terms.
 */
export function gainFromMisses(lp: Lp, x: Reals): real {
  const rows = rowsOf(lp);
  let largest = 0.0;
  for (let i = 0; i < lp.rows; i++) {
    const activity = rows.dot(i, x), miss = maxReal(rows.lower[i] - activity, activity - rows.upper[i]);
    if (miss > 0.0) largest = maxReal(largest, miss / (miss + rows.terms(i, x)));
  }
  for (let j = 0; j < lp.cols; j++) {
    const miss = maxReal(lp.colLower[j] - x[j], x[j] - lp.colUpper[j]);
    if (miss > 0.0) largest = maxReal(largest, miss / (miss + Math.abs(x[j])));
  }
  return GAIN_PER_MISS * largest;
}
