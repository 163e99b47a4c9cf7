/**
 * The SIF and QPLIB files that a solve makes of its problem on request.
 * @module
 */
import { writeProblem } from "../../formats/write.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { GeneratedFile, LpaValues } from "./calls.ts";
import { type Control, unquote } from "./control.ts";
import type { Log } from "./log.ts";
import type { Pattern } from "./pattern.ts";
import { readVector } from "./values.ts";

type FileFormat = "sif" | "qplib";

/** The characters of its name that a problem keeps in GALAHAD's files. */
const TITLE_LENGTH = { sif: 9, qplib: 10 };

/** The formats that the controls ask for. */
export function requestedFormats(control: Control): FileFormat[] {
  return (["sif", "qplib"] as const).filter((format) => control[`generate_${format}_file`]);
}

/** The caller's x, y and z, with zeros for any not given. */
export function readStart(values: LpaValues, pattern: Pattern): Record<"x" | "y" | "z", Float64Array> {
  const read = (field: "x" | "y" | "z", size: "n" | "m") =>
    values[field] ? readVector(values, field, pattern, size) : new Float64Array(pattern[size]);
  return { x: read("x", "n"), y: read("y", "m"), z: read("z", "n") };
}

export function generateFile(
  problem: NormalProblem,
  start: ReturnType<typeof readStart>,
  format: FileFormat,
  control: Control,
  log: Log,
): GeneratedFile {
  const name = unquote(control[`${format}_file_name`]);
  // As in GALAHAD, the problem is called after its file.
  const title = name.split(/[\\/]/).at(-1)!.split(".")[0].slice(0, TITLE_LENGTH[format]);
  const onWarning = (warning: string) => log.notice(warning);
  return { name, text: writeProblem({ ...problem, name: title }, format, { start, onWarning }) };
}
