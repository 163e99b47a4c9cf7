import assert from "node:assert/strict";
import { Solution } from "../../../src/core/lp.ts";
import { BartelsGolub } from "../../../src/core/lu/bartels_golub.ts";
import { BasisStatus } from "../../../src/core/basis_status.ts";
import { Method, Phase, Pricing, Settings, Status } from "../../../src/core/settings.ts";
import { Pause } from "../../../src/core/simplex/method.ts";
import { PrimalSimplex } from "../../../src/core/simplex/primal/primal.ts";
import { Simplex } from "../../../src/core/simplex/simplex.ts";
import { Watchdog } from "../../../src/core/simplex/watchdog.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import { assertClose, MIDDLING } from "../../support/answers.ts";
import { lpOf } from "../../support/core.ts";
import { solveWithHighs } from "../../support/highs.ts";

const LP = lpOf(MIDDLING);
const OPTIMUM = (solveWithHighs(MIDDLING).objective - MIDDLING.offset) * (MIDDLING.sense === "maximize" ? -1 : 1);

function started(method: Method, settings: Partial<Settings> = {}, lp = LP): Simplex {
  const simplex = new Simplex(lp, Object.assign(new Settings(), { method }, settings), new WorkCounter());
  simplex.startCold(method);
  return simplex;
}

function assertFinishes(simplex: Simplex): void {
  assert.equal(simplex.advance(Infinity, Infinity), Status.Optimal);
  assertClose(simplex.objective(), OPTIMUM, 1e-8);
}

for (const [name, method] of [["dual", Method.Dual], ["primal", Method.Primal]] as const) {
  Deno.test(`${name}: steepest edge takes fewer pivots than Dantzig's rule, and every rule ends right`, () => {
    const [steepest, , dantzig] = [Pricing.SteepestEdge, Pricing.Devex, Pricing.Dantzig].map((pricing) => {
      const simplex = started(method, { pricing });
      assertFinishes(simplex);
      return simplex.tableau.counter.iterations;
    });
    assert.ok(steepest < dantzig, `${steepest} against ${dantzig}`);
  });

  Deno.test(`${name}: repeated trouble with the factors brings in the stable update`, () => {
    const simplex = started(method), { tableau } = simplex, agree = tableau.pivotsAgree;
    let failures = 0;
    tableau.pivotsAgree = (...pivots) =>
      tableau.factorization.factors.updates === 3 && failures++ < 6 ? false : agree.apply(tableau, pivots);
    assertFinishes(simplex);
    assert.ok(tableau.factorization.factors instanceof BartelsGolub);
  });

  Deno.test(`${name}: a pivot that fresh factors refuse is passed over, and refusing all ends the solve`, () => {
    const once = started(method), agree = once.tableau.pivotsAgree;
    let refusals = 0;
    once.tableau.pivotsAgree = (...pivots) => refusals++ > 0 && agree.apply(once.tableau, pivots);
    assertFinishes(once);
    const always = started(method);
    always.tableau.pivotsAgree = () => false;
    assert.equal(always.advance(Infinity, Infinity), Status.Stuck);
  });

  Deno.test(`${name}: a basis that turns singular on the way is repaired`, () => {
    const simplex = started(method), { basis, factorization, form } = simplex.tableau;
    simplex.advance(Infinity, 40);
    // A row whose basic variables all leave has no pivot.
    const row = 0,
      touches = (j: number) => form.matrix.dot(j, Float64Array.from(form.matrix.index.keys(), (i) => +(i === row)));
    const spare = [...basis.status.keys()].filter((j) => basis.status[j] !== BasisStatus.Basic && touches(j) === 0);
    basis.basic.forEach((j, r) => touches(j) !== 0 && basis.exchange(r, spare.pop()!));
    factorization.invalidate();
    simplex.extract(new Solution(LP.rows, LP.cols));
    assert.ok(factorization.replaced > 0);
    assertFinishes(simplex);
  });

  Deno.test(`${name}: an optimum beyond the artificial bounds is found`, () => {
    const far = normalize({
      cost: [-1, -1],
      matrix: [[1, 2], [3, 1], [1, -1]],
      rowUpper: [4e12, 7e12, 2e12],
      rowLower: 1,
    });
    const simplex = started(method, { scale: false }, lpOf(far));
    assert.equal(simplex.advance(Infinity, Infinity), Status.Optimal);
    assertClose(simplex.objective(), -3e12);
  });
}

Deno.test("the crash gives a triangular basis with structurals in equations", () => {
  const { basis, form } = started(Method.Primal).tableau;
  const taken = [...basis.basic.keys()].filter((r) => basis.basic[r] < form.cols);
  assert.ok(taken.length > 5 && taken.every((i) => LP.rowLower[i] === LP.rowUpper[i]));
  const rowsOf = (j: number) => [...form.matrix.index.subarray(form.matrix.start[j], form.matrix.start[j + 1])];
  for (const left = new Set(taken); left.size > 0;) {
    const singleton = [...left].find((r) => rowsOf(basis.basic[r]).filter((i) => left.has(i)).length === 1);
    assert.ok(singleton !== undefined && left.delete(singleton));
  }
});

Deno.test("an entering reduced cost that is a tenth off, or of the wrong sign, has them all recomputed", () => {
  for (const [factor, expected] of [[1.05, Pause.None], [1.2, Pause.Drifted], [-1, Pause.Drifted]]) {
    const { tableau } = started(Method.Primal, { pricing: Pricing.Dantzig }), primal = new PrimalSimplex(tableau);
    tableau.factorization.factorize(Infinity);
    primal.begin(true);
    assert.equal(primal.iterate(true), Pause.None);
    tableau.duals.reducedCost.forEach((d, j, all) => all[j] = factor * d);
    assert.equal(primal.iterate(true), expected);
  }
});

Deno.test("the watchdog allows slow progress, and gives up on repeated stalls", () => {
  const watchdog = new Watchdog(10);
  for (let k = 0; k < 100; k++) assert.equal(watchdog.hasStalled(Phase.DualPhase2, 1e-9 * k, 1000 * k), false);
  assert.equal(watchdog.hasStalled(Phase.DualPhase2, 0, 99_100), false);
  let iterations = 100_000;
  for (; !watchdog.hopeless; iterations += 1000) assert.ok(watchdog.hasStalled(Phase.DualPhase2, 0, iterations));
  assert.ok(iterations < 200_000);
});

Deno.test("the watchdog soon gives up on a progress that keeps blowing up and collapsing", () => {
  const isHopelessAfter = (peak: number) => {
    const watchdog = new Watchdog(1000);
    for (let k = 0; k < 8; k++) watchdog.hasStalled(Phase.PrimalPhase2, k % 2 === 0 ? peak : 1, k);
    return watchdog.hopeless;
  };
  assert.deepEqual([1e12, 1e3].map(isHopelessAfter), [true, false]);
});
