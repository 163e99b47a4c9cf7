/**
 * Random models of 20 to 300 variables with plain data, each easy and each with a bounded relaxation. A family's comment
 * says which parts of the search it is there to reach.
 * @module
 */
import { list } from "../../numerics/dense.ts";
import type { Random } from "../../support/random.ts";
import { ExactModel, type Terms } from "./model.ts";

type Family = (model: ExactModel, random: Random) => void;

const each = (cols: number[], entry = 1): Terms => cols.map((j) => [j, entry]);
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const cents = (random: Random, low: number, high: number) => random.int(100 * low, 100 * high) / 100;

function some<T>(random: Random, items: T[], count: number): T[] {
  return random.permutation(items.length).slice(0, count).map((k) => items[k]);
}

function pairs(count: number): [number, number][] {
  return list(count, (a) => list(a, (b): [number, number] => [b, a])).flat();
}

/** Generators with a least output and a cost of starting: variable bounds, implied bounds and rounding cuts. */
const powerPlants: Family = (model, random) => {
  const hours = random.int(4, 9), sizes = list(random.int(3, 8), () => random.int(20, 120));
  const outputs = sizes.map((size) => {
    const fuel = cents(random, 2, 9), idle = random.int(10, 90), start = random.int(20, 300);
    const on = list(hours, () => model.binary(idle)), output = list(hours, () => model.continuous(fuel, 0, size));
    for (let t = 0; t < hours; t++) {
      model.atMostUnless([[output[t], 1]], 0, on[t], size);
      model.atLeast([[output[t], 1], [on[t], -Math.ceil(size / 3)]], 0);
      if (t === 0) continue;
      model.atLeast([[model.continuous(start), 1], [on[t], -1], [on[t - 1], 1]], 0);
      model.row([[output[t], 1], [output[t - 1], -1]], -size, Math.ceil(size / 2));
    }
    return output;
  });
  for (let t = 0; t < hours; t++) {
    model.equal(each(outputs.map((output) => output[t])), random.int(2 * total(sizes), 8 * total(sizes)) / 10);
  }
};

/** Parcels into vans of several sizes, some of them kept apart: covers, cliques and smaller coefficients. */
const vans: Family = (model, random) => {
  const weights = list(random.int(7, 13), () => random.int(8, 45)), count = random.int(3, 5);
  const loads = list(count, () => {
    const used = model.binary(random.int(30, 90)), load = weights.map(() => model.binary(random.int(0, 12)));
    const terms = load.map((j, k): [number, number] => [j, weights[k]]);
    const room = Math.ceil(total(weights) / count * random.real(0.9, 1.7));
    model.atMostUnless(terms, 0, used, room);
    model.atMost(terms, room);
    return load;
  });
  weights.forEach((_, k) => model.equal(each(loads.map((load) => load[k])), 1));
  for (const [a, b] of some(random, pairs(weights.length), random.int(0, 5))) {
    for (const load of loads) model.atMost(each([load[a], load[b]]), 1);
  }
};

/** The heaviest set of vertices with no edge between them, given edge by edge: cliques. */
const stableSets: Family = (model, random) => {
  model.sense = "maximize";
  const heaviest = random.pick([3, 40]),
    vertices = list(random.int(20, 60), () => model.binary(random.int(1, heaviest)));
  for (let k = random.int(vertices.length, 2 * vertices.length); k > 0; k--) {
    const group = some(random, vertices, random.pick([2, 2, 3, 4]));
    for (const [a, b] of pairs(group.length)) model.atMost(each([group[a], group[b]]), 1);
  }
};

/** Bids for bundles of goods, many and nearly alike: dominated columns, fixing by reduced costs and restarts. */
const auctions: Family = (model, random) => {
  model.sense = "maximize";
  const goods = list(random.int(10, 24), () => ({ worth: random.int(100, 900), terms: [] as Terms }));
  for (let k = random.int(50, 300); k > 0; k--) {
    const bundle = some(random, goods, random.int(1, 4)).map((good) => ({ good, units: random.pick([1, 1, 2]) }));
    const worth = total(bundle.map(({ good, units }) => units * good.worth));
    const bid = model.binary(Math.round(worth * random.real(0.4, 1.2)) / 10);
    for (const { good, units } of bundle) good.terms.push([bid, units]);
  }
  for (const { terms } of goods) model.atMost(terms, random.int(1, 3));
};

