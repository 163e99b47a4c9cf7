/**
 * How the primal method moves working bounds outwards, to absorb small violations and to get off degenerate vertices.
 *
 * Gill, Murray, Saunders and Wright (1989), Mathematical Programming 45, 437–474.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type int, maxReal, minReal, type real } from "../../sparse/arrays.ts";
import type { Tableau } from "../tableau.ts";

/** In tolerances: enough to break ties that the ratio test's own tolerance would blur. */
const PERTURBATION: real = 10.0;
/** In tolerances: a violation up to this is put down to rounding and absorbed, and a larger one sent to phase 1. */
const ABSORBED_VIOLATION: real = 100.0;

/**
 * Widens the bounds of the basic variable at position r by a random amount, unless it is fixed and so bound to leave.
 */
export function widenBounds(tableau: Tableau, r: int): void {
  if (tableau.form.isFixed(tableau.basis.basic[r])) return;
  const point = tableau.point, lower = point.basicLower[r], upper = point.basicUpper[r];
  const share = PERTURBATION * tableau.settings.primalTolerance * (1.0 + tableau.random.next());
  point.shiftBounds(r, lower - share * (1.0 + Math.abs(lower)), upper + share * (1.0 + Math.abs(upper)));
}

/** Moves the given bound of position r to its variable if that has overshot it, so that no step goes backwards. */
export function meetOvershoot(tableau: Tableau, r: int, bound: BasisStatus): void {
  const point = tableau.point, x = point.basicValue[r];
  if (bound === BasisStatus.Lower) point.shiftBounds(r, x, point.basicUpper[r]);
  else point.shiftBounds(r, point.basicLower[r], x);
}

export function absorbSmallViolations(tableau: Tableau): void {
  const point = tableau.point, tolerance = tableau.settings.primalTolerance;
  for (let r = 0; r < tableau.form.rows; r++) {
    const x = point.basicValue[r], violation = point.violation(r);
    if (violation <= tolerance || violation > ABSORBED_VIOLATION * tolerance) continue;
    const margin = tolerance * (1.0 + tableau.random.next());
    point.shiftBounds(r, minReal(point.basicLower[r], x - margin), maxReal(point.basicUpper[r], x + margin));
  }
}
