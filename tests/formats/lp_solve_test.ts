import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { InputError, readProblem, solve, writeProblem } from "../../mod.ts";
import { execute, folderTest, type Place } from "../cli/harness.ts";
import { Random } from "../support/random.ts";
import { assertClose, assertReads, assertRefused } from "./support.ts";

const SPECIFICATION = "/usr/share/doc/lp-solve-doc/lp-format.htm";

Deno.test("bounds, ranges, constants and declarations", () => {
  assertReads(
    `/* two
    lines */ min: 2x + 3 y[1] - - z + 4; // the rest
    mix: 3x + 2 >= 2 y[1] + 6 + x;
    mix: <= 9;
    -5 <= -2 y[1] <= 8; x >= 1; x >= 0.5; z <= 1e30;
    one: 3 * z 2 x > 1;
    8 >= x + z >= -Inf;
    int x; free z;`,
    {
      sense: "minimize",
      cost: [2, 3, 1],
      offset: 4,
      rowNames: ["mix", "one", "R3"],
      rowLower: [4, 1, -Infinity],
      rowUpper: [9, Infinity, 8],
      colLower: [1, -4, -Infinity],
      colUpper: [Infinity, 2.5, Infinity],
      integer: [true, false, false],
    },
    [/"z" is declared free, which replaces its bounds/],
  );
  assertReads("-x;\nx >= 1;", { sense: "maximize" }, [/no max: or min:/]);
  assertReads("Maximize:\n obj: x\nSubject To\n x <= 1\nEnd", { sense: "maximize", rowUpper: [1] });
});

Deno.test("what is not linear, or not whole, is refused at its line", () => {
  const cases = {
    "sec x;": /semi-continuous variables are not supported/,
    "sos2\ns: x:1;": /special ordered sets are not supported/,
    "c: 2 (x + y) > 1;": /parentheses/,
    "c: x * y > 1;": /quadratic/,
    "c: >= 1;": /label of an earlier row/,
    "c: x + y > 1": /semicolon.*cut short/,
    "c: x > 1 d: x < 2;": /semicolon before the next label/,
    "/* c: x > 1;": /no end/,
  };
  for (const [statement, cause] of Object.entries(cases)) assertRefused(`min: x;\n${statement}`, 2, cause);
});

/** The objective, or the verdict, that lp_solve gives for a file. */
async function theirs(path: string, ...flags: string[]): Promise<number | string> {
  const { stdout } = await execute("lp_solve", ["-S1", ...flags, path]),
    value = stdout.match(/objective function: (\S+)/)?.[1];
  if (value === undefined) return stdout.match(/infeasible|unbounded/)?.[0] ?? "refused";
  return Math.abs(Number(value)) >= 1e30 ? "unbounded" : Number(value);
}

function assertAnswer(content: string | Uint8Array, expected: number | string, label: string): void {
  const { outcome, objective } = solve(readProblem(content));
  if (typeof expected === "number") assertClose(objective, expected, label);
  else assert.equal(outcome, expected, label);
}

async function agree(text: string, at: Place): Promise<number | string> {
  Deno.writeTextFileSync(at("model.lp"), text);
  const expected = await theirs(at("model.lp"));
  if (expected !== "refused") assertAnswer(text, expected, text);
  return expected;
}

function randomText(random: Random): string {
  const name = () => random.pick(["x", "y", "z_1", "e1"]), number = () => random.pick(["2", "3", ".5", "1e1", "4."]);
  const term = () =>
    random.pick(["+", "-", "+", "- -"]) +
    random.pick([name(), `${number()} ${name()}`, `${number()} ${name()}`, number()]);
  const sum = () => `${random.pick(["", "-"])}${name()} ${Array.from({ length: random.int(0, 3) }, term).join(" ")}`;
  const statements = Array.from(
    { length: random.int(1, 4) },
    (_, k) =>
      random.pick(["", `c${k}: `]) +
      random.pick([
        `${sum()} <= ${number()}`,
        `${number()} >= ${sum()}`,
        `${sum()} > ${sum()}`,
        `-3 <= ${sum()} <= 12`,
      ]),
  );
  const objective = `${random.pick(["max", "min"])}: x + 2 y - z_1 + e1 + ${number()}`;
  return [objective, "all: x + y + z_1 + e1 <= 20", ...statements, random.pick(["int x, y", "bin e1", "int z_1"]), ""]
    .join(";\n");
}

folderTest("random files, and the MPS files that lp_solve makes of them, give lp_solve's answers", async (at) => {
  let optimal = 0;
  for (let seed = 0; seed < 120; seed++) {
    const text = randomText(new Random(seed)), expected = await agree(text, at);
    if (typeof expected !== "number") continue;
    optimal++;
    await theirs(at("model.lp"), seed % 2 ? "-wfmps" : "-wmps", at("theirs.mps"));
    assertAnswer(Deno.readFileSync(at("theirs.mps")), expected, `MPS of ${text}`);
    Deno.writeTextFileSync(at("ours.mps"), writeProblem(readProblem(text), "mps"));
    assertClose(await theirs(at("ours.mps"), "-fmps") as number, expected, `our MPS of ${text}`);
  }
  assert.ok(optimal > 50);
}, ["lp_solve"]);

const hasSpecification = existsSync(SPECIFICATION);

folderTest("every example of the specification agrees or is refused by name", async (at) => {
  const page = Deno.readTextFileSync(SPECIFICATION).replace(/<\/?[a-z][^>]*>/gi, "").replaceAll("&lt;", "<").replaceAll(
    "&gt;",
    ">",
  );
  const blocks = page.slice(page.indexOf("EXAMPLES")).match(/(^[^\n"]*(;|\*\/) *\r?\n|^ *sos2? *\r?\n|^ *\r?\n)+/gm)!
    // Debian's lp_solve takes a declaration only at the very start of a line.
    .filter((block) => block.includes(";")).map((block) => block.replace(/^[ \t]+/gm, ""))
    .map((block) => block.replace(/^\s*(?=SOS\d*:)/, "sos\n"));
  assert.ok(blocks.length > 30);
  for (const block of blocks) {
    const text = /\bm(in|ax):/.test(block) ? block : `max: x1 + x2 + x + y;\nall: x1 + x2 + x + y <= 99;\n${block}`;
    try {
      // A fragment may not stand alone in lp_solve, and then it must not here.
      if (await agree(text, at) === "refused") assert.fail(`${readProblem(text).name} is read: ${text}`);
    } catch (error) {
      if (/[(*]/.test(block.replace(/\/\*[^]*?\*\//g, ""))) {
        assert.throws(() => readProblem(text), /parentheses|quadratic/);
      } else if (
        !(error instanceof InputError && /(semi-continuous variables|special ordered sets) are not/.test(error.message))
      ) throw error;
    }
  }
}, [hasSpecification ? "lp_solve" : "lp-solve-doc"]);
