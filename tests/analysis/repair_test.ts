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

Deno.test("a repaired model solves, though its rows are badly scaled and the least repair is on the very edge", () => {
  let count = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const random = new Random(seed), rows = random.int(8, 25), cols = random.int(6, 16);
    const each = <T>(length: number, item: () => T) => Array.from({ length }, item);
    const entry = () => random.real(0, 1) < 0.27 ? random.int(-9, 9) * random.pick([1, 1, 0.1, 1 / 64, 128, 4096]) : 0;
    const problem = normalize({
      cost: each(cols, () => random.int(-9, 9)),
      matrix: each(rows, () => each(cols, entry)),
      rowLower: each(rows, () => random.pick([null, random.int(-20, 4)])),
      rowUpper: each(rows, () => random.pick([null, null, random.int(0, 23)])),
      colLower: each(cols, () => random.pick([0, 0, -5, null])),
      colUpper: each(cols, () => random.pick([1, 5, 20, null])),
    });
    const repair = findRepair(problem, seed % 2 ? { rowWeights: null } : {});
    if (!repair?.x) continue;
    for (const { index, side, to } of repair.rows) problem[side === "lower" ? "rowLower" : "rowUpper"][index] = to;
    for (const { index, side, to } of repair.cols) problem[side === "lower" ? "colLower" : "colUpper"][index] = to;
    assert.match(solve(problem).outcome, /optimal|unbounded/, `seed ${seed}`);
    count++;
  }
  assert.ok(count > 300);
});

Deno.test("a repair that is typed in as the terminal or the page shows it mends the model", async () => {
  const cases = [[38.1333, 114.4], [38.13332, 114.4], [1e6, 3000001.1], [-1, -2.99999], [0, 1e-3], [0.1, 0.9]];
  for (const [limit, need] of cases) {
    for (const sign of [1, -1]) {
      const withLimit = (limit: number) => ({
        cost: [0],
        matrix: [[sign], [3]],
        rowLower: [sign > 0 ? null : limit, need],
        rowUpper: [sign > 0 ? limit : null, null],
        colLower: null,
      });
      const input = withLimit(sign * limit);
      const { stdout, stderr } = await lpa(["solve", "-", "--keep-bounds", "--report", "-"], { input });
      const shown = [/er limit +(\S+) +(\S+)/.exec(stderr)!, /er limit","([^"]+)","([^"]+)"/.exec(stdout)!];
      for (const [, from, to] of shown) {
        assert.notEqual(from, to);
        assert.equal(solve(withLimit(Number(to)), { exact: true }).outcome, "optimal", `${from} to ${to}`);
        assert.ok(Math.abs(sign * Number(to) - need / 3) <= 0.1 * (need / 3 - limit), `${from} to ${to}`);
      }
    }
  }
});
