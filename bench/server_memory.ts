/**
 * Sends many small solves through one server, a round trip each, and prints its memory along the way. The solves take
 * turns between `lp.solve`, a solver that is made and closed, and a GALAHAD handle that is made and terminated.
 *
 *     deno run -A bench/server_memory.ts [SOLVES]
 *
 * It asks `ps` for the resident size, so it needs a Unix.
 * @module
 */
import { fileURLToPath } from "node:url";
import { LineSplitter } from "../rpc/lines.ts";

const solves = Number(Deno.args[0] ?? 100_000), solvesPerReport = Math.ceil(solves / 10);

const server = new Deno.Command(Deno.execPath(), {
  args: ["run", fileURLToPath(new URL("../rpc/main.ts", import.meta.url))],
  stdin: "piped",
  stdout: "piped",
}).spawn();
const writer = server.stdin.getWriter(), reader = server.stdout.getReader(), splitter = new LineSplitter(Infinity);
const encoder = new TextEncoder(), decoder = new TextDecoder();
let calls = 0;

async function call(method: string, params: object): Promise<Record<string, number>> {
  await writer.write(encoder.encode(JSON.stringify({ jsonrpc: "2.0", id: ++calls, method, params }) + "\n"));
  for (;;) {
    const { value } = await reader.read();
    if (value === undefined) throw new Error(`The server ended during ${method}`);
    for (const line of splitter.push(value)) {
      const { result, error } = JSON.parse(decoder.decode(line!));
      if (error) throw new Error(`${method} failed: ${error.message}`);
      return result;
    }
  }
}

/** Solves a problem whose optimum is `offset` − 1100, by one of the three ways. */
async function solve(way: number, offset: number): Promise<number> {
  const problem = { cost: [-30, -50], offset, matrix: [[1, 2], [2, 1]], rowUpper: [40, 50] };
  if (way === 0) return (await call("lp.solve", { problem })).objective;
  if (way === 1) {
    const solver = await call("solver.create", { problem }), { objective } = await call("solver.solve", solver);
    await call("solver.close", solver);
    return objective;
  }
  const { handle } = await call("initialize", {}), none = [null, null];
  await call("import", { handle, n: 2, m: 2, A_type: "dense" });
  const bounds = { c_l: none, c_u: problem.rowUpper, x_l: [0, 0], x_u: none };
  await call("solve", { handle, g: problem.cost, f: offset, A_val: problem.matrix.flat(), ...bounds });
  return (await call("terminate", { handle })).obj;
}

function residentMegabytes(): number {
  const { stdout } = new Deno.Command("ps", { args: ["-o", "rss=", "-p", String(server.pid)] }).outputSync();
  return Number(decoder.decode(stdout)) / 1024;
}

console.log("  solves  resident MB  ms per lp.solve");
for (let done = 1, milliseconds = 0, timed = 0; done <= solves; done++) {
  const way = done % 3, start = performance.now(), objective = await solve(way, done);
  if (!(Math.abs(objective - (done - 1100)) < 1e-6)) throw new Error(`Solve ${done} gave ${objective}`);
  if (way === 0) [milliseconds, timed] = [milliseconds + performance.now() - start, timed + 1];
  if (done % solvesPerReport !== 0) continue;
  const cells = [String(done).padStart(8), residentMegabytes().toFixed(1).padStart(11)];
  console.log(...cells, (milliseconds / timed).toFixed(3).padStart(16));
  milliseconds = timed = 0;
}
await writer.close();
await server.status;
