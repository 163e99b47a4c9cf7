/**
 * The sets `generated`, `applications` and `planning`: seeded models of the shapes that users bring and the public
 * collections lack.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { depots, lineUp, lotSizes, recipe, roster, switches } from "./applications.ts";
import { Chance } from "./chance.ts";
import { portfolio, quantileRegression, sparseRecovery } from "./dense.ts";
import { minimumCostFlow, multicommodityFlow } from "./network.ts";
import { binPacking, jobShop, lotsWithSetUps } from "./planning/factories.ts";
import { networkDesign, routing } from "./planning/networks.ts";
import { softRoster, timetable } from "./planning/people.ts";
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

/** Models with integers, each kind at three sizes. */
export const APPLICATIONS: readonly GeneratedModel[] = [
  ...[[8, 7], [20, 14], [50, 28]].map(([n, days]) => model(`roster-${n}`, (chance) => roster(chance, n, days))),
  ...[100, 300, 700].map((n) => model(`line-up-${n}`, (chance) => lineUp(chance, n))),
  ...[[15, 4], [40, 7], [100, 10]].map(([n, k]) => model(`recipe-${n}`, (chance) => recipe(chance, n, k))),
  ...[[4, 12], [10, 24], [25, 48]].map(([n, hours]) => model(`switches-${n}`, (chance) => switches(chance, n, hours))),
  ...[[2, 8], [5, 12], [10, 16]].map(([n, k]) => model(`lot-sizes-${n}`, (chance) => lotSizes(chance, n, k))),
  ...[[5, 15], [15, 50], [30, 120]].map(([n, k]) => model(`depots-${n}`, (chance) => depots(chance, n, k))),
];

/** Two draws of one model. The first, `a`, is for tuning, and the second, `b`, is held out. */
function twins(name: string, generate: (chance: Chance) => Problem): GeneratedModel[] {
  return ["a", "b"].map((draw, k) => ({
    name: `${name}-${draw}`,
    build: (seed = 1) => generate(new Chance(2 * seed - 1 + k)),
  }));
}

/** Models with integers that planners stop at a time limit, each family at two sizes. A name is family, size and draw. */
export const PLANNING: readonly GeneratedModel[] = [
  twins("nurses-20", (chance) => softRoster(chance, 20, 4)),
  twins("nurses-50", (chance) => softRoster(chance, 50, 6)),
  twins("timetable-30", (chance) => timetable(chance, 30, 5)),
  twins("timetable-60", (chance) => timetable(chance, 60, 9)),
  twins("job-shop-10", (chance) => jobShop(chance, 10, 10)),
  twins("job-shop-20", (chance) => jobShop(chance, 20, 10)),
  twins("routing-25", (chance) => routing(chance, 25, "loads")),
  twins("routing-50", (chance) => routing(chance, 50, "flow")),
  twins("bin-packing-50", (chance) => binPacking(chance, 50)),
  twins("bin-packing-120", (chance) => binPacking(chance, 120)),
  twins("network-design-15", (chance) => networkDesign(chance, 15, 30)),
  twins("network-design-30", (chance) => networkDesign(chance, 30, 80)),
  twins("lot-sizing-15", (chance) => lotsWithSetUps(chance, 15, 16)),
  twins("lot-sizing-40", (chance) => lotsWithSetUps(chance, 40, 24)),
].flat();
