/**
 * A solution as CSV (RFC 4180), with a line for each column and then for each row. Unless it is the optimum of the
 * problem itself, a line before those says what it is, and a point that is no plan is left out.
 * @module
 */
import type { Basis } from "../problem/basis.ts";
import type { NormalProblem, Numbers } from "../problem/problem.ts";
import { defaultName } from "./output/names.ts";

/** The parts of a result that the table shows. One that is `null` leaves its cells empty. */
export interface Solution {
  outcome: string;
  hasSolution: boolean;
  relaxed: boolean;
  x: Numbers | null;
  rowActivity: Numbers | null;
  reducedCosts: Numbers | null;
  rowDuals: Numbers | null;
  basis: Basis | null;
}

const NO_PLAN = { x: null, rowActivity: null, reducedCosts: null, rowDuals: null, basis: null };

/** `dual` is a column's reduced cost or a row's dual value. A missing bound is an empty cell. */
export function writeSolutionCsv(problem: NormalProblem, solution: Solution): string {
  const { x, rowActivity, reducedCosts, rowDuals, basis } = solution.hasSolution ? solution : NO_PLAN;
  const lines = ["kind,name,value,lower,upper,dual,status"], { outcome, relaxed } = solution;
  const remark = !solution.hasSolution ? "no solution" : relaxed ? "integers relaxed" : "not proved optimal";
  if (outcome !== "optimal" || relaxed) lines.push(`outcome,${relaxed ? "relaxation " : ""}${outcome},,,,,${remark}`);
  const parts = [
    ["column", problem.colNames, [x, problem.colLower, problem.colUpper, reducedCosts], basis?.cols],
    ["row", problem.rowNames, [rowActivity, problem.rowLower, problem.rowUpper, rowDuals], basis?.rows],
  ] as const;
  for (const [kind, names, vectors, statuses] of parts) {
    for (let k = 0; k < vectors[1].length; k++) {
      const numbers = vectors.map((vector) => Number.isFinite(vector?.[k]) ? vector![k] : "");
      lines.push([kind, textCell(names?.[k] ?? defaultName(kind, k)), ...numbers, statuses?.[k] ?? ""].join(","));
    }
  }
  return lines.join("\n") + "\n";
}

/**
 * An apostrophe keeps a spreadsheet from running a name as a formula. Where the list separator is a semicolon, a
 * spreadsheet starts a cell after each one, quoted or not, so a formula there gets an apostrophe too.
 */
export function withoutFormulas(name: string): string {
  return name.replace(/(^|[;\t\r\n])(?=[ "\u00a0]*[-=+@＝＋－＠])/g, "$1'").replace(/^[\t\r]/, "'$&");
}

function textCell(name: string): string {
  const text = withoutFormulas(name);
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
