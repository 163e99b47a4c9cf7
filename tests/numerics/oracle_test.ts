import assert from "node:assert/strict";
import { normalize } from "../../src/problem/normalize.ts";
import { solveWithHighs } from "../support/highs.ts";
import { Random, randomProblem } from "../support/random.ts";
import { meetsAbsoluteTolerances } from "./absolute.ts";
import { DISGUISES } from "./disguise.ts";
import { Fraction } from "./fraction.ts";
import { grade, gradeExact, isRight } from "./judge.ts";
import { solveExactly } from "./oracle.ts";

Deno.test("the oracle agrees with HiGHS on tame problems of every outcome", () => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomProblem(new Random(seed)), exact = solveExactly(problem);
    assert.ok(isRight(solveWithHighs(problem, { presolve: "off" }), exact), `seed ${seed}`);
    outcomes.add(exact.outcome);
  }
  assert.equal(outcomes.size, 3);
});

Deno.test("the oracle has no tolerance, and the judge knows when that decides", () => {
  const between = (lower: number) => normalize({ cost: [1], matrix: [[1]], rowLower: [lower], colUpper: 0.3 });
  const truth = solveExactly(between(0.1 + 0.2)), claim = { outcome: "optimal", objective: 0.3 };
  assert.equal(truth.outcome, "infeasible");
  assert.equal(solveExactly(between(0.3)).objective, 0.3);
  assert.equal(grade(between(0.3), claim, claim), "right");
  assert.equal(grade(between(0.1 + 0.2), claim, truth), "borderline");
  assert.equal(grade(between(0.3001), claim, truth), "wrong");
  assert.equal(grade(between(0.3), { ...claim, objective: 0.3001 }, claim), "wrong");
  assert.equal(grade(between(0.3), { ...claim, outcome: "numerical_trouble" }, claim), "gave up");
});

Deno.test("the oracle can read each number as its shortest decimal", () => {
  const problem = normalize({
    cost: [1.5e-7, 2e21],
    offset: 0.7,
    matrix: [[1, 1]],
    rowUpper: [0.3],
    colLower: [0.1, 0.2],
  });
  assert.equal(solveExactly(problem).outcome, "infeasible");
  const truth = solveExactly(problem, "decimal"), optimum = "400000000000000000000700000015/1000000000";
  assert.ok(truth.optimum!.equals(Fraction.parse(optimum)));
  assert.equal(gradeExact({ ...truth, exact: { objective: optimum } }, truth), "right");
  assert.equal(gradeExact({ ...truth, exact: { objective: "400000000000000000000/1" } }, truth), "wrong");
  assert.equal(gradeExact(truth, truth), "wrong");
});

Deno.test("a claim of -100 for an optimum of 5 is wrong, whatever point comes with it", () => {
  const problem = normalize({ cost: [1, 0], matrix: [[1, -1]], rowLower: [5], colLower: [-200, 0], colUpper: 1e12 });
  const truth = solveExactly(problem);
  assert.equal(truth.objective, 5);
  for (const x of [[5, 0], [1e12, 1e11], [-100, 0], [-100, 1e12], [-100, -1e12], [-100, NaN]]) {
    assert.equal(
      grade(problem, { outcome: "optimal", objective: -100, x: Float64Array.from(x) }, truth),
      "wrong",
      `${x}`,
    );
  }
});

Deno.test("absolute tolerances excuse an answer in tiny units, and no other", () => {
  const answer = { outcome: "optimal", objective: 0, x: Float64Array.of(0), rowDuals: Float64Array.of(0) };
  const meets = (cost: number, lower: number) =>
    meetsAbsoluteTolerances(normalize({ cost: [cost], matrix: [[1e-9]], rowLower: [lower], colUpper: 1e12 }), answer);
  assert.deepEqual([meets(-1e-8, 0), meets(1, 1e-8), meets(-1e-6, 0), meets(1, 1e-6)], [true, true, false, false]);
});

Deno.test("no disguise moves the optimum", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed), problem = randomProblem(random, { solvable: true }), truth = solveExactly(problem);
    for (const [name, disguise] of Object.entries(DISGUISES)) {
      const disguised = disguise(problem, random);
      if (disguised.cost.length > 0) assert.ok(isRight(solveWithHighs(disguised), truth), `seed ${seed}, ${name}`);
    }
  }
});
