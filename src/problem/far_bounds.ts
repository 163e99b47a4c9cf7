/**
 * Bounds such as ±1e12 that stand for none. A variable that rests on one of them for no gain leaves the other variables,
 * and the objective, with the few digits that survive its cancellation.
 * @module
 */
import type { Basis } from "./basis.ts";
import type { NormalProblem } from "./problem.ts";

/** From here on, a few roundings of the bound exceed the default tolerance. */
export const FAR_BOUND = 1e8;

/**
 * The problem without its lower bounds far below 0 and its upper bounds far above. Given a basis, only the rows and
 * columns that are `free` in it lose them.
 */
export function withoutFarBounds(problem: NormalProblem, basis?: Basis): NormalProblem {
  const drop = (bounds: Float64Array, side: number, statuses?: Basis["rows"]) =>
    bounds.map((bound, k) =>
      side * bound >= FAR_BOUND && (!statuses || statuses[k] === "free") ? side * Infinity : bound
    );
  return {
    ...problem,
    colLower: drop(problem.colLower, -1, basis?.cols),
    colUpper: drop(problem.colUpper, 1, basis?.cols),
    rowLower: drop(problem.rowLower, -1, basis?.rows),
    rowUpper: drop(problem.rowUpper, 1, basis?.rows),
  };
}
