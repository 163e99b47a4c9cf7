/**
 * Small problems with integers, for the tests of the interfaces.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";

/** The optimum is 20 at (4, 0), and that of the relaxation 21 at (3, 1.5). */
export const FLEET = {
  sense: "maximize",
  cost: [5, 4],
  matrix: [[6, 4], [1, 2]],
  rowUpper: [24, 6],
  integer: true,
  colNames: ["trucks", "vans"],
} satisfies Problem;

/** Only integrality makes it infeasible. */
export const ODD = { cost: [1, 1], matrix: [[2, 2]], rowLower: [3], rowUpper: [3], integer: true } satisfies Problem;

/** A knapsack of several rows, which takes some nodes. */
export function knapsack(): Problem {
  const line = (i: number) => Array.from({ length: 24 }, (_, j) => 20 + (j + 3) * (j + 7 * i + 1) * 37 % 71);
  return { sense: "maximize", cost: line(0), matrix: [1, 2, 3].map(line), rowUpper: 500, colUpper: 1, integer: true };
}
