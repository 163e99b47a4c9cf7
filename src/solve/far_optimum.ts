/**
 * Recognizes an optimum that lies needlessly far out.
 * @module
 */
import { FAR_BOUND } from "../problem/far_bounds.ts";
import type { BasisStatus, Result } from "./result.ts";

/** Whether the optimum rests on far bounds and none of them has a price, so that it is as good without them. */
export function isNeedlesslyFar({ basis, x, rowActivity, reducedCosts, rowDuals }: Result, tolerance: number): boolean {
  if (!reducedCosts || !rowDuals) return false;
  const price = Math.max(
    largestFarPrice(basis.cols, x, reducedCosts),
    largestFarPrice(basis.rows, rowActivity, rowDuals),
  );
  return price >= 0 && price <= tolerance;
}

/** −1 if nothing rests on a far bound. */
function largestFarPrice(statuses: readonly BasisStatus[], values: Float64Array, prices: Float64Array): number {
  let largest = -1;
  for (let k = 0; k < values.length; k++) {
    if (Math.abs(values[k]) < FAR_BOUND || statuses[k] !== (values[k] < 0 ? "lower" : "upper")) continue;
    largest = Math.max(largest, Math.abs(prices[k]));
  }
  return largest;
}
