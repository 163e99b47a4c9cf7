/**
 * A problem's rows as the writers need them: as a type, a right-hand side and a range.
 * @module
 */
import { INFINITE_BOUND } from "../../problem/limits.ts";
import { rowLabel } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Warnings } from "../warnings.ts";
import { FreshNames } from "./names.ts";

/** What MPS and LP files write for no limit. Every reader takes it as a number, and all but GLPK as infinite. */
export const NO_LIMIT = 1e30;

/** A row as MPS and SIF state it. */
export interface TypedRow {
  name: string;
  type: "E" | "L" | "G";
  rightSide: number;
  /** 0 for none. */
  range: number;
}

/**
 * Returns, for each row, the one or two typed rows that state it. A range is a width above the lower limit, so limits
 * that cross, or lie so far apart that the width would count as infinite, take two.
 */
export function typeRows(problem: NormalProblem, names: string[], maxLength: number, warnings: Warnings): TypedRow[][] {
  let fresh: FreshNames | undefined;
  return names.map((name, i): TypedRow[] => {
    const lower = problem.rowLower[i], upper = problem.rowUpper[i], width = upper - lower;
    if (lower === upper) return [{ name, type: "E", rightSide: lower, range: 0 }];
    if (lower === -Infinity) return [{ name, type: "L", rightSide: Math.min(upper, NO_LIMIT), range: 0 }];
    const below: TypedRow = { name, type: "G", rightSide: lower, range: 0 };
    if (upper === Infinity) return [below];
    if (width > 0 && width < INFINITE_BOUND) return [{ ...below, range: width }];
    fresh ??= new FreshNames(names, maxLength);
    warnings.add(
      "rows written as two",
      () => `a range cannot state the limits of ${rowLabel(problem, i)}, so it is written as two rows`,
    );
    return [below, { name: fresh.like(`${name}_upper`), type: "L", rightSide: upper, range: 0 }];
  });
}
