/**
 * Plans for vehicles and links. Routes are kept whole by the loads of Miller, Tucker and Zemlin (1960), or by the flow
 * of Gavish and Graves (1978). The network design is the arc model of Magnanti and Wong (1984).
 * @module
 */
import type { Problem } from "../../../src/problem/problem.ts";
import { type Chance, distance, listOf, sum } from "../chance.ts";
import { Sheet } from "../sheet.ts";

const TRUCKLOAD = 100;

/** The shortest tours from a depot, stop 0, that serve every customer once with trucks of one size. */
export function routing(chance: Chance, customers: number, form: "loads" | "flow"): Problem {
  const sheet = new Sheet(), needs = listOf(customers + 1, (k) => k === 0 ? 0 : chance.whole(3, 25));
  const trucks = Math.ceil(sum(needs) / TRUCKLOAD) + 1;
  const stops = needs.map((need, k) => {
    const visits = (): number => k === 0 ? sheet.addRow(1, trucks) : sheet.addEquation(1);
    // The load is a variable in one form, and the balance of a flow in the other.
    const load = k === 0 ? -1 : form === "loads" ? sheet.addCol(0, need, TRUCKLOAD) : sheet.addEquation(need);
    return { at: chance.point(), need, leave: visits(), arrive: visits(), load };
  });
  const depot = stops[0];
  for (const from of stops) {
    for (const to of stops.filter((stop) => stop !== from)) {
      const driven = sheet.addInteger(Math.round(1000 * distance(from.at, to.at)), 1, [[from.leave, 1], [
        to.arrive,
        1,
      ]]);
      if (to === depot) continue;
      if (form === "flow") {
        const carried = sheet.addCol(0, 0, Infinity, from === depot ? [[to.load, 1]] : [[to.load, 1], [from.load, -1]]);
        sheet.addRow(-Infinity, 0, [[carried, 1], [driven, from.need - TRUCKLOAD]]);
      } else if (from !== depot) {
        sheet.addRow(-Infinity, TRUCKLOAD - to.need, [[from.load, 1], [to.load, -1], [driven, TRUCKLOAD]]);
      }
    }
  }
  return sheet.toProblem();
}

/** Which links from each town to its six nearest to open, for shipments that share them. A carrier takes what is left. */
export function networkDesign(chance: Chance, towns: number, shipments: number): Problem {
  const sheet = new Sheet(), places = listOf(towns, () => chance.point());
  const balances = listOf(shipments, () => {
    const [origin, destination] = chance.shuffled(listOf(towns, (k) => k)), amount = chance.whole(5, 25);
    const rows = listOf(towns, (k) => sheet.addEquation(k === origin ? amount : k === destination ? -amount : 0));
    sheet.addCol(500, 0, Infinity, [[rows[origin], 1], [rows[destination], -1]]);
    return rows;
  });
  places.forEach((place, from) => {
    const others = places.map((other, to) => ({ to, length: distance(place, other) })).filter(({ to }) => to !== from);
    for (const { to, length } of others.sort((a, b) => a.length - b.length).slice(0, 6)) {
      const load = sheet.addRow(-Infinity, 0), price = 1 + Math.round(20 * length);
      sheet.addInteger(Math.round((200 + 2000 * length) * chance.real(0.7, 1.3)), 1, [[
        load,
        -20 * chance.whole(3, 8),
      ]]);
      for (const rows of balances) sheet.addCol(price, 0, Infinity, [[rows[from], 1], [rows[to], -1], [load, 1]]);
    }
  });
  return sheet.toProblem();
}
