/**
 * The server for a client that makes one call at a time and reads until it is answered, as the Python client does.
 *
 * `lpa serve` hands each read and write to another thread, since its client may do anything at any time. Here writes
 * can block, and so can reads while there is no work, which saves a small call most of its time. During work reads go
 * the usual way, so that a `cancel` gets in.
 *
 * The packed arrays of a result go as raw bytes, since base64 would slow a loop of re-solves by up to a half. A line
 * such as `#arrays float64 3 uint8 2` gives their types and lengths. Their bytes follow. In the next result,
 * which may come after some notifications, `{ "array": k }` stands for the array with index k.
 * @module
 */
import { chunksOf } from "../../rpc/input.ts";
import { LINE_FEED } from "../../rpc/lines.ts";
import { dtypeOf, type Packer } from "../../rpc/packed.ts";
import { Server } from "../../rpc/server.ts";

/** A call that never waits for the event loop is answered within this many turns of the promise queue. */
const QUICK_CALL_TURNS = 64;
/** The first break in a call costs a millisecond or two, and only a Ctrl-C waits for it, so it comes late. */
const FIRST_TURN_MILLISECONDS = 40;
/** The size of the pipe that the client asks for. */
const BUFFER_BYTES = 1 << 20;

type Input = Pick<typeof Deno.stdin, "read" | "readSync">;
type Output = Pick<typeof Deno.stdout, "writeSync">;
type Sendable = Parameters<Packer>[0];

export async function serveInLockstep(input: Input, output: Output): Promise<void> {
  const read = async (buffer: Uint8Array): Promise<number | null> => {
    for (let turn = 0; turn < QUICK_CALL_TURNS; turn++) {
      await undefined;
      if (server.isIdle) return input.readSync(buffer);
    }
    return await input.read(buffer);
  };
  const writer = new RawArrayWriter(output);
  const server: Server = new Server(chunksOf({ read }), writer, FIRST_TURN_MILLISECONDS, writer.pack);
  await server.serve();
}

const encoder = new TextEncoder();

class RawArrayWriter {
  readonly #arrays: Sendable[] = [];
  #isMidLine = false;
  /** Gathers the parts of an answer, so that the client is woken once. */
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  #filled = 0;

  constructor(private readonly output: Output) {}

  readonly pack: Packer = (array) => ({ array: this.#arrays.push(array) - 1 });

  write(bytes: Uint8Array): Promise<number> {
    // Arrays go only between lines. If one is unfinished, this write ends it, and the caller comes back with the rest.
    if (this.#isMidLine) bytes = bytes.subarray(0, bytes.indexOf(LINE_FEED) + 1 || bytes.length);
    else if (this.#arrays.length > 0) this.#addArrays(this.#arrays.splice(0));
    this.#add(bytes);
    this.#flush();
    this.#isMidLine = bytes.at(-1) !== LINE_FEED;
    return Promise.resolve(bytes.length);
  }

  #addArrays(arrays: Sendable[]): void {
    const header = `#arrays ${arrays.map((array) => `${dtypeOf(array)} ${array.length}`).join(" ")}\n`;
    this.#filled = encoder.encodeInto(header, this.#buffer).written;
    for (const { buffer, byteOffset, byteLength } of arrays) this.#add(new Uint8Array(buffer, byteOffset, byteLength));
  }

  #add(bytes: Uint8Array): void {
    if (this.#filled + bytes.length > BUFFER_BYTES) this.#flush();
    if (bytes.length > BUFFER_BYTES) return this.#writeAll(bytes);
    this.#buffer.set(bytes, this.#filled);
    this.#filled += bytes.length;
  }

  #flush(): void {
    this.#writeAll(this.#buffer.subarray(0, this.#filled));
    this.#filled = 0;
  }

  #writeAll(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) done += this.output.writeSync(bytes.subarray(done));
  }
}
