import assert from "node:assert/strict";
import { findConflict, type Options, type Problem, type Result, solve, solveAsync, Solver, verify } from "../../mod.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { assertProves, compare } from "../exact/conditions.ts";
import { FAMILIES } from "../numerics/families.ts";
import { Fraction } from "../numerics/fraction.ts";
import { assertClose, assertRefused, WORKSHOP } from "../support/answers.ts";
import { corpusModels, corpusTest, readModel } from "../support/corpus.ts";
import { Random, randomProblem } from "../support/random.ts";
import { stub } from "../support/stubs.ts";

const EXACT = { exact: true };

/** Dense, with numbers of 17 digits, so that the fractions are long and the proof pauses many times. */
function longFractions(size: number): Problem {
  const random = new Random(size), list = () => Array.from({ length: size }, () => random.real(1, 2));
  const rowLower = list();
  return { cost: list(), matrix: rowLower.map(list), rowLower, rowUpper: rowLower, colLower: null };
}

/** Floating point sees no gain in any of the variables, so each of them takes an iteration of the proof. */
const FAINT: Problem = {
  cost: [1, ...Array(8).fill(-1e-40)],
  matrix: Array.from({ length: 8 }, (_, i) => Array.from({ length: 9 }, (_, j) => j === i + 1 ? 9 : 1)),
  rowUpper: 10,
};
const FROM_REST: Options = { exact: true, basis: { rows: Array(8).fill("basic"), cols: Array(9).fill("lower") } };

function assertUnproved(result: Result, outcome: string): void {
  const { exact, check, rowDuals, farkas, ray } = result;
  assert.deepEqual([result.outcome, exact, check, rowDuals, farkas, ray], [outcome, null, null, null, null, null]);
  assert.match(result.message, /before the exact proof was complete/);
}

Deno.test("numbers count as their shortest decimals, and the answer has the sense and the offset", () => {
  const problem = { sense: "maximize", cost: [0.1], offset: 0.2, matrix: [[0.3]], rowUpper: [0.1] } as const;
  const result = solve(problem, EXACT);
  const exact = { objective: "7/30", x: ["1/3"], rowDuals: ["1/3"], farkas: null, ray: null };
  assert.deepEqual([result.exact, JSON.parse(JSON.stringify(result)).exact], [exact, exact]);
  assert.deepEqual([result.objective, result.x[0], result.rowActivity[0]], [7 / 30, 1 / 3, 0.1]);
  assert.deepEqual([result.message, result.check], ["Proved optimal in rational arithmetic", verify(problem, result)]);
  assert.equal(solve(problem).exact, null);
  assert.equal(solve({ cost: [] }, EXACT).exact!.objective, "0/1");
});

Deno.test("the exact verdict stands where floating point has another, and the check says what doubles show", () => {
  const problem = { cost: [1, 1], matrix: [[1, 1]], rowLower: [0.1 + 0.2], colUpper: [0.1, 0.2] };
  const result = solve(problem, EXACT), rounded = verify(problem, result);
  assert.deepEqual([solve(problem).outcome, result.outcome], ["optimal", "infeasible"]);
  assert.deepEqual([result.exact!.farkas, result.feasible, result.objective], [["1/1"], false, NaN]);
  assert.equal(result.check!.ok, true);
  for (const { message } of [result, result.check!]) assert.equal(/once it is rounded/.test(message), !rounded.ok);
});

Deno.test("the small families of the campaign are proved, and their doubles are the rounded fractions", () => {
  for (const family of FAMILIES.filter(({ small }) => small)) {
    for (const seed of [0, 1, 2, 3].map(family.seed)) {
      const { problem } = family.make(seed), { outcome, exact, x } = solve(problem, EXACT);
      assertProves(problem, outcome, exact!);
      exact!.x?.map(Fraction.parse).forEach((value, j) => {
        const slack = Math.abs(x[j]) * 1e-15;
        assert(compare(value, x[j] - slack) >= 0 && compare(value, x[j] + slack) <= 0, `seed ${seed}`);
      });
    }
  }
});

