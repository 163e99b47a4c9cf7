/**
 * Which simplex method suits a basis whose problem has been edited.
 *
 * Each method keeps one kind of feasibility and works to gain the other. So we count the faults of both kinds, and take
 * the method that has less to mend before it can begin.
 * @module
 */
import { Method } from "../settings.ts";
import { type int, oneIf, type real } from "../sparse/arrays.ts";
import type { Tableau } from "./tableau.ts";

/**
 * The dual method mends a reduced cost by sending its variable to a distant bound, which throws many basic variables
 * out of theirs. The primal method mends a violation where it is.
 */
const DUAL_FAULT_WEIGHT: real = 32.0;

/** Needs usable factors. It leaves the tableau on the form's own bounds and costs. */
export function suitedMethod(tableau: Tableau): Method {
  const primalFaults = countViolations(tableau);
  if (primalFaults === 0) return Method.Primal;
  return (primalFaults as real) < DUAL_FAULT_WEIGHT * countDualInfeasible(tableau) ? Method.Primal : Method.Dual;
}

function countViolations(tableau: Tableau): int {
  const point = tableau.point, tolerance = tableau.settings.primalTolerance;
  point.restoreBounds();
  point.recompute(0);
  let count = 0;
  for (let r = 0; r < tableau.form.rows; r++) count += oneIf(point.violation(r) > tolerance);
  return count;
}

function countDualInfeasible(tableau: Tableau): int {
  const duals = tableau.duals, tolerance = tableau.settings.dualTolerance;
  duals.restoreCosts();
  duals.recompute(0);
  let count = 0;
  for (let j = 0; j < tableau.form.variables; j++) count += oneIf(duals.dualInfeasibility(j) > tolerance);
  return count;
}
