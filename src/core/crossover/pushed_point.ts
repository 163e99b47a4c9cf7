/**
 * The point that the pushes have come to. The nonbasic variables have their values from the estimate, and the basic
 * ones are solved for, so the rows hold exactly where the estimate misses them by its rounding. If that rounding told
 * rightly which bounds bind, the point is optimal already. The duals are solved for in the same way.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import type { Tableau } from "../simplex/tableau.ts";
import { clearReals } from "../sparse/arrays.ts";
import type { Waypoint } from "../waypoint.ts";
import type { Estimate } from "./estimate.ts";

/** The factors must be usable. It changes nothing that is to come. */
export function writePushedPoint(tableau: Tableau, estimate: Estimate, out: Waypoint): void {
  const factors = tableau.factorization.factors, work = factors.work;
  writeValues(tableau, estimate, out);
  writeDuals(tableau, estimate, out);
  factors.work = work;
}

function writeValues(tableau: Tableau, estimate: Estimate, out: Waypoint): void {
  const form = tableau.form, basis = tableau.basis, scratch = tableau.factorization.scratch, sum = scratch.value;
  clearReals(sum, form.rows);
  for (let j = 0; j < form.variables; j++) {
    const value = basis.status[j] === BasisStatus.Basic ? 0.0 : estimate.x[j];
    if (value !== 0.0) form.matrix.addTo(j, -value, sum);
    if (j < form.cols) out.x[j] = value * form.unit[j];
  }
  scratch.setToDense(sum);
  tableau.factorization.factors.solve(scratch);
  for (let t = 0; t < scratch.count; t++) {
    const j = basis.basic[scratch.index[t]];
    if (j < form.cols) out.x[j] = scratch.value[t] * form.unit[j];
  }
}

function writeDuals(tableau: Tableau, estimate: Estimate, out: Waypoint): void {
  const form = tableau.form, basic = tableau.basis.basic, scratch = tableau.factorization.scratch, y = out.rowDuals;
  for (let r = 0; r < form.rows; r++) y[r] = form.cost[basic[r]] - estimate.reducedCost[basic[r]];
  scratch.setToDense(y);
  tableau.factorization.factors.solveTransposed(scratch);
  clearReals(y, form.rows);
  scratch.addTo(form.costUnit, y);
  for (let i = 0; i < form.rows; i++) y[i] /= form.unit[form.cols + i];
}
