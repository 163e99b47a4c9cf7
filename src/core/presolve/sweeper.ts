/**
 * Applies the reductions that look at one row or column, to those that have changed.
 *
 * The ones that go by a line's length alone run from queues until nothing is left. The ones that read a whole line run
 * in sweeps, so that a dense line which changes all the time is still read only once in each.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import { type int, NONE, type real } from "../sparse/arrays.ts";
import { Activities } from "./activities.ts";
import type { WorkingProblem } from "./working_problem.ts";
import { isInteger, mayEliminate, movesInSteps } from "./integers.ts";
import { findLock, SEVERAL } from "./locks.ts";
import { removeEmptyColumn, removeUnlockedColumn } from "./reductions/dominated_column.ts";
import { removeDoubletonEquation } from "./reductions/doubleton_equation.ts";
import { removeIfFixedCharge } from "./reductions/fixed_charge.ts";
import { fixColumn } from "./reductions/fixed_column.ts";
import { removeIfForcing } from "./reductions/forcing_row.ts";
import { makeEquation } from "./reductions/implied_equation.ts";
import { dropEmptyRow, dropIfRedundant } from "./reductions/redundant_row.ts";
import { removeSingletonRow } from "./reductions/singleton_row.ts";
import { choosePivot, fillsLittle, isStable, substitute } from "./reductions/substitution.ts";

export class Sweeper {
  private readonly activities: Activities;

  constructor(private readonly problem: WorkingProblem, private readonly workLimit: real) {
    this.activities = new Activities(problem);
  }

  get mayGoOn(): boolean {
    return !this.problem.hasNoOptimum && this.problem.work < this.workLimit;
  }

  sweep(): void {
    const problem = this.problem, rows = problem.rows, cols = problem.cols;
    this.emptyQueues();
    for (let i = 0; i < rows.count; i++) {
      if (rows.takeForVisit(i) && this.mayGoOn && this.visitRow(i)) this.emptyQueues();
    }
    for (let j = 0; j < cols.count; j++) {
      if (cols.takeForVisit(j) && this.mayGoOn && this.visitColumn(j)) this.emptyQueues();
    }
    problem.work += (rows.count + cols.count) >> 2;
  }

  emptyQueues(): void {
    const problem = this.problem, rows = problem.rows, cols = problem.cols;
    while (this.mayGoOn) {
      problem.audit();
      for (let j = cols.dequeue(); j !== NONE; j = cols.dequeue()) {
        if (cols.isFixed(j)) fixColumn(problem, j, BasisStatus.Lower);
        else if (cols.length[j] === 0) removeEmptyColumn(problem, j);
      }
      const i = rows.dequeue();
      if (i === NONE) return;
      if (rows.length[i] === 0) dropEmptyRow(problem, i);
      else if (rows.length[i] === 1) removeSingletonRow(problem, i);
      else if (rows.length[i] === 2 && rows.isFixed(i)) removeDoubletonEquation(problem, i);
    }
  }

  /** Says whether the problem changed. */
  private visitRow(i: int): boolean {
    const problem = this.problem, activities = this.activities;
    activities.measure(i);
    if (dropIfRedundant(problem, activities, i) || removeIfForcing(problem, activities, i)) return true;
    activities.markImpliedBounds(i);
    return false;
  }

  /** Says whether the problem changed. */
  private visitColumn(j: int): boolean {
    const problem = this.problem, cost = problem.cost[j];
    const up = cost <= 0.0 ? findLock(problem, j, 1.0) : SEVERAL,
      down = cost >= 0.0 ? findLock(problem, j, -1.0) : SEVERAL;
    problem.work += problem.cols.length[j];
    if (up === NONE || down === NONE) {
      removeUnlockedColumn(problem, j, down === NONE ? -1.0 : 1.0);
      return true;
    }
    if (up !== SEVERAL && this.useLock(j, up, 1.0)) return true;
    if (down !== SEVERAL && this.useLock(j, down, -1.0)) return true;
    return this.substituteIfFree(j);
  }

  /** Tries to make an equation of the one inequality that stops column j in a direction where it costs nothing. */
  private useLock(j: int, lock: int, direction: real): boolean {
    const problem = this.problem, i = problem.cols.index[lock];
    if (problem.rows.isFixed(i)) return false;
    if (isInteger(problem, j)) {
      const rows = problem.rows, entry = problem.cols.value[lock];
      return rows.length[i] === 2 &&
        movesInSteps(problem, i, entry, entry * direction > 0.0 ? rows.upper[i] : rows.lower[i]) &&
        removeIfFixedCharge(problem, this.activities, j, lock, direction);
    }
    if (problem.isUnlimited(j, direction)) {
      makeEquation(problem, j, lock, direction);
      this.substituteIfFree(j);
      return true;
    }
    // With a bound that is merely implied, the equation is only sure to hold if xⱼ cannot come to rest there.
    if (removeIfFixedCharge(problem, this.activities, j, lock, direction)) return true;
    if (!this.activities.isImpliedFree(j)) return false;
    if (!isStable(problem, j, lock) || !fillsLittle(problem, i, j)) return false;
    if (!mayEliminate(problem, j, i, problem.cols.value[lock])) return false;
    makeEquation(problem, j, lock, direction);
    substitute(problem, j, lock);
    return true;
  }

  private substituteIfFree(j: int): boolean {
    if (!this.activities.isImpliedFree(j)) return false;
    const problem = this.problem, pivotAt = choosePivot(problem, j);
    if (pivotAt === NONE || !fillsLittle(problem, problem.cols.index[pivotAt], j)) return false;
    substitute(problem, j, pivotAt);
    return true;
  }
}
