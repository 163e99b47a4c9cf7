/**
 * The tables that the terminal and the HTML report both show.
 * @module
 */
import type { Sensitivity } from "../analysis/sensitivity.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Result } from "../solve/result.ts";
import { colName, formatFigure, rowName, SHOWN_DIGITS } from "./text.ts";

export interface Column {
  title: string;
  /** Those of a column of numbers, which is set to the right and sorts by value. */
  values?: ArrayLike<number>;
  /** Whether it must stay on one line, as a limit must. */
  isUnbroken?: boolean;
  /** Whether its numbers must be shown with just the digits that `cell` gives them. */
  keepsDigits?: boolean;
  cell(index: number, digits?: number): string;
}

/** A variable's bounds are left out, or shown as one text. Apart, they and a constraint's limits are two numbers. */
export type BoundsShown = "none" | "together" | "apart";

export interface Table {
  columns: Column[];
  /** The index behind each line, those that matter most first. */
  order: number[];
}

export function words(title: string, cell: (index: number) => string): Column {
  return { title, cell };
}

export function numbers(title: string, values: ArrayLike<number>): Column {
  return { title, values, cell: (index, digits) => formatFigure(values[index], digits) };
}

function limits(title: string, lower: Float64Array, upper: Float64Array, shown: BoundsShown): Column[] {
  if (shown === "apart") return [numbers("Lower", lower), numbers("Upper", upper)];
  return shown === "none"
    ? []
    : [{ title, isUnbroken: true, cell: (k, digits) => limitText(lower[k], upper[k], digits) }];
}

export const NO_PRICES = "With integers there are no prices or ranges: they would hold only until an integer changes.";

export function isIntegerOptimum({ outcome, nodes }: Result): boolean {
  return outcome === "optimal" && nodes !== null;
}

/** Whether reduced costs, prices and ranges tell a reader what would happen to the optimum. */
export function hasPrices(result: Result): boolean {
  return result.outcome === "optimal" && !isIntegerOptimum(result);
}

/** Variables that are not zero come first. */
export function variableTable(
  problem: NormalProblem,
  result: Result,
  ranges: Sensitivity | null,
  bounds: BoundsShown,
): Table {
  const x = result.x, integerKind = result.relaxed ? "relaxed integer" : "integer";
  const columns = [
    words("Variable", (j) => colName(problem, j)),
    numbers("Value", x),
    ...limits("Bounds", problem.colLower, problem.colUpper, bounds),
  ];
  if (problem.integer) columns.push(words("Kind", (j) => problem.integer![j] ? integerKind : ""));
  if (hasPrices(result)) columns.push(numbers("Reduced cost", result.reducedCosts!));
  if (ranges && hasPrices(result)) {
    const { lower, upper } = ranges.costs;
    columns.push(numbers("Cost", problem.cost), numbers("Cost from", lower), numbers("Cost to", upper));
  }
  return { columns, order: byRank(x.length, (j) => x[j] !== 0 ? 0 : 1) };
}

/** The bottlenecks come first: binding constraints that have a price. An equation always binds, which is no news. */
export function constraintTable(
  problem: NormalProblem,
  result: Result,
  ranges: Sensitivity | null,
  bounds: BoundsShown,
): Table {
  const columns = [
    words("Constraint", (i) => rowName(problem, i)),
    numbers("Activity", activities(problem, result)),
    ...limits("Limit", problem.rowLower, problem.rowUpper, bounds === "apart" ? bounds : "together"),
  ];
  if (result.outcome === "optimal") columns.push(words("Status", (i) => statusOf(problem, result, i)));
  if (hasPrices(result)) {
    columns.push(numbers("Price", result.rowDuals!));
    if (ranges) columns.push(numbers("Limit from", ranges.rows.lower), numbers("Limit to", ranges.rows.upper));
  }
  const rank = (i: number) =>
    ({ binding: result.rowDuals?.[i] ? 0 : 1, equation: 2, slack: 3 })[statusOf(problem, result, i)];
  return { columns, order: byRank(problem.rowLower.length, rank) };
}

/** A row binds by its status in an optimal basis, or else to the digits shown. */
export function statusOf(
  { rowLower, rowUpper }: NormalProblem,
  result: Result,
  i: number,
): "binding" | "equation" | "slack" {
  const status = result.basis.rows[i];
  if (rowLower[i] === rowUpper[i]) return "equation";
  if (result.outcome === "optimal" && (status === "lower" || status === "upper")) return "binding";
  const activity = result.rowActivity[i];
  const distance = Math.min(Math.abs(activity - rowLower[i]), Math.abs(activity - rowUpper[i]));
  return distance <= Math.abs(activity) * 10 ** -SHOWN_DIGITS ? "binding" : "slack";
}

/** At an optimum a nonbasic row is at its limit. Its computed sum would show 1.4e-14 where the reader expects 0. */
function activities({ rowLower, rowUpper }: NormalProblem, { outcome, basis, rowActivity }: Result): Float64Array {
  if (outcome !== "optimal") return rowActivity;
  return rowActivity.map((sum, i) =>
    basis.rows[i] === "lower" ? rowLower[i] : basis.rows[i] === "upper" ? rowUpper[i] : sum
  );
}

function limitText(lower: number, upper: number, digits?: number): string {
  const low = formatFigure(lower, digits), high = formatFigure(upper, digits);
  if (lower === upper) return `= ${high}`;
  if (lower === -Infinity) return upper === Infinity ? "none" : `<= ${high}`;
  return upper === Infinity ? `>= ${low}` : `${low} to ${high}`;
}

/** The indices by their ranks, which are small whole numbers, and in their own order within each. */
function byRank(count: number, rankOf: (index: number) => number): number[] {
  const ranks: number[][] = [];
  for (let index = 0; index < count; index++) (ranks[rankOf(index)] ??= []).push(index);
  return ranks.flat();
}
