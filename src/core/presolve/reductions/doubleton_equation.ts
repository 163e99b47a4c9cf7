/**
 * An equation with two entries ties one column to the other. The one that stays inherits the bounds of the one that
 * goes, which is then free to be substituted.
 *
 * Undo: if the column that stayed rests on an inherited bound, the two swap places, and the equation's dual changes so
 * that the reduced cost moves from one to the other.
 * @module
 */
import type { int } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { inherit, undoInherit } from "../inheritance.ts";
import { mayEliminate } from "../integers.ts";
import { Step } from "../journal.ts";
import { PIVOT_SHARE, substitute } from "./substitution.ts";

export function removeDoubletonEquation(problem: WorkingProblem, i: int): void {
  const rows = problem.rows, cols = problem.cols, first = rows.start[i], second = first + 1;
  let pivotAt = isBetterPivot(problem, first, second) ? first : second;
  if (!mayEliminate(problem, rows.index[pivotAt], i, rows.value[pivotAt])) {
    pivotAt = first + second - pivotAt;
    if (!mayEliminate(problem, rows.index[pivotAt], i, rows.value[pivotAt])) return;
  }
  const keptAt = first + second - pivotAt;
  const j = rows.index[pivotAt], kept = rows.index[keptAt], pivot = rows.value[pivotAt];
  // xⱼ = constant + ratio·kept
  const constant = rows.lower[i] / pivot, ratio = -rows.value[keptAt] / pivot;
  const size = Math.abs(constant) + rows.shifted[i] / Math.abs(pivot);
  const low = problem.denoised(cols.lower[j] - constant, size), high = problem.denoised(cols.upper[j] - constant, size);
  const rounding = problem.ledger === null ? 0.0 : problem.ledger!.shiftError(cols, j, constant);
  const error = rounding + problem.errorOf(cols, j) + problem.errorOf(rows, i) / Math.abs(pivot);
  const allowance = rounding + problem.allowanceOf(cols, j) + problem.allowanceOf(rows, i) / Math.abs(pivot);
  if (inherit(problem, cols, kept, ratio, low, high, size, error, allowance)) problem.announceBounds(kept);
  problem.journal.pushInt(j);
  problem.journal.record(Step.DoubletonEquation, i);
  substitute(problem, j, rows.twinOf(pivotAt, cols));
}

/** Of two entries of a row, prefers one that is far larger, and otherwise that of the shorter column. */
function isBetterPivot(problem: WorkingProblem, k: int, other: int): boolean {
  const rows = problem.rows, size = Math.abs(rows.value[k]), otherSize = Math.abs(rows.value[other]);
  const length = problem.cols.length[rows.index[k]], otherLength = problem.cols.length[rows.index[other]];
  const comparable = size >= PIVOT_SHARE * otherSize && otherSize >= PIVOT_SHARE * size;
  return comparable && length !== otherLength ? length < otherLength : size > otherSize;
}

export function undoDoubletonEquation(archive: Archive, i: int, solution: WorkingSolution): void {
  const rows = archive.rows, keptAt = rows.start[i], j = archive.journal.readInt();
  const moved = undoInherit(archive, solution.cols, rows.index[keptAt], archive.cols, solution.cols, j);
  solution.rows.multiplier[i] += moved / rows.value[keptAt];
}
