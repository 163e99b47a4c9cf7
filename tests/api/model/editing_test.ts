import assert from "node:assert/strict";
import { Chance } from "../../../bench/generators/chance.ts";
import { productionPlan } from "../../../bench/generators/staircase.ts";
import { InputError, Model, readProblem, solve, Solver, writeProblem } from "../../../mod.ts";
import { assertRefused } from "../../support/answers.ts";
import { Random } from "../../support/random.ts";

function workshop(): Model {
  return new Model("maximize", 5)
    .addConstraint("wood", {}, { upper: 40 })
    .addConstraint("time", {}, { upper: 50 })
    .addVariable("chairs", { cost: 30, terms: { wood: 1, time: 2 } })
    .addVariable("tables", { cost: 50, terms: { wood: 2, time: 1 } });
}

const rounded = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (_, x) => typeof x === "number" ? +x.toFixed(6) : x));

Deno.test("any series of edits gives the answer of a model that is built afresh", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed), model = new Model("maximize");
    const costs = new Map<string, number>(),
      rows = new Map<string, { terms: Map<string, number>; upper: number; price: number | null }>();
    for (let step = 0; step < 80; step++) {
      const x = `x${random.int(0, 6)}`,
        r = `r${random.int(0, 4)}`,
        a = random.int(-2, 9),
        row = rows.get(r),
        kind = random.int(0, 5);
      assert.deepEqual([model.hasVariable(x), model.hasConstraint(r)], [costs.has(x), rows.has(r)]);
      if (!costs.has(x)) {
        model.addVariable(x, { cost: a, upper: 9, terms: row ? { [r]: 2 } : {} });
        costs.set(x, a), row?.terms.set(x, 2);
      } else if (!row) {
        model.addConstraint(r, { [x]: a }, { upper: 12 });
        rows.set(r, { terms: new Map([[x, a]]), upper: 12, price: null });
      } else if (kind === 0) model.removeVariable(x), costs.delete(x), rows.forEach(({ terms }) => terms.delete(x));
      else if (kind === 1) model.removeConstraint(r), rows.delete(r);
      else if (kind === 2) model.setCoefficient(r, x, a), row.terms.set(x, a);
      else if (kind === 3) model.changeVariable(x, { cost: a }), costs.set(x, a);
      else model.changeConstraint(r, { upper: row.upper = a + 2, price: row.price = random.pick([null, 0.5, 3]) });
      if (random.int(0, 3) > 0) continue;
      const fresh = new Model("maximize");
      costs.forEach((cost, name) => fresh.addVariable(name, { cost, upper: 9 }));
      rows.forEach(({ terms, upper, price }, name) => fresh.addConstraint(name, terms, { upper, price }));
      const solution = model.solve();
      assert.equal(rounded(solution.objective), rounded(fresh.solve().objective), `seed ${seed}`);
      assert.deepEqual([...solution.values().keys()], [...costs.keys()]);
    }
  }
});

Deno.test("a solve after an edit is warm, unless the options change or it is asked to be cold", () => {
  const model = Model.from(productionPlan(new Chance(1), 8, 24)), cold = model.solve().result.iterations;
  model.addVariable("extra", { cost: -1, upper: 1, terms: { R3: 1 } }).removeVariable("C9").setCoefficient(
    "R1",
    "C1",
    0.9,
  );
  assert.ok(model.solve().result.iterations < cold / 5);
  for (const options of [{ basis: null }, { presolve: false }]) {
    assert.ok(model.solve(options).result.iterations > cold / 2);
  }
  assert.equal(model.solve({ presolve: false, timeLimit: 9 }).result.iterations, 0);
  assert.ok(model.solve({ exact: true }).result.exact);
});

Deno.test("a solution keeps its names when the model loses them", () => {
  const model = workshop(), before = model.solve();
  model.removeVariable("chairs").addVariable("stools").removeConstraint("wood").solve();
  assert.deepEqual(rounded([before.variables, before.costRange("tables")]), [{ chairs: 20, tables: 10 }, [15, 60]]);
});

