import assert from "node:assert/strict";
import { type Answer, type Problem, verify } from "../../mod.ts";

const POWERS = Array.from({ length: 16 }, (_, k) => 10 ** k);

function passes(problem: Problem, answer: Answer): boolean {
  return verify(problem, answer).ok;
}

Deno.test("a big M on a fixed switch excuses nothing, up to 1e15", () => {
  for (const big of POWERS) {
    const problem = { cost: [1, 0], matrix: [[1, -big]], rowLower: [60 - big], colLower: [0, 1], colUpper: [null, 1] };
    assert.ok(passes(problem, { outcome: "optimal", x: [60, 1], rowDuals: [1], objective: 60 }), `M = ${big}`);
    for (const x of [0, 59.99, 60.01]) {
      for (const dual of [0, 1]) {
        assert.ok(!passes(problem, { outcome: "optimal", x: [x, 1], rowDuals: [dual] }), `M = ${big}, x = ${x}`);
      }
    }
    assert.ok(passes({ ...problem, colUpper: [59, 1] }, { outcome: "infeasible", farkas: [1] }), `M = ${big}`);
    assert.ok(!passes({ ...problem, colUpper: [60, 1] }, { outcome: "infeasible", farkas: [1] }), `M = ${big}`);
  }
});

Deno.test("a point on huge bounds must keep its rows like any other", () => {
  for (const far of [...POWERS, 1e17, 1e19]) {
    const equation = { cost: [1, 1], matrix: [[1, 1]], rowLower: [0.25], rowUpper: [0.25] };
    const problem = { ...equation, colLower: -far, colUpper: far };
    assert.ok(!passes(problem, { outcome: "optimal", x: [far, -far], rowDuals: [1] }), `bounds of ${far}`);
    assert.ok(passes(problem, { outcome: "optimal", x: [0.25, 0], rowDuals: [1] }), `bounds of ${far}`);
  }
});

Deno.test("huge multipliers that cancel cannot hide a term of a Farkas vector", () => {
  for (const least of [1, 1e3, 1e9]) {
    const matrix = [[1, -1], [1, -1], [1, 0]];
    const feasible = { cost: [0, 0], matrix, rowLower: [0, 0, least], rowUpper: [0, 0, null] };
    for (const huge of [1e10, 1e13, 1e16, 1e30]) {
      assert.ok(!passes(feasible, { outcome: "infeasible", farkas: [huge, -huge, 1] }), `${huge} and ${least}`);
    }
  }
});

Deno.test("a reduced cost as slight as noise counts where the values are huge", () => {
  const [matrix, rowLower] = [[[1, -1]], [1]], size = 1e10;
  const problem = { cost: [1, -1 + 5e-13], matrix, rowLower, rowUpper: rowLower };
  assert.ok(!passes(problem, { outcome: "optimal", x: [size + 1, size], rowDuals: [1] }));
  assert.ok(passes(problem, { outcome: "optimal", x: [1, 0], rowDuals: [1] }));
});

Deno.test("huge numbers that cancel hide no cost, no limit and no part of a ray", () => {
  const twice = { cost: [0, 0], matrix: [[1, -1], [1, -1]], rowLower: [0, 0], rowUpper: [0, 0], colUpper: 1e6 };
  assert.ok(!passes({ ...twice, cost: [-0.001, 0] }, { outcome: "optimal", x: [0, 0], rowDuals: [1e12, -1e12] }));
  const contradiction = { ...twice, rowLower: [0.0009, null], rowUpper: [null, 0], colUpper: null };
  assert.ok(!passes(contradiction, { outcome: "optimal", x: [1e12, 1e12], rowDuals: [0, 0] }));
  const bounded = { cost: [0, 0, -1], matrix: [[1, -1, 1], [1, -1, 0]], rowLower: [null, 0], rowUpper: [5, null] };
  assert.ok(!passes(bounded, { outcome: "unbounded", x: [0, 0, 0], ray: [1, 1, 1e-12] }));
});

Deno.test("a ray may gain little beside huge costs", () => {
  const problem = { cost: [1e13, 1e13 - 1, -1e13], matrix: [[1, 1, -1]], rowLower: [0] };
  assert.ok(passes(problem, { outcome: "unbounded", x: [0, 0, 0], ray: [0, 1, 1] }));
  assert.ok(!passes(problem, { outcome: "unbounded", x: [0, 0, 0], ray: [1, 0, 1 + 1e-13] }));
});

Deno.test("tiny items are not read as zero if there are enough of them to matter", () => {
  const ones = Array(10_000).fill(1), problem = { cost: ones.map(() => 0), matrix: [ones], rowUpper: [0] };
  assert.ok(!passes(problem, { outcome: "optimal", x: ones.map(() => 1e-7), rowDuals: [0] }));
  assert.ok(passes(problem, { outcome: "optimal", x: ones.map(() => 1e-13), rowDuals: [0] }));
});
