/**
 * A dense check of exact answers, which shares nothing with the code that it judges.
 * @module
 */
import assert from "node:assert/strict";
import type { ExactAnswer } from "../../mod.ts";
import { needsIntegers } from "../../src/problem/integers.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { denseRows } from "../numerics/dense.ts";
import { Fraction, gcd } from "../numerics/fraction.ts";

function decimal(value: number): Fraction {
  return Fraction.of(value, "decimal");
}

/** The sign of the fraction minus the number. */
export function compare(fraction: Fraction, value: number): number {
  return Math.sign(Number(fraction.minus(decimal(value)).numerator));
}

function dot(data: ArrayLike<number>, vector: Fraction[]): Fraction {
  return vector.reduce((sum, entry, k) => data[k] ? sum.plus(entry.times(decimal(data[k]))) : sum, decimal(0));
}

function read(texts: string[] | null): Fraction[] {
  const fractions = texts!.map(Fraction.parse);
  assert(fractions.every(({ numerator, denominator }) => denominator > 0n && gcd(numerator, denominator) === 1n));
  return fractions;
}

/**
 * Asserts the textbook conditions: feasibility, and complementary slackness or the certificate's inequality. With
 * integers, the point must be whole, and an optimum has no multipliers to check.
 */
export function assertProves(problem: NormalProblem, outcome: string, answer: ExactAnswer): void {
  const rows = denseRows(problem), sense = problem.sense === "maximize" ? -1 : 1;
  const lower = [...problem.colLower, ...problem.rowLower], upper = [...problem.colUpper, ...problem.rowUpper];
  const withRows = (x: Fraction[]) => [...x, ...rows.map((row) => dot(row, x))];
  const withCols = (y: Fraction[], cost: Float64Array) => [
    ...Array.from(cost, (c, j) => decimal(c).minus(dot(rows.map((row) => row[j]), y))),
    ...y,
  ];
  const assertWithin = (z: Fraction[], scale: number) =>
    z.forEach((value, j) => {
      assert(lower[j] === -Infinity || compare(value, scale * lower[j]) >= 0, `variable ${j} is too low`);
      assert(upper[j] === Infinity || compare(value, scale * upper[j]) <= 0, `variable ${j} is too high`);
    });
  if (outcome === "infeasible") {
    const weights = withCols(read(answer.farkas), problem.cost.map(() => 0));
    const bounds = weights.map(({ numerator }, j) => numerator > 0n ? lower[j] : numerator < 0n ? upper[j] : 0);
    return assert(bounds.every(Number.isFinite) && dot(bounds, weights).numerator > 0n, "the sum is not positive");
  }
  const x = read(answer.x), z = withRows(x);
  assertWithin(z, 1);
  assert(x.every(({ denominator }, j) => denominator === 1n || !needsIntegers(problem) || !problem.integer[j]));
  if (outcome === "unbounded") {
    assertWithin(withRows(read(answer.ray)), 0);
    return assert.equal(compare(dot(problem.cost, read(answer.ray)), 0), -sense);
  }
  assert.equal(outcome, "optimal");
  assert(read([answer.objective!])[0].equals(dot(problem.cost, x).plus(decimal(problem.offset))));
  if (needsIntegers(problem)) return;
  withCols(read(answer.rowDuals), problem.cost).forEach((rate, j) => {
    const bound = compare(rate, 0) === sense ? lower[j] : upper[j];
    assert(rate.numerator === 0n || Number.isFinite(bound) && compare(z[j], bound) === 0, `variable ${j} should move`);
  });
}
