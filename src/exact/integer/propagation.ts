/**
 * Bounds that follow from one inequality, with all rounding outwards.
 *
 * If Σ aⱼxⱼ ≤ b, and the sum is least at the bounds zⱼ, then no xⱼ can be further from zⱼ than (b − Σ aⱼzⱼ) / |aⱼ|.
 * The objective counts as a row, whose limit is the cutoff. Bounds on continuous variables matter mostly by being
 * finite, since `SafeBound` can then charge for an error in their reduced costs.
 *
 * Borst, Eifler and Gleixner (2024), "Certified Constraint Propagation and Dual Proof Analysis in a Numerically Exact
 * MIP Solver".
 * @module
 */
import type { Lines } from "../../problem/by_rows.ts";
import type { IntegerProblem } from "../../problem/integers.ts";
import { costToMinimize } from "../form.ts";
import type { Meter, Steps } from "../meter.ts";
import type { Change, Domain, Side } from "./domain.ts";
import { roundingError, UNDERFLOW } from "./rounding.ts";

/** A continuous variable's range must shrink to this share, or two rows could trade small gains for ever. */
const SHRINKAGE = 0.5;

/** One call reads the rows about this many times at most, since integers too can creep, by 1 at a time. */
const MAX_PASSES = 20;

/** Reading an entry twice. */
const ENTRY_WORK = 6;

export class Propagator {
  readonly #objective: Lines;
  readonly #isQueued: Uint8Array;
  readonly #queue: number[] = [];

  constructor(
    private readonly problem: IntegerProblem,
    private readonly rows: Lines,
    private readonly domain: Domain,
    private readonly meter: Meter,
  ) {
    const cost = costToMinimize(problem), index = Int32Array.from(cost.keys()).filter((j) => cost[j] !== 0);
    this.#objective = { start: Int32Array.of(0, index.length), index, value: cost.filter((c) => c !== 0) };
    this.#isQueued = new Uint8Array(problem.rowLower.length);
  }

  /**
   * Follows up the changes after `since`, or with `null` reads every row. Returns false if no point is left that has
   * cost·x ≤ cutoff.
   */
  *run(since: Change | null, cutoff: number): Steps<boolean> {
    const { rows, domain, meter, problem: { rowLower, rowUpper } } = this, queue = this.#queue;
    let holds = this.#apply(this.#objective, 0, 1, cutoff), left = MAX_PASSES * (rows.index.length + rowLower.length);
    if (!since) rowLower.forEach((_, i) => this.#enqueue(i));
    for (let next = 0; holds && left > 0; next++) {
      for (let change = domain.latest; change !== since; change = change!.previous) this.#wake(change!);
      since = domain.latest;
      if (next === queue.length) break;
      const i = queue[next], length = rows.start[i + 1] - rows.start[i] + 1;
      this.#isQueued[i] = 0;
      holds = this.#apply(rows, i, 1, rowUpper[i]) && this.#apply(rows, i, -1, -rowLower[i]);
      left -= length;
      if (meter.spend(ENTRY_WORK * length)) yield;
    }
    for (const i of queue) this.#isQueued[i] = 0;
    queue.length = 0;
    return holds;
  }

  /** Queues the rows that the change brings nearer to a limit. */
  #wake({ variable, side }: Change): void {
    const { matrix: { start, index, value }, rowLower, rowUpper } = this.problem;
    for (let k = start[variable]; k < start[variable + 1]; k++) {
      const i = index[k];
      if (side * value[k] < 0 ? rowUpper[i] < Infinity : rowLower[i] > -Infinity) this.#enqueue(i);
    }
  }

  #enqueue(i: number): void {
    if (!this.#isQueued[i]) this.#queue.push(i);
    this.#isQueued[i] = 1;
  }

  /** Applies sign·(line i)·x ≤ limit. Returns false if it cannot hold. */
  #apply({ start, index, value }: Lines, i: number, sign: number, limit: number): boolean {
    if (limit === Infinity) return true;
    const { domain } = this, { lower, upper } = domain, first = start[i], end = start[i + 1];
    let slack = limit, size = Math.abs(limit), unbounded = -1;
    for (let k = first; k < end; k++) {
      const a = sign * value[k], least = a * (a > 0 ? lower[index[k]] : upper[index[k]]);
      if (least > -Infinity) {
        slack -= least;
        size += Math.abs(least);
      } else if (unbounded < 0) unbounded = k;
      else return true;
    }
    slack += roundingError(end - first, size) + UNDERFLOW;
    if (unbounded >= 0) return this.#limit(index[unbounded], sign * value[unbounded], 0, slack);
    if (slack < 0) return false;
    for (let k = first; k < end; k++) {
      const a = sign * value[k], j = index[k];
      if (Math.abs(a) * (upper[j] - lower[j]) > slack) this.#limit(j, a, a > 0 ? lower[j] : upper[j], slack);
    }
    return true;
  }

  /** Applies a·(xⱼ − origin) ≤ slack. Returns false if it cannot hold. */
  #limit(j: number, a: number, origin: number, slack: number): boolean {
    const { domain } = this, side = a > 0 ? 1 : -1, isInteger = this.problem.integer[j];
    const most = reach(side * origin, slack / Math.abs(a), isInteger), least = side * domain.bound(j, -side as Side);
    if (most < least) return false;
    const isTighter = most < side * domain.bound(j, side) && Math.abs(most) <= Number.MAX_SAFE_INTEGER;
    const isWorthIt = isInteger || !Number.isFinite(domain.bound(j, side)) ||
      most - least < SHRINKAGE * domain.range(j);
    if (isTighter && isWorthIt) domain.tighten(j, side, side * most + 0);
    return true;
  }
}

/** An upper bound for a variable that is at most origin + distance, where the distance is a rounded quotient. */
export function reach(origin: number, distance: number, isInteger: boolean): number {
  const most = origin + distance + roundingError(2, Math.abs(origin) + Math.abs(distance)) + UNDERFLOW;
  return isInteger ? Math.floor(most) : most;
}
