/**
 * A solution as CSV (RFC 4180), with a line for each column and then for each row. Unless it is the optimum of the
 * problem itself, a line before those says what it is, and a point that is no plan is left out.
 * @module
 */
import type { Basis } from "../problem/basis.ts";
import { InputError } from "../problem/errors.ts";
import { quote } from "../problem/names.ts";
import type { NormalProblem, Numbers } from "../problem/problem.ts";
import { defaultName } from "./output/names.ts";

/** The parts of a result that the table shows. One that is `null` leaves its cells empty. */
export interface Solution {
  outcome: string;
  feasible: boolean;
  relaxed: boolean;
  x: Numbers | null;
  rowActivity: Numbers | null;
  reducedCosts: Numbers | null;
  rowDuals: Numbers | null;
  basis: Basis | null;
}

/** Whether the point is one that somebody could act on. That of an unbounded problem is only the start of a ray. */
export function holdsPlan({ outcome, feasible }: Pick<Solution, "outcome" | "feasible">): boolean {
  return feasible && outcome !== "unbounded";
}

const NO_PLAN = { x: null, rowActivity: null, reducedCosts: null, rowDuals: null, basis: null };

/** `dual` is a column's reduced cost or a row's dual value. A missing bound is an empty cell. */
export function writeSolutionCsv(problem: NormalProblem, solution: Solution): string {
  const { x, rowActivity, reducedCosts, rowDuals, basis } = holdsPlan(solution) ? solution : NO_PLAN;
  const lines = ["kind,name,value,lower,upper,dual,status"], { outcome, relaxed } = solution;
  const remark = !holdsPlan(solution) ? "no solution" : relaxed ? "integers relaxed" : "not proved optimal";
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

/** The kind, name and value that open a line. */
const LINE_OPENING = /^"?(column|row)"?,("(?:[^"]|"")*"|[^,\r\n]*),"?([^,"\r\n]*)/gm;

/** The point in such a table, of which the first three columns are enough. A variable that it leaves out is 0. */
export function readSolutionCsv(text: string, problem: NormalProblem): Float64Array {
  const x = new Float64Array(problem.cost.length), positions = new Map<string, number>();
  const names = problem.colNames ?? Array.from(x, (_, j) => defaultName("column", j));
  names.forEach((name, j) => positions.set(name, j));
  names.forEach((name, j) => positions.set(unquoted(textCell(name)), j));
  const refusal = (fault: string) => new InputError(`Cannot read the point: ${fault}`);
  const lines = [...text.matchAll(LINE_OPENING)].filter(([, kind]) => kind === "column");
  if (/^outcome,.*,no solution\s*$/m.test(text)) throw refusal("the table is of a solve that found none");
  if (lines.length === 0) throw refusal('expected lines such as "column,chairs,20", as in a solution table');
  for (const [, , cell, value] of lines) {
    const name = unquoted(cell), j = positions.get(name);
    if (j === undefined) throw refusal(`the model has no variable ${quote(name)}`);
    x[j] = value.trim() === "" ? NaN : Number(value);
    if (!Number.isFinite(x[j])) throw refusal(`the value of ${quote(name)} must be a number, found ${quote(value)}`);
  }
  return x;
}

function unquoted(cell: string): string {
  return cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell;
}

/**
 * An apostrophe keeps a spreadsheet from running a name as a formula. Where the list separator is a semicolon, a
 * spreadsheet starts a cell after each one, quoted or not, so a formula there gets an apostrophe too.
 */
function textCell(name: string): string {
  const text = name.replace(/(^|[;\t\r\n])(?=[ "\u00a0]*[-=+@＝＋－＠])/g, "$1'").replace(/^[\t\r]/, "'$&");
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
