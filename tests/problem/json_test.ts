import assert from "node:assert/strict";
import { problemFromJson, toJsonList } from "../../src/problem/json.ts";
import { normalize } from "../../src/problem/normalize.ts";

Deno.test("infinities are spelt out and NaN is null", () => {
  assert.deepEqual(toJsonList(Float64Array.of(1.5, Infinity, -Infinity, NaN)), [1.5, "Infinity", "-Infinity", null]);
});

Deno.test("spelt-out infinities become bounds, but a name stays a name", () => {
  const json = { cost: [1, 2], colLower: "-Infinity", colUpper: ["Infinity", 3], colNames: ["Infinity", "y"] };
  const problem = normalize(problemFromJson(json));
  assert.deepEqual([...problem.colLower, ...problem.colUpper], [-Infinity, -Infinity, Infinity, 3]);
  assert.deepEqual(problem.colNames, ["Infinity", "y"]);
  assert.equal(json.colLower, "-Infinity");
});

Deno.test("other strings and other shapes are bad input", () => {
  assert.throws(() => normalize(problemFromJson({ cost: [1], colUpper: ["inf"] })), /colUpper\[0\].*"inf"/);
  assert.throws(() => problemFromJson([]), /expected an object, received an array/);
});
