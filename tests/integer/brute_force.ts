/**
 * Settles a tiny model by trying every value of its integers, with the exact simplex method for the rest.
 * @module
 */
import { type IntegerProblem, withIntegersFixed } from "../../src/problem/integers.ts";
import { denseRows, dot } from "../numerics/dense.ts";
import { solveExactly, type Verdict } from "../numerics/oracle.ts";
import type { Tiny } from "./tiny.ts";

/** Calls `visit` with each point of the box. Its continuous columns are 0. */
export function forEachPoint({ problem, box }: Tiny, visit: (x: number[]) => void): void {
  const x = Array.from(problem.cost, () => 0), axes = [...box];
  const descend = (depth: number) => {
    if (depth === axes.length) return visit(x);
    const [j, [lower, upper]] = axes[depth];
    for (x[j] = lower; x[j] <= upper; x[j]++) descend(depth + 1);
  };
  descend(0);
}

/** Whether x keeps the rows. The data have few digits, so any true violation is far above the margin. */
export function rowTest({ problem }: Tiny): (x: number[]) => boolean {
  const rows = denseRows(problem);
  return (x) =>
    rows.every((row, i) => dot(row, x) >= problem.rowLower[i] - 1e-9 && dot(row, x) <= problem.rowUpper[i] + 1e-9);
}

export function bruteForce(tiny: Tiny): Verdict {
  const { problem, box } = tiny, sign = problem.sense === "minimize" ? 1 : -1, keepsRows = rowTest(tiny);
  const { start } = problem.matrix, hasLp = problem.cost.some((_, j) => !box.has(j) && start[j + 1] > start[j]);
  let best = Infinity;
  forEachPoint(tiny, (x) => {
    if (!hasLp && !keepsRows(x)) return;
    if (box.size === x.length) return void (best = Math.min(best, sign * dot(problem.cost, x)));
    const { outcome, objective } = solveExactly(withIntegersFixed(problem as IntegerProblem, x), "decimal");
    if (outcome !== "infeasible") best = Math.min(best, outcome === "unbounded" ? -Infinity : sign * objective);
  });
  if (Number.isFinite(best)) return { outcome: "optimal", objective: sign * best };
  return { outcome: best > 0 ? "infeasible" : "unbounded", objective: NaN };
}
