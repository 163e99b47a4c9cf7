/**
 * Between a basis and GALAHAD's `x_stat` and `c_stat`. The one loss is that 0 stands both for a basic variable and for
 * a free one that rests at zero outside the basis.
 * @module
 */
import type { Basis, BasisStatus } from "../../problem/basis.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { LpaValues } from "./calls.ts";
import type { Pattern } from "./pattern.ts";
import { readVector } from "./values.ts";

export function toStatuses(basis: readonly BasisStatus[], lower: Float64Array, upper: Float64Array): Int32Array {
  const statuses = new Int32Array(basis.length);
  for (let k = 0; k < statuses.length; k++) {
    if (basis[k] === "lower") statuses[k] = -1;
    else if (basis[k] === "upper") statuses[k] = lower[k] === upper[k] ? -1 : 1;
  }
  return statuses;
}

/** The basis that the caller's statuses describe, or without them the last one. The solver repairs a wrong count. */
export function warmBasis(
  values: LpaValues,
  pattern: Pattern,
  problem: NormalProblem,
  last?: Basis,
): Basis | undefined {
  if (!values.x_stat && !values.c_stat) return last;
  const cols = Array.from(readVector(values, "x_stat", pattern, "n"), fromStatus);
  const rows = Array.from(readVector(values, "c_stat", pattern, "m"), fromStatus);
  const x = values.x ? readVector(values, "x", pattern, "n") : undefined;

  let excess = countBasic(cols) + countBasic(rows) - pattern.m;
  const release = (restsAtZero: (j: number) => boolean) => {
    for (let j = pattern.n - 1; j >= 0 && excess > 0; j--) {
      const isFree = problem.colLower[j] === -Infinity && problem.colUpper[j] === Infinity;
      if (cols[j] !== "basic" || !isFree || !restsAtZero(j)) continue;
      cols[j] = "free";
      excess--;
    }
  };
  // Too many zeros are first put down to free variables, by the best evidence at hand.
  release((j) => last?.cols[j] === "free");
  release((j) => x?.[j] === 0);
  release(() => true);
  return { rows, cols };
}

function fromStatus(status: number): BasisStatus {
  return status < 0 ? "lower" : status > 0 ? "upper" : "basic";
}

function countBasic(statuses: readonly BasisStatus[]): number {
  return statuses.reduce((count, status) => status === "basic" ? count + 1 : count, 0);
}
