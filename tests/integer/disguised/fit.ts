/**
 * How well a model's point keeps its rows and bounds, in rational arithmetic.
 * @module
 */
import type { Fraction } from "../../numerics/fraction.ts";
import type { ExactModel, Row, Sides } from "./model.ts";
import { isLess, isWhole, nearest, ZERO } from "./rational.ts";

/** The search must accept data that miss by this share, which is a hundredth of the check's tolerance. */
export const SLIGHT = 1e-9;

export type Fit = "exact" | "slight miss" | "miss";

function fitOf(value: Fraction, { lower, upper }: Sides, scale: () => number): Fit {
  const miss = lower && isLess(value, lower)
    ? lower.minus(value)
    : upper && isLess(upper, value)
    ? value.minus(upper)
    : ZERO;
  return miss === ZERO ? "exact" : nearest(miss) <= SLIGHT * scale() ? "slight miss" : "miss";
}

/** A miss is measured by the row's terms, but large terms earn no more than its largest entry does. */
export function rowFit(model: ExactModel, row: Row): Fit {
  return fitOf(model.activity(row), row, () => {
    let terms = 0, largest = 0;
    for (const [j, a] of row.terms) {
      terms += Math.abs(nearest(a) * nearest(model.cols[j].value));
      largest = Math.max(largest, Math.abs(nearest(a)));
    }
    return Math.min(terms, largest);
  });
}

/** The worst fit of any row or bound. An integer that is not whole is a miss. */
export function pointFit(model: ExactModel): Fit {
  const fits = [
    ...model.cols.map((col) =>
      col.integer && !isWhole(col.value)
        ? "miss"
        : fitOf(col.value, col, () => Math.min(1, Math.abs(nearest(col.value))))
    ),
    ...model.rows.map((row) => rowFit(model, row)),
  ];
  return fits.includes("miss") ? "miss" : fits.includes("slight miss") ? "slight miss" : "exact";
}
