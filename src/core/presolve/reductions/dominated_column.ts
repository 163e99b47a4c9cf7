/**
 * A column whose reduced cost has the same sign for every feasible y is fixed at the bound that this sign selects.
 *
 * The signs that the rows' bounds allow their duals may be enough to tell. Beyond them, a column with no upper bound
 * demands aⱼᵀy ≤ cⱼ and one with no lower bound aⱼᵀy ≥ cⱼ, and these constraints bound y further.
 *
 * Undo: that of a fixed column.
 * @module
 */
import { anchor, BasisStatus } from "../../basis_status.ts";
import type { int, real } from "../../sparse/arrays.ts";
import type { WorkingProblem } from "../working_problem.ts";
import { Mark } from "../linked_lines.ts";
import type { Propagation } from "../propagation.ts";
import { fixColumn } from "./fixed_column.ts";
import { removeUnlimitedColumn } from "./unlimited_column.ts";

/** Longer columns seldom give the best bound on a dual, and reading them would double the cost of the search. */
const LONGEST_WITNESS: int = 3;

export function removeEmptyColumn(problem: WorkingProblem, j: int): void {
  const cost = problem.cost[j];
  if (cost === 0.0) fixColumn(problem, j, anchor(problem.cols.lower[j], problem.cols.upper[j]));
  else fixColumn(problem, j, cost > 0.0 ? BasisStatus.Lower : BasisStatus.Upper);
}

/** Removes a column that can move in a direction (1 or −1) at no cost and with no row in its way. */
export function removeUnlockedColumn(problem: WorkingProblem, j: int, direction: real): void {
  if (problem.isUnlimited(j, direction) && problem.cost[j] === 0.0) removeUnlimitedColumn(problem, j, direction);
  else fixColumn(problem, j, direction > 0.0 ? BasisStatus.Upper : BasisStatus.Lower);
}

/** Fixes the columns that bounds on the duals show to be dominated. The propagation's constraints are the columns. */
export function fixDominatedColumns(problem: WorkingProblem, duals: Propagation): void {
  const rows = problem.rows, cols = problem.cols;
  duals.start();
  for (let i = 0; i < rows.count; i++) {
    duals.give(i, rows.upper[i] === Infinity ? 0.0 : -Infinity, rows.lower[i] === -Infinity ? 0.0 : Infinity);
  }
  // Singletons go first, as they need no bounds on other duals. A third round was not seen to find more.
  boundDuals(problem, duals, 1);
  duals.promote();
  boundDuals(problem, duals, LONGEST_WITNESS);
  for (let j = 0; j < cols.count && duals.hasTightened; j++) {
    if (!cols.has(j, Mark.Removed | Mark.Pinned)) fixIfDominated(problem, duals, j);
  }
  problem.work += problem.entries;
}

/** One round of propagation over the columns up to a length. */
function boundDuals(problem: WorkingProblem, duals: Propagation, longest: int): void {
  const cols = problem.cols;
  for (let j = 0; j < cols.count; j++) {
    if (cols.length[j] > longest || cols.has(j, Mark.Removed | Mark.Integer)) continue;
    if (cols.upper[j] === Infinity) duals.derive(j, 1.0, problem.cost[j]);
    if (cols.lower[j] === -Infinity) duals.derive(j, -1.0, problem.cost[j]);
    problem.work += cols.length[j];
  }
}

function fixIfDominated(problem: WorkingProblem, duals: Propagation, j: int): void {
  const cols = problem.cols, ledger = problem.ledger;
  const isLow = cols.lower[j] > -Infinity && duals.implies(j, 1.0, problem.cost[j]);
  if (!isLow && !(cols.upper[j] < Infinity && duals.implies(j, -1.0, problem.cost[j]))) return;
  // The duals do not say which other columns must move, so the audit's witness cannot follow.
  if (ledger !== null && !ledger.witnessAllows(j, isLow ? cols.lower[j] : cols.upper[j])) return;
  fixColumn(problem, j, isLow ? BasisStatus.Lower : BasisStatus.Upper);
  duals.retract(j);
}
