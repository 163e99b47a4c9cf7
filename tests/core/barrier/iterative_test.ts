import assert from "node:assert/strict";
import { Barrier } from "../../../src/core/barrier/barrier.ts";
import { OrderingSearch } from "../../../src/core/barrier/direct/search.ts";
import { SolverState } from "../../../src/core/barrier/iterative/adaptive_system.ts";
import { PreconditioningBasis } from "../../../src/core/barrier/iterative/preconditioning_basis.ts";
import { IterativeSolver } from "../../../src/core/barrier/iterative/solver.ts";
import { StandardForm } from "../../../src/core/barrier/standard_form.ts";
import { Statistic } from "../../../src/core/statistic.ts";
import { lpOf } from "../../support/core.ts";
import { Phase, Settings, Status } from "../../../src/core/settings.ts";
import { Form } from "../../../src/core/simplex/form.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import type { NormalProblem } from "../../../src/problem/problem.ts";
import { assertClose, FULL } from "../../support/answers.ts";
import { corpusModels, corpusTest, readModel } from "../../support/corpus.ts";
import { Random, randomProblem } from "../../support/random.ts";
import { checkedTarget, onTarget, PLAIN, RELEASE, solveWith } from "../../support/targets.ts";

const CHECKED = await checkedTarget();

function anyProblem(random: Random, solvable = true): NormalProblem {
  return randomProblem(random, { rows: random.int(1, 60), cols: random.int(1, 80), density: 0.15, solvable });
}

function vectorOf(length: number, make: () => number): Float64Array {
  return Float64Array.from({ length }, make);
}

/** Covering with so many random rows in each column, whose normal equations fill in almost completely. */
function expander(rows: number, length = 3): NormalProblem {
  const random = new Random(rows), cols = 2 * rows, band = rows / length;
  const index = Array.from({ length: length * cols }, (_, k) => (k % length) * band + random.int(0, band - 1));
  for (let j = 0; j < rows; j++) index[length * j + Math.floor(j / band)] = j;
  return normalize({
    cost: vectorOf(cols, () => random.int(10, 20)),
    matrix: {
      format: "sparse_by_columns",
      start: Array.from({ length: cols + 1 }, (_, j) => length * j),
      index,
      value: index.map(() => 1),
    },
    rowLower: vectorOf(rows, () => 1),
  });
}

/** Equations on the same pattern. Their bases fill in too, so the iterative solver loses. */
function expanderEquations(rows: number, length: number): NormalProblem {
  const problem = expander(rows, length), { index, value } = problem.matrix, random = new Random(1);
  const rhs = new Float64Array(rows);
  index.forEach((i, k) => rhs[i] += value[k] = random.int(1, 9));
  return { ...problem, rowLower: rhs, rowUpper: rhs };
}

for (const preconditioner of ["diagonal", "basis"]) {
  Deno.test(`a solve preconditioned by the ${preconditioner} meets both equations, with a small drift`, () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed), problem = new StandardForm(new Form(lpOf(anyProblem(random)), true));
      const { rows, cols, matrix } = problem, decades = preconditioner === "basis" ? 6 : 1, mu = 1e-6, delta = 1e-4;
      const diagonal = vectorOf(cols, () => 10 ** random.int(-decades, decades));
      const h = vectorOf(cols, () => random.int(-9, 9)), r = vectorOf(rows, () => 0);
      for (let j = 0; j < cols; j++) matrix.addTo(j, random.int(-2, 2), r);
      const dx = new Float64Array(cols), dy = new Float64Array(rows);
      const solver = new IterativeSolver(problem, new Settings(), new WorkCounter());
      if (preconditioner === "basis") solver.takeBasis();
      solver.setDiagonal(diagonal, delta, mu);
      assert.ok(solver.prepare(Infinity));
      solver.beginSolve(h, r, 1e-6, dx, dy);
      assert.ok(solver.advanceSolve(Infinity, 1000) && solver.accurate, `seed ${seed}`);

      const rest = r.slice();
      for (let j = 0; j < cols; j++) {
        matrix.addTo(j, -dx[j], rest);
        assertClose(diagonal[j] * (dx[j] + solver.drift[j]) + h[j], matrix.dot(j, dy), 1e-6, `column of seed ${seed}`);
        assert.ok(Math.abs(solver.drift[j]) <= Math.sqrt(mu / diagonal[j]), `drift of seed ${seed}`);
      }
      // Only an equation whose logical is basic is regularized.
      const errors = rest.map((left, i) => Math.min(Math.abs(left), Math.abs(left - delta * dy[i])));
      assert.ok(Math.max(...errors) < 1e-5, `rows of seed ${seed}`);
    }
  });
}

Deno.test("exchanges leave no large entry in the scaled tableau, however the weights change", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed), form = new Form(lpOf(anyProblem(random)), true);
    const weight = vectorOf(form.variables, () => 1);
    const basis = new PreconditioningBasis(form, weight, new Settings(), new WorkCounter());
    const { basis: { basic }, factorization, pivotColumn: column } = basis.tableau;
    assert.ok(basis.advance(Infinity));
    weight.set(weight.map(() => 10 ** random.int(-4, 4)));
    for (let pass = 0; pass < 4; pass++) {
      basis.maxVolume.begin(0);
      assert.ok(basis.advance(Infinity));
    }
    for (let j = 0; j < form.variables; j++) {
      if (form.isFixed(j)) continue;
      column.setToLine(form.matrix, j);
      factorization.factors.solve(column);
      for (let t = 0; t < column.count; t++) {
        assert.ok(Math.abs(column.value[t]) * weight[j] < 10 * weight[basic[column.index[t]]], `seed ${seed}`);
      }
    }
  }
});

