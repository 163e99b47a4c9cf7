import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { MAX_FILE_BYTES } from "../../src/formats/limits.ts";
import { type Options, solve, verify } from "../../mod.ts";
import { assertNear, assertRefused, folderTest, INFEASIBLE, lpa, packing, PLAN, UNBOUNDED } from "./harness.ts";

const plan = Deno.readTextFileSync(PLAN);

/** Pivots taken on a problem that is hard enough for each setting to matter. */
async function iterations(...flags: string[]): Promise<number> {
  const { code, stdout, stderr } = await lpa(["solve", "-", "--json", ...flags], { input: packing(150) });
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  return JSON.parse(stdout).iterations;
}

Deno.test("the summary gives the verdict, the check, values and prices", async () => {
  const { code, stdout, stderr } = await lpa(["solve", PLAN]);
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  const lines = stdout.split("\n");
  assert.match(
    lines.splice(2, 2).join("\n"),
    /^\d+ iterations? in (under )?[\d.]+ s\nCheck passed: primal residual \S+, dual/,
  );
  assert.deepEqual(lines, [
    "workshop: maximize, 4 constraints, 4 variables, 14 nonzeros",
    "Optimal: the greatest objective is 11350",
    "",
    "Variable  Value  Reduced cost",
    "chairs      110             0",
    "tables       40             0",
    "desks         0         -8.75",
    "shelves       0        -16.25",
    "",
    "Constraint       Activity  Limit   Status   Price",
    "oak                   350  <= 350  binding   17.5",
    "joinery               380  <= 380  binding  13.75",
    "finishing             190  <= 220  slack        0",
    "seats_per_table        30  >= 0    slack        0",
    "",
  ]);
});

Deno.test("a long answer is cut short unless --all is given", async () => {
  const input = packing(40);
  assert.equal((await lpa(["solve", "-"], { input })).stdout.match(/\.\.\. and 30 more; --all/g)?.length, 2);
  assert.equal((await lpa(["solve", "-", "--all"], { input })).stdout.match(/^[CR]\d+/gm)?.length, 80);
});

Deno.test("--json prints the result alone, with names", async () => {
  const json = JSON.parse((await lpa(["solve", PLAN, "--json"])).stdout);
  assert.deepEqual(Object.keys(json), [...Object.keys(solve({ cost: [1] }).toJSON()), "colNames", "rowNames"]);
  assertNear(json.objective, 11350);
  assertNear(json.x[json.colNames.indexOf("tables")], 40);
  assertNear(json.rowDuals[json.rowNames.indexOf("oak")], 17.5);
});

Deno.test("each solver flag does what its option does", async () => {
  const cases: [string, Options][] = [
    ["--method primal", { method: "primal" }],
    ["--method dual --pricing dantzig", { method: "dual", pricing: "dantzig" }],
    ["--update bartels-golub", { update: "bartels-golub" }],
    ["--no-presolve --no-scale", { presolve: false, scale: false }],
    ["--dualize --seed 5", { dualize: true, seed: 5 }],
    ["--primal-tolerance 0.1 --dual-tolerance 0.1", { primalTolerance: 0.1, dualTolerance: 0.1 }],
  ];
  const input = packing(150), answers = new Set<string>();
  for (const [flags, options] of cases) {
    const { x, iterations } = JSON.parse((await lpa(["solve", "-", "--json", ...flags.split(" ")], { input })).stdout);
    const expected = solve(input, options).toJSON();
    assert.equal(JSON.stringify([x, iterations]), JSON.stringify([expected.x, expected.iterations]), flags);
    answers.add(JSON.stringify([x, iterations]));
  }
  assert.ok(answers.size > cases.length / 2, "pivot counts and rounding errors should tell most settings apart");
});

