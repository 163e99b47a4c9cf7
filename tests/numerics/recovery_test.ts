import assert from "node:assert/strict";
import * as core from "../../src/core/entry.ts";
import type { Run } from "../../src/core/run.ts";
import { Method, Status, Update } from "../../src/core/settings.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { nextAttempt } from "../../src/solve/recovery.ts";
import { Random, randomProblem } from "../support/random.ts";
import { onTarget, solveWith } from "../support/targets.ts";
import { isRight } from "./judge.ts";
import { solveExactly } from "./oracle.ts";

type Cure = (settings: Run["settings"]) => boolean;

/** Each rung in order, and how the core can tell that it has been reached. */
const RUNGS: [remedy: string, cure: Cure][] = [
  ["iterative refinement", (settings) => settings.refinements > 0 && settings.primalTolerance < 1e-7],
  ["tighter tolerances", (settings) => settings.dualTolerance < 1e-11 && settings.dropTolerance < 1e-14],
  ["a higher pivot threshold", (settings) => settings.pivotThreshold > 0.5],
  ["the stable update", (settings) => settings.update === Update.BartelsGolub],
  ["no presolve", (settings) => !settings.presolve],
  ["the other simplex method", (settings) => settings.method === Method.Primal],
  ["no scaling", (settings) => !settings.scale],
];

const PROBLEM = randomProblem(new Random(5), { rows: 10, cols: 12, solvable: true });
const TRUTH = solveExactly(PROBLEM);

/** Solves on the real core, made to fail in one of two ways until it is given the cure. */
function solveAiling(ailment: "wrong point" | "stuck", cure: Cure, settings?: Parameters<typeof solveWith>[1]) {
  const ailing = {
    ...core,
    advance(run: Run, work: number, iterationLimit: number): Status {
      const status = core.advance(run, work, iterationLimit);
      return ailment === "stuck" && status !== Status.Running && !cure(run.settings) ? Status.Stuck : status;
    },
    extract(run: Run): void {
      core.extract(run);
      if (ailment === "wrong point" && !cure(run.settings)) core.x(run).fill(1000);
    },
  };
  return onTarget({ instantiate: () => ailing, unchecked: false }, () => solveWith(PROBLEM, settings));
}

RUNGS.forEach(([remedy, cure], rung) => {
  Deno.test(`a fault that only ${remedy} cures ends with the right answer`, () => {
    for (const ailment of ["wrong point", "stuck"] as const) {
      const { result, statistics } = solveAiling(ailment, cure);
      assert.deepEqual(statistics.remedies, RUNGS.slice(0, rung + 1).map(([remedy]) => remedy));
      assert.ok(isRight(result, TRUTH) && result.check?.ok);
    }
  });
});

Deno.test("a fault that nothing cures is numerical trouble, with the check's reason and no verdict", () => {
  const { result, statistics } = solveAiling("wrong point", () => false);
  assert.equal(result.outcome, "numerical_trouble");
  assert.match(result.message, /x is not feasible/);
  assert.equal(result.rowDuals, null);
  assert.deepEqual(statistics.remedies.slice(RUNGS.length), ["room for rounding", "more room for rounding"]);
});

Deno.test("the first rungs go on from the last basis, so they add no pivots to a right one", () => {
  const { iterations } = solveAiling("stuck", () => true).result;
  assert.ok(iterations > 0);
  assert.equal(solveAiling("stuck", RUNGS[3][1]).result.iterations, iterations);
});

Deno.test("a tolerance of the user's that is already tight is not loosened from the same basis", () => {
  const attempt = nextAttempt(resolveOptions({ primalTolerance: 1e-13, method: "primal" }), 1);
  assert.deepEqual([attempt?.keepBasis, attempt?.settings.primalTolerance], [true, 1e-13]);
});
