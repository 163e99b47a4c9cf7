import assert from "node:assert/strict";
import fc from "fast-check";
import { Random } from "../../../src/core/random.ts";
import { Tournament } from "../../../src/core/sparse/tournament.ts";

Deno.test("the tournament's winner is the first largest merit, after any changes", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 5000 }), (seed, size) => {
    const random = new Random(seed),
      contest = new Tournament(size),
      below = (n: number) => Math.floor(random.next() * n);
    assert.equal(contest.winner(), -1);
    for (let round = 0; round < 20; round++) {
      const changed = Int32Array.from({ length: 1 + below(round % 5 ? 6 : size) }, () => below(size));
      for (const i of changed) contest.merit[i] = below(2) * below(1000);
      contest.review(changed, changed.length);
      const largest = Math.max(...contest.merit), winner = contest.winner();
      assert.equal(winner, largest > 0 ? contest.merit.indexOf(largest) : -1);
      if (winner < 0) continue;
      contest.merit[winner] = 0;
      contest.reviewOne(winner);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});
