/**
 * The benchmark's end of a solver's process.
 * @module
 */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { deserialize, serialize } from "node:v8";
import { DENO, scratchFolder } from "../scripts/process.ts";
import { toJsonList } from "../src/problem/json.ts";
import { normalize } from "../src/problem/normalize.ts";
import type { Problem } from "../src/problem/problem.ts";
import type { Contestant } from "./contestants.ts";
import { nativeLibrary } from "./install.ts";
import { type Greeting, MARK, type Reply, type Request } from "./protocol.ts";

/** A problem in a file for the solvers' processes. None of them is given its names. */
export function problemFile(problem: Problem): { path: string } & Disposable {
  const { sense, offset, cost, matrix, colLower, colUpper, rowLower, rowUpper, integer } = normalize(problem);
  const numbers = { sense, offset, cost, matrix, colLower, colUpper, rowLower, rowUpper, integer };
  const folder = scratchFolder(), path = join(folder.path, "problem");
  Deno.writeFileSync(path, serialize(numbers));
  return { ...folder, path };
}

/** A copy of a problem's file that Python can read. It lies in the same folder, and so goes with it. */
function jsonCopy(file: string): string {
  const path = `${file}.json`;
  const plain = (_: string, value: unknown) => ArrayBuffer.isView(value) ? toJsonList(value as Float64Array) : value;
  if (!existsSync(path)) Deno.writeTextFileSync(path, JSON.stringify(deserialize(Deno.readFileSync(file)), plain));
  return path;
}

export class Runner implements AsyncDisposable {
  greeting!: Greeting;
  private readonly lines: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;

  private constructor(private readonly child: ChildProcess, private readonly isPython: boolean) {
    this.lines = createInterface({ input: child.stdout! })[Symbol.asyncIterator]();
    this.closed = once(child, "close");
  }

  /** Starts a fresh process and waits until its solver is loaded. */
  static async start({ name, engine, options = {}, native }: Contestant): Promise<Runner> {
    const library = native && await nativeLibrary(native);
    const isPython = engine.endsWith(".py"), here = import.meta.dirname!;
    const [program, ...script] = isPython
      ? ["python3", join(here, "python", engine)]
      : [DENO, "run", "-A", join(here, "worker.ts"), engine];
    const args = [...script, JSON.stringify(options), library?.path ?? ""];
    const env = { ...Deno.env.toObject(), OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
    if (library?.searchPath) Object.assign(env, { LD_LIBRARY_PATH: library.searchPath });
    const runner = new Runner(spawn(program, args, { env, stdio: ["pipe", "pipe", "inherit"] }), isPython);
    const greeting = await runner.receive<Greeting>();
    if (greeting === null) throw new Error(`Cannot start ${name}`);
    runner.greeting = greeting;
    return runner;
  }

  /** The reply, or `null` if the process crashed or was killed at the limit, after which this runner is of no use. */
  async attempt(request: Request, limitSeconds: number): Promise<Reply | null> {
    if (this.isPython) request = { ...request, file: jsonCopy(request.file) };
    const timer = setTimeout(() => this.child.kill("SIGKILL"), 1000 * limitSeconds);
    this.child.stdin!.write(JSON.stringify(request) + "\n");
    return await this.receive<Reply>().finally(() => clearTimeout(timer));
  }

  /** Like `attempt`, where a failure leaves nothing to measure. */
  async ask(request: Request, limitSeconds: number): Promise<Reply> {
    const reply = await this.attempt(request, limitSeconds);
    if (reply === null) throw new Error(`Cannot ${request.action}: the solver crashed or took over ${limitSeconds} s`);
    return reply;
  }

  private async receive<Message>(): Promise<Message | null> {
    for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
      if (line.value.includes(MARK)) return JSON.parse(line.value.split(MARK)[1]);
    }
    return null;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.child.stdin!.end();
    await this.closed;
  }
}
