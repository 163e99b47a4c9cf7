/**
 * Numbers, names and lines as people read them.
 * @module
 */
import { defaultName } from "../formats/output/names.ts";
import { isRelaxed } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";

/** Enough for any practical purpose, and few enough to hide rounding errors. JSON and CSV keep every digit. */
export const SHOWN_DIGITS = 10;

/**
 * Characters that would move the cursor, start an escape sequence, break a line or reverse the text after them, and
 * those that files and fonts drop or show all alike: half a surrogate pair, U+FFFD and the noncharacters.
 */
const UNPRINTABLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\u{10ffff}]|[\ud800-\udfff\ufffd\p{NChar}]/gu;

/** Spells out such characters as `\u001b`, which also keeps JSON valid. */
export function printable(text: string): string {
  const spelt = (unit: string) => "\\u" + unit.charCodeAt(0).toString(16).padStart(4, "0");
  return text.replace(UNPRINTABLE, (character) => character.split("").map(spelt).join(""));
}

export function formatNumber(x: number, digits: number = SHOWN_DIGITS): string {
  if (!Number.isFinite(x)) return x > 0 ? "inf" : x < 0 ? "-inf" : "none";
  const rounded = Number(x.toPrecision(digits));
  return Math.abs(rounded) >= 1e15 ? rounded.toExponential() : String(rounded);
}

/** Like `formatNumber`, but rounds no digit before the point away unless there are more than are ever shown. */
export function formatFigure(x: number, digits: number = SHOWN_DIGITS): string {
  return formatNumber(x, figureDigits(x, digits));
}

function figureDigits(x: number, digits: number): number {
  return Math.max(digits, Math.min(SHOWN_DIGITS, Math.floor(Math.log10(Math.abs(x) || 1)) + 1));
}

/** Decimals of up to this many digits are all different doubles. */
const DISTINCT_DIGITS = 15;

/** Like `formatFigure`, but rounds up for a `direction` of 1, down for −1, and to the nearest for 0. */
export function formatTowards(direction: number, x: number, leastDigits: number): string {
  const digits = figureDigits(x, leastDigits);
  if (digits > DISTINCT_DIGITS) return String(x);
  const nearest = Number(x.toPrecision(digits)), unit = 10 ** (Number(x.toExponential().split("e")[1]) + 1 - digits);
  return formatNumber(direction * (nearest - x) >= 0 ? nearest : nearest + direction * unit, digits);
}

/** A whole number of more digits than this is shown by its two ends, so that a fraction fits on a line. */
const WHOLE_DIGITS = 30, END_DIGITS = 6;

/** A fraction `"p/q"` for a reader: "7", "-22/7", or "314159...592653 (2,000 digits) / 7". */
export function formatFraction(fraction: string): string {
  const parts = fraction.replace(/\/1$/, "").split("/");
  const shown = parts.map((part) =>
    part.replace(/\d+/, (digits) => {
      if (digits.length <= WHOLE_DIGITS) return digits;
      return `${digits.slice(0, END_DIGITS)}...${digits.slice(-END_DIGITS)} (${counted(digits.length, "digit")})`;
    })
  );
  return shown.join(shown.every((part, k) => part === parts[k]) ? "/" : " / ");
}

/** "1,234". */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "1,234 rows". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function rowName(problem: NormalProblem, i: number): string {
  return problem.rowNames?.[i] ?? defaultName("row", i);
}

export function colName(problem: NormalProblem, j: number): string {
  return problem.colNames?.[j] ?? defaultName("column", j);
}

/** "2 constraints, 3 variables, 4 nonzeros". */
export function sizes({ rowLower, cost, matrix, integer }: NormalProblem): string {
  const variables = counted(cost.length, "variable") +
    (integer ? ` (${grouped(integer.filter(Boolean).length)} integer)` : "");
  const entries = matrix.start[cost.length];
  return `${counted(rowLower.length, "constraint")}, ${variables}, ${counted(entries, "nonzero")}`;
}

export const RELAXATION_NOTICE = "Relaxation only: integer variables may be fractional";

/** The first line of what a command prints. */
export function headline(problem: NormalProblem): string {
  const line = `${problem.name ? `${problem.name}: ` : ""}${problem.sense}, ${sizes(problem)}`;
  return isRelaxed(problem) ? `${line}. ${RELAXATION_NOTICE}` : line;
}
