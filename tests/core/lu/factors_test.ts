import assert from "node:assert/strict";
import fc from "fast-check";
import { BartelsGolub } from "../../../src/core/lu/bartels_golub.ts";
import { Elimination } from "../../../src/core/lu/elimination.ts";
import type { Factors } from "../../../src/core/lu/factors.ts";
import { ForrestTomlin } from "../../../src/core/lu/forrest_tomlin.ts";
import { Residual } from "../../../src/core/lu/refinement.ts";
import { Random } from "../../../src/core/random.ts";
import { Settings } from "../../../src/core/settings.ts";
import { SparseMatrix } from "../../../src/core/sparse/matrix.ts";
import { SparseVector } from "../../../src/core/sparse/vector.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";

const UPDATES = { "Forrest–Tomlin": ForrestTomlin, "Bartels–Golub": BartelsGolub };

const shapes = fc.record({
  seed: fc.nat(),
  size: fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 1, max: 50 }) }, fc.integer({ min: 520, max: 700 })),
  perColumn: fc.constantFrom(0.3, 1, 2, 3, 30),
}).filter(({ size, perColumn }) => size < 100 || perColumn < 3);

/** Dense columns, of which the first `size` are nonsingular by a dominant entry on a shifted diagonal. */
function randomColumns(random: Random, size: number, count: number, perColumn: number): number[][] {
  return Array.from({ length: count }, (_, j) => {
    const column = Array.from({ length: size }, () => random.next() * size < perColumn ? 4 * random.next() - 2 : 0);
    column[(j + 3) % size] = column.reduce((sum, entry) => sum + Math.abs(entry), 0.5);
    return column;
  });
}

function sparseOf(columns: number[][]): SparseMatrix {
  const start = [0], index: number[] = [], value: number[] = [];
  for (const column of columns) {
    column.forEach((entry, i) => entry !== 0 && index.push(i) && value.push(entry));
    start.push(index.length);
  }
  return new SparseMatrix(columns.length, Int32Array.from(start), Int32Array.from(index), Float64Array.from(value));
}

function vectorOf(dense: number[]): SparseVector {
  const vector = new SparseVector(dense.length);
  vector.setToDense(Float64Array.from(dense));
  return vector;
}

function denseOf(vector: SparseVector): number[] {
  const dense = new Float64Array(vector.size);
  vector.addTo(1, dense);
  assert.equal(new Set(vector.index.subarray(0, vector.count)).size, vector.count, "an index is listed twice");
  return [...dense];
}

function factorize(columns: number[][], basic: Int32Array, factors: Factors, slice = Infinity): Elimination {
  const counter = new WorkCounter(), elimination = new Elimination(sparseOf(columns), basic, counter);
  elimination.begin();
  while (!elimination.advance(counter.work + slice, 0.1, 1e-14));
  factors.install(elimination);
  return elimination;
}

function assertClose(actual: number[], expected: number[], solution: number[]): void {
  const tolerance = 1e-8 * (1 + Math.max(...solution.map(Math.abs)));
  actual.forEach((x, i) => assert.ok(Math.abs(x - expected[i]) < tolerance, `entry ${i}: ${x} for ${expected[i]}`));
}

function assertSolves(basis: number[][], x: number[], right: number[]): void {
  const product = right.map(() => 0);
  x.forEach((multiple, p) => multiple !== 0 && basis[p].forEach((entry, i) => product[i] += multiple * entry));
  assertClose(product, right, x);
}

function assertSolvesTransposed(basis: number[][], y: number[], right: number[]): void {
  assertClose(basis.map((column) => column.reduce((sum, entry, i) => sum + entry * y[i], 0)), right, y);
}

function assertInverts(factors: Factors, basis: number[][], right: number[]): void {
  const x = vectorOf(right), y = vectorOf(right);
  factors.solve(x);
  assertSolves(basis, denseOf(x), right);
  factors.solveTransposed(y);
  assertSolvesTransposed(basis, denseOf(y), right);
}

