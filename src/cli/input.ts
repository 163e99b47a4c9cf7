/**
 * Input files: from a path or standard input, packed or not, to a problem.
 * @module
 */
import { enlarged } from "../formats/input/list.ts";
import { MAX_FILE_BYTES } from "../formats/limits.ts";
import { readProblem } from "../formats/read.ts";
import { packingOf } from "../formats/text.ts";
import { InputError } from "../problem/errors.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Flags } from "./flags.ts";
import { fileError, STANDARD_STREAM, type System } from "./system.ts";
import { grouped } from "../report/text.ts";
import { printWarnings } from "./print.ts";

/** Reads a model, and prints its warnings. */
export async function loadProblem(path: string, flags: Flags, system: System): Promise<NormalProblem> {
  return parseProblem(await readInput(path, system), path, flags, system);
}

export function parseProblem(bytes: Uint8Array, path: string, flags: Flags, system: System): NormalProblem {
  const { format, sense, integers } = flags;
  const problem = readProblem(bytes, { format, sense, integers, fileName: inputName(path) });
  printWarnings(system.stderr, problem.warnings ?? []);
  return problem;
}

/** Reads the point of `--start`. */
export async function loadStart(path: string, problem: NormalProblem, system: System): Promise<Float64Array> {
  const { readStartTable } = await import("./start_table.ts"), bytes = await readInput(path, system);
  return await readFrom(path, () => readStartTable(bytes, problem));
}

/** The bytes of a file, unpacked. */
export async function readInput(path: string, system: System): Promise<Uint8Array> {
  const bytes = await readBytes(path, system);
  if (packingOf(bytes) === undefined) return bytes;
  return await readFrom(path, async () => (await import("../archives/unpack.ts")).unpack(bytes));
}

/** Adds the name of the file to an error from a reader that does not know it. */
export async function readFrom<T>(path: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${inputName(path)}: ${error.message}`) : error;
  }
}

export function inputName(path: string): string {
  return path === STANDARD_STREAM ? "standard input" : path;
}

async function readBytes(path: string, system: System): Promise<Uint8Array> {
  try {
    const size = path === STANDARD_STREAM ? 0 : system.sizeOf(path);
    checkSize(size);
    return await collect(system.read(path), size);
  } catch (error) {
    throw fileError("read", path === STANDARD_STREAM ? inputName(path) : `"${path}"`, error);
  }
}

function checkSize(size: number): void {
  if (size > MAX_FILE_BYTES) throw new Error(`it is larger than the limit of ${grouped(MAX_FILE_BYTES)} bytes`);
}

/** Joins the chunks. If `expectedSize` is right, a file of any size takes its memory only once. */
async function collect(source: ReturnType<System["read"]>, expectedSize: number): Promise<Uint8Array> {
  let bytes = new Uint8Array(expectedSize), size = 0;
  for await (const chunk of source) {
    const end = size + chunk.length;
    checkSize(end);
    if (end > bytes.length) bytes = enlarged(bytes, size, end);
    bytes.set(chunk, size);
    size = end;
  }
  return bytes.subarray(0, size);
}
