/**
 * Small LPs made to trouble a floating-point simplex method.
 * @module
 */
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { dualFor, type Random, randomProblem, sidesAround } from "../support/random.ts";
import { addColumn, addRow, type DenseProblem, dot, list, toDense } from "./dense.ts";
import { rescale } from "./disguise.ts";
import { solveExactly, type Verdict } from "./oracle.ts";

type Sides = [number, number];

/** Makes a problem for the oracle, or one whose answer is known by construction. */
type Generator = (random: Random) => DenseProblem | { problem: NormalProblem; truth: Verdict };

const FREE: Sides = [-Infinity, Infinity];

export const NASTY: Record<string, Generator> = {
  "degenerate": degenerate,
  "rank-deficient": rankDeficient,
  "nearly parallel rows": nearlyParallel,
  "free and fixed variables": freeAndFixed,
  "big M": bigM,
  "scaled from 1e-9 to 1e12": badlyScaled,
  "mixed costs": mixedCosts,
  "mixed entries": mixedEntries,
  "barely feasible": (random) => barely(random, 1),
  "barely infeasible": (random) => barely(random, -1),
  "primal and dual infeasible": doublyInfeasible,
  "cycling": cycling,
  "Klee-Minty": kleeMinty,
  "growth and decay chains": chain,
  "larger, degenerate and scaled": larger,
};

function smallMatrix(random: Random, rows: number, cols: number, density = 0.6): number[][] {
  return list(rows, () => list(cols, () => random.chance(density) ? random.sign() * random.int(1, 5) : 0));
}

function plain(random: Random, solvable = random.chance(0.7)): DenseProblem {
  return toDense(randomProblem(random, { rows: random.int(2, 8), cols: random.int(2, 8), solvable }));
}

function assemble(cost: number[], matrix: number[][], rows: Sides[], cols: Sides[]): DenseProblem {
  return {
    sense: "minimize",
    cost,
    offset: 0,
    matrix,
    rowLower: rows.map(([lower]) => lower),
    rowUpper: rows.map(([, upper]) => upper),
    colLower: cols.map(([lower]) => lower),
    colUpper: cols.map(([, upper]) => upper),
  };
}

/** Bounds on which `value` lies. */
function tightSides(random: Random, value: number): Sides {
  return random.pick<Sides>([[value, Infinity], [-Infinity, value], [value, Infinity], [value, value]]);
}

/** A problem that `point` is feasible for, and whose costs come from multipliers of the right signs, many of them 0. */
function around(random: Random, matrix: number[][], point: number[], sides: typeof sidesAround): DenseProblem {
  const rows = matrix.map((row) => sides(random, dot(row, point))), cols = point.map((value) => sides(random, value));
  const multiplier = (bounds: Sides) => random.chance(0.4) ? 0 : dualFor(random, bounds);
  const duals = rows.map(multiplier);
  return assemble(
    cols.map((bounds, j) => multiplier(bounds) + dot(duals, matrix.map((row) => row[j]))),
    matrix,
    rows,
    cols,
  );
}

function smallPoint(random: Random, cols: number): number[] {
  return list(cols, () => random.pick([0, 0, 1, 2, 3, -1]));
}

function degenerate(random: Random): DenseProblem {
  const cols = random.int(2, 8);
  const problem = around(random, smallMatrix(random, random.int(cols, 12), cols), smallPoint(random, cols), tightSides);
  if (random.chance(0.5)) problem.cost = problem.cost.map(() => random.int(-3, 3));
  return problem;
}

function rankDeficient(random: Random): DenseProblem {
  const cols = random.int(3, 8), base = smallMatrix(random, random.int(1, 3), cols, 0.8);
  const matrix = smallMatrix(random, random.int(4, 8), base.length, 0.8)
    .map((weights) => list(cols, (j) => dot(weights, base.map((row) => row[j]))));
  const sides = (random: Random, value: number): Sides =>
    random.chance(0.4) ? [value, value] : sidesAround(random, value);
  const problem = around(random, matrix, smallPoint(random, cols), sides);
  if (random.chance(0.25)) problem.rowLower[0] = problem.rowUpper[0] = random.int(-9, 9);
  return problem;
}

