/**
 * Decides when a solve goes on without its far bounds. A point that rests on one has lost digits, so its objective may
 * be far off and its rows may hide infeasibility. Answers are still checked on the problem as given.
 * @module
 */
import { FAR_BOUND, withoutFarBounds } from "../problem/far_bounds.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { BasisStatus, Result } from "./result.ts";

export class FarBounds {
  /** The problem that the next attempt is to solve. */
  problem: NormalProblem;
  #tried = false;
  #farOptimum: Result | undefined;

  constructor(private readonly given: NormalProblem, private readonly dualTolerance: number) {
    this.problem = given;
  }

  /** Drops the bounds, once, if the result rests on some and either failed or is optimal with no price on them. */
  dropAfter(result: Result, accepted: boolean): boolean {
    if (this.#tried || (accepted && result.outcome !== "optimal")) return false;
    const price = Math.max(
      largestFarPrice(result.basis.cols, result.x, result.reducedCosts),
      largestFarPrice(result.basis.rows, result.rowActivity, result.rowDuals),
    );
    if (price < 0 || price > this.dualTolerance) return false;
    this.#tried = true;
    this.problem = withoutFarBounds(this.given);
    if (accepted) this.#farOptimum = result;
    return true;
  }

  /** Puts the bounds back if a failed result shows that they matter, and returns the optimum found with them, if any. */
  restoreAfter({ outcome, x, rowActivity }: Result): Result | undefined {
    const isFar = (value: number) => Math.abs(value) >= FAR_BOUND;
    if (this.problem === this.given) return undefined;
    if (outcome !== "unbounded" && !x.some(isFar) && !rowActivity.some(isFar)) return undefined;
    this.problem = this.given;
    return this.#farOptimum;
  }
}

/** −1 if nothing rests on a far bound. */
function largestFarPrice(statuses: readonly BasisStatus[], values: Float64Array, prices: Float64Array | null): number {
  let largest = -1;
  for (let k = 0; k < values.length; k++) {
    if (Math.abs(values[k]) < FAR_BOUND || statuses[k] !== (values[k] < 0 ? "lower" : "upper")) continue;
    largest = Math.max(largest, Math.abs(prices?.[k] ?? 0));
  }
  return largest;
}
