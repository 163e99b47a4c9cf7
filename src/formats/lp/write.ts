/**
 * Writes the CPLEX LP format, in the subset that other solvers read too.
 *
 * Few read `lower <= terms <= upper`, so a ranged row is written as two, with a comment between them by which our
 * reader joins them again. The objective lists every variable, because columns are numbered as they first appear.
 * @module
 */
import { byRows } from "../../problem/by_rows.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { CONSTANT_COMMENT, withConstantColumn } from "../constant_column.ts";
import { fitNames, FreshNames, LONGEST_PORTABLE_NAME, type NameRules, title, unusedName } from "../output/names.ts";
import { NO_LIMIT } from "../output/rows.ts";
import type { Warnings } from "../warnings.ts";
import { ASCII_COMMENT, needsSpelling, spellInAscii } from "./ascii_names.ts";
import { KEYWORDS, NAME_COMMENT, RANGE_COMMENT } from "./keywords.ts";

/** A line is broken once it passes this many characters. */
const LINE_WIDTH = 80;

/** CPLEX's characters, less the two that HiGHS reads as operators, and letters and digits of any script. */
const FORBIDDEN = /[^\p{L}\p{M}\p{N}!"#$%&(),.?@_`'{}|~]/gu;
/** HiGHS reads `inflow` as infinity times `low`, and CPLEX reads `e1` as an exponent. */
const READ_AS_NUMBER = /^([\d.]|inf|nan|e+(\d|$)|$)/i;
const RESERVED = new Set([
  ...KEYWORDS.map(({ spelling }) => spelling),
  "subject",
  "such",
  "lazy",
  "user",
  "free",
]);

const LP_NAMES: NameRules = {
  format: "The LP format",
  repair(name) {
    const word = name.replaceAll("[", "(").replaceAll("]", ")").replace(FORBIDDEN, "_");
    return READ_AS_NUMBER.test(word) || RESERVED.has(word.toLowerCase()) ? `_${word}` : word;
  },
  maxLength: LONGEST_PORTABLE_NAME,
};

export function* writeLp(given: NormalProblem, warnings: Warnings): Generator<string> {
  const problem = withConstantColumn(given);
  if (problem !== given) yield `\\ ${CONSTANT_COMMENT}\n`;
  let { rows, cols } = fitNames(problem, LP_NAMES, warnings);
  if (needsSpelling(rows) || needsSpelling(cols)) {
    yield `\\ ${ASCII_COMMENT}\n`;
    [rows, cols] = [rows.map(spellInAscii), cols.map(spellInAscii)];
  }
  const name = title(problem, "");
  if (name !== "") yield `${NAME_COMMENT} ${name}\n`;
  yield problem.sense === "maximize" ? "Maximize\n" : "Minimize\n";
  yield* sum(unusedName("obj", rows), cols, Int32Array.from(cols.keys()), problem.cost);
  yield "\nSubject To\n";
  yield* constraints(problem, rows, cols);
  yield "Bounds\n";
  for (let j = 0; j < cols.length; j++) yield bound(cols[j], problem.colLower[j], problem.colUpper[j]);
  if (problem.integer) yield "Generals\n";
  for (let j = 0; j < cols.length; j++) if (problem.integer?.[j]) yield ` ${cols[j]}\n`;
  yield "End\n";
}

function* constraints(problem: NormalProblem, rows: string[], cols: string[]): Generator<string> {
  const { start, index, value } = byRows(problem);
  let fresh: FreshNames | undefined;
  for (let i = 0; i < rows.length; i++) {
    const lower = problem.rowLower[i], upper = problem.rowUpper[i];
    const terms = (label: string): Generator<string> =>
      sum(label, cols, index.subarray(start[i], start[i + 1]), value.subarray(start[i], start[i + 1]));
    yield* terms(rows[i]);
    if (lower === upper) yield ` = ${lower}\n`;
    else if (lower === -Infinity) yield ` <= ${Math.min(upper, NO_LIMIT)}\n`;
    else {
      yield ` >= ${lower}\n`;
      if (upper === Infinity) continue;
      fresh ??= new FreshNames(rows);
      yield ` ${RANGE_COMMENT}\n`;
      yield* terms(fresh.like(`${rows[i]}_upper`));
      yield ` <= ${upper}\n`;
    }
  }
}

/** A label and its terms, with the last line left open. GLPK wants a term even in an empty row. */
function* sum(label: string, names: string[], index: Int32Array, value: Float64Array): Generator<string> {
  let line = ` ${label}:`;
  if (index.length === 0 && names.length > 0) line += ` 0 ${names[0]}`;
  for (let k = 0; k < index.length; k++) {
    if (line.length > LINE_WIDTH) {
      yield `${line}\n`;
      line = "  ";
    }
    line += `${value[k] === 1 ? " +" : value[k] === -1 ? " -" : signed(value[k])} ${names[index[k]]}`;
  }
  yield line;
}

function signed(value: number): string {
  return value < 0 ? ` - ${-value}` : ` + ${value}`;
}

function bound(name: string, lower: number, upper: number): string {
  if (lower === upper) return ` ${name} = ${lower}\n`;
  if (upper < Infinity) return ` ${lower === -Infinity ? "-inf" : lower} <= ${name} <= ${upper}\n`;
  return lower === 0 ? "" : lower === -Infinity ? ` ${name} free\n` : ` ${name} >= ${lower}\n`;
}
