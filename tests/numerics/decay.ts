/**
 * Models in which each hour keeps a share of the one before. Their rays, Farkas vectors and duals decay geometrically,
 * to far below any tolerance and often to below the smallest double.
 * @module
 */
import type { Random } from "../support/random.ts";
import { list } from "./dense.ts";
import { type KnownProblem, type Size, SparseProblem, type Term } from "./sparse.ts";

export interface Horizon {
  hours: number;
  /** The share of the heat or the charge that is left after an hour. */
  keep: number;
}

export function randomHorizon(random: Random, size: Size): Horizon {
  if (size === "small") return { hours: random.int(2, 5), keep: random.pick([1e-6, 0.001, 0.1, 0.5, 0.8]) };
  return { hours: Math.round(100 * 44 ** random.next()), keep: random.pick([0.1, 0.5, 0.8, 0.9, 0.99]) };
}

/** Air and walls warm each other, and no heater has a cap. One is paid to run, and more heat never breaks a row. */
export function paidHeater(random: Random, { hours, keep }: Horizon): KnownProblem {
  const lp = new SparseProblem(), paidHour = random.int(0, Math.min(hours - 1, 10));
  const [air, wall] = list(2, () => list(hours, () => lp.addColumn(0, -Infinity)));
  for (let t = 0; t < hours; t++) {
    const heater = lp.addColumn(t === paidHour ? -1 : random.real(20, 30));
    const airTerms: Term[] = [[air[t], 1], [heater, -0.5]], wallTerms: Term[] = [[wall[t], 1]];
    if (t > 0) {
      airTerms.push([air[t - 1], -keep], [wall[t - 1], -(1 - keep) / 2]);
      wallTerms.push([air[t - 1], -0.05], [wall[t - 1], -0.95]);
    }
    const [weather, stored] = t === 0 ? [18, 18] : [random.real(-0.5, 1.5), 0];
    lp.addRow(airTerms, weather, weather);
    lp.addRow(wallTerms, stored, stored);
    if (hours < 24 ? t > 0 : t % 24 >= 8 && t % 24 < 18) lp.addRow([[air[t], 1]], 19);
  }
  return lp.known("unbounded");
}

const EFFICIENCY = 0.95;
/** The most that a store can buy or sell in an hour. */
const RATE = 10;

/**
 * A store that starts empty must end with `share` of the most that it could have by then. If it can, prices are too
 * even for a sale to pay for its losses, so the best plan buys in the hours whose charge is cheapest at the end.
 */
export function leakingStore(random: Random, { hours, keep }: Horizon, share: number): KnownProblem {
  const lp = new SparseProblem(), levels = list(hours, () => lp.addColumn(0));
  const offers = levels.map((level, t) => {
    const price = share > 1 ? random.real(30, 70) : random.real(40, 44);
    const bought = lp.addColumn(price, 0, RATE), sold = lp.addColumn(-price, 0, RATE);
    const terms: Term[] = [[level, 1], [bought, -EFFICIENCY], [sold, 1 / EFFICIENCY]];
    lp.addRow(t > 0 ? [...terms, [levels[t - 1], -keep]] : terms, 0, 0);
    return { price, left: EFFICIENCY * keep ** (hours - 1 - t) };
  });
  let missing = share * offers.reduce((sum, { left }) => sum + RATE * left, 0), cost = 0;
  lp.columns[levels[hours - 1]].lower = missing;
  if (share > 1) return lp.known("infeasible");
  for (const { price, left } of offers.sort((a, b) => b.left / b.price - a.left / a.price)) {
    cost += price * Math.min(RATE, missing / left);
    missing -= RATE * left;
    if (missing <= 0) break;
  }
  return lp.known(cost);
}
