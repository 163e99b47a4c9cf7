import assert from "node:assert/strict";
import { solve, Solver, verify } from "../../mod.ts";
import * as core from "../../src/core/entry.ts";
import type { Run } from "../../src/core/run.ts";
import { Method, Status, Update } from "../../src/core/settings.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { withTail } from "../../src/solve/lp/tail.ts";
import { assertClose } from "../support/answers.ts";
import { Random, randomProblem } from "../support/random.ts";
import { onTarget, solveWith } from "../support/targets.ts";
import { leakingStore, paidHeater } from "./decay.ts";
import { isRight } from "./judge.ts";
import { solveExactly } from "./oracle.ts";
import { jobShop } from "./schedules.ts";

const SMALL = randomProblem(new Random(5), { rows: 10, cols: 12, solvable: true });
const TRUTH = solveExactly(SMALL);
/** Too many entries for the exact last resort, but few pivots. */
const WIDE = randomProblem(new Random(1), { rows: 10, cols: 2500, density: 0.9, solvable: true });

/** Solves on the real core, with some of its functions replaced. */
function solveAiling(problem: NormalProblem, ailments: Partial<typeof core>, settings = {}) {
  const target = { instantiate: () => ({ ...core, ...ailments }), unchecked: false };
  return onTarget(target, () => solveWith(problem, settings));
}

function stuckUntil(isCured: (settings: Run["settings"]) => boolean): Partial<typeof core> {
  return {
    advance(run, work, iterationLimit) {
      const status = core.advance(run, work, iterationLimit);
      return status === Status.Running || isCured(run.settings) ? status : Status.Stuck;
    },
  };
}

/** `spoil` is given the solution's arrays and the number of the attempt. */
function spoiling(spoil: (run: Run, attempt: number) => void): Partial<typeof core> {
  let attempt = 0;
  return {
    extract(run) {
      core.extract(run);
      spoil(run, attempt++);
    },
  };
}

Deno.test("a point or duals that fail the check are refined in place, without another pivot", () => {
  const clean = solve(SMALL);
  for (const vector of [core.x, core.rowDuals]) {
    const { result, statistics } = solveAiling(SMALL, spoiling((run, attempt) => attempt || vector(run).fill(1000)));
    assert.deepEqual(statistics.remedies, ["iterative refinement"]);
    assert.ok(isRight(result, TRUTH) && result.check?.ok);
    assert.equal(result.iterations, clean.iterations);
  }
});

const CARE = "careful pivots", FRESH = "a fresh start";
const CURES: [name: string, isCured: (settings: Run["settings"]) => boolean, remedies: string[]][] = [
  ["the stable update", ({ update }) => update === Update.BartelsGolub, [CARE]],
  ["the other method", ({ method, presolve }) => method === Method.Primal && !presolve, [CARE, FRESH]],
  ["no scaling", ({ scale }) => !scale, [CARE, FRESH, FRESH, FRESH]],
  ["exact arithmetic", () => false, [CARE, FRESH, FRESH, FRESH, FRESH, "exact arithmetic"]],
];

for (const [name, isCured, remedies] of CURES) {
  Deno.test(`a solve that is stuck until it has ${name} ends right, and is not refined`, () => {
    const { result, statistics } = solveAiling(SMALL, stuckUntil(isCured));
    assert.deepEqual(statistics.remedies, remedies);
    assert.ok(isRight(result, TRUTH) && result.check?.ok);
  });
}

Deno.test("limits count the iterations of all attempts", () => {
  const stuck = stuckUntil(CURES[2][1]), all = solveAiling(SMALL, stuck).result.iterations;
  assert.ok(all > 2 * solve(SMALL).iterations);
  const { result } = solveAiling(SMALL, stuck, { iterationLimit: all - 2 });
  assert.deepEqual([result.outcome, result.iterations], ["iteration_limit", all - 2]);
});

Deno.test("giving up returns the best attempt, with the check's reason and no evidence", () => {
  const clean = solve(WIDE);
  const { result } = solveAiling(
    WIDE,
    spoiling((run, attempt) => {
      core.rowDuals(run).fill(1000);
      if (attempt !== 2) core.x(run).fill(1e6);
    }),
  );
  assert.deepEqual([result.outcome, result.feasible, result.rowDuals], ["numerical_trouble", true, null]);
  assert.match(result.message, /The duals do not prove x optimal/);
  assertClose(result.objective, clean.objective, 1e-7);
});

Deno.test("an attempt that would never end is stopped by its budget of work", () => {
  let attempts = 0;
  const { result, statistics } = solveAiling(SMALL, {
    ...spoiling((run) => attempts++ || core.x(run).fill(1000)),
    advance(run, work, iterationLimit) {
      if (attempts === 0 || run.settings.update === Update.BartelsGolub) return core.advance(run, work, iterationLimit);
      run.counter.work += work;
      return Status.Running;
    },
  });
  assert.deepEqual(statistics.remedies, ["iterative refinement", CARE]);
  assert.ok(isRight(result, TRUTH));
});

Deno.test("a loop of limited calls ends, however many remedies the solve needs", () => {
  const horizon = { hours: 540, keep: 0.5 };
  const knowns = [leakingStore(new Random(0), horizon, 2), paidHeater(new Random(0), { hours: 700, keep: 0.8 })];
  for (let seed = 0; seed < 10; seed++) knowns.push(jobShop(new Random(seed), "large", seed % 2 === 1));
  for (const { problem, truth } of knowns) {
    const solver = new Solver(problem, { presolve: false });
    let result = solver.solve({ iterationLimit: 64 });
    for (let calls = 0; calls < 200 && result.outcome === "iteration_limit"; calls++) {
      result = solver.solve({ iterationLimit: 64 });
    }
    assert.ok(isRight(result, truth), result.message);
  }
});

Deno.test("an unbounded verdict comes with a modest point, though the way to its ray leads far out", () => {
  const { problem } = paidHeater(new Random(0), { hours: 1440, keep: 0.8 }), { outcome, x } = solve(problem);
  assert.equal(outcome, "unbounded");
  assert.ok(x.every((value) => Math.abs(value) < 1e4));
});

Deno.test("a Farkas vector or a ray that has lost its decaying tail gets it back", () => {
  const horizon = { hours: 1500, keep: 0.5 };
  for (const { problem } of [leakingStore(new Random(0), horizon, 2), paidHeater(new Random(0), horizon)]) {
    const result = solve(problem), certificate = (result.farkas ?? result.ray)!;
    const largest = Math.max(...certificate.map(Math.abs));
    certificate.forEach((item, k) => Math.abs(item) < 1e-12 * largest && (certificate[k] = 0));
    assert.deepEqual([result, withTail(problem, result)].map((answer) => verify(problem, answer).ok), [false, true]);
  }
});

Deno.test("an optimum that doubles cannot hold closely enough for the check stands on its exact proof", () => {
  const big = 1e15, matrix = [[5, -big, 0], [0, 1, 1]];
  const result = solve({ cost: [9, 8, 2], colUpper: [100, 1, 1], matrix, rowLower: [71 - big, 2] });
  assert.equal(result.outcome, "optimal");
  assertClose(result.objective, 137.8);
});

Deno.test("a model that misses being feasible by the rounding of one bound is solved, though its duals are huge", () => {
  const problem = JSON.parse(Deno.readTextFileSync(new URL("models/edge_of_feasibility.json", import.meta.url)));
  const { result, statistics } = solveWith(problem);
  assert.equal(result.outcome, "optimal");
  assert.ok(Math.abs(result.objective - 8661.725) < 0.005 && statistics.remedies.includes("less room for rounding"));
});
