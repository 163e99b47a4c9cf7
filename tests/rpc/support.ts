/**
 * A client for the tests, of a server in this process or in one of its own.
 * @module
 */
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { chunksOf } from "../../rpc/input.ts";
import { pack } from "../../rpc/packed.ts";
import { Server } from "../../rpc/server.ts";
import { packing } from "../compat/galahad/support.ts";
import { WORKSHOP } from "../support/answers.ts";

// deno-lint-ignore no-explicit-any -- what comes off the wire has no type until a test has looked at it
export type Json = any;

/** A packed problem. With thousands of rows it takes seconds or minutes, so a test must stop it. */
export function packedProblem(rows: number): Json {
  const { g, A, c_u } = packing(rows, 2 * rows);
  const reals = (list: number[]) => pack(Float64Array.from(list)),
    ints = (list: number[]) => pack(Int32Array.from(list));
  const matrix = { format: "coordinate", row: ints(A.row), col: ints(A.col), value: reals(A.val) };
  return { cost: reals(g), matrix, rowUpper: reals(c_u) };
}

export function request(id: Json, method: string, params?: Json): Json {
  return { jsonrpc: "2.0", id, method, params };
}

export function toLine(message: Json): string {
  return JSON.stringify(message, (_, value) => value === Infinity || value === -Infinity ? String(value) : value) +
    "\n";
}

/** One direction between two ends in this process. Like the system's, it holds only so much. */
export class Pipe {
  /** The bytes written so far. */
  total = 0;
  /** What was last written in vain. */
  refused = "";
  private chunks: Uint8Array[] = [];
  private held = 0;
  private isClosed = false;
  private change = Promise.withResolvers<void>();

  constructor(private readonly capacity = 65536) {}

  async write(bytes: Uint8Array): Promise<number> {
    while (this.held >= this.capacity && !this.isClosed) await this.change.promise;
    if (this.isClosed) {
      this.refused = new TextDecoder().decode(bytes);
      throw new Deno.errors.BrokenPipe();
    }
    const count = Math.min(bytes.length, this.capacity);
    this.chunks.push(bytes.slice(0, count));
    this.total += count;
    this.changeBy(count);
    return count;
  }

  async read(buffer: Uint8Array): Promise<number | null> {
    while (this.held === 0 && !this.isClosed) await this.change.promise;
    const chunk = this.chunks.shift();
    if (chunk === undefined) return null;
    buffer.set(chunk);
    this.changeBy(-chunk.length);
    return chunk.length;
  }

  close(): void {
    this.isClosed = true;
    this.changeBy(0);
  }

  private changeBy(count: number): void {
    this.held += count;
    this.change.resolve();
    this.change = Promise.withResolvers();
  }
}

interface Link {
  write(bytes: Uint8Array): Promise<unknown>;
  read(): Promise<Uint8Array | undefined>;
  closeInput(): unknown;
  closeOutput(): unknown;
  /** How the server ended: a word in this process, else an exit code. */
  ended: Promise<unknown>;
}

export class Client {
  /** The notifications that `call` has passed over. */
  readonly notifications: Json[] = [];
  private readonly decoder = new TextDecoder();
  private lines: string[] = [""];
  private taken = 0;
  private lastId = 0;

  constructor(readonly link: Link) {}

  async write(text: string | Uint8Array): Promise<void> {
    await this.link.write(typeof text === "string" ? new TextEncoder().encode(text) : text);
  }

  send(...messages: Json[]): Promise<void> {
    return this.write(messages.map(toLine).join(""));
  }

  /** The next message, or undefined at the end. */
  async next(): Promise<Json> {
    while (this.taken === this.lines.length - 1) {
      const chunk = await this.link.read();
      if (chunk === undefined) return void assert.equal(this.lines[this.taken].trim(), "");
      const lines = this.decoder.decode(chunk, { stream: true }).split("\n");
      lines[0] = this.lines[this.taken] + lines[0];
      [this.lines, this.taken] = [lines, 0];
    }
    return JSON.parse(this.lines[this.taken++]);
  }

  /** The next message that is no notification. */
  async response(): Promise<Json> {
    for (;;) {
      const message = await this.next();
      if (message?.method === undefined) return message;
      this.notifications.push(message);
    }
  }

  async call(method: string, params?: Json): Promise<Json> {
    const { result, error } = await this.exchange(method, params);
    assert.equal(error, undefined);
    return result;
  }

  async assertFails(method: string, params: Json, code: number, message: RegExp): Promise<Json> {
    const { error } = await this.exchange(method, params);
    assert.equal(error?.code, code, `${method} ${toLine(params)} gave ${error?.message}`);
    assert.match(error.message, message);
    return error;
  }

  private async exchange(method: string, params: Json): Promise<Json> {
    await this.send(request(++this.lastId, method, params));
    const response = await this.response();
    assert.deepEqual([response.jsonrpc, response.id], ["2.0", this.lastId]);
    return response;
  }
}

export function inProcess(): Client & { input: Pipe; output: Pipe } {
  const input = new Pipe(), output = new Pipe(), buffer = new Uint8Array(65536);
  const client = new Client({
    async write(bytes) {
      for (let done = 0; done < bytes.length;) done += await input.write(bytes.subarray(done));
    },
    read: () => output.read(buffer).then((count) => count === null ? undefined : buffer.subarray(0, count)),
    closeInput: () => input.close(),
    closeOutput: () => output.close(),
    ended: new Server(chunksOf(input), output).serve().finally(() => output.close()),
  });
  return Object.assign(client, { input, output });
}

/** The real server, with no permission. */
export function inSubprocess(): Client {
  const args = ["run", "--no-prompt", fileURLToPath(new URL("../../rpc/main.ts", import.meta.url))];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" }).spawn();
  const writer = child.stdin.getWriter(), reader = child.stdout.getReader();
  return new Client({
    write: (bytes) => writer.write(bytes),
    read: async () => (await reader.read()).value,
    closeInput: () => writer.close(),
    closeOutput: () => reader.cancel(),
    ended: child.status.then(({ code }) => code),
  });
}

/** A test after which the server must still solve, a handle from before must be whole, and nothing more may be said. */
export function serverTest(name: string, test: (client: ReturnType<typeof inProcess>) => Promise<void>): void {
  Deno.test(name, async () => {
    const client = inProcess(), { handle } = await client.call("solver.create", { problem: WORKSHOP });
    await test(client);
    assert.equal((await client.call("solver.solve", { handle })).objective, 1100);
    client.link.closeInput();
    assert.equal(await client.next(), undefined);
    assert.equal(await client.link.ended, "finished");
  });
}
