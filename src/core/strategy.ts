/**
 * The choices that are left to us, made from the shape and the numbers of the problem alone.
 * @module
 */
import type { Lp } from "./lp.ts";
import { FAR_BOUND, restingStatus, valueAt } from "./basis_status.ts";
import { Choice, Method, type Settings } from "./settings.ts";
import { type int, oneIf, type real, reals } from "./sparse/arrays.ts";

/** With this many rows to each of the dual's, the dual's far smaller basis outweighs its extra columns. */
const TALL: real = 3.0;
/** Sifting takes more iterations. They are cheap enough with this many columns to a row, and this many besides. */
const WIDE: real = 15.0;
const LEAST_SIFTED: real = 3000.0;

export function shouldDualize(lp: Lp, settings: Settings): boolean {
  if (settings.dualize !== Choice.Auto) return settings.dualize === Choice.Yes;
  const dualRows = lp.cols - (settings.presolve ? unboxedSingletons(lp) : 0);
  return dualRows > 0 && (lp.rows as real) > TALL * dualRows;
}

/** The columns whose rows in the dual have one entry, so that presolve turns them into bounds. */
function unboxedSingletons(lp: Lp): int {
  const start = lp.matrix.start;
  let count = 0;
  for (let j = 0; j < lp.cols; j++) {
    count += oneIf(start[j + 1] - start[j] === 1 && lp.colUpper[j] - lp.colLower[j] === Infinity);
  }
  return count;
}

export function shouldSift(lp: Lp, settings: Settings): boolean {
  return !settings.namesSimplexMethod && (lp.cols as real) >= WIDE * lp.rows + LEAST_SIFTED && !favoursFlips(lp);
}

/** Whether the barrier method stands by during a cold start. */
export function shouldSolveConcurrently(settings: Settings): boolean {
  return settings.method === Method.Auto && settings.concurrent;
}

/** The dual method, unless the all-logical basis is feasible and so spares the primal method its phase 1. */
export function coldMethod(lp: Lp, settings: Settings): Method {
  if (settings.namesSimplexMethod) return settings.method;
  return startsFeasible(lp) && !favoursFlips(lp) ? Method.Primal : Method.Dual;
}

/** Whether many boxed columns must change bound. The dual method flips hundreds in an iteration, the primal one. */
function favoursFlips(lp: Lp): boolean {
  let flips = 0;
  for (let j = 0; j < lp.cols; j++) {
    flips += oneIf(lp.colUpper[j] - lp.colLower[j] < Infinity && (lp.cost[j] < 0.0 || lp.colLower[j] < 0.0));
  }
  return 2 * flips > lp.rows;
}

function startsFeasible(lp: Lp): boolean {
  const activity = reals(lp.rows);
  for (let j = 0; j < lp.cols; j++) {
    const lower = lp.colLower[j], upper = lp.colUpper[j];
    const x = valueAt(restingStatus(lower, upper, FAR_BOUND), lower, upper);
    if (x !== 0.0) lp.matrix.addTo(j, x, activity);
  }
  for (let i = 0; i < lp.rows; i++) if (activity[i] < lp.rowLower[i] || activity[i] > lp.rowUpper[i]) return false;
  return true;
}
