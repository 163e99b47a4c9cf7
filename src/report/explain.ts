/**
 * Why a model has no optimum: a conflict as constraints that can be read, its repair, or the variables that run away.
 * @module
 */
import type { Conflict } from "../analysis/conflict.ts";
import type { ConflictGroup } from "../analysis/groups.ts";
import type { Loosening, Repair } from "../analysis/repair.ts";
import { needsIntegers } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { type Column, numbers, type Table, words } from "./tables.ts";
import { colName, counted, formatNumber, formatTowards, rowName, SHOWN_DIGITS } from "./text.ts";

export function conflictSummary(problem: NormalProblem, { rows, cols, irreducible, integrality }: Conflict): string {
  const parts = [];
  if (rows.length > 0) parts.push(counted(rows.length, "constraint"));
  if (cols.length > 0) parts.push(counted(cols.length, "bound"));
  if (rows.length + cols.length === 1) return `This ${rows.length > 0 ? "constraint" : "bound"} can never hold.`;
  const isOfRelaxation = needsIntegers(problem) && !integrality;
  const verdict = integrality
    ? "can all hold together, but not with the integer variables whole"
    : `cannot hold together${isOfRelaxation ? ", even if the integer variables may be fractions" : ""}`;
  const manner = integrality ? " hold with whole values" : isOfRelaxation ? " hold with fractions" : "";
  return `${parts.join(" and ")} ${verdict}. ` +
    (irreducible
      ? `Without any one of them, the others can${manner}.`
      : "The search was cut short, so some may play no part.");
}

/** A line for each member, with at most `termLimit` terms of a constraint written out. */
export function conflictTable(problem: NormalProblem, { rows, cols }: Conflict, termLimit: number): Table {
  const sums = rowSums(problem, rows.map(({ index }) => index), termLimit);
  const relation = (side: string, lower: number, upper: number): string =>
    side === "lower" ? `>= ${formatNumber(lower)}` : `<= ${formatNumber(upper)}`;
  const lines = [
    ...rows.map(({ index: i, side }) => {
      return [rowName(problem, i), `${sums.get(i)} ${relation(side, problem.rowLower[i], problem.rowUpper[i])}`];
    }),
    ...cols.map(({ index: j, side }) => {
      return [`(${side} bound)`, `${colName(problem, j)} ${relation(side, problem.colLower[j], problem.colUpper[j])}`];
    }),
  ];
  return {
    columns: [words("Constraint", (k) => lines[k][0]), words("Requires", (k) => lines[k][1])],
    order: [...lines.keys()],
  };
}

export function groupTable(groups: readonly ConflictGroup[]): Table {
  const part = ({ kind, side }: ConflictGroup) =>
    kind === "row" ? `${side} limits of constraints` : `${side} bounds of variables`;
  return {
    columns: [
      words("Names", (k) => groups[k].stem),
      numbers("Count", groups.map(({ count }) => count)),
      words("What", (k) => part(groups[k])),
    ],
    order: [...groups.keys()],
  };
}

export function repairSummary({ outcome, total, rows, cols, x }: Repair): string {
  if (outcome === "infeasible") return "No loosening of the limits that may give way makes the model feasible.";
  if (x === null) return "The search for a repair was stopped before it had found one.";
  const changes = counted(rows.length + cols.length, "change");
  return `The model is feasible after ${changes}, of ${formatNumber(total)} in all. ` +
    (outcome === "optimal" ? "No smaller total will do." : "The search was cut short, so less may do.");
}

/** The largest amounts come first. Each new limit is rounded outwards, so that typing it in mends the model. */
export function repairTable(problem: NormalProblem, { rows, cols }: Repair): Table {
  const lines = [...rows, ...cols], isRow = (k: number) => k < rows.length;
  const figures = (
    title: string,
    field: "from" | "to" | "amount",
    show: (line: Loosening, digits: number) => string,
  ) => ({
    ...numbers(title, lines.map((line) => line[field])),
    keepsDigits: true,
    cell: (k, digits = SHOWN_DIGITS) => show(lines[k], digits),
  } satisfies Column);
  return {
    columns: [
      words("Name", (k) => (isRow(k) ? rowName : colName)(problem, lines[k].index)),
      words(
        "Change",
        (k) => `${lines[k].side === "lower" ? "reduce its lower" : "raise its upper"} ${isRow(k) ? "limit" : "bound"}`,
      ),
      figures("From", "from", (line, digits) => formatTowards(0, line.from, tellingDigits(line, digits))),
      figures("To", "to", (line, digits) => formatTowards(outwards(line), line.to, tellingDigits(line, digits))),
      figures("By", "amount", (line, digits) => formatTowards(1, line.amount, digits)),
    ],
    order: [...lines.keys()].sort((a, b) => lines[b].amount - lines[a].amount),
  };
}

function outwards({ side }: Loosening): number {
  return side === "lower" ? -1 : 1;
}

/** Enough digits for the old and the new limit to show two of their difference. */
function tellingDigits({ from, to, amount }: Loosening, digits: number): number {
  return Math.max(digits, Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to)) / amount)) + 2);
}

/** The left-hand sides of some rows, such as "chairs - 2 tables", from one pass over the columns. */
function rowSums(problem: NormalProblem, rows: number[], termLimit: number): Map<number, string> {
  const { start, index, value } = problem.matrix;
  const sums = new Map(rows.map((i) => [i, { text: "", terms: 0 }]));
  for (let j = 0; j < problem.cost.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const sum = sums.get(index[k]);
      if (sum === undefined || ++sum.terms > termLimit) continue;
      const sign = sum.terms === 1 ? (value[k] < 0 ? "-" : "") : (value[k] < 0 ? " - " : " + ");
      const size = Math.abs(value[k]);
      sum.text += `${sign}${size === 1 ? "" : `${formatNumber(size)} `}${colName(problem, j)}`;
    }
  }
  return new Map([...sums].map(([i, { text, terms }]) => {
    return [i, terms > termLimit ? `${text} + (${counted(terms - termLimit, "more term")})` : text || "0"];
  }));
}

export const RAY_SUMMARY = "These variables can move together for ever, at these rates, and break no constraint. " +
  "A bound or a constraint is probably missing.";

/** The variables that move along `ray`, with the fastest at rate 1. Those that improve the objective most come first. */
export function rayTable(problem: NormalProblem, ray: Float64Array): Table {
  const fastest = ray.reduce((most, step) => Math.max(most, Math.abs(step)), 0);
  const rate = ray.map((step) => Math.abs(step) / fastest);
  const effect = ray.map((step, j) => problem.cost[j] * step / fastest);
  const sign = problem.sense === "maximize" ? -1 : 1;
  return {
    columns: [
      words("Variable", (j) => colName(problem, j)),
      words("Direction", (j) => ray[j] > 0 ? "grows" : "falls"),
      numbers("Rate", rate),
      numbers("Effect on objective", effect),
    ],
    order: [...ray.keys()].filter((j) => ray[j] !== 0)
      .sort((a, b) => sign * (effect[a] - effect[b]) || rate[b] - rate[a]),
  };
}