function nearlyParallel(random: Random): DenseProblem {
  const cols = random.int(2, 6), matrix = smallMatrix(random, random.int(1, 4), cols, 0.9);
  for (let copies = random.int(1, 4); copies > 0; copies--) {
    const tilt = 2 ** -random.int(8, 30), sign = random.sign();
    matrix.push(random.pick(matrix).map((a) => sign * a + tilt * random.int(-2, 2)));
  }
  return around(random, matrix, smallPoint(random, cols), sidesAround);
}

function freeAndFixed(random: Random): DenseProblem {
  const cols = random.int(3, 9), matrix = smallMatrix(random, random.int(2, 8), cols);
  const sides = (random: Random, value: number) =>
    random.pick<Sides>([FREE, [value, value], sidesAround(random, value)]);
  const problem = around(random, matrix, smallPoint(random, cols), sides);
  if (random.chance(0.3)) problem.cost[0] += 1;
  return problem;
}

/** Switches that open a variable's bound, penalties that relax a row, and huge bounds that stand for none. */
function bigM(random: Random): DenseProblem {
  const problem = plain(random), cols = problem.cost.length, rows = problem.matrix.length;
  const sign = problem.sense === "minimize" ? 1 : -1;
  for (let uses = random.int(1, 4); uses > 0; uses--) {
    const big = 10 ** random.int(4, 10), j = random.int(0, cols - 1), kind = random.int(0, 2);
    if (kind === 0) {
      const open = addColumn(problem, sign * random.int(0, 100), 0, random.pick([1, 1, 1, 0]));
      addRow(problem, problem.cost.map((_, k) => k === j ? 1 : k === open ? -big : 0), -Infinity, 0);
    } else if (kind === 1) {
      const penalty = addColumn(problem, sign * big, 0, Infinity);
      problem.matrix[random.int(0, rows - 1)][penalty] = random.sign();
    } else {
      problem.colLower[j] = Math.max(problem.colLower[j], -big);
      problem.colUpper[j] = Math.min(problem.colUpper[j], big);
    }
  }
  return problem;
}

/** Decimal factors round the data, as they do in users' files. The answer is that of the problem before rounding. */
function badlyScaled(random: Random) {
  const tame = normalize(plain(random)), truth = solveExactly(tame), costFactor = 10 ** random.int(-4, 6);
  const problem = rescale(tame, () => 10 ** random.int(-4, 6), () => 10 ** random.int(-5, 6));
  problem.cost = problem.cost.map((c) => c * costFactor);
  problem.offset *= costFactor;
  return { problem, truth: { ...truth, objective: truth.objective * costFactor } };
}

/** A number from 1e-9 to 1e12 times `value`, unrelated to its neighbours, so that no scaling evens them out. */
function stray(random: Random, value: number): number {
  return value * 10 ** random.int(-9, 11);
}

function mixedCosts(random: Random): DenseProblem {
  const problem = plain(random, true);
  problem.cost = problem.cost.map((c) => stray(random, c));
  return problem;
}

function mixedEntries(random: Random): DenseProblem {
  const problem = plain(random);
  for (let strays = random.int(1, 3); strays > 0; strays--) {
    const row = random.pick(problem.matrix);
    row[random.int(0, row.length - 1)] = stray(random, random.sign() * random.int(1, 9));
  }
  return problem;
}

/** Demands an objective that falls short of the best possible by a hair (`side` 1), or passes it by one (−1). */
function barely(random: Random, side: number): DenseProblem {
  const problem = plain(random, true);
  problem.offset = 0;
  const best = solveExactly(normalize(problem)).objective, hair = side * (1 + Math.abs(best)) * 10 ** -random.int(3, 9);
  if (problem.sense === "minimize") addRow(problem, problem.cost, -Infinity, best + hair);
  else addRow(problem, problem.cost, best - hair, Infinity);
  problem.cost = problem.cost.map(() => random.int(-3, 3));
  return problem;
}

