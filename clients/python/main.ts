/**
 * The entry point of the Python package's bundle: the `lpa` command, or the server for the client's own use.
 * @module
 */

if (Deno.args[0] === "--serve-python-client") {
  await (await import("./lockstep.ts")).serveInLockstep(Deno.stdin, Deno.stdout);
  // If the output was closed first, a read is still waiting, and would keep the process alive.
  Deno.exit(0);
}
await import("../../src/cli/main.ts");
