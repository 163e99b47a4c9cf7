/**
 * The server on standard input and output.
 * @module
 */
import { Server } from "./server.ts";

/** Serves JSON-RPC until the input has ended and all is answered. If the output is closed first, ends the process. */
export async function serve(): Promise<void> {
  // A read that is still waiting cannot be called off, and would keep the process alive.
  if (await new Server(Deno.stdin, Deno.stdout).serve() === "abandoned") Deno.exit(0);
}
