import assert from "node:assert/strict";
import { Reason } from "../../src/core/integer/audit.ts";
import { IntegerRun } from "../../src/core/integer/integer_run.ts";
import { Mip } from "../../src/core/integer/mip.ts";
import { Progress } from "../../src/core/integer/part.ts";
import { Reduction } from "../../src/core/integer/presolve/reduction.ts";
import { ALL_SCANS, Strengthening } from "../../src/core/integer/presolve/strengthening.ts";
import { rowsOf } from "../../src/core/integer/rows.ts";
import { Graph } from "../../src/core/integer/symmetry/graph.ts";
import { Symmetry } from "../../src/core/integer/symmetry/symmetry.ts";
import { Nodes } from "../../src/core/integer/tree/nodes.ts";
import type { Lp } from "../../src/core/lp.ts";
import { Settings } from "../../src/core/settings.ts";
import { NONE } from "../../src/core/sparse/arrays.ts";
import { WorkCounter } from "../../src/core/work_counter.ts";
import type { IntegerProblem } from "../../src/problem/integers.ts";
import { denseRows, dot, list } from "../numerics/dense.ts";
import { lpOf } from "../support/core.ts";
import { Random } from "../support/random.ts";
import { checkedTarget, onTarget, solveWith } from "../support/targets.ts";
import { bruteForce, forEachPoint, rowTest } from "./brute_force.ts";
import { ExactModel, type Terms } from "./disguised/model.ts";
import { repeatedBlocks } from "./repeated_blocks.ts";
import type { Tiny } from "./tiny.ts";

const CHECKED = await checkedTarget();

const each = (cols: number[], entry = 1): Terms => cols.map((j) => [j, entry]);

function runOf(problem: IntegerProblem): IntegerRun {
  const run = new IntegerRun(lpOf(problem), new Settings(), new WorkCounter(), 0, true);
  problem.cost.forEach((_, j) => run.lp.integrality!.isInteger[j] = Number(problem.integer[j]));
  return run;
}

function presolved(model: ExactModel): Lp {
  const { lp, shared } = runOf(model.toProblem()), reduction = new Reduction(lp, shared);
  while (!reduction.advance(1e3));
  return reduction.lp;
}

function keepApart(model: ExactModel, cols: number[]): void {
  cols.forEach((j, k) => cols.slice(0, k).forEach((other) => model.atMost(each([j, other]), 1)));
}

/** The seeds whose models do not come out as by brute force. It throws if the audit loses an optimum. */
function wrongSeeds(count: number, make: (random: Random) => Tiny): number[] {
  return list(count, (seed) => seed).filter((seed) => {
    const tiny = make(new Random(seed)), { outcome, objective, x } = bruteForce(tiny);
    const { result } = onTarget(CHECKED, () => solveWith(tiny.problem, { scout: false, seed, witness: x }));
    return result.outcome !== outcome || (outcome === "optimal" && result.objective !== objective);
  });
}

Deno.test("exclusions of pairs merge into one row for each clique", () => {
  const model = new ExactModel(), ring = list(15, () => model.binary(-1));
  // Five cliques of four in a ring, each sharing one binary with the next.
  for (let k = 0; k < 15; k += 3) keepApart(model, list(4, (t) => ring[(k + t) % 15]));
  model.atMost(ring.map((j) => [j, 11 + j]), 70);
  model.atMost(ring.map((j) => [j, 25 - j]), 70);
  const lp = presolved(model);
  assert.deepEqual([model.rows.length, lp.rows, lp.cols, lp.matrix.entries], [32, 7, 15, 5 * 4 + 30]);
});

Deno.test("a binary that costs more and takes more than one that excludes it is removed", () => {
  const model = new ExactModel(), groups = list(4, (g) => [-5 - g, -9 - g, -8].map((cost) => model.binary(cost)));
  for (const group of groups) model.atMost(each(group), 1);
  model.atMost(groups.flatMap(([light, heavy, worse], g): Terms => [[light, 3 + g], [heavy, 8 + g], [worse, 12]]), 23);
  assert.deepEqual([...presolved(model).integrality!.origin], groups.flatMap((group) => group.slice(0, 2)));
});

