/**
 * A column with one entry and no cost is a slack: it merges into its row, whose bounds widen by its range. In an
 * equation it may have a cost too, if a multiple of the equation cancels that without harm to the other costs.
 *
 * Undo: the row's activity is split between the two, and the multiple is added back to its dual.
 * @module
 */
import { type int, oneIf, type real } from "../../sparse/arrays.ts";
import type { WorkingSolution } from "../working_solution.ts";
import type { Archive } from "../archive.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { mayEliminate } from "../integers.ts";
import { Step } from "../journal.ts";
import { type LinkedLines, Mark } from "../linked_lines.ts";
import { merge, undoMerge } from "../merger.ts";

/** A cost that changes by this many times itself keeps twelve of its digits. */
const MOST_COST_CHANGE: real = 1e4;

export function removeSlackColumns(problem: WorkingProblem): void {
  const cols = problem.cols;
  for (let j = 0; j < cols.count; j++) {
    if (cols.length[j] !== 1 || cols.has(j, Mark.Removed) || cols.isFixed(j)) continue;
    if (!mayEliminate(problem, j, cols.index[cols.start[j]], cols.value[cols.start[j]])) continue;
    if (problem.cost[j] === 0.0 || isCheapToPriceOut(problem, j)) removeSlackColumn(problem, j);
  }
  problem.work += cols.count;
}

/** A row is tried only once, so that one with many singletons is not read for each of them. */
function isCheapToPriceOut(problem: WorkingProblem, j: int): boolean {
  const rows = problem.rows, cols = problem.cols, i = cols.index[cols.start[j]];
  if (!rows.isFixed(i) || rows.has(i, Mark.Tried)) return false;
  rows.mark(i, Mark.Tried);
  problem.work += rows.length[i];
  const price = problem.cost[j] / cols.value[cols.start[j]];
  for (let k = rows.start[i], end = rows.end(i); k < end; k++) {
    if (rows.index[k] !== j && spoilsCost(problem, rows.index[k], price * rows.value[k])) return false;
  }
  return true;
}

/**
 * Whether taking `change` from cⱼ would drown it, or turn it towards a missing bound and so call for a dual phase 1.
 */
function spoilsCost(problem: WorkingProblem, j: int, change: real): boolean {
  const before = problem.cost[j], after = before - change;
  if (before !== 0.0 && Math.abs(change) > MOST_COST_CHANGE * Math.abs(before)) return true;
  return after !== 0.0 && after * before <= 0.0 && problem.isUnlimited(j, -after);
}

function finiteSides(rows: LinkedLines, i: int): int {
  return oneIf(rows.lower[i] > -Infinity) + oneIf(rows.upper[i] < Infinity);
}

function removeSlackColumn(problem: WorkingProblem, j: int): void {
  const rows = problem.rows, cols = problem.cols, i = cols.index[cols.start[j]], entry = cols.value[cols.start[j]];
  const price = problem.cost[j] / entry;
  problem.priceOut(i, price);
  const sides = finiteSides(rows, i);
  merge(problem, rows, i, j, -entry);
  if (finiteSides(rows, i) < sides) rows.revisitCrossing(i, cols);
  problem.journal.pushReal(price);
  problem.journal.record(Step.SlackColumn, j);
}

export function undoSlackColumn(archive: Archive, j: int, solution: WorkingSolution): void {
  const i = archive.cols.index[archive.cols.start[j]], price = archive.journal.readReal();
  undoMerge(archive, solution.rows, i, solution.cols, j);
  solution.rows.multiplier[i] += price;
}
