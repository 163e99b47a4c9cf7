/**
 * Gets basic solutions of an `Lp` from HiGHS, and checks basic solutions from first principles.
 * @module
 */
import assert from "node:assert/strict";
import { type Lp, Solution } from "../../../src/core/lp.ts";
import { BasisStatus } from "../../../src/core/basis_status.ts";
import type { NormalProblem } from "../../../src/problem/problem.ts";
import { type HighsOptions, solveWithHighs } from "../../support/highs.ts";

const PLACES = { basic: BasisStatus.Basic, lower: BasisStatus.Lower, upper: BasisStatus.Upper, free: BasisStatus.Free };

/** The problem as one to be minimized, without its constant. */
export function toProblem({ matrix, cost, colLower, colUpper, rowLower, rowUpper }: Lp): NormalProblem {
  const { start, index, value } = matrix, bounds = { colLower, colUpper, rowLower, rowUpper };
  return {
    sense: "minimize",
    offset: 0,
    cost,
    matrix: { format: "sparse_by_columns", start, index, value },
    ...bounds,
  };
}

export function objective(lp: Lp, { x }: Solution): number {
  return lp.cost.reduce((sum, c, j) => sum + c * x[j], 0);
}

/** HiGHS's last basic solution, and whether it is optimal. */
export function solveLp(lp: Lp, options: HighsOptions = { presolve: "off" }): { solution: Solution; optimal: boolean } {
  const solution = new Solution(lp.rows, lp.cols);
  if (lp.cols === 0) {
    return { solution, optimal: lp.rowLower.every((lower, i) => lower <= 1e-9 && lp.rowUpper[i] >= -1e-9) };
  }
  const { outcome, x, rowDuals, reducedCosts, basis } = solveWithHighs(toProblem(lp), options);
  solution.x.set(x);
  solution.rowDuals.set(rowDuals);
  solution.reducedCosts.set(reducedCosts);
  solution.colStatus.set(basis.cols.map((status) => PLACES[status]));
  solution.rowStatus.set(basis.rows.map((status) => PLACES[status]));
  x.forEach((value, j) => lp.matrix.addTo(j, value, solution.rowActivity));
  return { solution, optimal: outcome === "optimal" };
}

/** The basic solution in which every row is basic. It is seldom optimal or even feasible. */
export function slackSolution(lp: Lp): Solution {
  const solution = new Solution(lp.rows, lp.cols);
  solution.reducedCosts.set(lp.cost);
  for (let j = 0; j < lp.cols; j++) {
    const status = lp.colUpper[j] < Infinity
      ? BasisStatus.Upper
      : lp.colLower[j] > -Infinity
      ? BasisStatus.Lower
      : BasisStatus.Free;
    solution.colStatus[j] = status;
    solution.x[j] = [NaN, lp.colLower[j], lp.colUpper[j], 0][status];
    lp.matrix.addTo(j, solution.x[j], solution.rowActivity);
  }
  return solution;
}

/** A row or column of a solution, with the sizes of the terms that its value and its multiplier are formed from. */
interface Variable {
  name: string;
  status: BasisStatus;
  lower: number;
  upper: number;
  value: number;
  multiplier: number;
  valueSize: number;
  multiplierSize: number;
}

/** Lists the variables, checking on the way that the activities are Ax and the reduced costs c − Aᵀy. */
function variables(lp: Lp, solution: Solution, tolerance: number): Variable[] {
  const { start, index, value } = lp.matrix, { x, rowDuals, reducedCosts, rowActivity } = solution;
  const activity = new Float64Array(lp.rows), activitySize = new Float64Array(lp.rows).fill(1), list: Variable[] = [];
  for (let j = 0; j < lp.cols; j++) {
    let residual = lp.cost[j] - reducedCosts[j], size = 1 + Math.abs(lp.cost[j]);
    for (let k = start[j]; k < start[j + 1]; k++) {
      activity[index[k]] += value[k] * x[j];
      activitySize[index[k]] += Math.abs(value[k] * x[j]);
      residual -= value[k] * rowDuals[index[k]];
      size += Math.abs(value[k] * rowDuals[index[k]]);
    }
    assert.ok(Math.abs(residual) <= tolerance * size, `column ${j}: the reduced cost is off by ${residual}`);
    const bounds = { name: `column ${j}`, status: solution.colStatus[j], lower: lp.colLower[j], upper: lp.colUpper[j] };
    list.push({
      ...bounds,
      value: x[j],
      multiplier: reducedCosts[j],
      valueSize: 1 + Math.abs(x[j]),
      multiplierSize: size,
    });
  }
  for (let i = 0; i < lp.rows; i++) {
    assert.ok(Math.abs(activity[i] - rowActivity[i]) <= tolerance * activitySize[i], `row ${i}: wrong activity`);
    const bounds = { name: `row ${i}`, status: solution.rowStatus[i], lower: lp.rowLower[i], upper: lp.rowUpper[i] };
    list.push({
      ...bounds,
      value: activity[i],
      multiplier: rowDuals[i],
      valueSize: activitySize[i],
      multiplierSize: 1,
    });
  }
  return list;
}

/** As many basic variables as rows, each with no multiplier, and all others at the bound that their place names. */
export function assertBasic(lp: Lp, solution: Solution, tolerance = 1e-9): Variable[] {
  const list = variables(lp, solution, tolerance);
  assert.equal(list.filter(({ status }) => status === BasisStatus.Basic).length, lp.rows);
  for (const { name, status, lower, upper, value, multiplier, valueSize, multiplierSize } of list) {
    if (status === BasisStatus.Free) assert.ok(lower === -Infinity && upper === Infinity, `${name} is not free`);
    const off = status === BasisStatus.Basic
      ? multiplier / multiplierSize
      : (value - [NaN, lower, upper, 0][status]) / valueSize;
    assert.ok(Math.abs(off) <= tolerance, `${name} is ${BasisStatus[status]}, but off by ${off}`);
  }
  return list;
}

export function assertOptimal(lp: Lp, solution: Solution, tolerance = 1e-9): void {
  for (const variable of assertBasic(lp, solution, tolerance)) {
    const { name, status, lower, upper, value, multiplier, valueSize, multiplierSize } = variable;
    const excess = Math.max(lower - value, value - upper) / valueSize;
    assert.ok(excess <= tolerance, `${name} is out of bounds by ${excess}`);
    const wrong = status === BasisStatus.Lower
      ? -multiplier
      : status === BasisStatus.Upper
      ? multiplier
      : Math.abs(multiplier);
    assert.ok(
      lower === upper || wrong <= tolerance * multiplierSize,
      `${name} is ${BasisStatus[status]} with ${multiplier}`,
    );
  }
}

/** Eliminates the basic columns, in the nonbasic rows, densely. */
export function assertNonsingular(lp: Lp, { colStatus, rowStatus }: Solution): void {
  const columns = [...colStatus.keys()].filter((j) => colStatus[j] === BasisStatus.Basic).map((j) => {
    const column = new Float64Array(lp.rows);
    lp.matrix.addTo(j, 1, column);
    return column.filter((_, i) => rowStatus[i] !== BasisStatus.Basic);
  });
  for (let column = columns.pop(); column; column = columns.pop()) {
    const sizes = column.map(Math.abs), r = sizes.indexOf(Math.max(...sizes));
    assert.ok(sizes[r] > 1e-9, "the basis is singular");
    for (const other of columns) {
      const multiple = other[r] / column[r];
      column.forEach((entry, i) => other[i] -= multiple * entry);
    }
  }
}
