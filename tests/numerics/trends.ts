/**
 * Polynomial trends of degree up to 4, fitted in powers of the calendar year, whose terms cancel to nine digits.
 *
 * Whole years keep every power exact in a double, so the problem is the centred fit in other variables. The data are a
 * polynomial plus errors that prove it the best fit. Rounding an observation moves the optimum by no more than itself.
 * Every fit spans 60 years or more, so that the best coefficients, rounded to doubles, still fit to about 1e-8.
 * @module
 */
import type { Random } from "../support/random.ts";
import { list } from "./dense.ts";
import { type KnownProblem, type Size, SparseProblem, type Term } from "./sparse.ts";

class Trend {
  readonly lp = new SparseProblem();
  readonly degree: number;
  /** A multiple of 60, and so of degree + 1. */
  readonly span: number;
  readonly first: number;
  private readonly centred: number[];

  constructor(random: Random, size: Size) {
    this.degree = random.pick([1, 2, 3, 3, 4, 4, 4]);
    this.span = 60 * random.pick(size === "small" ? [1, 1, 2] : [1, 1, 2, 3, 10]);
    this.first = random.int(2000, 2030) - this.span;
    this.centred = list(this.degree + 1, () => random.real(-0.5, 0.5));
    this.centred.forEach(() => this.lp.addColumn(0, -Infinity));
  }

  /** Degree + 2 years in equal steps from the first to the last. */
  get knots(): number[] {
    return list(this.degree + 2, (k) => this.first + k * this.span / (this.degree + 1));
  }

  powers(year: number): Term[] {
    let power = 1 / year;
    return this.centred.map((_, j) => [j, power = Math.round(power * year)]);
  }

  valueIn(year: number): number {
    const u = 2 * (year - this.first) / this.span - 1;
    return this.centred.reduce((sum, coefficient) => sum * u + coefficient);
  }
}

/** The largest error recurs at degree + 2 years with alternating signs, which is Chebyshev's test of a best fit. */
export function minimaxTrend(random: Random, size: Size): KnownProblem {
  const trend = new Trend(random, size), { lp } = trend, largest = random.real(0.02, 0.2), width = lp.addColumn(1);
  const others = size === "small" ? random.int(0, 4) : random.int(50, 1500);
  const errors = [
    ...trend.knots.map((year, k) => [year, (-1) ** k * largest]),
    ...list(others, () => [trend.first + random.int(0, trend.span), random.real(-largest, largest)]),
  ].sort(([a], [b]) => a - b);
  for (const side of [1, -1]) {
    for (const [year, error] of errors) {
      const terms = trend.powers(year).map(([j, power]): Term => [j, side * power]);
      lp.addRow([...terms, [width, 1]], side * (trend.valueIn(year) + error));
    }
  }
  return lp.known(largest);
}

/**
 * The least sum of errors. The proof is a weight in [−1, 1] for each observation, which is the sign of its error if it
 * has one, such that the weighted sum of any polynomial of the degree is 0. Observations come in groups that have such
 * weights: a finite difference over the knots, and runs of years with the signs of the Thue-Morse sequence.
 */
export function leastErrorTrend(random: Random, size: Size): KnownProblem {
  const trend = new Trend(random, size), { lp, degree } = trend;
  let difference = [1], signs = [1], total = 0;
  for (let order = 0; order <= degree; order++) {
    difference = [...difference, 0].map((weight, k) => weight - (difference[k - 1] ?? 0));
    signs = [...signs, ...signs.map((sign) => -sign)];
  }
  const observe = (year: number, sign: number) => {
    const error = sign * random.real(0.001, 0.1), value = trend.valueIn(year) + error;
    lp.addRow([...trend.powers(year), [lp.addColumn(1), 1], [lp.addColumn(1), -1]], value, value);
    total += Math.abs(error);
  };
  const heaviest = Math.max(...difference.map(Math.abs));
  trend.knots.forEach((year, k) => observe(year, Math.trunc(difference[k] / heaviest)));
  for (const rows = size === "small" ? 0 : random.int(100, 2000); lp.rows.length < rows;) {
    const from = trend.first + random.int(0, trend.span - signs.length), flip = random.sign();
    signs.forEach((sign, k) => observe(from + k, flip * sign));
  }
  return lp.known(total);
}
