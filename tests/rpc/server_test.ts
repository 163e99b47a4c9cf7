/** Order, cancelling, slow and vanished clients, and the limits on what the server holds. */
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_HANDLES, MAX_UNWRITTEN, MAX_WAITING_BYTES, MAX_WAITING_CALLS } from "../../rpc/limits.ts";
import { Queue } from "../../rpc/queue.ts";
import { OutOfMemoryError } from "../../src/problem/errors.ts";
import { pool } from "../../src/runtime/pool.ts";
import { MANUAL, packing, stored } from "../compat/galahad/support.ts";
import { WORKSHOP } from "../support/answers.ts";
import { inProcess, type Json, packedProblem, type Pipe, request, serverTest, toLine } from "./support.ts";

const LONG = packedProblem(8000);

/** Waits until nothing more is written to the pipe. */
async function settled(pipe: Pipe): Promise<void> {
  for (let before = -1; before !== pipe.total; await sleep(100)) before = pipe.total;
}

serverTest("cancel stops a running solve of each kind, which answers with its latest point", async (client) => {
  const solver = await client.call("solver.create", { problem: LONG }), { handle } = await client.call("initialize");
  const { structure, values } = stored(packing(8000, 16000));
  await client.call("import", { handle, ...structure });
  const calls = { "lp.solve": { problem: LONG }, "solver.solve": solver, solve: { handle, ...values } };
  for (const [method, params] of Object.entries(calls)) {
    await client.send(request(method, method, { ...params, progress: true }));
    let report;
    do report = await client.next(); while (report.params.iterations === 0);
    assert.deepEqual([report.method, report.params.id], ["progress", method]);
    assert.deepEqual(Object.keys(report.params).sort(), [
      "id",
      "infeasibility",
      "iterations",
      "objective",
      "phase",
      "seconds",
    ]);
    assert.deepEqual(await client.call("cancel", { id: method }), { cancelled: true });
    const { result } = await client.response();
    assert.deepEqual([result.outcome, result.x.length], ["interrupted", 16000]);
    assert.deepEqual(await client.call("cancel", { id: method }), { cancelled: false });
  }
  assert.equal((await client.call("information", { handle })).status, -82);
});

serverTest("cancel stops a waiting solve and no other call", async (client) => {
  const solves = [LONG, LONG, WORKSHOP].map((problem, id) => request(`s${id}`, "lp.solve", { problem }));
  await client.send(...solves);
  assert.deepEqual(await client.call("cancel", { id: "s1" }), { cancelled: true });
  await client.send([request(undefined, "cancel", { id: "s0" }), request("last", "rpc.discover")]);
  const [first, second, third] = [await client.next(), await client.next(), await client.next()];
  assert.deepEqual([first.id, first.result.outcome], ["s0", "interrupted"]);
  assert.deepEqual([second.id, second.result.outcome, second.result.iterations], ["s1", "interrupted", 0]);
  assert.deepEqual([third.id, third.result.outcome], ["s2", "optimal"]);
  assert.equal((await client.next())[0].id, "last");
  await client.assertFails("cancel", {}, -32602, /id is missing/);
});

serverTest("a cancel that follows a large message is read before the solve starts", async (client) => {
  // Once the solver is warm, this solve has no break of its own. Only the parsing of the padding takes time.
  await client.call("lp.solve", { problem: WORKSHOP });
  const padding = Array.from({ length: 500_000 }, (_, k) => `w${k}`);
  await client.send({ ...request("s", "lp.solve", { problem: WORKSHOP }), padding });
  await client.send(request(undefined, "cancel", { id: "s" }));
  const { result } = await client.next();
  assert.deepEqual([result.outcome, result.iterations], ["interrupted", 0]);
});

serverTest("a search that is cancelled before it has a conflict is an error of its own", async (client) => {
  await client.send(request("c", "lp.find_conflict", { problem: WORKSHOP }), request(undefined, "cancel", { id: "c" }));
  const { error } = await client.next();
  assert.deepEqual([error.code, error.data], [-32800, { kind: "cancelled" }]);
});

serverTest("a client may write thousands of calls before it reads", async (client) => {
  await client.send(
    ...Array.from({ length: 3000 }, (_, id) => request(id, "lp.solve", { problem: { ...WORKSHOP, offset: id } })),
  );
  for (let id = 0; id < 3000; id++) {
    const response = await client.next();
    assert.deepEqual([response.id, response.result.objective], [id, 1100 + id]);
  }
});

