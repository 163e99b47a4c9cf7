import assert from "node:assert/strict";
import { Lp, Solution } from "../../../src/core/lp.ts";
import { BartelsGolub } from "../../../src/core/lu/bartels_golub.ts";
import { BasisStatus } from "../../../src/core/basis_status.ts";
import { Method, Settings } from "../../../src/core/settings.ts";
import { StartingCosts } from "../../../src/core/simplex/dual/dual.ts";
import { Simplex } from "../../../src/core/simplex/simplex.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";

/** xᵢ − xᵢ₋₁ = 1 with every x basic and above its bound, so each row of B⁻¹ is long and each is a candidate. */
function warmChain(rows: number): Simplex {
  const lp = new Lp(rows, rows, 2 * rows - 1), { start, index, value } = lp.matrix;
  for (let j = 0, k = 0; j < rows; start[++j] = k) {
    for (let i = j; i < Math.min(j + 2, rows); i++, k++) [index[k], value[k]] = [i, i === j ? 1 : -1];
  }
  lp.rowLower.fill(1);
  lp.rowUpper.fill(1);
  lp.colLower.fill(-Infinity);
  lp.colUpper.fill(0.5);
  const simplex = new Simplex(lp, Object.assign(new Settings(), { method: Method.Dual }), new WorkCounter());
  const basis = new Solution(rows, rows);
  basis.colStatus.fill(BasisStatus.Basic);
  basis.rowStatus.fill(BasisStatus.Lower);
  simplex.startFrom(basis, false);
  return simplex;
}

Deno.test("a slice ends after its work, even if no step in it makes a pivot", () => {
  const rows = 4000, simplex = warmChain(rows), { counter, factorization: { factors } } = simplex.tableau;
  const inverseRow = factors.inverseRow;
  let solves = 0;
  factors.inverseRow = (...given) => (solves++, inverseRow.apply(factors, given));
  while (solves === 0) simplex.advance(counter.work + 1, Infinity);
  simplex.advance(counter.work + 20 * rows, Infinity);
  assert.ok(solves <= 100, `${solves} solves`);
});

Deno.test("a basis of unknown weights does not cost a BTRAN for every violated row before it takes one", () => {
  const simplex = warmChain(4000), { factors } = simplex.tableau.factorization, inverseRow = factors.inverseRow;
  let solves = 0;
  factors.inverseRow = (...given) => (solves++, inverseRow.apply(factors, given));
  simplex.advance(Infinity, 1);
  assert.ok(solves <= 50, `${solves} solves`);
});

Deno.test("the dual weights outlast a few pivots of the primal method, but not a new basis", () => {
  const simplex = warmChain(200), { tableau } = simplex;
  simplex.advance(Infinity, 1);
  const dual = simplex.dualMethod(), weights = dual.weights(), known = weights.slice();
  assert.ok(known.some((weight) => weight > 1));
  tableau.version += 5;
  dual.begin(false, StartingCosts.Own);
  assert.deepEqual(weights, known);
  simplex.startNearOptimum();
  dual.begin(false, StartingCosts.Own);
  assert.ok(weights.every((weight) => weight === 1));
});

Deno.test("a raised pivot threshold and the stable update wear off after clean factorizations", () => {
  const { factorization, settings } = warmChain(5).tableau;
  const factorize = () => assert.ok(factorization.factorize(Infinity));
  for (let k = 0; k < 5; k++) factorization.noteTrouble();
  factorize();
  assert.ok(factorization.threshold > 0.5 && factorization.factors instanceof BartelsGolub);
  for (let k = 0; k < 100; k++) factorize();
  assert.deepEqual([factorization.threshold, factorization.factors instanceof BartelsGolub], [
    settings.pivotThreshold,
    false,
  ]);
});
