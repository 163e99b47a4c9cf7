import assert from "node:assert/strict";
import { Chance } from "../../bench/generators/chance.ts";
import { jobShop, lotsWithSetUps } from "../../bench/generators/planning/factories.ts";
import { softRoster } from "../../bench/generators/planning/people.ts";
import { type Problem, solve } from "../../mod.ts";
import type { Settings } from "../../src/solve/options.ts";
import { list } from "../numerics/dense.ts";
import { knapsack } from "../support/integers.ts";
import { Random } from "../support/random.ts";
import { checkedTarget, onTarget, PLAIN, solveWith } from "../support/targets.ts";
import { ExactModel, type Terms } from "./disguised/model.ts";

const CHECKED = await checkedTarget();

const ones = (cols: number[]): Terms => cols.map((j) => [j, 1]);

function logged(problem: Problem, settings: Partial<Settings>) {
  const lines: string[] = [];
  return { ...solveWith(problem, { ...settings, onLog: (line) => lines.push(line) }).result, lines };
}

/** Two equations with large entries, which no bound helps to meet. Missing them is paid for. */
function addSplit(model: ExactModel, seed: number): void {
  const random = new Random(seed), items = list(13, () => model.binary(0));
  for (let i = 0; i < 2; i++) {
    const terms = items.map((j): Terms[0] => [j, random.int(1, 99)]),
      half = terms.reduce((sum, [, a]) => sum + a, 0) >> 1;
    model.equal([...terms, [model.integer(1, 0, half), 1]], half);
  }
}

Deno.test("independent components are searched one by one, and their optima add up", () => {
  const all = new ExactModel(), seeds = list(8, (seed) => seed);
  let sum = 0;
  for (const seed of seeds) {
    const one = new ExactModel();
    [one, all].forEach((model) => addSplit(model, seed));
    sum += solve(one.toProblem(), { exact: true }).objective;
  }
  // One tree for all would need the product of theirs.
  const result = onTarget(CHECKED, () => solve(all.toProblem(), { nodeLimit: 50_000, relativeGap: 0 }));
  assert.deepEqual([result.outcome, result.objective, result.bound], ["optimal", sum, sum]);
  assert.ok(sum > 0);
});

Deno.test("a plan that pays for shortages does not end the search for better ones", () => {
  const random = new Random(1), model = new ExactModel();
  const works = list(24, () => list(21, () => list(3, () => model.binary(random.int(0, 1)))));
  for (const days of works) {
    days.forEach((day, d) => {
      model.atMost(ones(day), 1);
      if (d > 0) model.atMost(ones([days[d - 1][2], day[0], day[1]]), 1);
      if (d >= 5) model.atMost(ones(days.slice(d - 5, d + 1).flat()), 5);
      if (d >= 2) model.atMost([...ones(days[d - 1]), ...[...days[d - 2], ...day].map((j): Terms[0] => [j, -1])], 0);
    });
  }
  for (let d = 0; d < 21; d++) {
    for (let s = 0; s < 3; s++) model.atLeast(ones([...works.map((days) => days[d][s]), model.integer(1000, 0, 5)]), 5);
  }
  const { objective, lines } = logged(model.toProblem(), { nodeLimit: 0, scout: false, iterationLimit: 3000 });
  assert.ok(objective < 1000, `${objective}`);
  assert.match(lines.find((line) => line.includes("new plan"))!, /found by local search/);
});

Deno.test("fix and propagate takes a job shop far below one job after another", () => {
  const problem = jobShop(new Chance(1), 10, 10), serial = -Math.min(...problem.rowLower as number[]);
  const result = logged(problem, { nodeLimit: 300 });
  assert.ok(result.objective < serial / 4, `${result.objective}`);
  assert.ok(result.lines.some((line) => line.endsWith("found by fix and propagate")));
});

Deno.test("the portfolio takes the same path on every target, however the work is sliced", () => {
  const problems = [
    softRoster(new Chance(1), 5, 1),
    lotsWithSetUps(new Chance(1), 6, 10),
    jobShop(new Chance(1), 6, 5),
  ];
  for (const problem of problems) {
    const trace = (sliceWork: number) => {
      const { lines, ...result } = logged(problem, { sliceWork, scout: false, nodeLimit: 30 });
      return { ...result, seconds: 0, plans: lines.flatMap((line) => line.match(/new plan.*/) ?? []) };
    };
    const whole = trace(1e12);
    assert.ok(whole.plans.length > 0);
    assert.deepEqual(trace(2000), whole);
    assert.deepEqual(onTarget(PLAIN, () => trace(1e5)), whole);
    assert.deepEqual(onTarget(CHECKED, () => trace(3e4)), whole);
  }
});

Deno.test("the log has the size after presolve, the root's bounds and each plan, in the user's terms", () => {
  const problem = { ...knapsack(), offset: 1000 }, { lines, objective } = logged(problem, { scout: false });
  const figure = (pattern: RegExp) => lines.flatMap((line) => line.match(pattern)?.[1] ?? []).map(Number);
  const [before] = figure(/^Root: bound (\S+) before cuts/), [after] = figure(/^Root: bound (\S+) after cuts/);
  const plans = figure(/new plan: objective (\S+), found by \w+/);
  assert.equal(lines.filter((line) => /^Presolve: leaves \d+ rows, \d+ columns, \d+ nonzeros$/.test(line)).length, 1);
  assert.ok(solve({ ...problem, relax: true }).objective + 1e-6 >= before && before > after && after >= objective);
  assert.ok(plans.every((plan, k) => k === 0 || plan > plans[k - 1]) && plans.at(-1) === objective);
});

Deno.test("the portfolio does not follow a ray out of the range of doubles", () => {
  const problem = {
    cost: [5000, -9000, 6000, 8000],
    matrix: [[7, 4, 4, 0], [-9, 0, 0, 0], [8, 4, 8, 0], [2, -4, -4, 0]],
    rowLower: [null, null, null, 11],
    rowUpper: [10, 3, 19, 12],
    colLower: null,
    colUpper: [null, null, 1, null],
    integer: [true, true, false, true],
  };
  const { outcome, x, check } = solveWith(problem, { scout: false }).result;
  assert.deepEqual([outcome, check?.ok], ["unbounded", true]);
  assert.ok(x.every((value) => Math.abs(value) < 1e11));
});
