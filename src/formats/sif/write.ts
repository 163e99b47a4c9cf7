/**
 * Writes linear SIF in the form of GALAHAD's LPA, and keeps what that loses: the objective's constant and empty rows.
 * A free row is left out, because a further N group would be added to the objective.
 * @module
 */
import { byRows } from "../../problem/by_rows.ts";
import { rowLabel } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { hasDefaultBounds } from "../mps/write.ts";
import { fitNames, type NameRules, title, unusedName } from "../output/names.ts";
import { NO_LIMIT, type TypedRow, typeRows } from "../output/rows.ts";
import type { StartingPoint } from "../output/start.ts";
import type { Warnings } from "../warnings.ts";
import { sifNumber } from "./number.ts";
import { NEGATED_COMMENT } from "./read.ts";

const NAME_WIDTH = 10;

const SIF_NAMES: NameRules = {
  format: "SIF",
  // Blanks may stand inside a name. A quote opens a keyword and a dollar a comment.
  repair: (name) => name.slice(0, NAME_WIDTH).replace(/[^ -~]|^[ $]| $|'(?=default'|scale')/giu, "_") || "_",
  maxLength: NAME_WIDTH,
  unnamed: (noun, index) => (noun === "row" ? "C" : "X") + String(index + 1).padStart(8),
};

type Line = (code: string, first: string, second?: string, value?: number) => string;

export function* writeSif(problem: NormalProblem, warnings: Warnings, start: StartingPoint): Generator<string> {
  const names = fitNames(problem, SIF_NAMES, warnings), objective = unusedName("OBJ", names.rows);
  const typed = typeRows(problem, names.rows, NAME_WIDTH, warnings).map((rows, i) => {
    if (rows[0].rightSide !== NO_LIMIT) return rows;
    warnings.add("free rows left out", () => `SIF has no free rows, so ${rowLabel(problem, i)} is left out`);
    return [];
  });
  const line = lineWriter(warnings), rows = typed.flat(), sign = problem.sense === "maximize" ? -1 : 1;
  if (sign < 0) {
    warnings.add(
      "negated objectives",
      () => "SIF only minimizes, so the objective is negated, with a comment to say so",
    );
    yield `* ${NEGATED_COMMENT}\n`;
  }
  yield `NAME          ${title(problem, "LPA")}\n\nVARIABLES\n\n`;
  for (const [j, name] of names.cols.entries()) yield line("", name, problem.integer?.[j] ? "'INTEGER'" : "");
  yield "\nGROUPS\n\n";
  if (problem.cost.every((cost) => cost === 0) && problem.offset !== 0) yield line("N", objective);
  for (const [j, cost] of problem.cost.entries()) {
    if (cost !== 0) yield line("N", objective, names.cols[j], sign * cost);
  }
  yield* groups(problem, typed, names.cols, line);
  yield "\nCONSTANTS\n\n";
  if (problem.offset !== 0) yield line("", "RHS", objective, -sign * problem.offset);
  for (const { name, rightSide } of rows) if (rightSide !== 0) yield line("", "RHS", name, rightSide);
  if (rows.some((row) => row.range !== 0)) yield "\nRANGES\n\n";
  for (const { name, range } of rows) if (range !== 0) yield line("", "RANGE", name, range);
  if (!hasDefaultBounds(problem)) yield* bounds(problem, names.cols, line);
  const x = Array.from(start.x ?? []);
  if (x.some((value) => value !== 0)) yield "\nSTART POINT\n\n";
  for (const [j, value] of x.entries()) if (value !== 0) yield line("V", "START", names.cols[j], value);
  yield "\nENDATA\n";
}

function lineWriter(warnings: Warnings): Line {
  return (code, first, second = "", value) => {
    const number = value === undefined ? "" : sifNumber(value);
    if (value !== undefined && Number(number) !== value) {
      warnings.add("rounded numbers", () => `SIF has 12 characters for a number, so ${value} is written as ${number}`);
    }
    return ` ${code.padEnd(2)} ${first.padEnd(NAME_WIDTH)}${second.padEnd(NAME_WIDTH)}${number}`.trimEnd() + "\n";
  };
}

/** Row by row, because groups are numbered as they first appear. */
function* groups(problem: NormalProblem, typed: TypedRow[][], cols: string[], line: Line): Generator<string> {
  const { start, index, value } = byRows(problem);
  for (let i = 0; i < typed.length; i++) {
    for (const { type, name } of typed[i]) {
      if (start[i] === start[i + 1]) yield cols.length > 0 ? line(type, name, cols[0], 0) : line(type, name);
      for (let k = start[i]; k < start[i + 1]; k++) yield line(type, name, cols[index[k]], value[k]);
    }
  }
}

function* bounds({ colLower, colUpper }: NormalProblem, cols: string[], line: Line): Generator<string> {
  yield `\nBOUNDS\n\n${line("FR", "BND", "'DEFAULT'")}`;
  for (let j = 0; j < cols.length; j++) {
    // SIFDecode takes an upper bound of 0 after a lower one of 0 to mean that there is no lower one.
    const isFixed = colLower[j] === colUpper[j];
    if (colLower[j] > -Infinity) yield line(isFixed ? "FX" : "LO", "BND", cols[j], colLower[j]);
    if (colUpper[j] < Infinity && !isFixed) yield line("UP", "BND", cols[j], colUpper[j]);
  }
}
