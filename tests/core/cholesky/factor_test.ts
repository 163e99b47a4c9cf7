import assert from "node:assert/strict";
import { Branches } from "../../../src/core/cholesky/branches.ts";
import { Factor } from "../../../src/core/cholesky/factor.ts";
import { Factorizer } from "../../../src/core/cholesky/factorizer.ts";
import { SharedFactorizer } from "../../../src/core/cholesky/jobs.ts";
import { Panels, WIDEST_PANEL } from "../../../src/core/cholesky/panels.ts";
import { FactorSolver } from "../../../src/core/cholesky/solver.ts";
import { Structure } from "../../../src/core/cholesky/structure.ts";
import type { Ordering } from "../../../src/core/cholesky/trial.ts";
import { Split } from "../../../src/core/sparse/split.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { assertAllClose } from "../../support/answers.ts";
import { Random } from "../../support/random.ts";
import { eliminateNaively, finish, order, ORDERINGS, type Pattern, randomPattern, toCliques } from "./matrices.ts";

/** A matrix with random entries, numbered as it is eliminated, both as the core takes it and as a dense array. */
class Case {
  readonly counter = new WorkCounter();
  readonly factorizer: Factorizer;
  readonly dense: Float64Array[];
  readonly place: Int32Array;

  constructor(random: Random, pattern: Pattern, ordering: Ordering, private readonly slice = Infinity) {
    const cliques = toCliques(pattern, () => random.real(-1, 1)), tree = order(cliques, ordering), { counter } = this;
    cliques.renumber(this.place = tree.place);
    const structure = new Structure(cliques, tree, new Panels(tree), counter);
    finish(counter, slice, (until) => structure.advance(until));
    this.factorizer = new Factorizer(new Factor(structure), counter);
    this.dense = Array.from({ length: pattern.nodes }, () => new Float64Array(pattern.nodes));
    const { start, index, value } = cliques.members;
    for (let e = 0; e < pattern.cliques.length; e++) {
      const weight = this.factorizer.factor.weight[e] = random.real(0.1, 2);
      for (let a = start[e]; a < start[e + 1]; a++) {
        for (let b = start[e]; b < start[e + 1]; b++) this.dense[index[a]][index[b]] += weight * value[a] * value[b];
      }
    }
  }

  /** Gives the diagonal either sign, and makes it large enough for any order to be stable. */
  dominate(random: Random): this {
    this.dense.forEach((row, i) => row[i] = random.sign() * row.reduce((sum, a) => sum + Math.abs(a), 0.1));
    return this;
  }

  factorize(): Factor {
    const { factorizer } = this;
    this.dense.forEach((row, i) => factorizer.factor.diagonal[i] = row[i]);
    factorizer.begin();
    finish(this.counter, this.slice, (until) => factorizer.advance(until));
    return factorizer.factor;
  }

  times(x: ArrayLike<number>): number[] {
    return this.dense.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));
  }

  solve(b: number[]): Float64Array {
    const x = Float64Array.from([...b, 0]);
    const solver = new FactorSolver(this.factorizer.factor, this.counter);
    finish(this.counter, this.slice, (until) => solver.solve(x, until));
    return x.subarray(0, b.length);
  }
}

/** Overwrites the lower triangle with L and the diagonal with D. */
function factorizeNaively(matrix: Float64Array[]): void {
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      for (let k = 0; k < j; k++) row[j] -= row[k] * matrix[k][k] * matrix[j][k];
      if (j < i) row[j] /= matrix[j][j];
    }
  });
}

/** The stored rows of each column below the diagonal, with their entries. */
function columnsOf(factor: Factor): Map<number, number>[] {
  const { panels: { count, first, height }, row, rowStart } = factor.structure, columns = [];
  for (let p = 0; p < count; p++) {
    for (let k = 0, width = first[p + 1] - first[p]; k < width; k++) {
      const column = new Map<number, number>();
      for (let i = k + 1; i < height[p]; i++) {
        column.set(row[rowStart[p] + i], factor.values(p)[factor.start[p] + (i & ~3) * width + 4 * k + i % 4]);
      }
      columns.push(column);
    }
  }
  return columns;
}

