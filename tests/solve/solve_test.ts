import assert from "node:assert/strict";
import { verify } from "../../src/check/verify.ts";
import { InputError } from "../../src/problem/errors.ts";
import { copyProblem } from "../../src/problem/normalize.ts";
import type { Basis } from "../../src/problem/basis.ts";
import type { Iteration, Options, Progress } from "../../src/solve/options.ts";
import { solve, solveAsync } from "../../src/api/solve.ts";
import {
  assertAgreesWithHighs,
  assertAllClose,
  assertClose,
  assertRefused,
  FULL,
  MIDDLING,
  WORKSHOP,
} from "../support/answers.ts";
import { Random, randomProblem } from "../support/random.ts";
import { solveWith } from "../support/targets.ts";
import { cpuSeconds } from "../../src/runtime/clock.ts";
import { tickingClock } from "../support/stubs.ts";

Deno.test("a maximization has its optimum, prices and basis in its own sense", () => {
  const result = solve({ ...WORKSHOP, offset: 5 });
  assert.equal(result.outcome, "optimal");
  assertClose(result.objective, 1105);
  assertAllClose(result.x, [20, 10]);
  assertAllClose(result.rowActivity, [40, 50]);
  assertAllClose(result.rowDuals, [70 / 3, 10 / 3]);
  assert.deepEqual(result.reducedCosts, Float64Array.of(0, 0));
  assert.deepEqual(result.basis, { rows: ["upper", "upper"], cols: ["basic", "basic"] });
  assert.deepEqual([result.feasible, result.check?.ok, result.farkas, result.ray], [true, true, null, null]);
});

Deno.test("of two equal bounds, the status names the one that holds the objective back", () => {
  const problem = { cost: [1, -1], colLower: 2, colUpper: 2 };
  assert.deepEqual(solve(problem).basis.cols, ["lower", "upper"]);
  assert.deepEqual(solve({ ...problem, sense: "maximize" }).basis.cols, ["upper", "lower"]);
});

Deno.test("problems with no rows, or nothing at all, are solved", () => {
  assert.equal(solve({ cost: [], offset: 3 }).objective, 3);
  assert.equal(solve({ cost: [2, -1], colUpper: 4 }).objective, -4);
  assert.equal(solve({ cost: [], matrix: [[]], rowLower: [1] }).outcome, "infeasible");
});

Deno.test("infeasible and unbounded verdicts carry their evidence, also through JSON", () => {
  const tight = { ...WORKSHOP, colLower: 30 }, infeasible = solve(tight);
  assert.deepEqual([infeasible.outcome, infeasible.objective, infeasible.feasible], ["infeasible", NaN, false]);
  const sent = JSON.parse(JSON.stringify(infeasible));
  assert.deepEqual([sent.objective, sent.rowDuals, Array.isArray(sent.x)], [null, null, true]);
  assert.ok(verify(tight, sent).ok);

  const loose = { ...WORKSHOP, rowUpper: null, rowLower: [1, 1] }, unbounded = solve(loose);
  assert.deepEqual([unbounded.outcome, unbounded.objective, unbounded.feasible], ["unbounded", Infinity, true]);
  assert.ok(verify(loose, unbounded).ok);
  assert.equal(unbounded.toJSON().objective, "Infinity");
  assert.equal(solve({ cost: [-1] }).toJSON().objective, "-Infinity");
});

Deno.test("crossed bounds are named, with no certificate", () => {
  using _clock = tickingClock(1);
  const reports: Progress[] = [];
  const result = solve({ ...WORKSHOP, colLower: [1, 7], colUpper: [9, 3] }, { onProgress: (p) => reports.push(p) });
  assert.deepEqual([result.outcome, result.farkas, result.check?.ok, reports.length], ["infeasible", null, true, 1]);
  assert.match(result.message, /lower bound 7 of column "tables" exceeds its upper bound 3/);
  assertAllClose(result.rowActivity, [15, 9]);
  assert.match(solve({ ...WORKSHOP, rowLower: [0, 60] }).message, /row "time"/);
});

Deno.test("inputs are not changed, and a result is not touched by later solves", () => {
  const problem = copyProblem(MIDDLING), result = solve(problem), copy = structuredClone(result);
  solve(WORKSHOP);
  assert.deepEqual(problem, MIDDLING);
  assert.deepEqual({ ...result }, copy);
});

Deno.test("a limit of 0 gives the point of the all-logical basis", () => {
  const problem = { ...WORKSHOP, colLower: [1, null], colUpper: [null, 3] };
  for (
    const [options, outcome] of [[{ timeLimit: 0 }, "time_limit"], [{ iterationLimit: 0 }, "iteration_limit"]] as const
  ) {
    const result = solve(problem, options);
    assert.deepEqual([result.outcome, result.iterations, result.objective], [outcome, 0, 180]);
    assert.deepEqual([result.feasible, result.check, result.rowDuals], [true, null, null]);
    assertAllClose(result.rowActivity, [7, 5]);
    assert.deepEqual(result.basis, { rows: ["basic", "basic"], cols: ["lower", "upper"] });
  }
});

Deno.test("a solve stops at its iteration limit, and its basis leads on to the optimum", () => {
  const optimum = solve(MIDDLING);
  for (const method of ["dual", "primal"] as const) {
    const stopped = solve(MIDDLING, { method, iterationLimit: 20 });
    assert.deepEqual([stopped.outcome, stopped.iterations], ["iteration_limit", 20]);
    assertClose(solve(MIDDLING, { basis: stopped.basis }).objective, optimum.objective, 1e-7);
  }
  assert.equal(solve(MIDDLING, { basis: optimum.basis }).iterations, 0);
  assertAllClose(solve(MIDDLING, { basis: optimum.basis, iterationLimit: 0 }).x, optimum.x, 1e-7);
});

