/**
 * The `generated` set: seeded models of the shapes that users bring and the public collections lack.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { Chance } from "./chance.ts";
import { portfolio, quantileRegression, sparseRecovery } from "./dense.ts";
import { minimumCostFlow, multicommodityFlow } from "./network.ts";
import { capacityExpansion, energyDispatch, productionPlan } from "./staircase.ts";
import { convexFit, minimaxFit } from "./tall.ts";
import { crewCovering, jobAssignment, transport } from "./wide.ts";

export { hypersparse } from "./hypersparse.ts";

/** A model that is made on demand. Another seed gives another model of the same kind and size. */
export interface GeneratedModel {
  name: string;
  build(seed?: number): Problem;
}

function model(name: string, generate: (chance: Chance) => Problem): GeneratedModel {
  return { name, build: (seed = 1) => generate(new Chance(seed)) };
}

/** Each has an optimum, and is sized to take npm `highs` between a tenth of a second and three. */
export const GENERATED: readonly GeneratedModel[] = [
  model("wide-transport", (chance) => transport(chance, 100, 1200)),
  model("wide-covering", (chance) => crewCovering(chance, 400, 12000)),
  model("wide-assignment", (chance) => jobAssignment(chance, 30, 1600)),
  model("tall-minimax", (chance) => minimaxFit(chance, 4000, 6)),
  model("tall-convex", (chance) => convexFit(chance, 120)),
  model("dense-quantile", (chance) => quantileRegression(chance, 1500, 50)),
  model("dense-recovery", (chance) => sparseRecovery(chance, 150, 600)),
  model("dense-portfolio", (chance) => portfolio(chance, 2000, 150)),
  model("staircase-dispatch", (chance) => energyDispatch(chance, 504, 40)),
  model("staircase-expansion", (chance) => capacityExpansion(chance, 1344)),
  model("staircase-production", (chance) => productionPlan(chance, 52, 100)),
  model("network-flow", (chance) => minimumCostFlow(chance, 90)),
  model("network-multicommodity", (chance) => multicommodityFlow(chance, 15, 20)),
];
