/**
 * The formats, and how a file's content or name tells them apart.
 * @module
 */
import { fieldError } from "../problem/errors.ts";
import { describe } from "../problem/names.ts";
import { BACKSLASH, SEMICOLON, SPACE } from "./input/ascii.ts";
import type { Records } from "./input/records.ts";
import type { Source } from "./input/source.ts";

/** A file format: MPS, LP (written as CPLEX's, and read as Gurobi's and lp_solve's too), linear SIF, QPLIB, or a problem as JSON. */
export type Format = "mps" | "lp" | "sif" | "qplib" | "json";

export const FORMATS: readonly Format[] = ["mps", "lp", "sif", "qplib", "json"];

const CLOSING_BRACE = 0x7d, ESCAPE = 0x1b;
const MPS_OPENING = /^(NAME|ROWS|OBJSENSE?|OBJNAME|COLUMNS|VARIABLES|GROUPS|CONSTRAINTS)$/;
const LP_OPENING = /^((MIN|MAX)(IMI[SZ]E|IMUM)?|SUBJECT|SUCH|ST|S\.T|BOUNDS?)\b|^\/[*/]/;

/** Returns `value` if it is a format. `action` is what the caller is doing, for the error. */
export function requireFormat(value: unknown, action: string): Format {
  const format = FORMATS.find((known) => known === value);
  if (format !== undefined) return format;
  throw fieldError(`Cannot ${action}`, "format", `must be one of ${FORMATS.join(", ")}, received ${describe(value)}`);
}

/** The format that a file's name suggests, as in `plan.LP` or `afiro.mps.gz`. */
export function formatOfName(fileName: string): Format | undefined {
  const name = fileName.toLowerCase().replace(/\.(gz|bz2|xz|zst|zip)$/, "");
  return FORMATS.find((format) => name.endsWith(`.${format}`));
}

/** Tells the format from the first few lines, given the first. SIF is reported as MPS, whose reader hands it on. */
export function formatOfContent(records: Records): Format | undefined {
  const { source, at } = records, first = records.word(0);
  if (source.bytes[at] === BACKSLASH) return "lp";
  if (opensQplib(records)) return "qplib";
  if (source.bytes[at - 1] === ESCAPE) return undefined;
  const isCommented = first.startsWith("/") && source.bytes.findLast((byte) => byte > SPACE) === CLOSING_BRACE;
  if (first[0] === "{" || first[0] === "[" || isCommented) return "json";
  if (MPS_OPENING.test(first)) return "mps";
  return LP_OPENING.test(first) || endsWithSemicolon(source) ? "lp" : undefined;
}

/** lp_solve's objective needs no opening word. */
function endsWithSemicolon({ bytes }: Source): boolean {
  return bytes.findLast((byte) => byte > SPACE) === SEMICOLON;
}

/** Moves to the next line of a QPLIB file that is not a comment. */
export function nextQplibLine(records: Records): boolean {
  while (records.next()) if (!isQplibComment(records)) return true;
  return false;
}

function isQplibComment({ source, at }: Records): boolean {
  return "!#%|".includes(String.fromCharCode(source.bytes[at]));
}

/** The first line is a name, which could be anything. A type and a sense follow. */
function opensQplib(records: Records): boolean {
  const nextWord = (): string => nextQplibLine(records) ? records.word(0) : "";
  if (isQplibComment(records)) nextWord();
  return /^[LDCQ][CBMIG][NBLDCQ]$/.test(nextWord()) && /^(MIN|MAX)IMI[SZ]E$/.test(nextWord());
}
