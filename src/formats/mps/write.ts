/**
 * Writes free MPS. Fields stand in the fixed columns as long as they fit, and numbers keep every bit.
 * @module
 */
import { INFINITE_BOUND } from "../../problem/limits.ts";
import { rowLabel } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { CONSTANT_COMMENT, withConstantColumn } from "../constant_column.ts";
import { fitNames, LONGEST_PORTABLE_NAME, type NameRules, oneWord, title, unusedName } from "../output/names.ts";
import { type TypedRow, typeRows } from "../output/rows.ts";
import type { Warnings } from "../warnings.ts";

/** A `$` opens a comment, and HiGHS takes these words for sections even when they are indented. */
const RESERVED = /^(\$|('?marker'?|'default'|name|objsense|qsection|qcmatrix|csection|[-+])$)/i;

export const MPS_NAMES: NameRules = {
  format: "MPS",
  repair: (name) => (RESERVED.test(name) ? "_" : "") + oneWord(name),
  maxLength: LONGEST_PORTABLE_NAME,
};

/** One line of an MPS or basis file. */
export function record(code: string, first: string, second: string, value?: number): string {
  const rest = value === undefined ? second : `${second.padEnd(8)}  ${String(value).padStart(12)}`;
  return ` ${code.padEnd(2)} ${rest === "" ? first : `${first.padEnd(8)}  ${rest}`}\n`;
}

export function* writeMps(given: NormalProblem, warnings: Warnings): Generator<string> {
  const problem = withConstantColumn(given);
  if (problem !== given) yield `* ${CONSTANT_COMMENT}\n`;
  const names = fitNames(problem, MPS_NAMES, warnings), objective = unusedName("OBJ", names.rows);
  const typed = typeRows(problem, names.rows, MPS_NAMES.maxLength, warnings), rows = typed.flat();
  typed.forEach(([row], i) => {
    if (row.range === 0 || makeExact(row, problem.rowUpper[i])) return;
    warnings.add(
      "rounded ranges",
      () => `no range gives both limits of ${rowLabel(problem, i)} exactly, so one is off in its last digit`,
    );
  });
  yield `NAME          ${title(problem, "")}`.trimEnd() + "\n";
  if (problem.sense === "maximize") yield "OBJSENSE\n    MAX\n";
  yield "ROWS\n" + record("N", objective, "");
  for (const { type, name } of rows) yield record(type, name, "");
  yield "COLUMNS\n";
  yield* columns(problem, names.cols, objective, typed);

  // Some readers take a set that has the name of a row or a column for that row or column.
  const rightSides = unusedName("RHS", names.rows), ranges = unusedName("RNG", names.rows);
  yield "RHS\n";
  for (const { name, rightSide } of rows) if (rightSide !== 0) yield record("", rightSides, name, rightSide);
  if (rows.some((row) => row.range !== 0)) yield "RANGES\n";
  for (const { name, range } of rows) if (range !== 0) yield record("", ranges, name, range);
  if (problem.integer || !hasDefaultBounds(problem)) yield* bounds(problem, names.cols, unusedName("BND", names.cols));
  yield "ENDATA\n";
}

/**
 * A reader adds the range to one limit to get the other, so this looks for the side and the width that make the sum
 * exact. If there are none it returns false, and states the limit nearer to zero, which is the more finely resolved.
 */
function makeExact(row: TypedRow, upper: number): boolean {
  const { rightSide: lower, range: width } = row, step = width * Number.EPSILON / 2;
  const range = [Number(width.toPrecision(15)), width, width + step, width - step, width + 2 * step]
    .find((range) => range < INFINITE_BOUND && (lower + range === upper || upper - range === lower));
  if (range === undefined ? Math.abs(upper) < Math.abs(lower) : lower + range !== upper) {
    row.type = "L";
    row.rightSide = upper;
  }
  row.range = range ?? width;
  return range !== undefined;
}

/** Whether every variable is in [0, ∞). */
export function hasDefaultBounds({ colLower, colUpper }: NormalProblem): boolean {
  return colLower.every((lower, j) => lower === 0 && colUpper[j] === Infinity);
}

function* columns(problem: NormalProblem, names: string[], objective: string, rows: TypedRow[][]): Generator<string> {
  const { cost, integer, matrix: { start, index, value } } = problem;
  for (let j = 0; j < cost.length; j++) {
    if (integer?.[j] && !integer[j - 1]) yield marker("INTORG");
    // An empty column needs a record too, to keep its place.
    if (cost[j] !== 0 || start[j] === start[j + 1]) yield record("", names[j], objective, cost[j]);
    for (let k = start[j]; k < start[j + 1]; k++) {
      for (const row of rows[index[k]]) yield record("", names[j], row.name, value[k]);
    }
    if (integer?.[j] && !integer[j + 1]) yield marker("INTEND");
  }
}

function marker(word: "INTORG" | "INTEND"): string {
  return record("", "MARKER", `${"'MARKER'".padEnd(25)}'${word}'`);
}

function* bounds({ colLower, colUpper, integer }: NormalProblem, names: string[], set: string): Generator<string> {
  yield "BOUNDS\n";
  for (let j = 0; j < names.length; j++) {
    const lower = colLower[j], upper = colUpper[j];
    if (lower === upper) yield record("FX", set, names[j], lower);
    else if (lower === -Infinity) yield record(upper === Infinity ? "FR" : "MI", set, names[j]);
    // Without a stated 0, many readers would free a column whose upper bound is negative.
    else if (lower !== 0 || upper < 0) yield record("LO", set, names[j], lower);
    if (lower !== upper && upper < Infinity) yield record("UP", set, names[j], upper);
    // An integer is taken for binary unless a bound is stated, and by GLPK unless the upper one is.
    else if (integer?.[j] && upper === Infinity && lower > -Infinity) yield record("PL", set, names[j]);
  }
}
