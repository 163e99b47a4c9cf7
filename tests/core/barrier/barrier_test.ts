import assert from "node:assert/strict";
import { Chance } from "../../../bench/generators/chance.ts";
import { portfolio, quantileRegression, sparseRecovery } from "../../../bench/generators/dense.ts";
import { minimumCostFlow, multicommodityFlow } from "../../../bench/generators/network.ts";
import { Sheet } from "../../../bench/generators/sheet.ts";
import { capacityExpansion, energyDispatch, productionPlan } from "../../../bench/generators/staircase.ts";
import { convexFit, minimaxFit } from "../../../bench/generators/tall.ts";
import { crewCovering, jobAssignment, transport } from "../../../bench/generators/wide.ts";
import type { Problem } from "../../../src/problem/problem.ts";
import type { Phase, Settings } from "../../../src/solve/options.ts";
import { assertClose, FULL } from "../../support/answers.ts";
import { corpusModels, corpusTest, readModel } from "../../support/corpus.ts";
import { Random, randomProblem } from "../../support/random.ts";
import { checkedTarget, onTarget, PLAIN, RELEASE, solveWith, type Target } from "../../support/targets.ts";

const CHECKED = await checkedTarget();
const BARRIER = { method: "barrier" } as const;

const SHAPES: Record<string, (chance: Chance) => Problem> = {
  transport: (chance) => transport(chance, 12, 60),
  covering: (chance) => crewCovering(chance, 150, 700),
  assignment: (chance) => jobAssignment(chance, 6, 80),
  minimax: (chance) => minimaxFit(chance, 200, 4),
  convex: (chance) => convexFit(chance, 25),
  quantile: (chance) => quantileRegression(chance, 150, 10),
  recovery: (chance) => sparseRecovery(chance, 30, 90),
  portfolio: (chance) => portfolio(chance, 150, 60),
  dispatch: (chance) => energyDispatch(chance, 48, 8),
  expansion: (chance) => capacityExpansion(chance, 96),
  production: (chance) => productionPlan(chance, 12, 12),
  flow: (chance) => minimumCostFlow(chance, 25),
  multicommodity: (chance) => multicommodityFlow(chance, 7, 6),
};

/** The simplex method takes several times as long on this as the barrier method. */
const HARD_FOR_SIMPLEX = multicommodityFlow(new Chance(1), 13, 16);

/** Everything about a solve that must not depend on the target or the slices. */
function trace(target: Target, problem: Problem, settings: Partial<Settings>): unknown {
  const { result, statistics: { pathDigest, barrierIterations } } = onTarget(
    target,
    () => solveWith(problem, settings),
  );
  return { ...result, seconds: 0, pathDigest, barrierIterations };
}

Deno.test("the barrier method reaches the simplex method's optimum in few steps, on models of every shape", () => {
  for (const [name, generate] of Object.entries(SHAPES)) {
    for (const presolve of [true, false]) {
      const problem = generate(new Chance(2)), { result, statistics } = solveWith(problem, { ...BARRIER, presolve });
      assert.equal(result.outcome, "optimal", name);
      assertClose(result.objective, solveWith(problem, { method: "dual" }).result.objective, 1e-7, name);
      assert.ok(!statistics.barrierAbandoned, name);
      assert.ok(statistics.barrierIterations > 0 && statistics.barrierIterations < 40, name);
    }
  }
});

Deno.test("a store that adds up a season's demands is far beyond the start, and takes few steps all the same", () => {
  const chance = new Chance(1), hours = 2000, sheet = new Sheet(), plant = sheet.addCol(hours), store = sheet.addCol(1);
  const levels = Array.from({ length: hours }, () => sheet.addCol(0));
  levels.forEach((level, hour) => {
    const sun = chance.real(0, hour < hours / 2 ? 1 : 0.1);
    sheet.addRow(chance.real(1, 2), Infinity, [[plant, sun], [levels.at(hour - 1)!, 1], [level, -1]]);
    sheet.addRow(0, Infinity, [[store, 1], [level, -1]]);
  });
  const { result, statistics } = solveWith(sheet.toProblem(), BARRIER);
  assert.equal(result.outcome, "optimal");
  assert.ok(!statistics.barrierAbandoned && statistics.barrierIterations < 40, `${statistics.barrierIterations} steps`);
});

