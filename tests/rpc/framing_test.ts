import assert from "node:assert/strict";
import { Server } from "../../rpc/server.ts";

const encoder = new TextEncoder();
const call = (id: number, method: string, params: object = {}) =>
  JSON.stringify({ jsonrpc: "2.0", id, method, params }, null, id % 2);
const framed = (body: string, more = "") => `Content-Length: ${encoder.encode(body).length}\r\n${more}\r\n${body}`;

/** The bodies of all that a server writes, given its input in pieces of one size. Each length is checked. */
async function converse(input: string, size = Infinity) {
  const bytes = encoder.encode(input), written: number[] = [], bodies = [];
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
  }
  await new Server(pieces(), {
    write: (piece) => Promise.resolve((piece.forEach((byte) => written.push(byte)), piece.length)),
  }).serve();
  for (let rest = Uint8Array.from(written); rest.length > 0;) {
    const [header, length] = new TextDecoder().decode(rest).match(/^Content-Length: (\d+)\r\n\r\n/)!,
      end = header.length + Number(length);
    bodies.push(JSON.parse(new TextDecoder().decode(rest.subarray(header.length, end))));
    rest = rest.subarray(end);
  }
  return bodies.filter(({ method }) => method !== "$/probe");
}

Deno.test("a client that begins with Content-Length is answered so, however its bytes arrive", async () => {
  const type = "Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n";
  const input = framed(call(1, "lp.read", { text: "min: é;\né >= 2;" }), type) + framed("{oops") +
    framed(call(2, "lp.solve", { problem: { cost: [1] }, log: true }));
  for (const size of [1, 7, Infinity]) {
    const [read, bad, ...rest] = await converse(input, size);
    assert.deepEqual([read.result.colNames, bad.error.code, rest[0].method, rest.at(-1).result.outcome], [
      ["é"],
      -32700,
      "log",
      "optimal",
    ]);
  }
  assert.equal((await converse(framed(call(1, "rpc.discover")).slice(0, -5)))[0].error.code, -32700);
});

Deno.test("plain numbers have no strings among them, and can be sent back", async () => {
  const ask = async (method: string, params: object) =>
    (await converse(framed(call(2, method, { ...params, plainNumbers: true }))))[0].result;
  const problem = await ask("lp.read", { text: "max: x;\nx >= 2;" });
  assert.deepEqual(problem.colUpper, [Number.MAX_VALUE]);
  assert.equal((await ask("lp.solve", { problem })).objective, Number.MAX_VALUE);
  const { methods } = await ask("rpc.discover", {});
  for (const { params } of methods) {
    assert.doesNotMatch(params.map(({ required }: { required: boolean }) => +required).join(""), /01/);
  }
  assert.equal((await ask("lp.find_repair", { problem: { ...problem, colUpper: 1 } })).total, 1);
});
