import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { solve, verify } from "../../mod.ts";
import type { Result } from "../../src/solve/result.ts";
import { list } from "../numerics/dense.ts";
import type { Fraction } from "../numerics/fraction.ts";
import { Random } from "../support/random.ts";
import { bruteForce } from "./brute_force.ts";
import { chooseDisguises, disguise, DISGUISES } from "./disguised/disguises.ts";
import { FAMILIES, plainModel } from "./disguised/families.ts";
import { pointFit } from "./disguised/fit.ts";
import { judge } from "./disguised/judge.ts";
import { ExactModel } from "./disguised/model.ts";
import { decimal, nearest } from "./disguised/rational.ts";
import { highsReferee, improve } from "./disguised/referee.ts";
import { tryDisguised } from "./disguised/trial.ts";
import { caseOf } from "./trial.ts";

/** One model of each family that has a point, at its optimum. */
const SOLVED = Object.keys(FAMILIES).map((family) => {
  for (let seed = 0;; seed++) {
    const plain = plainModel(family, new Random(seed)), known = improve(plain, highsReferee(plain.toProblem()));
    if (known) return known;
    assert.ok(seed < 9, `${family} has no point`);
  }
});

Deno.test("every family has 20 to 300 variables, and a bounded relaxation", () => {
  for (const family in FAMILIES) {
    for (let seed = 0; seed < 8; seed++) {
      const problem = plainModel(family, new Random(seed)).toProblem(), size = problem.cost.length;
      assert.ok(size >= 20 && size <= 300 && problem.integer.includes(true), `${family}, ${seed}`);
      assert.match(solve({ ...problem, relax: true }).outcome, /optimal|infeasible/, `${family}, ${seed}`);
    }
  }
});

/** The objective that the disguise makes of the plain one. Costs are scaled alike, and a constant is the same anywhere. */
function expectedObjective(name: string, plain: ExactModel, model: ExactModel): Fraction {
  if (name === "mirrored") return plain.objective().times(decimal(-1));
  if (name === "constant") {
    return plain.objective().plus(model.cols[plain.cols.length]?.cost ?? model.offset);
  }
  if (!name.endsWith("costs")) return plain.objective();
  const j = plain.cols.findIndex(({ cost }) => cost.numerator !== 0n);
  return plain.objective().times(decimal(+(nearest(model.cols[j].cost) / nearest(plain.cols[j].cost)).toPrecision(1)));
}

Deno.test("every disguise keeps the point feasible, with the right objective, and leaves the plain model alone", () => {
  for (const name in DISGUISES) {
    let changed = 0;
    const fits = SOLVED.map((plain, k) => {
      const before = plain.toProblem(), model = disguise(plain, [name], new Random(k));
      assert.ok(model.objective().equals(expectedObjective(name, plain, model)), `${name}, ${k}`);
      assert.deepEqual(plain.toProblem(), before);
      changed += Number(!isDeepStrictEqual(model.toProblem(), before));
      return pointFit(ExactModel.from(model.toProblem(), model.point()));
    });
    assert.ok(changed >= 5 && !fits.includes("miss"), name);
    assert.equal(fits.includes("slight miss"), name === "rounded data", name);
  }
});

Deno.test("disguises keep the point when they are worn together", () => {
  const random = new Random(1);
  for (const plain of SOLVED) {
    for (const names of [Object.keys(DISGUISES), ...list(5, () => chooseDisguises(plain, random))]) {
      const fit = pointFit(disguise(plain, names, random));
      assert.ok(fit === "exact" || (fit === "slight miss" && names.includes("rounded data")), names.join());
    }
  }
});

Deno.test("a row is not scaled until its limit stands for none", () => {
  const model = new ExactModel();
  for (let i = 0; i < 50; i++) model.equal([[model.integer(1), 1]], 5e19);
  const { rowLower, rowUpper } = disguise(model, ["scaled rows"], new Random(0)).toProblem();
  assert.ok(rowLower.some((limit) => limit < 5e19) && rowUpper.every(Number.isFinite));
});

