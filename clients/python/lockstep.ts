/**
 * The server for a client that makes one call at a time and reads until it is answered, as the Python client does.
 *
 * `lpa serve` hands each read and write to another thread, since its client may do anything at any time. Here writes
 * can block, and so can reads while there is no work, which saves a small call most of its time. During work reads go
 * the usual way, so that a `cancel` gets in.
 * @module
 */
import { chunksOf } from "../../rpc/input.ts";
import { Server } from "../../rpc/server.ts";

/** A call that never waits for the event loop is answered within this many turns of the promise queue. */
const QUICK_CALL_TURNS = 64;
/** The first break in a call costs a millisecond or two, and only a Ctrl-C waits for it, so it comes late. */
const FIRST_TURN_MILLISECONDS = 40;

type Input = Pick<typeof Deno.stdin, "read" | "readSync">;
type Output = Pick<typeof Deno.stdout, "writeSync">;

export async function serveInLockstep(input: Input, output: Output): Promise<void> {
  const read = async (buffer: Uint8Array): Promise<number | null> => {
    for (let turn = 0; turn < QUICK_CALL_TURNS; turn++) {
      await undefined;
      if (server.isIdle) return input.readSync(buffer);
    }
    return await input.read(buffer);
  };
  const write = (bytes: Uint8Array) => Promise.resolve(output.writeSync(bytes));
  const server: Server = new Server(chunksOf({ read }), { write }, FIRST_TURN_MILLISECONDS);
  await server.serve();
}