Deno.test("ranked objectives are pursued in turn, with and without integers", () => {
  for (const integer of [false, true]) {
    const model = new Model().addVariable("day", { cost: 1, integer }).addVariable("night", { cost: 1, integer })
      .addVariable("agency", { cost: 1, upper: 3, integer }).addConstraint({ day: 1, night: 1, agency: 1 }, {
        lower: 10,
      })
      .addConstraint("desks", { day: 1 }, { upper: 6 })
      .addObjective("sleep", { night: 1 }).addObjective("own staff", { day: 1, night: 1 }, { sense: "maximize" });
    for (let round = 0; round < 2; round++) {
      const { objective, objectives, variables } = model.solve();
      assert.deepEqual(rounded([objective, objectives, variables]), [10, { sleep: 1, "own staff": 7 }, {
        day: 6,
        night: 1,
        agency: 3,
      }]);
    }
    model.removeObjective("sleep").removeObjective("own staff");
    model.addObjective("sleep", { night: 1 }, { slack: 2 }).addObjective("fees", { agency: 1 });
    assert.deepEqual(rounded(model.solve().variables), { day: 6, night: 3, agency: 1 });
    assert.equal(model.removeVariable("agency").solve().objectives!.fees, 0);
    assert.equal(model.solve({ timeLimit: 0 }).outcome, "time_limit");
  }
});

Deno.test("a soft constraint is broken where that is worth its price", () => {
  const model = workshop().changeConstraint("wood", { price: 10 }), solution = model.solve();
  assert.deepEqual(
    rounded([solution.objective, solution.violation("wood"), solution.activity("wood"), solution.dual("wood")]),
    [1905, 60, 100, 10],
  );
  assert.equal(solution.violation("time"), 0);
  assert.equal(rounded(model.changeConstraint("wood", { price: 30 }).solve().objective), 1105);
  assert.equal(
    rounded(model.setSense("minimize").changeConstraint("wood", { lower: 4, price: 1 }).solve().objective),
    9,
  );
  assert.throws(() => model.changeConstraint("wood", { price: -1 }), InputError);
});

Deno.test("a model prints itself", () => {
  const model = workshop().addVariable("night shift", { lower: null, upper: 2, integer: true })
    .addConstraint({ chairs: -1, "night shift": 0.5 }, { lower: -9, upper: 3, price: 2 }).addObjective("calm", {
      tables: -1,
    });
  assert.equal(
    `${model}`,
    `maximize 30 chairs + 50 tables + 5
then maximize calm: -tables
subject to
  wood: chairs + 2 tables <= 40
  time: 2 chairs + tables <= 50
  unnamed_1: -9 <= -chairs + 0.5 "night shift" <= 3, or pay 2 a unit
with
  chairs >= 0
  tables >= 0
  "night shift" <= 2, integer`,
  );
  assert.equal(Deno.inspect(model), `${model}`);
});

Deno.test("a model from a file keeps its integers and answers by name", () => {
  const text = "Maximize\n vans\nSubject To\n budget: 2 vans <= 5\nGenerals\n vans\nEnd";
  assert.equal(Model.from(text).solve().value("vans"), 2);
  const relaxed = Model.from(new TextEncoder().encode(text), { integers: false });
  assert.deepEqual([relaxed.solve().value("vans"), relaxed.solve().result.relaxed, relaxed.warnings.length], [
    2.5,
    true,
    0,
  ]);
  assert.match(`${relaxed}`, /integer but relaxed/);
  const { variables, result } = relaxed.addVariable("cars", { cost: 1, upper: 0.5, integer: true }).solve();
  assert.deepEqual([variables, result.relaxed], [{ vans: 2.5, cars: 0.5 }, true]);
  assert.equal(Model.from(text, { integers: undefined }).solve().value("vans"), 2);
});

function rankedModel(seed: number, scale: number): Model {
  const random = new Random(seed), model = new Model(), names = [..."abcdefgh"];
  const terms = () => names.map((name) => [name, random.int(0, 2) && random.int(1, 1000) / 100] as const);
  for (const name of names) model.addVariable(name, { upper: 100 * scale });
  for (let i = 0; i < 5; i++) model.addConstraint(terms(), { upper: random.real(50, 150) * scale });
  for (let k = 0; k < 4; k++) model.addObjective(`o${k}`, terms(), { sense: k % 2 ? "minimize" : "maximize" });
  return model;
}

Deno.test("rounding of one rank's best does not defeat the next, in large numbers or exactly", () => {
  for (let seed = 0; seed < 60; seed++) {
    const plain = rankedModel(seed, 1).solve();
    for (const [scale, exact] of [[1, true], [1e10, false]] as const) {
      const { outcome, objectives } = rankedModel(seed, scale).solve({ exact });
      assert.equal(outcome, "optimal", `seed ${seed}, scale ${scale}`);
      for (const [name, value] of Object.entries(plain.objectives!)) {
        assert.ok(Math.abs(objectives![name] / scale - value) < 1e-5, `seed ${seed}, scale ${scale}, ${name}`);
      }
    }
  }
});