Deno.test("bounds that cross are their own proof", () => {
  const crossed = { cost: [1], colLower: 2, colUpper: 1 };
  for (const { outcome, exact, message } of [solve(crossed, EXACT), new Solver(crossed, EXACT).solve()]) {
    assert.deepEqual([outcome, Object.values(exact!)], ["infeasible", Array(5).fill(null)]);
    assert.match(message, /exceeds its upper bound/);
  }
});

Deno.test("the option is validated, and a search for a conflict refuses it", () => {
  assertRefused(() => solve(WORKSHOP, { exact: "yes" as unknown as boolean }), /"exact".*false, true.*"yes"/);
  assertRefused(() => findConflict(WORKSHOP, EXACT as object), /"exact"/);
});

Deno.test("an abort or the time limit during the proof gives no verdict", async () => {
  const problem = longFractions(40), controller = new AbortController();
  const abortInProof = ({ phase }: { phase: string }) => phase === "exact" && controller.abort();
  const aborted = await solveAsync(problem, { exact: true, signal: controller.signal, onProgress: abortInProof });
  assertUnproved(aborted, "interrupted");
  assertClose(aborted.objective, solve(problem).objective);
  assert(aborted.feasible);

  let now = 0;
  using _clock = stub(performance, "now", () => now);
  const outlast = ({ phase }: { phase: string }) => phase === "exact" && (now += 501);
  assertUnproved(solve(problem, { exact: true, timeLimit: 0.5, onProgress: outlast }), "time_limit");
  assert.equal(solve(problem, { exact: true, timeLimit: 0 }).exact, null);
});

Deno.test("the iteration limit holds in the proof, and a Solver goes on with it from call to call", () => {
  const whole = solve(FAINT, FROM_REST), solver = new Solver(FAINT, FROM_REST);
  assertProves(normalize(FAINT), whole.outcome, whole.exact!);
  assert(whole.iterations >= 8);
  let result, calls = 0;
  do {
    result = solver.solve({ iterationLimit: 2 });
    assert(result.iterations <= 2 && ++calls < 50);
    if (!result.exact) assert.equal(result.outcome, "iteration_limit");
  } while (!result.exact);
  assert(calls >= 4);
  assert.deepEqual([result.exact, solver.getBasis(), solver.solve().iterations], [whole.exact, result.basis, 0]);
});

Deno.test("an edit drops a proof that was cut short", async () => {
  const solver = new Solver(longFractions(12), EXACT), controller = new AbortController();
  const onProgress = ({ phase }: { phase: string }) => phase === "exact" && controller.abort();
  assertUnproved(await solver.solveAsync({ signal: controller.signal, onProgress }), "interrupted");
  solver.setColBounds(0, 0, 0);
  const { outcome, exact } = solver.solve();
  assertProves(solver.getProblem(), outcome, exact!);
  assert.equal(outcome, "infeasible");
});

Deno.test("a Solver proves every solve of a series", () => {
  const random = new Random(5), solver = new Solver(randomProblem(random, { rows: 6, cols: 8, solvable: true }), EXACT);
  for (let round = 0; round < 30; round++) {
    solver.setCost(random.int(0, 7), random.int(-30, 30) / 10);
    solver.setEntry(random.int(0, 5), random.int(0, 7), random.int(-30, 30) / 10);
    const { outcome, exact } = solver.solve();
    assertProves(solver.getProblem(), outcome, exact!);
  }
});

corpusTest("small public models are proved, and afiro's optimum is the published fraction", () => {
  for (const { path, outcome, objective } of corpusModels().filter(({ nonzeros }) => nonzeros < 1500)) {
    const result = solve(readModel(path), EXACT);
    assert.deepEqual([result.outcome, result.exact !== null], [outcome, true], path);
    if (outcome === "optimal") assertClose(result.objective, objective, 1e-8, path);
  }
  assert.equal(solve(readModel("afiro"), EXACT).exact!.objective, "-406659/875");
});

Deno.test("refinement keeps its basis on a model full of rounding noise, where a correction fails the check", () => {
  const family = FAMILIES.find(({ name }) => name === "rounding noise, large")!,
    { problem } = family.make(family.seed(0));
  const { outcome, iterations } = solve(problem, EXACT), plain = solve(problem).iterations;
  assert.equal(outcome, "optimal");
  assert(iterations < plain + 2 * problem.rowLower.length, `${iterations} iterations, and ${plain} without the proof`);
});
