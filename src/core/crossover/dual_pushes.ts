/**
 * Dual pushes, which bring the reduced cost of every basic variable to zero. The heaviest have the least way to go,
 * and taking them first saves pivots.
 *
 * For the variable at position r, y moves along ρ = B⁻ᵀeᵣ, and the nonbasic reduced costs along the pivot row β. Each
 * must keep the sign that its variable's value allows, so one between its bounds blocks at once. The one that blocks
 * enters the basis. No value changes.
 * @module
 */
import type { Tableau } from "../simplex/tableau.ts";
import { type int, type Ints, NONE, rawInts, rawReals } from "../sparse/arrays.ts";
import { SparseVector } from "../sparse/vector.ts";
import type { Estimate } from "./estimate.ts";
import { Movables } from "./movables.ts";
import { Push, PUSH_WORK, Pushes, RATE_WORK } from "./pushes.ts";

export class DualPushes extends Pushes {
  /** The nonzeros of the pivot row. */
  private readonly row: SparseVector;
  /** The position of each listed variable, which it keeps for as long as it is basic. */
  private readonly position: Ints;
  private readonly reducedCosts: Movables;

  constructor(tableau: Tableau, estimate: Estimate) {
    super(tableau, estimate);
    const form = tableau.form, least = rawReals(form.variables), most = rawReals(form.variables);
    for (let j = 0; j < form.variables; j++) {
      least[j] = estimate.x[j] === form.upper[j] ? -Infinity : 0.0;
      most[j] = estimate.x[j] === form.lower[j] ? Infinity : 0.0;
    }
    this.row = new SparseVector(form.variables);
    this.position = rawInts(form.variables);
    this.reducedCosts = new Movables(estimate.reducedCost, least, most, tableau.settings.dualTolerance);
  }

  override begin(): void {
    const basic = this.tableau.basis.basic, found = this.row.index;
    let count = 0;
    for (let r = 0; r < basic.length; r++) {
      this.position[basic[r]] = r;
      if (this.estimate.reducedCost[basic[r]] !== 0.0) found[count++] = basic[r];
    }
    this.listByWeight(found, count);
  }

  /** A new factorization may have dropped a listed variable as dependent. */
  private isStillBasic(j: int): boolean {
    return this.tableau.basis.basic[this.position[j]] === j;
  }

  protected override pushOne(j: int): Push {
    if (!this.isStillBasic(j)) return Push.Moved;
    const tableau = this.tableau,
      factors = tableau.factorization.factors,
      d = this.estimate.reducedCost,
      r = this.position[j];
    factors.inverseRow(r, tableau.rho);
    this.price();
    const t = this.reducedCosts.chooseBlocking(this.row, d[j]);
    if (t === NONE) {
      this.reducedCosts.move(this.row, d[j]);
      d[j] = 0.0;
      return Push.Moved;
    }
    const q = this.row.index[t], step = d[q] / this.row.value[t];
    tableau.pivotColumn.setToLine(tableau.form.matrix, q);
    const pivot = factors.pivotOfEntering(tableau.pivotColumn, r);
    if (!tableau.pivotsAgree(this.row.value[t], pivot)) return Push.Inaccurate;
    if (step !== 0.0) this.reducedCosts.move(this.row, step);
    d[j] -= step;
    d[q] = 0.0;
    this.exchange(r, q, pivot);
    return Push.Pivoted;
  }

  protected override pushTogether(from: int, to: int): boolean {
    const rho = this.tableau.rho, d = this.estimate.reducedCost, list = this.list;
    rho.count = 0;
    for (let t = from; t < to; t++) if (this.isStillBasic(list[t])) rho.push(this.position[list[t]], d[list[t]]);
    this.tableau.factorization.factors.solveTransposed(rho);
    this.price();
    if (!this.reducedCosts.allows(this.row, 1.0)) return false;
    this.reducedCosts.move(this.row, 1.0);
    for (let t = from; t < to; t++) if (this.isStillBasic(list[t])) d[list[t]] = 0.0;
    return true;
  }

  private price(): void {
    const tableau = this.tableau;
    tableau.priceInto(this.row);
    tableau.counter.spend(PUSH_WORK + RATE_WORK * this.row.count);
  }
}
