/**
 * Two columns with aⱼ = ratio·aₖ act on the rows only through xₖ + ratio·xⱼ. If their costs have that ratio too, they
 * merge. If not, trading one for the other pays until a bound stops it, and where one has no such bound the other is
 * fixed at its own.
 *
 * Undo: the merged value is split, with at most one of the two basic.
 * @module
 */
import { anchor, BasisStatus, valueAt } from "../../basis_status.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import { greatestTerm, leastTerm } from "../bounds.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { canAbsorb } from "../integers.ts";
import { Step } from "../journal.ts";
import { Mark } from "../linked_lines.ts";
import { merge, undoMerge } from "../merger.ts";
import type { ParallelFinder } from "../parallel_finder.ts";
import { fixColumn } from "./fixed_column.ts";

export function removeParallelColumns(problem: WorkingProblem, finder: ParallelFinder): void {
  const cols = problem.cols;
  finder.start();
  markPackingRows(problem);
  for (let j = 0; j < cols.count; j++) {
    if (cols.has(j, Mark.Removed) || cols.length[j] === 0) continue;
    finder.lookUp(j);
    for (let other = finder.nextMatch(j); other !== NONE; other = finder.nextMatch(j)) {
      if (!cols.has(other, Mark.Removed)) reducePair(problem, j, other, finder.ratio);
      if (cols.has(j, Mark.Removed)) break;
    }
    if (!cols.has(j, Mark.Removed)) finder.add(j);
  }
  problem.work += problem.entries;
}

/** Removes one of two columns if it can, where column j is `ratio` times the other. */
function reducePair(problem: WorkingProblem, j: int, other: int, ratio: real): void {
  const saving = problem.denoised(ratio * problem.cost[other] - problem.cost[j], Math.abs(problem.cost[j]));
  const otherAbsorbs = canAbsorb(problem, other, j, ratio), absorbs = canAbsorb(problem, j, other, 1.0 / ratio);
  if (saving === 0.0) {
    if (absorbs && otherAbsorbs && canMerge(problem, j, other, ratio)) mergeColumns(problem, j, other, ratio);
    return;
  }
  const direction = saving > 0.0 ? 1.0 : -1.0, otherDirection = -direction * ratio;
  if (otherAbsorbs && releases(problem, other, otherDirection)) {
    fixByTrade(problem, j, direction, other, ratio);
  } else if (absorbs && releases(problem, j, direction)) fixByTrade(problem, other, otherDirection, j, 1.0 / ratio);
}

/** Fixes column j at its bound in a direction. It is `ratio` times the other column, which makes up for the move. */
function fixByTrade(problem: WorkingProblem, j: int, direction: real, other: int, ratio: real): void {
  const bound = direction > 0.0 ? problem.cols.upper[j] : problem.cols.lower[j];
  if (problem.ledger !== null) problem.ledger!.tradeWitness(other, ratio, j, bound);
  fixColumn(problem, j, direction > 0.0 ? BasisStatus.Upper : BasisStatus.Lower);
}

/**
 * Whether column j has no bound in a direction, after dropping an upper bound that a packing row implies, as in set
 * partitioning. That evidence rests on lower bounds alone, so nothing done in this search can spoil it.
 */
function releases(problem: WorkingProblem, j: int, direction: real): boolean {
  if (problem.isUnlimited(j, direction)) return true;
  if (direction < 0.0) return false;
  const rows = problem.rows, cols = problem.cols;
  for (let k = cols.start[j], end = cols.end(j); k < end; k++) {
    const i = cols.index[k];
    if (!rows.has(i, Mark.Packing) || rows.upper[i] > cols.value[k] * cols.upper[j]) continue;
    cols.upper[j] = Infinity;
    problem.announceBounds(j);
    return true;
  }
  return false;
}

function markPackingRows(problem: WorkingProblem): void {
  const rows = problem.rows, index = rows.index, value = rows.value, lower = problem.cols.lower;
  for (let i = 0; i < rows.count; i++) {
    rows.unmark(i, Mark.Packing);
    if (rows.upper[i] === Infinity || rows.has(i, Mark.Removed)) continue;
    let k = rows.start[i];
    const end = rows.end(i);
    while (k < end && value[k] > 0.0 && lower[index[k]] >= 0.0) k++;
    if (k === end) rows.mark(i, Mark.Packing);
  }
}

/** A sum without bounds may come back nonbasic at zero, which must then be a value that both reach when nonbasic. */
function canMerge(problem: WorkingProblem, j: int, other: int, ratio: real): boolean {
  const lower = problem.cols.lower, upper = problem.cols.upper;
  if (lower[other] + leastTerm(ratio, lower[j], upper[j]) > -Infinity) return true;
  if (upper[other] + greatestTerm(ratio, lower[j], upper[j]) < Infinity) return true;
  return valueAt(anchor(lower[other], upper[other]), lower[other], upper[other]) ===
    -ratio * valueAt(anchor(lower[j], upper[j]), lower[j], upper[j]);
}

function mergeColumns(problem: WorkingProblem, j: int, host: int, ratio: real): void {
  merge(problem, problem.cols, host, j, ratio);
  problem.announceBounds(host);
  problem.journal.pushInt(host);
  problem.journal.record(Step.ParallelColumn, j);
}

export function undoParallelColumn(archive: Archive, j: int, solution: WorkingSolution): void {
  undoMerge(archive, solution.cols, archive.journal.readInt(), solution.cols, j);
}
