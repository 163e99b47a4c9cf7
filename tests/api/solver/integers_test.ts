import assert from "node:assert/strict";
import { findConflict, Model, sensitivity, solve, Solver } from "../../../mod.ts";
import { FLEET, knapsack, ODD } from "../../support/integers.ts";

Deno.test("marks follow the edits", () => {
  const solver = new Solver({ ...FLEET, integer: false });
  assert.equal(solver.solve().objective, 21);
  solver.setInteger(["trucks", "vans"], true);
  assert.equal(solver.solve().objective, 20);
  solver.addCols([{ index: [0], value: [5], cost: 6, integer: true }, { index: [0], value: [1], cost: 0.1 }]);
  solver.removeCols(["trucks"]);
  assert.throws(() => solver.setInteger([0, 1], [false, "no" as never]), /integer\[1\] must be true or false/);
  assert.deepEqual(solver.getProblem().integer, [true, true, false]);
  assert.deepEqual([...solver.solve().x], [1, 4, 0]);
  solver.setRelax(true);
  const { relaxed, x, message } = solver.solve();
  assert(relaxed && /relaxation/.test(message) && Math.abs(x[1] - 4.8) < 1e-9);
  solver.setInteger([0, 1], false);
  assert.deepEqual([solver.getProblem().integer, solver.solve().relaxed], [undefined, false]);
});

Deno.test("a limited call goes on with the search of the last", () => {
  const whole = solve(knapsack()), solver = new Solver(knapsack(), { iterationLimit: 20 });
  let result = solver.solve(), calls = 1, iterations = result.iterations;
  for (; result.outcome === "iteration_limit" && calls < 10_000; calls++) {
    result = solver.solve();
    iterations += result.iterations;
  }
  assert(calls > 1);
  assert.deepEqual([result.x, result.nodes, iterations], [whole.x, whole.nodes, whole.iterations]);
});

Deno.test("after an edit the last point is the start, and no word is said if it fails", () => {
  const solver = new Solver(FLEET, { start: [1, 1] });
  assert.equal(solver.solve({ timeLimit: 0 }).objective, 9);
  solver.solve().x.fill(0);
  solver.addCol({ index: [0], value: [1], cost: 2 });
  assert.deepEqual([...solver.solve({ timeLimit: 0 }).x], [4, 0, 0]);
  solver.setRowBounds(1, null, 2);
  assert.doesNotMatch(solver.solve().message, /start/);
  assert.match(solver.solve({ start: [9, 9, 0] }).message, /start was not used/);
});

Deno.test("a callback that throws loses nothing, and unsuited options are refused", () => {
  const solver = new Solver(FLEET);
  assert.throws(() => solver.solve({ onProgress: () => assert.fail("mine") }), /mine/);
  assert.throws(() => solver.solve({ start: [1] }), /length 2/);
  assert.throws(() => solver.setBasis(solver.getBasis()), /starts from a point/);
  assert.equal(solver.solve().objective, 20);
});

Deno.test("ranges are those of the LP with the integers fixed", () => {
  const problem = { ...FLEET, rowUpper: [25, 7], integer: [true, false] }, result = solve(problem);
  const ranges = sensitivity(problem, result), fixed = { colLower: [result.x[0], 0], colUpper: [result.x[0], null] };
  assert.deepEqual(ranges, { ...sensitivity({ ...problem, ...fixed, integer: false }, result), integersFixed: true });
  assert.deepEqual(new Solver(problem).sensitivity(), ranges);
  assert.throws(() => sensitivity(FLEET, solve({ ...FLEET, relax: true })), /not optimal for this problem/);
});

Deno.test("a conflict says when only integrality is at fault", () => {
  const rows = [{ index: 0, side: "lower" }, { index: 0, side: "upper" }];
  assert.deepEqual(findConflict(ODD), { rows, cols: [], irreducible: true, integrality: true });
  assert.equal(new Solver(ODD).findConflict()?.integrality, true);
  assert.deepEqual([findConflict({ ...ODD, relax: true }), findConflict(FLEET)], [null, null]);
  assert.equal(findConflict({ ...ODD, colUpper: 0.5 })?.cols.length, 2);
});

Deno.test("a Model's variables may be integers", () => {
  const model = new Model().addVariable("vans", { cost: 3, integer: true });
  model.addConstraint("load", { vans: 2 }, { lower: 5 });
  assert.equal(model.changeVariable("vans", { cost: 4 }).solve().value("vans"), 3);
  assert.equal(model.changeVariable("vans", { integer: false }).solve().value("vans"), 2.5);
});

Deno.test("every edit ends an open search, and a refused one does not", () => {
  const nodesAfter = (edit: (solver: Solver) => unknown) => {
    const solver = new Solver(knapsack());
    assert.ok(solver.solve({ iterationLimit: 20 }).nodes! > 0);
    edit(solver);
    return solver.solve({ iterationLimit: 0 }).nodes;
  };
  assert.ok(nodesAfter((solver) => assert.throws(() => solver.setCost(0, NaN)))! > 0);
  const line = { index: [0], value: [1], cost: 1, upper: 1 }, { cost: _, ...row } = line;
  const edits: ((solver: Solver) => unknown)[] = [
    (s) => s.setCost(0, 1),
    (s) => s.setColBounds(0, 0, 0),
    (s) => s.setRowBounds(0, 0, 9),
    (s) => s.setEntry(0, 0, 1),
    (s) => s.setSense("minimize"),
    (s) => s.setInteger(0, false),
    (s) => s.setRelax(false),
    (s) => s.addRow(row),
    (s) => s.addCol(line),
    (s) => s.removeRows([0]),
    (s) => s.removeCols([0]),
  ];
  for (const edit of edits) assert.equal(nodesAfter(edit), 0, String(edit));
});

Deno.test("a row without entries is judged like any other, after solves that have seen the rest", () => {
  for (const integer of [true, false]) {
    const solver = new Solver({ cost: [2], colUpper: 5, integer });
    solver.solve();
    solver.addRow({ index: [0], value: [3], lower: 1 });
    solver.solve();
    solver.addRow({ index: [], value: [], lower: 1 });
    assert.equal(solver.solve().outcome, "infeasible");
    solver.setRowBounds(1, -1, null);
    assert.equal(solver.solve().objective, integer ? 2 : 2 / 3);
    solver.addRows([{ index: [], value: [], upper: -1 }]);
    assert.equal(solver.solve().outcome, "infeasible");
  }
});
