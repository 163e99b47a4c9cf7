import assert from "node:assert/strict";
import { colLabel, describe, nearestName, quote, rejectUnknownKeys, rowLabel } from "../../src/problem/names.ts";

Deno.test("the nearest name forgives slips, case and separators, but not another word", () => {
  const names = ["timeLimit", "method", "seed", "scale"];
  assert.equal(nearestName("time_limit", names), "timeLimit");
  assert.equal(nearestName("mehtod", names), "method");
  assert.equal(nearestName("SEEDS", names), "seed");
  assert.equal(nearestName("threads", names), undefined);
  assert.equal(nearestName("x".repeat(1e6), names), undefined);
});

Deno.test("an unknown key gets a suggestion, or else the list", () => {
  rejectUnknownKeys({ seed: 1 }, new Set(["seed"]), "option");
  assert.throws(() => rejectUnknownKeys({ sede: 1 }, ["seed"], "option"), /option "sede": did you mean "seed"/);
  assert.throws(() => rejectUnknownKeys({ colour: 1 }, ["seed", "scale"], "option"), /expected one of seed, scale/);
});

Deno.test("users' text stays short, on one line and harmless to a terminal", () => {
  assert.equal(quote("a\n\u001b[2J\u009b\u202e"), String.raw`"a\n\u001b[2J\u009b\u202e"`);
  assert.ok(quote("x".repeat(1000)).length < 100);
});

Deno.test("rows, columns and stray values have readable labels", () => {
  assert.deepEqual([rowLabel({}, 2), colLabel({ colNames: ["x"] }, 0)], ["row 2", 'column "x"']);
  const values = [null, [], Object.create(null), () => 1, Symbol(), -0.5];
  assert.deepEqual(values.map(describe), ["null", "an array", "an object", "a function", "a symbol", "-0.5"]);
});
