import assert from "node:assert/strict";
import { ODD } from "../support/integers.ts";
import { INFEASIBLE, lpa, UNBOUNDED } from "./harness.ts";

const THIRDS = { cost: [1], matrix: [[3]], rowLower: [-1], colLower: null };
const LONG = { cost: [1e-200], matrix: [[7]], rowLower: [1e-9] };

async function printed(input: object, ...flags: string[]): Promise<string> {
  const { stdout, stderr } = await lpa(["solve", "-", "--exact", ...flags], { input });
  return stdout + stderr;
}

Deno.test("--exact says that the verdict is proved, and shows the objective as a fraction", async () => {
  assert.match(await printed(THIRDS), /^Proved optimal in rational arithmetic\nExact objective: -1\/3$/m);
  assert.match(await printed({ cost: [2], colLower: 30 }), /^Exact objective: 60$/m);
  assert.match(await printed(INFEASIBLE), /^Proved infeasible in rational arithmetic$/m);
  assert.match(await printed(UNBOUNDED), /^Proved unbounded in rational arithmetic$/m);
  assert.doesNotMatch(await printed(THIRDS, "--time-limit", "0"), /Proved|Exact/);
});

Deno.test("a long objective is abridged for a reader, and whole in JSON", async () => {
  const abridged = "1 / 700000...000000 (210 digits)";
  assert((await printed(LONG)).includes(`Exact objective: ${abridged}\n`));
  const page = await printed(LONG, "--report", "-");
  assert(page.includes("<b>Proved exactly.</b>") && page.includes(`<dd>${abridged}</dd>`));
  assert.equal(JSON.parse(await printed(LONG, "--json")).exact.objective, `1/7${"0".repeat(209)}`);
});

Deno.test("an infeasibility too slight for the search for a conflict draws a warning", async () => {
  const slight = { cost: [1, 1], matrix: [[1, 1]], rowLower: [0.1 + 0.2], colUpper: [0.1, 0.2] };
  assert.match(await printed(slight), /Proved infeasible[^]*Could not find the conflict: .*tolerance/);
});

Deno.test("--exact proves a verdict with integers, whose bounds have no tolerance", async () => {
  const vans = { sense: "maximize", cost: [0.3], colUpper: 5.999999999, integer: true };
  const proved = /^Bound 1.5, gap 0, .*\nProved optimal in rational arithmetic\nExact objective: 3\/2$/m;
  assert.match(await printed(vans), proved);
  assert.match(await printed(ODD), /^Proved infeasible in rational arithmetic: .* none is whole$/m);
});
