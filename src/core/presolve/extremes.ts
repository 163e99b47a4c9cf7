/**
 * The least and greatest values that lines can take within the bounds of their variables.
 *
 * Each extreme is kept as its largest term and the sum of the rest. Leaving one term out is then accurate however huge
 * that term is, and an infinite term needs no case of its own. Sums are measured afresh, never updated, so errors do
 * not build up.
 * @module
 */
import { type int, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { LinkedLines } from "./linked_lines.ts";

/** One extreme of each of several sums. */
export class Extremes {
  private readonly peak: Reals;
  private readonly rest: Reals;

  constructor(slots: int) {
    this.peak = reals(slots);
    this.rest = reals(slots);
  }

  /** Sums line i into a slot, taking each variable from the first array if its entry is positive, else the second. */
  measure(lines: LinkedLines, i: int, ifPositive: Reals, ifNegative: Reals, slot: int): void {
    const index = lines.index, value = lines.value, end = lines.end(i);
    let peak = 0.0, rest = 0.0;
    for (let k = lines.start[i]; k < end && Math.abs(rest) < Infinity; k++) {
      const term = value[k] * (value[k] > 0.0 ? ifPositive : ifNegative)[index[k]];
      if (Math.abs(term) > Math.abs(peak)) {
        rest += peak;
        peak = term;
      } else rest += term;
    }
    this.peak[slot] = peak;
    this.rest[slot] = rest;
  }

  // @inline
  total(slot: int): real {
    return this.peak[slot] + this.rest[slot];
  }

  /** The scale of the total's rounding error. */
  // @inline
  size(slot: int): real {
    return Math.abs(this.peak[slot]) + Math.abs(this.rest[slot]);
  }

  /** The total without one of its terms. */
  // @inline
  without(slot: int, term: real): real {
    const peak = this.peak[slot], rest = this.rest[slot];
    return term === peak ? rest : rest - term + peak;
  }

  /** Whether leaving out one term can give a finite sum. */
  // @inline
  isInformative(slot: int): boolean {
    return Math.abs(this.rest[slot]) < Infinity;
  }
}
