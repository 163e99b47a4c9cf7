/**
 * Models with far more columns than rows.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { type Chance, distance, listOf, round } from "./chance.ts";
import { Sheet, type Term } from "./sheet.ts";

/** Ships from every plant to every customer at a cost by distance, with a tenth more supply than demand. */
export function transport(chance: Chance, plantCount: number, customerCount: number): Problem {
  const sheet = new Sheet();
  const customers = listOf(customerCount, () => {
    return { place: chance.point(), row: sheet.addRow(chance.whole(10, 90), Infinity) };
  });
  const meanSupply = 1.1 * 50 * customerCount / plantCount;
  for (let plant = 0; plant < plantCount; plant++) {
    const place = chance.point(), makingCost = chance.real(5, 15);
    const supply = sheet.addRow(-Infinity, Math.round(meanSupply * chance.real(0.7, 1.3)));
    for (const customer of customers) {
      const cost = round(makingCost + 100 * distance(place, customer.place), 2);
      sheet.addCol(cost, 0, Infinity, [[supply, 1], [customer.row, 1]]);
    }
  }
  return sheet.toProblem();
}

/** Covers the trips of a timetable with duties, each a chain of trips that follow one another. Very degenerate. */
export function crewCovering(chance: Chance, tripCount: number, dutyCount: number): Problem {
  const sheet = new Sheet();
  const trips = listOf(tripCount, () => sheet.addRow(1, Infinity));
  const connections = trips.map((trip) => listOf(4, () => (trip + chance.whole(1, 40)) % tripCount));
  for (let duty = 0; duty < dutyCount; duty++) {
    const covered = new Set<number>(), length = chance.whole(3, 9);
    let trip = duty % tripCount;
    for (let leg = 0; leg < length; leg++, trip = connections[trip][chance.whole(0, 3)]) covered.add(trip);
    sheet.addCol(4 + length + chance.whole(0, 3), 0, 1, [...covered].map((row): Term => [row, 1]));
  }
  return sheet.toProblem();
}

/** Shares jobs among machines of limited hours, where the quicker machine for a job is the dearer one. */
export function jobAssignment(chance: Chance, machineCount: number, jobCount: number): Problem {
  const sheet = new Sheet();
  const machines = listOf(machineCount, () => sheet.addRow(-Infinity, Math.round(40 * jobCount / machineCount)));
  for (let job = 0; job < jobCount; job++) {
    const done = sheet.addEquation(1);
    for (const machine of machines) {
      const hours = chance.whole(1, 100);
      sheet.addCol(111 - hours + chance.whole(-10, 10), 0, 1, [[done, 1], [machine, hours]]);
    }
  }
  return sheet.toProblem();
}
