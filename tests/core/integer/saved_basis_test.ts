import assert from "node:assert/strict";
import { Reason } from "../../../src/core/integer/audit.ts";
import { CutKind } from "../../../src/core/integer/cuts/kinds.ts";
import type { Mip } from "../../../src/core/integer/mip.ts";
import { Rows } from "../../../src/core/integer/rows.ts";
import { mipOf, solveNode } from "./support.ts";

/** Takes entries·x ≤ limit into the LP, and returns its number. */
function addCut(mip: Mip, entries: number[], limit: number): number {
  const draft = new Rows(1, entries.length);
  entries.forEach((entry, j) => draft.push(j, entry));
  const i = mip.addRow(draft, draft.close(-Infinity, limit, 0, 0), Reason.Cut, CutKind.Mir);
  mip.relaxation.lp.addCut(i);
  mip.relaxation.lp.exchangeRows();
  mip.relaxation.invalidate();
  return i;
}

function objectiveOf(mip: Mip): number {
  assert.ok(solveNode(mip));
  return Math.round(1e6 * mip.relaxation.objective) / 1e6;
}

/** A basis in which a cut is tight, and then an LP in which that cut is dormant and another has its place. */
function afterExchange(): { mip: Mip; words: Int32Array; cut: number } {
  const mip = mipOf({ cost: [-3, -2], matrix: [[1, 1]], rowUpper: [15], colUpper: [10, 10], integer: [true, true] });
  assert.equal(objectiveOf(mip), -40);
  const cut = addCut(mip, [2, 1], 22), words = new Int32Array(mip.relaxation.basisWords);
  assert.equal(objectiveOf(mip), -37);
  mip.relaxation.saveBasis(words, 0);
  mip.domain.decide(1, -2);
  assert.equal(objectiveOf(mip), -26);
  for (let round = 0; round < 3; round++) mip.relaxation.lp.ageRows();
  addCut(mip, [1, 2], 29);
  mip.domain.undoTo(0);
  assert.equal(objectiveOf(mip), -40);
  assert.ok(mip.relaxation.lp.cuts.isDormant(cut));
  return { mip, words, cut };
}

Deno.test("a saved basis brings back its tight cuts, and is optimal without a pivot", () => {
  const { mip, words } = afterExchange(), pivots = mip.counter.iterations;
  mip.relaxation.restoreBasis(words, 0);
  assert.equal(objectiveOf(mip), -37);
  assert.equal(mip.counter.iterations, pivots);
});

Deno.test("a saved basis does not take a later cut for one that had its number", () => {
  const { mip, words, cut } = afterExchange();
  mip.relaxation.lp.cuts.forgetOldest();
  assert.equal(addCut(mip, [1, 3], 39), cut);
  assert.equal(objectiveOf(mip), -40);
  const pivots = mip.counter.iterations;
  mip.relaxation.restoreBasis(words, 0);
  assert.equal(objectiveOf(mip), -40);
  assert.equal(mip.counter.iterations, pivots);
});

Deno.test("a dormant cut is left out of the problem for a restart", () => {
  assert.deepEqual([...afterExchange().mip.presentLp().rowUpper], [15, 29]);
});
