/**
 * Tiny random models with integers, each with a box that is known to hold an optimum if there is one.
 * @module
 */
import type { IntegerProblem } from "../../src/problem/integers.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { list } from "../numerics/dense.ts";
import type { Random } from "../support/random.ts";

export interface Tiny {
  problem: IntegerProblem;
  /** The values to try for each integer column. */
  box: Map<number, [number, number]>;
}

class Builder {
  private readonly cols: { cost: number; lower: number; upper: number }[] = [];
  private readonly rows: { terms: [number, number][]; lower: number; upper: number }[] = [];
  private readonly box = new Map<number, [number, number]>();

  continuous(cost: number, lower = 0, upper = Infinity): number {
    return this.cols.push({ cost, lower, upper }) - 1;
  }

  integer(cost: number, lower: number, upper: number, box: [number, number] = [lower, upper]): number {
    this.box.set(this.cols.length, box);
    return this.continuous(cost, lower, upper);
  }

  row(terms: [number, number][], lower: number, upper: number): void {
    this.rows.push({ terms, lower, upper });
  }

  /** A row that `point` keeps, or nearly. Its numbers are whole multiples of 1 / `parts`. */
  rowNear(random: Random, point: number[], largest: number, parts = 1): void {
    const terms = point.map((_, j): [number, number] => [j, random.chance(0.65) ? random.int(-largest, largest) : 0]);
    const activity = Math.round(terms.reduce((sum, [j, a]) => sum + a * point[j], 0)) +
      (random.chance(0.1) ? random.int(-3, 3) : 0);
    const [below, above] = random.pick([[0, 0], [Infinity, 1], [Infinity, 1], [1, Infinity], [1, Infinity], [1, 1]])
      .map((share) => share === 1 ? random.int(0, largest) : share);
    this.row(terms.map(([j, a]) => [j, a / parts]), (activity - below) / parts, (activity + above) / parts);
  }

  /** Adds a column with the same entries as another, or a multiple of them, and often with that multiple of its cost. */
  twin(random: Random): void {
    const j = random.int(0, this.cols.length - 1), ratio = random.pick([1, 1, -1, 2]);
    const cost = ratio * this.cols[j].cost + random.pick([0, 0, 1, -1]);
    const twin = random.chance(0.8) ? this.integer(cost, 0, 1) : this.continuous(cost, 0, 1);
    for (const { terms } of this.rows) {
      terms.push(...terms.filter(([k]) => k === j).map(([, a]): [number, number] => [twin, ratio * a]));
    }
  }

  build(maximize = false): Tiny {
    const { cols, rows, box } = this;
    const problem = normalize({
      sense: maximize ? "maximize" : "minimize",
      cost: cols.map(({ cost }) => maximize ? -cost : cost),
      matrix: rows.map(({ terms }) => cols.map((_, j) => terms.reduce((sum, [k, a]) => k === j ? sum + a : sum, 0))),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      colLower: cols.map(({ lower }) => lower),
      colUpper: cols.map(({ upper }) => upper),
      integer: cols.map((_, j) => box.has(j)),
    }) as IntegerProblem;
    return { problem, box };
  }
}

function general(random: Random, parts: number): Tiny {
  const model = new Builder();
  const point = list(random.int(2, 6), () => {
    const lower = random.int(-2, 1), upper = lower + random.int(1, 3);
    model.integer(random.int(-9, 9) / parts, lower, upper);
    return random.int(lower, upper);
  });
  for (let i = random.int(1, 5); i > 0; i--) model.rowNear(random, point, random.pick([2, 9, 30]), parts);
  return model.build(random.chance(0.5));
}

function binary(random: Random): Tiny {
  const model = new Builder(), all = list(random.int(5, 11), () => model.integer(random.int(-30, 12), 0, 1));
  for (let i = random.int(2, 9); i > 0; i--) {
    const chosen = all.filter(() => random.chance(0.4)), kind = random.int(0, 5);
    if (kind < 3) model.row(chosen.map((j) => [j, 1]), kind === 0 ? -Infinity : 1, kind === 1 ? Infinity : 1);
    else if (kind === 3) {
      model.row([[random.pick(all), 1], [random.pick(all), random.sign()]], -Infinity, random.int(0, 1));
    } else model.row(all.map((j) => [j, random.int(-5, 40)]), -Infinity, random.int(20, 100));
  }
  return model.build(random.chance(0.5));
}

/** Short rows of ones and twin columns, on which one reduction of presolve leads to the next. */
function reducible(random: Random): Tiny {
  const model = new Builder();
  const all = list(random.int(2, 4), () => model.integer(random.pick([0, 0, 1, -2]), 0, random.pick([1, 1, 2])));
  for (let i = random.int(1, 4); i > 0; i--) {
    const terms = list(random.int(1, 3), (): [number, number] => [random.pick(all), random.pick([1, 1, 1, -1, 2])]);
    const limit = random.int(0, 2);
    model.row(terms, random.pick([limit, limit, -Infinity]), random.pick([limit, limit, Infinity]));
  }
  for (let k = random.int(1, 2); k > 0; k--) model.twin(random);
  return model.build();
}