Deno.test("a switch that only one binary needs is substituted", () => {
  const model = new ExactModel(), items = list(6, (k) => model.binary(-20 - k));
  for (const item of items) model.atMost([[item, 1], [model.binary(3), -1]], 0);
  model.atMost(items.map((j) => [j, 7 + 2 * j]), 31);
  const lp = presolved(model);
  assert.deepEqual([lp.rows, ...lp.cost.toSorted()], [1, -22, -21, -20, -19, -18, -17]);
});

Deno.test("a row over a choice loses its negative entries and the slack in its big M", () => {
  const model = new ExactModel(), late = model.binary(9);
  const [first, second] = [[3, 2, 0], [0, 1, 4]].map((costs) => costs.map((cost) => model.binary(cost)));
  for (const starts of [first, second]) model.equal(each(starts), 1);
  const startOf = (starts: number[], sign: number): Terms => starts.map((j, t) => [j, sign * (10 + 3 * t)]);
  model.atMost([...startOf(first, 1), ...startOf(second, -1), [late, -1000]], -1);
  const { lp, shared } = runOf(model.toProblem()), turn = new Strengthening(lp, shared, 0, ALL_SCANS);
  while (turn.step() !== Progress.Done);
  const rows = rowsOf(turn.finish());
  assert.deepEqual([...rows.value.subarray(rows.start[2], rows.end[2]), rows.upper[2]], [-7, 3, 6, 6, 3, 5]);
});

Deno.test("random packing, covering and partitioning of literals agree with brute force", () => {
  const make = (random: Random): Tiny => {
    const model = new ExactModel(), isPlain = random.chance(0.5);
    const lows = list(random.int(6, 11), () => isPlain ? 0 : random.pick([0, 0, 0, -1, 4]));
    const signs = lows.map(() => isPlain ? 1 : random.pick([1, 1, -1])), heaviest = random.pick([1, 1, 4]);
    lows.forEach((low, j) => model.integer(signs[j] * random.int(-4, 2), low, low + 1));
    for (let i = random.int(2, isPlain ? 6 : 14); i > 0; i--) {
      const cols = random.permutation(lows.length).slice(0, random.pick([2, 2, 2, 3, 3, 5]));
      const terms = [...cols].map((j): [number, number] => [j, random.int(1, heaviest) * signs[j]]);
      const limit = terms.reduce((sum, [j, a]) => sum + a * (lows[j] + Number(a < 0)), random.int(1, heaviest));
      const kind = random.int(isPlain ? 5 : 0, 9);
      model.row(terms, kind < 7 ? -Infinity : limit, kind < 8 ? limit : kind < 9 ? Infinity : limit);
    }
    for (let i = random.int(0, 2); i > 0; i--) {
      const terms = lows.map((_, j): [number, number] => [j, random.chance(0.1) ? 30 * signs[j] : random.int(-5, 5)]);
      model.atMost(terms, terms.reduce((sum, [j, a]) => sum + a * lows[j], random.int(-3, 8)));
    }
    return { problem: model.toProblem(), box: new Map(lows.map((low, j) => [j, [low, low + 1]])) };
  };
  assert.deepEqual(wrongSeeds(600, make), []);
});

Deno.test("a permutation is no symmetry if any one number tells its two sides apart", () => {
  const isSymmetric = (change: (lp: Lp) => void) => {
    const model = new ExactModel(), [x, y] = list(2, () => model.integer(1, 0, 5));
    model.atLeast([[x, 2], [y, 3]], 7);
    model.atLeast([[x, 3], [y, 2]], 7);
    const { lp } = runOf(model.toProblem());
    change(lp);
    return new Graph(lp).isSymmetry(Int32Array.of(1, 0, 3, 2));
  };
  assert.ok(isSymmetric(() => {}));
  const arraysOf = ({ cost, colLower, colUpper, rowLower, rowUpper, matrix, integrality }: Lp) => {
    const { isInteger, colMargins, rowMargins } = integrality!;
    const margins = [colMargins, rowMargins].flatMap(({ error, allowance }) => [error, allowance]);
    return [cost, colLower, colUpper, rowLower, rowUpper, matrix.value, isInteger, ...margins];
  };
  for (let k = 0; k < 11; k++) assert.ok(!isSymmetric((lp) => arraysOf(lp)[k][0] = 1e-30), `array ${k}`);
});

