/**
 * Carries bases and solutions between the simplex method's form and the problem's own terms.
 *
 * A logical is minus its row's activity, so its lower bound is the row's upper one, and its reduced cost is minus the
 * row's dual.
 * @module
 */
import type { Lp, Solution } from "../lp.ts";
import { BasisStatus, FAR_BOUND, restingStatus, scaledStatus, valueAt } from "../basis_status.ts";
import { type byte, clearReals, type int, type real } from "../sparse/arrays.ts";
import type { Tableau } from "./tableau.ts";

export function readStatuses(start: Solution, tableau: Tableau): void {
  const form = tableau.form, status = tableau.basis.status;
  for (let j = 0; j < form.cols; j++) status[j] = start.colStatus[j];
  for (let i = 0; i < form.rows; i++) status[form.cols + i] = scaledStatus(start.rowStatus[i], -1.0) as byte;
  tableau.basis.adoptStatuses();
}

/**
 * Writes the solution of the tableau's basis. Unless `current` says that the tableau's values hold for the form's own
 * bounds, the basic ones are solved for here, and the duals are only the last that were computed.
 */
export function writeSolution(tableau: Tableau, current: boolean, out: Solution): void {
  const form = tableau.form, basis = tableau.basis, d = tableau.duals.reducedCost, cols = form.cols;
  for (let j = 0; j < form.variables; j++) {
    const lower = form.lower[j], upper = form.upper[j];
    const status = basis.status[j] === BasisStatus.Basic
      ? BasisStatus.Basic
      : form.possibleStatus(j, basis.status[j], lower, upper);
    const rate = d[j] * form.costUnit / form.unit[j];
    writeValue(tableau, j, valueAt(status, lower, upper), out);
    if (j < cols) {
      out.colStatus[j] = status as byte;
      out.reducedCosts[j] = rate;
    } else {
      out.rowStatus[j - cols] = scaledStatus(status, -1.0) as byte;
      out.rowDuals[j - cols] = 0.0 - rate;
    }
  }
  if (!current) return writeSolvedBasics(tableau, out);
  for (let r = 0; r < form.rows; r++) writeValue(tableau, basis.basic[r], tableau.point.basicValue[r], out);
}

// @inline
function writeValue(tableau: Tableau, j: int, scaled: real, out: Solution): void {
  const cols = tableau.form.cols, value = scaled * tableau.form.unit[j];
  if (j < cols) out.x[j] = value;
  else out.rowActivity[j - cols] = 0.0 - value;
}

/** `out` holds the nonbasic values, and zeros for the basic ones. */
function writeSolvedBasics(tableau: Tableau, out: Solution): void {
  const form = tableau.form, factors = tableau.factorization.factors, scratch = tableau.factorization.scratch;
  const sum = scratch.value, work = factors.work;
  for (let i = 0; i < form.rows; i++) sum[i] = out.rowActivity[i] / form.unit[form.cols + i];
  for (let j = 0; j < form.cols; j++) if (out.x[j] !== 0.0) form.matrix.addTo(j, -out.x[j] / form.unit[j], sum);
  scratch.setToDense(sum);
  factors.solve(scratch);
  factors.work = work; // looking must not move the next factorization
  for (let t = 0; t < scratch.count; t++) {
    writeValue(tableau, tableau.basis.basic[scratch.index[t]], scratch.value[t], out);
  }
}

/** Writes the solution of the all-logical basis, which needs no tableau. */
export function writeLogicalSolution(lp: Lp, out: Solution): void {
  clearReals(out.rowDuals, lp.rows);
  out.rowStatus.fill(BasisStatus.Basic as byte);
  for (let j = 0; j < lp.cols; j++) {
    const status = restingStatus(lp.colLower[j], lp.colUpper[j], FAR_BOUND);
    out.colStatus[j] = status as byte;
    out.x[j] = valueAt(status, lp.colLower[j], lp.colUpper[j]);
    out.reducedCosts[j] = lp.cost[j];
  }
  lp.multiply(out.x, out.rowActivity);
}