for (const [name, Update] of Object.entries(UPDATES)) {
  Deno.test(`${name}: solves agree with dense arithmetic through a series of updates`, () => {
    const property = fc.property(shapes, ({ seed, size, perColumn }) => {
      const random = new Random(seed), updates = size < 100 ? 30 : 6;
      const columns = randomColumns(random, size, size + updates, perColumn), basis = columns.slice(0, size);
      const factors = new Update(size, updates, 4, new Settings());
      assert.equal(factorize(columns, Int32Array.from(basis.keys()), factors, seed % 2 ? 1 : Infinity).rank, size);
      for (const entering of columns.slice(size)) {
        const [other] = randomColumns(random, size, 1, perColumn);
        assertInverts(factors, basis, other);

        const alpha = vectorOf(entering), beside = new Float64Array(size + 1), alone = vectorOf(other);
        factors.solve(alone);
        factors.solveEnteringWith(alpha, vectorOf(other), beside);
        const dense = denseOf(alpha), positions = [...alpha.index.subarray(0, alpha.count)], expected = denseOf(alone);
        assertSolves(basis, dense, entering);
        assertClose([...beside.subarray(0, alpha.count)], positions.map((p) => expected[p]), expected);

        const largest = Math.max(...dense.map(Math.abs)),
          sound = positions.filter((p) => Math.abs(dense[p]) > 0.1 * largest);
        const r = sound[Math.floor(random.next() * sound.length)], rho = new SparseVector(size), v = vectorOf(other);
        factors.inverseRow(r, rho, v);
        assertSolvesTransposed(basis, denseOf(rho), dense.map((_, p) => p === r ? 1 : 0));
        assertSolvesTransposed(basis, denseOf(v), other);
        assert.ok(factors.update(r, dense[r]));
        basis[r] = entering;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  Deno.test(`${name}: a solve for the pivot alone finds it, and serves the update as the whole one would`, () => {
    const property = fc.property(shapes, ({ seed, size, perColumn }) => {
      const random = new Random(seed), updates = size < 100 ? 20 : 4, rho = new SparseVector(size);
      const columns = randomColumns(random, size, size + updates, perColumn), basis = columns.slice(0, size);
      const factors = new Update(size, updates, 4, new Settings());
      factorize(columns, Int32Array.from(basis.keys()), factors);
      columns.slice(size).forEach((entering, turn) => {
        const alpha = vectorOf(entering), isPrimal = turn % 2 === 0;
        if (isPrimal) factors.solveEntering(alpha);
        else factors.solve(alpha);
        const dense = denseOf(alpha), sizes = dense.map(Math.abs), r = sizes.indexOf(Math.max(...sizes));
        if (!isPrimal) factors.inverseRow(r, rho);
        const column = vectorOf(entering);
        const pivot = isPrimal ? factors.pivotOfLeaving(r, rho, column) : factors.pivotOfEntering(column, r);
        assertClose([pivot], [dense[r]], dense);
        assert.ok(factors.update(r, pivot));
        basis[r] = entering;
        assertInverts(factors, basis, randomColumns(random, size, 1, perColumn)[0]);
      });
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  Deno.test(`${name}: an update that grows past the limit is reported`, () => {
    const settings = Object.assign(new Settings(), { growthLimit: 100 }), factors = new Update(2, 2, 4, settings);
    factorize([[1, 0], [1, 1]], Int32Array.of(0, 1), factors);
    const replace = (r: number, column: number[]) => {
      const alpha = vectorOf(column);
      factors.solveEntering(alpha);
      factors.inverseRow(r, new SparseVector(2));
      return factors.update(r, alpha.at(r));
    };
    assert.ok(!replace(1, [1e6, 1]) || !replace(0, [1, 1]));
    assert.ok(factors.growth > 100);
  });
}

Deno.test("a singular basis gets unit columns in place of its dependent ones", () => {
  const property = fc.property(shapes.filter(({ size }) => size > 5 && size < 100), ({ seed, size, perColumn }) => {
    const random = new Random(seed), basis = randomColumns(random, size, size, perColumn);
    basis[0] = basis[1].map((entry, i) => entry - 2 * basis[2][i]);
    basis[3] = basis[4];
    basis[5] = basis[5].map(() => 0);
    const factors = new ForrestTomlin(size, 1, 4, new Settings());
    const { rank, order } = factorize(basis, Int32Array.from(basis.keys()), factors);
    assert.equal(rank, size - 3);
    for (let slot = rank; slot < size; slot++) {
      basis[order.position[slot]] = basis.map((_, i) => +(i === order.row[slot]));
    }
    assertInverts(factors, basis, basis.map(() => random.next()));
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

Deno.test("a residual keeps the bits that plain arithmetic loses", () => {
  const residual = new Residual(1), out = new SparseVector(1), a = 1 + 2 ** -30;
  residual.add(0, a, a);
  residual.add(0, 1e20, 1);
  residual.add(0, -1e20, 1);
  assert.equal(residual.drain(out) * out.value[0], a * a);
  residual.add(0, a, a);
  residual.add(0, -1, a * a);
  assert.equal(residual.drain(out) * out.value[0], 2 ** -60);
  assert.equal(residual.drain(out), 0);
});
