import assert from "node:assert/strict";
import { normalize } from "../../src/problem/normalize.ts";
import { solveWithHighs } from "../support/highs.ts";
import { Random, randomProblem } from "../support/random.ts";
import { DISGUISES } from "./disguise.ts";
import { grade, isRight } from "./judge.ts";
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
  assert.deepEqual(solveExactly(between(0.3)), claim);
  assert.equal(grade(between(0.3), claim, claim), "right");
  assert.equal(grade(between(0.1 + 0.2), claim, truth), "borderline");
  assert.equal(grade(between(0.3001), claim, truth), "wrong");
  assert.equal(grade(between(0.3), { ...claim, objective: 0.3001 }, claim), "wrong");
  assert.equal(grade(between(0.3), { ...claim, outcome: "numerical_trouble" }, claim), "gave up");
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