Deno.test("a limit stops with code 3 and the latest point", async () => {
  const stopped = await lpa(["solve", "-", "--iteration-limit", "5"], { input: packing(150) });
  assert.equal(stopped.code, 3);
  assert.match(stopped.stdout, /Stopped at the iteration limit: the best point so far.*\n5 iterations/);
  assert.doesNotMatch(stopped.stdout, /Price|Check passed/);
  const late = await lpa(["solve", PLAN, "--time-limit", "0", "--sensitivity"]);
  assert.equal(late.code, 3);
  assert.match(late.stdout, /time limit: the best point so far is feasible, with objective 0, but not proved optimal/);
  assert.match(late.stderr, /no ranges/);
});

Deno.test("--sensitivity gives the ranges of costs and limits", async () => {
  const { stdout } = await lpa(["solve", PLAN, "--sensitivity"]);
  assert.match(stdout, /^desks +0 +-8.75 +130 +-inf +138.75$/m);
  assert.match(stdout, /^oak +350 +<= 350 +binding +17.5 +190 +380$/m);
  const { sensitivity } = JSON.parse((await lpa(["solve", PLAN, "--sensitivity", "--json"])).stdout);
  assert.equal(sensitivity.costs.lower[2], "-Infinity");
  assertNear(sensitivity.rows.upper[0], 380);
});

Deno.test("an infeasible model shows its conflict as constraints", async () => {
  const { code, stdout } = await lpa(["solve", "-"], { input: INFEASIBLE });
  assert.equal(code, 4);
  assert.deepEqual(stdout.split("\n").slice(-8), [
    "",
    "2 constraints and 1 bound cannot hold together. Without any one of them, the others can.",
    "",
    "Constraint     Requires",
    "demand         chairs + tables >= 30",
    "oak            2 chairs + 3 tables <= 50",
    "(lower bound)  tables >= 0",
    "",
  ]);
  assert.doesNotMatch((await lpa(["solve", "-", "--no-conflict"], { input: INFEASIBLE })).stdout, /demand/);
});

Deno.test("a conflict may be one empty row, two crossed bounds or a long row", async () => {
  const output = async (input: object): Promise<string> => (await lpa(["solve", "-"], { input })).stdout;
  assert.match(await output({ cost: [1], matrix: [[0]], rowLower: [1] }), /can never hold[^]*R1 +0 >= 1/);
  assert.match(await output({ cost: [1], colLower: 3, colUpper: 2 }), /C1 >= 3\n\(upper bound\) +C1 <= 2/);
  const long = { cost: Array(12).fill(1), matrix: [Array(12).fill(-1)], rowLower: [1] };
  assert.match(await output(long), /-C1 - C2 .* - C8 \+ \(4 more terms\) >= 1/);
});

Deno.test("JSON has the certificate, and the conflict on request", async () => {
  const plain = JSON.parse((await lpa(["solve", "-", "--json"], { input: INFEASIBLE })).stdout);
  assert.ok(verify(INFEASIBLE, { outcome: plain.outcome, farkas: plain.farkas }).ok && !("conflict" in plain));
  const { conflict } = JSON.parse((await lpa(["solve", "-", "--json", "--conflict"], { input: INFEASIBLE })).stdout);
  assert.deepEqual(conflict.cols, [{ index: 1, name: "tables", side: "lower" }]);
  const timed = await lpa(["solve", "-", "--json", "--conflict-time-limit", "60"], { input: INFEASIBLE });
  assert.deepEqual(JSON.parse(timed.stdout).conflict, conflict);
});

Deno.test("the search for a conflict gives way to its time limit and to Ctrl-C, and the verdict stands", async () => {
  const endings = [
    await lpa(["solve", "-", "--conflict-time-limit", "0"], { input: INFEASIBLE }),
    await lpa(["solve", "-"], { input: INFEASIBLE, onInterruptible: (count, interrupt) => count === 2 && interrupt() }),
  ];
  assert.match(endings[0].stderr, /Could not find the conflict: 0 s were not enough; --conflict-time-limit/);
  assert.match(endings[1].stderr, /Could not find the conflict: Interrupted/);
  for (const { code, stdout } of endings) assert.ok(code === 4 && stdout.includes("Infeasible"));
});

