import assert from "node:assert/strict";
import { FLEET, ODD } from "../support/integers.ts";
import { assertRefused, folderTest, lpa } from "./harness.ts";

const solved = (input: object | string, ...flags: string[]) => lpa(["solve", "-", ...flags], { input });

Deno.test("a relaxation says so in its first line, with the flag that lifts it", async () => {
  const { code, stdout } = await solved(FLEET);
  assert.equal(code, 0);
  assert.match(stdout, /^.*Relaxation only.*--integers.*\nOptimal \(relaxation\): .* 21\n/);
  assert.match(
    (await solved(FLEET, "--report", "-")).stdout,
    /<header><p><b>Relaxation.*--integers[^]*class="relaxed"/,
  );
  assert.match((await lpa(["check", "-"], { input: FLEET })).stdout, /^.*\(2 integer\).*--integers/);
  assertRefused(await solved(FLEET, "--relative-gap", "0.1"), /add --integers/);
});

Deno.test("--integers shows the bound, and labels prices and ranges", async () => {
  const { stdout, stderr } = await solved(FLEET, "--integers", "--relative-gap", "0", "--sensitivity", "--progress");
  assert.match(stdout, /^Optimal: .* 20\n.*\nBound 20, gap 0, .*\n.*rests on the search[^]*integers fixed/m);
  assert.match(stderr, /search .*best .*bound .*gap/);
  const page = (await solved(FLEET, "--integers", "--report", "-")).stdout;
  assert.match(page, /rests on the search[^]*Nodes[^]*integers fixed/);
  assert.doesNotMatch(page + stdout + stderr, /elaxation|Check passed/);
});

Deno.test("no whole point: by integrality, or for lack of time", async () => {
  const infeasible = await solved(ODD, "--integers"), stopped = await solved(FLEET, "--integers", "--time-limit", "0");
  assert.deepEqual([infeasible.code, stopped.code], [4, 3]);
  assert.match(infeasible.stdout, /can all hold together, but not with the integer variables whole/);
  assert.doesNotMatch(stopped.stdout, /trucks/);
});

Deno.test("convert keeps the marks", async () => {
  const { stdout, stderr } = await lpa(["convert", "-", "-", "--to", "lp"], { input: FLEET });
  assert.deepEqual([stderr, JSON.parse((await solved(stdout, "--integers", "--json")).stdout).x], ["", [4, 0]]);
});

folderTest("--start goes on from a saved solution", async (at) => {
  const flags = ["--integers", "--json", "--solution", at("best.csv")];
  await solved(FLEET, ...flags);
  const { code, stdout } = await solved(FLEET, ...flags, "--start", at("best.csv"), "--time-limit", "0");
  assert.deepEqual([code, JSON.parse(stdout).objective], [3, 20]);
  assertRefused(await solved(ODD, "--integers", "--start", at("best.csv")), /best\.csv.*no variable "trucks"/);
});
