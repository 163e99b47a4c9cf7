import assert from "node:assert/strict";
import { Panels } from "../../../src/core/cholesky/panels.ts";
import { Ordering, Trial } from "../../../src/core/cholesky/trial.ts";
import { NONE } from "../../../src/core/sparse/arrays.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { Random } from "../../support/random.ts";
import { eliminateNaively, grid, order, ORDERINGS, type Pattern, randomPattern, toCliques } from "./matrices.ts";

function cost(pattern: Pattern, ordering: Ordering): Panels {
  return new Panels(order(toCliques(pattern), ordering));
}

Deno.test("every ordering is a permutation, with the tree and the counts of naive elimination", () => {
  for (let seed = 0; seed < 90; seed++) {
    const random = new Random(seed), pattern = randomPattern(random, random.int(1, seed % 5 === 0 ? 350 : 60));
    const tree = order(toCliques(pattern), ORDERINGS[seed % 3]), columns = eliminateNaively(pattern, tree.place);
    assert.deepEqual([...tree.place.toSorted()], columns.map((_, j) => j), `seed ${seed}`);
    assert.deepEqual([...tree.count], columns.map((rows) => rows.length), `seed ${seed}`);
    assert.deepEqual([...tree.parent], columns.map((rows) => rows[1] ?? NONE), `seed ${seed}`);
  }
});

Deno.test("an ordering does not depend on how its work is sliced", () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed), cliques = toCliques(randomPattern(random, 500)), ordering = ORDERINGS[seed % 3];
    assert.deepEqual(order(cliques, ordering, 1), order(cliques, ordering), `seed ${seed}`);
  }
});

Deno.test("the greedy orderings make no fill in a tree", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed), nodes = random.int(2, 400), label = random.permutation(nodes);
    const cliques = label.slice(1).map((v, k) => [v, label[random.int(0, k)]]);
    for (const ordering of [Ordering.MinimumFill, Ordering.MinimumDegree]) {
      assert.equal(cost({ nodes, cliques }, ordering).entries, 2 * nodes - 1, `seed ${seed}`);
    }
  }
});

Deno.test("on a grid of side k, dissection takes a multiple of k³ flops and beats minimum degree", () => {
  // George's dissection takes 829k³/42 flops on the nine-point grid, which has this one in it. A band takes k⁴.
  for (const side of [40, 120]) assert.ok(cost(grid(side), Ordering.Dissection).flops < 829 / 42 * side ** 3);
  assert.ok(cost(grid(120), Ordering.Dissection).flops < cost(grid(120), Ordering.MinimumDegree).flops);
});

Deno.test("a hub goes last, and takes no quadratic time to get there", () => {
  const nodes = 20_000, cliques = Array.from({ length: nodes - 1 }, (_, v) => [0, v + 1]), counter = new WorkCounter();
  const trial = new Trial(toCliques({ nodes, cliques }), Ordering.MinimumFill, Infinity, counter);
  assert.ok(trial.advance(500 * nodes));
  assert.equal(trial.tree!.place[0], nodes - 1);
});

Deno.test("a trial is given up once its factorization is known to pass the cap", () => {
  const trial = new Trial(toCliques(grid(40)), Ordering.MinimumFill, 100, new WorkCounter());
  assert.ok(trial.advance(Infinity));
  assert.equal(trial.tree, null);
});
