/**
 * Models with integers, of the kinds that applications bring. Each has an optimum whatever the seed.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { type Chance, distance, listOf, round } from "./chance.ts";
import { ones, Sheet, type Term } from "./sheet.ts";

/** Staff on three shifts a day: one shift a day, five days a week, no morning after a night. Gaps go to an agency. */
export function roster(chance: Chance, staff: number, days: number): Problem {
  const sheet = new Sheet(), shifts = 3;
  const works = listOf(staff, () => listOf(days, () => listOf(shifts, () => sheet.addInteger(chance.whole(1, 9), 1))));
  for (const person of works) {
    person.forEach((day, d) => {
      sheet.addRow(-Infinity, 1, ones(day));
      if (d > 0) sheet.addRow(-Infinity, 1, ones([person[d - 1][shifts - 1], day[0]]));
      if (d >= 5) sheet.addRow(-Infinity, 5, ones(person.slice(d - 5, d + 1).flat()));
      if (d % 7 === 0) sheet.addRow(3, 5, ones(person.slice(d, d + 7).flat()));
    });
  }
  for (let d = 0; d < days; d++) {
    for (let s = 0; s < shifts; s++) {
      const need = Math.round(staff * chance.real(0.15, 0.28));
      sheet.addRow(need, Infinity, ones([...works.map((person) => person[d][s]), sheet.addCol(50)]));
    }
  }
  return sheet.toProblem();
}

/** A fantasy team of fifteen: the most points under a salary cap, by position, with three at most from one club. */
export function lineUp(chance: Chance, players: number): Problem {
  const sheet = new Sheet(), cap = sheet.addRow(-Infinity, 100);
  const positions = [2, 5, 5, 3].map((count) => sheet.addEquation(count));
  const clubs = listOf(Math.floor(players / 12), () => sheet.addRow(-Infinity, 3));
  for (let k = 0; k < players; k++) {
    const salary = round(4 + 9 * chance.real() ** 2, 1), points = round(12 * salary + 15 * chance.bell(), 1);
    sheet.addInteger(-points, 1, [[cap, salary], [positions[k % 4], 1], [clubs[chance.whole(0, clubs.length - 1)], 1]]);
  }
  return sheet.toProblem();
}

/** The cheapest whole servings that keep each nutrient within a range about that of one known menu. */
export function recipe(chance: Chance, foods: number, nutrients: number): Problem {
  const sheet = new Sheet(), servings = listOf(foods, () => sheet.addInteger(round(chance.real(0.3, 4), 2), 4));
  const menu = listOf(8, () => chance.whole(0, foods - 1)).filter((food, k, all) => all.indexOf(food) === k);
  for (let i = 0; i < nutrients; i++) {
    const content = listOf(foods, () => chance.real() < 0.7 ? round(40 * chance.real() ** 2, 1) : 0);
    const total = menu.reduce((sum, food) => sum + 2 * content[food], 0);
    const terms = servings.map((j): Term => [j, content[j]]).filter(([, amount]) => amount > 0);
    sheet.addRow(Math.floor(0.9 * total), i % 2 ? Math.ceil(1.3 * total) : Infinity, terms);
  }
  return sheet.toProblem();
}

/** Unit commitment: each plant is off, or runs between two levels, pays to start, and then stays on for a while. */
export function switches(chance: Chance, plants: number, hours: number): Problem {
  const sheet = new Sheet(), sizes = listOf(plants, () => chance.whole(50, 400));
  const capacity = sizes.reduce((a, b) => a + b);
  const demand = listOf(hours, (t) => {
    return sheet.addEquation(Math.round(capacity * (0.55 + 0.25 * Math.sin(t * Math.PI / 12) + 0.02 * chance.bell())));
  });
  for (const size of sizes) {
    const price = round(chance.real(15, 45), 1), idle = chance.whole(1, 4) * size, upTime = chance.whole(1, 5);
    const on = listOf(hours, () => sheet.addInteger(idle, 1)), starts = listOf(hours, () => sheet.addCol(3 * idle));
    for (let t = 0; t < hours; t++) {
      const power = sheet.addCol(price, 0, Infinity, [[demand[t], 1]]);
      sheet.addRow(-Infinity, 0, [[power, 1], [on[t], -size]]);
      sheet.addRow(0, Infinity, [[power, 1], [on[t], -Math.round(0.3 * size)]]);
      sheet.addRow(0, Infinity, [[starts[t], 1], [on[t], -1], ...ones(on.slice(Math.max(0, t - 1), t))]);
      sheet.addRow(-Infinity, 0, [...ones(starts.slice(Math.max(0, t - upTime + 1), t + 1)), [on[t], -1]]);
    }
  }
  return sheet.toProblem();
}

/** Products that share a line, with a set-up for each period in which one is made, stock, and overtime. */
export function lotSizes(chance: Chance, products: number, periods: number): Problem {
  const sheet = new Sheet(), line = listOf(periods, () => sheet.addRow(-Infinity, 160 * products));
  for (const row of line) sheet.addCol(20, 0, Infinity, [[row, -1]]);
  for (let p = 0; p < products; p++) {
    const demand = listOf(periods, () => chance.whole(20, 180)), setUp = 100 * chance.whole(2, 8);
    const holding = chance.whole(1, 3), balance = demand.map((amount) => sheet.addEquation(amount));
    for (let t = 0; t < periods; t++) {
      const made = sheet.addCol(0, 0, Infinity, [[balance[t], 1], [line[t], 1]]);
      const rest = demand.slice(t).reduce((a, b) => a + b);
      sheet.addRow(-Infinity, 0, [[made, 1], [sheet.addInteger(setUp, 1), -rest]]);
      if (t + 1 < periods) sheet.addCol(holding, 0, Infinity, [[balance[t], -1], [balance[t + 1], 1]]);
    }
  }
  return sheet.toProblem();
}

/** Which depots to open, each with a capacity and a rent, and what share of each customer's demand each serves. */
export function depots(chance: Chance, sites: number, customers: number): Problem {
  const sheet = new Sheet();
  const clients = listOf(
    customers,
    () => ({ at: chance.point(), need: chance.whole(5, 35), row: sheet.addEquation(1) }),
  );
  const share = clients.reduce((sum, { need }) => sum + need, 0) / sites;
  for (let s = 0; s < sites; s++) {
    const at = chance.point(), size = Math.round(share * chance.real(2, 5)), load = sheet.addRow(-Infinity, 0);
    const open = sheet.addInteger(Math.round(30 * Math.sqrt(size) * chance.real(0.8, 1.2)), 1, [[load, -size]]);
    for (const { at: place, need, row } of clients) {
      const served = sheet.addCol(round(10 * need * distance(at, place), 1), 0, Infinity, [[row, 1], [load, need]]);
      sheet.addRow(-Infinity, 0, [[served, 1], [open, -1]]);
    }
  }
  return sheet.toProblem();
}
