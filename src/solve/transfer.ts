/**
 * Carries a problem into the core and its answer out. The core only minimizes, so a maximization goes in with its
 * costs negated, and its multipliers are negated on the way out.
 * @module
 */
import { accurateDot } from "../check/sum.ts";
import { BasisStatus as CoreStatus } from "../core/basis_status.ts";
import type { Basis } from "../problem/basis.ts";
import type { ColumnMatrix, NormalProblem } from "../problem/problem.ts";
import { RESIDUE, withoutResidue } from "../problem/residue.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { loadSettings } from "./core_settings.ts";
import type { Settings } from "./options.ts";
import { packBasis, type PackedBasis } from "./packed_basis.ts";
import { type Outcome, type Result, SolveResult } from "./result.ts";

/** What the core's objective, costs and multipliers are multiplied by to give the problem's own. */
export function senseSign(problem: NormalProblem): 1 | -1 {
  return problem.sense === "maximize" ? -1 : 1;
}

/** The rows, columns and entries that a loaded problem has room for. Those beyond its own are spare. */
export interface Room {
  rows: number;
  cols: number;
  entries: number;
}

/** Readies the workspace for its first `advance`. No bounds may cross, and the basis must fit the problem. */
export function loadProblem(workspace: Workspace, problem: NormalProblem, settings: Settings, basis?: Basis): void {
  loadWithRoom(workspace, problem, settings, sizeOf(problem), basis && packBasis(basis));
}

export function sizeOf({ rowLower, cost, matrix }: NormalProblem): Room {
  return { rows: rowLower.length, cols: cost.length, entries: matrix.index.length };
}

export function entriesAndLines({ matrix, rowLower, cost }: NormalProblem): number {
  return matrix.index.length + rowLower.length + cost.length;
}

/** Like `loadProblem`, with room to grow. */
export function loadWithRoom(
  workspace: Workspace,
  problem: NormalProblem,
  settings: Settings,
  room: Room,
  basis: PackedBasis | undefined,
): void {
  workspace.run = workspace.core.load(room.rows, room.cols, room.entries);
  putMatrix(workspace, problem, settings, room);
  putCosts(workspace, problem);
  putColBounds(workspace, problem);
  putRowBounds(workspace, problem);
  loadSettings(workspace, settings);
  if (!basis) return;
  const { core, run } = workspace;
  workspace.viewBytes(core.rowStatus(run), room.rows).fill(CoreStatus.Basic).set(basis.rows);
  workspace.viewBytes(core.colStatus(run), room.cols).fill(CoreStatus.Lower).set(basis.cols);
  core.startFromBasis(run);
}

export function putMatrix(workspace: Workspace, problem: NormalProblem, settings: Settings, room: Room): void {
  // The check still sees the entries left out here, and a remedy that lowers the drop tolerance puts them back.
  const { core, run } = workspace, { matrix } = withoutResidue(problem, Math.min(RESIDUE, settings.dropTolerance));
  workspace.putInts(startsWithSpares(matrix, room.cols), core.matrixStart(run));
  workspace.putInts(matrix.index, core.matrixIndex(run));
  workspace.putReals(matrix.value, core.matrixValue(run));
}

function startsWithSpares({ start, index }: ColumnMatrix, cols: number): Int32Array {
  if (start.length > cols) return start;
  const longer = new Int32Array(cols + 1).fill(index.length, start.length);
  longer.set(start);
  return longer;
}

export function putCosts(workspace: Workspace, { sense, cost }: NormalProblem): void {
  const { core, run } = workspace;
  if (sense === "maximize") workspace.putNegatedReals(cost, core.cost(run));
  else workspace.putReals(cost, core.cost(run));
}

export function putColBounds(workspace: Workspace, { colLower, colUpper }: NormalProblem): void {
  workspace.putReals(colLower, workspace.core.colLower(workspace.run));
  workspace.putReals(colUpper, workspace.core.colUpper(workspace.run));
}

export function putRowBounds(workspace: Workspace, { rowLower, rowUpper }: NormalProblem): void {
  workspace.putReals(rowLower, workspace.core.rowLower(workspace.run));
  workspace.putReals(rowUpper, workspace.core.rowUpper(workspace.run));
}

/** The core's latest point and basis, with the evidence that goes with the outcome. Nothing is checked yet. */
export function extractResult(workspace: Workspace, problem: NormalProblem, outcome: Outcome): Result {
  const { core, run } = workspace, rows = problem.rowLower.length, cols = problem.cost.length;
  core.extract(run);
  const basis = {
    rows: workspace.viewBytes(core.rowStatus(run), rows).slice(0, rows),
    cols: workspace.viewBytes(core.colStatus(run), cols).slice(0, cols),
  };
  const multipliers = outcome === "optimal" ? extractMultipliers(workspace, problem, basis) : undefined;
  const x = workspace.takeReals(core.x(run), cols);
  const result = SolveResult.of(outcome, x, workspace.takeReals(core.rowActivity(run), rows), basis);
  if (multipliers) ({ rowDuals: result.rowDuals, reducedCosts: result.reducedCosts } = multipliers);
  if (outcome === "infeasible") result.farkas = workspace.takeReals(core.farkas(run), rows);
  else if (outcome !== "unbounded") result.objective = accurateDot(problem.cost, x, problem.offset);
  else {
    result.ray = workspace.takeReals(core.ray(run), cols);
    result.objective = -senseSign(problem) * Infinity;
  }
  return result;
}

function extractMultipliers(
  workspace: Workspace,
  problem: NormalProblem,
  basis: PackedBasis,
): Record<"rowDuals" | "reducedCosts", Float64Array> {
  const { core, run } = workspace, sign = senseSign(problem);
  const rowDuals = workspace.takeReals(core.rowDuals(run), problem.rowLower.length);
  const reducedCosts = workspace.takeReals(core.reducedCosts(run), problem.cost.length);
  orient(problem.rowLower, problem.rowUpper, sign, rowDuals, basis.rows);
  orient(problem.colLower, problem.colUpper, sign, reducedCosts, basis.cols);
  return { rowDuals, reducedCosts };
}

/** Puts multipliers in the problem's own sense, and lets them say which of two equal bounds is the one that binds. */
function orient(lower: Float64Array, upper: Float64Array, sign: number, multipliers: Float64Array, status: Int8Array) {
  for (let j = 0; j < multipliers.length; j++) {
    const multiplier = multipliers[j];
    if (lower[j] === upper[j] && status[j] !== CoreStatus.Basic) {
      status[j] = multiplier < 0 ? CoreStatus.Upper : CoreStatus.Lower;
    }
    multipliers[j] = sign * multiplier + 0; // adding 0 turns −0 into 0
  }
}
