import assert from "node:assert/strict";
import { FLEET, knapsack, ODD } from "../support/integers.ts";
import { assertRefused, folderTest, lpa, ROOT } from "./harness.ts";

const solved = (input: object | string, ...flags: string[]) => lpa(["solve", "-", ...flags], { input });

Deno.test("--no-integers solves the relaxation, and says so in its first line", async () => {
  const { code, stdout } = await solved(FLEET, "--no-integers");
  assert.equal(code, 0);
  assert.match(stdout, /^.*Relaxation only.*\nOptimal \(relaxation\): .* 21\n/);
  assert.match(
    (await solved(FLEET, "--no-integers", "--report", "-")).stdout,
    /<header><p><b>Relaxation[^]*class="relaxed"/,
  );
  assert.match((await lpa(["check", "-", "--no-integers"], { input: FLEET })).stdout, /^.*\(2 integer\).*Relaxation/);
  for (const flag of ["--relative-gap", "--absolute-gap", "--node-limit"]) {
    assertRefused(await solved(FLEET, "--no-integers", flag, "1"), new RegExp(`${flag} .* this is the relaxation`));
  }
});

Deno.test("--absolute-gap and --node-limit end a search early", async () => {
  const near = JSON.parse((await solved(knapsack(), "--json", "--absolute-gap", "200")).stdout);
  assert.equal(near.outcome, "optimal");
  assert.ok(near.bound - near.objective >= 1 && near.bound - near.objective <= 200);
  const stopped = await lpa(["solve", `${ROOT}examples/fair_split.lp`, "--node-limit", "5"]);
  assert.equal(stopped.code, 3);
  assert.match(stopped.stdout, /node limit[^]* 5 nodes/i);
});

folderTest("a variable that --start leaves out is found by the search", async (at) => {
  // No plan has vans at 1 and trucks at 0, and the optimum has no vans.
  const problem = { ...FLEET, rowLower: [16, null] };
  Deno.writeTextFileSync(at("part.csv"), "name,value\nvans,1\n");
  const { stdout } = await solved(problem, "--json", "--start", at("part.csv"), "--absolute-gap", "100");
  assert.deepEqual(JSON.parse(stdout).x, [3, 1]);
});

Deno.test("a solve with integers shows the bound, and no price or range", async () => {
  const { stdout, stderr } = await solved(FLEET, "--relative-gap", "0", "--sensitivity", "--progress");
  assert.match(stdout, /^Optimal: .* 20\n.*\nBound 20, gap 0, .*\n.*depends on the search[^]*no prices or ranges/m);
  assert.match(stderr, /search .*best .*bound .*gap/);
  const page = (await solved(FLEET, "--report", "-")).stdout;
  assert.match(page, /depends on the search[^]*Nodes[^]*no prices or ranges/);
  assert.doesNotMatch(page + stdout + stderr, /elaxation|Check passed/);
  assert.doesNotMatch(page + stdout, /Cost from|Limit from|Reduced cost|Price|stay the best|<b>price/);
  const { sensitivity } = JSON.parse((await solved(FLEET, "--json", "--sensitivity")).stdout);
  assert.equal(sensitivity.integersFixed, true);
  assert.match((await solved(FLEET, "--no-integers", "--sensitivity")).stdout, /Cost from/);
});

Deno.test("no whole point: by integrality, or for lack of time", async () => {
  const infeasible = await solved(ODD), stopped = await solved(FLEET, "--time-limit", "0");
  assert.deepEqual([infeasible.code, stopped.code], [4, 3]);
  assert.match(infeasible.stdout, /can all hold together, but not with the integer variables whole/);
  assert.match(infeasible.stdout, /2 C1 \+ 2 C2 >= 3\n.*2 C1 \+ 2 C2 <= 3\n/);
  assert.doesNotMatch(stopped.stdout, /trucks/);
});

Deno.test("a long conflict of an integer model lists its few rules, and counts its bounds", async () => {
  const crowd = { cost: Array(40).fill(1), matrix: [Array(40).fill(1)], rowLower: [41], colUpper: 1, integer: true };
  const { stdout } = await solved({ ...crowd, rowNames: ["cover"] });
  assert.match(
    stdout,
    /1 constraint and 40 bounds cannot hold together, even if the integer variables may be fractions/,
  );
  assert.match(stdout, /cover +C1 \+ .* >= 41\n[^]* 40 +upper bounds of variables/);
});

Deno.test("--integers overrides the relax of a JSON file", async () => {
  const objective = async (...flags: string[]) =>
    JSON.parse((await solved({ ...FLEET, relax: true }, "--json", ...flags)).stdout).objective;
  assert.deepEqual([await objective(), await objective("--integers")], [21, 20]);
});

Deno.test("convert keeps the marks, unless it is asked for the relaxation", async () => {
  assert.doesNotMatch(
    (await lpa(["convert", "-", "-", "--to", "lp", "--no-integers"], { input: FLEET })).stdout,
    /General/,
  );
  const { stdout, stderr } = await lpa(["convert", "-", "-", "--to", "lp"], { input: FLEET });
  assert.deepEqual([stderr, JSON.parse((await solved(stdout, "--json")).stdout).x], ["", [4, 0]]);
});

folderTest("--start goes on from a saved solution", async (at) => {
  const flags = ["--json", "--solution", at("best.csv")];
  await solved(FLEET, ...flags);
  const { code, stdout } = await solved(FLEET, ...flags, "--start", at("best.csv"), "--time-limit", "0");
  assert.deepEqual([code, JSON.parse(stdout).objective], [3, 20]);
  assertRefused(await solved(ODD, "--start", at("best.csv")), /best\.csv.*no variable "trucks"/);
});