serverTest("a reader that stalls holds back the log, and then loses none of it", async (client) => {
  const { handle } = await client.call("initialize"), { structure, values } = stored(packing(8000, 16000));
  const control = { print_level: 2, prefix: "#".repeat(MAX_UNWRITTEN / 10), maxit: 200 };
  await client.call("import", { handle, ...structure, control });
  await client.send(request("s", "solve", { handle, ...values }));
  await client.next();
  await sleep(500);
  await client.send(request(undefined, "cancel", { id: "s" }));
  assert.equal((await client.response()).result.outcome, "interrupted");
  const pivots = client.notifications.map(({ params }) => parseInt(params.text.replaceAll("#", ""))).filter(Boolean);
  assert.deepEqual(pivots, pivots.map((_, k) => k + 1));
  assert.ok(pivots.length > 0 && pivots.length < 30, `${pivots.length} lines piled up`);
});

serverTest("a full queue stops the reading until there is room", async (client) => {
  const line = toLine(request(undefined, "lp.read", { fileName: "x".repeat(MAX_WAITING_BYTES / 20) }));
  await client.send(request("x".repeat(2 * MAX_UNWRITTEN), "none"));
  const writing = client.write(line.repeat(30));
  await settled(client.input);
  assert.ok(client.input.total < 1.2 * MAX_WAITING_BYTES);
  assert.equal((await client.next()).error.code, -32601);
  await writing;
});

Deno.test("the queue is also full at a count of calls", () => {
  const queue = new Queue<string>();
  queue.push("batch", MAX_WAITING_CALLS - 1, 0);
  assert.equal(queue.isFull, false);
  queue.push("call", 1, 0);
  assert.deepEqual([queue.isFull, queue.shift(), queue.isFull, queue.shift()], [true, "batch", false, "call"]);
});

Deno.test("at the end of input, pending calls and a last line with no end are answered", async () => {
  const client = inProcess(), options = { timeLimit: 0.6 };
  await client.send(request(1, "lp.solve", { problem: LONG, options }));
  await client.write(toLine(request(2, "lp.solve", { problem: WORKSHOP })).trim());
  client.link.closeInput();
  const outcomes = [await client.next(), await client.next()].map(({ result }) => result.outcome);
  assert.deepEqual([outcomes, await client.next()], [["time_limit", "optimal"], undefined]);
  assert.equal(await client.link.ended, "finished");
});

Deno.test("a client that vanishes in the middle of a solve ends the server", async () => {
  const client = inProcess();
  await client.send(...[1, 2].map((id) => request(id, "lp.solve", { problem: LONG })));
  client.link.closeInput();
  client.link.closeOutput();
  assert.equal(await client.link.ended, "abandoned");
  assert.equal(client.output.refused, " ", "it was the probe that found out, not an answer");
});

serverTest("handles are limited, never reused, and kept apart", async (client) => {
  await client.send(Array.from({ length: MAX_HANDLES }, (_, id) => request(id, "initialize")));
  const answers = await client.next(), handle = answers[0].result.handle;
  assert.deepEqual(answers.filter(({ error }: Json) => error).map(({ error }: Json) => error.code), [-32004]);
  await client.assertFails("solver.solve", { handle }, -32001, /belongs to the other interface/);
  await client.assertFails("solve", { handle, ...stored(MANUAL).values }, -32002, /no import has succeeded/);
  await client.call("terminate", { handle });
  await client.assertFails("terminate", { handle }, -32001, /has been closed/);
  await client.assertFails("information", { handle: 1e9 }, -32001, /never given out/);
  assert.equal((await client.call("initialize")).handle, MAX_HANDLES + 1);
});

serverTest("running out of memory is told from bad input and from a fault of ours", async (client) => {
  const failures = [
    [new OutOfMemoryError("Out of memory"), -32003, "out_of_memory"],
    [new RangeError("Array buffer allocation failed"), -32003, "out_of_memory"],
    [new TypeError("A fault"), -32603, "internal_error"],
  ] as const;
  try {
    for (const [error, code, kind] of failures) {
      pool.acquire = () => {
        throw error;
      };
      const { data } = await client.assertFails("lp.solve", { problem: WORKSHOP }, code, new RegExp(error.message));
      assert.equal(data.kind, kind);
    }
  } finally {
    Reflect.deleteProperty(pool, "acquire");
  }
});
