/**
 * What follows from the common divisors of the integers' coefficients.
 * @module
 */
import type { Lines } from "../../problem/by_rows.ts";
import type { IntegerProblem } from "../../problem/integers.ts";
import type { Meter, Steps } from "../meter.ts";
import { Rational, TERM_WORK } from "../numbers/rational.ts";
import type { Box } from "./domain.ts";

/** A divisor of many unrelated fractions is too small to be of use, and slow to find. */
const MAX_DENOMINATOR = 10n ** 60n;

/**
 * A fraction of which the optimum of cost·x is a whole multiple, at whichever values the integers are fixed. It is 0 if
 * none is known.
 */
export function* objectiveStep(problem: IntegerProblem, rows: Lines, meter: Meter): Steps<Rational> {
  const { cost, integer } = problem, continuous = new Int32Array(problem.rowLower.length);
  for (let i = 0; i < continuous.length; i++) {
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) if (!integer[rows.index[k]]) continuous[i]++;
  }
  let step = Rational.ZERO;
  for (let j = 0; j < cost.length; j++) {
    if (cost[j] === 0) continue;
    const unit = integer[j] ? Rational.of(1) : yield* continuousStep(problem, rows, j, continuous, meter);
    if (!unit || step.denominator > MAX_DENOMINATOR) return Rational.ZERO;
    step = step.gcd(unit.times(Rational.of(cost[j])));
    if (meter.spend(TERM_WORK)) yield;
  }
  return step;
}

/**
 * The same for continuous variable j, which has a cost, or `null`. An equation in which all else is integer gives its
 * value. If all its rows are otherwise integer, then at an optimum it is at a bound or makes one of them an equation.
 */
function* continuousStep(
  { matrix: { start, index, value }, rowLower, rowUpper, colLower, colUpper }: IntegerProblem,
  rows: Lines,
  j: number,
  continuous: Int32Array,
  meter: Meter,
): Steps<Rational | null> {
  const entries = Array.from({ length: start[j + 1] - start[j] }, (_, t) => start[j] + t);
  const isAlone = (k: number) => continuous[index[k]] === 1;
  const equation = entries.find((k) => isAlone(k) && rowLower[index[k]] === rowUpper[index[k]]);
  if (equation === undefined && !entries.every(isAlone)) return null;
  let step = equation === undefined ? divisorOf(colLower[j], colUpper[j]) : Rational.ZERO;
  for (const k of equation === undefined ? entries : [equation]) {
    const i = index[k];
    let divisor = divisorOf(rowLower[i], rowUpper[i]);
    for (let t = rows.start[i]; t < rows.start[i + 1]; t++) {
      if (rows.index[t] !== j) divisor = divisor.gcd(Rational.of(rows.value[t]));
      if (meter.spend(TERM_WORK)) yield;
    }
    step = step.gcd(divisor.over(Rational.of(value[k])));
    if (step.denominator > MAX_DENOMINATOR) return null;
  }
  return step;
}

function divisorOf(...bounds: number[]): Rational {
  return bounds.filter(Number.isFinite).reduce((divisor, bound) => divisor.gcd(Rational.of(bound)), Rational.ZERO);
}

/**
 * Whether row i has only integers left to choose, and no multiple of their divisor lies within its limits. Branching
 * would never find that out of 2x − 2y = 1.
 */
export function* missesLimits(
  { integer, rowLower, rowUpper }: IntegerProblem,
  { start, index, value }: Lines,
  i: number,
  { lower, upper }: Box,
  meter: Meter,
): Steps<boolean> {
  if (rowUpper[i] - rowLower[i] === Infinity) return false;
  if (index.subarray(start[i], start[i + 1]).some((j) => !integer[j] && lower[j] < upper[j])) return false;
  let fixed = Rational.ZERO, divisor = Rational.ZERO;
  for (let k = start[i]; k < start[i + 1]; k++) {
    const j = index[k], a = Rational.of(value[k]);
    if (lower[j] < upper[j]) divisor = divisor.gcd(a);
    else fixed = fixed.plus(a.times(Rational.of(lower[j])));
    if (meter.spend(TERM_WORK)) yield;
  }
  if (divisor.sign === 0) return false;
  const multiples = (limit: number) => Rational.of(limit).minus(fixed).over(divisor);
  return multiples(rowLower[i]).ceiling > multiples(rowUpper[i]).floor;
}
