/**
 * The server on standard input and output, under Deno or Node.
 * @module
 */
import { chunksOf, type Source } from "./input.ts";
import type { Sink } from "./output.ts";
import { Server } from "./server.ts";

/** As for any output of the command that cannot be written. */
const WRITE_FAILED = 2;

/** What is used here of Node's `process`. */
interface NodeProcess {
  stdin: Source;
  stdout: {
    on(event: "error", listener: () => void): unknown;
    write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  };
  exit(code: number): never;
}

/** Serves JSON-RPC until the input has ended and all is answered. If the output fails first, ends the process. */
export async function serve(): Promise<void> {
  const node = "Deno" in globalThis ? undefined : (globalThis as unknown as { process: NodeProcess }).process;
  const server = node ? new Server(node.stdin, nodeSink(node)) : new Server(chunksOf(Deno.stdin), Deno.stdout);
  if (await server.serve() === "finished") return;
  const { name, code, message } = server.writeError as Error & { code?: string };
  const hasLeft = /^(BrokenPipe|ConnectionReset)$/.test(name) || /^(EPIPE|ECONNRESET|EOF)$/.test(code ?? "");
  if (!hasLeft) console.error(`error: Cannot write the server's output: ${message}`);
  // A read that is still waiting cannot be called off, and would keep the process alive.
  (node ?? Deno).exit(hasLeft ? 0 : WRITE_FAILED);
}

function nodeSink({ stdout }: NodeProcess): Sink {
  // The write's callback gets the error too, and without a listener it would be fatal.
  stdout.on("error", () => {});
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => stdout.write(bytes, (error) => error ? reject(error) : resolve(bytes.length))),
  };
}
