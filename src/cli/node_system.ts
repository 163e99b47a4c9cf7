/**
 * The process, on Node.
 * @module
 */
import { createReadStream, statSync, writeSync } from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import { type Process, STANDARD_STREAM, type Stream, streamOf } from "./system.ts";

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
