/** The real server in a process of its own, on real pipes. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { pack } from "../../rpc/packed.ts";
import { assertClose, MANUAL, stored } from "../compat/galahad/support.ts";
import { corpusModels, corpusTest } from "../support/corpus.ts";
import { WORKSHOP } from "../support/answers.ts";
import { type Client, inSubprocess, packedProblem, request } from "./support.ts";

const LONG = packedProblem(20000);

async function assertEndsCleanly(client: Client): Promise<void> {
  await client.link.closeInput();
  assert.deepEqual([await client.next(), await client.link.ended], [undefined, 0]);
}

Deno.test("the server solves the manual's example with no permission, and exits at the end of input", async () => {
  const client = inSubprocess(), { handle } = await client.call("initialize"), { structure, values } = stored(MANUAL);
  await client.call("import", { handle, ...structure, control: { print_level: 100 } });
  const { obj, y, z } = await client.call("solve", { handle, ...values });
  assertClose([obj, ...y, ...z], [1, 0, 2, 0, 0, -2]);
  assert.ok(client.notifications.length > 10);
  await assertEndsCleanly(client);
});

Deno.test("cancel reaches a solve through a real pipe, and the next solve is right", async () => {
  const client = inSubprocess();
  await client.send(request("long", "lp.solve", { problem: LONG, progress: true }));
  assert.equal((await client.next()).method, "progress");
  assert.deepEqual(await client.call("cancel", { id: "long" }), { cancelled: true });
  assert.equal((await client.response()).result.outcome, "interrupted");
  assert.equal((await client.call("lp.solve", { problem: WORKSHOP })).objective, 1100);
  await assertEndsCleanly(client);
});

Deno.test("a client that dies in the middle of a solve leaves no server", async () => {
  const client = inSubprocess();
  await client.send(request(1, "lp.solve", { problem: LONG }));
  await Promise.all([client.link.closeInput(), client.link.closeOutput()]);
  assert.equal(await client.link.ended, 0);
});

Deno.test("a closed output ends the server though its input stays open", async () => {
  const client = inSubprocess();
  await client.link.closeOutput();
  await client.send(request(1, "initialize"));
  assert.equal(await client.link.ended, 0);
  await client.link.closeInput();
});

corpusTest("a gzipped Netlib model is read and solved", async () => {
  const client = inSubprocess(), { path, objective } = corpusModels().find(({ name }) => name === "25fv47")!;
  const problem = await client.call("lp.read", { bytes: pack(Deno.readFileSync(path)), packed: true });
  assertClose((await client.call("lp.solve", { problem })).objective, objective!);
  await assertEndsCleanly(client);
});

const hasPerl = spawnSync("perl", ["-MJSON::PP", "-MIPC::Open2", "-e", "1"]).status === 0;

Deno.test(`the Perl example runs${hasPerl ? "" : " (skipped: no Perl with JSON::PP)"}`, { ignore: !hasPerl }, () => {
  const args = [fileURLToPath(new URL("../../examples/client.pl", import.meta.url))];
  const { code, stdout } = new Deno.Command("perl", { args, env: { DENO: Deno.execPath() } }).outputSync();
  assert.match(new TextDecoder().decode(stdout), /40 wood: optimal, profit 1100 .*\n.*43 wood: optimal, profit 1170 /);
  assert.equal(code, 0);
});
