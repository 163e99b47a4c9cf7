import assert from "node:assert/strict";
import { Random } from "../../../bench/random.ts";
import { Model, type Options, type Solution } from "../../../mod.ts";
import { knapsack } from "../../support/integers.ts";
import { tickingClock } from "../../support/stubs.ts";

const terms = (values: ArrayLike<number>) => Array.from(values, (value, j) => [`C${j + 1}`, value] as const);

/** The costs need a tree. The second rank is easy, and does not depend on them. */
function withSpare(): Model {
  return Model.from(knapsack()).addVariable("spare", { upper: 7, integer: true }).addObjective("reserve", { spare: 1 });
}

/** Three ranks of small whole numbers, so that each has ties for the next to break. */
function threeRanks(seed: number, slack = 0): Model {
  const random = new Random(seed),
    list = (low: number, high: number) => Array.from({ length: 22 }, () => random.int(low, high));
  const matrix = [1, 2, 3, 4].map(() => list(10, 90));
  return Model.from({
    sense: "maximize",
    offset: 5,
    cost: list(2, 4),
    matrix,
    rowUpper: 520,
    colUpper: 1,
    integer: true,
  })
    .addObjective("second", terms(list(1, 3)), { sense: "minimize", slack }).addObjective("third", terms(list(10, 90)));
}

/** The values of the ranks, with more being better. */
const scores = ({ objective, objectives }: Solution) => [objective, -objectives!.second, objectives!.third];

/** Solves again and again under the same limit, and returns each solution. */
function inPortions(model: Model, options: Options): Solution[] {
  const solutions = [model.solve(options)];
  while (solutions.at(-1)!.stoppedIn && solutions.length < 10_000) solutions.push(model.solve(options));
  return solutions;
}

Deno.test("a limit in the first rank leaves the later one optimized, and says where it fell", () => {
  const best = Model.from(knapsack()).solve().objective, solution = withSpare().solve({ nodeLimit: 4 });
  const { outcome, objective, objectives, stoppedIn, result } = solution;
  assert.deepEqual([outcome, objectives, result.nodes], ["node_limit", { reserve: 7 }, 4]);
  assert.deepEqual(stoppedIn, { rank: 0, name: null, bound: result.bound, gap: result.gap });
  assert.ok(objective === result.objective && objective <= best && best <= stoppedIn!.bound!);
  assert.deepEqual(JSON.parse(JSON.stringify(solution)).stoppedIn, stoppedIn);
});

Deno.test("a limit in a later rank names it, and gives its bound without the offset", () => {
  const problem = knapsack(), best = Model.from(problem).solve().objective;
  const model = Model.from({ ...problem, cost: Array(24).fill(0), offset: 1e6 }).addVariable("spare", {
    cost: 1,
    upper: 7,
  });
  const { objective, stoppedIn } = model.addObjective("worth", terms(problem.cost)).solve({
    nodeLimit: 0,
    relativeGap: 0,
  });
  assert.deepEqual([objective, stoppedIn!.rank, stoppedIn!.name], [1e6 + 7, 1, "worth"]);
  assert.ok(best <= stoppedIn!.bound! && stoppedIn!.bound! < 2 * best);
});

Deno.test("solving again reaches the optimum of every rank, and no plan is worse than the last", () => {
  let stops = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const whole = threeRanks(seed).solve(), solutions = inPortions(threeRanks(seed), { nodeLimit: 5 });
    assert.deepEqual([solutions.at(-1)!.outcome, scores(solutions.at(-1)!)], ["optimal", scores(whole)]);
    const plans = solutions.filter(({ result }) => result.feasible).map(scores);
    plans.slice(1).forEach((plan, k) => {
      assert.ok((plan.map((value, rank) => value - plans[k][rank]).find(Boolean) ?? 0) >= 0, `seed ${seed}`);
    });
    for (const solution of solutions.filter(({ stoppedIn }) => stoppedIn?.rank)) {
      const { rank } = solution.stoppedIn!;
      assert.deepEqual(scores(solution).slice(0, rank), scores(whole).slice(0, rank));
    }
    solutions.forEach(({ result }, k) => assert.ok(result.nodes! <= 5 * (k + 1)));
    stops += solutions.length - 1;
  }
  assert.ok(stops > 12);
});

Deno.test("the same optimum is reached with slack, with exact answers, and under other limits", () => {
  using _clock = tickingClock(1);
  for (
    const options of [{ nodeLimit: 3 }, { iterationLimit: 40 }, { timeLimit: 0.02 }, { nodeLimit: 20, exact: true }]
  ) {
    for (const seed of [1, 2, 3]) {
      const whole = threeRanks(seed, 2).solve(), last = inPortions(threeRanks(seed, 2), options).at(-1)!;
      assert.deepEqual([last.outcome, last.objective, last.objectives!.third], [
        "optimal",
        whole.objective,
        whole.objectives!.third,
      ]);
    }
  }
});

Deno.test("a linear program goes on in the rank where it stopped, and keeps the earlier rank's point", () => {
  const relaxed = () =>
    Model.from({ ...knapsack(), integer: false, cost: Array(24).fill(1) }).addObjective(
      "worth",
      terms(knapsack().cost),
      { slack: 60 },
    )
      .addObjective("few", terms(Array.from({ length: 24 }, (_, j) => j % 5)), { sense: "minimize" })
      .addConstraint(terms(Array(24).fill(1)), { upper: 8 });
  const whole = relaxed().solve(), solutions = inPortions(relaxed(), { iterationLimit: 2 });
  assert.ok(Math.abs(solutions.at(-1)!.objectives!.few - whole.objectives!.few) < 1e-9);
  const later = solutions.filter(({ stoppedIn }) => stoppedIn?.rank);
  assert.deepEqual([...new Set(later.map(({ stoppedIn }) => stoppedIn!.name))], ["worth", "few"]);
  assert.ok(later.every(({ objective, stoppedIn }) => Math.abs(objective - 8) < 1e-9 && stoppedIn!.bound === null));
});

Deno.test("a change to the model, its ranks or the options begins again, from the last plan", () => {
  const changes: ((model: Model) => Options | void)[] = [
    (model) => void model.changeVariable("spare", { upper: 9 }),
    (model) => void model.removeObjective("reserve").addObjective("reserve", { spare: 2 }),
    () => ({ seed: 1 }),
  ];
  const ends = changes.map((change) => {
    const model = withSpare(), before = model.solve({ nodeLimit: 4 }), options = change(model);
    const { objective, result } = model.solve({ ...options, timeLimit: 0 });
    assert.deepEqual([objective, result.nodes], [before.objective, 0]);
    return model.solve({ ...options }).objectives!.reserve;
  });
  assert.deepEqual(ends, [9, 14, 7]);
});

Deno.test("an aborted solve goes on, and two solves at once do not share their work", async () => {
  const model = withSpare(), best = withSpare().solve().objective, controller = new AbortController();
  const aborted = await model.solveAsync({ signal: controller.signal, onProgress: () => controller.abort() });
  assert.deepEqual([aborted.outcome, aborted.stoppedIn?.rank], ["interrupted", 0]);
  const both = await Promise.all([model.solveAsync(), model.solveAsync()]);
  for (const { objective, objectives, stoppedIn } of both) {
    assert.deepEqual([objective, objectives, stoppedIn], [best, { reserve: 7 }, null]);
  }
});
