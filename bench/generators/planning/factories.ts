/**
 * Plans for machines and containers, in the textbook forms. The job shop is Manne's (1960), "On the job-shop scheduling
 * problem". The lot sizes are those of Trigeiro, Thomas and McClain (1989), "Capacitated lot sizing with setup times".
 * @module
 */
import type { Problem } from "../../../src/problem/problem.ts";
import { type Chance, listOf, sum } from "../chance.ts";
import { Sheet, type Term } from "../sheet.ts";

/** Each job visits every machine in an order of its own. A binary orders each pair on a machine, to finish soonest. */
export function jobShop(chance: Chance, jobs: number, machines: number): Problem {
  const sheet = new Sheet(), finish = sheet.addCol(1);
  const tasks = listOf(jobs, () => listOf(machines, () => ({ start: sheet.addCol(0), length: chance.whole(1, 99) })));
  const horizon = sum(tasks.flat().map(({ length }) => length));
  for (const job of tasks) {
    const route = chance.shuffled(job);
    route.forEach(({ start, length }, k) => {
      sheet.addRow(length, Infinity, [[route[k + 1]?.start ?? finish, 1], [start, -1]]);
    });
  }
  for (let m = 0; m < machines; m++) {
    const queue = tasks.map((job) => job[m]);
    queue.forEach((a, k) => {
      for (const b of queue.slice(k + 1)) {
        const aFirst = sheet.addInteger(0, 1);
        sheet.addRow(a.length - horizon, Infinity, [[b.start, 1], [a.start, -1], [aFirst, -horizon]]);
        sheet.addRow(b.length, Infinity, [[a.start, 1], [b.start, -1], [aFirst, horizon]]);
      }
    });
  }
  return sheet.toProblem();
}

/** The fewest bins that hold the items by weight and by volume. There is a third more of them than the totals need. */
export function binPacking(chance: Chance, items: number): Problem {
  const sheet = new Sheet(), capacity = 150, placed = listOf(items, () => sheet.addEquation(1));
  const weights = listOf(items, () => chance.whole(20, 100));
  const measures = [weights, weights.map((weight) => Math.round(weight * chance.real(0.6, 1.3)))];
  const bins = Math.ceil(4 / 3 * Math.max(...measures.map(sum)) / capacity);
  for (let b = 0; b < bins; b++) {
    const used = sheet.addInteger(1, 1), holds = placed.map((row) => sheet.addInteger(0, 1, [[row, 1]]));
    for (const sizes of measures) {
      sheet.addRow(-Infinity, 0, [...holds.map((j, k): Term => [j, sizes[k]]), [used, -capacity]]);
    }
  }
  return sheet.toProblem();
}

/** Products on a line that is nearly full, where each set-up costs time and money. Late deliveries are penalised. */
export function lotsWithSetUps(chance: Chance, products: number, periods: number): Problem {
  const sheet = new Sheet(), capacity = 112 * products, line = listOf(periods, () => sheet.addRow(-Infinity, capacity));
  for (let p = 0; p < products; p++) {
    const demand = listOf(periods, (t) => t < 4 && chance.real() < 0.25 ? 0 : chance.whole(20, 180));
    const setUpCost = 100 * chance.whole(2, 10), setUpTime = chance.whole(10, 50), holding = chance.whole(1, 5);
    const balance = demand.map((amount) => sheet.addEquation(amount)), most = Math.min(sum(demand), capacity);
    balance.forEach((row, t) => {
      const carried = (sign: number): Term[] =>
        t + 1 < periods ? [[row, -sign], [balance[t + 1], sign]] : [[row, -sign]];
      const made = sheet.addCol(0, 0, Infinity, [[row, 1], [line[t], 1]]);
      sheet.addRow(-Infinity, 0, [[made, 1], [sheet.addInteger(setUpCost, 1, [[line[t], setUpTime]]), -most]]);
      sheet.addCol(holding, 0, Infinity, carried(1));
      sheet.addCol((t + 1 < periods ? 10 : 100) * holding, 0, Infinity, carried(-1));
    });
  }
  return sheet.toProblem();
}