/** A Latin square with some cells ruled out, often too many: propagation, probing and no whole point. */
const latinSquares: Family = (model, random) => {
  const size = random.int(4, 5), ruledOut = random.real(0.1, 0.8);
  const cell = list(size, () => list(size, () => list(size, () => model.binary(random.int(0, 9)))));
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      for (const line of [cell[a][b], list(size, (k) => cell[a][k][b]), list(size, (k) => cell[k][a][b])]) {
        model.equal(each(line), 1);
      }
    }
  }
  const all = cell.flat(2);
  for (let k = Math.round(ruledOut * all.length); k > 0; k--) {
    model.atMost(each(some(random, all, random.pick([1, 2, 2, 3]))), random.chance(0.15) ? 0 : 1);
  }
};

/** A round trip with time windows, in which M stands in the limits too: weak relaxations and a real tree. */
const tours: Family = (model, random) => {
  const stops = random.int(5, 7), day = 250, whole = random.chance(0.4);
  const arrival = list(stops, () => {
    const opens = random.int(0, 70);
    return model.column(whole, random.pick([0, 0.1]), opens, opens + random.int(30, 150));
  });
  const legs = list(stops, (a) => list(stops, (b) => a === b ? -1 : model.binary(random.int(5, 60))));
  for (let a = 0; a < stops; a++) {
    model.equal(each(legs[a].filter((j) => j >= 0)), 1);
    model.equal(each(legs.map((from) => from[a]).filter((j) => j >= 0)), 1);
    for (let b = 1; b < stops; b++) {
      if (a !== b) model.atMost([[arrival[a], 1], [arrival[b], -1], [legs[a][b], day]], day - random.int(5, 25));
    }
  }
};

/** Shifts that cover the hours of a day, with no upper bounds: general integers and Gomory cuts. */
const shifts: Family = (model, random) => {
  const hours = list(random.int(10, 20), (): Terms => []), busiest = random.pick([9, 60, 900]);
  for (let k = 0, count = random.int(20, 70); k < count; k++) {
    const length = random.int(3, 7), pause = random.int(1, length), crew = random.pick([1, 1, 2, 3]);
    const shift = model.integer(crew * length * random.int(18, 30) / 2);
    for (let t = 0; t < length; t++) if (t !== pause) hours[(k + t) % hours.length].push([shift, crew]);
  }
  for (const terms of hours) model.atLeast(terms, random.int(1, busiest));
};

/** Projects under yearly budgets, some needing others: lifted covers, restarts and neighbourhoods. */
const budgets: Family = (model, random) => {
  model.sense = "maximize";
  const years = random.int(1, 3), dearest = random.pick([40, 900, 50_000]), parts = random.pick([1, 100]);
  const outlays = list(random.int(20, 120 / years), () => list(years, () => random.int(dearest / 10, dearest)));
  const projects = outlays.map((outlay) => model.binary(Math.ceil(total(outlay) * random.real(30, 150) / dearest)));
  for (let t = 0; t < years; t++) {
    const budget = Math.floor(total(outlays.map((outlay) => outlay[t])) * random.real(0.2, 0.6));
    model.atMost(projects.map((j, k) => [j, outlays[k][t] / parts]), budget / parts);
  }
  for (let k = random.int(0, 10); k > 0; k--) {
    const [first, second] = some(random, projects, 2);
    model.atMost([[second, 1], [first, -1]], 0);
  }
};

/** Shares of a few ingredients, each absent or above a least share: small values and dense rows. */
const blends: Family = (model, random) => {
  const used = list(random.int(10, 30), () => model.binary(cents(random, 0, 1)));
  const shares = used.map((isUsed) => {
    const share = model.continuous(cents(random, 1, 30), 0, random.pick([0.4, 0.75, Infinity]));
    model.atMostUnless([[share, 1]], 0, isUsed, 1);
    model.atLeast([[share, 1], [isUsed, -random.int(2, 20) / 100]], 0);
    return share;
  });
  model.equal(each(shares), 1);
  model.atMost(each(used), random.int(3, 6));
  for (let k = random.int(2, 4); k > 0; k--) {
    const least = random.int(15, 30);
    model.row(shares.map((j) => [j, random.int(0, 500) / 10]), least, least + random.pick([0, 2, Infinity]));
  }
};

