/**
 * What the rows say about the bounds of the columns. Implied bounds are only ever evidence: a variable that came to
 * rest on an installed one would be at no vertex of the original problem.
 * @module
 */
import type { int, real } from "../sparse/arrays.ts";
import { Activities } from "./activities.ts";
import { greatestTerm, leastTerm } from "./bounds.ts";
import type { Draft } from "./draft.ts";
import { Mark } from "./lines.ts";

/** A longer row that has changed gives no evidence until the next sweep, or measuring it would take quadratic time. */
const LONGEST_REMEASURED: int = 64;

export class ImpliedBounds {
  /** Slot i is for row i, and is valid unless that row is marked `Unmeasured`. */
  readonly activities: Activities;

  constructor(private readonly draft: Draft) {
    this.activities = new Activities(draft.rows.count);
  }

  /** Brings the activity of row i up to date. */
  measure(i: int): void {
    const draft = this.draft, rows = draft.rows;
    if (!rows.has(i, Mark.Unmeasured)) return;
    this.activities.measure(rows, i, draft.cols.lower, draft.cols.upper, i);
    rows.unmark(i, Mark.Unmeasured);
    draft.work += rows.length[i];
  }

  /** Whether xⱼ would keep to its upper bound (direction 1) or its lower one (−1) even if that were dropped. */
  isImplied(j: int, direction: real): boolean {
    const draft = this.draft, rows = draft.rows, cols = draft.cols;
    const lower = cols.lower[j], upper = cols.upper[j], bound = direction > 0.0 ? upper : lower;
    if (Math.abs(bound) === Infinity) return true;
    const index = cols.index, value = cols.value, end = cols.end(j);
    const least = this.activities.least, greatest = this.activities.greatest;
    draft.work += cols.length[j];
    for (let k = cols.start[j]; k < end; k++) {
      const i = index[k], entry = value[k], rises = entry * direction > 0.0;
      const limit = rises ? rows.upper[i] : rows.lower[i];
      if (Math.abs(limit) === Infinity) continue;
      if (rows.has(i, Mark.Unmeasured)) {
        if (rows.length[i] > LONGEST_REMEASURED) continue;
        this.measure(i);
      }
      const others = rises
        ? least.without(i, leastTerm(entry, lower, upper))
        : greatest.without(i, greatestTerm(entry, lower, upper));
      const room = limit - others - entry * bound;
      if ((rises ? room : -room) <= draft.noise * (Math.abs(limit) + Math.abs(entry * bound))) return true;
    }
    return false;
  }
}
