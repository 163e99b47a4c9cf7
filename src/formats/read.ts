/**
 * Reads a model in any of the formats.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { withToJson } from "../problem/json.ts";
import { badOption, describe, quote, rejectUnknownKeys } from "../problem/names.ts";
import type { NormalProblem, Sense } from "../problem/problem.ts";
import { announcesConstantColumn, withoutConstantColumn } from "./constant_column.ts";
import { type Format, formatOfContent, formatOfName, requireFormat } from "./format.ts";
import { Records } from "./input/records.ts";
import { firstSuccess, LocatedError, Source } from "./input/source.ts";
import { plainSpaces } from "./input/spaces.ts";
import { readJson } from "./json/read.ts";
import { withNamesSpeltBack } from "./lp/ascii_names.ts";
import { readLp } from "./lp/read.ts";
import { isLpSolve, readLpSolve } from "./lp_solve/read.ts";
import { readMps } from "./mps/read.ts";
import { readQplib } from "./qplib/read.ts";
import { needsSifReader, readSif } from "./sif/read.ts";
import { asBytes, toUtf8 } from "./text.ts";

/** How to read a model. */
export interface ReadOptions {
  /** By default the content decides. */
  format?: Format;
  /** Overrides the sense that the file states. */
  sense?: Sense;
  /** `false` reads the relaxation: the marks are kept, and `relax` is set. `true` overrides a JSON file's `relax`. */
  integers?: boolean;
  /** What error messages call the file. */
  fileName?: string;
}

/**
 * Reads a model from the text or the bytes of an MPS, LP, SIF, QPLIB or JSON file. Whatever other programs would
 * read differently is listed in `warnings`. A fault in the file throws an `InputError` that gives the line.
 *
 * ```ts
 * import { readProblem } from "@lpa/lpa";
 *
 * const problem = readProblem(`
 * Maximize
 *   30 chairs + 50 tables
 * Subject To
 *   wood: chairs + 2 tables <= 40
 * End`);
 * console.log(problem.colNames, problem.warnings); // [ "chairs", "tables" ] []
 * ```
 */
export function readProblem(
  input: string | Uint8Array | ArrayBuffer,
  options: ReadOptions = {},
): NormalProblem & { warnings: string[] } {
  const { format: stated, sense, integers, fileName = "the model" } = checkOptions(options);
  const label = fileLabel(fileName);
  const original = new Source(toUtf8(checkInput(input), label), label);
  const { bytes, firstChange } = plainSpaces(original.bytes);
  const opening = new Records(new Source(bytes, label));
  if (!opening.next()) original.fail(0, "the file is empty, or holds only comments");
  const format = stated ?? formatOfContent(opening) ?? formatOfName(fileName) ?? refuse(original);

  // Each attempt has a source of its own, so that the warnings of one that fails are forgotten.
  const attempt = (read: (source: Source) => NormalProblem) => {
    const source = format === "json" ? original : new Source(bytes, label);
    if (source !== original && firstChange >= 0) {
      source.warn("typographic spaces", firstChange, () => "no-break spaces and the like are read as plain spaces");
    }
    const problem = announcesConstantColumn(bytes) ? withoutConstantColumn(read(source)) : read(source);
    return withToJson({
      ...withIntegersAsAsked(problem, integers),
      sense: sense ?? problem.sense,
      warnings: source.warnings.list(),
    });
  };
  if (format === "lp") {
    return attempt((source) => isLpSolve(source) ? readLpSolve(source) : withNamesSpeltBack(readLp(source), bytes));
  }
  if (format === "qplib" || format === "json") return attempt(format === "qplib" ? readQplib : readJson);
  try {
    return firstSuccess([
      () => attempt((source) => readMps(source, "free", sense)),
      () => attempt((source) => readMps(source, "fixed", sense)),
    ]);
  } catch (error) {
    if (error instanceof LocatedError && needsSifReader(new Source(bytes, label))) return attempt(readSif);
    throw error;
  }
}

function withIntegersAsAsked({ relax, ...problem }: NormalProblem, integers = !relax): NormalProblem {
  return problem.integer && !integers ? { ...problem, relax: true } : problem;
}

function checkInput(input: unknown): string | Uint8Array {
  const content = typeof input === "string" ? input : asBytes(input);
  if (content !== undefined) return content;
  throw new InputError(`Cannot read the model: expected its text or its bytes, received ${describe(input)}`);
}

function checkOptions(options: ReadOptions): ReadOptions {
  if (typeof options !== "object" || options === null) throw badOption([], "an object", options);
  rejectUnknownKeys(options, ["format", "sense", "integers", "fileName"], "option", "options");
  const format = options.format ?? undefined, sense = options.sense ?? undefined;
  const fileName = options.fileName ?? undefined, integers = options.integers ?? undefined;
  if (format !== undefined) requireFormat(format, "read the model");
  if (sense !== undefined && sense !== "minimize" && sense !== "maximize") {
    throw badOption("sense", '"minimize" or "maximize"', sense);
  }
  if (fileName !== undefined && typeof fileName !== "string") throw badOption("fileName", "a string", fileName);
  if (integers !== undefined && typeof integers !== "boolean") {
    throw badOption("integers", "true or false", integers);
  }
  return { format, sense, integers, fileName };
}

function refuse(source: Source): never {
  const records = new Records(source);
  records.next();
  const mayBePath = records.count === 1 && formatOfName(records.rest(0)) !== undefined;
  source.fail(
    records.at,
    mayBePath
      ? "expected the content of a model file, not its name"
      : "this is not a model in a known format: expected NAME or ROWS (MPS, SIF), Minimize or Maximize (LP), " +
        "a name and a type such as LCL (QPLIB), or an object (JSON)",
  );
}

/** Quotes a file's name only if it could drive a terminal. Unicode classes would cost a millisecond to compile. */
function fileLabel(fileName: string): string {
  return /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/.test(fileName) ? quote(fileName) : fileName;
}
