/**
 * The objective of primal phase 1: the sum of the bound violations.
 *
 * A basic variable costs −1 while it is below its lower bound and +1 while above its upper one. All others cost
 * nothing. So the costs change as the point moves, and the reduced costs must follow.
 *
 * Wolfe (1965), SIAM Review 7, 42–54.
 * @module
 */
import { clearReals, type int, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { SparseVector } from "../../sparse/vector.ts";
import type { Tableau } from "../tableau.ts";

export class Phase1Costs {
  /** The cost at each position. All are zero in phase 2. */
  readonly side: Reals;
  violations: int = 0;

  constructor(private readonly tableau: Tableau) {
    this.side = reals(tableau.form.rows);
  }

  private sideAt(r: int): real {
    const point = this.tableau.point;
    if (point.violation(r) <= this.tableau.settings.primalTolerance) return 0.0;
    return point.basicValue[r] > point.basicUpper[r] ? 1.0 : -1.0;
  }

  /** Finds the violations of the current point. If there are any, their sum becomes the working objective. */
  install(): void {
    const tableau = this.tableau, duals = tableau.duals, side = this.side;
    this.violations = 0;
    for (let r = 0; r < side.length; r++) {
      side[r] = this.sideAt(r);
      if (side[r] !== 0.0) this.violations++;
    }
    if (this.violations === 0) return duals.restoreCosts();
    clearReals(duals.cost, duals.cost.length);
    for (let r = 0; r < side.length; r++) duals.cost[tableau.basis.basic[r]] = side[r];
  }

  /** Takes note that the variable at position r has left it, and is on its bound. */
  release(r: int, leaving: int): void {
    if (this.side[r] === 0.0) return;
    this.tableau.duals.shift(leaving, -this.side[r]);
    this.side[r] = 0.0;
    this.violations--;
  }

  /** Follows a move along the pivot column, and sets `change` to what that has added to the reduced costs. */
  follow(change: SparseVector): void {
    const tableau = this.tableau, column = tableau.pivotColumn, costChange = tableau.rho, side = this.side;
    costChange.count = change.count = 0;
    for (let t = 0; t < column.count; t++) {
      const r = column.index[t], old = side[r], now = this.sideAt(r);
      if (now === old) continue;
      side[r] = now;
      tableau.duals.cost[tableau.basis.basic[r]] = now;
      costChange.push(r, old - now);
      this.violations += old === 0.0 ? 1 : now === 0.0 ? -1 : 0;
    }
    if (costChange.count === 0 || this.violations === 0) return;
    tableau.factorization.factors.solveTransposed(costChange);
    tableau.priceInto(change);
    change.addTo(1.0, tableau.duals.reducedCost);
  }

  sumOfViolations(): real {
    let sum = 0.0;
    for (let r = 0; r < this.side.length; r++) if (this.side[r] !== 0.0) sum += this.tableau.point.violation(r);
    return sum;
  }
}