/** Its optimum is 14 at (1, 3), and (2, 2) is worth 16. */
function small(limit = 4, point = [1, 3]): ExactModel {
  const model = new ExactModel();
  model.atLeast([[model.integer(5, 0, 9), 1], [model.integer(3, 0, 3), 1]], limit);
  return model.at(point.map(decimal));
}

/** The grade and the kind of fault, for the optimum with some of its fields changed. */
function verdictOn(change: Partial<Result> | Error, known = small()): string {
  const honest = { outcome: "optimal", feasible: true, x: Float64Array.of(1, 3), objective: 14, bound: 14, gap: 0 };
  const answer = change instanceof Error ? change : { ...honest, ...change } as Result;
  const { grade, reason } = judge({ problem: known.toProblem(), settings: {} }, answer, known);
  return [grade, ...reason?.split(":", 1) ?? []].join(": ");
}

const POOR = { x: Float64Array.of(2, 2), objective: 16, bound: 16 };
const NO_POINT = { outcome: "infeasible", feasible: false, bound: Infinity } as const;

Deno.test("the judge catches each kind of wrong answer", () => {
  assert.equal(verdictOn({}), "right");
  assert.equal(verdictOn(POOR), "wrong: optimum cut off");
  assert.equal(verdictOn(NO_POINT), "wrong: called infeasible");
  assert.equal(verdictOn({ outcome: "unbounded" }), "wrong: called unbounded");
  assert.equal(verdictOn({ bound: 13, gap: 1 / 14 }), "wrong: gap too wide");
  assert.equal(verdictOn({ x: Float64Array.of(1 + 1e-12, 3) }), "wrong: not whole");
  assert.equal(verdictOn({ x: Float64Array.of(0, 3), objective: 9, bound: 9 }), "wrong: fails the check");
  assert.equal(verdictOn(new Error("unreachable")), "wrong: exception");
  assert.equal(verdictOn(new Error("The witness was lost to a cut")), "wrong: witness lost");
});

Deno.test("a limit and numerical trouble are counted apart, but their bounds are judged", () => {
  assert.equal(verdictOn({ ...POOR, outcome: "iteration_limit", bound: 13 }), "at a limit");
  assert.equal(verdictOn({ ...POOR, outcome: "iteration_limit", bound: 14.001 }), "wrong: false bound");
  assert.equal(verdictOn({ ...POOR, outcome: "numerical_trouble", bound: 13 }), "given up: numerical trouble");
  assert.equal(verdictOn({ ...POOR, outcome: "numerical_trouble", bound: NaN }), "wrong: false bound");
});

Deno.test("a point counts against an answer only if it fits, or misses slightly", () => {
  assert.equal(verdictOn(NO_POINT, small(4 + 1e-10)), "wrong: called infeasible");
  assert.equal(verdictOn(NO_POINT, small(4 + 1e-8)), "borderline: not proved");
  assert.equal(verdictOn({}, small(4, [0, 3])), "borderline: not proved");
  assert.equal(verdictOn({}, small(4, [2, 2])), "borderline: better than known");
});

Deno.test("a seed gives the same solves each time, and each has the known point as its witness", () => {
  const trials = tryDisguised(9);
  assert.deepEqual(tryDisguised(9), trials);
  assert.equal(trials.filter(({ problem, witness }) => witness?.length === problem.cost.length).length, 11);
});

Deno.test("brute force gives a point that has its objective", () => {
  const optima = list(90, (seed) => caseOf(seed).tiny).filter((tiny) => {
    const { outcome, objective, x } = bruteForce(tiny);
    assert.equal(x !== undefined, outcome === "optimal");
    assert.ok(!x || verify(tiny.problem, { outcome: "optimal", x, objective }).ok);
    return x;
  });
  assert.ok(optima.length > 45);
});
