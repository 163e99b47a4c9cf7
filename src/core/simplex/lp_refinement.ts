/**
 * Iterative refinement of the linear program: the simplex method solves for a correction, with the errors scaled up.
 *
 * Let x̂ and ŷ be the latest solution. With x = x̂ + z/Δₚ the problem is, exactly,
 *
 *     minimize Δ_d·(c − [A I]ᵀŷ)ᵀz   subject to   [A I]·z = 0,   Δₚ·(lower − x̂) ≤ z ≤ Δₚ·(upper − x̂),
 *
 * if x̂'s logicals are −Ax̂ to full precision. Only costs and bounds differ, so the basis and its factors carry on.
 * Violations that were lost below the tolerances are Δ times as large here, while the tolerances, the perturbation and
 * the pivots keep the sizes that they were made for. What comes out is a better basis.
 *
 * Gleixner, Steffy and Wolter (2016), INFORMS Journal on Computing 28, 449–464.
 * @module
 */
import { type int, maxReal, minReal, powerOfTwoBelow, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Tableau } from "./tableau.ts";

/** The worst violation is magnified to this many tolerances. Many more would bring up the rounding of the data too. */
const MAGNIFIED_VIOLATION: real = 1e4;
/** Each round magnifies a side that has failed by at least the first factor more, and at most by the second. */
const LEAST_GROWTH: real = 128.0;
const MOST_GROWTH: real = 1e12;
/** Rounds of ordinary refinement, for the solution that is magnified and the one that comes out. */
const REFINEMENTS: int = 3;

export class LpRefinement {
  /** Whether the form holds the magnified problem. */
  active: boolean = false;
  /** cost·x̂, in the form's units. */
  objective: real = 0.0;
  private requested: boolean = false;
  private primalFailed: boolean = false;
  private dualFailed: boolean = false;
  private primalFactor: real = 1.0;
  private dualFactor: real = 1.0;
  /** The costs and bounds that are not in the form just now. */
  private readonly cost: Reals;
  private readonly lower: Reals;
  private readonly upper: Reals;

  constructor(private readonly tableau: Tableau) {
    this.cost = reals(tableau.form.variables);
    this.lower = reals(tableau.form.variables);
    this.upper = reals(tableau.form.variables);
  }

  /** Asks for a round that magnifies the given sides further. */
  request(primal: boolean, dual: boolean): void {
    this.requested = true;
    this.primalFailed = primal;
    this.dualFailed = dual;
  }

  /** At each start, given usable factors. One without a request follows new data, and so forgets the earlier rounds. */
  enterIfRequested(): void {
    if (this.requested) this.enter();
    else this.forget();
    this.requested = false;
  }

  /** Makes the next round a first one. */
  forget(): void {
    this.primalFactor = this.dualFactor = 1.0;
  }

  private enter(): void {
    const tableau = this.tableau, point = tableau.point, settings = tableau.settings;
    this.solveBasis();
    this.objective = point.objective(tableau.form.cost);
    const primalViolation = point.largestViolation() / settings.primalTolerance;
    const dualViolation = tableau.duals.largestDualInfeasibility() / settings.dualTolerance;
    if (this.primalFailed) this.primalFactor = grown(this.primalFactor, primalViolation);
    if (this.dualFailed) this.dualFactor = grown(this.dualFactor, dualViolation);
    this.centreBounds();
    this.centreCosts();
    this.swap();
    tableau.counter.spend(20 * tableau.form.matrix.entries);
  }

  /** Puts the problem back, with the solution of the basis that has been reached. */
  leave(): void {
    this.swap();
    this.solveBasis();
  }

  /** Exchanges the form's costs and bounds for the others. */
  swap(): void {
    const form = this.tableau.form;
    exchange(this.cost, form.cost);
    exchange(this.lower, form.lower);
    exchange(this.upper, form.upper);
    this.active = !this.active;
  }

  private solveBasis(): void {
    const point = this.tableau.point, duals = this.tableau.duals;
    point.restoreBounds();
    point.recompute(REFINEMENTS);
    duals.restoreCosts();
    duals.recompute(REFINEMENTS);
  }

  private centreBounds(): void {
    const tableau = this.tableau, form = tableau.form, matrix = form.matrix, activity = tableau.factorization.residual;
    const x = this.cost, factor = this.primalFactor; // the costs are written next
    for (let j = 0; j < form.cols; j++) x[j] = tableau.point.restingValue(j);
    for (let r = 0; r < form.rows; r++) x[tableau.basis.basic[r]] = tableau.point.basicValue[r];
    for (let j = 0; j < form.cols; j++) {
      this.lower[j] = factor * (form.lower[j] - x[j]);
      this.upper[j] = factor * (form.upper[j] - x[j]);
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) activity.add(matrix.index[k], matrix.value[k], x[j]);
    }
    for (let i = 0, j = form.cols; i < form.rows; i++, j++) {
      this.lower[j] = factor * activity.plus(i, form.lower[j]);
      this.upper[j] = factor * activity.plus(i, form.upper[j]);
      activity.clear(i);
    }
  }

  private centreCosts(): void {
    const duals = this.tableau.duals;
    for (let j = 0; j < this.tableau.form.variables; j++) this.cost[j] = this.dualFactor * duals.accurateReducedCost(j);
  }
}

/** The next factor for a side whose worst violation is so many tolerances. A power of two adds no rounding. */
function grown(factor: real, violation: real): real {
  const wanted = violation > 0.0 ? MAGNIFIED_VIOLATION / violation : 0.0;
  return powerOfTwoBelow(minReal(maxReal(wanted, LEAST_GROWTH * factor), MOST_GROWTH * factor));
}

function exchange(a: Reals, b: Reals): void {
  for (let k = 0; k < a.length; k++) {
    const item = a[k];
    a[k] = b[k];
    b[k] = item;
  }
}
