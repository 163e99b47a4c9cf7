/**
 * The range of each row's activity, and the bounds that it implies for the row's columns. Implied bounds are only ever
 * evidence: a variable that came to rest on an installed one would be at no vertex of the original problem.
 * @module
 */
import type { int, real } from "../sparse/arrays.ts";
import type { WorkingProblem } from "./working_problem.ts";
import { Extremes } from "./extremes.ts";
import { Mark } from "./linked_lines.ts";

/** A longer row that has changed gives no evidence until the next sweep, or measuring it would take quadratic time. */
const LONGEST_REMEASURED: int = 64;

function impliedMark(direction: real): Mark {
  return direction > 0.0 ? Mark.UpperImplied : Mark.LowerImplied;
}

export class Activities {
  /** Slot i is for row i, and is valid unless that row is marked `Unmeasured`. */
  readonly least: Extremes;
  readonly greatest: Extremes;

  constructor(private readonly problem: WorkingProblem) {
    this.least = new Extremes(problem.rows.count);
    this.greatest = new Extremes(problem.rows.count);
  }

  /** Brings the activity of row i up to date. */
  measure(i: int): void {
    const problem = this.problem, rows = problem.rows, cols = problem.cols;
    if (!rows.has(i, Mark.Unmeasured)) return;
    this.least.measure(rows, i, cols.lower, cols.upper, i);
    this.greatest.measure(rows, i, cols.upper, cols.lower, i);
    rows.unmark(i, Mark.Unmeasured);
    problem.measurements++;
    problem.work += rows.length[i];
  }

  /** Marks the bounds that row i, which has been measured, implies. Most rows can imply none, and cost nothing here. */
  markImpliedBounds(i: int): void {
    const rows = this.problem.rows;
    if (rows.upper[i] < Infinity && this.least.isInformative(i)) this.markBySide(i, 1.0);
    if (rows.lower[i] > -Infinity && this.greatest.isInformative(i)) this.markBySide(i, -1.0);
  }

  /** Whether both bounds of column j could be dropped. Only marked ones are considered. */
  isImpliedFree(j: int): boolean {
    return this.seemsFree(j) && this.isImplied(j, -1.0) && this.isImplied(j, 1.0);
  }

  /** Whether xⱼ would keep to its upper bound (direction 1) or its lower one (−1) even if that were dropped. */
  isImplied(j: int, direction: real): boolean {
    const problem = this.problem, rows = problem.rows, cols = problem.cols;
    if (problem.isUnlimited(j, direction)) return true;
    for (let k = cols.start[j], end = cols.end(j); k < end; k++) {
      const i = cols.index[k];
      if (rows.length[i] <= LONGEST_REMEASURED) this.measure(i);
      if (!rows.has(i, Mark.Unmeasured) && this.implies(i, j, cols.value[k], direction)) return true;
    }
    problem.work += cols.length[j];
    cols.unmark(j, impliedMark(direction));
    return false;
  }

  // @inline
  private seemsFree(j: int): boolean {
    const cols = this.problem.cols;
    return (cols.lower[j] === -Infinity || cols.has(j, Mark.LowerImplied)) &&
      (cols.upper[j] === Infinity || cols.has(j, Mark.UpperImplied));
  }

  /** Goes by the row's upper bound (side 1) or its lower one (−1). */
  private markBySide(i: int, side: real): void {
    const problem = this.problem, rows = problem.rows, cols = problem.cols, index = rows.index, value = rows.value;
    for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
      const j = index[k], direction = side * value[k];
      if (problem.isUnlimited(j, direction)) continue;
      if (cols.has(j, impliedMark(direction)) || this.implies(i, j, value[k], direction)) {
        cols.mark(j, impliedMark(direction));
        if (this.seemsFree(j)) cols.mark(j, Mark.Unvisited);
      }
    }
    problem.work += rows.length[i];
  }

  /** Whether row i, with that entry in column j, stops xⱼ at or before its finite bound in a direction. */
  // @inline
  private implies(i: int, j: int, entry: real, direction: real): boolean {
    const rows = this.problem.rows, cols = this.problem.cols, rises = entry * direction > 0.0;
    const ahead = entry * (direction > 0.0 ? cols.upper : cols.lower)[j];
    const behind = entry * (direction > 0.0 ? cols.lower : cols.upper)[j];
    const limit = (rises ? rows.upper : rows.lower)[i];
    const room = limit - (rises ? this.least : this.greatest).without(i, behind) - ahead;
    return (rises ? room : -room) <= this.problem.noise * Math.abs(ahead);
  }
}
