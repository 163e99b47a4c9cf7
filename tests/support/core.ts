// Problems as the core holds them.
import { Lp } from "../../src/core/lp.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";

export function lpOf(problem: NormalProblem): Lp {
  const lp = new Lp(problem.rowLower.length, problem.cost.length, problem.matrix.index.length);
  for (const part of ["start", "index", "value"] as const) lp.matrix[part].set(problem.matrix[part]);
  for (const part of ["colLower", "colUpper", "rowLower", "rowUpper"] as const) lp[part].set(problem[part]);
  lp.cost.set(problem.cost.map((cost) => problem.sense === "maximize" ? 0 - cost : cost));
  return lp;
}
