import assert from "node:assert/strict";
import { type Answer, verify } from "../../src/check/verify.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { denseRows, dot, toDense } from "../numerics/dense.ts";
import { rescale } from "../numerics/disguise.ts";
import { isRight } from "../numerics/judge.ts";
import { solveExactly } from "../numerics/oracle.ts";
import { corpusModels, corpusTest, readModel } from "../support/corpus.ts";
import { solveWithHighs } from "../support/highs.ts";
import { Random, randomProblem } from "../support/random.ts";

type Field = "x" | "rowDuals" | "farkas" | "ray";
type Evidence = Record<Field, Float64Array>;

const NUDGE = 1e-3, SLACK = 1e-9;

/** The conditions in their textbook form, which is trustworthy on the small whole numbers used here. */
function holds(problem: NormalProblem, outcome: string, { x, rowDuals, farkas, ray }: Evidence): boolean {
  const rows = denseRows(problem), sign = problem.sense === "minimize" ? 1 : -1;
  const lower = [...problem.rowLower, ...problem.colLower], upper = [...problem.rowUpper, ...problem.colUpper];
  const values = (v: Float64Array) => [...rows.map((row) => dot(row, v)), ...v];
  const multipliers = (y: Float64Array, costWeight: number) => [
    ...y,
    ...problem.cost.map((c, j) => costWeight * c - dot(y, rows.map((row) => row[j]))),
  ];
  const boundSum = (all: number[]) =>
    all.reduce((sum, y, k) => Math.abs(y) < SLACK ? sum : sum + y * (y > 0 ? lower[k] : upper[k]), 0);
  if (outcome === "infeasible") return boundSum(multipliers(farkas, 0)) > SLACK;
  if (!values(x).every((value, k) => value > lower[k] - SLACK && value < upper[k] + SLACK)) return false;
  if (outcome === "optimal") {
    const objective = sign * dot(problem.cost, x), bound = boundSum(multipliers(rowDuals, 1).map((y) => sign * y));
    return objective - bound < 1e-6 * (1 + Math.abs(objective));
  }
  const open = (step: number, k: number) => Math.abs(step) < SLACK || !Number.isFinite(step > 0 ? upper[k] : lower[k]);
  return values(ray).every(open) && sign * dot(problem.cost, ray) < -SLACK;
}

Deno.test("a small change to any evidence passes only if what is left is still a proof", () => {
  const fields: Record<string, Field[]> = {
    optimal: ["x", "rowDuals"],
    infeasible: ["farkas"],
    unbounded: ["x", "ray"],
  };
  const rejected = { x: 0, rowDuals: 0, farkas: 0, ray: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const problem = randomProblem(new Random(seed));
    const { outcome, x, rowDuals, farkas, ray } = solveWithHighs(problem, { presolve: "off" });
    const evidence = { x, rowDuals, farkas, ray } as Evidence;
    if (!fields[outcome]?.every((field) => evidence[field]) || !holds(problem, outcome, evidence)) continue;
    assert.ok(verify(problem, { outcome, ...evidence }).ok, `seed ${seed}`);
    for (const field of fields[outcome]) {
      for (let k = 0; k < 2 * evidence[field].length; k++) {
        const changed = { ...evidence, [field]: evidence[field].slice() };
        changed[field][k >> 1] += k % 2 ? NUDGE : -NUDGE;
        if (!verify(problem, { outcome, ...changed }).ok) rejected[field]++;
        else assert.ok(holds(problem, outcome, changed), `seed ${seed}, ${field}[${k >> 1}]`);
      }
    }
  }
  assert.ok(Math.min(...Object.values(rejected)) > 100, JSON.stringify(rejected));
});

Deno.test("at any scaling, the answer to a slightly different problem passes only if it is right", () => {
  let rejected = 0;
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed), problem = randomProblem(random), other = toDense(problem);
    const list = random.pick([other.cost, other.rowLower, other.colUpper, random.pick(other.matrix)]);
    list[random.int(0, list.length - 1)] -= random.pick([1, 0.01]);
    const answer = solveWithHighs(normalize(other), { presolve: "off" });
    const factors = (size: number) => Array.from({ length: size }, () => 2 ** random.int(-12, 12));
    const rows = factors(other.matrix.length), cols = factors(other.cost.length);
    const over = (vector: Float64Array | null, by: number[]) => vector?.map((value, k) => value / by[k]);
    const scaled: Answer = {
      outcome: answer.outcome,
      x: over(answer.x, cols),
      ray: over(answer.ray, cols),
      rowDuals: over(answer.rowDuals, rows),
      farkas: over(answer.farkas, rows),
    };
    const claim = { outcome: answer.outcome, objective: dot(problem.cost, answer.x) + problem.offset };
    if (!verify(rescale(problem, () => rows.shift()!, () => cols.shift()!), scaled).ok) rejected++;
    else assert.ok(isRight(claim, solveExactly(problem)), `seed ${seed}`);
  }
  assert.ok(rejected > 100);
});

corpusTest("HiGHS's answers to the smaller public models pass", () => {
  for (const { name, path } of corpusModels().filter(({ nonzeros }) => nonzeros < 3000)) {
    const problem = readModel(path), check = verify(problem, solveWithHighs(problem));
    assert.ok(check.ok, `${name}: ${check.message}`);
  }
});