Deno.test("an unbounded model names the variables that run away", async () => {
  const { code, stdout } = await lpa(["solve", "-"], { input: UNBOUNDED });
  assert.equal(code, 5);
  assert.match(stdout, /the objective can rise without end[^]*\nsell +grows +1 +3\nbuy +grows +0.5 +-0.5\n$/);
});

folderTest("Ctrl-C reports and saves the latest point", async (at) => {
  const { code, stdout } = await lpa(["solve", "-", "--json", "--save-basis", at("stop.bas")], {
    input: packing(5000),
    onInterruptible: (count, interrupt) => count === 1 && setTimeout(interrupt, 0),
  });
  const { outcome, x } = JSON.parse(stdout);
  assert.deepEqual([code, outcome, x.length], [3, "interrupted", 5000]);
  assert.match(await Deno.readTextFile(at("stop.bas")), /ENDATA/);
});

Deno.test("progress is one wiped line on a terminal, plain lines on request, and otherwise absent", async () => {
  const words = ["solve", "-", "--time-limit", "0.3"], input = packing(5000);
  assert.match((await lpa(words, { input, columns: 40 })).stderr, /^(\r[\d.]+ s {2}[^\r\n]{1,32})+\r +\r$/);
  assert.equal((await lpa([...words, "--no-progress"], { input, columns: 40 })).stderr, "");
  assert.equal((await lpa(words, { input })).stderr, "");
  assert.match((await lpa([...words, "--progress"], { input })).stderr, /^([\d.]+ s [^\r\n]+ iterations?[^\r\n]*\n)+$/);
});

Deno.test("a model reads the same gzipped, in several gzip members, or as JSON in UTF-16", async () => {
  const json = "\ufeff \r\n" + (await lpa(["convert", PLAN, "-", "--to", "json"])).stdout;
  const inputs = [
    plan,
    gzipSync(plan),
    new Uint8Array([...gzipSync(plan.slice(0, 300)), ...gzipSync(plan.slice(300))]),
    gzipSync(plan + "* padding\n".repeat(20_000), { level: 0 }),
    new Uint8Array(Uint16Array.from(json, (character) => character.charCodeAt(0)).buffer),
  ];
  for (const input of inputs) {
    assertNear(JSON.parse((await lpa(["solve", "-", "--json"], { input })).stdout).objective, 11350);
  }
  for (const input of [plan, json]) {
    assert.match((await lpa(["solve", "-", "--sense", "minimize"], { input })).stdout, /least objective is 0\n/);
  }
});

folderTest("input that cannot be used is refused with its name and the cause", async (at) => {
  assertRefused(await lpa(["solve", at("absent.mps")]), /Cannot read ".*absent.mps": no such file/);
  assertRefused(await lpa(["solve", at()]), /it is a folder/);
  assertRefused(await lpa(["solve", PLAN], { system: { sizeOf: () => MAX_FILE_BYTES + 1 } }), /larger than the limit/);
  assertRefused(await lpa(["solve", PLAN, "--format", "json"]), /plan.mps.*JSON/);
  const badChecksum = gzipSync(plan);
  badChecksum[badChecksum.length - 6] ^= 1;
  const cases: [string | Uint8Array | object, RegExp][] = [
    ["", /standard input/],
    ["hello world", /standard input/],
    [plan.replace("joinery      4", "joinry       4"), /standard input.*\b17\b.*joinry/],
    [gzipSync(plan).subarray(0, -4), /standard input: Cannot unpack/],
    [badChecksum, /standard input: Cannot unpack/],
    ['{"cost": [1,', /standard input.*JSON/],
    [{ costs: [1] }, /did you mean "cost"/],
  ];
  for (const [input, reason] of cases) assertRefused(await lpa(["solve", "-"], { input }), reason);
});

