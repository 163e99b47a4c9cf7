/**
 * Conflict analysis: finds a few bounds on the trail that are enough to make the present node fail.
 *
 * A violated inequality is explained by as few of its local bounds as leave it violated. The latest of those is
 * replaced by its own explanation, until one is left of the deepest level. A continuous bound is always replaced, so
 * that the result is a clause of integers. So is any bound that follows from one other, as the zeros of a packing row do
 * from its one. A bound that has no explanation stays, as a branch does.
 *
 * Every bound is taken with its leeway and every row with its allowance, as propagation takes them. If that leaves no
 * room to spare, the explanation of a deduction has all the bounds that made it.
 *
 * Marques-Silva and Sakallah (1999), IEEE Transactions on Computers 48, 506–521; Achterberg (2007), "Conflict analysis
 * in mixed integer programming", Discrete Optimization 4, 4–20.
 * @module
 */
import { type int, type Ints, maxReal, NONE, rawInts, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { Reason } from "../audit.ts";
import type { Domain } from "../domain.ts";
import type { Inequalities } from "../inequalities.ts";
import { opposite, variableOf } from "../literal.ts";
import type { Rows } from "../rows.ts";
import { ROUNDING } from "../tolerances.ts";
import type { Clauses } from "./clauses.ts";

/** An explanation keeps this share of its terms to spare, which is far more than their rounding. */
const SPARE: real = 1e3 * ROUNDING;
/** Of two bounds that add the same to an inequality, the later is dropped first. */
const LATENESS: real = 1e-9;

/**
 * It gives up after this much work for each entry, and this much besides. Each of many bounds may have one long reason.
 */
const WORK_PER_ENTRY: real = 30.0, LEAST_WORK: real = 1e5;
/** A bound of an earlier level is worth explaining if its row has at most this many entries. */
const SHORT_REASON: int = 200;

export class Analysis {
  /** The result: places on the trail, deepest first, and the value that each one's literal must have. */
  readonly conflict: Ranking;
  /** The literals of all the integer bounds that were met on the way. */
  readonly met: Ints;
  metCount: int = 0;
  /** For each place on the trail, the value that its literal must have, or −∞ if it is not in hand. */
  private needed: Reals = rawReals(0);
  private inHand: int = 0;
  /** The places that a short explanation has added, so that it can be taken back. */
  private readonly taken: Ints = rawInts(SHORT_REASON);
  private takenCount: int = 0;
  /** The local bounds of the inequality that is being explained: their places, values and entries. */
  private readonly places: Ints;
  private readonly values: Reals;
  private readonly weights: Reals;
  /** Those of them that may be dropped, by what they add to it. */
  private readonly spare: Ranking;

  constructor(private readonly domain: Domain, private readonly rows: Rows, private readonly clauses: Clauses) {
    const cols = domain.lp.cols;
    this.conflict = new Ranking(2 * cols);
    this.met = rawInts(2 * cols);
    this.places = rawInts(cols);
    this.values = rawReals(cols);
    this.weights = rawReals(cols);
    this.spare = new Ranking(cols);
  }

  /** Explains why the domain has failed. Says whether it could, with at most `longest` bounds in hand at any time. */
  analyzeFailure(longest: real): boolean {
    const domain = this.domain;
    this.prepare();
    return this.explain(domain.failureReason, domain.failureSource, NONE, 0.0, domain.height) && this.resolve(longest);
  }

  /** The same for an inequality that the present bounds violate. */
  analyzeInequality(all: Inequalities, i: int, longest: real): boolean {
    this.prepare();
    return this.explainInequality(all, i, NONE, 0.0, this.domain.height) && this.resolve(longest);
  }

  private prepare(): void {
    const room = this.domain.trail.literal.length;
    this.conflict.count = this.metCount = 0;
    if (this.needed.length === room) return;
    this.needed = rawReals(room);
    this.needed.fill(-Infinity);
  }

  /** Leaves nothing in hand, whether it succeeds or not. */
  private resolve(longest: real): boolean {
    const domain = this.domain, trail = domain.trail, needed = this.needed, conflict = this.conflict;
    const until = domain.counter.work + LEAST_WORK + WORK_PER_ENTRY * domain.inequalities.entries;
    let isSound = true, at = domain.height - 1;
    for (; this.inHand > 0; at--) {
      const value = needed[at];
      if (value === -Infinity) continue;
      needed[at] = -Infinity;
      isSound = isSound && --this.inHand + conflict.count < longest && domain.counter.work < until;
      if (!isSound) {
        this.inHand = 0;
        for (; at >= 0; at--) needed[at] = -Infinity;
        break;
      }
      const literal = trail.literal[at], isInteger = domain.isInteger[variableOf(literal)] !== 0;
      if (isInteger && this.metCount < this.met.length) this.met[this.metCount++] = literal;
      const stays = isInteger && (conflict.count > 0 || !this.hasMoreOnLevel(at));
      if (!stays && this.explain(trail.reason[at], trail.source[at], literal, value, at)) continue;
      if (stays && conflict.count > 0 && this.replacesByOne(at, value)) continue;
      if (isInteger && conflict.count < conflict.item.length) conflict.add(at, value);
      else isSound = false;
    }
    domain.counter.spend(domain.height - at);
    return isSound;
  }

  /** Replaces a bound by its explanation, if that brings at most one more in hand. Says whether it did. */
  private replacesByOne(at: int, value: real): boolean {
    const trail = this.domain.trail, all = this.domain.inequalities, i = trail.source[at], inHand = this.inHand;
    if (trail.reason[at] !== Reason.Row || all.hasContinuous[i] !== 0) return false;
    if (all.start[i + 1] - all.start[i] > SHORT_REASON) return false;
    this.takenCount = 0;
    this.explainInequality(all, i, trail.literal[at], value, at);
    if (this.inHand <= inHand + 1) return true;
    for (let t = 0; t < this.takenCount; t++) this.needed[this.taken[t]] = -Infinity;
    this.inHand = inHand;
    return false;
  }

  private hasMoreOnLevel(at: int): boolean {
    const level = this.domain.trail.level, own = level[at];
    for (at--; at >= 0 && level[at] === own; at--) if (this.needed[at] !== -Infinity) return true;
    return false;
  }

  /** Takes in hand the bounds before place `end` that give `literal` its `value`, or for `NONE` make the node fail. */
  private explain(reason: Reason, source: int, literal: int, value: real, end: int): boolean {
    const domain = this.domain, clauses = this.clauses;
    if (reason === Reason.Row || reason === Reason.Cutoff) {
      return this.explainInequality(domain.inequalities, source, literal, value, end);
    }
    if (reason === Reason.DualProof) return this.explainInequality(domain.proofs!, source, literal, value, end);
    if (reason !== Reason.Conflict) return false;
    clauses.touch(source);
    for (let k = clauses.start[source]; k < clauses.start[source + 1]; k++) {
      // The one bound that is not in force is the one that the clause has ruled out.
      const own = clauses.literal[k];
      if (domain.bound[own] >= clauses.value[k]) this.need(domain.changedAt[own], clauses.value[k]);
    }
    domain.counter.spend(8 * (clauses.start[source + 1] - clauses.start[source]));
    return true;
  }

  private explainInequality(all: Inequalities, i: int, deduced: int, value: real, end: int): boolean {
    const domain = this.domain, trail = domain.trail, spare = this.spare;
    let surplus = -all.limit[i], terms = Math.abs(surplus), count = 0;
    if (all.row[i] !== NONE) surplus -= this.rows.margins.allowance[all.row[i]];
    for (let k = all.start[i]; k < all.start[i + 1]; k++) {
      const literal = all.literal[k], weight = all.weight[k];
      let at = domain.changedAt[literal], bound = domain.bound[literal] - domain.leeway[literal];
      for (; at >= end; at = trail.previous[at]) bound = trail.before[at] - trail.leewayBefore[at];
      if (opposite(literal) === deduced) bound = domain.isInteger[variableOf(literal)] - value;
      else if (at !== NONE && trail.level[at] > 0) {
        this.places[count] = at;
        this.values[count] = bound;
        this.weights[count++] = weight;
      }
      surplus += weight * bound;
      terms += Math.abs(weight * bound);
    }
    domain.counter.spend(20 + 6 * (all.start[i + 1] - all.start[i]));
    surplus -= SPARE * terms;
    if (deduced === NONE && !(surplus > 0.0)) return false;
    spare.count = 0;
    for (let t = 0; t < count; t++) {
      const at = this.places[t], literal = trail.literal[at];
      const rise = this.weights[t] * (this.values[t] - domain.globalBound[literal] + domain.globalLeeway[literal]);
      if (rise < surplus && this.needed[at] === -Infinity) spare.add(t, -rise * (1.0 - LATENESS * at));
    }
    spare.sort();
    domain.counter.spend(20 * spare.count);
    for (let n = 0; n < spare.count; n++) {
      const t = spare.item[n], rise = -spare.score[n] / (1.0 - LATENESS * this.places[t]);
      if (rise >= surplus) break;
      surplus -= rise;
      this.places[t] = NONE;
    }
    for (let t = 0; t < count; t++) if (this.places[t] !== NONE) surplus -= this.needWeakened(t, surplus);
    return true;
  }

  /** Takes in hand local bound t, as weak as the surplus allows if it is an integer's. Returns what that has used. */
  private needWeakened(t: int, surplus: real): real {
    const at = this.places[t], isInteger = this.domain.isInteger[variableOf(this.domain.trail.literal[at])] !== 0;
    const steps = isInteger && surplus > this.weights[t] ? Math.ceil(surplus / this.weights[t]) - 1.0 : 0.0;
    if (isInteger) this.need(at, this.values[t] - steps);
    else this.take(at, this.values[t]);
    return steps * this.weights[t];
  }

  /** Takes in hand the first change, at this place or before, that gave an integer's literal the value. */
  private need(at: int, value: real): void {
    const trail = this.domain.trail;
    while (at !== NONE && trail.before[at] >= value) at = trail.previous[at];
    if (at !== NONE && trail.level[at] > 0) this.take(at, value);
  }

  private take(at: int, value: real): void {
    if (this.needed[at] === -Infinity) {
      this.inHand++;
      if (this.takenCount < SHORT_REASON) this.taken[this.takenCount++] = at;
    }
    this.needed[at] = maxReal(this.needed[at], value);
  }
}
