import assert from "node:assert/strict";
import { type Answer, isFeasible, verify, type VerifyOptions } from "../../src/check/verify.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { WORKSHOP } from "../support/answers.ts";

function accepts(problem: Problem, answer: Answer, options?: VerifyOptions): void {
  const check = verify(problem, answer, options);
  assert.ok(check.ok, check.message);
}

function rejects(problem: Problem, answer: Answer, message: RegExp, options?: VerifyOptions): void {
  const check = verify(problem, answer, options);
  assert.equal(check.ok, false);
  assert.match(check.message, message);
}

const optimal = (x: number[], rowDuals: number[]): Answer => ({ outcome: "optimal", x, rowDuals });
const infeasible = (...farkas: number[]): Answer => ({ outcome: "infeasible", farkas });
const unbounded = (x: number[], ray: number[]): Answer => ({ outcome: "unbounded", x, ray });

const BEST = optimal([20, 10], [70 / 3, 10 / 3]);

/** x − y ≥ 1 and y − x ≥ 1. */
const CONTRADICTION: Problem = { cost: [-1, -1], matrix: [[1, -1], [-1, 1]], rowLower: [1, 1] };

Deno.test("an optimum passes with figures near 0", () => {
  const { ok, primalResidual, dualResidual, gap } = verify(WORKSHOP, {
    ...BEST,
    objective: 1100,
    reducedCosts: [0, 0],
  });
  assert.ok(ok && Math.max(primalResidual, dualResidual, gap) < 1e-14);
});

Deno.test("each fault of an optimum is named with its place", () => {
  rejects(WORKSHOP, { ...BEST, x: [20, 10.001] }, /row "wood" is 0.002 above its upper bound/);
  rejects(WORKSHOP, { ...BEST, x: [-1, 10] }, /column "chairs" is 1 below its lower bound/);
  rejects(WORKSHOP, { ...BEST, x: [20, 9.999] }, /gap of 0.05, the largest part of it at row "wood"/);
  rejects(WORKSHOP, optimal([20, 10], [40, -5]), /dual of row "time" is -5/);
  rejects(WORKSHOP, optimal([0, 20], [25, 0]), /reduced cost of column "chairs" is 5/);
  rejects(WORKSHOP, optimal([20, 10], [40, 0]), /gap of 500.*column "tables"/);
  rejects(WORKSHOP, { ...BEST, objective: 1101 }, /objective is given as 1101/);
  rejects(WORKSHOP, { ...BEST, reducedCosts: [0, -0.01] }, /reduced cost of column "tables" is given as -0.01/);
});

Deno.test("tiny costs do not make the origin optimal", () => {
  const problem = { ...WORKSHOP, cost: [3e-9, 4e-9], rowUpper: [14e9, 16e9] };
  rejects(problem, optimal([0, 0], [0, 0]), /reduced cost/);
  accepts(problem, optimal([6e9, 4e9], [5e-9 / 3, 2e-9 / 3]));
});

Deno.test("a tiny cost beside a large one still counts if its variable can go far", () => {
  for (const cost of [-1e-9, -1e-14]) {
    const problem = { cost: [1, cost], matrix: [[0, 1]], rowUpper: [-3 / cost] };
    rejects(problem, optimal([0, 0], [0]), /column 1/);
    accepts(problem, optimal([0, -3 / cost], [cost]));
  }
});

Deno.test("a slightly wrong reduced cost fails if its variable can go far", () => {
  const problem = { cost: [1, -1 - 1e-8], matrix: [[1, -1], [0, 1]], rowLower: [0, null], rowUpper: [null, 1e9] };
  rejects(problem, optimal([0, 0], [1, 0]), /gap of 10,.*column 1/);
});

