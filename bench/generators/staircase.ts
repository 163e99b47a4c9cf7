/**
 * Models over time, in which each period touches only the next.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { type Chance, listOf, round } from "./chance.ts";
import { Sheet, type Term } from "./sheet.ts";

/** The cost of each unit of demand that is not met, which keeps these models feasible. */
const SHORTFALL_COST = 3000;

/** 1 at noon and -1 at midnight. */
function daylight(hour: number): number {
  return -Math.cos(2 * Math.PI * hour / 24);
}

/** Hourly balance rows for a demand that follows the day and stays below `peak`. */
function addDemand(sheet: Sheet, chance: Chance, hours: number, peak: number): number[] {
  return listOf(hours, (hour) => {
    const balance = sheet.addEquation(round(peak * (0.7 + 0.2 * daylight(hour - 3) + 0.025 * chance.bell()), 1));
    sheet.addCol(SHORTFALL_COST, 0, Infinity, [[balance, 1]]);
    return balance;
  });
}

/** Adds a lossy store that ends as full as it began, and returns the columns of its level. */
function addStore(sheet: Sheet, balances: readonly number[], power: number, energy: number): number[] {
  const levels = balances.map(() => sheet.addCol(0, 0, energy));
  balances.forEach((balance, hour) => {
    const charge = sheet.addCol(0, 0, power, [[balance, -1]]), release = sheet.addCol(0.5, 0, power, [[balance, 1]]);
    sheet.addEquation(0, [[levels[hour], 1], [levels.at(hour - 1)!, -0.999], [charge, -0.92], [release, 1.08]]);
  });
  return levels;
}

/** Dispatches power stations with ramp limits, and batteries, hour by hour. */
export function energyDispatch(chance: Chance, hours: number, stationCount: number): Problem {
  const sheet = new Sheet(), balances = addDemand(sheet, chance, hours, 250 * stationCount);
  for (let station = 0; station < stationCount; station++) {
    const capacity = chance.whole(100, 400), cost = round(chance.real(15, 120), 2);
    const ramp = Math.round(capacity * cost / 500); // Cheap stations are slow.
    const outputs = balances.map((balance) => sheet.addCol(cost, 0.1 * capacity, capacity, [[balance, 1]]));
    for (let hour = 1; hour < hours; hour++) sheet.addRow(-ramp, ramp, [[outputs[hour], 1], [outputs[hour - 1], -1]]);
  }
  for (let store = 0; store < stationCount / 8; store++) {
    addStore(sheet, balances, chance.whole(50, 150), chance.whole(200, 900));
  }
  return sheet.toProblem();
}

/** Chooses how much sun, wind, gas and storage to build. Each capacity is a long column through the staircase. */
export function capacityExpansion(chance: Chance, hours: number): Problem {
  const sheet = new Sheet(), balances = addDemand(sheet, chance, hours, 1000);
  let wind = 0.4;
  const blow = () => wind = Math.min(1, Math.max(0, 0.95 * wind + 0.02 + 0.08 * chance.bell()));
  const shine = (hour: number) => Math.max(0, daylight(hour)) * chance.real(0.5, 1);
  const plants = [
    { rent: 5, fuel: 0, availability: shine },
    { rent: 13, fuel: 0, availability: blow },
    { rent: 16, fuel: 1, availability: blow },
    { rent: 11, fuel: 70, availability: () => 1 },
    { rent: 5, fuel: 130, availability: () => 1 },
  ];
  for (const { rent, fuel, availability } of plants) {
    const capacity = sheet.addCol(rent * hours);
    balances.forEach((balance, hour) => {
      const output = sheet.addCol(fuel, 0, Infinity, [[balance, 1]]);
      sheet.addRow(-Infinity, 0, [[output, 1], [capacity, -round(availability(hour), 3)]]);
    });
  }
  const storeSize = sheet.addCol(1.2 * hours);
  for (const level of addStore(sheet, balances, 400, Infinity)) {
    sheet.addRow(-Infinity, 0, [[level, 1], [storeSize, -1]]);
  }
  return sheet.toProblem();
}

/** Plans weekly production and stock for products that are made of one another and share machines. */
export function productionPlan(chance: Chance, weeks: number, productCount: number): Problem {
  const sheet = new Sheet(), machineCount = Math.ceil(productCount / 8);
  const machines = listOf(machineCount, () => listOf(weeks, () => sheet.addRow(-Infinity, chance.whole(600, 800))));
  const stocks: number[][] = [];
  for (let product = 0; product < productCount; product++) {
    const season = (week: number) => 1 + 0.5 * Math.sin(2 * Math.PI * week / 26 + product % 3);
    const stock = listOf(weeks, (week) => sheet.addEquation(Math.round(chance.real(10, 50) * season(week))));
    const parts = product < productCount / 2 ? [] : listOf(2, () => stocks[chance.whole(0, productCount / 2 - 1)]);
    const routes = listOf(
      2,
      () => ({ machine: machines[chance.whole(0, machineCount - 1)], hours: chance.real(1, 2) }),
    );
    const holdingCost = round(chance.real(0.1, 1), 2);
    stock.forEach((row, week) => {
      const used = parts.map((part): Term => [part[week], -1]);
      for (const { machine, hours } of routes) {
        sheet.addCol(round(10 * hours, 2), 0, Infinity, [[row, 1], [machine[week], round(hours, 2)], ...used]);
      }
      if (week > 0) sheet.addCol(holdingCost, 0, 300, [[stock[week - 1], -1], [row, 1]]);
      sheet.addCol(SHORTFALL_COST, 0, Infinity, [[row, 1]]);
    });
    stocks.push(stock);
  }
  return sheet.toProblem();
}
