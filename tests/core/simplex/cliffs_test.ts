/**
 * Kinds of model on which a simplex method can do many times the work that it needs. Each limit on counted work lies
 * well above what the solve takes, and well below what it takes without the remedy.
 * @module
 */
import assert from "node:assert/strict";
import { Run } from "../../../src/core/run.ts";
import { Statistic } from "../../../src/core/statistic.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { Method, Settings, Status } from "../../../src/core/settings.ts";
import { EdgeAudit } from "../../../src/core/simplex/dual/edge_audit.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import { Random } from "../../support/random.ts";
import { lpOf } from "../../support/core.ts";

interface Row {
  terms: [col: number, value: number][];
  lower?: number;
  upper?: number;
}

function listOf<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function solveByDual(cost: number[], colUpper: number | number[], rows: Row[]): WorkCounter {
  const terms = rows.flatMap((row) => row.terms), row = rows.flatMap(({ terms }, i) => terms.map(() => i));
  const run = new Run(
    lpOf(normalize({
      cost,
      colUpper,
      rowLower: rows.map(({ lower }) => lower ?? -Infinity),
      rowUpper: rows.map(({ upper }) => upper ?? Infinity),
      matrix: { format: "coordinate", row, col: terms.map(([j]) => j), value: terms.map(([, value]) => value) },
    })),
    new Settings(),
    new WorkCounter(),
  );
  run.settings.method = Method.Dual;
  while (run.advance(1e7, Infinity) === Status.Running);
  assert.equal(run.advance(1, Infinity), Status.Optimal);
  return run.counter;
}

function assertWorkBelow(counter: WorkCounter, limit: number): void {
  assert.ok(counter.work < limit, `${counter.work} work in ${counter.iterations} iterations`);
}

Deno.test("fixed charges cost a transport problem nothing", () => {
  const random = new Random(1), sources = 20, sinks = 40, arcs = sources * sinks;
  const demand = listOf(sinks, () => random.int(5, 50));
  const counter = solveByDual(
    [...listOf(arcs, () => random.int(3, 8)), ...listOf(arcs, () => random.int(200, 900))],
    [...listOf(arcs, () => Infinity), ...listOf(arcs, () => 1)],
    [
      ...listOf<Row>(sources, (s) => ({ terms: listOf(sinks, (t) => [s * sinks + t, 1]), upper: 60 })),
      ...demand.map((lower, t): Row => ({ terms: listOf(sources, (s) => [s * sinks + t, 1]), lower })),
      ...listOf<Row>(arcs, (j) => ({ terms: [[j, 1], [arcs + j, -demand[j % sinks]]], upper: 0 })),
    ],
  );
  assert.equal(counter.statistics[Statistic.SimplexRows], sources + sinks);
  assertWorkBelow(counter, 1e6);
});

Deno.test("a timetable without costs is not made to optimize random ones", () => {
  const random = new Random(1), events = 80, slots = 20;
  const clashes = listOf(70, () => random.permutation(events).slice(0, 10));
  const counter = solveByDual(listOf(events * slots, () => 0), 1, [
    ...listOf<Row>(events, (e) => ({ terms: listOf(slots, (s) => [e * slots + s, 1]), lower: 1, upper: 1 })),
    ...clashes.flatMap((clash) =>
      listOf<Row>(slots, (s) => ({ terms: clash.map((e) => [e * slots + s, 1]), upper: 1 }))
    ),
  ]);
  assertWorkBelow(counter, 5.5e7);
});

Deno.test("a packing with one cost gets off its degenerate vertices", () => {
  const random = new Random(1), items = 25, places = 120;
  const load = listOf<Row>(places, () => ({ terms: [[0, -1]], upper: 0 }));
  let cols = 1;
  const choices = listOf(items, (): Row => {
    const width = random.int(10, 50), height = random.int(1, 100);
    const terms = listOf<[number, number]>(places - width + 1, (first) => {
      for (let place = first; place < first + width; place++) load[place].terms.push([cols, height]);
      return [cols++, 1];
    });
    return { terms, lower: 1, upper: 1 };
  });
  const counter = solveByDual(listOf(cols, (j) => j === 0 ? 1 : 0), listOf(cols, (j) => j === 0 ? Infinity : 1), [
    ...choices,
    ...load,
  ]);
  assertWorkBelow(counter, 6e7);
});

Deno.test("steepest edge is given up only in a large basis whose extra solve is much of a dear iteration", () => {
  const givesUp = (rows: number, work: number, tauWork: number) => {
    const audit = new EdgeAudit(rows);
    return listOf(2000, () => audit.findsTooDear(work, tauWork)).includes(true);
  };
  assert.ok(givesUp(50_000, 1e6, 5e5));
  assert.deepEqual([givesUp(2000, 1e6, 5e5), givesUp(50_000, 1e6, 1e5), givesUp(50_000, 1e3, 5e2)], [
    false,
    false,
    false,
  ]);
});
