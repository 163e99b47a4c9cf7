/**
 * The entry point of the Python package's bundle: the `lpa` command, or the server for the client's own use.
 *
 * `lpa serve` hands its writes to another thread, as its client may send more calls before it reads. The Python client
 * reads until its one call is answered, so this server can write directly, which saves every call two thread switches.
 * @module
 */

if (Deno.args[0] === "--serve-python-client") {
  const [{ chunksOf }, { Server }] = await Promise.all([import("../../rpc/input.ts"), import("../../rpc/server.ts")]);
  const sink = { write: (bytes: Uint8Array) => Promise.resolve(Deno.stdout.writeSync(bytes)) };
  await new Server(chunksOf(Deno.stdin), sink).serve();
  // If the output was closed first, a read is still waiting, and would keep the process alive.
  Deno.exit(0);
}
await import("../../src/cli/main.ts");