Deno.test("a scaling chain cannot hide a dual violation at any link", () => {
  const links = [0, 1, 2, 3, 4, 5];
  const problem: Problem = {
    sense: "maximize",
    cost: links.map((j) => +(j === 0)),
    matrix: links.map((i) => links.map((j) => j === i ? (i < 5 ? -1000 : 1) : +(j === i + 1))),
    rowLower: links.map((i) => i < 5 ? 0 : null),
    rowUpper: links.map((i) => i < 5 ? 0 : 7e15),
  };
  const duals = links.map((i) => i < 5 ? -(1000 ** -(i + 1)) : 1e-15);
  for (const cut of links) {
    rejects(problem, optimal(links.map(() => 0), duals.map((y, i) => i < cut ? y : 0)), /reduced cost/);
  }
  const open = { ...problem, rowUpper: links.map((i) => i < 5 ? 0 : null) };
  rejects(open, optimal(links.map(() => 0), duals.with(5, 0)), /reduced cost of column 5/);
  accepts(problem, optimal(links.map((j) => 7 * 1000 ** j), duals));
});

Deno.test("tiny coefficients do not excuse a row", () => {
  const problem: Problem = { sense: "maximize", cost: [1], matrix: [[1e-10]], rowUpper: [2e-9], colUpper: 100 };
  rejects(problem, optimal([100], [0]), /row 0 is 8e-9 above/);
  accepts(problem, optimal([20], [1e10]));
});

Deno.test("a big M does not turn a slight violation of a bound into a free gain", () => {
  const problem = { cost: [-1, 0], matrix: [[1, -1e9]], rowUpper: [0], colUpper: [10, 0] };
  rejects(problem, optimal([10, 1e-8], [0]), /row 0 is 10 above/);
});

Deno.test("a big M does not let a violation below the floor satisfy another row", () => {
  const problem = { cost: [0], matrix: [[1], [-1e12]], rowLower: [0, 1e-3], colLower: null };
  rejects(problem, optimal([-1e-15], [0, 0]), /row 0/);
  rejects({ ...problem, colLower: -1 }, optimal([-1e-15], [0, 0]), /row 0/);
});

Deno.test("huge values do not drown a violation", () => {
  for (const size of [1e8, 1e12, 1e18, 1e300]) rejects(CONTRADICTION, unbounded([size, size], [1, 1]), /not feasible/);
  rejects({ cost: [0, 0], matrix: [[9, -9]], rowUpper: [0] }, optimal([1e308, 1e308], [0]), /overflows/);
  const twice = { cost: [-1], matrix: [[1], [1]], rowLower: [0, null], rowUpper: [null, 0], colLower: null };
  accepts(twice, optimal([0], [0, -1]));
  for (const size of [1e9, 1e18]) rejects(twice, optimal([0], [size, -size]), /reduced cost/);
});

Deno.test("a huge dual cannot make a proof out of a row's last digit", () => {
  const problem = { cost: [-1, 0], matrix: [[2 ** -56, 1]], rowUpper: [1], colLower: [0, 1], colUpper: [4, 1] };
  rejects(problem, optimal([2, 1], [-(2 ** 56)]), /gap of .* at row 0/);
  accepts(problem, optimal([4, 1], [0]));
});

Deno.test("a large offset does not hide a gap", () => {
  rejects({ ...WORKSHOP, offset: 1e9 }, { ...BEST, x: [20, 9] }, /gap of 50/);
});

Deno.test("noise where the exact value is 0 passes, however far it has spread", () => {
  const problem = {
    cost: [1, 0, 0, 0],
    matrix: [[1, 1, 0, 0], [0, 1, -1, 0], [0, 0, 1, -1], [0, 0, 0, 1]],
    rowLower: [1000, 0, 0, 0],
    rowUpper: [1000, 0, 0, 0],
  };
  for (const noise of [1e-15, 1e-10, -1e-10]) accepts(problem, optimal([1000, noise, noise, noise], [1, -1, -1, -1]));
  rejects(problem, optimal([1000, 1e-5, 1e-5, 1e-5], [1, -1, -1, -1]), /row 3/);
  accepts(
    { cost: [0, 0], matrix: [[1, 0], [1, -1]], rowLower: [0, 0], rowUpper: [0, 0] },
    optimal([0, 0], [1e-9, 1e-9]),
  );
});

