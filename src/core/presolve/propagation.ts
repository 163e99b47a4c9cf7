/**
 * Bound propagation, to find constraints that the others imply. It serves the primal, where rows constrain
 * x, and the dual, where columns constrain y.
 *
 * Each derived bound remembers its *witness*, the constraint that it came from. A constraint is never judged by its own
 * evidence, and its evidence goes with it, so no two constraints can each be dropped on the strength of the other.
 * Before a further round builds on the derived bounds, their witnesses are pinned: they stay, whatever else is found.
 * @module
 */
import { type int, type Ints, ints, type real, type Reals, reals } from "../sparse/arrays.ts";
import { Extremes } from "./extremes.ts";
import { type LinkedLines, Mark } from "./linked_lines.ts";

/** One bound of each variable: the one that this round starts from, and the best derived. */
class BoundSet {
  readonly given: Reals;
  readonly best: Reals;
  /** Means nothing where `best` is the given bound. */
  readonly witness: Ints;

  constructor(variables: int) {
    this.given = reals(variables);
    this.best = reals(variables);
    this.witness = ints(variables);
  }

  // @inline
  set(j: int, bound: real): void {
    this.given[j] = bound;
    this.best[j] = bound;
  }

  /** Takes the derived bounds as given, and pins their witnesses. */
  promote(constraints: LinkedLines): void {
    const given = this.given, best = this.best;
    for (let j = 0; j < given.length; j++) {
      if (best[j] === given[j]) continue;
      given[j] = best[j];
      constraints.mark(this.witness[j], Mark.Pinned);
    }
  }

  /** The best bound on variable j that does not come from constraint i. */
  // @inline
  apartFrom(i: int, j: int): real {
    return this.witness[j] === i ? this.given[j] : this.best[j];
  }
}

export class Propagation {
  private readonly lower: BoundSet;
  private readonly upper: BoundSet;
  private readonly extreme: Extremes = new Extremes(1);
  /** Whether any derived bound is better than the given one. If not, there is nothing new to learn. */
  hasTightened: boolean = false;

  constructor(private readonly constraints: LinkedLines, variables: int, private readonly noise: real) {
    this.lower = new BoundSet(variables);
    this.upper = new BoundSet(variables);
  }

  /** Forgets all that was derived. The bounds of every variable must be given next. */
  start(): void {
    this.hasTightened = false;
    for (let i = 0; i < this.constraints.count; i++) this.constraints.unmark(i, Mark.Pinned);
  }

  // @inline
  give(j: int, lower: real, upper: real): void {
    this.lower.set(j, lower);
    this.upper.set(j, upper);
  }

  /** Lets the next round build on this one. */
  promote(): void {
    this.lower.promote(this.constraints);
    this.upper.promote(this.constraints);
  }

  /** Derives what bounds follow from line i being at most `limit` (direction 1) or at least that (−1). */
  derive(i: int, direction: real, limit: real): void {
    if (direction * limit === Infinity) return;
    const lines = this.constraints, extreme = this.extreme;
    const near = direction > 0.0 ? this.lower : this.upper, opposite = direction > 0.0 ? this.upper : this.lower;
    extreme.measure(lines, i, near.given, opposite.given, 0);
    if (!extreme.isInformative(0)) return;
    const index = lines.index, value = lines.value, end = lines.end(i);
    for (let k = lines.start[i]; k < end; k++) {
      const j = index[k], entry = value[k], side = entry > 0.0 ? opposite : near;
      const room = limit - extreme.without(0, entry * (entry > 0.0 ? near : opposite).given[j]);
      if (direction * room < direction * entry * side.best[j]) {
        side.best[j] = room / entry;
        side.witness[j] = i;
        this.hasTightened = true;
      }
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
}
