/**
 * The balance equations of a network add up to 0 = 0, so any one of them can go. Dropping the longest takes away the
 * only lock of many columns, which often sets off other reductions.
 *
 * Only dependence of this kind is looked for, because it takes linear time: a group of equations in which every column
 * appears exactly twice, so that one multiplier decides all the others.
 *
 * Undo: that of a redundant row.
 * @module
 */
import { clearReals, type int, type Ints, ints, NONE, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { Mark } from "../linked_lines.ts";
import { dropRow } from "./redundant_row.ts";

/** A longer column is not taken for an arc, or reading it from each of its rows would take quadratic time. */
const LONGEST_ARC: int = 32;

export class Networks {
  /** The multiplier of each equation that has been reached, and otherwise zero. */
  private readonly multiplier: Reals;
  /** The equations in the order in which they were reached, and each one's position there. */
  private readonly order: Ints;
  private readonly position: Ints;
  private reached: int = 0;

  constructor(private readonly problem: WorkingProblem) {
    this.multiplier = reals(problem.rows.count);
    this.order = ints(problem.rows.count);
    this.position = ints(problem.rows.count);
  }

  dropDependentEquations(): void {
    const rows = this.problem.rows;
    clearReals(this.multiplier, rows.count);
    this.reached = 0;
    for (let i = 0; i < rows.count; i++) {
      if (rows.has(i, Mark.Removed) || !rows.isFixed(i) || this.multiplier[i] !== 0.0) continue;
      const first = this.reached;
      this.reach(i, 1.0);
      if (this.spreadsToNetwork(first)) this.dropLongest(first);
    }
  }

  private reach(i: int, multiplier: real): void {
    this.multiplier[i] = multiplier;
    this.position[i] = this.reached;
    this.order[this.reached++] = i;
  }

  /** Grows the group that starts at `first` in the order until all its columns cancel, or one cannot. */
  private spreadsToNetwork(first: int): boolean {
    const rows = this.problem.rows;
    for (let next = first; next < this.reached; next++) {
      const i = this.order[next];
      for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
        if (!this.cancels(i, rows.index[k], this.multiplier[i] * rows.value[k], first)) return false;
      }
    }
    return true;
  }

  /** Whether just one equation besides i has column j, and can be given the multiplier that cancels `term`. */
  private cancels(i: int, j: int, term: real, first: int): boolean {
    const problem = this.problem, cols = problem.cols;
    let partner = NONE;
    problem.work += cols.length[j];
    if (cols.length[j] > LONGEST_ARC) return false;
    for (let k = cols.start[j], end = cols.end(j); k < end; k++) {
      if (cols.index[k] === i || !problem.rows.isFixed(cols.index[k])) continue;
      if (partner !== NONE) return false;
      partner = k;
    }
    if (partner === NONE) return false;
    const other = cols.index[partner], needed = -term / cols.value[partner];
    if (needed === 0.0 || Math.abs(needed) === Infinity) return false;
    if (this.multiplier[other] === 0.0) this.reach(other, needed);
    return this.position[other] >= first &&
      Math.abs(this.multiplier[other] - needed) <= problem.noise * Math.abs(needed);
  }

  /** Drops an equation of the group if the right-hand sides cancel too. If not, the simplex method will tell. */
  private dropLongest(first: int): void {
    const problem = this.problem, rows = problem.rows;
    let longest = this.order[first], sum = 0.0, size = 0.0;
    for (let next = first; next < this.reached; next++) {
      const i = this.order[next];
      sum += this.multiplier[i] * rows.lower[i];
      size += Math.abs(this.multiplier[i]) * (Math.abs(rows.lower[i]) + rows.shifted[i]);
      if (rows.length[i] > rows.length[longest]) longest = i;
    }
    if (problem.denoised(sum, size) === 0.0) dropRow(problem, longest);
  }
}