Deno.test("noise in the data passes", () => {
  const zero = 0.1 + 0.2 - 0.3;
  const problem = { cost: [1, -zero, 0], matrix: [[1, 0, 0], [zero, 0, 1], [0, 0, -1]], rowLower: [5, null, zero] };
  accepts({ ...problem, rowUpper: [null, 0, null] }, optimal([5, 0, 0], [1, 0, 0]));
});

Deno.test("an entry that is only a rounding error may be taken for zero, unless it moves its row", () => {
  const problem = { cost: [-1, 0], matrix: [[1e-15, 1], [1, 0]], rowUpper: [0, null] };
  accepts({ ...problem, colUpper: 1e6 }, optimal([1e6, 0], [0, 0]));
  rejects({ ...problem, colUpper: 1e15 }, optimal([1e15, 0], [0, 0]), /row 0 is 1 above/);
  accepts(problem, unbounded([0, 0], [1, 0]));
});

Deno.test("a looser tolerance loosens the check, and a tighter one tightens it", () => {
  const rough = optimal([20.0001, 10], [23.3333, 3.3333]);
  rejects(WORKSHOP, rough, /not feasible/);
  rejects(WORKSHOP, rough, /reduced cost/, { primalTolerance: 1e-4 });
  accepts(WORKSHOP, rough, { primalTolerance: 1e-4, dualTolerance: 1e-4 });
  accepts(WORKSHOP, { ...BEST, x: [20 + 1e-7, 10] });
  rejects(WORKSHOP, { ...BEST, x: [20 + 1e-7, 10] }, /not feasible/, { primalTolerance: 1e-10 });
  const hair = { cost: [0], matrix: [[1]], rowUpper: [-1e-5], colUpper: 1 };
  rejects(hair, optimal([0], [0]), /row 0/);
  accepts(hair, optimal([0], [0]), { primalTolerance: 1e-4 });
});

Deno.test("a Farkas vector passes at any length, and each fault is named", () => {
  for (const size of [1, 1e-200, 1e200]) accepts(CONTRADICTION, infeasible(size, size));
  rejects(CONTRADICTION, infeasible(0, 0), /sum to 0/);
  rejects(CONTRADICTION, infeasible(-1, -1), /upper bound of row 0/);
  rejects(CONTRADICTION, infeasible(1 + 1e-9, 1), /upper bound of column 0/);
  rejects({ ...CONTRADICTION, colLower: null, colUpper: 0 }, infeasible(1, 2), /lower bound of column 0/);
  rejects({ ...CONTRADICTION, rowLower: [1, -1] }, infeasible(1, 1), /sum to 0/);
  accepts({ ...CONTRADICTION, rowLower: [1e9 + 1, -1e9] }, infeasible(1, 1));
  rejects({ ...CONTRADICTION, rowLower: [0.1 + 0.2, -0.3] }, infeasible(1, 1), /not clearly above 0/);
  accepts({ ...CONTRADICTION, colUpper: 0.5 }, infeasible(1, 0));
});

Deno.test("nearly parallel rows that meet far away are not infeasible", () => {
  rejects({ ...CONTRADICTION, matrix: [[1, -1], [-1, 1 + 1e-9]] }, infeasible(1, 1), /upper bound of column 1/);
});

Deno.test("crossed bounds need no vector, and allow no other verdict", () => {
  const crossed = { ...WORKSHOP, colLower: [0, 2], colUpper: [9, 1] };
  accepts(crossed, { outcome: "infeasible" });
  rejects(crossed, BEST, /bounds of column "tables" cross/);
  rejects({ ...WORKSHOP, rowLower: 45 }, BEST, /bounds of row "wood" cross/);
});

