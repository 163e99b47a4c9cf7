/**
 * The npm build of HiGHS as a second opinion, with its answers in our terms.
 * @module
 */
import loadHighs from "highs";
import type { Basis, BasisStatus } from "../../src/problem/basis.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem, Problem } from "../../src/problem/problem.ts";

export interface HighsAnswer {
  outcome: "optimal" | "infeasible" | "unbounded" | "iteration_limit" | "time_limit" | "numerical_trouble";
  /** NaN unless optimal. */
  objective: number;
  x: Float64Array;
  rowDuals: Float64Array;
  reducedCosts: Float64Array;
  farkas: Float64Array | null;
  ray: Float64Array | null;
  basis: Basis;
  iterations: number;
}

/** Options by HiGHS's own names, such as `{ presolve: "off" }`. */
export type HighsOptions = Record<string, string | number | boolean>;

// The package's types describe a CommonJS module, whose default export Deno unwraps when it runs.
const highs = await (loadHighs as unknown as typeof loadHighs.default)();
const codes = highs.constants.modelStatus;

const OUTCOMES = new Map<number, HighsAnswer["outcome"]>([
  [codes.optimal, "optimal"],
  [codes.infeasible, "infeasible"],
  [codes.unbounded, "unbounded"],
  [codes.iterationLimit, "iteration_limit"],
  [codes.timeLimit, "time_limit"],
]);
const STATUSES: BasisStatus[] = ["lower", "basic", "upper", "free", "lower"];

/** Solves with HiGHS. The problem needs at least one column. */
export function solveWithHighs(problem: Problem, options: HighsOptions = {}): HighsAnswer {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, ...options });
    model.passModel(toModelData(normalize(problem)));
    const outcome = OUTCOMES.get(model.run().modelStatus) ?? "numerical_trouble";
    const { colValue, rowDual, colDual } = model.getSolution(), { rowStatus, colStatus } = model.getBasis();
    return {
      outcome,
      objective: outcome === "optimal" ? model.getObjectiveValue() : NaN,
      x: colValue,
      rowDuals: rowDual,
      reducedCosts: colDual,
      basis: { rows: Array.from(rowStatus, (s) => STATUSES[s]), cols: Array.from(colStatus, (s) => STATUSES[s]) },
      iterations: Number(model.info.get("simplex_iteration_count")),
      farkas: outcome === "infeasible" ? model.getDualRay()?.values ?? null : null,
      ray: outcome === "unbounded" ? model.getPrimalRay()?.values ?? null : null,
    };
  } finally {
    model.dispose();
  }
}

function toModelData({ sense, offset, cost, colLower, colUpper, rowLower, rowUpper, matrix }: NormalProblem) {
  const size = { numRows: rowLower.length, numCols: cost.length };
  return {
    ...size,
    sense: highs.constants.objectiveSense[sense],
    offset,
    colCost: cost,
    colLower,
    colUpper,
    rowLower,
    rowUpper,
    matrix: { format: "csc" as const, ...size, starts: matrix.start, indices: matrix.index, values: matrix.value },
  };
}