Deno.test("a limit in a later rank keeps the integer point of the one before", () => {
  const text = Deno.readTextFileSync("examples/fair_split.lp"), problem = readProblem(text);
  const model = Model.from({ ...problem, cost: problem.cost.map(() => 0) }).addObjective("any", {});
  const { iterations } = model.solve().result;
  model.addObjective("fair", problem.colNames!.map((name, j) => [name, problem.cost[j]] as const));
  const solution = model.solve({ iterationLimit: iterations + 1 });
  assert.deepEqual([solution.outcome, solution.result.feasible], ["iteration_limit", true]);
});

Deno.test("problems and solutions survive structuredClone and JSON, with their names", () => {
  const model = workshop().changeVariable("tables", { lower: null }), solution = model.solve();
  for (const copy of [structuredClone(solution), JSON.parse(JSON.stringify(solution))]) {
    assert.deepEqual(
      rounded([copy.variables, copy.duals, copy.colNames, [...copy.result.x]]),
      rounded([{ chairs: 20, tables: 10 }, { wood: 70 / 3, time: 10 / 3 }, ["chairs", "tables"], [20, 10]]),
    );
  }
  const problem = model.toProblem();
  for (
    const given of [
      problem,
      structuredClone(problem),
      readProblem(writeProblem(problem, "lp")),
      new Solver(problem).getProblem(),
    ]
  ) {
    const text = JSON.stringify(given);
    for (const copy of [JSON.parse(text), readProblem(text)]) {
      assert.equal(Model.from(copy).solve().value("chairs"), 20);
    }
  }
  assert.deepEqual(JSON.parse(JSON.stringify(problem)).cost, [30, 50]);
  assert.equal(JSON.parse(JSON.stringify(model.addVariable("free", { cost: 1 }).solve())).objective, "Infinity");
});

Deno.test("after a test of the outcome, the types know which evidence is there", () => {
  const result = solve(workshop().toProblem());
  // @ts-expect-error: it may be null before the test
  assert.equal(result.rowDuals.length, 2);
  assert.equal(result.outcome === "optimal" ? result.rowDuals.length + result.reducedCosts.length : 0, 4);
});

Deno.test("a limit that a look-up has failed to find is refused, and null says that there is none", () => {
  const upper = new Map([["wood", 40]]).get("Wood"), terms = { chairs: 1 };
  const model = new Model("maximize").addVariable("chairs", { cost: 1, upper: 100 });
  assertRefused(
    () => model.addConstraint("wood", terms, { upper }),
    /"wood": upper is undefined; write null for no limit/,
  );
  for (
    const limits of [{ lower: 0, upper }, { lower: upper, upper: 1 }, { equal: upper }, { equal: upper, upper: 1 }]
  ) {
    assertRefused(() => model.addConstraint(terms, limits), /is undefined; write .*null.* for no limit/);
  }
  for (const limits of [{}, { price: 1 }]) {
    assertRefused(() => model.addConstraint(terms, limits), /it has no limit/);
  }
  assertRefused(() => model.addConstraint(terms, { upper: NaN }), /null for no bound, received NaN/);
  assertRefused(() => model.addVariable("tables", new Map([["upper", 1]]) as never), /expected an object/);
  model.addConstraint("total", terms, { upper: null }).addConstraint("wood", terms, { lower: null, upper: 40 });
  assertRefused(() => model.changeConstraint("wood", { upper }), /upper is undefined; write null for no bound/);
  assertRefused(() => model.changeVariable("chairs", { cost: upper }), /cost is undefined/);
  assert.deepEqual(model.solve().activities, { total: 40, wood: 40 });

  const problem = { cost: [1], matrix: [[1]] }, solver = new Solver(problem), row = { index: [0], value: [1] };
  assertRefused(() => solve({ ...problem, rowUpper: upper }), /rowUpper is undefined, so the rows have no limit/);
  assertRefused(() => solver.addRow({ ...row, lower: 0, upper }), /upper is undefined; write null for no limit/);
  assertRefused(() => solver.addRows([{ ...row, upper: 1 }, { ...row, lower: upper }]), /at \[1\]: lower is undefined/);
  assertRefused(() => solver.setRowBounds(0, 0, upper!), /null for no bound, received undefined/);
  assert.deepEqual(solver.addRows([row, { ...row, upper: null }]), [1, 2]);
});
