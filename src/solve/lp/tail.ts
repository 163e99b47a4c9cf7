/**
 * Carries on the tail of a Farkas vector or a ray.
 *
 * In a model of many periods a certificate decays geometrically, and ends where the simplex method can no longer tell it
 * from zero. The line at that end fails. It is mended through an item that is still zero, which makes the next line
 * fail by less, and so on to the first period or to underflow.
 * @module
 */
import { farkasConditions, rayConditions } from "../../check/certificates.ts";
import { type Conditions, largestSize } from "../../check/conditions.ts";
import { NOISE, UNDERFLOW } from "../../check/tolerances.ts";
import { byRows, type Lines } from "../../problem/by_rows.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { type Result, SolveResult } from "../result.ts";

/** A miss above this share of the largest item is no tail. */
const TAIL = 1e-7;
/** Lines that feed back on each other may not settle, so each is looked at only so often on average. */
const VISITS = 20;

/** A copy of an infeasible or unbounded result, whose certificate may now pass. */
export function withTail(problem: NormalProblem, result: Result): Result {
  const { outcome, x, rowActivity, basis, farkas, ray } = result, rows = byRows(problem);
  return Object.assign(SolveResult.of(outcome, x, rowActivity, basis), result, {
    farkas: farkas && extended(farkasConditions(problem), problem.matrix, rows, farkas),
    ray: ray && extended(rayConditions(problem), rows, problem.matrix, ray),
  });
}

function extended(conditions: Conditions, lines: Lines, items: Lines, given: Float64Array): Float64Array {
  const vector = given.slice(), length = largestSize(given), count = conditions.lower.length;
  /** The entry through which each line is mended. */
  const pivots = new Map<number, number>(), queue = Array.from({ length: count }, (_, line) => line);
  for (let next = 0; next < Math.min(queue.length, VISITS * count); next++) {
    const line = queue[next], excess = excessOf(conditions, lines, vector, line);
    if (Math.abs(excess) <= UNDERFLOW * NOISE * length || Math.abs(excess) > TAIL * length) continue;
    const pivot = pivots.get(line) ?? freshEntry(conditions, lines, vector, line, excess);
    if (pivot === undefined) continue;
    const item = lines.index[pivot];
    pivots.set(line, pivot);
    vector[item] -= excess / lines.value[pivot];
    for (let k = items.start[item]; k < items.start[item + 1]; k++) {
      if (items.index[k] !== line) queue.push(items.index[k]);
    }
  }
  return vector;
}

/** How far a line is above its upper limit, or minus how far below its lower, if that is more than slight noise. */
function excessOf({ lower, upper }: Conditions, lines: Lines, vector: Float64Array, line: number): number {
  let sum = 0, terms = 0;
  for (let k = lines.start[line]; k < lines.start[line + 1]; k++) {
    sum += lines.value[k] * vector[lines.index[k]];
    terms += Math.abs(lines.value[k] * vector[lines.index[k]]);
  }
  return (sum > upper[line] || sum < lower[line]) && Math.abs(sum) > 0.1 * NOISE * terms ? sum : 0;
}

/** The line's largest entry whose item is zero and may take the sign that cancels the excess. */
function freshEntry({ least, most }: Conditions, lines: Lines, vector: Float64Array, line: number, excess: number) {
  let best: number | undefined;
  for (let k = lines.start[line]; k < lines.start[line + 1]; k++) {
    const item = lines.index[k],
      entry = lines.value[k],
      mayMove = excess > 0 === entry > 0 ? least[item] < 0 : most[item] > 0;
    if (vector[item] === 0 && mayMove && (best === undefined || Math.abs(entry) > Math.abs(lines.value[best]))) {
      best = k;
    }
  }
  return best;
}
