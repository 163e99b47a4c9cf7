/**
 * The ways in which the dual method gets and keeps reduced costs of the right sign.
 *
 * A boxed variable can be flipped, unless to a far bound. In phase 1 each other offender gets an artificial bound far
 * away, and is flipped to that; the bound goes when the variable enters the basis. What remains, or comes later from
 * rounding, is removed by shifting costs. Perturbing the costs keeps reduced costs away from zero, where the method
 * would stall.
 *
 * Koberstein and Suhl (2007), Computational Optimization and Applications 37, 49–65; Koberstein (2005), "The dual
 * simplex method, techniques for a fast and stable implementation".
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { type byte, type int, maxReal, minReal, type real } from "../../sparse/arrays.ts";
import type { Tableau } from "../tableau.ts";

/** Beyond most scaled solutions, yet near enough that its rounding error stays below the primal tolerance. */
const ARTIFICIAL_RANGE: real = 1e6;
/**
 * In tolerances, relative to the cost. Harris's ratio test blurs every reduced cost by one tolerance in each iteration,
 * so where most costs tie a perturbation of a few is noise, and leads the method round in circles.
 */
const PERTURBATION: real = 200.0;
/** The same for a start that has not stalled. */
const NUDGE: real = 5.0;
/** The range within which a column's length, as a multiple of the mean, weighs its perturbation. */
const SHORTEST: real = 0.5, LONGEST: real = 16.0;

/** Flips the boxed variables that are dual infeasible. Says whether no others are. */
export function flipBoxedVariables(tableau: Tableau): boolean {
  const point = tableau.point, duals = tableau.duals, tolerance = tableau.settings.dualTolerance;
  const variables = tableau.form.variables;
  let feasible = true;
  for (let j = 0; j < variables; j++) {
    if (duals.dualInfeasibility(j) <= tolerance) continue;
    const bound = duals.reducedCost[j] < 0.0 ? BasisStatus.Upper : BasisStatus.Lower;
    if (point.isFar(j, bound) && !isArtificial(tableau, j, bound)) feasible = false;
    else point.rest(j, bound);
  }
  return feasible;
}

/** Shifts the cost of each dual infeasible variable until it is safely feasible. */
export function shiftInfeasibleCosts(tableau: Tableau): void {
  const basis = tableau.basis, duals = tableau.duals, tolerance = tableau.settings.dualTolerance;
  for (let j = 0; j < tableau.form.variables; j++) {
    if (duals.dualInfeasibility(j) <= tolerance) continue;
    const margin = basis.status[j] === BasisStatus.Free
      ? 0.0
      : basis.move[j] * tolerance * (1.0 + tableau.random.next());
    duals.shift(j, margin - duals.reducedCost[j]);
  }
}

/** Moves each dual infeasible variable to an artificial bound, at a random distance so as to make no ties. */
export function addArtificialBounds(tableau: Tableau): void {
  const point = tableau.point, duals = tableau.duals, tolerance = tableau.settings.dualTolerance;
  for (let j = 0; j < tableau.form.variables; j++) {
    if (duals.dualInfeasibility(j) <= tolerance) continue;
    const rises = duals.reducedCost[j] < 0.0, range = ARTIFICIAL_RANGE * (1.0 + tableau.random.next());
    if (rises) point.upper[j] = minReal(point.upper[j], point.restingValue(j) + range);
    else point.lower[j] = maxReal(point.lower[j], point.restingValue(j) - range);
    point.rest(j, rises ? BasisStatus.Upper : BasisStatus.Lower);
  }
}

/** Gives the basic variable at position r its own bounds back. */
export function dropArtificialBound(tableau: Tableau, r: int): void {
  const j = tableau.basis.basic[r];
  tableau.point.shiftBounds(r, tableau.form.lower[j], tableau.form.upper[j]);
}

// @inline
function isArtificial(tableau: Tableau, j: int, status: BasisStatus): boolean {
  if (status === BasisStatus.Upper) return tableau.point.upper[j] !== tableau.form.upper[j];
  return status === BasisStatus.Lower && tableau.point.lower[j] !== tableau.form.lower[j];
}

export function restsOnArtificialBound(tableau: Tableau): boolean {
  const status = tableau.basis.status;
  for (let j = 0; j < status.length; j++) if (isArtificial(tableau, j, status[j])) return true;
  return false;
}

/** Returns to the form's bounds. A variable on an artificial one comes back, rather than go on to a far one. */
export function dropArtificialBounds(tableau: Tableau): void {
  const status = tableau.basis.status;
  for (let j = 0; j < status.length; j++) if (isArtificial(tableau, j, status[j])) status[j] = BasisStatus.Free as byte;
  tableau.point.restoreBounds();
}

/** Whether most of the variables that could enter have no reduced cost, so that the task is mainly to get feasible. */
export function isMostlyCostless(tableau: Tableau): boolean {
  const move = tableau.basis.move, d = tableau.duals.reducedCost, tolerance = tableau.settings.dualTolerance;
  let surplus: int = 0;
  for (let j = 0; j < tableau.form.variables; j++) if (move[j] !== 0.0) surplus += Math.abs(d[j]) <= tolerance ? 1 : -1;
  return surplus > 0;
}

/** Breaks the ties that the costs have by chance, by amounts that seldom change the optimum. */
export function nudgeCosts(tableau: Tableau): void {
  const form = tableau.form, basis = tableau.basis, base = NUDGE * tableau.settings.dualTolerance;
  for (let j = 0; j < form.variables; j++) {
    if (basis.move[j] === 0.0 || basis.status[j] === BasisStatus.Free) continue;
    tableau.duals.shift(j, basis.move[j] * base * (1.0 + Math.abs(form.cost[j])) * (1.0 + tableau.random.next()));
  }
}

/**
 * Makes each nonbasic variable a little less attractive, by a random amount. Ties then go to the short columns, which
 * disturb few rows and keep the factors sparse.
 */
export function perturbCosts(tableau: Tableau): void {
  const form = tableau.form, basis = tableau.basis, start = form.matrix.start;
  const base = PERTURBATION * tableau.settings.dualTolerance,
    meanLength = (form.matrix.entries as real) / form.variables;
  for (let j = 0; j < form.variables; j++) {
    if (basis.move[j] === 0.0 || basis.status[j] === BasisStatus.Free) continue;
    const length = minReal(maxReal(((start[j + 1] - start[j]) as real) / meanLength, SHORTEST), LONGEST);
    tableau.duals.shift(
      j,
      basis.move[j] * base * length * (1.0 + Math.abs(form.cost[j])) * (1.0 + tableau.random.next()),
    );
  }
}
