import assert from "node:assert/strict";
import { sensitivity } from "../../src/analysis/sensitivity.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import type { Settings } from "../../src/solve/options.ts";
import { FULL } from "../support/answers.ts";
import { corpusModels, corpusTest, readModel } from "../support/corpus.ts";
import { Random, randomProblem } from "../support/random.ts";
import { checkedTarget, onTarget, PLAIN, RELEASE, solveWith, type Target } from "../support/targets.ts";

const CHECKED = await checkedTarget();

const VARIANTS: Partial<Settings>[] = [
  {},
  { method: "dual", presolve: false, dualize: false },
  { method: "primal", update: "bartels-golub", presolve: false },
  { pricing: "devex", dualize: true, seed: 7 },
  { method: "primal", pricing: "dantzig", scale: false, refinements: 2 },
];

/** Everything about a solve that must not depend on the target or the slices. */
function trace(target: Target, problem: NormalProblem, settings: Partial<Settings>): unknown {
  return onTarget(target, () => {
    const { result, statistics: { pathDigest, factorizations, remedies } } = solveWith(problem, settings);
    const ranges = result.outcome === "optimal" && sensitivity(problem, result);
    return { pathDigest, factorizations, remedies, ...result, seconds: 0, ranges };
  });
}

function assertSameEverywhere(problem: NormalProblem, settings: Partial<Settings>, what: string): void {
  const expected = trace(RELEASE, problem, { ...settings, sliceWork: Infinity });
  const others = { plain: [PLAIN, 3000], checked: [CHECKED, 50], release: [RELEASE, 1] } as const;
  for (const [name, [target, sliceWork]] of Object.entries(others)) {
    const actual = trace(target, problem, { ...settings, sliceWork });
    assert.deepEqual(
      actual,
      expected,
      `${what} differs on the ${name} build with ${JSON.stringify(settings)}. Is the Wasm stale?`,
    );
  }
}

Deno.test("all builds take the same pivots to the same bits on random problems, however the work is sliced", () => {
  for (let seed = 0; seed < (FULL ? 2000 : 100); seed++) {
    const random = new Random(seed), shape = { rows: random.int(1, 60), cols: random.int(1, 60), density: 0.2 };
    assertSameEverywhere(randomProblem(random, shape), VARIANTS[seed % VARIANTS.length], `seed ${seed}`);
  }
});

corpusTest("all builds take the same pivots to the same bits on real models, however the work is sliced", () => {
  const models = corpusModels().filter(({ nonzeros }) => nonzeros < (FULL ? 15_000 : 1500));
  models.forEach(({ name, path }, k) => assertSameEverywhere(readModel(path), VARIANTS[k % VARIANTS.length], name));
});
