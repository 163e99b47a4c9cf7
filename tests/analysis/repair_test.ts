import assert from "node:assert/strict";
import { findConflict, findRepair, findRepairAsync, type Problem, type Repair, solve, Solver } from "../../mod.ts";
import { copyProblem, normalize } from "../../src/problem/normalize.ts";
import { lpa } from "../cli/harness.ts";
import { Random } from "../support/random.ts";

/** Applies a share of each loosening. */
function repaired(given: Problem, { rows, cols }: Repair, share = 1): Problem {
  const problem = copyProblem(normalize(given));
  for (
    const [lines, lower, upper] of [[rows, problem.rowLower, problem.rowUpper], [
      cols,
      problem.colLower,
      problem.colUpper,
    ]] as const
  ) {
    for (const { index, side, from, to } of lines) {
      (side === "lower" ? lower : upper)[index] = from + share * (to - from);
    }
  }
  return { ...problem, cost: problem.cost.fill(0) };
}

Deno.test("a repair makes a random problem feasible, and a little less of it does not", () => {
  let count = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed), cols = random.int(1, 5), rows = random.int(1, 5);
    const each = <T>(length: number, item: () => T) => Array.from({ length }, item);
    const problem = {
      cost: each(cols, () => 0),
      matrix: each(rows, () => each(cols, () => random.int(-3, 3))),
      rowLower: each(rows, () => random.pick([null, random.int(-6, 9)])),
      rowUpper: each(rows, () => random.pick([null, random.int(-2, 12)])),
      colLower: each(cols, () => random.int(-2, 2)),
      colUpper: each(cols, () => random.real(1, 5)),
      integer: seed % 3 === 0,
    };
    const rowWeights = each(rows, () => random.real(0.5, 3)), repair = findRepair(problem, { rowWeights });
    assert.equal(repair === null, solve(problem).outcome === "optimal", `seed ${seed}`);
    if (!repair) continue;
    count++;
    assert.equal(solve(repaired(problem, repair)).outcome, "optimal", `seed ${seed}`);
    assert.equal(solve(repaired(problem, repair, 0.99)).outcome, "infeasible", `seed ${seed}`);
    const total = [
      ...repair.rows.map(({ index, amount }) => rowWeights[index] * amount),
      ...repair.cols.map(({ amount }) => amount),
    ];
    assert.ok(Math.abs(total.reduce((a, b) => a + b) - repair.total) < 1e-9);
  }
  assert.ok(count > 100);
});

const SHORT = {
  cost: [1, 1],
  matrix: [[2, 2]],
  rowLower: [10],
  colUpper: 2,
  rowNames: ["demand"],
  colNames: ["a", "b"],
};

Deno.test("weights choose what gives way, or forbid it", async () => {
  assert.deepEqual(findRepair(SHORT, { colWeights: [3, 1] })?.cols, [{
    index: 1,
    name: "b",
    side: "upper",
    amount: 1,
    from: 2,
    to: 3,
  }]);
  assert.equal((await findRepairAsync(SHORT, { colWeights: null }))?.rows[0].to, 8);
  assert.deepEqual(new Solver(SHORT).findRepair({ colWeights: Infinity, rowWeights: [null] }), {
    outcome: "infeasible",
    total: NaN,
    rows: [],
    cols: [],
    x: null,
  });
  assert.throws(() => findRepair(SHORT, { colWeights: [1, 0] }), /colWeights\[1\] must be more than 0/);
});

/** Twelve plants that each make one unit too few for twenty shops. */
function transport(): Problem {
  const routes = Array.from({ length: 240 }, (_, k) => [k % 12, Math.floor(k / 12)]),
    plants = [...Array(12).keys()],
    shops = [...Array(20).keys()];
  return {
    cost: routes.map(() => 1),
    matrix: [
      ...plants.map((p) => routes.map(([plant]) => +(plant === p))),
      ...shops.map((s) => routes.map(([, shop]) => +(shop === s))),
    ],
    rowLower: [...plants.map(() => null), ...shops.map(() => 6)],
    rowUpper: [...plants.map(() => 9), ...shops.map(() => null)],
    rowNames: [...plants.map((p) => `capacity[plant ${p}]`), ...shops.map((s) => `demand_${s}`)],
  };
}

Deno.test("a long conflict is grouped by stems, and the command says how much to loosen", async () => {
  assert.deepEqual(findConflict(transport())?.groups, [
    { kind: "row", stem: "demand_*", side: "lower", count: 20 },
    { kind: "row", stem: "capacity[*]", side: "upper", count: 12 },
  ]);
  const { code, stdout } = await lpa(["solve", "-", "--repair"], { input: transport() });
  assert.equal(code, 4);
  assert.match(stdout, /demand_\* +20 +lower limits of constraints[^]*of 12 in all/);
  const { repair } = JSON.parse((await lpa(["solve", "-", "--json", "--keep-bounds"], { input: SHORT })).stdout);
  assert.deepEqual([repair.total, repair.cols], [2, []]);
  assert.match((await lpa(["solve", "-", "--repair", "--report", "-"], { input: SHORT })).stdout, /How much to loosen/);
});
