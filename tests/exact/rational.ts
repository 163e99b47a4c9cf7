/**
 * Plain fractions and a dense check of exact answers, which share nothing with the code that they judge.
 * @module
 */
import assert from "node:assert/strict";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { denseRows } from "../numerics/dense.ts";

export function naiveGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export class Rational {
  readonly p: bigint;
  readonly q: bigint;

  constructor(p: bigint, q = 1n) {
    const common = naiveGcd(p, q) * (q < 0n ? -1n : 1n);
    this.p = p / common;
    this.q = q / common;
  }

  /** From `"p/q"`, or from a double by way of its shortest decimal. */
  static of(given: string | number): Rational {
    if (typeof given === "string") return new Rational(...given.split("/").map(BigInt) as [bigint, bigint]);
    const [mantissa, power] = given.toExponential().split("e"), digits = mantissa.replace(".", "");
    const exponent = BigInt(power) - BigInt(digits.replace("-", "").length - 1);
    return exponent < 0n
      ? new Rational(BigInt(digits), 10n ** -exponent)
      : new Rational(BigInt(digits) * 10n ** exponent);
  }

  plus(other: Rational): Rational {
    return new Rational(this.p * other.q + other.p * this.q, this.q * other.q);
  }

  times(other: Rational): Rational {
    return new Rational(this.p * other.p, this.q * other.q);
  }

  /** The sign of this minus the other. */
  compare(other: number): number {
    return Math.sign(Number(this.plus(Rational.of(-other)).p));
  }

  toString(): string {
    return `${this.p}/${this.q}`;
  }
}

function dot(data: ArrayLike<number>, vector: Rational[]): Rational {
  return vector.reduce((sum, entry, k) => data[k] ? sum.plus(entry.times(Rational.of(data[k]))) : sum, Rational.of(0));
}

/** An answer as strings `"p/q"`. */
export interface Claim {
  objective?: string | null;
  x?: string[] | null;
  rowDuals?: string[] | null;
  farkas?: string[] | null;
  ray?: string[] | null;
}

/** Asserts the textbook conditions: feasibility, and complementary slackness or the certificate's inequality. */
export function assertProves(problem: NormalProblem, outcome: string, claim: Claim): void {
  const rows = denseRows(problem), sense = problem.sense === "maximize" ? -1 : 1;
  const lower = [...problem.colLower, ...problem.rowLower], upper = [...problem.colUpper, ...problem.rowUpper];
  const read = (list?: string[] | null) => list!.map(Rational.of);
  const withRows = (x: Rational[]) => [...x, ...rows.map((row) => dot(row, x))];
  const withCols = (y: Rational[], cost: (j: number) => number) => [
    ...Array.from(problem.cost, (_, j) => dot(rows.map((row) => -row[j]), y).plus(Rational.of(cost(j)))),
    ...y,
  ];
  const assertWithin = (z: Rational[], scale: number) =>
    z.forEach((value, j) => {
      assert(lower[j] === -Infinity || value.compare(scale * lower[j]) >= 0, `variable ${j} is too low`);
      assert(upper[j] === Infinity || value.compare(scale * upper[j]) <= 0, `variable ${j} is too high`);
    });
  if (outcome === "infeasible") {
    const weights = withCols(read(claim.farkas), () => 0);
    const bounds = weights.map(({ p }, j) => p > 0n ? lower[j] : p < 0n ? upper[j] : 0);
    return assert(bounds.every(Number.isFinite) && dot(bounds, weights).p > 0n, "the Farkas sum is not positive");
  }
  const x = read(claim.x), z = withRows(x);
  assertWithin(z, 1);
  if (outcome === "unbounded") {
    assertWithin(withRows(read(claim.ray)), 0);
    return assert.equal(dot(problem.cost, read(claim.ray)).compare(0), -sense);
  }
  assert.equal(outcome, "optimal");
  withCols(read(claim.rowDuals), (j) => problem.cost[j]).forEach((rate, j) => {
    const bound = rate.compare(0) === sense ? lower[j] : upper[j];
    assert(rate.p === 0n || Number.isFinite(bound) && z[j].compare(bound) === 0, `variable ${j} should move`);
  });
  assert.equal(claim.objective, String(dot(problem.cost, x).plus(Rational.of(problem.offset))));
}
