import assert from "node:assert/strict";
import { solve } from "../../mod.ts";
import type { Estimate, Relaxation } from "../../src/exact/integer/relaxation.ts";
import { IntegerProof, withExactlyWholeBounds } from "../../src/exact/integer/verdict.ts";
import { type IntegerProblem, withIntegersFixed } from "../../src/problem/integers.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { boundsCross } from "../../src/solve/crossed.ts";
import { NodeLp } from "../../src/solve/exact/node_lp.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { runToEnd } from "../../src/runtime/steps.ts";
import { CallLimits } from "../../src/solve/call_limits.ts";
import { forEachPoint } from "../integer/brute_force.ts";
import { KINDS, type Tiny } from "../integer/tiny.ts";
import { Fraction } from "../numerics/fraction.ts";
import { solveExactly } from "../numerics/oracle.ts";
import { FULL } from "../support/answers.ts";
import { Random } from "../support/random.ts";
import { assertProves, compare } from "./conditions.ts";

const SEEDS = FULL ? 4000 : 180;

/** Half of the models have limits and costs that are off by far less than any tolerance, which changes many answers. */
function tinyModel(seed: number): Tiny & { problem: IntegerProblem } {
  const random = new Random(seed), kinds = Object.values(KINDS), tiny = kinds[seed % kinds.length](random);
  const problem = { ...tiny.problem, offset: random.pick([0, 0.1, -1e9]) } as IntegerProblem;
  if (random.chance(0.5)) return { ...tiny, problem };
  const nudge = (value: number) => value * (1 + random.pick([0, 0, 0, 1e-9, -1e-9, 1e-15, -1e-15]));
  // The box of a model without bounds would no longer be sure to hold an optimum.
  const hasBox = [...tiny.box].every(([j, [, upper]]) => upper === problem.colUpper[j]);
  const [rowLower, rowUpper, cost] = [problem.rowLower, problem.rowUpper, problem.cost].map((list) => list.map(nudge));
  return { ...tiny, problem: hasBox ? { ...problem, rowLower, rowUpper, cost } : problem };
}

/** The verdict by the oracle's rational simplex method at every point of the box, with no tolerance. */
function truthOf(tiny: Tiny & { problem: IntegerProblem }): { outcome: string; optimum?: Fraction } {
  const { problem } = tiny, sense = problem.sense === "maximize" ? -1 : 1;
  let best: Fraction | undefined, isUnbounded = false;
  forEachPoint(tiny, (x) => {
    const { outcome, optimum } = solveExactly(withIntegersFixed(problem, x), "decimal");
    isUnbounded ||= outcome === "unbounded";
    if (optimum && (!best || compare(best.minus(optimum), 0) === sense)) best = optimum;
  });
  return isUnbounded ? { outcome: "unbounded" } : { outcome: best ? "optimal" : "infeasible", optimum: best };
}

/** A solver that makes up one answer in three, and slightly spoils the multipliers of the others. */
function liar(problem: NormalProblem, random: Random): Relaxation {
  const limits = new CallLimits(resolveOptions()), lp = new NodeLp(problem, () => limits);
  const anyOf = (like: Float64Array) => like.map(() => random.pick([0, 1, -1, 0.5, random.real(-9, 9), 1e-200, NaN]));
  return {
    *solve(box, pivots) {
      const truth = yield* lp.solve(box, pivots), multipliers = anyOf(problem.rowLower);
      if (random.chance(2 / 3)) {
        if (truth.outcome === "unfinished") return truth;
        return { ...truth, multipliers: truth.multipliers.map((y) => y * random.pick([1, 1 + 1e-15, 1 - 1e-9])) };
      }
      return random.pick<Estimate>([
        { outcome: "infeasible", multipliers },
        { outcome: "unfinished", objective: random.pick([NaN, 1e30]) },
        { outcome: "optimal", objective: random.pick([-1e30, 0, 1e30]), x: anyOf(problem.cost), multipliers },
      ]);
    },
    guess: () => lp.guess(),
    close: () => lp.close(),
  };
}

function assertHoldsAgainstLiar(given: IntegerProblem, truth: ReturnType<typeof truthOf>, seed: number): void {
  const problem = withExactlyWholeBounds(given), random = new Random(seed), sense = given.sense === "maximize" ? -1 : 1;
  if (boundsCross(problem)) return;
  const gaps = { relativeGap: random.pick([0, 0, 0, 0.2, 5]), absoluteGap: random.pick([0, 0, 0, 2]) };
  const proof = new IntegerProof(problem, { relax: (lp) => liar(lp, random), ...gaps });
  const steps = proof.run(random.chance(0.5) ? null : problem.cost.map(() => random.int(-1, 2)));
  const verdict = runToEnd(function* () {
    for (let step = steps.next();; step = steps.next()) {
      const { bound } = proof, { optimum } = truth;
      const isValid = !optimum || bound === -sense * Infinity || compare(optimum, bound) !== -sense;
      assert(isValid || bound === proof.best?.rounded.objective, `seed ${seed}: the bound ${bound} is false`);
      if (step.done) return step.value;
      yield;
    }
  }());
  assert.equal(verdict.kind === "proved" ? verdict.proof.outcome : "infeasible", truth.outcome, `seed ${seed}`);
  if (verdict.kind !== "proved" || !truth.optimum) return;
  const { objective: { numerators, denominator }, rounded: { objective } } = verdict.proof;
  const allowed = Math.max(gaps.relativeGap * Math.abs(objective), gaps.absoluteGap);
  const isBest = truth.optimum.equals(new Fraction(numerators[0], denominator));
  assert(verdict.isStrict ? isBest : allowed > 0 && Math.abs(objective - proof.bound) <= allowed, `seed ${seed}`);
}

Deno.test("tiny models get the verdict of brute force, also with no good point and an LP solver that lies", () => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < SEEDS; seed++) {
    const tiny = tinyModel(seed), { problem } = tiny, truth = truthOf(tiny);
    const { outcome, exact, check, bound, objective } = solve(problem, { exact: true });
    assert.deepEqual([outcome, check?.ok], [truth.outcome, true], `seed ${seed}`);
    if (truth.optimum) assert(truth.optimum.equals(Fraction.parse(exact!.objective!)) && bound === objective);
    if (exact!.x) assertProves(problem, outcome, exact!);
    assertHoldsAgainstLiar(problem, truth, seed);
    outcomes.add(outcome);
  }
  assert.equal(outcomes.size, 3);
});
