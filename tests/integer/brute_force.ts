/**
 * Settles a tiny model by trying every value of its integers, with the exact simplex method for the rest.
 * @module
 */
import { withIntegersFixed } from "../../src/problem/integers.ts";
import { denseRows, dot } from "../numerics/dense.ts";
import { solveExactly, type Verdict } from "../numerics/oracle.ts";
import { completeExactly } from "./solving.ts";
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

export interface Truth extends Verdict {
  /** An optimum, if there is one. */
  x?: Float64Array;
}

export function bruteForce(tiny: Tiny): Truth {
  const { problem, box } = tiny, sign = problem.sense === "minimize" ? 1 : -1, keepsRows = rowTest(tiny);
  const { start } = problem.matrix, hasLp = problem.cost.some((_, j) => !box.has(j) && start[j + 1] > start[j]);
  const worthOf = (x: number[]) => {
    if (!hasLp && !keepsRows(x)) return Infinity;
    if (box.size === x.length) return sign * dot(problem.cost, x);
    const { outcome, objective } = solveExactly(withIntegersFixed(problem, x), "decimal");
    return outcome === "optimal" ? sign * objective : outcome === "infeasible" ? Infinity : -Infinity;
  };
  let best = Infinity, integers: number[] = [];
  forEachPoint(tiny, (x) => {
    const worth = worthOf(x);
    if (worth < best) [best, integers] = [worth, [...x]];
  });
  if (!Number.isFinite(best)) return { outcome: best > 0 ? "infeasible" : "unbounded", objective: NaN };
  // The oracle gives no point, so the continuous part comes from the solver's own exact LP.
  const x = box.size === integers.length ? integers : completeExactly(problem, integers)!.map((v) => v.toNumber());
  return { outcome: "optimal", objective: sign * best, x: Float64Array.from(x) };
}
