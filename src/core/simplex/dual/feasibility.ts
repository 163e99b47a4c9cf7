/**
 * The ways in which the dual method gets and keeps reduced costs of the right sign.
 *
 * A boxed variable can always be flipped. For the others, phase 1 solves the same problem within small boxes about zero,
 * whose optimum is minus the sum of their dual infeasibilities. What remains, or comes later from rounding, is removed
 * by shifting costs. Perturbing the costs keeps reduced costs away from zero, where the method would stall.
 *
 * Koberstein and Suhl (2007), Computational Optimization and Applications 37, 49–65; Koberstein (2005), "The dual
 * simplex method, techniques for a fast and stable implementation".
 * @module
 */
import { Place } from "../../lp.ts";
import { maxReal, minReal, type real } from "../../sparse/arrays.ts";
import type { Tableau } from "../tableau.ts";

/** The phase 1 box of a free variable is wide, so that it enters the basis early and stays. */
const FREE_BOX: real = 1000.0;
/** The size of a perturbation relative to the cost: well above the dual tolerance, yet seldom changing the optimum. */
const PERTURBATION: real = 5.0;

/** Flips the boxed variables that are dual infeasible. Says whether no others are. */
export function flipBoxedVariables(tableau: Tableau): boolean {
  const point = tableau.point, duals = tableau.duals, tolerance = tableau.settings.dualTolerance;
  const variables = tableau.form.variables;
  let feasible = true;
  for (let j = 0; j < variables; j++) {
    if (duals.attraction(j) <= tolerance) continue;
    if (point.upper[j] - point.lower[j] < Infinity) point.flip(j);
    else feasible = false;
  }
  return feasible;
}

/** Shifts the cost of each dual infeasible variable until it is safely feasible. */
export function shiftInfeasibleCosts(tableau: Tableau): void {
  const basis = tableau.basis, duals = tableau.duals, tolerance = tableau.settings.dualTolerance;
  for (let j = 0; j < tableau.form.variables; j++) {
    if (duals.attraction(j) <= tolerance) continue;
    const margin = basis.place[j] === Place.Free ? 0.0 : basis.move[j] * tolerance * (1.0 + tableau.random.next());
    duals.shift(j, margin - duals.reducedCost[j]);
  }
}

export function usePhase1Boxes(tableau: Tableau): void {
  const form = tableau.form, point = tableau.point;
  for (let j = 0; j < form.variables; j++) {
    const hasLower = form.lower[j] > -Infinity, hasUpper = form.upper[j] < Infinity;
    point.lower[j] = hasLower ? 0.0 : hasUpper ? -1.0 : -FREE_BOX;
    point.upper[j] = hasUpper ? 0.0 : hasLower ? 1.0 : FREE_BOX;
  }
  point.altered = true;
  point.settleAll();
}

/** Makes each nonbasic variable a little less attractive, by a random amount. */
export function perturbCosts(tableau: Tableau): void {
  const form = tableau.form, basis = tableau.basis, random = tableau.random;
  let largest = 0.0;
  for (let j = 0; j < form.cols; j++) largest = maxReal(largest, Math.abs(form.cost[j]));
  const base = PERTURBATION * tableau.settings.dualTolerance * minReal(maxReal(largest, 1.0), 1.0);
  for (let j = 0; j < form.variables; j++) {
    if (basis.move[j] === 0.0 || basis.place[j] === Place.Free) continue;
    tableau.duals.shift(j, basis.move[j] * base * (1.0 + Math.abs(form.cost[j])) * (1.0 + random.next()));
  }
}
