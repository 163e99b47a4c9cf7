/**
 * Output files. Each is written beside its place and renamed into it, so it is there whole or not at all.
 * @module
 */
import type { BigIntStats, WriteStream } from "node:fs";
import { InputError } from "../problem/errors.ts";
import { printable } from "../report/text.ts";
import { Interruption } from "./exit_codes.ts";
import { codeOf, fileError, interruptibly, STANDARD_STREAM, type System } from "./system.ts";

// A bundler would lift static imports to the top of the bundle, where every command pays for them.
const fs = await import("node:fs");
const { basename, dirname, join } = await import("node:path");
const { pipeline } = await import("node:stream/promises");
const { createGzip } = await import("node:zlib");

/** Small pieces of text are joined into writes of about this many characters. */
const WRITE_SIZE = 1 << 16;

/** A file that a command will read or write, and what the command line calls it. */
export interface Role {
  role: string;
  path: string;
}

/** Throws, before any long work, if an output cannot be written or would take the place of another file in use. */
export function checkOutputs(outputs: Role[], inputs: Role[]): void {
  const taken = new Map<string, string>();
  for (const { role, path } of inputs) {
    const place = identityOf(path);
    if (place !== null) taken.set(place, role);
  }
  for (const { role, path } of outputs) {
    const place = path === STANDARD_STREAM ? path : probe(path);
    if (place === null) continue;
    if (taken.has(place)) throw new InputError(`Cannot write "${path}" as ${role}: it is also ${taken.get(place)}`);
    taken.set(place, role);
  }
}

/** Whether writing an output would replace an input, under whatever name or link. */
export function replaces(output: string | undefined, input: string | undefined): boolean {
  if (output === undefined || output === STANDARD_STREAM || input === undefined) return false;
  const place = identityOf(input);
  return place !== null && place === identityOf(output);
}

/** What identifies an input under any name, or `null` if it cannot be found. Reading it will then say what is wrong. */
function identityOf(path: string): string | null {
  try {
    return identity(path === STANDARD_STREAM ? fs.fstatSync(0, { bigint: true }) : status(path)!);
  } catch {
    return null;
  }
}

/** Tries the steps of a write. Returns what identifies the file under any name, or `null` for a device or a pipe. */
function probe(path: string): string | null {
  try {
    const existing = status(path);
    if (existing?.isDirectory() || /[/\\]$/.test(path)) throw Object.assign(new Error(), { code: "EISDIR" });
    if (existing && !existing.isFile()) return null;
    // A rename would replace even a file that its owner has protected.
    if (existing) fs.closeSync(fs.openSync(path, "r+"));
    const target = resolved(path), scratch = scratchBeside(target);
    fs.closeSync(fs.openSync(scratch, "wx"));
    fs.unlinkSync(scratch);
    return existing ? identity(existing) : target;
  } catch (error) {
    throw fileError("write", `"${path}"`, error);
  }
}

/** Pieces of text, or of bytes. */
export type Content = Iterable<string> | AsyncIterable<Uint8Array>;

/** Writes to a file, gzipped if its name ends in `.gz`, or to standard output. */
export async function writeOutput(path: string, pieces: Content, system: System): Promise<void> {
  if (path === STANDARD_STREAM) {
    const isTerminal = system.stdout.columns() !== null;
    for (const text of joined(pieces as Iterable<string>)) {
      system.stdout.write(isTerminal ? text.replace(/[^\n]+/g, printable) : text);
    }
    return;
  }
  try {
    const existing = status(path);
    if (existing && !existing.isFile()) await pour(pieces, path, fs.createWriteStream(path));
    else await interruptibly(system, (signal) => replace(path, pieces, existing, signal));
  } catch (error) {
    if (codeOf(error) === "ABORT_ERR") throw new Interruption(`Interrupted: "${path}" was not written`);
    if (codeOf(error) !== "EPIPE") throw codeOf(error) ? fileError("write", `"${path}"`, error) : error;
  }
}

async function replace(path: string, pieces: Content, old: Status, signal: AbortSignal): Promise<void> {
  const target = resolved(path), scratch = scratchBeside(target);
  try {
    const mode = old ? Number(old.mode) & 0o777 : undefined;
    await pour(pieces, path, fs.createWriteStream("", { fd: fs.openSync(scratch, "wx", mode), flush: true }), signal);
    if (mode !== undefined) fs.chmodSync(scratch, mode);
    fs.renameSync(scratch, target);
  } finally {
    fs.rmSync(scratch, { force: true });
  }
}

function pour(pieces: Content, name: string, file: WriteStream, signal?: AbortSignal): Promise<void> {
  const text = Symbol.asyncIterator in pieces ? pieces : joined(pieces);
  return /\.gz$/i.test(name) ? pipeline(text, createGzip(), file, { signal }) : pipeline(text, file, { signal });
}

function* joined(pieces: Iterable<string>): Generator<string> {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < WRITE_SIZE) continue;
    yield text;
    text = "";
  }
  yield text;
}

type Status = BigIntStats | undefined;

function status(path: string): Status {
  return fs.statSync(path, { bigint: true, throwIfNoEntry: false });
}

function identity({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

/** Follows links, so that a link stays one and the file behind it changes. */
function resolved(path: string): string {
  return status(path) ? fs.realpathSync(path) : join(fs.realpathSync(dirname(path)), basename(path));
}

function scratchBeside(target: string): string {
  return join(dirname(target), `.lpa-${crypto.randomUUID()}.tmp`);
}
