/**
 * What crossover starts from: a complementary point that is nearly optimal, but need not be a vertex.
 *
 * It has an entry for each variable of the simplex method's form, in that form's units. Every value is within its
 * bounds, and a reduced cost is nonzero only at a bound, where it has the right sign. The pushes keep that so.
 * @module
 */
import type { Form } from "../simplex/form.ts";
import {
  type Bytes,
  bytes,
  type int,
  maxReal,
  minReal,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import type { Waypoint } from "../waypoint.ts";

/** Added to slacks and multipliers, so that a variable with neither gets the weight 1 and none gets the weight 0. */
const NEGLIGIBLE: real = 1e-12;

export class Estimate {
  readonly x: Reals;
  readonly reducedCost: Reals;
  /** How much each variable deserves to be basic: above 1 between its bounds, ∞ if it is free, and 0 if it is fixed. */
  readonly weight: Reals;
  /** 1 for each variable of the first basis. Crossover chooses that, unless `hasBasis` says that it is here already. */
  readonly basic: Bytes;
  hasBasis: boolean = false;

  constructor(readonly form: Form) {
    this.x = rawReals(form.variables);
    this.reducedCost = rawReals(form.variables);
    this.weight = rawReals(form.variables);
    this.basic = bytes(form.variables);
  }

  // @inline
  set(j: int, x: real, reducedCost: real, weight: real): void {
    this.x[j] = x;
    this.reducedCost[j] = reducedCost;
    this.weight[j] = weight;
  }

  /** Rounds values and row duals in the problem's own units, for a method that has no multipliers for the bounds. */
  round(point: Waypoint): void {
    const form = this.form, cols = form.cols, y = rawReals(form.rows), logical = reals(form.rows);
    for (let i = 0; i < form.rows; i++) y[i] = point.rowDuals[i] * form.unit[cols + i] / form.costUnit;
    for (let j = 0; j < cols; j++) {
      const x = point.x[j] / form.unit[j];
      form.matrix.addTo(j, -x, logical);
      this.roundVariable(j, x, form.cost[j] - form.matrix.dot(j, y));
    }
    for (let i = 0; i < form.rows; i++) this.roundVariable(cols + i, logical[i], -y[i]);
  }

  /** A bound binds if its multiplier is larger than its slack. */
  private roundVariable(j: int, value: real, reducedCost: real): void {
    const lower = this.form.lower[j], upper = this.form.upper[j], x = minReal(upper, maxReal(lower, value));
    if (lower === upper) return this.set(j, lower, reducedCost, 0.0);
    const lowerRatio = (maxReal(0.0, reducedCost) + NEGLIGIBLE) / (x - lower + NEGLIGIBLE);
    const upperRatio = (maxReal(0.0, -reducedCost) + NEGLIGIBLE) / (upper - x + NEGLIGIBLE);
    const ratio = maxReal(lowerRatio, upperRatio), weight = 1.0 / Math.sqrt(ratio);
    if (ratio <= 1.0) this.set(j, x, 0.0, weight);
    else this.set(j, ratio === lowerRatio ? lower : upper, reducedCost, weight);
  }
}