Deno.test("a ray passes at any length, and each fault is named", () => {
  const problem = { cost: [-1, 0], matrix: [[1, -1]], rowUpper: [1] };
  for (const size of [1, 1e-200, 1e200]) accepts(problem, unbounded([1, 0], [size, size]));
  rejects(problem, unbounded([2, 0], [1, 1]), /not feasible/);
  rejects(problem, unbounded([1, 0], [1 + 1e-9, 1]), /upper bound of row 0/);
  rejects(problem, unbounded([1, 0], [-1, 1]), /lower bound of column 0/);
  rejects(problem, unbounded([1, 0], [0, 1]), /no clear improvement/);
  rejects({ ...problem, sense: "maximize" }, unbounded([1, 0], [1, 1]), /no clear improvement/);
  rejects({ ...problem, matrix: [[1e-15, 0]] }, unbounded([0, 0], [1, 0]), /upper bound of row 0/);
});

Deno.test("missing or unusable evidence fails without throwing", () => {
  rejects(WORKSHOP, { outcome: "time_limit" }, /"time_limit" is not/);
  rejects(WORKSHOP, { ...BEST, rowDuals: null }, /rowDuals is missing/);
  rejects(WORKSHOP, { ...BEST, x: [20, NaN] }, /x\[1\] \(column "tables"\) is NaN/);
  rejects(WORKSHOP, JSON.parse('{"outcome": "infeasible", "farkas": [null, 1]}'), /farkas\[0\] \(row "wood"\) is NaN/);
  rejects(WORKSHOP, { ...BEST, reducedCosts: [NaN, 0] }, /given as NaN/);
  rejects(WORKSHOP, { ...BEST, objective: NaN }, /given as NaN/);
  rejects(WORKSHOP, { ...BEST, rowDuals: [1e308, 1e308] }, /do not prove/);
});

Deno.test("a malformed answer or option is bad input", () => {
  const faults: [answer: unknown, options: unknown, message: RegExp][] = [
    [null, {}, /expected an object/],
    [{}, {}, /outcome must be a string/],
    [{ ...BEST, objective: "1" }, {}, /objective must be a number/],
    [{ ...BEST, x: 1 }, {}, /x must be an array/],
    [{ ...BEST, rowDuals: [1] }, {}, /rowDuals must have length 2 \(one for each row\), received 1/],
    [{ ...BEST, x: [1, "2"] }, {}, /x\[1\] must be a number/],
    [{ outcome: "optimal", x: [20, 10], row_duals: [1, 1] }, {}, /"row_duals": did you mean "rowDuals"/],
    [BEST, 1e-6, /options: they must be an object/],
    [BEST, { dualTolerence: 1e-6 }, /did you mean "dualTolerance"/],
    [BEST, { primalTolerance: 0 }, /"primalTolerance": it must be a number between 0 and 1/],
  ];
  for (const [answer, options, message] of faults) {
    assert.throws(() => verify(WORKSHOP, answer as Answer, options as VerifyOptions), { name: "InputError", message });
  }
});

Deno.test("a problem with no rows or no columns can be checked", () => {
  accepts({ cost: [], offset: 3 }, { ...optimal([], []), objective: 3 });
  accepts({ cost: [], rowLower: [1] }, infeasible(1));
  accepts({ cost: [-1] }, unbounded([0], [1]));
});

Deno.test("a point alone is judged by the same measure", () => {
  const feasible = (...x: number[]) => isFeasible(normalize(WORKSHOP), Float64Array.from(x), 1e-7);
  assert.deepEqual([feasible(1, -1e-13), feasible(30, 0), feasible(NaN, 0)], [true, false, false]);
});

Deno.test("a point whose objective overflows is no optimum", () => {
  const problem = { cost: [-9000], colLower: null, integer: true };
  const check = verify(problem, { outcome: "optimal", x: [4e307], rowDuals: [] });
  assert.equal(check.ok, false);
});
