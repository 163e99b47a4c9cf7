/**
 * Keeps a variable at its value when its bounds move away on both sides, as when a knock-out is undone.
 *
 * A nonbasic variable would have to follow one of them, and drag the basic ones out of their bounds. But if it can take
 * the place of a basic variable that is on a bound, the point stays where it is.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import type { Tableau } from "../simplex/tableau.ts";
import { type int, maxReal, NONE, type real } from "../sparse/arrays.ts";

/** No need forces this pivot, so it must be at least this share of the largest entry in its column, and of 1. */
const LEAST_PIVOT_SHARE: real = 0.01;

/** Makes variable q basic by a step of zero, if that can be done. The point must hold for its own working bounds. */
export function enterInPlace(tableau: Tableau, q: int): boolean {
  const column = tableau.pivotColumn, point = tableau.point, factors = tableau.factorization.factors;
  if (tableau.factorization.due) return false;
  column.setToLine(tableau.form.matrix, q);
  factors.solveEntering(column);
  let leaving = NONE, pivot = 0.0, largest = 1.0;
  for (let t = 0; t < column.count; t++) {
    const size = Math.abs(column.value[t]);
    largest = maxReal(largest, size);
    if (size <= Math.abs(pivot) || point.violation(column.index[t]) < -tableau.settings.primalTolerance) continue;
    leaving = column.index[t];
    pivot = column.value[t];
  }
  if (Math.abs(pivot) < LEAST_PIVOT_SHARE * largest) return false;
  const x = point.basicValue[leaving], isLow = x - point.basicLower[leaving] <= point.basicUpper[leaving] - x;
  factors.inverseRow(leaving, tableau.rho);
  tableau.exchange(leaving, q, pivot, 0.0, isLow ? BasisStatus.Lower : BasisStatus.Upper);
  return true;
}
