/**
 * The process, on Deno.
 * @module
 */
import { patiently, type Process, STANDARD_STREAM, type Stream, streamOf } from "./system.ts";

/** What a pipe holds on Linux. Larger reads gain nothing. */
const CHUNK_BYTES = 1 << 16;

export function denoSystem(): Process {
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  return {
    arguments: Deno.args,
    exit: Deno.exit,
    stdout: stream(Deno.stdout),
    stderr: stream(Deno.stderr),
    sizeOf: (path) => Deno.statSync(path).size,
    *read(path) {
      const file = path === STANDARD_STREAM ? null : Deno.openSync(path);
      try {
        const buffer = new Uint8Array(CHUNK_BYTES);
        const readSome = (): number | null => (file ?? Deno.stdin).readSync(buffer);
        for (let count; (count = patiently(readSome)) !== null;) yield buffer.subarray(0, count);
      } finally {
        file?.close();
      }
    },
    onInterrupt(handler) {
      for (const signal of signals) Deno.addSignalListener(signal, handler);
      return () => signals.forEach((signal) => Deno.removeSignalListener(signal, handler));
    },
  };
}

function stream(target: typeof Deno.stdout): Stream {
  return streamOf((bytes) => target.writeSync(bytes), () => target.isTerminal() ? terminalWidth() : null);
}

function terminalWidth(): number {
  try {
    return Deno.consoleSize().columns;
  } catch {
    return 0; // A terminal that does not know its size.
  }
}