/** Jobs on one machine that pay for being late: disjunctions. */
const deadlines: Family = (model, random) => {
  const whole = random.chance(0.4), horizon = 150;
  const jobs = list(random.int(4, 5), () => {
    const ready = random.int(0, 30), length = random.int(2, 18);
    const start = model.column(whole, random.pick([0, 1]), ready, horizon - length);
    model.atMost([[start, 1], [model.continuous(random.int(1, 9)), -1]], ready + random.int(0, 12));
    return { start, length };
  });
  for (const pair of pairs(jobs.length)) {
    const excused = [pair, pair.toReversed()].map(([a, b]) => {
      const isLater = model.binary(0);
      model.atMostUnless([[jobs[a].start, 1], [jobs[b].start, -1]], -jobs[a].length, isLater, horizon);
      return isLater;
    });
    model.row(each(excused), random.pick([1, -Infinity]), 1);
  }
};

/** Suppliers whose price falls by tiers: choices of one, and flows between two variable bounds. */
const discounts: Family = (model, random) => {
  const goods = list(random.int(2, 3), (): Terms => []), whole = random.chance(0.5);
  for (let supplier = random.int(3, 5); supplier > 0; supplier--) {
    const sold = goods.map((terms) => {
      const step = random.int(10, 40), price = random.int(500, 900);
      const tiers = list(random.int(2, 3), (k) => {
        const chosen = model.binary(random.int(0, 20));
        const amount = model.column(whole, (price - k * random.int(40, 90)) / 100, 0, (k + 1) * step);
        model.atMostUnless([[amount, 1]], 0, chosen, (k + 1) * step);
        model.atLeast([[amount, 1], [chosen, -k * step]], 0);
        terms.push([amount, 1]);
        return { chosen, amount };
      });
      model.atMost(each(tiers.map(({ chosen }) => chosen)), 1);
      return tiers.map(({ amount }) => amount);
    });
    model.atMost(each(sold.flat()), random.int(50, 140));
  }
  for (const terms of goods) model.equal(terms, random.int(20, 110));
};

/** Equations whose entries share divisors, around a point or just beside it: divisibility, and no whole point. */
const congruences: Family = (model, random) => {
  const point = list(random.int(20, 50), () => random.int(-3, 6));
  const all = point.map((value) =>
    model.integer(random.int(-9, 9), value - random.int(0, 3), value + random.int(1, 3))
  );
  for (let i = random.int(8, 16); i > 0; i--) {
    const divisor = random.pick([1, 2, 3, 5]);
    const terms: Terms = some(random, all, random.int(2, 5))
      .map((j, k) => [j, random.sign() * random.int(1, 6) * (k === 0 ? 1 : divisor)]);
    const limit = total(terms.map(([j, a]) => a * point[j])) + Number(random.chance(0.02));
    if (random.chance(0.3)) terms.push([model.integer(0, -Infinity), random.pick([4, 7, 12])]);
    model.equal(terms, limit);
  }
};

/** Up to millions of pieces at prices in cents, with invoices that must be met to the cent. */
const invoices: Family = (model, random) => {
  const pieces = list(random.int(20, 32), () => random.int(1, 10 ** random.int(1, 7)));
  const all = pieces.map((count) =>
    model.column(random.chance(0.85), cents(random, 0.01, 40), Math.max(0, count - random.pick([5, 300, count])))
  );
  for (let i = random.int(8, 16); i > 0; i--) {
    const prices: Terms = some(random, all, random.int(1, 3)).map((j) => [j, random.int(1, 10 ** random.int(1, 5))]);
    const sum = total(prices.map(([j, price]) => price * pieces[j])) / 100;
    model.row(
      prices.map(([j, price]) => [j, price / 100]),
      sum,
      prices.length < 3 && random.chance(0.2) ? sum : Infinity,
    );
  }
};

/** Traffic on a few routes, over links whose capacity comes in modules: rounding cuts on sums of rows. */
const cables: Family = (model, random) => {
  const links = list(random.int(4, 6), (): Terms => []);
  for (let demand = random.int(4, 7); demand > 0; demand--) {
    const routes = list(3, () => model.continuous(random.int(0, 10) / 10));
    for (const route of routes) for (const link of some(random, links, random.int(1, 2))) link.push([route, 1]);
    model.equal(each(routes), random.int(10, 400) / 10);
  }
  for (const link of links) {
    const price = random.int(5, 20);
    model.atMost([...link, [model.integer(price), -10], [model.integer(3 * price), -40]], random.pick([0, 0, 3]));
  }
};

