import assert from "node:assert/strict";
import { CutRounds } from "../../../src/core/integer/cuts/rounds.ts";
import { Solved } from "../../../src/core/integer/lp/relaxation.ts";
import { excludes, type Mip } from "../../../src/core/integer/mip.ts";
import { Progress } from "../../../src/core/integer/part.ts";
import { dot } from "../../numerics/dense.ts";
import { Random } from "../../support/random.ts";
import { lotSizes, wholeRows } from "./cut_models.ts";
import { mipOf, smallModel, solveNode } from "./support.ts";

function finish(mip: Mip, rounds: CutRounds): void {
  while (rounds.step() !== Progress.Done) {
    while (mip.relaxation.outcome === Solved.NotYet) mip.relaxation.advance(Infinity, Infinity);
  }
}

Deno.test("the root's rounds close the gap of small lot sizes", () => {
  for (let seed = 0; seed < 30; seed++) {
    const { problem, points } = lotSizes(new Random(seed)), mip = mipOf(problem);
    const best = Math.min(...points.map((x) => dot([...mip.lp.cost], [...x])));
    assert.ok(solveNode(mip));
    finish(mip, new CutRounds(mip, false));
    assert.ok(Math.abs(mip.relaxation.objective - best) < 1e-6, `seed ${seed}: ${mip.relaxation.objective}, ${best}`);
  }
});

Deno.test("cuts that are found at a node keep the points outside it", () => {
  let cuts = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed), { problem, points } = [smallModel, wholeRows][seed % 2](random, seed % 3);
    const mip = mipOf(problem);
    if (!solveNode(mip) || !mip.findFractional()) continue;
    mip.domain.settle();
    const rounds = new CutRounds(mip, false), j = mip.fractional[0];
    mip.domain.fix(j, Math.floor(mip.value(j)) + random.int(0, 1));
    if (!solveNode(mip) || !mip.findFractional()) continue;
    assert.ok(rounds.beginAtNode());
    finish(mip, rounds);
    for (let i = mip.lp.rows; i < mip.rows.count; i++, cuts++) {
      assert.ok(!points.some((x) => excludes(mip.rows, i, x)), `seed ${seed}`);
    }
  }
  assert.ok(cuts >= 100, `${cuts} cuts`);
});
