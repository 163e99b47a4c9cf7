/**
 * The random numbers behind the generated models. The benchmark keeps a stream of its own, so that saved times stay
 * comparable whatever happens to the tests' generators.
 * @module
 */

/** A place in the unit square. */
export interface Point {
  x: number;
  y: number;
}

/** The straight-line distance between two places. */
export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The list `make(0)`, …, `make(count - 1)`. */
export function listOf<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** The total of a list. */
export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Rounds as a table of business data would, which also brings the ties that real models have. */
export function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** The "minimal standard" generator of Park and Miller, with the multiplier 48271. */
export class Chance {
  private state: number;

  constructor(seed: number) {
    this.state = 1 + (seed * 2654435761) % 2147483646;
  }

  /** A real between `low` and `high`. */
  real(low = 0, high = 1): number {
    this.state = this.state * 48271 % 2147483647;
    return low + (high - low) * this.state / 2147483647;
  }

  /** A whole number from `low` to `high`, both included. */
  whole(low: number, high: number): number {
    return Math.floor(this.real(low, high + 1));
  }

  /** A bell-shaped real of mean 0 and variance 1. */
  bell(): number {
    return Math.sqrt(3) * (this.real() + this.real() + this.real() + this.real() - 2);
  }

  /** Like `bell`, but with an outlier one time in twenty. */
  heavyTailed(): number {
    return this.bell() * (this.real() < 0.05 ? 5 : 1);
  }

  /** A copy of the list in a random order. */
  shuffled<T>(items: readonly T[]): T[] {
    return items.map((item) => ({ item, key: this.real() })).sort((a, b) => a.key - b.key).map(({ item }) => item);
  }

  point(): Point {
    return { x: this.real(), y: this.real() };
  }
}
