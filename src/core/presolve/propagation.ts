/**
 * One round of bound propagation, to find constraints that the others imply. It serves the primal, where rows constrain
 * x, and the dual, where columns constrain y.
 *
 * Each derived bound remembers its *witness*, the constraint that it came from. A constraint is never judged by its own
 * evidence, and its evidence goes with it, so no two constraints can each be dropped on the strength of the other.
 * @module
 */
import { copyReals, type int, type Ints, ints, type real, type Reals, reals } from "../sparse/arrays.ts";
import { Activities } from "./activities.ts";
import { greatestTerm, leastTerm } from "./bounds.ts";
import type { Lines } from "./lines.ts";

/** One bound of each variable: the given one, and the best derived. */
class Side {
  readonly best: Reals;
  /** Means nothing where `best` is the given bound. */
  readonly witness: Ints;

  constructor(readonly given: Reals) {
    this.best = reals(given.length);
    this.witness = ints(given.length);
  }

  /** The best bound on variable j that does not come from constraint i. */
  // @inline
  apartFrom(i: int, j: int): real {
    return this.witness[j] === i ? this.given[j] : this.best[j];
  }
}

export class Propagation {
  private readonly lower: Side;
  private readonly upper: Side;
  private readonly activity: Activities = new Activities(1);

  /** The given bounds are borrowed, and must not change between `start` and the last question. */
  constructor(private readonly constraints: Lines, lower: Reals, upper: Reals, private readonly noise: real) {
    this.lower = new Side(lower);
    this.upper = new Side(upper);
  }

  start(): void {
    copyReals(this.lower.given, this.lower.given.length, this.lower.best);
    copyReals(this.upper.given, this.upper.given.length, this.upper.best);
  }

  /** Derives what bounds follow from low ≤ line i ≤ high. */
  derive(i: int, low: real, high: real): void {
    const lines = this.constraints, lower = this.lower.given, upper = this.upper.given;
    const least = this.activity.least, greatest = this.activity.greatest;
    this.activity.measure(lines, i, lower, upper, 0);
    const caps = high < Infinity && least.isInformative(0), floors = low > -Infinity && greatest.isInformative(0);
    if (!caps && !floors) return;
    const index = lines.index, value = lines.value, end = lines.end(i);
    for (let k = lines.start[i]; k < end; k++) {
      const j = index[k], entry = value[k];
      if (caps) this.cap(i, j, entry, high - least.without(0, leastTerm(entry, lower[j], upper[j])));
      if (floors) this.cap(i, j, -entry, greatest.without(0, greatestTerm(entry, lower[j], upper[j])) - low);
    }
  }

  /** Whether the other constraints imply that line i is at most `limit` (direction 1) or at least that (−1). */
  implies(i: int, direction: real, limit: real): boolean {
    if (direction * limit === Infinity) return true;
    const lines = this.constraints, index = lines.index, value = lines.value, end = lines.end(i);
    const lower = this.lower, upper = this.upper;
    let reach = 0.0;
    for (let k = lines.start[i]; k < end && reach < Infinity; k++) {
      const entry = direction * value[k];
      reach += entry * (entry > 0.0 ? upper : lower).apartFrom(i, index[k]);
    }
    return reach - direction * limit <= this.noise * Math.abs(limit);
  }

  /** Forgets the bounds that came from constraint i. */
  retract(i: int): void {
    const lines = this.constraints, end = lines.end(i);
    for (let k = lines.start[i]; k < end; k++) {
      const j = lines.index[k];
      this.lower.best[j] = this.lower.apartFrom(i, j);
      this.upper.best[j] = this.upper.apartFrom(i, j);
    }
  }

  /** Notes that constraint i keeps entry·(variable j) at or below `limit`. */
  // @inline
  private cap(i: int, j: int, entry: real, limit: real): void {
    const side = entry > 0.0 ? this.upper : this.lower;
    if (limit < entry * side.best[j]) {
      side.best[j] = limit / entry;
      side.witness[j] = i;
    }
  }
}
