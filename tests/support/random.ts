/**
 * Seeded random numbers and plain random LPs.
 * @module
 */
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";

/** A small generator (a Weyl sequence through a 32-bit mixer) that gives the same numbers on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
  }

  /** Uniform in [0, 1). */
  next(): number {
    let z = this.state = (this.state + 0x9e3779b9) | 0;
    z = Math.imul(z ^ (z >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) / 2 ** 32;
  }

  /** Uniform in [low, high). */
  real(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** A whole number from `low` to `high`, both included. */
  int(low: number, high: number): number {
    return low + Math.floor((high - low + 1) * this.next());
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }

  /** The numbers below `size` in a random order. */
  permutation(size: number): number[] {
    const order = Array.from({ length: size }, (_, k) => k);
    for (let k = size - 1; k > 0; k--) {
      const other = this.int(0, k);
      [order[k], order[other]] = [order[other], order[k]];
    }
    return order;
  }
}

export interface RandomShape {
  /** The default is from 1 to 8. */
  rows?: number;
  /** The default is from 1 to 8. */
  cols?: number;
  /** The share of entries that are not zero. The default is 0.5. */
  density?: number;
  /** Whether the problem must have an optimum. Otherwise all three verdicts are common. */
  solvable?: boolean;
}

/** An LP with small whole numbers, either sense and every kind of bound. */
export function randomProblem(random: Random, shape: RandomShape = {}): NormalProblem {
  const { rows = random.int(1, 8), cols = random.int(1, 8), density = 0.5, solvable = false } = shape;
  const point = Array.from({ length: cols }, () => random.int(-3, 5));
  const matrix = Array.from(
    { length: rows },
    () => point.map(() => random.chance(density) ? random.sign() * random.int(1, 6) : 0),
  );
  const feasible = solvable || random.chance(0.6), bounded = solvable || random.chance(0.5);
  const activity = matrix.map((row) => row.reduce((sum, a, j) => sum + a * point[j], 0));
  const rowSides = activity.map((value) => sidesAround(random, feasible ? value : value + random.int(-9, 9)));
  const colSides = point.map((value) => sidesAround(random, value));
  const duals = rowSides.map((sides) => dualFor(random, sides)), direction = random.sign();
  const cost = colSides.map((sides, j) =>
    bounded ? matrix.reduce((sum, row, i) => sum + row[j] * duals[i], dualFor(random, sides)) : random.int(-9, 9)
  );
  return normalize({
    sense: direction > 0 ? "minimize" : "maximize",
    cost: cost.map((c) => direction * c + 0),
    offset: random.int(-2, 2),
    matrix,
    rowLower: rowSides.map(([lower]) => lower),
    rowUpper: rowSides.map(([, upper]) => upper),
    colLower: colSides.map(([lower]) => lower),
    colUpper: colSides.map(([, upper]) => upper),
  });
}

/** Bounds of any kind that `value` keeps, often with no room to spare. */
export function sidesAround(random: Random, value: number): [number, number] {
  const lower = value - random.pick([0, 0, 1, 4]), upper = value + random.pick([0, 0, 2, 5]);
  return random.pick<[number, number]>([
    [lower, Infinity],
    [lower, Infinity],
    [-Infinity, upper],
    [-Infinity, upper],
    [lower, upper],
    [lower, upper],
    [value, value],
    [-Infinity, Infinity],
  ]);
}

/** A multiplier with a sign that the bounds allow when minimizing. */
export function dualFor(random: Random, [lower, upper]: [number, number]): number {
  return random.int(upper < Infinity ? -4 : 0, lower > -Infinity ? 4 : 0);
}
