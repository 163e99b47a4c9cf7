/**
 * The server on standard input and output, under Deno or Node.
 * @module
 */
import { chunksOf, type Source } from "./input.ts";
import type { Sink } from "./output.ts";
import { Server } from "./server.ts";

/** What is used here of Node's `process`. */
interface NodeProcess {
  stdin: Source;
  stdout: {
    on(event: "error", listener: () => void): unknown;
    write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  };
  exit(code: number): never;
}

/** Serves JSON-RPC until the input has ended and all is answered. If the output is closed first, ends the process. */
export async function serve(): Promise<void> {
  const node = "Deno" in globalThis ? undefined : (globalThis as unknown as { process: NodeProcess }).process;
  const server = node ? new Server(node.stdin, nodeSink(node)) : new Server(chunksOf(Deno.stdin), Deno.stdout);
  // A read that is still waiting cannot be called off, and would keep the process alive.
  if (await server.serve() === "abandoned") (node ?? Deno).exit(0);
}

function nodeSink({ stdout }: NodeProcess): Sink {
  // The write's callback gets the error too, and without a listener it would be fatal.
  stdout.on("error", () => {});
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => stdout.write(bytes, (error) => error ? reject(error) : resolve(bytes.length))),
  };
}