Deno.test("time limits stop a solve that is under way", () => {
  const stall = () => {
    for (const end = cpuSeconds() + 0.002; cpuSeconds() < end;);
  };
  for (const limit of [{ timeLimit: 0.02 }, { cpuTimeLimit: 0.02 }]) {
    assert.equal(solveWith(MIDDLING, { ...limit, onIteration: stall }).result.outcome, "time_limit");
  }
});

Deno.test("a basis with a wrong count is repaired, and one of a wrong size is refused", () => {
  for (const status of ["basic", "upper", "free"] as const) {
    const basis: Basis = { rows: [status, status], cols: [status, status] };
    assertClose(solve(WORKSHOP, { basis }).objective, 1100);
  }
  assertRefused(() => solve(WORKSHOP, { basis: { rows: [], cols: ["basic"] } }), /2 rows and 2 columns.*0 and 1/);
  assertRefused(() => solve(WORKSHOP, { signal: AbortSignal.abort() } as Options), /"signal".*async/);
});

Deno.test("progress rises in iterations and time, and ends at the result", () => {
  const reports: Progress[] = [];
  const { result } = solveWith(MIDDLING, { sliceWork: 1000, onProgress: (progress) => reports.push(progress) });
  const { iterations, objective, seconds } = result;
  assert.ok(reports.length > 2);
  assert.deepEqual(reports.at(-1), { phase: reports.at(-1)!.phase, iterations, objective, infeasibility: 0, seconds });
  for (const [k, later] of reports.slice(1).entries()) {
    assert.ok(later.iterations >= reports[k].iterations && later.seconds >= reports[k].seconds);
    assert.match(later.phase, /^(presolve|(dual|primal)_phase_[12])$/);
  }
});

Deno.test("onIteration sees every pivot and changes none", () => {
  const entries: Iteration[] = [], plain = solveWith(MIDDLING, { measureCpu: true });
  const { result, statistics } = solveWith(MIDDLING, { onIteration: (entry) => entries.push(entry) });
  assert.deepEqual(
    entries.map((entry) => entry.iterations),
    Array.from({ length: result.iterations }, (_, k) => k + 1),
  );
  assertClose(entries.at(-1)!.objective, result.objective, 1e-3);
  assert.equal(statistics.pathDigest, plain.statistics.pathDigest);
  assert.ok(statistics.factorizations > 0 && statistics.simplexRows > 0 && statistics.factorEntries > 0);
  assert.ok(statistics.preprocessSeconds > 0 && statistics.preprocessSeconds < result.seconds);
});

Deno.test("a callback may throw, or solve another problem", () => {
  const expected = solve(MIDDLING);
  assert.throws(() => solveWith(MIDDLING, { sliceWork: 1000, onProgress: () => assert.fail("mine") }), /mine/);
  const { result } = solveWith(MIDDLING, {
    sliceWork: 1000,
    onProgress: () => assertClose(solve(WORKSHOP).objective, 1100),
  });
  assert.deepEqual(result.x, expected.x);
});

Deno.test("solveAsync copies its input, and several run at once with the answers of solve", async () => {
  const problem = copyProblem(MIDDLING), pending = [solveAsync(problem), solveAsync(WORKSHOP), solveAsync(problem)];
  problem.cost.fill(NaN);
  problem.matrix.index.fill(-1);
  const results = await Promise.all(pending);
  assert.deepEqual(results.map(({ x }) => x), [MIDDLING, WORKSHOP, MIDDLING].map((given) => solve(given).x));
  await assert.rejects(solveAsync(problem), InputError);
});

Deno.test("an abort resolves as interrupted, before or during a solve", async () => {
  const early = await solveAsync(MIDDLING, { signal: AbortSignal.abort() });
  assert.deepEqual([early.outcome, early.iterations], ["interrupted", 0]);
  const large = randomProblem(new Random(1), { rows: 500, cols: 600, density: 0.1, solvable: true });
  const controller = new AbortController(), onProgress = () => queueMicrotask(() => controller.abort());
  assert.equal((await solveAsync(large, { signal: controller.signal, onProgress })).outcome, "interrupted");
});

Deno.test("random small problems get the verdict and objective of HiGHS, by every method", () => {
  const seen = new Set<string>();
  for (let seed = 0; seed < (FULL ? 20_000 : 300); seed++) {
    const random = new Random(seed), problem = randomProblem(random, seed % 4 ? {} : { rows: 15, cols: 20 });
    const result = solve(problem, {
      method: random.pick(["auto", "dual", "primal"]),
      pricing: random.pick(["auto", "steepest-edge", "devex", "dantzig"]),
      update: random.pick(["forrest-tomlin", "bartels-golub"]),
      presolve: random.chance(0.5),
      scale: random.chance(0.5),
      dualize: random.chance(0.3),
    });
    assertAgreesWithHighs(problem, result, `seed ${seed}`);
    const { start, index, value } = problem.matrix, activity = problem.rowLower.map(() => 0);
    result.x.forEach((x, j) =>
      value.subarray(start[j], start[j + 1]).forEach((a, k) => activity[index[start[j] + k]] += a * x)
    );
    assertAllClose(result.rowActivity, activity, 1e-7);
    assert.equal([...result.basis.rows, ...result.basis.cols].filter((s) => s === "basic").length, activity.length);
    seen.add(result.outcome);
  }
  assert.deepEqual([...seen].sort(), ["infeasible", "optimal", "unbounded"]);
});
