import assert from "node:assert/strict";
import { grantAllowances } from "../../src/core/integer/allowances.ts";
import { IntegerRun } from "../../src/core/integer/integer_run.ts";
import { Solved } from "../../src/core/integer/lp/relaxation.ts";
import { Mip } from "../../src/core/integer/mip.ts";
import { Settings } from "../../src/core/settings.ts";
import { WorkCounter } from "../../src/core/work_counter.ts";
import type { IntegerProblem } from "../../src/problem/integers.ts";
import { dot, list } from "../numerics/dense.ts";
import { lpOf } from "../support/core.ts";
import { Random } from "../support/random.ts";
import { ExactModel, type Terms } from "./disguised/model.ts";

function mipOf(problem: IntegerProblem): Mip {
  const { lp, shared } = new IntegerRun(lpOf(problem), new Settings(), new WorkCounter(), 0, true);
  problem.cost.forEach((_, j) => lp.integrality!.isInteger[j] = Number(problem.integer[j]));
  grantAllowances(lp, shared.settings.primalTolerance);
  return new Mip(lp, 0, shared);
}

/** Says whether a better point may exist within the present bounds. */
function survives(mip: Mip): boolean {
  if (!mip.evaluate(Infinity)) return false;
  while (mip.relaxation.outcome === Solved.NotYet) mip.relaxation.advance(Infinity, Infinity);
  return mip.relaxation.outcome !== Solved.CutOff;
}

function clausesOf({ learning }: Mip): string[] {
  const { count, start, literal, value } = learning!.clauses;
  return list(count, (c) => {
    const bounds = list(start[c + 1] - start[c], (t) => start[c] + t)
      .map((k) => `x${literal[k] >> 1} ${literal[k] & 1 ? `≤ ${0 - value[k]}` : `≥ ${value[k]}`}`);
    return [...new Set(bounds)].sort().join(", ");
  });
}

Deno.test("a conflict leaves out the branches that have no part in it, and weakens the others", () => {
  const model = new ExactModel(), [idle, amount] = [model.binary(0), model.integer(0, 0, 9)];
  const [chosen, left, right] = list(3, () => model.binary(0));
  model.atMost([[chosen, 1], [left, -1]], 0);
  model.atMost([[chosen, 1], [right, -1]], 0);
  model.atMost([[amount, 1], [left, 3], [right, 3], [idle, 0.5]], 10.75);
  const mip = mipOf(model.toProblem());
  for (const [j, value] of [[idle, 1], [amount, 7], [chosen, 1]]) {
    assert.ok(mip.propagate());
    mip.domain.decide(2 * j, value);
  }
  assert.ok(!mip.propagate() && mip.learn());
  assert.deepEqual(clausesOf(mip), ["x1 ≥ 5, x2 ≥ 1"]);
  mip.domain.undoTo(0);
  mip.domain.decide(2 * amount, 5);
  assert.ok(mip.propagate());
  assert.equal(mip.domain.upper(chosen), 0);
});

Deno.test("nothing that is learnt removes a point that beats the incumbent", () => {
  let clauses = 0, proofs = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed), model = new ExactModel(), most = list(7, () => random.int(1, 3));
    const cols = most.map((upper) => model.integer(random.int(-9, 9), 0, upper));
    const inside = most.map((upper) => random.int(0, upper));
    const rows = list(6, () => cols.map(() => random.int(0, 2) === 0 ? 0 : random.int(-6, 6)));
    const limits = rows.map((row) => dot(row, inside) + random.int(0, 4));
    rows.forEach((row, i) =>
      model.atMost(cols.map((j): Terms[0] => [j, row[j]]).filter(([, a]) => a !== 0), limits[i])
    );
    const problem = model.toProblem(), mip = mipOf(problem), { domain } = mip, incumbent = dot(problem.cost, inside);
    mip.shared.accept(Float64Array.from(inside), incumbent);
    for (let dive = 0; dive < 30 && survives(mip); dive++, domain.undoTo(0)) {
      for (let depth = 0; depth < 8; depth++) {
        const j = random.int(0, 6), value = random.int(domain.lower(j), domain.upper(j));
        if (depth % 2) domain.decide(2 * j, value);
        else domain.decide(2 * j + 1, -value);
        if (survives(mip)) continue;
        mip.learn();
        break;
      }
    }
    clauses += mip.learning?.clauses.count ?? 0;
    proofs += domain.proofs?.count ?? 0;
    const points = most.reduce(
      (all, upper) => all.flatMap((x) => list(upper + 1, (value) => [...x, value])),
      [[]] as number[][],
    );
    for (const x of points.filter((x) => dot(problem.cost, x) < incumbent)) {
      if (rows.some((row, i) => dot(row, x) > limits[i])) continue;
      domain.undoTo(0);
      x.forEach((value, j) => domain.fix(j, value));
      assert.ok(mip.propagateCutoff(), `seed ${seed}: ${x}`);
    }
  }
  assert.ok(clauses > 100 && proofs > 10, `${clauses} clauses and ${proofs} proofs`);
});
