/**
 * The state of an optimal tableau, to come back to after a few pivots. The updates of the factors are taken back, so
 * trying a child costs no factorization, and the edge weights are as good as before.
 * @module
 */
import { ForrestTomlin } from "../../lu/forrest_tomlin.ts";
import type { Simplex } from "../../simplex/simplex.ts";
import type { Tableau } from "../../simplex/tableau.ts";
import {
  type Bytes,
  bytes,
  copyBytes,
  copyInts,
  copyReals,
  type int,
  type Ints,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { Statistic } from "../../statistic.ts";

export class Checkpoint {
  private readonly tableau: Tableau;
  private readonly liveWeight: Reals;
  private readonly basic: Ints;
  private readonly status: Bytes;
  private readonly weight: Reals;
  private readonly reducedCost: Reals;
  private factorizations: real = 0.0;
  private updates: int = 0;

  constructor(simplex: Simplex) {
    const form = simplex.tableau.form;
    this.tableau = simplex.tableau;
    this.liveWeight = simplex.dualMethod().weights();
    this.basic = rawInts(form.rows);
    this.status = bytes(form.variables);
    this.weight = rawReals(form.rows);
    this.reducedCost = rawReals(form.variables);
  }

  /** The working costs must be the true ones. */
  save(): void {
    const tableau = this.tableau, form = tableau.form;
    copyInts(tableau.basis.basic, form.rows, this.basic);
    copyBytes(tableau.basis.status, form.variables, this.status);
    copyReals(this.liveWeight, form.rows, this.weight);
    copyReals(tableau.duals.reducedCost, form.variables, this.reducedCost);
    this.factorizations = tableau.counter.statistics[Statistic.Factorizations];
    this.updates = tableau.factorization.factors.updates;
  }

  /** The basic values are left to the next solve. */
  restore(): void {
    const tableau = this.tableau, form = tableau.form, basis = tableau.basis;
    copyBytes(this.status, form.variables, basis.status);
    for (let r = 0; r < form.rows; r++) {
      const leaving = basis.basic[r], entering = this.basic[r];
      if (leaving === entering) continue;
      basis.basic[r] = entering;
      basis.move[entering] = 0.0;
      basis.reviewPricing(leaving);
      basis.reviewPricing(entering);
    }
    copyReals(this.weight, form.rows, this.liveWeight);
    copyReals(this.reducedCost, form.variables, tableau.duals.reducedCost);
    tableau.duals.restoreCosts();
    tableau.counter.spend(form.variables + form.rows);
    this.restoreFactors();
  }

  private restoreFactors(): void {
    const tableau = this.tableau, factorization = tableau.factorization, factors = factorization.factors;
    if (
      tableau.counter.statistics[Statistic.Factorizations] === this.factorizations && factorization.usable &&
      factors instanceof ForrestTomlin
    ) {
      while (factors.updates > this.updates) (factors as ForrestTomlin).undo();
      return;
    }
    // The next factorization is of this basis, and will serve the children that follow.
    factorization.invalidate();
    this.factorizations = tableau.counter.statistics[Statistic.Factorizations] + 1.0;
    this.updates = 0;
  }
}
