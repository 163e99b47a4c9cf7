/**
 * All that a plain solve needs from the process that it runs in.
 *
 * Deno's `node:fs`, `node:zlib`, `process` and `Intl` each take about as long to load as Deno takes to start, so a
 * plain solve uses none of them. Commands that write files load `node:fs` when they need it.
 * @module
 */
import { InputError } from "../problem/errors.ts";

/** Standard output or standard error. */
export interface Stream {
  write(text: string): void;
  /** The width of the terminal, or `null` for a file or a pipe. */
  columns(): number | null;
}

export interface System {
  stdout: Stream;
  stderr: Stream;
  /** The size of a file in bytes; 0 for a pipe or a device. */
  sizeOf(path: string): number;
  /** The bytes of a file, or of standard input for `STANDARD_STREAM`. A chunk may be overwritten by the next. */
  read(path: string): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Has Ctrl-C call `handler` instead of ending the process, until the function returned is called. */
  onInterrupt(handler: () => void): () => void;
}

export interface Process extends System {
  arguments: string[];
  exit(code: number): never;
}

/** The path that stands for standard input or output. */
export const STANDARD_STREAM = "-";

/** How long to wait for a pipe that another process has made non-blocking. */
const PIPE_WAIT_MILLISECONDS = 2;

/** Repeats a read or a write until its pipe is ready. */
export function patiently<T>(transfer: () => T): T {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_WAIT_MILLISECONDS);
    }
  }
}

/** Makes a stream from a system call that writes some bytes and says how many. */
export function streamOf(writeSome: (bytes: Uint8Array) => number, columns: () => number | null): Stream {
  let closed = false;
  function write(text: string): void {
    let rest = new TextEncoder().encode(text);
    while (rest.length > 0 && !closed) {
      try {
        rest = rest.subarray(patiently(() => writeSome(rest)));
      } catch (error) {
        closed = true;
        // A reader such as `head` may leave when it has seen enough. Files and the exit code still matter.
        if (codeOf(error) !== "EPIPE") throw fileError("write", "the output", error);
      }
    }
  }
  return { write, columns };
}

/** Runs `work` with a signal that Ctrl-C aborts. Outside such work, Ctrl-C ends the process at once. */
export async function interruptibly<T>(system: System, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const restore = system.onInterrupt(() => controller.abort());
  try {
    return await work(controller.signal);
  } finally {
    restore();
  }
}

const REASONS = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "part of the path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
]);

/** Restates an error of the operating system for the user. */
export function fileError(action: "read" | "write", what: string, error: unknown): InputError {
  const { name, message } = error as Error;
  // Deno guards some paths, such as /dev/fd/63, more closely than files.
  const needed = message.includes("--allow-all")
    ? "--allow-all"
    : `--allow-read${action === "write" ? " --allow-write" : ""}`;
  const reason = name === "NotCapable"
    ? `Deno was not given the permission; run it with ${needed}`
    : REASONS.get(codeOf(error) ?? "") ?? message;
  return new InputError(`Cannot ${action} ${what}: ${reason}`, { cause: error });
}

export function codeOf(error: unknown): string | undefined {
  const { name, code } = error as { name?: string; code?: string };
  return name === "WouldBlock" ? "EAGAIN" : name === "BrokenPipe" ? "EPIPE" : code;
}
