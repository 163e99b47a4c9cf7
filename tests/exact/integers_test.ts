import assert from "node:assert/strict";
import {
  Model,
  type Problem,
  type Progress,
  readProblem,
  type Result,
  solve,
  solveAsync,
  Solver,
  verify,
} from "../../mod.ts";
import { serverTest } from "../rpc/support.ts";
import { FLEET, knapsack, ODD } from "../support/integers.ts";
import { assertProves } from "./conditions.ts";

const EXACT = { exact: true };
const NO_EVIDENCE = { objective: null, x: null, rowDuals: null, farkas: null, ray: null };

/** Within the tolerance, three of the first variable fit, and earn 3. */
const THIRDS = {
  sense: "maximize",
  cost: [1, 0.1],
  matrix: [[0.333333333334, 3]],
  rowUpper: 1,
  integer: [true, false],
} satisfies Problem;
const THIRDS_ANSWER = {
  ...NO_EVIDENCE,
  objective: "15083333333333/7500000000000",
  x: ["2/1", "83333333333/750000000000"],
};

/** Model-labelled. The first three miss a limit by 1e-9, so their answers are not those within a tolerance. */
const FILES: Record<string, string | null> = {
  near_whole_bound: "20/1",
  rounded_restart: "678/1",
  rounded_shares: null,
  big_m_1e9_lots: "12413/10",
  big_m_1e9_small: "238/1",
  decimal_gives_up: "611593/1",
  decimal_wrong_optimum: "74910/1",
  diophantine_bounded: "83331/1",
  offset_two_jobs: "2/1",
  optimal_with_gap: "39/5",
  presolve_infeasible_3: "0/1",
  presolve_infeasible_one_row: "0/1",
  presolve_infeasible_small_values: "27/1",
  tiny_cost_unbounded_integer: "-301847/25000000000000",
  tiny_cost_wide_rows: "-61855454134778651/808666875000000000000",
  tiny_entries_whole: "641964358804/1",
};

function figures({ outcome, objective, bound, gap, feasible, check }: Result) {
  return [outcome, objective, bound, gap, feasible, check?.ok];
}

Deno.test("an optimum with integers is proved with no tolerance, and has the duals of the fixed LP", async () => {
  const result = solve(THIRDS, EXACT), best = 2.0111111111110667, proved = "Proved optimal in rational arithmetic";
  assert.deepEqual([result.exact, (await solveAsync(THIRDS, EXACT)).exact], [THIRDS_ANSWER, THIRDS_ANSWER]);
  assert.deepEqual(figures(result), ["optimal", best, best, 0, true, true]);
  assert.deepEqual([result.message, result.check!.message, result.rowDuals![0]], [proved, proved, 1 / 30]);
  assert(verify(THIRDS, result).ok);
  assert.equal(solve({ ...FLEET, relax: true }, EXACT).exact!.objective, "21/1");
});

Deno.test("models that have misled the floating-point search get their exact optima", () => {
  for (const [name, objective] of Object.entries(FILES)) {
    const text = Deno.readTextFileSync(new URL(`../integer/models/${name}.lp`, import.meta.url));
    const problem = readProblem(text, { integers: true }), { outcome, exact } = solve(problem, EXACT);
    assert.deepEqual([outcome, exact!.objective], [objective ? "optimal" : "infeasible", objective], name);
    assertProves(problem, outcome, exact!);
  }
});

Deno.test("infeasibility is proved by the search, by the relaxation or by bounds", () => {
  const cases: [Problem, RegExp, string[] | null][] = [
    [ODD, /^Proved infeasible.*none is whole$/, null],
    [{ ...ODD, cost: [1, 0], colLower: null }, /none is whole$/, null],
    [{ ...ODD, colUpper: 0.999999999999999 }, /^Proved infeasible in rational arithmetic$/, ["1/1"]],
    [{ ...ODD, colLower: 5.000000000000001, colUpper: 5.999999999999999 }, /no whole number lies between/, null],
    [{ ...ODD, colLower: 2.5, colUpper: 1 }, /lower bound 2.5 .* exceeds/, null],
  ];
  for (const [problem, message, farkas] of cases) {
    const result = solve(problem, EXACT);
    assert.deepEqual(figures(result), ["infeasible", NaN, Infinity, NaN, false, true]);
    assert.deepEqual(result.exact, { ...NO_EVIDENCE, farkas });
    assert.match(result.message, message);
  }
});

Deno.test("an unbounded problem has a whole point and a ray, however faint the gain", () => {
  const problem = { cost: [1, -1e-40], matrix: [[2, 3]], rowLower: 7, integer: true }, result = solve(problem, EXACT);
  assert.deepEqual(figures(result), ["unbounded", -Infinity, -Infinity, NaN, true, true]);
  assert.deepEqual(result.exact!.ray, ["0/1", "1/1"]);
  assert(result.exact!.x!.every((value) => value.endsWith("/1")));
});

