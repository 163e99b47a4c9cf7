import assert from "node:assert/strict";
import { findConflict, InputError, Model, readProblem, solve, writeProblem } from "../../../mod.ts";

function workshop(): Model {
  return new Model("maximize", 5)
    .addVariable("chairs", { cost: 30 })
    .addVariable("tables", { cost: 50 })
    .addVariable("stools", { cost: 10 })
    .addConstraint("wood", { chairs: 1, tables: 2, stools: 1 }, { upper: 40 })
    .addConstraint("time", { chairs: 2, tables: 1, stools: 1 }, { upper: 50 });
}

function assertAll(actual: Iterable<number>, expected: number[]): void {
  const rounded = (list: Iterable<number>): number[] => Array.from(list, (x) => Number(x.toFixed(8)) + 0);
  assert.deepEqual(rounded(actual), rounded(expected));
}

function assertRejected(call: () => unknown, message: RegExp): void {
  assert.throws(call, InputError);
  assert.throws(call, message);
}

Deno.test("results are read by name", () => {
  const solution = workshop().solve();
  assert.equal(solution.outcome, "optimal");
  assertAll([solution.objective, solution.value("chairs"), solution.activity("time")], [1105, 20, 50]);
  assertAll([solution.dual("wood"), solution.dual("time"), solution.reducedCost("stools")], [70 / 3, 10 / 3, -50 / 3]);
  assertAll([...solution.costRange("chairs"), ...solution.limitRange("wood")], [25, 100, 25, 100]);
  assert.deepEqual([...solution.values().keys()], ["chairs", "tables", "stools"]);
  assertAll(solution.values().values(), [20, 10, 0]);
});

Deno.test("limits may be equal, absent or on both sides, and repeated terms add up", () => {
  const solution = new Model()
    .addVariable("free", { cost: 1, lower: null })
    .addVariable("fixed", { equal: 4 })
    .addVariable("capped", { cost: -1 })
    .addConstraint("sum", [["free", 1], ["fixed", 1], ["free", 1]], { equal: -2 })
    .addConstraint("band", new Map([["capped", 2]]), { lower: 1, upper: 7 })
    .solve();
  assertAll(solution.values().values(), [-3, 4, 3.5]);
  assert.equal(new Model().solve().objective, 0);
});

Deno.test("a change keeps what it leaves out, and leaves earlier solutions alone", async () => {
  const model = workshop(), before = model.solve(), pending = model.solveAsync();
  model.changeVariable("tables", { upper: 5 }).changeConstraint("time", { lower: 1 });
  assertAll([model.solve({ basis: before.result.basis }).objective], [930]);
  model.changeVariable("tables", { upper: null }).changeConstraint("time", { upper: null });
  assertAll([model.solve().objective, (await pending).objective, ...before.limitRange("wood")], [1205, 1105, 25, 100]);
  model.addVariable("sofas");
  assertRejected(() => before.value("sofas"), /no variable named "sofas"/);
});

Deno.test("a misspelt name suggests the nearest", () => {
  const model = workshop(), solution = model.solve();
  assertRejected(
    () => model.addConstraint("c", { chiars: 1 }, {}),
    /constraint "c": .*"chiars"; did you mean "chairs"/,
  );
  assertRejected(() => model.changeVariable("Tables", {}), /did you mean "tables"/);
  assertRejected(() => model.changeConstraint("wod", {}), /did you mean "wood"/);
  assertRejected(() => solution.value("stool"), /did you mean "stools"/);
  assertRejected(() => solution.dual("chairs"), /there is no constraint named "chairs"$/);
});

Deno.test("the names of an object's own machinery are names like any other", () => {
  const names = ["__proto__", "constructor", "toString", "0"], model = new Model();
  names.forEach((name, k) => model.addVariable(name, { cost: 1 }).addConstraint(name, { [name]: 1 }, { lower: k + 1 }));
  const solution = model.solve();
  assertAll(names.map(solution.value), [1, 2, 3, 4]);
  assert.deepEqual([...solution.values().keys()], names);
  assertRejected(() => solution.value("valueOf"), /no variable/);
});

Deno.test("bad input is refused where it is given, and changes nothing", () => {
  const model = workshop(), before = model.toProblem(), wrong = <T>(value: unknown): T => value as T;
  const cases: [() => unknown, RegExp][] = [
    [() => new Model(wrong("max")), /sense must be .* received "max"/],
    [() => new Model("minimize", NaN), /offset must be a finite number/],
    [() => model.addVariable("chairs"), /another variable has that name/],
    [() => model.addVariable(""), /not empty/],
    [() => model.addVariable(wrong(3)), /must be a string/],
    [() => model.addVariable("a", { cost: Infinity }), /variable "a": cost must be a finite number/],
    [() => model.addVariable("a", { lower: Infinity }), /lower must be a number below 1e20, or null for no bound/],
    [() => model.addVariable("a", { upper: wrong("3") }), /upper must be .* received "3"/],
    [() => model.addVariable("a", wrong({ uper: 3 })), /did you mean "upper"/],
    [() => model.addConstraint("wood", {}, {}), /another constraint has that name/],
    [() => model.addConstraint("c", { chairs: NaN }, {}), /coefficient of "chairs"/],
    [() => model.addConstraint("c", wrong([1, 2]), {}), /terms must be/],
    [() => model.addConstraint("c", wrong(null), {}), /terms must be/],
    [() => model.addConstraint("c", {}, wrong(undefined)), /expected an object with lower, upper, equal/],
    [() => model.addConstraint("c", {}, { equal: 1, upper: 2 }), /either equal, or lower and upper/],
    [() => model.changeVariable("chairs", { cost: 1, upper: NaN }), /upper must be/],
    [() => model.changeConstraint("wood", { lower: 1, upper: -Infinity }), /upper must be/],
  ];
  for (const [call, message] of cases) assertRejected(call, message);
  assert.deepEqual(model.toProblem(), before);
});

Deno.test("a number that means nothing is never given", async () => {
  const model = workshop().changeVariable("tables", { lower: 21 }), solution = model.solve();
  for (const read of [solution.value, solution.reducedCost, solution.costRange, solution.values]) {
    assertRejected(() => read("chairs"), /the outcome is infeasible/);
  }
  assert.deepEqual(findConflict(model.toProblem())?.rows, [{ index: 0, name: "wood", side: "upper" }]);
  const stopped = await workshop().solveAsync({ signal: AbortSignal.abort() });
  assert.equal(stopped.value("chairs"), 0);
  assertRejected(() => stopped.dual("wood"), /the outcome is interrupted/);
});

Deno.test("a model can be written to a file", () => {
  assertAll([solve(readProblem(writeProblem(workshop().toProblem(), "lp"))).objective], [1105]);
});
