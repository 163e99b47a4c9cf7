/**
 * The process that holds one solver. Each has its own, so that none pays for another's garbage or compilation, and one
 * that overruns or crashes can be killed. Arguments: the engine, its options as JSON, and its library.
 * @module
 */
import { createInterface } from "node:readline";
import { cpuUsage, stdin } from "node:process";
import { deserialize } from "node:v8";
import type { NormalProblem } from "../src/problem/problem.ts";
import type { Answer, Engine, OpenEngine } from "./engines/engine.ts";
import { type Greeting, MARK, type Reply, type Request } from "./protocol.ts";

/** The bytes are kept, or freeing them during a solve would hide some of the memory that it adds. */
let loaded: { file: string; bytes: Uint8Array; problem: NormalProblem } | undefined;

function problemIn(file: string): NormalProblem {
  if (loaded?.file !== file) {
    const bytes = Deno.readFileSync(file);
    loaded = { file, bytes, problem: deserialize(bytes) };
  }
  return loaded.problem;
}

function timed(work: () => Answer | void, count = 1): Reply {
  const start = performance.now();
  let answer;
  for (let round = 0; round < count; round++) answer = work();
  return { milliseconds: (performance.now() - start) / count, answer: answer ?? undefined };
}

function perform(engine: Engine, { action, file, count }: Request): Reply {
  if (action === "read") return timed(() => engine.read!(file));
  const problem = problemIn(file);
  const withPrepared = <T>(use: (solve: () => Answer) => T): T => {
    const prepared = engine.prepare(problem), result = use(prepared.solve);
    prepared[Symbol.dispose]?.();
    return result;
  };
  return action === "solve" ? withPrepared(timed) : timed(() => withPrepared((solve) => solve()), count);
}

function statusBytes(field: string): number {
  return 1024 * Number(Deno.readTextFileSync("/proc/self/status").match(`${field}:\\s*(\\d+)`)![1]);
}

function weigh(engine: Engine, request: Request): Reply {
  if (request.action !== "read") problemIn(request.file);
  Deno.writeTextFileSync("/proc/self/clear_refs", "5"); // Lowers the recorded peak to the present size.
  const before = statusBytes("VmRSS"), usage = cpuUsage(), reply = perform(engine, request);
  return { ...reply, addedBytes: statusBytes("VmHWM") - before, userSeconds: cpuUsage(usage).user / 1e6 };
}

function send(message: Greeting | Reply): void {
  console.log(MARK + JSON.stringify(message));
}

const [name, options, library] = Deno.args, start = performance.now();
const open: OpenEngine = (await import(`./engines/${name}.ts`)).default;
const engine = await open(JSON.parse(options), library);
send({ version: engine.version, milliseconds: performance.now() - start });
for await (const line of createInterface({ input: stdin })) {
  const request: Request = JSON.parse(line);
  send(request.weigh ? weigh(engine, request) : perform(engine, request));
}
