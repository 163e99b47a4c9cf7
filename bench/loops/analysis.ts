/**
 * Times conflicts and ranges on two shapes in which every row depends on all those before it:
 *
 *     deno run -A bench/loops/analysis.ts
 * @module
 */
import { findConflict } from "../../src/analysis/conflict.ts";
import { sensitivity } from "../../src/analysis/sensitivity.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { solve } from "../../src/api/solve.ts";
import { figure, table } from "../markdown.ts";

const ROUNDS = 3;

/** Jobs in a row, each of which starts a day after the last. With a deadline that is too near, every row takes part. */
export function chain(jobs: number, deadline: number): NormalProblem {
  const after = Array.from({ length: jobs }, (_, i) => i);
  return normalize({
    cost: new Array(jobs + 1).fill(1),
    matrix: {
      format: "coordinate",
      row: [...after, ...after],
      col: [...after, ...after.map((i) => i + 1)],
      value: [...after.map(() => -1), ...after.map(() => 1)],
    },
    rowLower: after.map(() => 1),
    colUpper: [...after.map(() => Infinity), deadline],
  });
}

/** A demand that all the sources together fall short of, so that every bound takes part. */
export function shortage(sources: number): NormalProblem {
  const ones = new Array(sources).fill(1);
  return normalize({ cost: ones, matrix: [ones], rowLower: [sources + 1], colUpper: 1 });
}

function fastest<T>(work: () => T): [T, number] {
  const runs = Array.from({ length: ROUNDS }, (): [T, number] => {
    const start = performance.now();
    return [work(), performance.now() - start];
  });
  return runs.sort((a, b) => a[1] - b[1])[0];
}

function conflictItems(problem: NormalProblem): number {
  const { rows, cols, irreducible } = findConflict(problem)!;
  return irreducible ? rows.length + cols.length : NaN;
}

function measure(task: string, problem: NormalProblem): (string | number)[] {
  const [result, solving] = fastest(() => solve(problem));
  const [items, time] = fastest(() => {
    if (result.outcome !== "optimal") return conflictItems(problem);
    const { costs, rows } = sensitivity(problem, result);
    return costs.lower.length + rows.lower.length;
  });
  return [task, items, figure(solving), figure(time), figure(1000 * time / items)];
}

if (import.meta.main) {
  const rows = [
    ...[1000, 10_000].map((size) => measure("conflict of a chain", chain(size, size - 1))),
    ...[10_000, 100_000].map((size) => measure("conflict of one long row", shortage(size))),
    ...[16_000, 160_000].map((size) => measure("ranges of a chain", chain(size, 2 * size))),
  ];
  console.log(table(["task", "members or ranges", "solve ms", "analysis ms", "µs for each"], rows));
}
