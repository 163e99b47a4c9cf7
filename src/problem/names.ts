/**
 * Names in messages: how a row, a column or a stray value is shown, and what a misspelt word may have meant.
 * @module
 */
import { type Field, InputError, optionError, pathOf } from "./errors.ts";

/** Longer text is cut short in messages, and is not worth a spelling suggestion. */
const LONGEST_SHOWN = 80;

/** Quotes a user's text so that it stays on one line and cannot drive a terminal. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_SHOWN ? text.slice(0, LONGEST_SHOWN) + "…" : text;
  return JSON.stringify(shown).replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0"),
  );
}

/** Shows any value briefly, to follow the word "received". */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `the BigInt ${value}`;
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The error for an option whose value is not what is `expected`. The empty path is the whole object of options. */
export function badOption(option: Field, expected: string, value: unknown): InputError {
  return optionError(option, `must be ${expected}, received ${describe(value)}`);
}

/** `row "wood"`, or `row 3` where rows have no names. */
export function rowLabel(problem: { rowNames?: readonly string[] }, i: number): string {
  return `row ${problem.rowNames ? quote(problem.rowNames[i]) : i}`;
}

/** `column "chairs"`, or `column 3` where columns have no names. */
export function colLabel(problem: { colNames?: readonly string[] }, j: number): string {
  return `column ${problem.colNames ? quote(problem.colNames[j]) : j}`;
}

/** The candidate that `name` most likely stands for, if any is close. Case, `_` and `-` do not count. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_SHOWN) return undefined;
  const wanted = fold(name);
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const folded = fold(candidate);
    if (Math.abs(folded.length - wanted.length) >= least) continue;
    const distance = editDistance(wanted, folded);
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, "");
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) current[j] = Math.min(current[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length];
}

/**
 * Throws for the first key of `object` that is not `known`. `what` is the noun for a key, such as "option", and
 * `parent` is the path to the object.
 */
export function rejectUnknownKeys(
  object: object,
  known: readonly string[] | ReadonlySet<string>,
  what: string,
  parent: Field = [],
): void {
  for (const key of Object.keys(object)) {
    if ("has" in known ? known.has(key) : known.includes(key)) continue;
    const nearest = nearestName(key, known);
    const hint = nearest === undefined ? `expected one of ${[...known].join(", ")}` : `did you mean "${nearest}"?`;
    throw new InputError(`Unknown ${what} ${quote(key)}: ${hint}`, {
      field: pathOf(parent, key),
      reason: `is unknown: ${hint}`,
    });
  }
}
