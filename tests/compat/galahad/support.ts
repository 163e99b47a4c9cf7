/**
 * Problems in GALAHAD's terms, for the tests of `Lpa` and of the server.
 *
 * `cases.json` has the problems of GALAHAD's own examples and tests of LPA, and those named `added_*`, which show faults
 * of that library. Its expected values are model-labelled, and were compared with another solver's.
 * @module
 */
import assert from "node:assert/strict";
import { type Control, Lpa, type LpaOptions, type LpaResult, type LpaStructure } from "../../../mod.ts";
import { reviveInfinities } from "../../../src/problem/json.ts";
import { Random } from "../../support/random.ts";
import cases from "./cases.json" with { type: "json" };

export interface Case {
  n: number;
  m: number;
  A_type?: string;
  g: number[];
  f: number;
  A: { row: number[]; col: number[]; val: number[] };
  c_l: number[];
  c_u: number[];
  x_l: number[];
  x_u: number[];
  control?: Partial<Control>;
}

export const CASES: (Case & { name: string; expected: { outcome: string; objective: number | null; x?: number[] } })[] =
  JSON.parse(JSON.stringify(cases), (_, value) => reviveInfinities(value));

export function caseNamed(name: string): Case {
  return CASES.find((problem) => problem.name === name)!;
}

export const MANUAL: Case = caseNamed("manual_example");
export const SCHEMES = ["coordinate", "sparse_by_rows", "sparse_by_columns", "dense", "dense_by_columns"];

/** The arguments of `import` and `solveLp` for a storage scheme and index base. */
export function stored(problem: Case, scheme = "coordinate", base = 0) {
  const { n, m, g, f, c_l, c_u, x_l, x_u, A: { row, col, val } } = problem;
  const structure: LpaStructure = { n, m, A_type: problem.A_type ?? scheme };
  const byColumns = scheme.endsWith("columns"), [major, minor] = byColumns ? [col, row] : [row, col];
  const lines = Math.max(0, byColumns ? n : m), width = Math.max(0, byColumns ? m : n);
  let A_val = val;
  if (scheme === "coordinate") {
    Object.assign(structure, { A_ne: val.length, A_row: row.map((i) => i + base), A_col: col.map((j) => j + base) });
  } else if (scheme.startsWith("sparse")) {
    const order = [...val.keys()].sort((a, b) => major[a] - major[b]);
    structure.A_ptr = Array.from({ length: lines + 1 }, (_, line) => major.filter((k) => k < line).length + base);
    structure[byColumns ? "A_row" : "A_col"] = order.map((k) => minor[k] + base);
    A_val = order.map((k) => val[k]);
  } else {
    A_val = new Array(lines * width).fill(0);
    val.forEach((value, k) => A_val[major[k] * width + minor[k]] += value);
  }
  return { structure, values: { g, f, A_val, c_l, c_u, x_l, x_u } };
}

/** A handle that has imported the problem, and the values to solve it with. */
export function imported(problem: Case, control: Partial<Control> = {}, options: LpaOptions = {}) {
  const lpa = new Lpa(options), { structure, values } = stored(problem);
  assert.equal(lpa.import({ ...structure, control: { ...problem.control, ...control } }).status, 0);
  return { lpa, values };
}

export function solved(problem: Case, control: Partial<Control> = {}) {
  const log: string[] = [], { lpa, values } = imported(problem, control, { onLog: (line) => log.push(line) });
  return { ...lpa.solveLp(values), inform: lpa.information(), log };
}

/** Packs goods into limited room. It has an optimum, which takes about as many pivots as there are rows, or more. */
export function packing(m: number, n: number, seed = 1): Case {
  const random = new Random(seed), A: Case["A"] = { row: [], col: [], val: [] };
  for (let k = 0; k < 6 * n; k++) {
    A.row.push(random.int(0, m - 1));
    A.col.push(k % n);
    A.val.push(random.real(0.1, 9));
  }
  const list = (length: number, item: () => number) => Array.from({ length }, item);
  const rows = { c_l: list(m, () => -Infinity), c_u: list(m, () => random.real(20, 40)) };
  return {
    n,
    m,
    g: list(n, () => -random.real(4, 6)),
    f: 0,
    A,
    ...rows,
    x_l: list(n, () => 0),
    x_u: list(n, () => 50),
  };
}

export function assertClose(actual: ArrayLike<number> | number | null, expected: number[] | number, what = ""): void {
  const got = typeof actual === "number" ? [actual] : Array.from(actual!), wanted = [expected].flat();
  const isClose = (value: number, k: number) => Math.abs(value - wanted[k]) <= 1e-7 * (1 + Math.abs(wanted[k]));
  assert.ok(got.length === wanted.length && got.every(isClose), `${what}: got ${got}, wanted ${wanted}`);
}

/** Checks c = Ax, g = Aᵀy + z, the bounds, the signs and the statuses, without the library's own check. */
export function assertOptimal(problem: Case, result: LpaResult, what = ""): void {
  const { A } = problem, x = result.x!, y = result.y!, c = new Array(problem.m).fill(0), g = Array.from(result.z!);
  A.val.forEach((value, k) => {
    c[A.row[k]] += value * x[A.col[k]];
    g[A.col[k]] += value * y[A.row[k]];
  });
  assertClose(result.c, c, `${what} c`);
  assertClose(g, problem.g, `${what} g`);
  assertClose(result.obj, problem.g.reduce((sum, cost, j) => sum + cost * x[j], problem.f), `${what} obj`);
  const sides = [
    [x, result.z!, result.x_stat!, problem.x_l, problem.x_u],
    [c, y, result.c_stat!, problem.c_l, problem.c_u],
  ] as const;
  for (const [values, multipliers, statuses, lower, upper] of sides) {
    for (let k = 0; k < values.length; k++) {
      assert.ok(values[k] >= lower[k] - 1e-7 && values[k] <= upper[k] + 1e-7, `${what} bounds`);
      if (multipliers[k] > 1e-7 || statuses[k] < 0) assertClose(values[k], lower[k], `${what} at lower`);
      if (multipliers[k] < -1e-7 || statuses[k] > 0) assertClose(values[k], upper[k], `${what} at upper`);
      if (statuses[k] === 0) assertClose(multipliers[k], 0, `${what} basic`);
      if (lower[k] === upper[k]) assert.notEqual(statuses[k], 1, `${what} fixed`);
    }
  }
}

/** The cells of the tables under a heading of a page, without their rows of titles. */
export function documentedRows(page: string, heading: string): string[][] {
  const text = Deno.readTextFileSync(new URL(`../../../docs/${page}`, import.meta.url));
  const lines = text.split(`\n## ${heading}\n`)[1].split("\n## ")[0].split("\n");
  return lines.filter((line, k) => line.startsWith("|") && ![line, lines[k + 1]].some((row) => row?.startsWith("| --")))
    .map((line) => line.split("|").slice(1, -1).map((cell) => cell.trim().replaceAll("`", "")));
}
