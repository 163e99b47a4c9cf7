// Limits are looked at between two steps of the core, so no step may be long: each is held, in counted work, to a
// multiple of the problem's size. A step that is quadratic passes that on a few thousand lines already.
import assert from "node:assert/strict";
import { Chance } from "../../bench/generators/chance.ts";
import { minimumCostFlow, multicommodityFlow } from "../../bench/generators/network.ts";
import { convexFit } from "../../bench/generators/tall.ts";
import { crewCovering } from "../../bench/generators/wide.ts";
import { chain, shortage } from "../../bench/loops/analysis.ts";
import { findConflict, findRepair, type Problem, sensitivity, solve, Solver } from "../../mod.ts";
import { Presolve, PresolveStatus } from "../../src/core/presolve/presolve.ts";
import { Settings as CoreSettings } from "../../src/core/settings.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { PHASE_NAMES } from "../../src/solve/core_settings.ts";
import type { Settings } from "../../src/solve/options.ts";
import { entriesAndLines } from "../../src/solve/transfer.ts";
import { packing } from "../cli/harness.ts";
import { assertRefused } from "../support/answers.ts";
import { lpOf } from "../support/core.ts";
import { onTarget, RELEASE, solveWith, type Target } from "../support/targets.ts";

/** For each entry, row and column. The longest steps are an update by one dense panel, and a walk of ranging. */
const MOST_WORK = 100;

/** The calls of the core that advance, each with its budget of work second, and those that end a stopped solve. */
const ADVANCES = ["advance", "advanceRanging", "advanceSearch"], ENDINGS = ["extract", "extractOther"];

/** Runs `work` one step at a time. Returns the counted work of the largest, and the phases that were seen. */
function largestStep(work: () => unknown): { largest: number; phases: Set<string> } {
  const found = { largest: 0, phases: new Set<string>() };
  const instantiate: Target["instantiate"] = () => {
    const core = RELEASE.instantiate(), calls = core as unknown as Record<string, (...given: unknown[]) => unknown>;
    let run: ReturnType<typeof core.load>;
    const measured = [...ADVANCES, ...ENDINGS].map((name) => [name, (...given: unknown[]) => {
      const before = core.work(run), answer = calls[name](...ADVANCES.includes(name) ? given.with(1, 1) : given);
      found.largest = Math.max(found.largest, core.work(run) - before);
      found.phases.add(PHASE_NAMES[core.phase(run)]);
      return answer;
    }]);
    const load: typeof core.load = (...sizes) => run = core.load(...sizes);
    return { ...core, ...Object.fromEntries(measured), load };
  };
  onTarget({ instantiate, unchecked: false }, work);
  return found;
}

const chance = () => new Chance(1);
const LONG = chain(3000, 6000), LATE = chain(3000, 2999), WIDE = crewCovering(chance(), 150, 6000);
const FILLING = packing(1500), FLOWS = multicommodityFlow(chance(), 9, 8), GRID = minimumCostFlow(chance(), 40);
const TALL = convexFit(chance(), 40), SHORT = shortage(5000);

/** One long row, which propagation reads again after every item that is packed. */
function knapsackOf(items: number): Problem {
  const weight = Array.from({ length: items }, (_, j) => 1000 + j * 7919 % 1009);
  const cost = weight.map((w, j) => -w - j * 104729 % 211);
  return { cost, matrix: [weight], rowUpper: 700 * items + 0.5, colUpper: 1, integer: true };
}

/** Presolve would leave nothing of a chain. */
function solving(settings: Partial<Settings>): (problem: NormalProblem) => unknown {
  return (problem) => solveWith(problem, { presolve: false, threads: 1, ...settings });
}

/** Each engine with its problems, what sets it to work on one, and a phase that it must be seen in. */
const ENGINES: Record<string, [Problem[], (problem: NormalProblem) => unknown, string]> = {
  "the dual method": [[LONG, LATE, SHORT, FILLING, TALL], solving({ method: "dual", iterationLimit: 1500 }), "dual"],
  "the primal method": [[LONG, SHORT, FILLING, FLOWS], solving({ method: "primal", iterationLimit: 1500 }), "primal"],
  "sifting": [[WIDE], solving({}), "primal"],
  "a Cholesky factor that fills in": [
    [packing(4000)],
    solving({ method: "barrier", iterative: false, iterationLimit: 1 }),
    "barrier",
  ],
  "the barrier method and crossover": [
    [LONG, SHORT, FLOWS, GRID, TALL, WIDE],
    solving({ method: "barrier", iterative: false }),
    "crossover",
  ],
  "the iterative barrier method": [[FLOWS, GRID], solving({ method: "barrier", iterative: true }), "crossover"],
  "ranging": [[LONG, GRID, WIDE], (problem) => sensitivity(problem, solve(problem, { threads: 1 })), ""],
  "branch and cut": [
    [knapsackOf(20_000), { ...LONG, integer: true }, { ...SHORT, integer: true }, { ...FILLING, integer: true }],
    (problem) => solve(problem, { iterationLimit: 3000, nodeLimit: 50, threads: 1 }),
    "dual",
  ],
  "the search for a conflict": [[LATE, SHORT], (problem) => findConflict(problem, { threads: 1 }), "dual"],
  "the search for a repair": [[LATE, SHORT], (problem) => findRepair(problem, { threads: 1 }), ""],
};

for (const [engine, [problems, work, phase]] of Object.entries(ENGINES)) {
  Deno.test(`no step of ${engine} is longer than a multiple of the problem's size`, () => {
    const seen = problems.map(normalize).flatMap((problem, k) => {
      const { largest, phases } = largestStep(() => work(problem)), multiple = largest / entriesAndLines(problem);
      assert.ok(multiple > 0 && multiple <= MOST_WORK, `problem ${k}: ${multiple} times its size`);
      return [...phases];
    });
    assert.ok(seen.some((name) => name.startsWith(phase)));
  });
}

Deno.test("no step of presolve, which counts its work apart, is longer than a multiple of the problem's size", () => {
  for (const problem of [LONG, LATE, SHORT, FILLING, FLOWS, GRID, TALL, WIDE].map(normalize)) {
    const presolve = new Presolve(lpOf(problem), new CoreSettings()), counted = presolve["problem"];
    for (let status = PresolveStatus.Running; status === PresolveStatus.Running;) {
      const before = counted.work;
      status = presolve.advance(1);
      assert.ok(counted.work - before <= MOST_WORK * entriesAndLines(problem));
    }
  }
});

Deno.test("an analysis that has no time left takes no step at all", () => {
  const optimum = solve(LONG), timeLimit = 0;
  const { phases } = largestStep(() => {
    for (
      const search of [() => findConflict(LATE, { timeLimit }), () => new Solver(LATE).findConflict({ timeLimit })]
    ) {
      assertRefused(search, /Cannot tell whether the problem is feasible. Stopped at the time limit/);
    }
    assert.equal(findRepair(LATE, { timeLimit })?.outcome, "time_limit");
    assert.equal(sensitivity(LONG, optimum, { timeLimit }).complete, false);
  });
  assert.deepEqual([...phases], ["presolve"]);
});
