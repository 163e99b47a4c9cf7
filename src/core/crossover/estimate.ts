/**
 * What crossover starts from: a complementary point that is nearly optimal, but need not be a vertex.
 *
 * It has an entry for each variable of the simplex method's form, in that form's units. Every value is within its
 * bounds, and a reduced cost is nonzero only at a bound, where it has the right sign. The pushes keep that so.
 * @module
 */
import { type Bytes, bytes, type int, rawReals, type real, type Reals } from "../sparse/arrays.ts";

export class Estimate {
  readonly x: Reals;
  readonly reducedCost: Reals;
  /** How much each variable deserves to be basic: above 1 between its bounds, ∞ if it is free, and 0 if it is fixed. */
  readonly weight: Reals;
  /** 1 for each variable of the first basis, once that has been chosen. */
  readonly basic: Bytes;

  constructor(variables: int) {
    this.x = rawReals(variables);
    this.reducedCost = rawReals(variables);
    this.weight = rawReals(variables);
    this.basic = bytes(variables);
  }

  // @inline
  set(j: int, x: real, reducedCost: real, weight: real): void {
    this.x[j] = x;
    this.reducedCost[j] = reducedCost;
    this.weight[j] = weight;
  }
}
