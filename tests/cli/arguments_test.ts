import assert from "node:assert/strict";
import { parseArguments } from "../../src/cli/arguments.ts";
import { FLAG_GROUPS, synopsis } from "../../src/cli/flags.ts";
import { OPTIONS } from "../../src/solve/options.ts";
import { VERSION } from "../../src/version.ts";
import { assertRefused, lpa } from "./harness.ts";

const FLAGS = FLAG_GROUPS.flatMap((group) => Object.entries(group.flags));

Deno.test("flags go anywhere, with or without =, and the last of two counts", () => {
  const words =
    "solve --method=dual --no-presolve a.mps --time-limit 1e1 --method primal --dualize --solution - --seed 7 --threads 2";
  assert.deepEqual(parseArguments(words.split(" ")), {
    command: "solve",
    operands: ["a.mps"],
    flags: { method: "primal", presolve: false, timeLimit: 10, dualize: true, solution: "-", seed: 7, threads: 2 },
  });
  assert.deepEqual(parseArguments(["solve", "--dualize=auto", "--report=a=b.html", "--", "--json"]), {
    command: "solve",
    operands: ["--json"],
    flags: { dualize: "auto", report: "a=b.html" },
  });
});

Deno.test("presolve, scale and dualize take a choice after a space or =, and leave any other word alone", () => {
  for (const key of ["presolve", "scale", "dualize"]) {
    for (const [word, value] of Object.entries({ auto: "auto", on: true, off: false, true: true, false: false })) {
      const expected = { command: "solve", operands: ["a.mps"], flags: { [key]: value } };
      assert.deepEqual(parseArguments(["solve", `--${key}`, word, "a.mps"]), expected);
      assert.deepEqual(parseArguments(["solve", `--${key}=${word}`, "a.mps"]), expected);
    }
    assert.deepEqual(parseArguments(["solve", `--${key}`, "a.mps"]).flags, { [key]: true });
    assert.deepEqual(parseArguments(["solve", `--no-${key}`, "auto"]).operands, ["auto"]);
  }
});

Deno.test("--specfile with no path means RUNLPA.SPC", () => {
  assert.deepEqual(parseArguments(["solve", "a", "--specfile"]).flags, { specfile: "RUNLPA.SPC" });
  assert.deepEqual(parseArguments(["solve", "--specfile", "--json", "a"]).flags, {
    specfile: "RUNLPA.SPC",
    json: true,
  });
  assert.deepEqual(parseArguments(["solve", "--specfile", "my.spc", "a"]).flags, { specfile: "my.spc" });
});

Deno.test("a wrong command line is refused with its cause", async () => {
  const cases: [string, RegExp][] = [
    ["slove a", /did you mean "solve"/],
    ["a.mps", /begin with one of solve, check/],
    ["constructor", /Unknown command/],
    ["solve", /Missing FILE/],
    ["solve a b", /Unexpected "b"/],
    ["convert a", /Missing OUT: the usage is "lpa convert IN OUT"/],
    ["solve a --timelimit 3", /did you mean --time-limit\?/],
    ["solve a -x", /Unknown flag "-x": see "lpa solve --help"/],
    ["check a --json", /--json is a flag of "lpa solve", not of "lpa check"/],
    ["solve a --method simplex", /--method needs one of auto, dual, primal, barrier, received "simplex"/],
    ["solve a --time-limit", /--time-limit needs a number of seconds, 0 or more, received nothing/],
    ["solve a --time-limit -1", /received "-1"/],
    ["solve a --time-limit 10s", /received "10s"/],
    ["solve a --time-limit=", /received ""/],
    ["solve a --iteration-limit 1.5", /a whole number/],
    ["solve a --primal-tolerance 0", /primalTolerance/],
    ["solve a --report --json", /--report needs a path, received nothing/],
    ["solve a --json=false", /--json takes no value/],
    ["solve a --dualize=maybe", /takes no value but auto/],
    ["solve - --basis -", /Only one of/],
  ];
  for (const [line, reason] of cases) assertRefused(await lpa(line.split(" ")), reason);
});

Deno.test("each option of solve has a flag", () => {
  const keys = FLAGS.map(([key]) => ({ progress: "onProgress", verbose: "onLog" })[key] ?? key);
  assert.deepEqual(OPTIONS.filter((option) => !keys.includes(option)), []);
});

Deno.test("help shows every flag, or those of one command", async () => {
  const { code, stdout } = await lpa(["--help"]);
  assert.equal(code, 0);
  for (const [key, flag] of FLAGS) assert.ok(stdout.includes(synopsis(key, flag)), key);
  for (const words of [["convert", "-h"], ["help", "convert"]]) {
    const text = (await lpa(words)).stdout;
    assert.ok(text.includes("--to ") && !text.includes("--method"));
  }
  assertRefused(await lpa([]), /Usage:/);
  assert.equal((await lpa(["--version"])).stdout, `lpa ${VERSION}\n`);
});
