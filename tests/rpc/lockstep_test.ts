import assert from "node:assert/strict";
import { serveInLockstep } from "../../clients/python/lockstep.ts";
import { Random, randomProblem } from "../support/random.ts";

Deno.test("in lockstep, reads block while there is no work, and a cancel still reaches a long solve", async () => {
  const long = randomProblem(new Random(1), { rows: 600, cols: 800, density: 0.05, solvable: true });
  const plain = (_key: string, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array, (x) => Number.isFinite(x) ? x : null) : value;
  const messages = [
    { id: 1, method: "lp.solve", params: { problem: long } },
    { method: "cancel", params: { id: 1 } },
  ].map((message) => new TextEncoder().encode(JSON.stringify({ jsonrpc: "2.0", ...message }, plain) + "\n"));
  const ways: string[] = [];
  const take = (way: string, buffer: Uint8Array): number | null => {
    if (messages.length === 0) return null;
    if (ways.at(-1) !== way) ways.push(way);
    const piece = messages[0].subarray(0, buffer.length);
    buffer.set(piece);
    messages[0] = messages[0].subarray(piece.length);
    if (messages[0].length === 0) messages.shift();
    return piece.length;
  };
  let written = "";
  await serveInLockstep(
    { readSync: (buffer) => take("blocking", buffer), read: (buffer) => Promise.resolve(take("waiting", buffer)) },
    { writeSync: (bytes) => (written += new TextDecoder().decode(bytes), bytes.length) },
  );
  assert.deepEqual(ways, ["blocking", "waiting"]);
  assert.equal(JSON.parse(written).result.outcome, "interrupted");
});
