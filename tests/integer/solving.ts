/**
 * The solves that both kinds of trial make: one under audit, and an exact one with the integers fixed.
 * @module
 */
import { type IntegerProblem, withIntegersFixed } from "../../src/problem/integers.ts";
import type { Settings } from "../../src/solve/options.ts";
import type { Result } from "../../src/solve/result.ts";
import { Fraction } from "../numerics/fraction.ts";
import { solveWith } from "../support/targets.ts";

/** All that it takes to repeat a solve. */
export interface Case {
  problem: IntegerProblem;
  settings: Partial<Settings>;
  /** A feasible point. The plain and the checked build throw if a step of the search cuts it off. */
  witness?: Float64Array;
}

/** The result, or what was thrown. */
export function attempt({ problem, settings, witness }: Case): Result | Error {
  try {
    return solveWith(problem, { ...settings, witness } as Partial<Settings>).result;
  } catch (error) {
    return error as Error;
  }
}

export function isLostWitness(error: Error): boolean {
  return error.message.startsWith("The witness was lost");
}

/** The best point that has the integers of x, in fractions. There is none if that LP has no optimum. */
export function completeExactly(problem: IntegerProblem, x: ArrayLike<number>): Fraction[] | undefined {
  const { outcome, exact } = solveWith(withIntegersFixed(problem, x), { exact: true }).result;
  return outcome === "optimal" ? exact!.x!.map(Fraction.parse) : undefined;
}
