import assert from "node:assert/strict";
import { readProblem, solve, writeProblem } from "../../mod.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { Random, randomProblem } from "../support/random.ts";
import { FLEET } from "../support/integers.ts";

Deno.test("every format keeps the marks, and the bounds of what it marks", () => {
  const random = new Random(18);
  for (let k = 0; k < 60; k++) {
    const plain = randomProblem(random, { solvable: true });
    const problem = { ...plain, integer: Array.from(plain.cost, (_, j) => j === 0 || (k >> j % 6) % 2 === 1) };
    for (const format of FORMATS) {
      const { integer, colLower, colUpper } = readProblem(writeProblem(problem, format));
      assert.deepEqual([integer, colLower, colUpper], [problem.integer, plain.colLower, plain.colUpper], format);
    }
  }
});

Deno.test("a problem with relax is written whole to JSON, and with a warning elsewhere", () => {
  for (const format of FORMATS) {
    const warnings: string[] = [];
    const text = writeProblem({ ...FLEET, relax: true }, format, { onWarning: (warning) => warnings.push(warning) });
    const seen = [solve(readProblem(text)).objective, /only JSON holds "relax"/.test(warnings.join())];
    assert.deepEqual(seen, format === "json" ? [21, false] : [20, true], format);
    assert.equal(solve(readProblem(text, { integers: true })).objective, 20);
  }
});

Deno.test("a file keeps its integers, unless the relaxation is asked for", () => {
  for (const format of FORMATS) {
    const text = writeProblem(FLEET, format),
      whole = readProblem(text),
      relaxed = readProblem(text, { integers: false });
    assert.deepEqual([solve(relaxed).objective, solve(whole).objective], [21, 20], format);
    assert.deepEqual([relaxed.integer, relaxed.warnings, whole.warnings], [whole.integer, [], []], format);
  }
  assert.equal(readProblem(JSON.stringify({ ...FLEET, relax: false }), { integers: false }).relax, true);
  assert.throws(() => readProblem("{}", { integers: "yes" as never }), /"integers": it must be true or false/);
});

Deno.test("SIF's zero-one variables", () => {
  const problem = readProblem(writeProblem(FLEET, "sif").replace("'INTEGER'", "'ZERO-ONE'"));
  assert.deepEqual([problem.integer, [...problem.colUpper]], [[true, true], [1, Infinity]]);
});