Deno.test("the iterative solver leads to the simplex method's verdict, and to the same bits on all builds", () => {
  for (let seed = 0; seed < (FULL ? 1000 : 60); seed++) {
    const problem = anyProblem(new Random(seed), seed % 4 > 0),
      expected = solveWith(problem, { method: "dual" }).result;
    const [first, ...others] = ([[RELEASE, Infinity], [RELEASE, 1], [CHECKED, 50], [PLAIN, 3000]] as const).map((
      [target, sliceWork],
    ) => {
      const settings = { method: "barrier", iterative: true, presolve: false, sliceWork } as const;
      const { result, statistics } = onTarget(target, () => solveWith(problem, settings));
      return { ...result, seconds: 0, digest: statistics.pathDigest, abandoned: statistics.barrierAbandoned };
    });
    for (const other of others) assert.deepEqual(other, first, `seed ${seed}`);
    assert.equal(first.outcome, expected.outcome, `seed ${seed}`);
    if (expected.outcome !== "optimal") continue;
    assert.ok(!first.abandoned, `seed ${seed}`);
    assertClose(first.objective, expected.objective, 1e-7, `seed ${seed}`);
  }
});

/** Runs the interior-point steps, and tells for each whether it ended with the iterative solver. */
function solversUsed(problem: NormalProblem, afterStep?: (counter: WorkCounter) => void, most = Infinity): boolean[] {
  const counter = new WorkCounter(),
    barrier = new Barrier(lpOf(problem), new Settings(), counter),
    used: boolean[] = [];
  while (counter.phase !== Phase.Crossover && used.length < most) {
    assert.equal(barrier.advance(Infinity, used.length + 1), Status.Running);
    if (counter.statistics[Statistic.BarrierIterations] === used.length) continue;
    used.push(barrier.system.state !== SolverState.Direct);
    afterStep?.(counter);
  }
  return used.slice(0, -1);
}

Deno.test("the direct solver serves where the factor is cheap, and the iterative one where it is dear", () => {
  assert.deepEqual(new Set(solversUsed(expander(90))), new Set([false]));
  assert.deepEqual(new Set(solversUsed(expander(2100))), new Set([true]));
});

Deno.test("the direct solver takes over for good when the iterative one has spent its credit", () => {
  const used = solversUsed(
    expander(1200),
    (counter) => counter.work *= counter.statistics[Statistic.BarrierIterations] < 6 ? 100 : 1,
  );
  assert.deepEqual([used[0], used.at(-1)], [true, false]);
  assert.ok(used.lastIndexOf(true) < used.indexOf(false));
});

Deno.test("the choice of solver does not depend on the slices", () => {
  const [whole, sliced] = [Infinity, 1000].map((sliceWork) =>
    solveWith(expander(900), { method: "barrier", sliceWork })
  );
  assert.deepEqual(sliced.result.x, whole.result.x);
  assert.equal(sliced.statistics.pathDigest, whole.statistics.pathDigest);
});

Deno.test("the direct solver may have the iterative one's memory, and gives the same bits in it", () => {
  const problem = expanderEquations(600, 6), used = solversUsed(problem);
  assert.deepEqual([used[0], used.at(-1)], [true, false]);
  const [first, ...others] = ([[PLAIN, Infinity], [RELEASE, 5000], [CHECKED, Infinity]] as const).map((
    [target, sliceWork],
  ) => onTarget(target, () => solveWith(problem, { method: "barrier", presolve: false, sliceWork })));
  assert.ok(first.result.outcome === "optimal" && !first.statistics.barrierAbandoned);
  for (const { result } of others) assert.deepEqual(result.x, first.result.x);
});

Deno.test("an analysis that gave up on a dear factor is repeated when the iterative solver proves dearer", () => {
  const problem = expander(2400), { system } = new Barrier(lpOf(problem), new Settings(), new WorkCounter());
  assert.ok(system.analyse(Infinity) && system.bytes === 0);
  assert.deepEqual(solversUsed(problem, (counter) => counter.work *= 100, 4), [true, true, false]);
});

/** A real factor of 2 GB takes over a minute to analyse, so here the search turns down every factor that it finds. */
function withoutRoomForFactors(run: () => void): void {
  const { consider } = Object.getOwnPropertyDescriptors(OrderingSearch.prototype);
  Object.defineProperty(OrderingSearch.prototype, "consider", { value: () => {} });
  try {
    onTarget(PLAIN, run);
  } finally {
    Object.defineProperty(OrderingSearch.prototype, "consider", consider);
  }
}

Deno.test("a factor that does not fit is left to the iterative solver, or else to the simplex method", () => {
  const problem = expander(90), { objective } = solveWith(problem, { method: "dual" }).result;
  withoutRoomForFactors(() => {
    assert.ok(solversUsed(problem, (counter) => counter.work *= 100).every((iterative) => iterative));
    for (const choice of [{}, { iterative: false }]) {
      const { result, statistics } = solveWith(problem, { method: "barrier", ...choice });
      assert.equal(statistics.barrierAbandoned, "iterative" in choice);
      assertClose(result.objective, objective, 1e-7);
    }
  });
});

corpusTest("the iterative solver does not give up on real models, nor on one whose tableau is wide and dense", () => {
  const chosen = corpusModels().filter(({ name, nonzeros }) => name === "d6cube" || nonzeros < 1500);
  for (const { name, path, outcome } of chosen) {
    const { result, statistics } = solveWith(readModel(path), { method: "barrier", iterative: true });
    assert.equal(result.outcome, outcome, name);
    assert.ok(outcome !== "optimal" || !statistics.barrierAbandoned, name);
  }
});
