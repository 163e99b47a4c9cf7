// Holds the numbers and the files of docs/internals/walkthrough.md to the code.
import assert from "node:assert/strict";
import { readProblem, solve, verify } from "../../mod.ts";
import { Method, Settings } from "../../src/core/settings.ts";
import { Simplex } from "../../src/core/simplex/simplex.ts";
import { WorkCounter } from "../../src/core/work_counter.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { Barrier } from "../../src/core/barrier/barrier.ts";
import { lpOf } from "../support/core.ts";
import { read, SOURCES } from "./files.ts";

const PAGE = read("docs/internals/walkthrough.md"), WORDS = PAGE.replace(/\s+/g, " ");
const MODEL = readProblem(PAGE.match(/```text\n([^]*?)```/)![1]);
const PRESOLVED = lpOf(normalize({ cost: [3, 2], matrix: [[2, 1], [1, 3]], rowLower: [8, 9], colUpper: [null, 4] }));
const UNSCALED = Object.assign(new Settings(), { scale: false });
const NAMES = ["oats", "beans", "energy", "protein"];

const short = (value: number) => Number(value.toFixed(3)) + 0;
const list = (values: Iterable<number>, unit = 1) => `(${[...values].map((value) => short(unit * value)).join(", ")})`;

function assertSays(...cells: unknown[]): void {
  const text = cells.length > 1 ? `| ${cells.join(" | ")} |` : String(cells[0]);
  assert.ok(WORDS.includes(text), `the page should say: ${text}`);
}

Deno.test("the walk-through's presolve, answer and check", () => {
  const log: string[] = [], result = solve(MODEL, { onLog: (line) => log.push(line) });
  assert.ok(result.outcome === "optimal");
  const { x, rowDuals: y, reducedCosts: d } = result;
  assertSays(log[1].replace(":", ""));
  assertSays(`x = ${list(x)} and the row duals y = ${list(y)}`);
  assertSays(`A·x = ${list(result.rowActivity)}`);
  assertSays(`d = ${list(d)}`);
  assertSays(`${result.objective} = ${short(9 * y[0] + 11 * y[1] + 4 * y[2] + d[2])}`);
  assertSays(verify(MODEL, { outcome: "optimal", x: [4, 2, 1], rowDuals: y }).message.match(/leave a gap of \d+/)![0]);
});

Deno.test("the walk-through's pivots", () => {
  const simplex = new Simplex(PRESOLVED, UNSCALED, new WorkCounter()), { tableau } = simplex;
  simplex.startCold(Method.Dual);
  for (const pivots of [0, 1, 2]) {
    simplex.advance(Infinity, pivots);
    const basic = [0, 1].map((r) => `${NAMES[tableau.basis.basic[r]]} ${short(tableau.point.basicValue[r])}`);
    assertSays(
      pivots,
      basic.join(", "),
      list(tableau.duals.reducedCost.slice(0, 2)),
      list(simplex.dualMethod().pricing.weight),
    );
    if (pivots !== 1) continue;
    const [rho, column] = [tableau.rho, tableau.pivotColumn].map((vector) => [vector.at(0), vector.at(1)]);
    assertSays(`ρ = ${list(rho)}`);
    assertSays(`α = ${list([0, 1].map((j) => PRESOLVED.matrix.dot(j, Float64Array.from(rho))))}`);
    assertSays(`\`${NAMES[tableau.basis.basic[1]]}\`, at ${short(-tableau.duals.reducedCost[3])}`);
    assertSays(`a = ${list(column)}`);
  }
});

Deno.test("the walk-through's barrier steps", () => {
  const counter = new WorkCounter(),
    barrier = new Barrier(PRESOLVED, UNSCALED, counter),
    { primalUnit, dualUnit } = barrier["problem"];
  for (const steps of [0, 1, 2, 3]) {
    while (!barrier["interiorPoint"]?.["started"] || counter.iterations < steps) {
      barrier.advance(counter.work + 1, Infinity);
    }
    const { x, y, mu } = barrier["interiorPoint"]["iterate"];
    assertSays(steps, list(x.slice(0, 2), primalUnit), list(y, dualUnit), short(mu * primalUnit * dualUnit));
  }
});

Deno.test("the files that the walk-through names exist", () => {
  const files = [...PAGE.matchAll(/`([\w/]+\.ts)`/g)].map(([, file]) => file);
  assert.deepEqual(files.filter((file) => !SOURCES.some((source) => `/${source}`.endsWith(`/${file}`))), []);
});
