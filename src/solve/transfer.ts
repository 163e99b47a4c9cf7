/**
 * Carries a problem into the core and its answer out. The core only minimizes, so a maximization goes in with its
 * costs negated, and its multipliers are negated on the way out.
 * @module
 */
import { accurateDot } from "../check/sum.ts";
import { Place } from "../core/place.ts";
import { type Basis, BASIS_STATUSES, type BasisStatus } from "../problem/basis.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { RESIDUE, withoutResidue } from "../problem/residue.ts";
import type { Workspace } from "../wasm/workspace.ts";
import { loadSettings } from "./core_settings.ts";
import type { Settings } from "./options.ts";
import { type Outcome, type Result, SolveResult } from "./result.ts";

/** What the core's objective, costs and multipliers are multiplied by to give the problem's own. */
export function senseSign(problem: NormalProblem): 1 | -1 {
  return problem.sense === "maximize" ? -1 : 1;
}

/** Readies the workspace for its first `advance`. No bounds may cross, and the basis must fit the problem. */
export function loadProblem(workspace: Workspace, problem: NormalProblem, settings: Settings, basis?: Basis): void {
  // The check still sees the entries left out here, and a remedy that lowers the drop tolerance puts them back.
  const { core } = workspace, { cost, matrix } = withoutResidue(problem, Math.min(RESIDUE, settings.dropTolerance));
  const run = workspace.run = core.load(problem.rowLower.length, cost.length, matrix.index.length);
  workspace.putInts(matrix.start, core.matrixStart(run));
  workspace.putInts(matrix.index, core.matrixIndex(run));
  workspace.putReals(matrix.value, core.matrixValue(run));
  if (problem.sense === "maximize") workspace.putNegatedReals(cost, core.cost(run));
  else workspace.putReals(cost, core.cost(run));
  workspace.putReals(problem.colLower, core.colLower(run));
  workspace.putReals(problem.colUpper, core.colUpper(run));
  workspace.putReals(problem.rowLower, core.rowLower(run));
  workspace.putReals(problem.rowUpper, core.rowUpper(run));
  loadSettings(workspace, settings);
  if (basis) loadBasis(workspace, basis);
}

function loadBasis(workspace: Workspace, { rows, cols }: Basis): void {
  const { core, run } = workspace;
  writePlaces(rows, workspace.viewBytes(core.rowPlace(run), rows.length));
  writePlaces(cols, workspace.viewBytes(core.colPlace(run), cols.length));
  core.startFromBasis(run);
}

function writePlaces(statuses: readonly BasisStatus[], places: Int8Array): void {
  for (let j = 0; j < statuses.length; j++) {
    const status = statuses[j];
    places[j] = status === "lower"
      ? Place.Lower
      : status === "basic"
      ? Place.Basic
      : status === "upper"
      ? Place.Upper
      : Place.Free;
  }
}

/** The core's latest point and basis, with the evidence that goes with the outcome. Nothing is checked yet. */
export function extractResult(workspace: Workspace, problem: NormalProblem, outcome: Outcome): Result {
  const { core, run } = workspace, rows = problem.rowLower.length, cols = problem.cost.length;
  core.extract(run);
  const result = new SolveResult(
    outcome,
    workspace.takeReals(core.x(run), cols),
    workspace.takeReals(core.rowActivity(run), rows),
    {
      rows: readStatuses(workspace.viewBytes(core.rowPlace(run), rows), rows),
      cols: readStatuses(workspace.viewBytes(core.colPlace(run), cols), cols),
    },
  );
  if (outcome === "optimal") extractMultipliers(workspace, problem, result);
  if (outcome === "infeasible") result.farkas = workspace.takeReals(core.farkas(run), rows);
  else if (outcome !== "unbounded") result.objective = accurateDot(problem.cost, result.x, problem.offset);
  else {
    result.ray = workspace.takeReals(core.ray(run), cols);
    result.objective = -senseSign(problem) * Infinity;
  }
  return result;
}

function readStatuses(places: Int8Array, length: number): BasisStatus[] {
  const statuses = new Array<BasisStatus>(length);
  for (let j = 0; j < length; j++) statuses[j] = BASIS_STATUSES[places[j]];
  return statuses;
}

function extractMultipliers(workspace: Workspace, problem: NormalProblem, result: Result): void {
  const { core, run } = workspace, sign = senseSign(problem);
  result.rowDuals = workspace.takeReals(core.rowDuals(run), problem.rowLower.length);
  result.reducedCosts = workspace.takeReals(core.reducedCosts(run), problem.cost.length);
  orient(problem.rowLower, problem.rowUpper, sign, result.rowDuals, result.basis.rows);
  orient(problem.colLower, problem.colUpper, sign, result.reducedCosts, result.basis.cols);
}

/** Puts multipliers in the problem's own sense, and lets them say which of two equal bounds is the one that binds. */
function orient(
  lower: Float64Array,
  upper: Float64Array,
  sign: number,
  multipliers: Float64Array,
  statuses: BasisStatus[],
): void {
  for (let j = 0; j < multipliers.length; j++) {
    const multiplier = multipliers[j];
    if (lower[j] === upper[j] && statuses[j] !== "basic") statuses[j] = multiplier < 0 ? "upper" : "lower";
    multipliers[j] = sign * multiplier + 0; // adding 0 turns −0 into 0
  }
}
