/**
 * The tables that the terminal and the HTML report both show, and their layout in a terminal.
 * @module
 */
import type { Sensitivity } from "../analysis/sensitivity.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Result } from "../solve/result.ts";
import { colName, formatNumber, grouped, printable, rowName, SHOWN_DIGITS } from "./text.ts";

export interface Column {
  title: string;
  /** Numbers are set to the right, and sort by value. */
  numeric: boolean;
  cell(index: number): string;
}

export interface Table {
  columns: Column[];
  /** The index behind each line, those that matter most first. */
  order: number[];
}

/** One long name must not push the numbers of every line off the screen. */
const WIDEST_PADDING = 40;

export function words(title: string, cell: (index: number) => string): Column {
  return { title, numeric: false, cell };
}

export function numbers(title: string, values: ArrayLike<number>): Column {
  return { title, numeric: true, cell: (index) => formatNumber(values[index]) };
}

export const FIXED_INTEGERS =
  "Reduced costs, prices and ranges are those of the LP with the integers fixed as they are.";

export function hasFixedIntegers({ outcome, nodes }: Result): boolean {
  return outcome === "optimal" && nodes !== null;
}

/** Variables that are not zero come first. */
export function variableTable(problem: NormalProblem, result: Result, ranges: Sensitivity | null): Table {
  const x = result.x, integerKind = result.relaxed ? "relaxed integer" : "integer";
  const columns = [words("Variable", (j) => colName(problem, j)), numbers("Value", x)];
  if (problem.integer) columns.push(words("Kind", (j) => problem.integer![j] ? integerKind : ""));
  if (result.outcome === "optimal") columns.push(numbers("Reduced cost", result.reducedCosts!));
  if (ranges) {
    const { lower, upper } = ranges.costs;
    columns.push(numbers("Cost", problem.cost), numbers("Cost from", lower), numbers("Cost to", upper));
  }
  return { columns, order: firstThose(x.length, (j) => x[j] !== 0) };
}

/** Binding constraints come first. */
export function constraintTable(problem: NormalProblem, result: Result, ranges: Sensitivity | null): Table {
  const columns = [
    words("Constraint", (i) => rowName(problem, i)),
    numbers("Activity", activities(problem, result)),
    words("Limit", (i) => limitText(problem.rowLower[i], problem.rowUpper[i])),
  ];
  if (result.outcome === "optimal") {
    columns.push(words("Status", (i) => isBinding(problem, result, i) ? "binding" : "slack"));
    columns.push(numbers("Price", result.rowDuals!));
  }
  if (ranges) columns.push(numbers("Limit from", ranges.rows.lower), numbers("Limit to", ranges.rows.upper));
  return { columns, order: firstThose(problem.rowLower.length, (i) => isBinding(problem, result, i)) };
}

/** Whether a row is at a limit: by its status, or for a degenerate basic row, to the digits shown. */
export function isBinding({ rowLower, rowUpper }: NormalProblem, result: Result, i: number): boolean {
  const status = result.basis.rows[i];
  if (status === "lower" || status === "upper" || rowLower[i] === rowUpper[i]) return true;
  const activity = result.rowActivity[i];
  const distance = Math.min(Math.abs(activity - rowLower[i]), Math.abs(activity - rowUpper[i]));
  return distance <= Math.abs(activity) * 10 ** -SHOWN_DIGITS;
}

/** At an optimum a nonbasic row is at its limit. Its computed sum would show 1.4e-14 where the reader expects 0. */
function activities({ rowLower, rowUpper }: NormalProblem, { outcome, basis, rowActivity }: Result): Float64Array {
  if (outcome !== "optimal") return rowActivity;
  return rowActivity.map((sum, i) =>
    basis.rows[i] === "lower" ? rowLower[i] : basis.rows[i] === "upper" ? rowUpper[i] : sum
  );
}

function limitText(lower: number, upper: number): string {
  if (lower === upper) return `= ${formatNumber(upper)}`;
  if (lower === -Infinity) return upper === Infinity ? "none" : `<= ${formatNumber(upper)}`;
  return upper === Infinity ? `>= ${formatNumber(lower)}` : `${formatNumber(lower)} to ${formatNumber(upper)}`;
}

function firstThose(count: number, matters: (index: number) => boolean): number[] {
  const first: number[] = [], rest: number[] = [];
  for (let index = 0; index < count; index++) (matters(index) ? first : rest).push(index);
  return first.concat(rest);
}

/** A blank line and at most `limit` aligned lines under their titles; nothing for an empty table. */
export function tableLines({ columns, order }: Table, limit: number): string[] {
  if (order.length === 0) return [];
  const shown = order.slice(0, limit);
  const padded = columns.map(({ title, numeric, cell }) => {
    const cells = [title, ...shown.map((index) => printable(cell(index)))];
    const width = Math.min(WIDEST_PADDING, cells.reduce((widest, text) => Math.max(widest, text.length), 0));
    return cells.map((text) => numeric ? text.padStart(width) : text.padEnd(width));
  });
  const lines = ["", ...padded[0].map((_, line) => padded.map((cells) => cells[line]).join("  ").trimEnd())];
  if (shown.length < order.length) lines.push(`... and ${grouped(order.length - shown.length)} more; --all lists them`);
  return lines;
}
