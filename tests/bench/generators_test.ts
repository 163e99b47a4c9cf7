import assert from "node:assert/strict";
import { Chance } from "../../bench/generators/chance.ts";
import { portfolio, quantileRegression, sparseRecovery } from "../../bench/generators/dense.ts";
import { GENERATED, hypersparse } from "../../bench/generators/mod.ts";
import { minimumCostFlow, multicommodityFlow } from "../../bench/generators/network.ts";
import { capacityExpansion, energyDispatch, productionPlan } from "../../bench/generators/staircase.ts";
import { convexFit, minimaxFit } from "../../bench/generators/tall.ts";
import { crewCovering, jobAssignment, transport } from "../../bench/generators/wide.ts";
import { agrees } from "../../bench/scores.ts";
import { solve } from "../../mod.ts";
import { solveWithHighs } from "../support/highs.ts";

const chance = new Chance(7);
const SMALL = {
  transport: transport(chance, 10, 60),
  crewCovering: crewCovering(chance, 60, 600),
  jobAssignment: jobAssignment(chance, 5, 60),
  minimaxFit: minimaxFit(chance, 200, 3),
  convexFit: convexFit(chance, 20),
  quantileRegression: quantileRegression(chance, 80, 6),
  sparseRecovery: sparseRecovery(chance, 20, 80),
  portfolio: portfolio(chance, 100, 60),
  energyDispatch: energyDispatch(chance, 24, 8),
  capacityExpansion: capacityExpansion(chance, 48),
  productionPlan: productionPlan(chance, 8, 16),
  minimumCostFlow: minimumCostFlow(chance, 20),
  multicommodityFlow: multicommodityFlow(chance, 6, 4),
  hypersparse: hypersparse(1000),
};

for (const [name, problem] of Object.entries(SMALL)) {
  Deno.test(`a small ${name} model has the optimum that HiGHS finds`, async () => {
    const ours = solve(problem), theirs = await solveWithHighs(problem);
    assert.equal(ours.outcome, "optimal");
    assert.ok(agrees(ours, theirs), `${ours.objective} against ${theirs.objective}`);
  });
}

Deno.test("a seed decides a generated model", () => {
  const { build } = GENERATED.find(({ name }) => name === "staircase-expansion")!;
  assert.deepEqual(build(), build(1));
  assert.notDeepEqual(build(2).rowLower, build(1).rowLower);
});

Deno.test("the hypersparse model has ten entries a row, and repeats no row in a column", () => {
  const { rowLower, cost, matrix: { start, index } } = hypersparse(4000);
  assert.deepEqual([rowLower.length, index.length], [4000, 40_000]);
  assert.ok(index.every((i) => i >= 0 && i < 4000));
  assert.ok(cost.every((_, j) => new Set(index.subarray(start[j], start[j + 1])).size === start[j + 1] - start[j]));
});