Deno.test("the factors are those of dense elimination, and they solve", () => {
  let widest = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed), pattern = randomPattern(random, seed % 10 === 0 ? 260 : random.int(1, 50));
    if (seed % 20 === 0) pattern.cliques.push(random.permutation(pattern.nodes).slice(20));
    const matrix = new Case(random, pattern, ORDERINGS[seed % 3]).dominate(random), { dense } = matrix;
    const factor = matrix.factorize(), columns = columnsOf(factor), x = dense.map(() => random.real(-1, 1));
    assertAllClose(matrix.solve(matrix.times(x)), x, 1e-12);
    factorizeNaively(dense);
    assertAllClose(factor.pivot, dense.map((row, j) => row[j]), 1e-12);
    eliminateNaively(pattern, matrix.place).forEach(([j, ...rows]) => {
      assert.ok(rows.every((i) => columns[j].has(i)), `seed ${seed}: column ${j} lacks a row`);
      assertAllClose([...columns[j].values()], [...columns[j].keys()].map((i) => dense[i][j]), 1e-12);
    });
    const { count, first } = factor.structure.panels;
    for (let p = 0; p < count; p++) widest = Math.max(widest, first[p + 1] - first[p]);
  }
  assert.equal(widest, WIDEST_PANEL, "no matrix was dense enough to have a supernode cut into panels");
});

Deno.test("any number of hands make the same bits with the same work as one", () => {
  for (let seed = 0; seed < 40; seed++) {
    const [alone, shared] = [0, 1].map(() => {
      const random = new Random(seed), pattern = randomPattern(random, seed % 10 === 0 ? 300 : random.int(1, 80));
      return new Case(random, pattern, ORDERINGS[seed % 3]).dominate(random);
    });
    const before = alone.counter.work, expected = alone.factorize(), { factor } = shared.factorizer;
    factor.diagonal.set(expected.diagonal);
    const counter = new WorkCounter(), hands = new SharedFactorizer(factor, counter);
    for (const threads of [1, 1 + seed % 8]) {
      factor.pivot.fill(NaN);
      counter.work = 0;
      hands.begin(threads);
      finish(counter, 1, (until) => hands.advance(until));
      assert.deepEqual([factor.pivot, columnsOf(factor)], [expected.pivot, columnsOf(expected)]);
      assert.equal(counter.work, alone.counter.work - before);
    }
  }
});

Deno.test("a solve by branches is right, whether they are swept forwards or backwards", () => {
  const random = new Random(1), blocks = 20, size = 100, border = 12, nodes = blocks * size + border;
  const members = (from: number, count: number) => Array.from({ length: count }, (_, k) => from + k);
  const cliques = members(0, blocks).map((b) => [...members(b * size, size), ...members(nodes - border + b % 6, 7)]);
  const matrix = new Case(random, { nodes, cliques }, ORDERINGS[0]).dominate(random), factor = matrix.factorize();
  const x = matrix.dense.map(() => random.real(-1, 1)), b = matrix.times(x), forwards = matrix.solve(b);
  assertAllClose(forwards, x, 1e-12);
  const { split, trunkSize } = new Branches(factor.structure);
  assert.ok(trunkSize > 0 && split.ranges.filter(({ from, to }) => to > from).length > 4);

  const { run } = Split.prototype;
  Split.prototype.run = function (owner, pass) {
    for (const range of this.ranges.toReversed()) pass(owner, range);
  };
  try {
    assert.deepEqual(matrix.solve(b), forwards);
  } finally {
    Split.prototype.run = run;
  }
});

Deno.test("a singular matrix still solves a consistent system", () => {
  for (let seed = 0; seed < 40; seed++) {
    // With fewer cliques than nodes, and only their own diagonal, the rank is short.
    const random = new Random(seed), pattern = randomPattern(random, random.int(2, 60));
    pattern.cliques.splice(pattern.nodes >> 1);
    const matrix = new Case(random, pattern, ORDERINGS[seed % 3]);
    const b = matrix.times(matrix.dense.map(() => random.real(-1, 1)));
    matrix.factorize();
    assertAllClose(matrix.times(matrix.solve(b)), b, 1e-7);
  }
});

Deno.test("slicing the work, or factorizing again, changes no bit and no count", () => {
  for (let seed = 0; seed < 6; seed++) {
    const [whole, sliced] = [Infinity, 1].map((slice) => {
      const random = new Random(seed), pattern = randomPattern(random, 250);
      const matrix = new Case(random, pattern, ORDERINGS[seed % 3], slice).dominate(random);
      assert.deepEqual(columnsOf(matrix.factorize()), columnsOf(matrix.factorize()));
      return [matrix.solve(matrix.dense.map(() => 1)), matrix.counter.work];
    });
    assert.deepEqual(sliced, whole, `seed ${seed}`);
  }
});
