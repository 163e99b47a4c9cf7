import assert from "node:assert/strict";
import { Reason } from "../../../src/core/integer/audit.ts";
import type { Mip } from "../../../src/core/integer/mip.ts";
import { dot } from "../../numerics/dense.ts";
import { Random } from "../../support/random.ts";
import { mipOf, smallModel, solveNode } from "./support.ts";

function contains({ domain }: Mip, x: Float64Array): boolean {
  return !domain.failed && x.every((value, j) => value >= domain.lower(j) - 1e-7 && value <= domain.upper(j) + 1e-7);
}

Deno.test("propagation and the proved bound keep every point that the decisions leave, and undoing restores all", () => {
  let deductions = 0, bounds = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed), { problem, points } = smallModel(random, [0, 1e6][seed % 2]);
    const mip = mipOf(problem), { domain } = mip, global = domain.bound.slice();
    let left = points;
    for (const j of [-1, ...random.permutation(6).slice(0, 3)]) {
      if (j >= 0 && !domain.isOpenInteger(j)) continue;
      const value = j < 0 ? 0 : domain.lower(j) + random.int(0, 1);
      if (j >= 0) domain.fix(j, value);
      left = left.filter((x) => j < 0 || x[j] === value);
      const height = domain.height, isSolved = solveNode(mip);
      deductions += domain.height - height;
      assert.ok(left.every((x) => isSolved && contains(mip, x)), `seed ${seed}`);
      if (!isSolved) break;
      const { bound, objective } = mip.relaxation;
      assert.ok(bound > objective - 1e-6 && left.every((x) => dot([...mip.lp.cost], [...x]) >= bound), `seed ${seed}`);
      bounds++;
    }
    domain.undoTo(0);
    assert.deepEqual(domain.bound, global);
  }
  assert.ok(deductions > 300 && bounds > 300);
});

Deno.test("each change is on the trail with its reason, its inequality and the number of decisions before it", () => {
  const mip = mipOf({ cost: [0, 0, 0], matrix: [[1, 1, 0], [0, -1, 1]], rowUpper: [1, 0], colUpper: 1, integer: true });
  mip.domain.decide(0, 1);
  mip.propagate();
  const { literal, reason, source, level, height } = mip.domain.trail;
  assert.deepEqual([literal, reason, source, level].map((items) => [...items.subarray(0, height)]), [
    [0, 3, 5],
    [Reason.Decision, Reason.Row, Reason.Row],
    [-1, 1, 2],
    [1, 1, 1],
  ]);
});

Deno.test("a miss of 1e-9 is carried from row to row, and one of 1e-5 is a dead end", () => {
  const upperAfter = (third: number) => {
    // Three thirds make a share, which must be 1 for the integer to be.
    const mip = mipOf({
      cost: [0, 0, 0, 0, 0],
      matrix: [[1, 1, 1, -1, 0], [0, 0, 0, 1, -1]],
      rowLower: [0, 0],
      colUpper: [third, third, third, null, 1],
      integer: [false, false, false, false, true],
    });
    mip.propagate();
    return mip.domain.upper(4);
  };
  assert.deepEqual([upperAfter(0.333333333), upperAfter(0.33333)], [1, 0]);
});

Deno.test("an equation of two integers moves their bounds to its solutions, or fails if it has none", () => {
  const equation = (entries: number[]) =>
    mipOf({ cost: [1, 1], matrix: [entries], rowLower: 1, rowUpper: 1, colUpper: 1e6, integer: true });
  const mip = equation([100003, -99991]);
  assert.ok(mip.propagate());
  assert.deepEqual([mip.domain.lower(0), mip.domain.lower(1)], [41663, 41668]);
  assert.equal(equation([2, -4]).propagate(), false);
});

Deno.test("a slight reduced cost of the wrong sign is charged, although its variable has no bound", () => {
  const { relaxation: { proof } } = mipOf({ cost: [1, -1e-11], colLower: [1, 0], integer: [true, false] });
  proof.beginBound();
  assert.ok(proof.conclude(Float64Array.of(1, 0), Float64Array.of(1, 1), false) < 1 - 1e-5);
});

Deno.test("a chain of rows does not multiply a leeway beyond a share of its bound", () => {
  // Each variable is at most 3.1 times the one before, less a constant that keeps its bound at 1.
  const cols = 60, rows = cols - 1;
  const matrix = Array.from(
    { length: rows },
    (_, i) => Array.from({ length: cols }, (_, j) => j === i ? -3.1 : Number(j === i + 1)),
  );
  const colUpper = Array.from({ length: cols }, (_, j) => j === 0 ? 1 : 10),
    integer = colUpper.map((upper) => upper === 1);
  const mip = mipOf({ cost: colUpper.map(() => 0), matrix, rowUpper: -2.1, colLower: -1e6, colUpper, integer });
  assert.ok(mip.propagate() && mip.domain.upper(5) < 1.001);
  assert.ok(
    mip.domain.leeway.every((leeway, literal) => leeway <= 1e-3 * Math.max(1, Math.abs(mip.domain.bound[literal]))),
  );
});
