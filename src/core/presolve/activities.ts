/**
 * The least and greatest values that lines can take within the bounds of their variables.
 *
 * Each extreme is kept as its largest term and the sum of the rest. Leaving one term out is then accurate however huge
 * that term is, and an infinite term needs no case of its own. Sums are measured afresh, never updated, so errors do
 * not build up.
 * @module
 */
import { type int, type real, type Reals, reals } from "../sparse/arrays.ts";
import { greatestTerm, leastTerm } from "./bounds.ts";
import type { Lines } from "./lines.ts";

/** One extreme of each of several sums. */
export class Extremes {
  private readonly peak: Reals;
  private readonly rest: Reals;

  constructor(slots: int) {
    this.peak = reals(slots);
    this.rest = reals(slots);
  }

  // @inline
  set(slot: int, peak: real, rest: real): void {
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

export class Activities {
  readonly least: Extremes;
  readonly greatest: Extremes;

  constructor(slots: int) {
    this.least = new Extremes(slots);
    this.greatest = new Extremes(slots);
  }

  /** Measures line i, whose variables have the given bounds, into a slot. */
  measure(lines: Lines, i: int, lower: Reals, upper: Reals, slot: int): void {
    const index = lines.index, value = lines.value, end = lines.end(i);
    let lowPeak = 0.0, lowRest = 0.0, highPeak = 0.0, highRest = 0.0;
    for (let k = lines.start[i]; k < end; k++) {
      const j = index[k], low = leastTerm(value[k], lower[j], upper[j]);
      const high = greatestTerm(value[k], lower[j], upper[j]);
      if (Math.abs(low) > Math.abs(lowPeak)) {
        lowRest += lowPeak;
        lowPeak = low;
      } else lowRest += low;
      if (Math.abs(high) > Math.abs(highPeak)) {
        highRest += highPeak;
        highPeak = high;
      } else highRest += high;
    }
    this.least.set(slot, lowPeak, lowRest);
    this.greatest.set(slot, highPeak, highRest);
  }
}
