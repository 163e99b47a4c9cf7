import assert from "node:assert/strict";
import { LPA, variant } from "../../bench/contestants.ts";
import type { Plan } from "../../bench/engines/engine.ts";
import { selectModels } from "../../bench/models.ts";
import { runDuels } from "../../bench/timed/duels.ts";
import { distance, type Duel, faultOf, lead, planAfter, type Run } from "../../bench/timed/measures.ts";
import { footnotes, planningLosses, planningTable, searchLosses, searchTable } from "../../bench/timed/tables.ts";
import { scratchFolder } from "../../scripts/process.ts";
import { normalize } from "../../src/problem/normalize.ts";

function run(plans: Plan[], bound: number | null, provedAt?: number): Omit<Run, "solver"> {
  return { version: "1", outcome: provedAt ? "optimal" : "time_limit", seconds: provedAt ?? 15.1, plans, bound };
}

function duel(name: string, ours: Omit<Run, "solver">, theirs: Omit<Run, "solver">, more?: Partial<Duel>): Duel {
  const runs: Duel["runs"] = [{ solver: "LPA", ...ours }, { solver: "peer", ...theirs }];
  return { name, half: name.endsWith("a") ? 1 : 2, sense: "minimize", limitSeconds: 15, runs, ...more };
}

const cells = (table: string) => table.split("\n").slice(2).map((line) => line.split(/ *\| */).slice(1, -1));

const DUELS = [
  duel("shop-5-a", run([[0.5, 120], [3, 100]], 100, 3), run([[2, 100.005]], 80)),
  duel("shop-5-b", run([[0.2, 400], [15.1, 200]], null), run([[0.9, 125]], 50), { known: 100 }),
];

Deno.test("a distance is relative to the larger value, and at most 1", () => {
  const pairs = [[125, 100], [-100, -125], [-1, 5], [null, 5], [1e-12, 0]];
  assert.deepEqual(pairs.map(([value, best]) => distance(value, best)), [0.2, 0.2, 1, 1, 0]);
});

Deno.test("plans are compared at a moment, in the model's sense, and within the gap", () => {
  assert.deepEqual([0.1, 1, 2.5, 15].map((seconds) => lead(DUELS[0], seconds)), [0, 1, -1, 0]);
  assert.equal(lead({ ...DUELS[0], sense: "maximize" }, 2.5), 1);
  assert.deepEqual(cells(planningTable(DUELS)), [
    ["all", "2", "1", "1", "0 / 1", "1", "0", "0 / 0"],
    ["tuning half", "1", "1", "1", "0 / 1", "1", "0", "0 / 0"],
    ["held-out half", "1", "0", "0", "0 / 0", "0", "0", "0 / 0"],
    ["shop", "2", "1", "1", "0 / 1", "1", "0", "0 / 0"],
  ]);
  assert.deepEqual(cells(planningLosses(DUELS)), [["1 s", "shop-5-b", "400", "125"], [
    "15 s",
    "shop-5-b",
    "200",
    "125",
  ]]);
});

Deno.test("the search is measured against the best value that is known or found", () => {
  assert.deepEqual(cells(searchTable(DUELS)).slice(0, 4).map((row) => row.slice(2)), [
    ["1", "0", "–"],
    ["3.00", "15.0", "0.20"],
    ["25.0%", "10.0%", "2.50"],
    ["50.0%", "35.0%", "1.43"],
  ]);
  assert.deepEqual(cells(searchLosses(DUELS)), [
    ["distance of the point", "shop-5-b", "50.0%", "20.0%"],
    ["distance of the bound", "shop-5-b", "100.0%", "50.0%"],
  ]);
});

Deno.test("a bound that passes the best value is flagged, and proves nothing", () => {
  const wrong = { ...DUELS[0], known: 90 }, [ours, theirs] = wrong.runs;
  assert.match(footnotes([wrong]), /Fault of LPA\*\* on `shop-5-a`: its bound of 100 passes the best value, 90/);
  assert.equal(cells(searchTable([wrong]))[0][2], "0");
  assert.equal(faultOf(wrong, theirs), undefined);
  assert.equal(faultOf(wrong, { ...ours, outcome: "infeasible", bound: null }), 'it ended as "infeasible"');
  assert.match(footnotes(DUELS), /^No run failed/);
});

Deno.test("a race goes on from the models that are saved, unless its options have changed", async () => {
  using home = scratchFolder();
  const loaded: string[] = [],
    models = ["first", "second"].map((name) => ({
      set: "test",
      name,
      load() {
        loaded.push(name);
        return normalize({
          sense: "maximize",
          cost: [5, 4],
          matrix: [[6, 4], [1, 2]],
          rowUpper: [24, 6],
          integer: true,
        });
      },
    }));
  const race = (count: number, timeLimit: number) => {
    const lpa = variant(LPA, { timeLimit }), options = { limitSeconds: timeLimit, home: home.path, onProgress() {} };
    return runDuels(models.slice(0, count), [lpa, lpa], options);
  };
  const [first] = await race(1, 600), both = await race(2, 600);
  assert.deepEqual(both[0], first);
  assert.deepEqual(both[1].runs.map((one) => [planAfter(both[1], one), one.bound]), [[20, 20], [20, 20]]);
  await race(1, 700);
  assert.deepEqual(loaded, ["first", "second", "first"]);
});

Deno.test("the halves of the planning set are two draws of the same 14 models", () => {
  const [tuning, heldOut] = ([1, 2] as const).map((half) => selectModels(["planning"], { half }));
  assert.equal(tuning.length, 14);
  assert.deepEqual(tuning.map(({ name }) => name.replace(/a$/, "b")), heldOut.map(({ name }) => name));
  assert.notDeepEqual(tuning[0].load().cost, heldOut[0].load().cost);
});
