/**
 * The presolved problem that one round of a search works on, with the state that its tree, cuts and heuristics share.
 * @module
 */
import type { Lp } from "../lp.ts";
import {
  copyReals,
  type int,
  type Ints,
  ints,
  maxReal,
  minReal,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import { largestEntry } from "./allowances.ts";
import { isOutside, Reason } from "./audit.ts";
import type { Constraint } from "./constraints/constraint.ts";
import { Divisibility } from "./constraints/divisibility.ts";
import { LinearConstraints } from "./constraints/linear.ts";
import { Divisor } from "./divisor.ts";
import { Domain } from "./domain.ts";
import { Learning } from "./learning/learning.ts";
import { literalOf, opposite, signOf, variableOf } from "./literal.ts";
import { Relaxation, Solved } from "./lp/relaxation.ts";
import { nearestWhole } from "./margins.ts";
import { type Rows, rowsOf } from "./rows.ts";
import type { SharedState } from "./shared.ts";
import { ROUNDING, ROW_MOVE, STEP_MARGIN, WHOLE } from "./tolerances.ts";

/** A reduced cost that leaves more room than this sets no bound. */
const MOST_ROOM: real = 1e9;
/** Two kinds of constraint could tighten each other for ever, so they take turns only so often. */
const MOST_PASSES: int = 8;
/** An incumbent that is this share of the gap above a multiple of the objective's step is taken to be on it. */
const GAP_SHARE: real = 0.01;

export class Mip {
  /** The problem's own rows, under their own numbers, and the cuts. */
  readonly rows: Rows;
  readonly domain: Domain;
  readonly linear: LinearConstraints;
  /** Every kind of constraint, in the order in which they propagate and are enforced. */
  readonly constraints: Constraint[] = [];
  readonly relaxation: Relaxation;
  readonly counter: WorkCounter;
  /** A point that waits for the host's verdict. */
  readonly candidate: Reals;
  hasCandidate: boolean = false;
  /** From `findFractional`. */
  readonly fractional: Ints;
  fractionalCount: int = 0;
  /** The nodes that its trees have solved. */
  nodes: real = 0.0;

  /** Every point's objective is a multiple of this, or it is 0. */
  readonly step: real;
  /** Whether it belongs to the portfolio, which does not look for the slightest gains. */
  isPortfolio: boolean = false;
  /** It is made at the first failure, so that a problem which has none pays nothing. */
  learning: Learning | null = null;

  private readonly wholeWithin: Reals;
  private readonly objectiveError: real;

  /** `offset` turns this problem's objective into that of the problem as loaded. */
  constructor(readonly lp: Lp, readonly offset: real, readonly shared: SharedState) {
    const rows = rowsOf(lp), domain = new Domain(lp, shared.counter, shared.audit), wholeWithin = rawReals(lp.cols);
    for (let j = 0; j < lp.cols; j++) wholeWithin[j] = minReal(WHOLE, ROW_MOVE / largestEntry(lp, j));
    this.rows = rows;
    this.domain = domain;
    this.linear = new LinearConstraints(rows, domain);
    domain.inequalities.pack();
    this.relaxation = new Relaxation(rows, domain, offset, shared);
    this.counter = shared.counter;
    this.candidate = rawReals(lp.cols);
    this.fractional = rawInts(lp.cols);
    this.wholeWithin = wholeWithin;
    this.step = objectiveStep(lp);
    this.objectiveError = lp.integrality!.objectiveError;
    this.constraints.push(this.linear);
    this.constraints.push(new Divisibility(rows, domain));
  }

  /** No point above this is better than the incumbent, by as much as is asked for. */
  get cutoff(): real {
    return minReal(this.strictCutoff, this.exhaustedBound - this.offset + this.objectiveError);
  }

  private get leastGain(): real {
    return this.isPortfolio ? this.shared.portfolioGain : 0.0;
  }

  /** What it says of the problem as loaded if no point meets the cutoff. */
  get exhaustedBound(): real {
    const bound = this.shared.objective - this.leastGain;
    return this.leastGain > 0.0 && bound - this.offset < this.strictCutoff ? bound : Infinity;
  }

  private get strictCutoff(): real {
    const shared = this.shared, best = shared.objective - this.offset + this.objectiveError, step = this.step;
    if (best === Infinity || step <= shared.noise) return best - shared.noise;
    const same = maxReal(shared.noise, minReal(STEP_MARGIN * step, GAP_SHARE * shared.tolerance));
    return minReal(best - shared.noise, step * (Math.ceil((best - same) / step) - 1.0 + STEP_MARGIN) + shared.noise);
  }

  /** The bound, raised to the next objective that a point can have. */
  roundBound(bound: real): real {
    const step = this.step;
    return step > 0.0 ? maxReal(bound, step * Math.ceil(bound / step - STEP_MARGIN)) : bound;
  }

  /** What a bound on this problem's objective says of the problem as loaded. */
  outerBound(bound: real): real {
    return bound > this.cutoff ? Infinity : this.roundBound(bound) + this.offset - this.objectiveError;
  }

  /** The one test by which nodes are pruned: whether one with this bound could gain more than the gap allows. */
  isWorthwhile(bound: real): boolean {
    return this.outerBound(bound) < this.shared.objective - this.shared.tolerance;
  }

  /** The literal of the problem as loaded that stands for this one. */
  // @inline
  original(literal: int): int {
    return 2 * this.lp.integrality!.origin[variableOf(literal)] + (literal & 1);
  }

  /** The incumbent's value of column j, as a guide. */
  incumbentValue(j: int): real {
    return this.shared.incumbent[this.lp.integrality!.origin[j]];
  }

  /** The same of the tree's latest LP, and how fast that one's objective would rise if the column moved. */
  lpValue(j: int): real {
    return this.shared.lpPoint[this.lp.integrality!.origin[j]];
  }

  lpRate(j: int): real {
    return this.shared.lpRates[this.lp.integrality!.origin[j]];
  }

  /** Makes the LP's optimum that guide. */
  publishLpPoint(): void {
    const shared = this.shared, origin = this.lp.integrality!.origin;
    for (let j = 0; j < this.lp.cols; j++) {
      shared.lpPoint[origin[j]] = this.relaxation.x[j];
      shared.lpRates[origin[j]] = Math.abs(this.relaxation.reducedCost(j));
    }
    shared.hasLpPoint = true;
    this.counter.spend(4 * this.lp.cols);
  }

  objectiveAt(x: Reals): real {
    let objective = 0.0;
    for (let j = 0; j < this.lp.cols; j++) objective += this.lp.cost[j] * x[j];
    return objective;
  }

  /** Learns from a domain that has failed, or an LP that has just been cut off. Says whether it has a new clause. */
  learn(patience: real = 1.0): boolean {
    if (this.learning === null) this.learning = new Learning(this);
    return this.learning!.learn(patience);
  }

  /** Makes the present bounds the global ones. No decision may be in force. */
  settle(): void {
    if (this.shared.ambition > 0.0 && this.isPortfolio) return;
    this.domain.settle();
    if (this.learning !== null) this.learning!.tidy();
  }

  /** Draws all conclusions from the changes so far. Says whether a better point may still exist. */
  propagate(): boolean {
    const domain = this.domain, constraints = this.constraints;
    // Each kind runs until it has nothing to add, so we are done once all the others have found nothing either.
    for (let pass = 0, quiet = 0; pass < MOST_PASSES; pass++) {
      for (let turn = 0; turn < constraints.length; turn++) {
        const height = domain.height;
        constraints[turn].propagate();
        quiet = domain.height > height ? 1 : quiet + 1;
        if (quiet === constraints.length) return !domain.failed;
      }
    }
    return !domain.failed;
  }

  /** The same, with the latest cutoff. */
  propagateCutoff(): boolean {
    this.linear.demand(this.cutoff);
    return this.propagate();
  }

  /** The same, and if a better point may exist begins a solve of the node's LP. */
  evaluate(pivots: real): boolean {
    if (!this.propagateCutoff()) return false;
    this.relaxation.solve(this.cutoff, pivots);
    return true;
  }

  /** The first kind of constraint that the LP's point violates, if any. */
  findViolated(): Constraint | null {
    for (let t = 0; t < this.constraints.length; t++) if (!this.constraints[t].check()) return this.constraints[t];
    return null;
  }

  /** For each literal, the number of constraints that it could violate by rising. */
  countLocks(): Ints {
    const locks = ints(2 * this.lp.cols);
    for (let t = 0; t < this.constraints.length; t++) this.constraints[t].addLocks(locks);
    return locks;
  }

  /** The one way for a new row into the store. It must hold within the global bounds. Returns its number. */
  addRow(from: Rows, i: int, reason: Reason, source: int): int {
    const witness = this.domain.globalWitness;
    if (witness !== null && excludes(from, i, witness)) this.shared.audit.report(reason, source);
    return this.rows.copyRow(from, i);
  }

  /** A new problem with the present rows and bounds. */
  presentLp(): Lp {
    const lp = this.rows.toLp(this.lp);
    this.domain.writeBounds(lp);
    this.counter.spend(6 * this.rows.entries);
    return lp;
  }

  /** The LP's value of column j, without the tolerance by which it may pass a bound. */
  // @inline
  value(j: int): real {
    return minReal(maxReal(this.relaxation.x[j], this.domain.lower(j)), this.domain.upper(j));
  }

  /** How far the LP's value of integer column j is from whole, in units of what may be ignored. */
  // @inline
  fractionality(j: int): real {
    const x = this.value(j);
    return Math.abs(x - nearestWhole(x)) / (this.wholeWithin[j] + ROUNDING * Math.abs(x));
  }

  /** Lists the integer columns whose LP values are not whole, and says whether there are any. */
  findFractional(): boolean {
    const isInteger = this.domain.isInteger;
    let count = 0;
    for (let j = 0; j < this.lp.cols; j++) {
      if (isInteger[j] !== 0 && this.fractionality(j) > 1.0) this.fractional[count++] = j;
    }
    this.fractionalCount = count;
    this.counter.spend(2 * this.lp.cols);
    return count > 0;
  }

  /** Whether the LP's point has left the domain, as a later change of a bound may bring about. */
  isPointOutside(sinceHeight: int): boolean {
    const domain = this.domain;
    for (let at = sinceHeight; at < domain.height; at++) {
      const literal = domain.trail.literal[at], j = variableOf(literal);
      if (domain.isBinding(j) && signOf(literal) * this.relaxation.x[j] < domain.bound[literal] - WHOLE) return true;
    }
    return false;
  }

  /**
   * If the objective rises from `bound` by `rate` for each unit that integer j leaves `anchor`, bounds how far it can
   * go.
   */
  limitByReducedCost(j: int, anchor: real, rate: real, bound: real): void {
    const room = Math.floor((this.cutoff - bound) / Math.abs(rate) + WHOLE);
    if (room < MOST_ROOM) {
      this.domain.deduce(opposite(literalOf(j, rate)), -Math.floor(anchor + room), Reason.ReducedCost);
    }
  }

  /**
   * Offers the LP's point with its integers rounded. The host solves for the rest again unless the LP's bound is met.
   */
  offerLpPoint(): void {
    const relaxation = this.relaxation;
    for (let j = 0; j < this.lp.cols; j++) {
      this.candidate[j] = this.domain.isInteger[j] !== 0 ? nearestWhole(this.value(j)) : relaxation.x[j];
    }
    this.shared.isCandidateRough = relaxation.outcome !== Solved.Optimal ||
      Math.abs(this.objectiveAt(this.candidate) - relaxation.bound) + this.objectiveError > relaxation.negligible;
    this.hasCandidate = true;
  }

  offer(x: Reals): void {
    copyReals(x, this.lp.cols, this.candidate);
    this.hasCandidate = true;
  }
}

/** Whether the witness misses row i by more than its allowance. */
export function excludes(rows: Rows, i: int, witness: Reals): boolean {
  return isOutside(
    rows.dot(i, witness),
    rows.lower[i],
    rows.upper[i],
    rows.margins.allowance[i],
    rows.terms(i, witness),
  );
}

function objectiveStep(lp: Lp): real {
  const divisor = new Divisor();
  for (let j = 0; j < lp.cols && !divisor.isLost; j++) {
    if (lp.cost[j] === 0.0) continue;
    if (!lp.isInteger(j)) return 0.0;
    divisor.include(lp.cost[j]);
  }
  return divisor.value;
}
