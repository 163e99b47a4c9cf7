import assert from "node:assert/strict";
import { Model, type Options, type Result, solve, Solver } from "../../mod.ts";
import { assertRefused } from "../support/answers.ts";
import { FLEET, knapsack } from "../support/integers.ts";
import { tickingClock } from "../support/stubs.ts";

const WHOLE = solve(knapsack());

/** The knapsack's objective as the second of two ranks, after a first that needs a search too. */
function ranked(): Model {
  const problem = knapsack(),
    terms = (value: ArrayLike<number>) => Array.from(value, (c, j) => [`C${j + 1}`, c] as const);
  return Model.from({ ...problem, cost: Array.from(problem.cost).reverse() })
    .addObjective("worth", terms(problem.cost));
}

const WAYS: Record<string, (options: Options) => Result> = {
  "a Solver's call": (options) => new Solver(knapsack()).solve(options),
  "a Solver's constructor": (options) => new Solver(knapsack(), options).solve(),
  "a Model": (options) => Model.from(knapsack()).solve(options).result,
};

for (const [way, solveWith] of Object.entries(WAYS)) {
  Deno.test(`absoluteGap and nodeLimit act through ${way}`, () => {
    const near = solveWith({ absoluteGap: 200 }), cut = solveWith({ nodeLimit: 3 });
    assert.equal(near.outcome, "optimal");
    assert.ok(near.nodes! < WHOLE.nodes! && near.bound! > near.objective && near.bound! - near.objective <= 200);
    assert.deepEqual([cut.outcome, cut.nodes], ["node_limit", 3]);
  });
}

Deno.test("a search goes on after a node limit, and begins again when an option of the search changes", () => {
  const solver = new Solver(knapsack());
  assert.deepEqual([1, 2].map(() => solver.solve({ nodeLimit: 3 }).nodes), [3, 6]);
  assert.equal(solver.solve({ nodeLimit: 0, threads: 1, timeLimit: 99 }).nodes, 6);
  const { x, nodes } = solver.solve();
  assert.deepEqual([x, nodes], [WHOLE.x, WHOLE.nodes]);
  for (const change of [{ absoluteGap: 0.5 }, { seed: 1 }, { exact: true }]) {
    assert.equal(solver.solve({ nodeLimit: 3 }).nodes, 3);
    assert.equal(solver.solve({ nodeLimit: 0, ...change }).nodes, 0);
  }
});

Deno.test("ranked objectives share one node limit, and each has the absolute gap", () => {
  const whole = ranked().solve().result, first = ranked().removeObjective("worth").solve().result;
  assert.ok(first.nodes! > 0 && whole.nodes! > first.nodes! + 1);
  const cut = ranked().solve({ nodeLimit: first.nodes! + 1 });
  assert.deepEqual([cut.outcome, cut.result.nodes, cut.objective], ["node_limit", first.nodes! + 1, first.objective]);
  const near = ranked().solve({ absoluteGap: 200 });
  assert.equal(near.outcome, "optimal");
  assert.ok(near.result.nodes! < first.nodes! && first.objective - near.objective <= 200);
});

Deno.test("a partial start is completed by the search, as a list or by name", async () => {
  using _everyStepReports = tickingClock(200);
  // The first report with a point shows the completed start, which is worse than the optimum of 20.
  const firstPoint = async (run: (options: Options) => unknown) => {
    const objectives: number[] = [];
    await run({ onProgress: ({ objective }) => void objectives.push(objective) });
    return objectives.find(Number.isFinite);
  };
  const runs: ((options: Options) => unknown)[] = [
    (options) => new Solver(FLEET).solve({ ...options, start: [1, null] }),
    (options) => Model.from(FLEET).solve({ ...options, start: [1, null] }),
    (options) => Model.from(FLEET).solve({ ...options, start: { trucks: 1 } }),
    (options) => Model.from(FLEET).solveAsync({ ...options, start: { trucks: 1, vans: null } }),
    (options) =>
      Model.from(FLEET).addObjective("few", { vans: 1 }).solve({ ...options, start: new Map([["trucks", 1]]) }),
  ];
  for (const run of runs) assert.equal(await firstPoint(run), 13);
});

Deno.test("a start by name may be a solution, covers no soft constraint, and has only the model's names", () => {
  const model = Model.from(FLEET).removeVariable("vans").addVariable("length", { cost: 1, upper: 3, integer: true })
    .addConstraint("few", { trucks: 1 }, { upper: 3, price: 1 });
  assert.deepEqual(model.solve({ start: { trucks: 2, length: 1 }, timeLimit: 0 }).variables, { trucks: 2, length: 1 });
  const again = Model.from(model.toJSON()).solve({ start: model.solve().variables });
  assert.deepEqual([again.variables, again.violation("few")], [{ trucks: 4, length: 3 }, 1]);
  assert.doesNotMatch(again.result.message, /start was not used/);
  assertRefused(() => model.solve({ start: { truks: 1 } }), /option "start": .*"truks"; did you mean "trucks"/);
  assertRefused(() => model.solve({ start: { trucks: undefined! } }), /start.trucks must be a finite number or null/);
});
