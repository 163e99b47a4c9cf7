import assert from "node:assert/strict";
import { HEADLINES } from "../../bench/headline.ts";
import { fillPlaces, placesIn, table } from "../../bench/markdown.ts";
import { profileSvg, slowdowns } from "../../bench/profile.ts";
import { score } from "../../bench/race.ts";
import { againstSaved, agrees, consensus, type Race, type Score, shiftedGeometricMean } from "../../bench/scores.ts";
import { headlineTable, modelTable, worstTable } from "../../bench/tables.ts";

const optimum = (objective: number) => ({ outcome: "optimal", objective, iterations: 3 });
const verdict = (outcome: string) => ({ outcome, objective: NaN, iterations: 3 });
const took = (milliseconds: number, failure?: string): Score => ({ milliseconds, iterations: 9, failure });

function raceOf(...pairs: [ours: Score, theirs: Score][]): Race {
  return {
    solvers: ["LPA", "peer"].map((name) => ({ name, version: "1", smallModelsOnly: false })),
    heats: pairs.map(([LPA, peer], k) => {
      return { set: "set", name: `model${k}`, rows: 1, cols: 1, entries: 1, rounds: 1, scores: { LPA, peer } };
    }),
  };
}

Deno.test("the shifted geometric mean of 1 and 7 is 3", () => {
  assert.ok(Math.abs(shiftedGeometricMean([1, 7], 1) - 3) < 1e-12);
});

Deno.test("an answer is right with the same outcome and an objective within a millionth", () => {
  assert.ok(agrees(optimum(1000.0009), optimum(1000)));
  assert.ok(!agrees(optimum(1000.002), optimum(1000)));
  assert.ok(!agrees(optimum(NaN), optimum(1000)));
  assert.ok(!agrees(verdict("infeasible"), verdict("unbounded")));
  assert.ok(agrees(verdict("infeasible_or_unbounded"), verdict("unbounded")));
  assert.ok(!agrees(verdict("infeasible_or_unbounded"), optimum(0)));
});

Deno.test("without a reference the majority decides, even against the first solver", () => {
  assert.equal(consensus([optimum(1), optimum(2), optimum(2)])?.objective, 2);
  assert.equal(consensus([verdict("numerical_trouble"), verdict("numerical_trouble"), optimum(2)])?.objective, 2);
  assert.equal(consensus([verdict("time_limit")]), undefined);
});

Deno.test("a score is the best run, and one wrong or lost run makes it a time-out", () => {
  const runs = [5, 2, 4].map((milliseconds) => ({ milliseconds, answer: optimum(1) }));
  assert.deepEqual(score(runs, optimum(1), 30), { milliseconds: 2, iterations: 3 });
  assert.equal(score([...runs, { milliseconds: 1, answer: optimum(9) }], optimum(1), 30).milliseconds, 30_000);
  assert.equal(score([...runs, null], optimum(1), 30).milliseconds, 30_000);
});

Deno.test("the headline gives our time over the peer's, and again without the peer's failures", () => {
  assert.match(headlineTable(raceOf([took(1), took(3)], [took(7), took(15)])), /\| 0\.43 +\|/);
  const flattering = raceOf([took(3), took(3)], [took(3), took(99, "infeasible")]);
  assert.match(headlineTable(flattering), /\| 0\.16 \(1\.00\) +\|/);
  assert.match(modelTable(flattering), /model1 .*\| infeasible/);
});

Deno.test("the integer headline shows the total times and the unsolved models beside a mean that we win", () => {
  const race = raceOf([took(0), took(990)], [took(0), took(990)], [took(60_000, "timed out"), took(990)]);
  const saved = JSON.stringify(race).replaceAll('"peer"', '"highspy"').replaceAll(':"set"', ':"integer"');
  const [, , line] = HEADLINES.get("integer-headline")!(() => saved)!.split("\n");
  assert.equal(line.replace(/ +/g, " "), "| Public | 0.17 | 2 of 3 | 60.0 s | 2.97 s | 1 | 0 |");
});

Deno.test("the worst models come first", () => {
  const lines = worstTable(raceOf([took(10), took(20)], [took(30), took(10)])).split("\n");
  assert.match(lines[2], /model1.*3\.00/);
});

Deno.test("new times stand beside the saved ones", () => {
  const merged = againstSaved(raceOf([took(1), took(0)]), raceOf([took(2), took(4)], [took(5), took(5)]));
  assert.deepEqual(merged.heats.map(({ scores }) => scores), [{
    "LPA": took(1),
    "LPA (saved)": took(2),
    "peer": took(4),
  }]);
  assert.throws(() => againstSaved(raceOf([took(1), took(1)]), raceOf()), /does not have set\/model0/);
});

Deno.test("the profile measures against the fastest right answer", () => {
  const race = raceOf([took(6), took(2)], [took(4), took(1, "unbounded")]);
  assert.deepEqual([slowdowns(race, "LPA"), slowdowns(race, "peer")], [[1, 3], [1]]);
  assert.doesNotMatch(profileSvg(race), /NaN|Infinity|undefined/);
});

Deno.test("a model's name cannot break out of its cell", () => {
  assert.equal(table(["name"], [["a|<b>\n"]]).split("\n")[2], "| a\\|\\<b>  |");
});

Deno.test("publishing fills the marked places that have a result, and keeps the rest of the page", () => {
  const page = "top\n<!-- bench: a -->\nold\n<!-- end -->\nmiddle\n<!-- bench: b -->\nkept\n<!-- end -->\n";
  const filled = fillPlaces(page, (name) => name === "a" ? "new $&" : undefined);
  assert.deepEqual([...placesIn(filled)], [["a", "new $&"], ["b", "kept"]]);
  assert.match(filled, /^top\n[^]*\nmiddle\n/);
});
