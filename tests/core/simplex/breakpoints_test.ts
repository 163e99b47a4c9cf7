import assert from "node:assert/strict";
import fc from "fast-check";
import { Random } from "../../../src/core/random.ts";
import { Breakpoints } from "../../../src/core/simplex/breakpoints.ts";

Deno.test("the ratio test stops where a walk along the sorted breakpoints does", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 300 }), (seed, count) => {
    const random = new Random(seed), breakpoints = new Breakpoints(count), slope = 0.3 * count * random.next();
    const candidates = Array.from({ length: count }, (_, item) => ({
      item,
      slack: random.next(),
      rate: 1 + random.next(),
      toll: random.next() < 0.01 ? Infinity : random.next(),
    }));
    breakpoints.begin(slope, 1e-12);
    for (const { item, slack, rate, toll } of candidates) breakpoints.add(item, slack, rate, toll);
    let left = slope;
    candidates.sort((a, b) => a.slack / a.rate - b.slack / b.rate);
    const stop = candidates.find(({ toll }) => (left -= toll) <= 0);
    assert.equal(breakpoints.item[breakpoints.choose()], (stop ?? candidates.at(-1)!).item);
    assert.equal(breakpoints.passed, stop ? candidates.indexOf(stop) : count);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

Deno.test("among breakpoints within the tolerance of each other, the largest pivot wins", () => {
  const breakpoints = new Breakpoints(3);
  breakpoints.begin(1, 1e-7);
  breakpoints.add(0, 0, 1e-3, Infinity);
  breakpoints.add(1, 1e-8, 1, Infinity);
  breakpoints.add(2, 1, 100, Infinity);
  assert.equal(breakpoints.item[breakpoints.choose()], 1);
});

Deno.test("a long step is cut short rather than end on a tiny pivot", () => {
  const breakpoints = new Breakpoints(2);
  breakpoints.begin(1, 1e-9);
  breakpoints.add(0, 1, 1, 0.5);
  breakpoints.add(1, 1, 1e-6, Infinity);
  assert.equal(breakpoints.item[breakpoints.choose()], 0);
});
