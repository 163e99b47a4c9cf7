/**
 * Fix and propagate, with learning: a search that needs no LP until every integer is fixed. It moves one integer after
 * another towards a guide, which is the incumbent or else the LP's point. At a dead end it learns a clause, jumps back
 * to where that first applies, and puts the variables of the conflict first. It restarts often, with the values that it
 * last used. If the global bounds fail, it has proved that no better point exists.
 *
 * Points that gain little would come one after another, so a streak of them makes it ask for twice as much each time.
 * What it learns under that *ambition* does not hold for all better points, and is forgotten when the run ends.
 *
 * Gamrath, Berthold, Heinz and Winkler (2019), Mathematical Programming Computation 11, 675–702; Luby, Sinclair
 * and Zuckerman (1993), Information Processing Letters 47, 173–180.
 * @module
 */
import {
  type int,
  type Ints,
  maxReal,
  minInt,
  minReal,
  NONE,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { variableOf } from "../literal.ts";
import { Solved } from "../lp/relaxation.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
import { Source } from "../source.ts";
import type { Guides } from "./guides.ts";
import { Strategy } from "./strategy.ts";
import { VariableQueue } from "./variable_queue.ts";

/** The conflicts between two restarts are Luby's sequence times this. */
const RESTART_UNIT: int = 50;
/**
 * A first descent, which may find a point without any conflict, gets this multiple of the budget, or more if need be.
 */
const DESCENT_MULTIPLE: real = 4.0;
/** A run without a point divides the ambition by this. */
const RETREAT: real = 4.0;
/** Without continuous columns it may well give a proof, for which it earns no credit. So it keeps this much. */
const PROVING_CREDIT: real = 0.25;
/** The LP of a leaf is given up after so many pivots for each row, and this many more. */
const PIVOTS_PER_ROW: real = 5.0, SPARE_PIVOTS: real = 1000.0;

export class ClauseSearch extends Strategy {
  private readonly queue: VariableQueue;
  private readonly order: Ranking;
  /** The value that each is moved towards. */
  private readonly phase: Reals;
  private readonly locks: Ints;
  private hasContinuous: boolean = false;
  /** The number of incumbents that the phases have taken into account, and whether the order follows the LP. */
  private seen: int = NONE;
  private followsLp: boolean = false;
  private conflicts: int = 0;
  private lubyCount: int = 1;
  private lubyTerm: int = 1;
  /** A run ends at its first conflict after the one, and at the other in any case. */
  private deadline: real = 0.0;
  private lastDeadline: real = 0.0;
  private descentMultiple: real = DESCENT_MULTIPLE;
  /**
   * The gain that it asks of its next point, which doubles for as long as points keep coming, and the gain before that.
   */
  private ambition: real = 0.0;
  private firstGain: real = 0.0;
  /** The objective before its latest point, and the number of its points in this run. */
  private objective: real = Infinity;
  private successes: int = 0;
  private hasOffered: boolean = false;
  private isAtLeaf: boolean = false;

  constructor(mip: Mip, private readonly guides: Guides) {
    super(mip, Source.FixAndPropagate);
    const cols = mip.lp.cols;
    this.queue = new VariableQueue(mip.domain);
    this.order = new Ranking(cols);
    this.phase = rawReals(cols);
    this.locks = mip.countLocks();
    for (let j = 0; j < cols; j++) if (!mip.lp.isInteger(j)) this.hasContinuous = true;
    if (!this.hasContinuous) this.promise = PROVING_CREDIT;
  }

  override begin(budget: real): void {
    const mip = this.mip, isNewLp = mip.shared.hasLpPoint && !this.followsLp;
    if (this.guides.count !== this.seen || isNewLp) this.choosePhases();
    if (this.queue.isEmpty || isNewLp) this.chooseOrder();
    this.objective = mip.shared.objective;
    this.successes = 0;
    mip.linear.isThorough = true;
    this.aim();
    this.deadline = mip.counter.work + budget;
    this.lastDeadline = mip.counter.work + this.descentMultiple * budget;
    this.descentMultiple *= 2.0;
  }

  /** Without a guide, the side that fewer rows mind, and of equals the cheaper. */
  private choosePhases(): void {
    const mip = this.mip, domain = mip.domain;
    this.seen = this.guides.count;
    for (let j = 0; j < mip.lp.cols; j++) {
      const lead = this.locks[2 * j + 1] - this.locks[2 * j], rises = lead > 0 || (lead === 0 && mip.lp.cost[j] < 0.0);
      const side = rises ? domain.upper(j) : domain.lower(j), free = Math.abs(side) < Infinity ? side : 0.0;
      this.phase[j] = nearestWhole(this.seen > 0 ? this.guides.best[j] : mip.shared.hasLpPoint ? mip.lpValue(j) : free);
    }
  }

  /** Those that the LP has set come first, and last those that it has left at their lower bounds. */
  private chooseOrder(): void {
    const mip = this.mip, order = this.order;
    this.followsLp = mip.shared.hasLpPoint;
    order.count = 0;
    for (let j = 0; j < mip.lp.cols; j++) {
      if (!mip.lp.isInteger(j)) continue;
      const x = mip.lpValue(j);
      if (!this.followsLp) order.add(j, -(j as real));
      else order.add(j, x > mip.domain.lower(j) ? x - Math.ceil(x) : -2.0 - 1.0 / (1.0 + mip.lpRate(j)));
    }
    order.sort();
    this.queue.clear();
    for (let t = order.count - 1; t >= 0; t--) this.queue.pushFront(order.item[t]);
    mip.counter.spend(60 * order.count);
  }

  override step(until: real, _iterationLimit: real): boolean {
    const mip = this.mip, domain = mip.domain, counter = mip.counter;
    let goesOn = this.hasOffered ? this.followIncumbent() : !this.isAtLeaf || this.leaveLeaf();
    if (mip.hasCandidate) return false;
    while (goesOn && counter.work < this.lastDeadline && !domain.trail.isTooLong) {
      if (counter.work >= until) return false;
      if (!mip.propagate()) goesOn = this.backjump() && counter.work < this.deadline;
      else if (!this.decide()) {
        this.isAtLeaf = true;
        if (this.hasContinuous) mip.relaxation.solve(mip.cutoff, SPARE_PIVOTS + PIVOTS_PER_ROW * mip.lp.rows);
        return false;
      }
    }
    this.undoTo(0);
    if (mip.shared.ambition > 0.0 && mip.learning !== null) mip.learning!.forget();
    mip.shared.setAmbition(0.0);
    mip.linear.isThorough = false;
    if (this.successes === 0) this.ambition = this.ambition > RETREAT * this.firstGain ? this.ambition / RETREAT : 0.0;
    return true;
  }

  private aim(): void {
    this.mip.shared.setAmbition(this.ambition);
    if (this.mip.propagateCutoff()) this.mip.settle();
  }

  /** Says whether the run goes on, which it does if the host has accepted the point. */
  private followIncumbent(): boolean {
    const mip = this.mip;
    this.hasOffered = false;
    if (this.guides.count === this.seen) return false;
    const gain = this.objective - mip.shared.objective;
    if (this.ambition === 0.0) this.firstGain = gain;
    if (gain < Infinity && (this.ambition > 0.0 || this.successes > 0)) {
      this.ambition = 2.0 * maxReal(this.ambition, 0.5 * gain);
    }
    this.objective = mip.shared.objective;
    this.successes++;
    this.undoTo(0);
    this.choosePhases();
    this.aim();
    return mip.counter.work < this.lastDeadline;
  }

  /** Says whether the run goes on, which it does if the LP has shown why the leaf is no good. */
  private leaveLeaf(): boolean {
    const mip = this.mip;
    this.isAtLeaf = false;
    this.descentMultiple = DESCENT_MULTIPLE;
    if (!this.hasContinuous) {
      for (let j = 0; j < mip.lp.cols; j++) mip.candidate[j] = mip.domain.lower(j);
      mip.hasCandidate = true;
    } else if (mip.relaxation.outcome === Solved.Optimal) mip.offerLpPoint();
    else return mip.relaxation.outcome === Solved.CutOff && this.backjump() && mip.counter.work < this.deadline;
    this.hasOffered = true;
    return true;
  }

  /** Says whether any integer was open. */
  private decide(): boolean {
    const domain = this.mip.domain, j = this.queue.firstOpen();
    if (j === NONE) return false;
    const target = minReal(maxReal(this.phase[j], domain.lower(j)), domain.upper(j));
    if (target > domain.lower(j)) domain.decide(2 * j, target);
    else domain.decide(2 * j + 1, -target);
    return true;
  }

  /** Says whether it has learnt something. If not, it has shaken the order, so that the next run goes another way. */
  private backjump(): boolean {
    const mip = this.mip, trail = mip.domain.trail;
    this.descentMultiple = DESCENT_MULTIPLE;
    if (trail.depth === 0) this.bound = maxReal(this.bound, mip.exhaustedBound);
    if (!mip.learn(Infinity)) {
      for (let at = mip.domain.height - 1; at >= 0 && trail.level[at] === trail.depth; at--) {
        this.queue.moveToFront(variableOf(trail.literal[at]));
      }
      return false;
    }
    const learning = mip.learning!, analysis = learning.analysis, order = this.order;
    order.count = 0;
    for (let t = 0; t < analysis.metCount && t < order.item.length; t++) {
      order.add(variableOf(analysis.met[t]), -this.queue.stamp[variableOf(analysis.met[t])]);
    }
    order.sort();
    for (let t = 0; t < order.count; t++) this.queue.moveToFront(order.item[t]);
    mip.counter.spend(40 * order.count);
    const isRestart = this.isRestartDue();
    this.undoTo(trail.endOfLevel(isRestart ? 0 : minInt(learning.level, trail.depth - 1)));
    if (isRestart && this.seen > 0) this.choosePhases();
    if (trail.depth === 0 && mip.propagateCutoff()) mip.settle();
    return true;
  }

  private isRestartDue(): boolean {
    if (++this.conflicts < RESTART_UNIT * this.lubyTerm) return false;
    this.conflicts = 0;
    if ((this.lubyCount & -this.lubyCount) !== this.lubyTerm) this.lubyTerm *= 2;
    else {
      this.lubyCount++;
      this.lubyTerm = 1;
    }
    return true;
  }

  /** Keeps the values of the integers that were fixed. */
  private undoTo(height: int): void {
    const domain = this.mip.domain;
    for (let at = height; at < domain.height; at++) {
      const j = variableOf(domain.trail.literal[at]);
      if (domain.isInteger[j] === 0) continue;
      if (domain.range(j) === 0.0) this.phase[j] = domain.lower(j);
      this.queue.reopen(j);
    }
    this.mip.counter.spend(4 * (domain.height - height));
    domain.undoTo(height);
  }
}
