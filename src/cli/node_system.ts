/**
 * The process, on Node.
 * @module
 */
import { type Process, STANDARD_STREAM, type Stream, streamOf } from "./system.ts";

// Not static imports, which a bundle would load on Deno too.
const { createReadStream, statSync, writeSync } = await import("node:fs");
const { default: process } = await import("node:process");
const { isatty } = await import("node:tty");

export function nodeSystem(): Process {
  return {
    arguments: process.argv.slice(2),
    exit: process.exit,
    stdout: stream(1, "stdout"),
    stderr: stream(2, "stderr"),
    sizeOf: (path) => statSync(path).size,
    read: (path) => path === STANDARD_STREAM ? process.stdin : createReadStream(path),
    onInterrupt(handler) {
      process.on("SIGINT", handler).on("SIGTERM", handler);
      return () => void process.off("SIGINT", handler).off("SIGTERM", handler);
    },
  };
}

/** Writes by descriptor, since what `process.stdout` still holds for a pipe is lost at exit. */
function stream(descriptor: number, name: "stdout" | "stderr"): Stream {
  return streamOf((bytes) => writeSync(descriptor, bytes), () => isatty(descriptor) ? process[name].columns : null);
}
