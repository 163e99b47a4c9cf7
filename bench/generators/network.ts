/**
 * Flows on road-like networks.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { type Chance, listOf } from "./chance.ts";
import { Sheet } from "./sheet.ts";

interface Road {
  from: number;
  to: number;
  cost: number;
  capacity: number;
}

/** Two-way roads on a square grid of towns, where every fifth line is a cheap, wide highway. */
function roadGrid(chance: Chance, side: number): Road[] {
  const roads: Road[] = [];
  const connect = (a: number, b: number, highway: boolean) => {
    const cost = highway ? chance.whole(3, 8) : chance.whole(8, 30);
    const capacity = highway ? chance.whole(100, 200) : chance.whole(30, 80);
    roads.push({ from: a, to: b, cost, capacity }, { from: b, to: a, cost, capacity });
  };
  for (let line = 0; line < side; line++) {
    for (let step = 1; step < side; step++) {
      connect(line * side + step - 1, line * side + step, line % 5 === 2);
      connect((step - 1) * side + line, step * side + line, line % 5 === 2);
    }
  }
  return roads;
}

/** Supplies every town from scattered depots at least cost. A town may also buy locally, at a high price. */
export function minimumCostFlow(chance: Chance, side: number): Problem {
  const sheet = new Sheet();
  const towns = listOf(side * side, () => sheet.addEquation(chance.whole(0, 6)));
  for (const town of towns) {
    if (chance.real() < 0.01) sheet.addCol(chance.whole(0, 50), 0, chance.whole(300, 600), [[town, 1]]);
    else if (town % 7 === 0) sheet.addCol(1000, 0, Infinity, [[town, 1]]);
  }
  for (const road of roadGrid(chance, side)) sheet.addCol(road.cost, 0, road.capacity, [[road.from, -1], [road.to, 1]]);
  return sheet.toProblem();
}

/** Routes goods, each from its own factory to a dozen towns, over roads whose capacity they share. */
export function multicommodityFlow(chance: Chance, side: number, goodCount: number): Problem {
  const sheet = new Sheet(), roads = roadGrid(chance, side), townCount = side * side;
  const loads = roads.map((road) => sheet.addRow(-Infinity, road.capacity));
  for (let good = 0; good < goodCount; good++) {
    const orders = listOf(townCount, () => chance.real() < 12 / townCount ? chance.whole(5, 25) : 0);
    const towns = orders.map((order) => sheet.addEquation(order));
    sheet.addCol(0, 0, Infinity, [[towns[chance.whole(0, townCount - 1)], 1]]);
    orders.forEach((order, town) => order > 0 && sheet.addCol(1000, 0, order, [[towns[town], 1]]));
    roads.forEach(({ from, to, cost }, road) => {
      sheet.addCol(cost, 0, Infinity, [[towns[from], -1], [towns[to], 1], [loads[road], 1]]);
    });
  }
  return sheet.toProblem();
}
