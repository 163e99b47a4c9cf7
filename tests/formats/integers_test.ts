import assert from "node:assert/strict";
import { readProblem, solve, writeProblem } from "../../mod.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { readSolutionCsv, writeSolutionCsv } from "../../src/formats/solution_csv.ts";
import { normalize } from "../../src/problem/normalize.ts";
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

Deno.test("a file is its relaxation, with a warning, unless integers are asked for", () => {
  for (const format of FORMATS) {
    const text = writeProblem(FLEET, format),
      relaxed = readProblem(text),
      whole = readProblem(text, { integers: true });
    assert.match(relaxed.warnings.join(), /2 integer columns are relaxed.*"integers"/);
    assert.deepEqual([solve(relaxed).objective, solve(whole).objective, whole.warnings], [21, 20, []], format);
  }
  assert.equal(readProblem(JSON.stringify({ ...FLEET, relax: false })).relax, undefined);
  assert.throws(() => readProblem("{}", { integers: "yes" as never }), /integers must be true or false/);
});

Deno.test("SIF's zero-one variables", () => {
  const problem = readProblem(writeProblem(FLEET, "sif").replace("'INTEGER'", "'ZERO-ONE'"));
  assert.deepEqual([problem.integer, [...problem.colUpper]], [[true, true], [1, Infinity]]);
});

Deno.test("a solution table is read back as a point, whatever its names", () => {
  const problem = normalize({ ...FLEET, colNames: ['=a,"b"', "x\ncolumn,y,1"] });
  assert.deepEqual([...readSolutionCsv(writeSolutionCsv(problem, solve(problem)), problem)], [4, 0]);
  assert.throws(() => readSolutionCsv("column,vans,", normalize(FLEET)), /"vans" must be a number/);
  assert.throws(() => readSolutionCsv("vans 3", problem), /expected lines such as/);
});
