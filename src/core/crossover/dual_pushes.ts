/**
 * Dual pushes, which bring the reduced cost of every basic variable to zero, lightest first.
 *
 * For the variable at position r, y moves along ρ = B⁻ᵀeᵣ, and the nonbasic reduced costs along the pivot row β. Each
 * must keep the sign that its variable's value allows, so one between its bounds blocks at once. The one that blocks
 * enters the basis, chosen by Harris's two passes. No value changes.
 * @module
 */
import type { Tableau } from "../simplex/tableau.ts";
import { type int, type Ints, maxReal, minReal, NONE, rawInts, type real } from "../sparse/arrays.ts";
import { SparseVector } from "../sparse/vector.ts";
import type { Estimate } from "./estimate.ts";
import { LEAST_PIVOT, Push, Pushes } from "./pushes.ts";

export class DualPushes extends Pushes {
  /** The nonzeros of the pivot row. */
  private readonly row: SparseVector;
  /** The position of each listed variable, which it keeps for as long as it is basic. */
  private readonly position: Ints;

  constructor(tableau: Tableau, estimate: Estimate) {
    super(tableau, estimate);
    this.row = new SparseVector(tableau.form.variables);
    this.position = rawInts(tableau.form.variables);
  }

  override begin(): void {
    const basic = this.tableau.basis.basic, found = this.row.index;
    let count = 0;
    for (let r = 0; r < basic.length; r++) {
      this.position[basic[r]] = r;
      if (this.estimate.reducedCost[basic[r]] !== 0.0) found[count++] = basic[r];
    }
    this.listByWeight(found, count, false);
  }

  /** A new factorization may have dropped a listed variable as dependent. */
  private isStillBasic(j: int): boolean {
    return this.tableau.basis.basic[this.position[j]] === j;
  }

  protected override pushOne(j: int): Push {
    if (!this.isStillBasic(j)) return Push.Moved;
    const tableau = this.tableau,
      factors = tableau.inverse.factors,
      d = this.estimate.reducedCost,
      r = this.position[j];
    factors.inverseRow(r, tableau.rho);
    this.price();
    const t = this.chooseBlocking(d[j]);
    if (t === NONE) {
      this.move(d[j]);
      d[j] = 0.0;
      return Push.Moved;
    }
    const q = this.row.index[t], step = d[q] / this.row.value[t];
    tableau.pivotColumn.setToLine(tableau.form.matrix, q);
    factors.solveEntering(tableau.pivotColumn);
    const pivot = tableau.pivotColumn.at(r);
    if (!tableau.pivotsAgree(this.row.value[t], pivot)) return Push.Inaccurate;
    if (step !== 0.0) this.move(step);
    d[j] -= step;
    d[q] = 0.0;
    this.exchange(r, q, pivot);
    return Push.Pivoted;
  }

  protected override pushTogether(from: int, to: int): boolean {
    const rho = this.tableau.rho, d = this.estimate.reducedCost, list = this.list;
    rho.count = 0;
    for (let t = from; t < to; t++) if (this.isStillBasic(list[t])) rho.push(this.position[list[t]], d[list[t]]);
    this.tableau.inverse.factors.solveTransposed(rho);
    this.price();
    if (this.longestStep(1.0, 0.0) < 1.0) return false;
    this.move(1.0);
    for (let t = from; t < to; t++) if (this.isStillBasic(list[t])) d[list[t]] = 0.0;
    return true;
  }

  private price(): void {
    const tableau = this.tableau;
    tableau.price();
    tableau.pivotRow.drain(tableau.settings.dropTolerance, this.row);
    tableau.tally.spend(50 + 6 * this.row.count);
  }

  /** By how much the reduced cost of nonbasic variable j may fall if `fall` is positive, or rise if it is negative. */
  // @inline
  private room(j: int, fall: real): real {
    const estimate = this.estimate, form = this.tableau.form, d = estimate.reducedCost[j];
    if (estimate.x[j] === (fall > 0.0 ? form.upper[j] : form.lower[j])) return Infinity;
    return Math.abs(d);
  }

  /** The longest step in the given direction that takes no reduced cost further than the tolerance past zero. */
  private longestStep(direction: real, leastPivot: real): real {
    const index = this.row.index, beta = this.row.value, count = this.row.count;
    const tolerance = this.tableau.settings.dualTolerance;
    let longest = Infinity;
    for (let t = 0; t < count; t++) {
      const size = Math.abs(beta[t]);
      if (size <= leastPivot) continue;
      const room = this.room(index[t], direction * beta[t]) + tolerance;
      if (room < longest * size) longest = room / size;
    }
    return longest;
  }

  /** The place in the pivot row of the largest entry that blocks the step, or `NONE`. */
  private chooseBlocking(step: real): int {
    const index = this.row.index, beta = this.row.value, count = this.row.count;
    const longest = this.longestStep(step, LEAST_PIVOT);
    if (longest >= Math.abs(step)) return NONE;
    let best = NONE, largest = LEAST_PIVOT;
    for (let t = 0; t < count; t++) {
      const size = Math.abs(beta[t]);
      if (size <= largest || this.room(index[t], step * beta[t]) > longest * size) continue;
      best = t;
      largest = size;
    }
    return best;
  }

  /** Subtracts a multiple of the pivot row from the reduced costs, none of which goes past zero. */
  private move(step: real): void {
    const index = this.row.index, beta = this.row.value, count = this.row.count, form = this.tableau.form;
    const x = this.estimate.x, d = this.estimate.reducedCost;
    for (let t = 0; t < count; t++) {
      const j = index[t], moved = d[j] - step * beta[t];
      d[j] = x[j] === form.lower[j] ? maxReal(0.0, moved) : x[j] === form.upper[j] ? minReal(0.0, moved) : 0.0;
    }
  }
}
