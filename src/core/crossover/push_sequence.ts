/**
 * The pushes of crossover: from an optimum in the middle of a face, and a first basis, to a basis that is optimal or nearly so.
 *
 * Dual pushes leave no basic variable with a reduced cost, and primal pushes then leave no nonbasic one between its
 * bounds. Both keep the point complementary, and each costs at most one pivot. They work on the simplex method's own
 * tableau, so that it can go on with the same factors.
 *
 * Megiddo (1991), ORSA Journal on Computing 3, 63–65; Bixby and Saltzman (1994), Operations Research Letters 15,
 * 169–178; Schork and Gondzio (2020), Mathematical Programming Computation 12, 603–635.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import type { Tableau } from "../simplex/tableau.ts";
import type { byte, real } from "../sparse/arrays.ts";
import type { Waypoint } from "../waypoint.ts";
import { DualPushes } from "./dual_pushes.ts";
import type { Estimate } from "./estimate.ts";
import { PrimalPushes } from "./primal_pushes.ts";
import { writePushedPoint } from "./pushed_point.ts";
import { type Pushes, restNearValue } from "./pushes.ts";

export class PushSequence {
  /** `null` until the first basis has been factorized. */
  private pushes: Pushes | null = null;

  constructor(private readonly tableau: Tableau, private readonly estimate: Estimate) {
    const status = tableau.basis.status;
    for (let j = 0; j < status.length; j++) {
      status[j] = (estimate.basic[j] !== 0 ? BasisStatus.Basic : BasisStatus.Lower) as byte;
    }
    tableau.basis.adoptStatuses();
    tableau.point.restoreBounds();
    tableau.factorization.invalidate();
    this.restAll();
  }

  /** Whether the first basis has been factorized, which can take far longer than a stop may. */
  get hasBegun(): boolean {
    return this.pushes !== null;
  }

  /** Works until the counter's work reaches `until` or its iterations the limit. Says whether the pushes are over. */
  advance(until: real, iterationLimit: real): boolean {
    const counter = this.tableau.counter, factorization = this.tableau.factorization;
    while (counter.work < until && counter.iterations < iterationLimit) {
      const pushes = this.pushes;
      if (factorization.due) this.factorize(until);
      else if (pushes === null) this.begin(new DualPushes(this.tableau, this.estimate));
      else if (!pushes.done) pushes.step();
      else if (pushes instanceof DualPushes) this.begin(new PrimalPushes(this.tableau, this.estimate));
      else return true;
    }
    return false;
  }

  private begin(pushes: Pushes): void {
    pushes.begin();
    this.pushes = pushes;
  }

  /** Finishes a factorization that there is no solution without. It changes nothing that is to come. */
  makeFactorsUsable(): void {
    if (!this.tableau.factorization.usable) this.factorize(Infinity);
  }

  /** The factors must be usable. */
  writePoint(out: Waypoint): void {
    writePushedPoint(this.tableau, this.estimate, out);
  }

  private factorize(until: real): void {
    const factorization = this.tableau.factorization;
    if (!factorization.factorize(until) || factorization.replaced === 0) return;
    factorization.noteTrouble();
    this.restAll();
  }

  private restAll(): void {
    const status = this.tableau.basis.status;
    for (let j = 0; j < status.length; j++) {
      if (status[j] !== BasisStatus.Basic) restNearValue(this.tableau, this.estimate, j);
    }
    this.tableau.counter.spend(4 * status.length);
  }
}
