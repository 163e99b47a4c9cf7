import assert from "node:assert/strict";
import { ReducedSystem } from "../../../src/core/barrier/direct/reduced_system.ts";
import { Reduction } from "../../../src/core/barrier/direct/reduction.ts";
import { DirectSystem } from "../../../src/core/barrier/direct/system.ts";
import { Ordering } from "../../../src/core/cholesky/trial.ts";
import { SparseMatrix } from "../../../src/core/sparse/matrix.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { assertAllClose } from "../../support/answers.ts";
import { Random } from "../../support/random.ts";
import { finish, order } from "../cholesky/matrices.ts";

const DELTA = 1e-3;

/** A Newton system with random entries in the given rows of each column. */
class Equations {
  readonly matrix: SparseMatrix;
  readonly diagonal: Float64Array;
  readonly h: Float64Array;
  readonly r: Float64Array;
  readonly dx: Float64Array;
  readonly dy: Float64Array;

  constructor(random: Random, readonly rows: number, columns: number[][]) {
    const draw = (length: number, low: number) => Float64Array.from({ length }, () => random.real(low, 2));
    const cols = columns.length, start = new Int32Array(cols + 1), index = Int32Array.from(columns.flat());
    columns.forEach((column, j) => start[j + 1] = start[j] + column.length);
    this.matrix = new SparseMatrix(cols, start, index, draw(index.length, -2));
    [this.diagonal, this.h, this.r] = [draw(cols, 0.01), draw(cols, -2), draw(rows, -2)];
    [this.dx, this.dy] = [new Float64Array(cols), new Float64Array(rows)];
  }

  system(): DirectSystem {
    return new DirectSystem(this.matrix, this.rows, new Int8Array(this.matrix.lines), new WorkCounter());
  }

  solveBy(system: DirectSystem): void {
    finish(system.counter, 1000, (until) => system.analyse(until));
    system.setDiagonal(this.diagonal, DELTA);
    finish(system.counter, 1000, (until) => system.factorize(until));
    system.beginSolve(this.h, this.r, 1e-10, this.dx, this.dy);
    finish(system.counter, 1000, (until) => system.advanceSolve(until));
  }

  assertSolved(tolerance: number): void {
    const { matrix, diagonal, dx, dy } = this, r = dy.map((y) => DELTA * y);
    dx.forEach((x, j) => matrix.addTo(j, x, r));
    assertAllClose(r, this.r, tolerance);
    assertAllClose(dx.map((x, j) => matrix.dot(j, dy) - diagonal[j] * x), this.h, tolerance);
  }
}

function randomColumns(random: Random, rows: number, cols: number, length: () => number): number[][] {
  return Array.from({ length: cols }, () => random.permutation(rows).slice(0, length()));
}

function logicals(rows: number): number[][] {
  return Array.from({ length: rows }, (_, i) => [i]);
}

function randomEquations(random: Random): Equations {
  const rows = random.int(0, 40), length = () => random.pick([0, 1, 2, 2, 3, 6, rows]);
  const columns = randomColumns(random, rows, random.int(0, 60), length);
  return new Equations(random, rows, [...columns, ...logicals(rows).filter(() => random.chance(0.6))]);
}

Deno.test("every reduction solves the whole Newton system", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed), equations = randomEquations(random), { matrix, h, dx, dy } = equations;
    const reduction = new Reduction(matrix, equations.rows), cuts = [0, 2, 5, 100];
    reduction.choose(random.pick(cuts), random.pick(cuts));
    const tree = order(reduction.makeCliques(new Int32Array(reduction.cliques)), Ordering.MinimumFill);
    const reduced = new ReducedSystem(matrix, reduction, tree, new WorkCounter());
    reduced.structure.advance(Infinity);
    reduced.setDiagonal(equations.diagonal, DELTA);
    reduced.factorizer.advance(Infinity);
    reduced.reduce(h, equations.r, dy);
    reduced.solve(Infinity);
    reduced.expand(dx);
    equations.assertSolved(1e-6);
  }
});

Deno.test("the direct solver refines to the accuracy that is asked", () => {
  for (let seed = 0; seed < 100; seed++) {
    const equations = randomEquations(new Random(seed)), system = equations.system();
    equations.solveBy(system);
    assert.ok(system.accurate, `seed ${seed}`);
    equations.assertSolved(2e-10);
  }
});

Deno.test("neither dense columns nor a tall shape make the factor dense", () => {
  const random = new Random(1), rows = 600, denseBytes = 4 * rows * rows;
  const chain = Array.from({ length: rows - 1 }, (_, i) => [i, i + 1]);
  const withDenseColumns = [...chain, ...randomColumns(random, rows, 3, () => rows)];
  const tall = [...randomColumns(random, rows, 20, () => rows / 4), ...logicals(rows)];
  for (const columns of [withDenseColumns, tall]) {
    const equations = new Equations(random, rows, columns), system = equations.system();
    equations.solveBy(system);
    equations.assertSolved(1e-8);
    assert.ok(system.bytes < denseBytes / 4, `${system.bytes} bytes`);
  }
});

Deno.test("the predicted work of a factorization is near the work that it counts", () => {
  const random = new Random(2), equations = new Equations(random, 400, randomColumns(random, 400, 900, () => 3));
  const system = equations.system(), { counter } = system;
  equations.solveBy(system);
  const before = counter.work;
  system.setDiagonal(equations.diagonal, DELTA);
  finish(counter, Infinity, (until) => system.factorize(until));
  const ratio = (counter.work - before) / system.factorWork;
  assert.ok(ratio > 0.6 && ratio < 1.6, `${ratio}`);
});

Deno.test("a system that would pass its cap is hopeless", () => {
  const random = new Random(3), system = new Equations(random, 300, randomColumns(random, 300, 900, () => 5)).system();
  system.workCap = 2e4;
  assert.ok(system.analyse(Infinity));
  assert.ok(system.hopeless);
});
