/**
 * Small problems with known answers, and assertions about results.
 * @module
 */
import assert from "node:assert/strict";
import { InputError } from "../../src/problem/errors.ts";
import type { NormalProblem, Problem } from "../../src/problem/problem.ts";
import { solveWithHighs } from "./highs.ts";
import { Random, randomProblem } from "./random.ts";

/** Whether to run the long form of the tests that have one. */
export const FULL: boolean = Deno.env.get("LPA_FULL") === "1";

/** Its optimum is 1100, at 20 chairs and 10 tables. */
export const WORKSHOP = {
  sense: "maximize",
  cost: [30, 50],
  matrix: [[1, 2], [2, 1]],
  rowUpper: [40, 50],
  rowNames: ["wood", "time"],
  colNames: ["chairs", "tables"],
} as const satisfies Problem;

/** Has an optimum that takes a few hundred pivots. */
export const MIDDLING: NormalProblem = randomProblem(new Random(3), {
  rows: 100,
  cols: 140,
  density: 0.1,
  solvable: true,
});

export function assertClose(actual: number, expected: number, tolerance = 1e-9, what = "value"): void {
  const close = actual === expected || Math.abs(actual - expected) <= tolerance * (1 + Math.abs(expected));
  assert.ok(close && Number.isFinite(actual) === Number.isFinite(expected), `${what}: ${actual}, not ${expected}`);
}

export function assertAllClose(actual: ArrayLike<number> | null, expected: ArrayLike<number>, tolerance = 1e-9): void {
  assert.equal(actual?.length, expected.length);
  for (let k = 0; k < expected.length; k++) assertClose(actual![k], expected[k], tolerance, `entry ${k}`);
}

export function assertRefused(action: () => unknown, message: RegExp): void {
  assert.throws(action, InputError);
  assert.throws(action, message);
}

/** HiGHS's presolve may call an unbounded problem infeasible, so only an optimum is taken from it. */
export function assertAgreesWithHighs(problem: Problem, ours: { outcome: string; objective: number }, what = ""): void {
  let theirs = solveWithHighs(problem);
  if (theirs.outcome !== "optimal") theirs = solveWithHighs(problem, { presolve: "off" });
  if (theirs.outcome === "numerical_trouble") {
    theirs = solveWithHighs(problem, { presolve: "off", simplex_strategy: 4 });
  }
  assert.equal(ours.outcome, theirs.outcome, `${what}: ${ours.outcome}, but HiGHS says ${theirs.outcome}`);
  if (ours.outcome === "optimal") assertClose(ours.objective, theirs.objective, 1e-6, `${what} objective`);
}
