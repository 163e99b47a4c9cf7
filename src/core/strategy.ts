/**
 * The choices that are left to us, made from the shape and the numbers of the problem alone.
 * @module
 */
import type { Lp } from "./lp.ts";
import { Choice, Method, type Settings } from "./settings.ts";
import { oneIf, type real } from "./sparse/arrays.ts";

/** With this many rows to each of the dual's, the dual's far smaller basis outweighs its extra columns. */
const TALL: real = 3.0;
/** Sifting takes more iterations, so it needs this many columns to a row, and this many more, to make them cheap enough. */
const WIDE: real = 15.0;
const LEAST_SIFTED: real = 3000.0;

export function shouldDualize(lp: Lp, settings: Settings): boolean {
  if (settings.dualize !== Choice.Auto) return settings.dualize === Choice.Yes;
  // Presolve removes the dual's row for a singleton column.
  let dualRows = lp.cols;
  if (settings.presolve) {
    for (let j = 0; j < lp.cols; j++) dualRows -= oneIf(lp.matrix.start[j + 1] - lp.matrix.start[j] === 1);
  }
  return (lp.rows as real) > TALL * dualRows && dualRows > 0;
}

export function shouldSift(lp: Lp, settings: Settings): boolean {
  if (settings.method !== Method.Auto || (lp.cols as real) < WIDE * lp.rows + LEAST_SIFTED) return false;
  // Where many columns are drawn to their other bound, the dual method flips them by the hundred in one iteration.
  let flipping = 0;
  for (let j = 0; j < lp.cols; j++) {
    flipping += oneIf(lp.colUpper[j] - lp.colLower[j] < Infinity && (lp.cost[j] < 0.0 || lp.colLower[j] < 0.0));
  }
  return flipping < lp.rows;
}