function mixed(random: Random): Tiny {
  const model = new Builder(), point: number[] = [];
  for (let j = random.int(1, 3); j > 0; j--) {
    point[model.integer(random.int(-9, 9), 0, random.int(1, 2))] = random.int(0, 1);
  }
  for (let j = random.int(1, 3); j > 0; j--) {
    point[model.continuous(random.int(-9, 9), random.pick([0, 0, -Infinity, -2]), random.pick([Infinity, 4, 7.5]))] =
      random.real(0, 4);
  }
  for (let i = random.int(1, 5); i > 0; i--) model.rowNear(random, point, random.pick([1, 2, 9]));
  return model.build(random.chance(0.5));
}

/** Depots that ship only if they are open, by x ≤ M·y. */
function fixedCharges(random: Random): Tiny {
  const model = new Builder(), big = random.pick([20, 50, 10 ** random.int(3, 15)]), customers = random.int(1, 2);
  const switches: number[] = [];
  const flows = list(random.int(2, 3), () => {
    const open = model.integer(random.int(1, 200), 0, 1),
      out = list(customers, () => model.continuous(random.int(1, 9)));
    for (const group of random.chance(0.5) ? [out] : out.map((j) => [j])) {
      model.row([...group.map((j): [number, number] => [j, 1]), [open, -big]], -Infinity, 0);
    }
    if (random.chance(0.3)) {
      model.row([...out.map((j): [number, number] => [j, 1]), [open, -random.int(1, 15)]], 0, Infinity);
    }
    if (random.chance(0.3)) model.row(out.map((j) => [j, random.int(1, 3)]), -Infinity, random.int(5, 40));
    switches.push(open);
    return out;
  });
  for (let k = 0; k < customers; k++) {
    const demand = random.int(1, 30) / random.pick([1, 1, 4, 1000]);
    model.row(flows.map((out) => [out[k], 1]), demand, random.chance(0.5) ? demand : Infinity);
  }
  if (random.chance(0.3)) model.row(switches.map((j) => [j, 1]), -Infinity, random.int(0, 2));
  return model.build();
}

/** Jobs on one machine, each pair in one order or the other. */
function disjunctions(random: Random): Tiny {
  const model = new Builder(), big = 10 ** random.int(3, 15);
  const jobs = list(random.int(2, 3), () => ({
    start: model.continuous(random.int(1, 5), random.int(0, 9), random.pick([Infinity, Infinity, 30])),
    length: random.int(1, 40) / 2,
  }));
  jobs.forEach((a, k) =>
    jobs.slice(0, k).forEach((b) => {
      const y = model.integer(0, 0, 1);
      model.row([[b.start, 1], [a.start, -1], [y, -big]], a.length - big, Infinity);
      model.row([[a.start, 1], [b.start, -1], [y, big]], b.length, Infinity);
    })
  );
  return model.build();
}

/** Covering at a positive cost needs no upper bounds. A column that earns and that no row stops makes it unbounded. */
function withoutBounds(random: Random): Tiny {
  const model = new Builder(), all = list(random.int(2, 3), () => model.integer(random.int(1, 9), 0, Infinity, [0, 8]));
  for (let i = random.int(1, 3); i > 0; i--) {
    model.row(all.map((j) => [j, random.pick([0, 3, 4, 5, 7])]), random.int(1, 24), Infinity);
  }
  if (random.chance(0.4)) {
    model.row(
      all.map((j) => [j, random.int(2, 9)]),
      ...list(2, ((b) => () => b)(random.int(5, 16))) as [number, number],
    );
  }
  if (random.chance(0.2)) model.continuous(-1);
  return model.build(random.chance(0.5));
}

/** Two free integers in one equation, which has a solution only if their divisor divides the rest. */
function freeIntegers(random: Random): Tiny {
  const model = new Builder(), divisor = random.int(1, 3), rest = random.int(-9, 9);
  const free = list(2, () => model.integer(0, -Infinity, Infinity, [-16, 16]));
  const terms = free.map((j): [number, number] => [j, divisor * random.sign() * random.int(1, 4)]);
  model.row([...terms, [model.integer(random.int(-5, 5), 0, 2), random.int(0, 3)]], rest, rest);
  return model.build();
}

/** A big M that free variables without costs can stand in for, at a gain per unit that is below the LP's tolerance. */
function slightSlopes(random: Random): Tiny {
  const model = new Builder(), big = random.pick([1e6, 1e7, 1e9]);
  const all = [
    model.integer(random.int(1, 9), 0, 1),
    model.integer(100, 1, 3),
    ...list(random.int(2, 4), () => model.continuous(0)),
  ];
  for (let i = random.int(2, 4); i >= 0; i--) {
    const entry = (j: number) => i === 0 && j === 0 ? big : random.chance(0.2) ? 0 : random.int(-3, 3);
    model.row(all.map((j) => [j, entry(j)]), random.int(-5, 5) + (i === 0 ? big : 0), Infinity);
  }
  return model.build();
}

export const KINDS: Record<string, (random: Random) => Tiny> = {
  "general integers": (random) => general(random, 1),
  "decimal data": (random) => general(random, 10),
  "binaries": binary,
  "reducible": reducible,
  "mixed": mixed,
  "fixed charges": fixedCharges,
  "disjunctions": disjunctions,
  "no upper bounds": withoutBounds,
  "free integers": freeIntegers,
  "slight slopes": slightSlopes,
};