Deno.test("warnings go to standard error, and leave the JSON whole", async () => {
  const { stdout, stderr } = await lpa(["solve", "-", "--json"], { input: plan.replace(/^ UP demand.*\n/m, "$&$&") });
  assert.match(stderr, /^warning: .*line/);
  assert.equal(JSON.parse(stdout).outcome, "optimal");
});

folderTest("a specfile gives settings, and flags win over it", async (at) => {
  const specfile = at("RUNLPA.SPC");
  await Deno.writeTextFile(specfile, "BEGIN LPA\n maximum-number-of-iterations 3\n no-such-keyword 1\nEND\n");
  const input = packing(150);
  const limited = await lpa(["solve", "-", "--specfile", specfile], { input });
  assert.match(limited.stdout, /iteration limit.*\n3 iterations/);
  assert.match(limited.stderr, /^warning: .*no-such-keyword/i);
  assert.equal((await lpa(["solve", "-", "--specfile", specfile, "--iteration-limit", "9999"], { input })).code, 0);
  assertRefused(await lpa(["solve", PLAN, "--specfile", at("absent")]), /Cannot read ".*absent"/);
});

folderTest("a saved basis resumes a solve, and may be saved over", async (at) => {
  const basis = at("stage.bas");
  await lpa(["solve", "-", "--iteration-limit", "20", "--save-basis", basis], { input: packing(150) });
  assert.ok(await iterations("--basis", basis, "--save-basis", basis) > 0);
  assert.equal(await iterations("--basis", basis), 0);
  await Deno.writeTextFile(basis, "NAME\n XL sofas oak\nENDATA\n");
  assertRefused(await lpa(["solve", PLAN, "--basis", basis]), /stage.bas.*sofas/);
});

Deno.test("control characters in names never reach the terminal", async () => {
  const name = "a\x1b[2J\r\n\x9b\u202eb";
  const problem = { ...INFEASIBLE, name, rowNames: [name, "oak", "paint"], colNames: [name, "b", "c"] };
  const feasible = { ...problem, rowLower: null };
  const runs: [string[], object][] = [
    [["solve", "-"], problem],
    [["solve", "-"], feasible],
    [["solve", "-", "--json"], feasible],
    [["check", "-"], problem],
    [["solve", name], {}],
  ];
  for (const [words, input] of runs) {
    const { stdout, stderr } = await lpa(words, { input });
    assert.match(stdout + stderr, /a\\u001b\[2J/);
    assert.match(stdout + stderr, /^[ -~\n]+$/);
  }
  assert.equal(JSON.parse((await lpa(["solve", "-", "--json"], { input: feasible })).stdout).colNames[0], name);
});

Deno.test("a fault of our own is code 1, with a trace to report", async () => {
  const onInterrupt = (): never => {
    throw new TypeError("broken");
  };
  const { code, stderr } = await lpa(["solve", PLAN], { system: { onInterrupt } });
  assert.equal(code, 1);
  assert.match(stderr, /please report it\nTypeError: broken\n +at /);
});

Deno.test("a file is read whole in many chunks, whatever size it was said to have", async () => {
  const padded = new TextEncoder().encode("* a long comment\n".repeat(10_000) + plan);
  function* read(): Generator<Uint8Array> {
    for (let at = 0; at < padded.length; at += 1000) yield padded.subarray(at, at + 1000);
  }
  for (const size of [0, 1500, padded.length, 2 * padded.length]) {
    const { stdout, stderr } = await lpa(["solve", PLAN], { system: { sizeOf: () => size, read } });
    assert.deepEqual([/objective is (\d+)/.exec(stdout)?.[1], stderr], ["11350", ""]);
  }
});

Deno.test("tables stay aligned around wide characters and combining accents", async () => {
  const colNames = ["椅子", "cafe\u0301", "desk"];
  const { stdout } = await lpa(["solve", "-"], { input: { cost: [1, 1, 1], colLower: 1, colNames } });
  const rests = colNames.map((name) => stdout.split(name)[1].split("\n")[0]);
  assert.deepEqual(rests, [rests[2], rests[2], rests[2]]);
});
