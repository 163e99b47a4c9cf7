import assert from "node:assert/strict";
import { normalize } from "../../src/problem/normalize.ts";
import { withoutResidue } from "../../src/problem/residue.ts";
import { denseRows } from "../numerics/dense.ts";

const withMatrix = (...matrix: number[][]) => normalize({ cost: [1, 1], matrix });

Deno.test("an entry goes if it is tiny beside its row, its column and 1", () => {
  const problem = withMatrix([1, 0.1 + 0.2 - 0.3], [-1e-16, 2]);
  assert.deepEqual(denseRows(withoutResidue(problem)), [[1, 0], [0, 2]]);
  assert.equal(problem.matrix.value.length, 4);
  assert.equal(withoutResidue(problem, 1e-30), problem);
});

Deno.test("a tiny row, a tiny column and an entry beside a big M stay", () => {
  const problems = [
    withMatrix([1e-16, 1e-16], [1, 1]),
    withMatrix([1e-16, 1], [0, 1]),
    withMatrix([1e12, 1e-9], [0, 1e12]),
  ];
  for (const problem of problems) assert.equal(withoutResidue(problem), problem);
});
