// The stand-ins beside the packages that they stand in for.
import assert from "node:assert/strict";
import realGlpk from "glpk.js/node";
import realLpSolver from "javascript-lp-solver";
import * as realYalps from "yalps";
import { glpkForm, yalpsForm } from "../../bench/generators/peer_forms.ts";
import { InputError, readProblem, solve } from "../../mod.ts";
import GLPK, { type LP } from "../../src/compat/glpk.ts";
import lpSolver, * as yalps from "../../src/compat/yalps.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { Random } from "../support/random.ts";

const real = await realGlpk(), glpk = await GLPK();

/** Fractional costs make the optimum unique. Some of these are infeasible, and some LPs unbounded. */
function randomProblem(seed: number, withIntegers: boolean, mayBeNegative: boolean) {
  const random = new Random(seed), cols = random.int(1, 7), rows = random.int(1, 5);
  const each = <T>(count: number, item: () => T) => Array.from({ length: count }, item),
    rowLower = each(rows, () => random.real(-20, 6));
  return normalize({
    sense: random.pick(["minimize", "maximize"] as const),
    cost: each(cols, () => random.real(-5, 5)),
    matrix: each(rows, () => each(cols, () => random.int(0, 3) === 0 ? 0 : random.real(-3, 6))),
    rowLower: rowLower.map((lower) => random.int(0, 1) ? lower : null),
    rowUpper: rowLower.map((lower) => lower + random.real(8, 30)),
    colLower: each(cols, () => mayBeNegative ? random.pick([0, -3]) : 0),
    colUpper: each(cols, () => withIntegers || random.int(0, 2) ? random.int(1, 9) : null),
    integer: each(cols, () => withIntegers && random.int(0, 2) > 0),
  });
}

function assertAlike(ours: unknown, theirs: unknown, label: string): void {
  if (typeof theirs === "number" && Number.isFinite(theirs)) {
    return assert.ok(
      Math.abs(ours as number - theirs) <= 1e-6 * (1 + Math.abs(theirs)),
      `${label}: ${ours} is not ${theirs}`,
    );
  }
  if (typeof theirs !== "object" || theirs === null) return assert.equal(ours, theirs, label);
  assert.deepEqual(Object.keys(ours as object).sort(), Object.keys(theirs).sort(), label);
  for (const [key, value] of Object.entries(theirs)) {
    assertAlike((ours as Record<string, unknown>)[key], value, `${label}.${key}`);
  }
}

Deno.test("random models give YALPS's answers", () => {
  const seen = new Set<string>();
  for (let seed = 0; seed < 600; seed++) {
    const model = yalpsForm(randomProblem(seed, seed % 2 === 0, false)),
      options = { includeZeroVariables: seed % 3 === 0 };
    const ours = yalps.solve(model, options), theirs = realYalps.solve(model, options);
    if (theirs.status === "unbounded") theirs.variables = ours.variables; // Any that can grow will do.
    assertAlike(ours, theirs, `seed ${seed}`);
    seen.add(ours.status);
  }
  assert.equal(seen.size, 3);
});

Deno.test("random models give glpk.js's answers, statuses and duals", () => {
  const seen = new Set<number>();
  for (let seed = 0; seed < 600; seed++) {
    const lp = glpkForm(randomProblem(seed, seed % 2 === 0, true)), options = { rows: true, presol: seed % 4 !== 1 };
    const ours = glpk.solve(lp, options).result, theirs = real.solve(lp, options).result;
    if (options.presol || theirs.status === real.GLP_OPT) assertAlike(ours, theirs, `seed ${seed}`);
    else assert.equal(ours.status, theirs.status, `seed ${seed}`);
    seen.add(ours.status);
  }
  assert.equal(seen.size, 4);
});

Deno.test("random models give javascript-lp-solver's optimum, under its own names", () => {
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomProblem(seed, seed % 2 === 0, false),
      { constraints, variables, integers } = yalpsForm(problem);
    const ints = Object.fromEntries([...integers as string[]].map((name) => [name, 1]));
    const model = { optimize: "goal", opType: problem.sense.slice(0, 3), constraints, variables, ints };
    const ours = lpSolver.Solve(model),
      theirs = (realLpSolver as unknown as typeof lpSolver).Solve(structuredClone(model));
    assert.deepEqual([ours.feasible, ours.bounded], [theirs.feasible, theirs.bounded], `seed ${seed}`);
    if (ours.feasible && ours.bounded) {
      assertAlike({ ...ours, isIntegral: true }, { ...theirs, isIntegral: true }, `seed ${seed}`);
    }
  }
});

