/**
 * Many ratio tests against the same values: for each variable with its vector v, the least and the greatest t for which
 * no value k falls by more than its room, t·vₖ ≤ below[k], or rises by more, −t·vₖ ≤ above[k].
 *
 * On a chain or a network the vectors are long, and a solve for each would take quadratic time. But two that are linked
 * are multiples of each other in all but a few entries. So we solve for one vector of each tree of links, and walk the
 * tree. Each step changes those few entries and a common factor, and two tournaments keep track of what blocks first.
 * @module
 */
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import { Tournament } from "../sparse/tournament.ts";
import type { SparseVector } from "../sparse/vector.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Links } from "./links.ts";

/** A smaller entry of the scaled tableau is taken for rounding error, which at a degenerate vertex would end a range. */
const NEGLIGIBLE: real = 1e-10;
/** A walk ends where the common factor is further from 1 than this, which would blur what is negligible. */
const LARGEST_FACTOR: real = 32.0;
/** The work of changing one entry during a walk, and of reading one of a vector that has no links. */
const CHANGE_WORK: int = 60, READ_WORK: int = 4;

export class RatioTests {
  /** The room of each value, which the owner fills in. */
  readonly below: Reals;
  readonly above: Reals;
  /** The interval of each variable that is `known`. */
  readonly least: Reals;
  readonly most: Reals;
  readonly known: Bytes;

  /** During a walk, the vector of the variable that it has reached is this one times that variable's factor. */
  private readonly walked: Reals;
  private readonly factor: Reals;
  /** For each variable on the way from the root: the end by which the walk came, and the next to try. */
  private readonly cameBy: Ints;
  private readonly untried: Ints;
  /** How soon each value blocks a positive multiple of `walked`, and a negative one. */
  private readonly forward: Tournament;
  private readonly backward: Tournament;

  constructor(values: int, private readonly links: Links, private readonly counter: WorkCounter) {
    const variables = links.first.length;
    this.below = rawReals(values);
    this.above = rawReals(values);
    this.least = rawReals(variables);
    this.most = rawReals(variables);
    this.known = bytes(variables);
    this.walked = reals(values);
    this.factor = rawReals(variables);
    this.cameBy = rawInts(variables);
    this.untried = rawInts(variables);
    this.forward = new Tournament(values);
    this.backward = new Tournament(values);
  }

  /** Takes the vector of variable j, and finds its interval and those of the variables that links lead to. */
  run(j: int, vector: SparseVector): void {
    if (this.links.first[j] === NONE) return this.scan(j, vector);
    const index = vector.index, count = vector.count;
    for (let t = 0; t < count; t++) this.set(index[t], vector.value[t]);
    this.review(index, count);
    this.walk(j);
    for (let t = 0; t < count; t++) this.set(index[t], 0.0);
    this.review(index, count);
  }

  private scan(j: int, vector: SparseVector): void {
    let back = Infinity, ahead = Infinity;
    for (let t = 0; t < vector.count; t++) {
      const k = vector.index[t], rate = vector.value[t];
      if (Math.abs(rate) <= NEGLIGIBLE) continue;
      ahead = Math.min(ahead, this.reach(k, rate));
      back = Math.min(back, this.reach(k, -rate));
    }
    this.record(j, back, ahead);
    this.counter.spend(READ_WORK * vector.count);
  }

  /** Goes depth first, and undoes each step on the way back. */
  private walk(root: int): void {
    const links = this.links, coefficient = links.coefficient;
    this.arrive(root, NONE, 1.0);
    for (let j = root; j !== root || this.untried[j] !== NONE;) {
      const end = this.untried[j];
      if (end === NONE) {
        this.cross(this.cameBy[j], -1.0);
        j = links.variable[this.cameBy[j] ^ 1];
        continue;
      }
      this.untried[j] = links.next[end];
      const next = links.variable[end ^ 1], factor = -this.factor[j] * coefficient[end] / coefficient[end ^ 1];
      const size = Math.abs(factor);
      if (this.known[next] !== 0 || size > LARGEST_FACTOR || size < 1.0 / LARGEST_FACTOR) continue;
      this.factor[next] = factor;
      this.cross(end ^ 1, 1.0);
      this.arrive(next, end ^ 1, factor);
      j = next;
    }
  }

  /** Adds to `walked` what it lacks at this end of a link, or with a direction of −1 takes that away again. */
  private cross(end: int, direction: real): void {
    const links = this.links, sum = links.sum, from = sum.start[end >> 1], to = sum.start[(end >> 1) + 1];
    const multiple = direction / (links.coefficient[end] * this.factor[links.variable[end]]);
    for (let t = from; t < to; t++) {
      const k = sum.index[t];
      this.set(k, this.walked[k] + multiple * sum.value[t]);
      this.forward.reviewOne(k);
      this.backward.reviewOne(k);
    }
    this.counter.spend(CHANGE_WORK * (1 + to - from));
  }

  private arrive(j: int, cameBy: int, factor: real): void {
    this.factor[j] = factor;
    this.cameBy[j] = cameBy;
    this.untried[j] = this.links.first[j];
    const ahead = this.forward.winner(), back = this.backward.winner();
    const along = ahead === NONE ? Infinity : this.reach(ahead, this.walked[ahead] * Math.abs(factor));
    const against = back === NONE ? Infinity : this.reach(back, -this.walked[back] * Math.abs(factor));
    if (factor > 0.0) this.record(j, against, along);
    else this.record(j, along, against);
  }

  /** What is negligible becomes zero, so that undoing a step leaves nothing behind for the next walk. */
  // @inline
  private set(k: int, rate: real): void {
    const counts = Math.abs(rate) > NEGLIGIBLE;
    this.walked[k] = counts ? rate : 0.0;
    this.forward.merit[k] = counts ? 1.0 / this.reach(k, rate) : 0.0;
    this.backward.merit[k] = counts ? 1.0 / this.reach(k, -rate) : 0.0;
  }

  private review(changed: Ints, count: int): void {
    this.forward.review(changed, count);
    this.backward.review(changed, count);
    this.counter.spend(CHANGE_WORK * count);
  }

  /** How long value k can fall at this rate. */
  // @inline
  private reach(k: int, rate: real): real {
    return rate > 0.0 ? this.below[k] / rate : this.above[k] / -rate;
  }

  private record(j: int, back: real, ahead: real): void {
    this.least[j] = -back;
    this.most[j] = ahead;
    this.known[j] = 1;
  }
}
