/**
 * The objective's constant as the cost of a last column that is fixed at 1. Programs disagree on every other way to
 * state it in MPS and LP files. A comment that opens the file lets our reader make it a constant again.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { hasOpeningComment } from "./input/comments.ts";
import { defaultName, unusedName } from "./output/names.ts";

/** It follows the format's own mark for a comment, and a space. */
export const CONSTANT_COMMENT = "the last variable is fixed at 1, and its cost is the constant of the objective";

export function withConstantColumn(problem: NormalProblem): NormalProblem {
  if (problem.offset === 0) return problem;
  const { cost, colLower, colUpper, integer, matrix } = problem;
  const names = problem.colNames ?? Array.from(cost, (_, j) => defaultName("column", j));
  return {
    ...problem,
    offset: 0,
    cost: appended(cost, problem.offset),
    colLower: appended(colLower, 1),
    colUpper: appended(colUpper, 1),
    matrix: { ...matrix, start: appended(matrix.start, matrix.start[cost.length]) },
    ...(integer && { integer: [...integer, false] }),
    colNames: [...names, unusedName("Constant", names)],
  };
}

export function announcesConstantColumn(bytes: Uint8Array): boolean {
  return hasOpeningComment(bytes, CONSTANT_COMMENT);
}

/** Leaves the problem as it is if the file has been edited so that its last column is no such thing. */
export function withoutConstantColumn(problem: NormalProblem): NormalProblem {
  const { cost, colLower, colUpper, integer, colNames, matrix } = problem, j = cost.length - 1;
  const isConstant = colLower[j] === 1 && colUpper[j] === 1 && matrix.start[j] === matrix.start[j + 1];
  if (!isConstant || integer?.[j] || !colNames?.[j].startsWith("Constant")) return problem;
  return {
    ...problem,
    offset: problem.offset + cost[j],
    cost: cost.slice(0, j),
    colLower: colLower.slice(0, j),
    colUpper: colUpper.slice(0, j),
    matrix: { ...matrix, start: matrix.start.slice(0, j + 1) },
    ...(integer && { integer: integer.slice(0, j) }),
    colNames: colNames.slice(0, j),
  };
}

function appended<T extends Float64Array | Int32Array>(list: T, item: number): T {
  const longer = new (list.constructor as new (length: number) => T)(list.length + 1);
  longer.set(list);
  longer[list.length] = item;
  return longer;
}
