/**
 * A problem's integer variables, and the linear programs that go with them.
 * @module
 */
import { asList, invalid } from "./fields.ts";
import { MAX_COLS } from "./limits.ts";
import { describe } from "./names.ts";
import type { NormalProblem, Problem } from "./problem.ts";

/** A problem in which some variables must be whole. */
export type IntegerProblem = NormalProblem & { integer: boolean[] };

/** Reads the field `integer`. There are no marks if no variable is integer. */
export function readIntegerMarks(
  given: Problem["integer"],
  cols: number,
  label: (j: number) => string,
): boolean[] | undefined {
  if (given === undefined || given === null || given === false) return undefined;
  if (given === true) return cols > 0 ? new Array<boolean>(cols).fill(true) : undefined;
  const list = asList(given, "integer", MAX_COLS);
  if (list.length !== cols) {
    throw invalid("integer", `must have length ${cols} (one for each cost), received ${list.length}`);
  }
  const marks = Array.from(list, (mark: unknown, j) => {
    if (mark === true || mark === false || mark === 1 || mark === 0) return Boolean(mark);
    throw invalid(["integer", j], `(${label(j)}) must be true or false, received ${describe(mark)}`);
  });
  return marks.includes(true) ? marks : undefined;
}

/** Whether a solve must make the problem's integers whole. */
export function needsIntegers(problem: NormalProblem): problem is IntegerProblem {
  return problem.integer !== undefined && !problem.relax;
}

/** Whether the problem has integers, and a solve is to ignore that. */
export function isRelaxed(problem: NormalProblem): boolean {
  return problem.integer !== undefined && problem.relax === true;
}

export function withoutIntegers({ integer: _integer, relax: _relax, ...problem }: NormalProblem): NormalProblem {
  return problem;
}

/** The linear program that is left when each integer is fixed at the whole number nearest to its value in x. */
export function withIntegersFixed(problem: IntegerProblem, x: ArrayLike<number>): NormalProblem {
  const colLower = problem.colLower.slice(), colUpper = problem.colUpper.slice();
  problem.integer.forEach((isInteger, j) => isInteger && (colLower[j] = colUpper[j] = Math.round(x[j]) + 0));
  return { ...withoutIntegers(problem), colLower, colUpper };
}

/**
 * An integer's bound may fall short of a whole number as a row may: by this share of the check's tolerance for each unit
 * of its size, up to so many units, and by its own rounding.
 */
const TOLERANCE_SHARE = 0.1, MOST_UNITS = 100, ROUNDING = 1e-15;

/** The problem with its integers' bounds rounded inwards. They may then cross. */
export function withWholeBounds(problem: IntegerProblem, tolerance: number): IntegerProblem {
  const inwards = (bounds: Float64Array, side: number) =>
    bounds.map((bound, j) => {
      if (!problem.integer[j] || bound === Math.round(bound)) return bound;
      const size = Math.abs(bound), nearest = Math.round(bound);
      const allowance = TOLERANCE_SHARE * tolerance * Math.min(Math.max(1, size), MOST_UNITS) + ROUNDING * size;
      return (Math.abs(bound - nearest) <= allowance ? nearest : side * Math.ceil(side * bound)) + 0;
    });
  return { ...problem, colLower: inwards(problem.colLower, 1), colUpper: inwards(problem.colUpper, -1) };
}