/** Two rows that contradict each other, over two new variables that can fall in cost together for ever. */
function doublyInfeasible(random: Random): DenseProblem {
  const problem = plain(random), sign = problem.sense === "minimize" ? 1 : -1;
  const row = [...problem.cost.map(() => random.int(-2, 2)), 1, -1], limit = random.int(-5, 5);
  addColumn(problem, -sign * random.int(1, 9), 0, Infinity);
  addColumn(problem, 0, 0, Infinity);
  addRow(problem, row, limit + random.pick([1, 0.01, 1e-4]), Infinity);
  addRow(problem, row.map((a) => -3 * a), -3 * limit, Infinity);
  return problem;
}

/** The examples of Beale, of Kuhn, of Marshall and Suurballe, and of Hall and McKinnon: rows ≤ 0, then the costs. */
const CYCLES = [
  [[0.25, -8, -1, 9], [0.5, -12, -0.5, 3], [-0.75, 20, -0.5, 6]],
  [[-2, -9, 1, 9], [1 / 3, 1, -1 / 3, -2], [-2, -3, 1, 12]],
  [[0.5, -5.5, -2.5, 9], [0.5, -1.5, -0.5, 1], [-10, 57, 9, 24]],
  [[0.4, 0.2, -1.4, -0.2], [-7.8, -1.4, 7.8, 0.4], [-2.3, -2.15, 13.55, 0.4]],
];

function cycling(random: Random): DenseProblem {
  const order = random.permutation(4), factor = 2 ** random.int(-3, 3);
  const [first, second, cost] = random.pick(CYCLES).map((row) => order.map((j) => row[j] * factor));
  const problem = assemble(cost, [first, second], list(2, () => [-Infinity, 0]), list(4, () => [0, Infinity]));
  if (random.chance(0.7)) addRow(problem, list(4, () => random.int(0, 2)), -Infinity, 1);
  return problem;
}

function kleeMinty(random: Random): DenseProblem {
  const size = random.int(3, 9), base = random.pick([2, 3, 10]), growth = base * base + random.int(0, 1);
  const matrix = list(size, (i) => list(size, (j) => j < i ? 2 * base ** (i - j) : +(i === j)));
  const cost = list(size, (j) => -(base ** (size - 1 - j)));
  return assemble(cost, matrix, list(size, (i) => [-Infinity, growth ** i]), list(size, () => [0, Infinity]));
}

/** Each variable is a multiple of the one before, and the limit on the last decides the first. */
function chain(random: Random): DenseProblem {
  const links = random.int(2, 8), ratio = 10 ** (random.sign() * random.int(1, Math.floor(16 / links)));
  const matrix = list(links, (i) => list(links + 1, (j) => j === i ? -ratio : +(j === i + 1)));
  const rows = list(links, () => random.pick<Sides>([[0, 0], [0, 0], [0, Infinity]]));
  const problem = assemble(
    list(links + 1, (j) => j === 0 ? -1 : 0),
    matrix,
    rows,
    list(links + 1, () => [0, Infinity]),
  );
  if (random.chance(0.9)) addRow(problem, list(links + 1, (j) => +(j === links)), -Infinity, 7 * ratio ** links);
  if (random.chance(0.3)) problem.colLower[0] = random.pick([6, 8]);
  return problem;
}

/** Too large for the oracle, but every bound passes through one point, so multipliers of the right signs prove it best. */
function larger(random: Random) {
  const cols = random.int(15, 50), point = smallPoint(random, cols);
  const sides = (random: Random, value: number) => random.chance(0.3) ? FREE : tightSides(random, value);
  const tame = around(random, smallMatrix(random, random.int(15, 50), cols, 0.15), point, sides);
  const factor = () => 10 ** random.real(-3, 3);
  const truth = { outcome: "optimal", objective: dot(tame.cost, point) };
  return { problem: rescale(normalize(tame), factor, factor), truth };
}