Deno.test("a variable's own name is an objective to javascript-lp-solver, and no constraint", () => {
  const variables = { x: { wood: 2, gain: 3 }, y: { wood: 3, gain: 4 } }, wood = { max: 7 };
  const base = { optimize: "gain", opType: "max", constraints: { wood }, variables };
  const models: yalps.LpSolverModel[] = [
    { ...base, optimize: "y" },
    { ...base, constraints: { wood, x: { max: 1 } } },
    {
      ...base,
      constraints: { wood, y: { min: -4 } },
      variables: { ...variables, y: { ...variables.y, y: 1 } },
      unrestricted: { y: 1 },
    },
    { ...base, ints: { x: 1, y: 1 }, options: { timeout: 0 } },
  ];
  for (const [k, model] of models.entries()) {
    assertAlike(lpSolver.Solve(model), (realLpSolver as unknown as typeof lpSolver).Solve(model), `model ${k}`);
  }
  assert.throws(() => lpSolver.Solve(base, undefined, true as never), /no full solution/);
  assert.throws(() => lpSolver.Solve({ ...base, constraints: { wood: 7 as never } }), /constraint "wood"/);
});

Deno.test("YALPS's iterables, repeated keys, other kinds of key and exports", () => {
  const crate = { id: 1 };
  const model: yalps.Model<unknown, number> = {
    objective: 0,
    constraints: [[1, yalps.lessEq(9)], [1, yalps.inRange(1, 7.5)], [2, { equal: 1, max: 0 }]],
    variables: new Map<unknown, [number, number][]>([[crate, [[0, 2], [1, 5], [1, 2]]], ["flag", [[2, 1], [0, -1]]]]),
    integers: true,
    binaries: new Set(["flag"]),
  };
  assert.deepEqual(yalps.solve(model), realYalps.solve(model));
  assert.equal(yalps.solve(model).variables[0][0], crate);
  assert.deepEqual(Object.keys(realYalps).filter((name) => !(name in yalps)), []);
  assert.deepEqual(Object.keys(yalps.defaultOptions).sort(), Object.keys(realYalps.defaultOptions).sort());
  assert.throws(
    () => yalps.solve({ constraints: { wood: {} }, variables: { chairs: { wood: NaN } } }),
    /"wood".*"chairs"/,
  );
  assert.throws(() => yalps.solve(undefined as never), InputError);
});

Deno.test("tolerance is a share of the bound and mipgap a share of the objective, however small they are", () => {
  let inexact = 0;
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed), list = (item: () => number) => Array.from({ length: 20 }, item);
    const cover = normalize({
      cost: list(() => random.real(1e-4, 1e-2)),
      matrix: Array.from({ length: 6 }, () => list(() => random.int(0, 9))),
      rowLower: 20,
      colUpper: 1,
      integer: true,
    });
    const optimum = solve(cover).objective;
    for (const share of [0.05, 0.5, 0.99]) {
      const { result } = yalps.solve(yalpsForm(cover), { tolerance: share });
      const { z } = glpk.solve(glpkForm(cover), { mipgap: share }).result;
      assert.ok(result - optimum <= share * optimum, `tolerance ${share} with seed ${seed}`);
      assert.ok(z - optimum <= share * z, `mipgap ${share} with seed ${seed}`);
      if (result > 1.001 * optimum && z > 1.001 * optimum) inexact++;
    }
  }
  assert.ok(inexact > 0);
});

const HARD = readProblem(Deno.readFileSync("examples/fair_split.lp"));

Deno.test("limits end a hard search with the status that each package gives", () => {
  for (const options of [{ timeout: 50 }, { maxIterations: 100 }]) {
    const { status, result } = yalps.solve(yalpsForm(HARD), options);
    assert.ok(status === "timedout" && result >= 0);
  }
  const { constraints, variables } = yalpsForm(HARD),
    ints = Object.fromEntries([...yalpsForm(HARD).integers as string[]].map((name) => [name, 1]));
  assert.equal(yalps.solve({ optimize: "goal", constraints, variables, ints, timeout: 50 }).status, "timedout");
  assert.equal(yalps.solve(yalpsForm({ ...HARD, integer: undefined }), { maxPivots: 1 }).status, "cycled");
  assert.equal(glpk.solve(glpkForm(HARD), { tmlim: 0.05 }).result.status, glpk.GLP_FEAS);
});

Deno.test("glpk.js's constants, both manners of calling, callback and writer", async () => {
  const constants = (solver: object) => Object.entries(solver).filter(([name]) => name.startsWith("GLP_")).sort();
  assert.deepEqual(constants(GLPK()), constants(real));
  const lp: LP = glpkForm({ ...HARD, integer: undefined }), { z } = real.solve(lp).result;
  assertAlike(await GLPK().then((solver) => solver.solve(lp).then(({ result }) => result.z)), z, "then");
  const withOptions = { ...lp, options: { rows: true } }, more = { tmlim: -1, mipgap: -1 };
  assert.deepEqual(
    Object.keys(glpk.solve(withOptions, more).result).sort(),
    Object.keys(real.solve(withOptions, more).result).sort(),
  );
  const statuses: number[] = [];
  glpk.solve(lp, { cb: { each: 2, call: ({ status }) => void statuses.push(status) } });
  assert.ok(statuses.length > 1 && statuses.indexOf(glpk.GLP_OPT) === statuses.length - 1);
  assertAlike(solve(readProblem(glpk.write(lp))).objective, z, "write");
  assert.throws(() => glpk.solve({ ...lp, bounds: [{ name: "x1", type: 9, lb: 0, ub: 0 }] }), /bounds of "x1"/);
});
