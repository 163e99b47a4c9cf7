/**
 * Makes each big M as small as the bounds allow.
 *
 * Let Σ aⱼxⱼ ≤ b be exceeded by at most E within the bounds. If an integer has |aⱼ| > E, the row can bind only while
 * xⱼ is at the bound zⱼ that makes aⱼxⱼ greatest. So ±E may replace aⱼ, if b changes by zⱼ times as much. The whole
 * points within the bounds stay the same, and the relaxation gets tighter.
 *
 * Savelsbergh (1994), ORSA Journal on Computing 6, 445–454.
 * @module
 */
import { byRows, type Lines } from "../../problem/by_rows.ts";
import type { IntegerProblem } from "../../problem/integers.ts";
import { INFINITE_BOUND } from "../../problem/limits.ts";
import { Meter, type Steps } from "../meter.ts";
import { Rational, TERM_WORK } from "../numbers/rational.ts";
import { type Box, Domain } from "./domain.ts";
import { Propagator } from "./propagation.ts";
import { hasModerateData } from "./rounding.ts";

/** An implied bound is moved out by this share of the range, or floating point could not tell it from its row. */
const MARGIN = 1e-3;

/** E is rounded up to so many digits, which leaves room for the new b in a double. */
const DIGITS = 6;

/** A problem whose whole points are points of this one, and include all that have a value of at most `cutoff`. */
export function* tightened(problem: IntegerProblem, cutoff: number): Steps<IntegerProblem> {
  const meter = new Meter(), rows = byRows(problem), domain = new Domain(problem);
  if (!hasModerateData(problem) || !(yield* new Propagator(problem, rows, domain, meter).run(null, cutoff))) {
    return problem;
  }
  const box = withMargins(problem, domain), rowLower = problem.rowLower.slice(), rowUpper = problem.rowUpper.slice();
  const { lower: colLower, upper: colUpper } = domain.relaxed;
  for (let i = 0; i < rowLower.length; i++) {
    if (Number.isFinite(rowLower[i]) === Number.isFinite(rowUpper[i])) continue;
    const [sign, limits] = rowUpper[i] < Infinity ? [1, rowUpper] : [-1, rowLower];
    if (!(yield* tightenRow(problem.integer, rows, i, sign, box, limits, meter))) continue;
    // The new row implies the old one only within the bounds that it was made for.
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      const j = rows.index[k];
      if (sign * rows.value[k] > 0) colUpper[j] = box.upper[j];
      else colLower[j] = box.lower[j];
    }
  }
  // The rows of the transpose are the columns.
  const columns = byRows({ ...problem, matrix: { ...problem.matrix, ...rows }, rowLower: colLower, cost: rowLower });
  return { ...problem, matrix: { ...problem.matrix, ...columns }, rowLower, rowUpper, colLower, colUpper };
}

function withMargins({ integer, colLower, colUpper }: IntegerProblem, domain: Domain): Box {
  const margin = (j: number) => integer[j] || domain.range(j) === Infinity ? 0 : MARGIN * domain.range(j);
  return {
    lower: domain.lower.map((bound, j) => Math.max(bound - margin(j), colLower[j])),
    upper: domain.upper.map((bound, j) => Math.min(bound + margin(j), colUpper[j])),
  };
}

/** Rewrites sign·(row i) ≤ sign·limits[i] in place, if that helps and a double holds the new limit exactly. */
function* tightenRow(
  integer: boolean[],
  { start, index, value }: Lines,
  i: number,
  sign: number,
  { lower, upper }: Box,
  limits: Float64Array,
  meter: Meter,
): Steps<boolean> {
  const entries = Array.from({ length: start[i + 1] - start[i] }, (_, t) => start[i] + t);
  const farthest = (k: number) => sign * value[k] > 0 ? upper[index[k]] : lower[index[k]];
  if (!entries.every((k) => Number.isFinite(farthest(k)))) return false;
  let limit = Rational.of(sign * limits[i]), most = Rational.ZERO;
  for (const k of entries) {
    most = most.plus(Rational.of(sign * value[k]).times(Rational.of(farthest(k))));
    if (meter.spend(2 * TERM_WORK)) yield;
  }
  const excess = shortDecimalAbove(most.minus(limit)), smaller = (k: number) => Math.sign(value[k]) * excess;
  const large = entries.filter((k) => integer[index[k]] && Math.abs(value[k]) > excess);
  if (large.length === 0) return false;
  for (const k of large) {
    const change = Rational.of(sign * smaller(k)).minus(Rational.of(sign * value[k]));
    limit = limit.plus(change.times(Rational.of(farthest(k))));
    if (meter.spend(3 * TERM_WORK)) yield;
  }
  const { nearest } = limit;
  if (!(Math.abs(nearest) < INFINITE_BOUND) || Rational.of(nearest).minus(limit).sign !== 0) return false;
  for (const k of large) value[k] = smaller(k);
  limits[i] = sign * nearest + 0;
  return true;
}

/** A short decimal that is at least the fraction, or NaN if the fraction is not positive or is too small for a double. */
function shortDecimalAbove(fraction: Rational): number {
  const { nearest } = fraction, short = (value: number) => Number(value.toPrecision(DIGITS));
  const holds = (value: number) => value > 0 && Rational.of(value).minus(fraction).sign >= 0;
  return [short(nearest), short(nearest * (1 + 10 ** (1 - DIGITS)))].find(holds) ?? NaN;
}
