/**
 * A solution as CSV (RFC 4180), with a line for each column and then for each row.
 * @module
 */
import type { Basis } from "../problem/basis.ts";
import type { NormalProblem, Numbers } from "../problem/problem.ts";
import { defaultName } from "./output/names.ts";

/** The parts of a result that the table shows. One that is `null` leaves its cells empty. */
export interface Solution {
  x: Numbers | null;
  rowActivity: Numbers | null;
  reducedCosts: Numbers | null;
  rowDuals: Numbers | null;
  basis: Basis | null;
}

/** `dual` is a column's reduced cost or a row's dual value. A missing bound is an empty cell. */
export function writeSolutionCsv(problem: NormalProblem, solution: Solution): string {
  const { x, rowActivity, reducedCosts, rowDuals, basis } = solution,
    lines = ["kind,name,value,lower,upper,dual,status"];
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
function textCell(name: string): string {
  const text = name.replace(/(^|[;\t\r\n])(?=[ "\u00a0]*[-=+@＝＋－＠])/g, "$1'").replace(/^[\t\r]/, "'$&");
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
