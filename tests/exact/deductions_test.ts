import assert from "node:assert/strict";
import type { Problem } from "../../mod.ts";
import { objectiveStep } from "../../src/exact/integer/divisors.ts";
import { Domain } from "../../src/exact/integer/domain.ts";
import { Propagator } from "../../src/exact/integer/propagation.ts";
import { above } from "../../src/exact/integer/rounding.ts";
import { SafeBound } from "../../src/exact/integer/safe_bound.ts";
import { tightened } from "../../src/exact/integer/tightening.ts";
import { Meter } from "../../src/exact/meter.ts";
import { byRows } from "../../src/problem/by_rows.ts";
import type { IntegerProblem } from "../../src/problem/integers.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { runToEnd } from "../../src/runtime/steps.ts";
import { denseRows, list } from "../numerics/dense.ts";
import { Random } from "../support/random.ts";

function partsOf(given: Problem) {
  const problem = normalize(given) as IntegerProblem, rows = byRows(problem), domain = new Domain(problem);
  const propagator = new Propagator(problem, rows, domain, new Meter());
  return { problem, rows, domain, propagator, safeBound: new SafeBound(problem, rows, domain) };
}

/**
 * Every row is an equation at the point, in decimals whose doubles do not add up. The costs are a combination of the
 * rows plus reduced costs that hold the point at its bounds, so the bound from those multipliers is its very objective.
 */
function tightModel(random: Random) {
  const point = list(random.int(1, 6), () => random.int(-999, 999) * random.pick([1, 1000]));
  const thousandths = list(random.int(1, 3), () => point.map(() => random.int(-9999, 9999)));
  const tenths = thousandths.map(() => random.int(-99, 99)), rates = point.map(() => random.int(-1, 1));
  const sum = (line: number[]) => line.reduce((total, a, j) => total + a * point[j], 0);
  const cost = rates.map((rate, j) => thousandths.reduce((total, row, i) => total + row[j] * tenths[i], rate));
  const limits = thousandths.map((row) => sum(row) / 1e3);
  const parts = partsOf({
    cost: cost.map((c) => c / 1e4),
    matrix: thousandths.map((row) => row.map((a) => a / 1e3)),
    rowLower: limits,
    rowUpper: limits,
    colLower: point.map((x, j) => rates[j] > 0 ? x : x - random.pick([0, 3])),
    colUpper: point.map((x, j) => rates[j] < 0 ? x : x + random.pick([0, 3])),
    integer: point.map((_, j) => j === 0 || random.chance(0.5)),
  });
  return { ...parts, point, objective: sum(cost) / 1e4, multipliers: Float64Array.from(tenths, (y) => y / 10) };
}

Deno.test("no deduction in doubles loses a point that keeps its rows exactly, and the bound is nearly tight", () => {
  for (let seed = 0; seed < 3000; seed++) {
    const { problem, domain, propagator, safeBound, point, objective, multipliers } = tightModel(new Random(seed));
    const bound = safeBound.of(multipliers, problem.cost);
    assert(bound <= objective && bound > objective - 1e-5, `seed ${seed}: ${bound} for ${objective}`);
    safeBound.fixByReducedCosts(above(objective));
    assert(runToEnd(propagator.run(null, above(objective))), `seed ${seed}`);
    assert(point.every((x, j) => domain.lower[j] <= x && x <= domain.upper[j]), `seed ${seed}`);
    assert(safeBound.of(multipliers, null) <= 0, `seed ${seed}`);
  }
});

Deno.test("a variable without a bound is never charged nothing, and the cutoff gives it one", () => {
  const { problem, domain, propagator, safeBound } = partsOf({
    cost: [0.3, 1],
    matrix: [[3, 1]],
    rowLower: 10,
    integer: [false, true],
  });
  const multipliers = Float64Array.of(0.1);
  assert.equal(safeBound.of(multipliers, problem.cost), -Infinity);
  assert(runToEnd(propagator.run(null, 3)));
  assert(Math.abs(safeBound.of(multipliers, problem.cost) - 1) < 1e-13);
  assert.deepEqual([domain.upper[1], domain.relaxed.upper], [3, Float64Array.of(Infinity, 3)]);
  safeBound.fixByReducedCosts(3);
  assert.equal(domain.upper[1], 2);
  assert(!runToEnd(propagator.run(null, 0.9)));
  domain.moveTo(null);
  assert.deepEqual(domain.upper, problem.colUpper);
});

Deno.test("the objective's step takes in a continuous variable only where integers decide its value", () => {
  const stepOf = (given: Partial<Problem>) => {
    const { problem, rows } = partsOf({ cost: [0.6, 1.5, 1], integer: [true, true, false], ...given });
    return runToEnd(objectiveStep(problem, rows, new Meter())).nearest;
  };
  assert.equal(stepOf({ cost: [0.6, -1.5, 0] }), 0.3);
  assert.equal(stepOf({ matrix: [[3, 6, -1], [1, 0, 7]], rowLower: [9, 0], rowUpper: [9, null] }), 0.3);
  assert.equal(stepOf({ matrix: [[3, 6, -1], [1, 0, 7]], rowLower: [9, 0] }), 1 / 70);
  assert.equal(stepOf({ matrix: [[3, 6, 1]], rowLower: 9, colLower: [0, 0, 0.25] }), 0.05);
  assert.equal(stepOf({ matrix: [[3, 6, 1]], rowLower: 9, integer: [true, false, false] }), 0);
});

Deno.test("a big M shrinks to what the bounds allow, unless no double would hold the new limit", () => {
  const { problem } = partsOf({
    cost: [0, 0, 0, 0],
    matrix: [[1, 0, 0, 0], [1, -1e12, 0, 0], [-1, 0, -1e12, 0], [0, 0, 0, 1], [0, -1e12, 0, 1], [1, 0, 1e3, 0]],
    rowLower: [null, null, -1e12 - 2.5, null, null, null],
    rowUpper: [7.5, 0, null, 10, 0, 1e3 + 1e-13],
    colUpper: [null, 1, 1, null],
    integer: [true, true, true, false],
  });
  const tighter = runToEnd(tightened(problem, Infinity)), rows = denseRows(tighter);
  assert.deepEqual([rows[1], tighter.rowUpper[1]], [[1, -7, 0, 0], 0]);
  assert.deepEqual([rows[2], tighter.rowLower[2]], [[-1, 0, -4.5, 0], -7]);
  assert.deepEqual([rows[4], tighter.colUpper[3].toFixed(6)], [[0, -10.0101, 0, 1], "10.010000"]);
  assert.deepEqual([rows[5], tighter.rowUpper[5]], [[1, 0, 7, 0], 7.0000000000001]);
  const { problem: long } = partsOf({
    cost: [0, 0],
    matrix: [[1, 10]],
    rowUpper: 1234567890123450,
    colUpper: [1.23456, 123456789012345],
    integer: [false, true],
  });
  assert.deepEqual(denseRows(runToEnd(tightened(long, Infinity))), [[1, 10]]);
});