Deno.test("extreme data are proved too, but no integer is split beyond 2^53", () => {
  const extreme = { ...FLEET, cost: [5e-320, 4e-320], matrix: [[6e-300, 4e-300], [1, 2]], rowUpper: [24e-300, 6] };
  assert.deepEqual(solve(extreme, EXACT).exact!.x, ["4/1", "0/1"]);
  const huge = (entry: number) => solve({ cost: [1], matrix: [[entry]], rowLower: 1e18, integer: true }, EXACT);
  assert.equal(huge(2).exact!.objective, "500000000000000000/1");
  assert.deepEqual([huge(3).outcome, huge(3).exact], ["numerical_trouble", null]);
  assert.match(huge(3).message, /cannot branch on .* beyond/);
});

Deno.test("a gap above the default is proved, and the default is closed", () => {
  const problem = { ...knapsack(), offset: 1e9 }, best = solve(problem, EXACT);
  assert.deepEqual([best.objective - 1e9, best.gap], [solve(knapsack()).objective, 0]);
  const near = solve(knapsack(), { exact: true, relativeGap: 0.05 });
  assert.equal(near.message, "Proved optimal to within the gap in rational arithmetic");
  assert(near.gap! > 0 && near.gap! <= 0.05 && near.bound! >= best.objective - 1e9 && near.nodes! < best.nodes!);
});

Deno.test("a Solver goes on after each limit, to the same proof, and every bound on the way holds", () => {
  const whole = solve(knapsack(), EXACT), solver = new Solver(knapsack(), EXACT), bounds = new Set<number>();
  let result = solver.solve({ timeLimit: 0 });
  assert.deepEqual([result.outcome, result.bound, result.gap], ["time_limit", Infinity, Infinity]);
  for (; result.outcome !== "optimal"; result = solver.solve({ iterationLimit: 37 })) {
    assert.match(result.message, /^Stopped at the .* limit, before the exact proof was complete/);
    assert(result.exact === null && result.bound! >= whole.objective && result.iterations <= 37);
    bounds.add(result.bound!);
  }
  assert.deepEqual([result.exact, result.nodes], [whole.exact, whole.nodes]);
  assert(bounds.size > 1);
});

Deno.test("the node limit and the absolute gap hold in the proof", () => {
  const whole = solve(knapsack(), EXACT), solver = new Solver(knapsack(), EXACT);
  let result = solver.solve({ nodeLimit: 5 });
  for (let calls = 1; result.outcome !== "optimal"; calls++, result = solver.solve({ nodeLimit: 5 })) {
    assert(result.outcome === "node_limit" && result.nodes! <= 5 * calls);
  }
  assert.deepEqual([result.exact, result.nodes], [whole.exact, whole.nodes]);
  const { bound, objective, nodes } = solve(knapsack(), { exact: true, absoluteGap: 30 });
  assert(bound! >= whole.objective && bound! - objective <= 30.000001 && nodes! < whole.nodes!);
});

Deno.test("an abort, an edit or a callback that throws in the middle of a proof loses nothing", async () => {
  const controller = new AbortController(), solver = new Solver(knapsack(), EXACT), reports: Progress[] = [];
  let result: Result;
  do result = solver.solve({ iterationLimit: 37 }); while (!/is proved feasible/.test(result.message));
  const onProgress = (progress: Progress) => reports.push(progress) && controller.abort();
  result = await solver.solveAsync({ signal: controller.signal, onProgress });
  assert.deepEqual([result.outcome, result.feasible], ["interrupted", true]);
  assert(reports.every(({ phase, bound, nodes }) => phase === "exact" && bound === result.bound && nodes! > 0));
  solver.setRowBounds([0, 1, 2], null, 100);
  assert.throws(() => solver.solve({ onProgress: ({ phase }) => assert.notEqual(phase, "exact") }), /exact/);
  assert.equal(solver.solve().exact!.objective, `${solve({ ...knapsack(), rowUpper: 100 }).objective}/1`);
  assert.equal(solver.sensitivity().costs.lower.length, 24);
});

Deno.test("a Model takes the option", () => {
  const model = new Model("maximize");
  model.addVariable("lots", { cost: 1, integer: true });
  model.addVariable("rest", { cost: 0.1 });
  model.addConstraint("room", { lots: 0.333333333334, rest: 3 }, { upper: 1 });
  assert.deepEqual(model.solve(EXACT).result.exact, THIRDS_ANSWER);
});

serverTest("so does the server", async (client) => {
  const call = { problem: THIRDS, options: EXACT }, { handle } = await client.call("solver.create", call);
  const answers = [await client.call("lp.solve", call), await client.call("solver.solve", { handle })];
  assert.deepEqual(answers.map(({ exact }) => exact), [THIRDS_ANSWER, THIRDS_ANSWER]);
});

Deno.test("a later rank may choose among all the optima of an earlier one, whatever their integers", () => {
  const binary = { upper: 1, integer: true };
  for (const name of ["a", "b"]) {
    const { objectives } = new Model().addVariable("a", binary).addVariable("b", binary)
      .addConstraint({ a: 1, b: 1 }, { lower: 1 })
      .addObjective("count", { a: 1, b: 1 }).addObjective("one", { [name]: 1 }).solve(EXACT);
    assert.deepEqual(objectives, { count: 1, one: 0 });
  }
});