/** Whole batches that need a set-up, and stock that carries them on: a big M on general integers. */
const workshops: Family = (model, random) => {
  const weeks = list(random.int(4, 9), (): Terms => []), hours = random.int(70, 130);
  for (let product = 2; product > 0; product--) {
    const batch = random.pick([1, 1, 2, 5]), setUp = random.int(15, 150), keeping = random.int(2, 25) / 10;
    let carried: Terms = [];
    for (const week of weeks) {
      const made = model.integer(random.int(1, 4) * batch), isSetUp = model.binary(setUp);
      const stock = model.column(random.chance(0.3), keeping);
      model.equal([...carried, [made, batch], [stock, -1]], random.chance(0.25) ? 0 : random.int(5, 50));
      model.atMostUnless([[made, 1]], 0, isSetUp, hours);
      week.push([made, batch], [isSetUp, random.int(0, 9)]);
      carried = [[stock, 1]];
    }
  }
  for (const week of weeks) model.atMost(week, hours);
};

/** Short rows of every kind around a point, with multiples of rows among them: each reduction of presolve. */
const tangles: Family = (model, random) => {
  const point = list(random.int(20, 150), () => random.int(-2, 12)), wholeShare = random.pick([0.5, 0.8, 1]);
  const all = point.map((value, j) => {
    const [below, above] = random.pick([[0, 1], [1, 0], [0, 0], [2, 3], [0, 9], [40, 40]]);
    return model.column(j === 0 || random.chance(wholeShare), random.int(-6, 6), value - below, value + above);
  });
  const parts = random.pick([1, 1, 10, 1000]), slip = random.pick([0, 0, 0, 0.05]);
  for (let i = Math.round(all.length * random.real(0.4, 0.9)); i > 0; i--) {
    const largest = random.pick([parts, 7 * parts]);
    const terms: Terms = some(random, all, random.pick([1, 2, 2, 3, 3, 5]))
      .map((j) => [j, random.sign() * random.int(1, largest)]);
    const at = total(terms.map(([j, a]) => a * point[j])) + (random.chance(slip) ? largest : 0);
    for (const multiple of random.chance(0.1) ? [1, random.pick([-1, 2, 3])] : [1]) {
      const room = () => random.pick([0, random.int(0, 2 * largest), Infinity]);
      const scaled: Terms = terms.map(([j, a]) => [j, multiple * a / parts]);
      model.row(scaled, (multiple * at - room()) / parts, (multiple * at + room()) / parts);
    }
  }
};

/** Jobs that each take one start time, with precedences and overtime: rows over choices, cliques and dominated columns. */
const projects: Family = (model, random) => {
  const hours = random.int(7, 12), whole = random.chance(0.5);
  const jobs = list(random.int(4, 7), () => {
    const length = random.int(1, 3), lateness = random.pick([0, 1, 1.3, 4]);
    return {
      length,
      crew: random.int(1, 5),
      starts: list(hours, (t) => model.binary(Math.round(10 * lateness * t) / 10)),
    };
  });
  const startOf = (k: number, sign: number) => jobs[k].starts.map((j, t): [number, number] => [j, sign * t]);
  for (const { starts } of jobs) model.equal(each(starts), 1);
  for (const [a, b] of some(random, pairs(jobs.length), random.int(1, 4))) {
    const terms = [...startOf(a, 1), ...startOf(b, -1)];
    if (random.chance(0.6)) model.atMost(terms, -jobs[a].length);
    else model.atMostUnless(terms, -jobs[a].length, model.binary(random.int(2, 20)), 100);
  }
  for (let t = 0; t < hours; t++) {
    const busy = jobs.flatMap(({ length, crew, starts }) =>
      each(starts.slice(Math.max(0, t - length + 1), t + 1), crew)
    );
    model.atMost([...busy, [model.column(whole, 6, 0, random.int(0, 3)), -1]], 5);
  }
};

/** Jobs on machines that are all alike, to be done as soon as can be: symmetry, wherever a disguise leaves some. */
const twinMachines: Family = (model, random) => {
  const lengths = list(random.int(7, 10), () => random.int(20, 99)), end = model.continuous(1);
  const machines = list(random.int(3, 4), () => lengths.map(() => model.binary(0)));
  for (const jobs of machines) model.atMost([...jobs.map((j, k): [number, number] => [j, lengths[k]]), [end, -1]], 0);
  lengths.forEach((_, k) => model.equal(each(machines.map((jobs) => jobs[k])), 1));
};

export const FAMILIES: Record<string, Family> = {
  "power plants": powerPlants,
  vans,
  "stable sets": stableSets,
  auctions,
  "Latin squares": latinSquares,
  tours,
  shifts,
  budgets,
  blends,
  deadlines,
  discounts,
  congruences,
  invoices,
  cables,
  workshops,
  tangles,
  projects,
  "twin machines": twinMachines,
};

export function plainModel(family: string, random: Random): ExactModel {
  const model = new ExactModel();
  FAMILIES[family](model, random);
  return model;
}
