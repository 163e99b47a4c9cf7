/**
 * Sparse, degenerate LPs that are built around an optimal point and its multipliers, and then spoiled as modellers
 * spoil theirs, in ways that leave the optimum where it is. Before that, all data are exact in binary and in decimal.
 * @module
 */
import type { Random } from "../support/random.ts";
import { list } from "./dense.ts";
import { type KnownProblem, type Size, SparseProblem, type Term } from "./sparse.ts";

/** No planted multiplier is larger. */
const LARGEST_DUAL = 4;
/** A row's entries lie among this many neighbouring columns, as in a model of many periods. */
const BAND = 24;

/** Bounds that `value` keeps, and a multiplier that is 0 unless `value` lies on the bound that it presses against. */
function plantSides(random: Random, value: number, equalShare: number): [lower: number, upper: number, dual: number] {
  const dual = random.chance(0.3) ? 0 : random.int(1, LARGEST_DUAL);
  const room = () => random.pick([1, 5, 100, Infinity, Infinity]);
  if (random.chance(equalShare)) return [value, value, random.sign() * dual];
  if (random.chance(0.35)) return [value - room(), value + room(), 0];
  return random.chance(0.7) ? [value, value + room(), dual] : [value - room(), value, -dual];
}

function plant(random: Random, size: Size) {
  const rows = size === "small" ? random.int(2, 5) : Math.round(100 * 30 ** random.next());
  const cols = size === "small" ? random.int(2, 7) : Math.round(rows * random.real(1, 2));
  const lp = new SparseProblem(), point = list(cols, () => random.pick([0, 0, 0, 1, 2, 7, -3, 250]));
  const reducedCosts = point.map((value) => {
    const [lower, upper, dual] = plantSides(random, value, 0.03);
    lp.addColumn(dual, lower, upper);
    return dual;
  });
  const equalShare = random.pick([0.2, 0.5, 1]), band = Math.min(BAND, cols);
  for (let i = 0; i < rows; i++) {
    const from = Math.round(i / (rows - 1) * (cols - band));
    const entry = () => random.sign() * random.int(1, 9) / random.pick([1, 1, 8, 256]);
    const terms = random.permutation(band).slice(0, random.int(2, 6)).map((k): Term => [from + k, entry()]);
    const activity = terms.reduce((sum, [j, a]) => sum + a * point[j], 0);
    const [lower, upper, dual] = plantSides(random, activity, equalShare);
    lp.addRow(terms, lower, upper);
    for (const [j, a] of terms) lp.columns[j].cost += a * dual;
  }
  return { lp, point, reducedCosts, optimum: point.reduce((sum, value, j) => sum + lp.columns[j].cost * value, 0) };
}

/** Lets each row be broken at a price. One above the largest dual is never worth paying. */
function addSlacks(lp: SparseProblem, price: number): void {
  for (const { terms, lower, upper } of lp.rows) {
    if (lower > -Infinity) terms.push([lp.addColumn(price), 1]);
    if (upper < Infinity) terms.push([lp.addColumn(price), -1]);
  }
}

export function hugePenalties(random: Random, size: Size): KnownProblem {
  const { lp, optimum } = plant(random, size);
  addSlacks(lp, 10 ** random.int(6, 15));
  return lp.known(optimum);
}

/** Most missing bounds and limits are written as a huge number. */
export function hugeBounds(random: Random, size: Size): KnownProblem {
  const { lp, optimum } = plant(random, size), huge = 10 ** random.int(8, 19), share = random.pick([0.5, 1]);
  for (const sides of random.chance(0.5) ? lp.columns : [...lp.columns, ...lp.rows]) {
    if (random.chance(share)) sides.lower = Math.max(sides.lower, -huge);
    if (random.chance(share)) sides.upper = Math.min(sides.upper, huge);
  }
  return lp.known(optimum);
}

/** What is left of 0.1 + 0.2 − 0.3, cos 90°, sin 180°, 1 − 0.9 − 0.1 and 1.1 + 2.2 − 3.3. */
const NOISE = [2 ** -54, 6.123233995736766e-17, 1.2246467991473532e-16, 2 ** -55, 2 ** -51];

/**
 * Some zeros of the matrix, the costs, the limits and the bounds are rounding errors. The answer is that without them.
 * Taken at their word they can make a problem infeasible or unbounded, which only the oracle can tell. So large problems
 * get slacks, and a box for each variable that is free to move at the optimum, and then have one answer either way.
 */
export function roundingNoise(random: Random, size: Size): KnownProblem {
  const { lp, point, reducedCosts, optimum } = plant(random, size), share = random.pick([0.1, 0.5, 1]);
  const noisy = (value: number) => value === 0 && random.chance(share) ? random.sign() * random.pick(NOISE) : value;
  if (size === "large" || random.chance(0.5)) {
    addSlacks(lp, 10 * LARGEST_DUAL);
    point.forEach((value, j) => {
      if (reducedCosts[j] !== 0) return;
      lp.columns[j].lower = Math.max(lp.columns[j].lower, value - 1000);
      lp.columns[j].upper = Math.min(lp.columns[j].upper, value + 1000);
    });
  }
  for (const { terms } of lp.rows) {
    const j = (terms[0][0] + random.int(1, BAND)) % point.length;
    if (terms.every(([other]) => other !== j)) terms.push([j, noisy(0)]);
  }
  for (const column of lp.columns) column.cost = noisy(column.cost);
  for (const sides of [...lp.columns, ...lp.rows]) {
    const equal = sides.lower === sides.upper;
    sides.lower = noisy(sides.lower);
    sides.upper = equal ? sides.lower : noisy(sides.upper);
  }
  return lp.known(optimum);
}