Deno.test("every verdict is the simplex method's, and few optima are left to a solve from scratch", () => {
  let optima = 0, abandoned = 0;
  for (let seed = 0; seed < (FULL ? 5000 : 400); seed++) {
    const random = new Random(seed), shape = { rows: random.int(1, 30), cols: random.int(1, 30), density: 0.25 };
    const problem = randomProblem(random, shape), expected = solveWith(problem, { method: "dual" }).result;
    const { result, statistics } = solveWith(problem, { ...BARRIER, presolve: seed % 2 === 0 });
    assert.equal(result.outcome, expected.outcome, `seed ${seed}`);
    if (result.outcome !== "optimal") continue;
    assertClose(result.objective, expected.objective, 1e-7, `seed ${seed}`);
    optima++;
    abandoned += Number(statistics.barrierAbandoned);
  }
  assert.ok(abandoned <= optima / 20, `${abandoned} of ${optima}`);
});

Deno.test("all builds take the same steps to the same bits, however the work is sliced", () => {
  for (const [name, generate] of Object.entries(SHAPES)) {
    const problem = generate(new Chance(3)), expected = trace(RELEASE, problem, { ...BARRIER, sliceWork: Infinity });
    for (const [target, sliceWork] of [[PLAIN, 1e5], [CHECKED, 3000], [RELEASE, 40]] as const) {
      assert.deepEqual(trace(target, problem, { ...BARRIER, sliceWork }), expected, name);
    }
  }
});

Deno.test("an iteration limit stops each step and each push with a basis that a solve can go on from", () => {
  const problem = SHAPES.assignment(new Chance(4)), whole = solveWith(problem, BARRIER).result;
  for (let iterationLimit = 1; iterationLimit < whole.iterations; iterationLimit++) {
    const { outcome, iterations, basis } = solveWith(problem, { ...BARRIER, iterationLimit }).result;
    assert.deepEqual([outcome, iterations], ["iteration_limit", iterationLimit]);
    assertClose(solveWith(problem, { basis }).result.objective, whole.objective, 1e-7);
  }
});

Deno.test("an abort acts in the analysis, in the iteration and in crossover", () => {
  const problem = SHAPES.multicommodity(new Chance(5));
  const { barrierIterations } = solveWith(problem, BARRIER).statistics;
  for (const steps of [1, 3, barrierIterations + 1]) {
    const controller = new AbortController(), phases: Phase[] = [];
    const { result } = solveWith(problem, {
      ...BARRIER,
      signal: controller.signal,
      onIteration: ({ phase }) => phases.push(phase) === steps && controller.abort(),
    });
    assert.deepEqual([result.outcome, result.iterations], ["interrupted", steps]);
    assert.equal(phases.at(-1), steps > barrierIterations ? "crossover" : "barrier");
  }
  const controller = new AbortController(), onProgress = () => controller.abort();
  const early = { ...BARRIER, presolve: false, sliceWork: 1000, signal: controller.signal, onProgress };
  const { outcome, iterations } = solveWith(problem, early).result;
  assert.deepEqual([outcome, iterations], ["interrupted", 0]);
});

Deno.test("auto leaves a small model to the simplex method, pivot for pivot", () => {
  for (const [name, generate] of Object.entries(SHAPES)) {
    const problem = generate(new Chance(6));
    assert.equal(solveWith(problem).statistics.barrierIterations, 0, name);
    assert.deepEqual(trace(RELEASE, problem, {}), trace(RELEASE, problem, { concurrent: false }), name);
  }
});

Deno.test("auto changes to the barrier method when the simplex method takes long, at the same pivot in any slicing", () => {
  const { result, statistics } = solveWith(HARD_FOR_SIMPLEX);
  assert.equal(result.outcome, "optimal");
  assert.ok(statistics.barrierIterations > 0 && !statistics.barrierAbandoned);
  assert.deepEqual(trace(RELEASE, HARD_FOR_SIMPLEX, { sliceWork: 700 }), trace(RELEASE, HARD_FOR_SIMPLEX, {}));
});

corpusTest("the barrier method is right on real models, and does not give up on an optimum", () => {
  for (const model of corpusModels().filter(({ nonzeros }) => nonzeros < (FULL ? Infinity : 5000))) {
    const { result, statistics } = solveWith(readModel(model.path), BARRIER);
    assert.equal(result.outcome, model.outcome, model.name);
    if (model.outcome !== "optimal") continue;
    assertClose(result.objective, model.objective, 1e-6, model.name);
    assert.ok(!statistics.barrierAbandoned, model.name);
  }
});
