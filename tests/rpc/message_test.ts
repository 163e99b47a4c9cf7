/** The JSON-RPC 2.0 specification, framing and the limits on a message. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { MAX_BATCH_CALLS, MAX_COMPOUND_VALUES, MAX_DEPTH, MAX_VALUES } from "../../rpc/limits.ts";
import { LineSplitter } from "../../rpc/lines.ts";
import { parseMessage } from "../../rpc/message.ts";
import { WORKSHOP } from "../support/answers.ts";
import { type Json, request, serverTest, toLine } from "./support.ts";

const SOLVE = { problem: WORKSHOP };

serverTest("each malformed message gets the specification's error", async (client) => {
  const faults: [string | Uint8Array, number, Json][] = [
    ['{"jsonrpc":"2.0","method":"foobar,"params":"bar","baz]', -32700, null],
    ['[{"jsonrpc":"2.0","method":"initialize","id":1},{"jsonrpc"', -32700, null],
    ['{"jsonrpc":"2.0","id":1,"method":"lp.solve","params":{"problem":{"cost":[Infinity]}}}', -32700, null],
    [Uint8Array.of(0x22, 0xff, 0xfe, 0x22), -32700, null],
    ...["null", "0", "false", '""', "[]", "{}"].map((text): [string, number, Json] => [text, -32600, null]),
    ['{"jsonrpc":"2.0","method":1,"params":"bar"}', -32600, null],
    ['{"jsonrpc":"1.0","id":4,"method":"initialize"}', -32600, 4],
    ['{"jsonrpc":"2.0","id":"a","method":"initialize","params":"x"}', -32600, "a"],
    ['{"jsonrpc":"2.0","id":5,"result":1}', -32600, 5],
    ['{"jsonrpc":"2.0","id":{},"method":"initialize"}', -32600, null],
    ['{"jsonrpc":"2.0","id":9007199254740993,"method":"initialize"}', -32600, null],
    ["[".repeat(1e6), -32600, null],
    ['{"a":'.repeat(MAX_DEPTH + 1) + "1" + "}".repeat(MAX_DEPTH + 1), -32600, null],
    [`[${"1,".repeat(MAX_BATCH_CALLS)}1]`, -32600, null],
    ['{"jsonrpc":"2.0","id":6,"method":"__proto__"}', -32601, 6],
    ['{"jsonrpc":"2.0","id":null,"method":"constructor"}', -32601, null],
    ['{"jsonrpc":"2.0","id":7,"method":"terminate","params":[1]}', -32602, 7],
    ['{"jsonrpc":"2.0","id":8,"method":"initialize","params":{"__proto__":{}}}', -32602, 8],
  ];
  for (const [text, code, id] of faults) {
    await client.write(text);
    await client.write("\n");
    const response = await client.next();
    assert.deepEqual(
      [response.jsonrpc, response.error?.code, response.id],
      ["2.0", code, id],
      String(text).slice(0, 80),
    );
  }
  await client.assertFails("lp.slove", {}, -32601, /did you mean "lp.solve"/);
});

serverTest("ids come back as they were sent, and params may be absent or empty", async (client) => {
  for (const [id, params] of [[0, undefined], ["", []], ["é\n", {}], [-1.5, null], [null, {}], [2 ** 53 - 1, {}]]) {
    await client.send(request(id, "initialize", params));
    const response = await client.next();
    assert.deepEqual([response.id, response.result.status], [id, 0]);
  }
});

serverTest("notifications run, and get no answer even when they fail", async (client) => {
  const { handle } = await client.call("initialize");
  const change = request(undefined, "reset_control", { handle, control: { maxit: 3 } });
  await client.send(request(undefined, "nothing"), [request(undefined, "lp.solve", {}), change]);
  assert.equal((await client.call("reset_control", { handle, control: {} })).control.maxit, 3);
});

serverTest("a batch runs in order, and is answered by a list however few its answers", async (client) => {
  const { handle } = await client.call("solver.create", SOLVE);
  const change = request(undefined, "solver.set_cost", { handle, col: 0, value: 0 });
  await client.send([
    request("a", "solver.solve", { handle }),
    null,
    change,
    [],
    request("b", "solver.solve", { handle }),
  ]);
  const answers = (await client.next()).map(({ id, result, error }: Json) => [id, result?.objective ?? error.code]);
  assert.deepEqual(answers, [["a", 1100], [null, -32600], [null, -32600], ["b", 1000]]);
  await client.send([change, request("c", "solver.close", { handle })]);
  assert.deepEqual(await client.next(), [{ jsonrpc: "2.0", id: "c", result: null }]);
});

serverTest("lines may be split anywhere, joined, blank, or end in CRLF", async (client) => {
  const line = (id: string) => toLine(request(id, "lp.solve", SOLVE));
  for (const byte of new TextEncoder().encode("\ufeff" + line("€\ufffd"))) await client.write(Uint8Array.of(byte));
  await client.write(`\n \r\n${line("a").replace("\n", "\r\n")}${line("b")}`);
  for (const id of ["€\ufffd", "a", "b"]) assert.equal((await client.next()).id, id);
});

serverTest("brackets and quotes inside strings are no nesting", async (client) => {
  const name = '\\"'.repeat(3) + "[{".repeat(100) + "\\";
  const { handle } = await client.call("solver.create", { problem: { name, ...WORKSHOP, colNames: [name, "b"] } });
  assert.equal((await client.call("solver.get_problem", { handle })).name, name);
});

Deno.test("a message with too many values is refused before it is parsed", () => {
  const faultOf = (line: Uint8Array | null) => String((parseMessage(line)!.members[0] as Json).fault);
  assert.match(faultOf(new Uint8Array(MAX_VALUES).fill(",".charCodeAt(0))), /values; send packed arrays/);
  assert.match(faultOf(new TextEncoder().encode("[]".repeat(MAX_COMPOUND_VALUES + 1))), /lists and objects/);
  assert.match(faultOf(null), /longer than 500000000 bytes/);
});

Deno.test("the splitter gives the same lines however the bytes arrive, and null for each long one", () => {
  const chunks = fc.array(fc.stringMatching(/^[ab\n]{0,9}$/));
  fc.assert(
    fc.property(chunks, (texts) => {
      const splitter = new LineSplitter(5), lines = [];
      const decoded = (line: Uint8Array | null) => line && new TextDecoder().decode(line);
      for (const text of texts) lines.push(...Array.from(splitter.push(new TextEncoder().encode(text)), decoded));
      lines.push(decoded(splitter.finish()));
      const expected = texts.join("").split("\n").map((line) => line.length > 5 ? null : line);
      assert.deepEqual(lines, expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});
