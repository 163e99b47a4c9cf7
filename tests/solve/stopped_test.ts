// A solve that is stopped reports the best point that any method has reached.
import assert from "node:assert/strict";
import { Chance } from "../../bench/generators/chance.ts";
import { multicommodityFlow } from "../../bench/generators/network.ts";
import { productionPlan } from "../../bench/generators/staircase.ts";
import { convexFit, minimaxFit } from "../../bench/generators/tall.ts";
import { jobAssignment } from "../../bench/generators/wide.ts";
import { type Problem, type Result, solve, Solver } from "../../mod.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Settings } from "../../src/solve/options.ts";
import { assertClose } from "../support/answers.ts";
import { Random, randomProblem } from "../support/random.ts";
import { checkedTarget, onTarget, PLAIN, RELEASE, solveWith } from "../support/targets.ts";

const CHECKED = await checkedTarget();
const BARRIER = { method: "barrier" } as const;
const HARD_FOR_SIMPLEX = multicommodityFlow(new Chance(1), 13, 16);

/** The largest violation of a row, from x alone. */
function violation(given: Problem, { x }: Result): number {
  const { matrix: { start, index, value }, rowLower, rowUpper } = normalize(given), activity = rowLower.map(() => 0);
  x.forEach((level, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) activity[index[k]] += value[k] * level;
  });
  return activity.reduce((worst, sum, i) => Math.max(worst, rowLower[i] - sum, sum - rowUpper[i]), 0);
}

function bitsAt(problem: Problem, settings: Partial<Settings>): unknown {
  return { ...solveWith(problem, settings).result, seconds: 0 };
}

Deno.test("a stop after the last interior point is feasible and all but optimal, through presolve and the dual", () => {
  const models = [jobAssignment(new Chance(4), 6, 80), minimaxFit(new Chance(2), 200, 4), convexFit(new Chance(2), 25)];
  for (const problem of [...models, productionPlan(new Chance(2), 12, 12)]) {
    for (const dualize of [false, true]) {
      const options = { ...BARRIER, dualize }, { result: whole, statistics } = solveWith(problem, options);
      const first = statistics.barrierIterations, step = Math.ceil((whole.iterations - first + 1) / 4);
      for (
        let iterationLimit = first;
        iterationLimit <= Math.max(first, whole.iterations - 1);
        iterationLimit += step
      ) {
        const result = solve(problem, { ...options, iterationLimit });
        assert.deepEqual([result.outcome, result.feasible], ["iteration_limit", true]);
        assertClose(result.objective, whole.objective, 1e-4);
        assert.ok(violation(problem, result) < 1e-5);
      }
    }
  }
});

Deno.test("every reduction of presolve carries an interior point back, and its duals", () => {
  let stops = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed), shape = { rows: random.int(4, 20), cols: random.int(4, 20), density: 0.2 };
    const problem = randomProblem(random, { ...shape, solvable: true }),
      options = { ...BARRIER, dualize: seed % 2 > 0 };
    const { result: whole, statistics: { barrierIterations, barrierAbandoned } } = solveWith(problem, options);
    if (barrierIterations === 0 || barrierAbandoned) continue;
    const result = solve(problem, { ...options, iterationLimit: barrierIterations });
    assertClose(result.objective, whole.objective, 1e-3, `seed ${seed}`);
    assert.ok(violation(problem, result) < 1e-3, `seed ${seed}`);
    stops++;
  }
  assert.ok(stops > 100);
});

Deno.test("an abort in crossover, after the barrier method has won the race, reports what progress had shown", () => {
  const controller = new AbortController();
  const shown: number[] = [];
  const { result } = solveWith(HARD_FOR_SIMPLEX, {
    signal: controller.signal,
    onIteration: ({ phase, objective }) => phase === "crossover" && shown.push(objective) === 10 && controller.abort(),
  });
  assert.deepEqual([result.outcome, result.feasible], ["interrupted", true]);
  assertClose(result.objective, shown[9], 1e-4);
});

Deno.test("the point has the same bits on every build, in any slicing and on any number of threads", () => {
  const small = jobAssignment(new Chance(4), 6, 80), whole = solve(small, BARRIER);
  for (let iterationLimit = 1; iterationLimit < whole.iterations; iterationLimit += 4) {
    const settings = { ...BARRIER, iterationLimit }, expected = bitsAt(small, settings);
    for (const [target, sliceWork] of [[PLAIN, 1e5], [CHECKED, 3000], [RELEASE, 40]] as const) {
      assert.deepEqual(onTarget(target, () => bitsAt(small, { ...settings, sliceWork })), expected);
    }
  }
  let lastStep = 0;
  solveWith(HARD_FOR_SIMPLEX, {
    onIteration: ({ phase, iterations }) => phase === "barrier" && (lastStep = iterations),
  });
  for (const iterationLimit of [lastStep - 5, lastStep + 5]) {
    const expected = bitsAt(HARD_FOR_SIMPLEX, { iterationLimit, threads: 1 });
    assert.deepEqual(
      bitsAt(HARD_FOR_SIMPLEX, { iterationLimit, threads: 2, threadSeconds: 0, sliceWork: 7000 }),
      expected,
    );
  }
});

Deno.test("a Solver goes on after such a stop as if there had been none, and an edit leaves the point behind", () => {
  const problem = jobAssignment(new Chance(4), 6, 80), options = { ...BARRIER, presolve: false };
  const { result: whole, statistics } = solveWith(problem, options), iterationLimit = statistics.barrierIterations;
  const [resumed, edited] = [new Solver(problem, options), new Solver(problem, options)];
  for (const solver of [resumed, edited]) assert.ok(solver.solve({ iterationLimit }).feasible);
  assert.deepEqual(resumed.solve().x, whole.x);
  edited.solve();
  edited.removeCols([whole.x.indexOf(0)]);
  assertClose(edited.solve({ iterationLimit: 0 }).objective, whole.objective, 1e-9);
});