/** The points that a tree reaches if it branches at random, and prunes by nothing but the rows and symmetry. */
function leavesOf(problem: IntegerProblem, random: Random): number[][] {
  const { lp, shared } = runOf(problem), mip = new Mip(lp, 0, shared), { domain } = mip;
  const nodes = new Nodes(1), symmetry = new Symmetry(mip, nodes), leaves: number[][] = [];
  mip.counter.work = 1e12;
  const descend = (parent: number) => {
    if (!mip.propagate()) return;
    const open = list(lp.cols, (j) => j).filter((j) => domain.range(j) > 0), height = domain.height;
    if (open.length === 0) return void leaves.push(list(lp.cols, (j) => domain.lower(j)));
    const j = random.pick(open), most = random.int(domain.lower(j), domain.upper(j) - 1);
    for (const node of [nodes.add(parent, 2 * j + 1, -most), nodes.add(parent, 2 * j, most + 1)]) {
      symmetry.impose(node, Reason.Decision);
      descend(node);
      domain.undoTo(height);
      nodes.release(node);
    }
  };
  descend(NONE);
  return leaves;
}

Deno.test("orbital branching keeps a copy of every point, and few others", () => {
  let points = 0, leaves = 0;
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed), tiny = repeatedBlocks(random, 10), rows = denseRows(tiny.problem);
    const likeness = (x: number[]) => `${dot(tiny.problem.cost, x)} ${rows.map((row) => dot(row, x)).sort()}`;
    const kept = leavesOf(tiny.problem, random).map(likeness), all: string[] = [], keepsRows = rowTest(tiny);
    forEachPoint(tiny, (x) => keepsRows(x) && all.push(likeness(x)));
    assert.deepEqual(new Set(kept), new Set(all), `seed ${seed}`);
    points += all.length;
    leaves += kept.length;
  }
  assert.ok(leaves < points / 2, `${leaves} of ${points}`);
});

Deno.test("models with repeated blocks agree with brute force", () => {
  assert.deepEqual(wrongSeeds(300, (random) => repeatedBlocks(random, 13)), []);
});

Deno.test("the Steiner triples on 27 points need 18 of them, which symmetry proves in few nodes", () => {
  const model = new ExactModel(), points = list(27, () => model.binary(1));
  const third = (a: number, b: number) =>
    [1, 3, 9].reduce((sum, unit) => sum + unit * ((54 - Math.floor(a / unit) - Math.floor(b / unit)) % 3), 0);
  for (const a of points) {
    for (const b of points) if (a < b && b < third(a, b)) model.atLeast(each([a, b, third(a, b)]), 1);
  }
  const { result } = solveWith(model.toProblem());
  assert.deepEqual([result.outcome, result.objective], ["optimal", 18]);
  assert.ok(result.nodes! < 1500, `${result.nodes} nodes`);
});

Deno.test("two long packing rows that overlap are merged in work that grows with their length", () => {
  const work = (length: number) => {
    const model = new ExactModel(), cols = list(length, (j) => model.binary(-1 - j % 97));
    model.atMost(each(cols.slice(0, -10)), 1);
    model.atMost(each(cols.slice(10)), 1);
    model.atMost(cols.map((j) => [j, 1 + j % 89]), 100);
    const { lp, shared } = runOf(model.toProblem()), reduction = new Reduction(lp, shared);
    while (!reduction.advance(1e6));
    return shared.counter.work;
  };
  assert.ok(work(8000) < 6 * work(2000));
});
