/**
 * Seeded random numbers and plain random LPs.
 * @module
 */
import { Random } from "../../bench/random.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";

export { Random };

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
