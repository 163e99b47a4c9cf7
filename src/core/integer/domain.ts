/**
 * The bounds at the present node, and the trail of their changes. Every change goes through `tighten` and every dead
 * end through `fail`, each with its reason, which is what lets the audit name a step that loses its witness.
 *
 * A bound holds for every point that is exactly feasible, so it includes its error. The rest of its allowance is kept
 * beside it as its *leeway*, which an integer does not have.
 *
 * Achterberg (2007), "Constraint Integer Programming", ch. 7 and 11.
 * @module
 */
import type { Lp } from "../lp.ts";
import {
  type Bytes,
  bytes,
  copyReals,
  type int,
  type Ints,
  ints,
  maxReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";
import { unsetInts } from "../sparse/growth.ts";
import type { WorkCounter } from "../work_counter.ts";
import { type Audit, isOutside, Reason } from "./audit.ts";
import { Inequalities } from "./inequalities.ts";
import { opposite, signOf, variableOf } from "./literal.ts";
import { Trail } from "./trail.ts";

/** The kinds of constraint that follow the trail. */
export enum Reader {
  Clauses,
  Divisibility,
  Count,
}

export class Domain {
  /** The lower bound of each literal. */
  readonly bound: Reals;
  readonly leeway: Reals;
  /** The same as of the last `settle`. They hold in the whole tree. */
  readonly globalBound: Reals;
  readonly globalLeeway: Reals;
  readonly isInteger: Bytes;
  readonly trail: Trail;
  /** The linear constraints, whose activities follow the bounds. */
  readonly inequalities: Inequalities;
  /** The same for the dual proofs that are kept, once there are any. */
  proofs: Inequalities | null = null;
  /** The place on the trail of each literal's latest change, or `NONE`. */
  readonly changedAt: Ints;
  /** For each `Reader`, the height of the trail up to which it has seen the changes. */
  readonly seen: Ints = ints(Reader.Count);
  /** Whether the bounds leave no point, and why. `undoTo` clears it. */
  failed: boolean = false;
  failureReason: Reason = Reason.Decision;
  failureSource: int = NONE;

  /** The columns whose bounds have changed since `forgetTouched`. */
  readonly touched: Ints;
  touchedCount: int = 0;
  private readonly isTouched: Bytes;
  /** The audit's witness, if it lies within the global bounds. */
  globalWitness: Reals | null;
  /** The place on the trail of the first change that leaves the witness out, or `NONE`. */
  private witnessLeftAt: int = NONE;

  constructor(readonly lp: Lp, readonly counter: WorkCounter, private readonly audit: Audit) {
    const cols = lp.cols, integrality = lp.integrality!, margins = integrality.colMargins;
    this.bound = rawReals(2 * cols);
    this.leeway = rawReals(2 * cols);
    this.globalBound = rawReals(2 * cols);
    this.globalLeeway = rawReals(2 * cols);
    this.isInteger = integrality.isInteger;
    this.trail = new Trail(cols);
    this.inequalities = new Inequalities(lp, 2 * lp.rows + 1, 2 * lp.matrix.entries + cols);
    this.changedAt = unsetInts(2 * cols);
    this.touched = rawInts(cols);
    this.isTouched = bytes(cols);
    this.globalWitness = integrality.witness;
    for (let j = 0; j < cols; j++) {
      this.bound[2 * j] = lp.colLower[j] - margins.error[j];
      this.bound[2 * j + 1] = -lp.colUpper[j] - margins.error[j];
      this.leeway[2 * j] = this.leeway[2 * j + 1] = margins.allowance[j] - margins.error[j];
    }
    copyReals(this.bound, 2 * cols, this.globalBound);
    copyReals(this.leeway, 2 * cols, this.globalLeeway);
  }

  // @inline
  lower(j: int): real {
    return this.bound[2 * j];
  }

  // @inline
  upper(j: int): real {
    return 0.0 - this.bound[2 * j + 1];
  }

  // @inline
  range(j: int): real {
    return -this.bound[2 * j + 1] - this.bound[2 * j];
  }

  // @inline
  isOpenInteger(j: int): boolean {
    return this.isInteger[j] !== 0 && this.range(j) > 0.0;
  }

  // @inline
  isBinary(j: int): boolean {
    return this.isInteger[j] !== 0 && this.range(j) === 1.0;
  }

  // @inline
  get height(): int {
    return this.trail.height;
  }

  /**
   * The literal of the next change that a reader has not seen. It is `NONE` at the end, or once the domain has failed.
   */
  // @inline
  nextChange(reader: Reader): int {
    const at = this.seen[reader];
    if (at === this.height || this.failed) return NONE;
    this.seen[reader] = at + 1;
    return this.trail.literal[at];
  }

  /** About how many integers the changes from that height on have fixed. */
  integersFixedSince(height: int): int {
    let count = 0;
    for (let at = height; at < this.height; at++) {
      const j = variableOf(this.trail.literal[at]);
      if (this.isInteger[j] !== 0 && this.range(j) === 0.0) count++;
    }
    return count;
  }

  get openIntegers(): int {
    let count = 0;
    for (let j = 0; j < this.lp.cols; j++) if (this.isOpenInteger(j)) count++;
    return count;
  }

  /** The audit's witness, if it lies within the present bounds. */
  get witness(): Reals | null {
    return this.witnessLeftAt === NONE ? this.globalWitness : null;
  }

  /** Gives a literal a lower bound, if that is news. A continuous one must not cross the opposite bound. */
  tighten(literal: int, value: real, leeway: real, reason: Reason, source: int): void {
    const before = this.bound[literal];
    if (value <= before || this.failed) return;
    if (value > -this.bound[opposite(literal)]) return this.fail(reason, source);
    if (this.globalWitness !== null) this.followWitness(literal, value, leeway, reason, source);
    this.trail.push(literal, before, this.leeway[literal], this.changedAt[literal], reason, source);
    this.changedAt[literal] = this.height - 1;
    this.bound[literal] = value;
    this.leeway[literal] = leeway;
    this.touch(variableOf(literal));
    this.counter.spend(10 + 4 * this.inequalities.raise(literal, before, value));
    if (this.proofs !== null) this.counter.spend(4 * this.proofs!.raise(literal, before, value));
  }

  /** Bounds an integer's literal for a reason that has no source. */
  // @inline
  deduce(literal: int, value: real, reason: Reason): void {
    this.tighten(literal, value, 0.0, reason, NONE);
  }

  /** Bounds an integer's literal without proof, to branch or to try it. */
  // @inline
  decide(literal: int, value: real): void {
    this.deduce(literal, value, Reason.Decision);
  }

  /** Decides on a value for an integer. */
  fix(j: int, value: real): void {
    this.decide(2 * j, value);
    this.decide(2 * j + 1, -value);
  }

  /** Takes note that no better point than the incumbent lies within the present bounds. */
  fail(reason: Reason, source: int): void {
    if (this.failed) return;
    this.failed = true;
    this.failureReason = reason;
    this.failureSource = source;
    if (reason !== Reason.Decision && this.witness !== null) this.report(reason, source);
  }

  private report(reason: Reason, source: int): void {
    this.audit.report(
      reason,
      reason === Reason.Row || reason === Reason.Cutoff ? this.inequalities.row[source] : source,
    );
  }

  private followWitness(literal: int, value: real, leeway: real, reason: Reason, source: int): void {
    const witness = this.witness, j = variableOf(literal);
    if (witness === null) return;
    const x = signOf(literal) * witness[j];
    if (this.isInteger[j] !== 0 ? x > value - 0.5 : !isOutside(x, value, Infinity, leeway, Math.abs(x))) return;
    if (reason !== Reason.Decision) this.report(reason, source);
    this.witnessLeftAt = this.height;
  }

  undoTo(height: int): void {
    const trail = this.trail, proofs = this.proofs;
    for (let at = trail.height - 1; at >= height; at--) {
      const literal = trail.literal[at];
      this.inequalities.lower(literal, this.bound[literal], trail.before[at]);
      if (proofs !== null) proofs.lower(literal, this.bound[literal], trail.before[at]);
      this.changedAt[literal] = trail.previous[at];
      this.bound[literal] = trail.before[at];
      this.leeway[literal] = trail.leewayBefore[at];
      this.touch(variableOf(literal));
    }
    trail.height = height;
    this.inequalities.restoreReaches(height);
    if (proofs !== null) proofs.restoreReaches(height);
    for (let reader = 0; reader < Reader.Count; reader++) if (this.seen[reader] > height) this.seen[reader] = height;
    this.failed = false;
    if (this.witnessLeftAt >= height) this.witnessLeftAt = NONE;
  }

  /** Makes the present bounds the global ones, from which there is no way back. No decision may be in force. */
  settle(): void {
    this.globalWitness = this.witness;
    this.witnessLeftAt = NONE;
    for (let at = 0; at < this.height; at++) {
      const literal = this.trail.literal[at];
      this.changedAt[literal] = NONE;
      this.globalBound[literal] = this.bound[literal];
      this.globalLeeway[literal] = this.leeway[literal];
    }
    this.trail.height = 0;
    this.seen.fill(0);
    this.inequalities.keepReaches();
    if (this.proofs !== null) this.proofs!.keepReaches();
  }

  /** Ends the draft of an inequality, which follows the bounds from now on. */
  adopt(all: Inequalities): void {
    const i = all.count;
    let activity = 0.0, infinite = 0, reach = 0.0;
    for (let k = all.start[i]; k < all.entries; k++) {
      const literal = all.literal[k];
      if (this.bound[literal] === -Infinity) infinite++;
      else activity += all.weight[k] * this.bound[literal];
      reach = maxReal(reach, all.weight[k] * (-this.globalBound[opposite(literal)] - this.globalBound[literal]));
    }
    this.counter.spend(all.entries - all.start[i]);
    all.close(activity, infinite, reach);
  }

  // @inline
  private touch(j: int): void {
    if (this.isTouched[j] !== 0) return;
    this.isTouched[j] = 1;
    this.touched[this.touchedCount] = j;
    this.touchedCount++;
  }

  forgetTouched(): void {
    for (let t = 0; t < this.touchedCount; t++) this.isTouched[this.touched[t]] = 0;
    this.touchedCount = 0;
  }

  /** Whether the LP is to have column j's bounds from here. Others would only add degenerate vertices. */
  // @inline
  isBinding(j: int): boolean {
    return this.isInteger[j] !== 0 || this.range(j) === 0.0;
  }

  /** Gives a problem with the same columns those bounds, and the witness if it lies within them. */
  writeBounds(lp: Lp): void {
    for (let j = 0; j < lp.cols; j++) {
      if (!this.isBinding(j)) continue;
      this.writeBound(2 * j, lp);
      this.writeBound(2 * j + 1, lp);
    }
    if (lp.integrality !== null && this.witness === null) lp.integrality!.witness = null;
  }

  /** Gives it the bound of one literal, if that is tighter than its own. */
  writeBound(literal: int, lp: Lp): void {
    const j = variableOf(literal), bounds = literal === 2 * j ? lp.colLower : lp.colUpper, sign = signOf(literal);
    if (this.bound[literal] <= sign * bounds[j]) return;
    bounds[j] = sign * this.bound[literal] + 0.0;
    if (lp.integrality !== null) lp.integrality!.colMargins.cover(j, 0.0, this.leeway[literal]);
  }
}
