// Nothing that the command saves may pass for a solution, and nothing that fails may lose the rest.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { InputError } from "../../mod.ts";
import { inSheets } from "../../src/report/workbook.ts";
import { FLEET } from "../support/integers.ts";
import { assertRefused, execute, folderTest, INFEASIBLE, lpa, MAIN, packing, PLAN, UNBOUNDED } from "./harness.ts";

async function table(input: object, ...flags: string[]): Promise<string[]> {
  return (await lpa(["solve", "-", "--solution", "-", ...flags], { input })).stdout.trim().split("\n").slice(1);
}

Deno.test("a table that is not the optimum says so first, and has values only for a feasible point", async () => {
  for (const [input, outcome] of [[INFEASIBLE, "infeasible"], [UNBOUNDED, "unbounded"]] as const) {
    const [first, ...lines] = await table(input);
    assert.equal(first, `outcome,${outcome},,,,,no solution`);
    assert.ok(lines.every((line) => line.split(",")[2] === ""));
  }
  assert.deepEqual(await table({ cost: [1], colLower: 0.5, integer: true }, "--no-integers"), [
    "outcome,relaxation optimal,,,,,integers relaxed",
    "column,C1,0.5,0.5,,1,lower",
  ]);
  assert.equal(
    (await table(packing(20), "--iteration-limit", "0"))[0],
    "outcome,iteration_limit,,,,,not proved optimal",
  );
});

Deno.test("a name's escape codes do not reach standard output", async () => {
  assert.deepEqual(await table({ cost: [1], colNames: ["\x1b[2J\x9b"] }), ["column,\\u001b[2J\\u009b,0,0,,1,lower"]);
});

Deno.test("an ending that promises another kind of file is refused", async () => {
  for (const flag of ["--solution=a.xls", "--solution=a.csv.xz", "--report=a.xlsx"]) {
    assertRefused(await lpa(["solve", PLAN, flag]), /only --solution writes a workbook/);
  }
});

folderTest("the files are saved though the screen fails", async (at) => {
  const stdout = {
    columns: () => null,
    write: () => {
      throw new InputError("Cannot write the output: the disk is full");
    },
  };
  const { code } = await lpa(["solve", PLAN, "--solution", at("a.csv"), "--report", at("a.html")], {
    system: { stdout },
  });
  assert.deepEqual([code, existsSync(at("a.csv")), existsSync(at("a.html"))], [2, true, true]);
});

folderTest("an output that fails by a fault of our own costs no other either", async (at) => {
  const stdout = { columns: () => null, write: () => assert.fail("broken") };
  const flags = ["--solution", at("a.xlsx"), "--report", at("a.html")];
  const { code, stderr } = await lpa(["solve", PLAN, ...flags], { system: { stdout } });
  assert.deepEqual([code, existsSync(at("a.xlsx")), existsSync(at("a.html"))], [1, true, true]);
  assert.match(stderr, /This is a fault in LPA/);
});

folderTest("a solve with no plan spares the table that it started from, under any name, and no other", async (at) => {
  const best = at("best.csv"), solve = (input: object, ...flags: string[]) => lpa(["solve", "-", ...flags], { input });
  await solve(FLEET, "--solution", best);
  const plan = Deno.readTextFileSync(best), typo = { ...FLEET, colLower: 100 };
  Deno.symlinkSync(best, at("soft.csv"));
  Deno.linkSync(best, at("hard.csv"));
  for (const name of [best, `${at()}/./best.csv`, at("soft.csv"), at("hard.csv")]) {
    const { code, stderr } = await solve(typo, "--start", best, "--solution", name);
    assert.deepEqual([code, Deno.readTextFileSync(name)], [4, plan]);
    assert.match(stderr, /is left as it was/);
  }
  Deno.writeTextFileSync(at("copy.csv"), plan);
  await solve(typo, "--start", best, "--solution", at("copy.csv"));
  assert.match(Deno.readTextFileSync(at("copy.csv")), /no solution/);
  assert.equal((await solve({ ...FLEET, colUpper: 1 }, "--start", best, "--solution", at("soft.csv"))).code, 0);
  assert.match(Deno.readTextFileSync(best), /column,trucks,1,/);
});

folderTest("an infeasible model spares the basis that it started from, and a stopped solve replaces it", async (at) => {
  const model = packing(20), flags = ["--basis", at("b.bas"), "--save-basis", `${at()}/./b.bas`];
  await lpa(["solve", "-", "--save-basis", at("b.bas")], { input: model });
  const basis = Deno.readTextFileSync(at("b.bas"));
  assert.equal((await lpa(["solve", "-", ...flags], { input: { ...model, colLower: 100 } })).code, 4);
  assert.equal(Deno.readTextFileSync(at("b.bas")), basis);
  const stopped = await lpa(["solve", "-", ...flags, "--iteration-limit", "1"], { input: { ...model, colLower: 1 } });
  assert.equal(stopped.code, 3);
  assert.notEqual(Deno.readTextFileSync(at("b.bas")), basis);
});

Deno.test("a table that is too long for one sheet of a workbook goes on in the next", () => {
  const sheets = inSheets(["Variables", { columns: [], order: [4, 3, 2, 1, 0] }], 2);
  assert.deepEqual(sheets.map(([name, { order }]) => `${name}: ${order}`), [
    "Variables: 4,3",
    "Variables 2: 2,1",
    "Variables 3: 0",
  ]);
});

const NEEDS_FULL_DISK = [existsSync("/dev/full") ? "sh" : "/dev/full"];

folderTest("a full disk is named, costs no other file, and ends the server aloud", async (at) => {
  for (const flag of ["--save-basis", "--report"]) {
    const { code, stderr } = await lpa(["solve", PLAN, flag, "/dev/full", "--solution", at(`${flag}.csv`)]);
    assert.deepEqual([code, stderr, existsSync(at(`${flag}.csv`))], [
      2,
      'error: Cannot write "/dev/full": the disk is full\n',
      true,
    ]);
  }
  const shell = (line: string) => execute("sh", ["-c", line, Deno.execPath(), MAIN, PLAN]);
  const solving = await shell('"$0" run -A "$1" solve "$2" > /dev/full');
  assert.deepEqual([solving.code, solving.stderr], [2, "error: Cannot write the output: the disk is full\n"]);
  const serving = await shell('echo {} | "$0" run -A "$1" serve > /dev/full');
  assert.ok(serving.code === 2 && serving.stderr.startsWith("error: Cannot write the server's output"), serving.stderr);
}, NEEDS_FULL_DISK);
