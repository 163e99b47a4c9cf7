/**
 * Writes a model in any of the formats.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { asListOf, readFinite } from "../problem/fields.ts";
import { isRelaxed } from "../problem/integers.ts";
import { badOption, colLabel, rejectUnknownKeys, rowLabel } from "../problem/names.ts";
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem, Problem } from "../problem/problem.ts";
import { type Format, requireFormat } from "./format.ts";
import { writeJson } from "./json/write.ts";
import { MAX_STRING_BYTES } from "./limits.ts";
import { writeLp } from "./lp/write.ts";
import { writeMps } from "./mps/write.ts";
import type { StartingPoint } from "./output/start.ts";
import { writeQplib } from "./qplib/write.ts";
import { writeSif } from "./sif/write.ts";
import { Warnings } from "./warnings.ts";

export type { StartingPoint };

/** How to write a model. */
export interface WriteOptions {
  /** Hears of all that the format cannot hold as it is, such as a name that had to be changed. */
  onWarning?: (message: string) => void;
  /** A starting point to put in a SIF or QPLIB file. */
  start?: StartingPoint;
}

const WRITERS = { mps: writeMps, lp: writeLp, sif: writeSif, qplib: writeQplib, json: writeJson };

/** Large enough that a write to a file costs little for each. */
const CHUNK_LENGTH = 1 << 16;

/**
 * Returns the text of a model file. Numbers keep every bit, except in SIF's narrow fields.
 *
 * ```ts
 * import { writeProblem } from "@lpa/lpa";
 *
 * const problem = { cost: [1, 2], matrix: [[1, 1]], rowLower: [3], colNames: ["coal", "natural gas"] };
 * console.log(writeProblem(problem, "lp", { onWarning: console.warn }));
 * ```
 */
export function writeProblem(problem: Problem, format: Format, options: WriteOptions = {}): string {
  let text = "";
  for (const chunk of writeProblemChunks(problem, format, options)) {
    if (text.length + chunk.length > MAX_STRING_BYTES) {
      throw new InputError(
        `Cannot write the model as one string: it passes the limit of ${MAX_STRING_BYTES} characters; ` +
          "write it in pieces, with writeProblemChunks or lpa convert",
      );
    }
    text += chunk;
  }
  return text;
}

/**
 * The text of `writeProblem` in pieces, for a file of any size. Bad input throws at once, and `onWarning` is called
 * before the last piece. The problem must not change until then.
 */
export function writeProblemChunks(problem: Problem, format: Format, options: WriteOptions = {}): Iterable<string> {
  const write = WRITERS[requireFormat(format, "write the model")], normal = normalize(problem);
  const { onWarning, start } = checkOptions(options, normal), warnings = new Warnings();
  if (start !== undefined && format !== "sif" && format !== "qplib") {
    warnings.add("starting points", () => "only SIF and QPLIB hold a starting point, so it is left out");
  }
  if (isRelaxed(normal) && format !== "json") {
    warnings.add("relaxations", () => 'only JSON holds "relax", so the integer variables of this file must be whole');
  }
  return gather(write(normal, warnings, start ?? {}), () => warnings.list().forEach((text) => onWarning?.(text)));
}

function* gather(pieces: Iterable<string>, onEnd: () => void): Generator<string> {
  let batch: string[] = [], length = 0;
  for (const piece of pieces) {
    if (length >= CHUNK_LENGTH) {
      yield batch.join("");
      batch = [];
      length = 0;
    }
    batch.push(piece);
    length += piece.length;
  }
  onEnd();
  yield batch.join("");
}

function checkOptions(options: WriteOptions, problem: NormalProblem): WriteOptions {
  if (typeof options !== "object" || options === null) throw badOption([], "an object", options);
  rejectUnknownKeys(options, ["onWarning", "start"], "option", "options");
  const { onWarning, start } = options;
  if (onWarning !== undefined && typeof onWarning !== "function") throw badOption("onWarning", "a function", onWarning);
  if (start === undefined) return options;
  if (typeof start !== "object" || start === null) throw badOption("start", "an object", start);
  rejectUnknownKeys(start, ["x", "y", "z"], "field of start", ["options", "start"]);
  for (const key of ["x", "y", "z"] as const) {
    if (start[key] === undefined) continue;
    const [noun, size, label] = key === "y"
      ? ["row", problem.rowLower.length, rowLabel]
      : ["column", problem.cost.length, colLabel];
    readFinite(
      asListOf(start[key], ["start", key], size, `one for each ${noun}`),
      ["start", key],
      (k) => label(problem, k),
    );
  }
  return options;
}
