/**
 * The rows that stand in a variable's way. A row *locks* a direction of xⱼ if moving that way leads towards a finite
 * bound of the row.
 * @module
 */
import { type int, NONE, type real } from "../sparse/arrays.ts";
import type { WorkingProblem } from "./working_problem.ts";

export const SEVERAL: int = -2;

/** The position in column j of the only entry whose row locks a direction (1 or −1), or `NONE`, or `SEVERAL`. */
export function findLock(problem: WorkingProblem, j: int, direction: real): int {
  const cols = problem.cols, index = cols.index, value = cols.value, end = cols.end(j);
  const lower = problem.rows.lower, upper = problem.rows.upper;
  let lock = NONE;
  for (let k = cols.start[j]; k < end; k++) {
    if (value[k] * direction > 0.0 ? upper[index[k]] === Infinity : lower[index[k]] === -Infinity) continue;
    if (lock !== NONE) return SEVERAL;
    lock = k;
  }
  return lock;
}
