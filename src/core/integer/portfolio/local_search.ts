/**
 * Local search, which needs no LP. It makes the jumps that lower a weighted sum of the rows' violations and the
 * objective. Where no jump does, whatever is wrong gains weight: the violated rows, or once all rows hold, the soft
 * constraints that pay and the objective. So it finds a first point as feasibility jump does, and goes on to better ones.
 *
 * No one pace suits all models, so after some runs in vain it starts afresh with another.
 *
 * Luteberget and Sartor (2023), Mathematical Programming Computation 15, 365–388; Cai and Lei (2020), "Old techniques
 * in new ways: clause weighting, unit propagation and hybridization for maximum satisfiability".
 * @module
 */
import {
  copyReals,
  type int,
  maxReal,
  minReal,
  NONE,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { IndexSet } from "../../sparse/index_set.ts";
import { literalOf, signOf } from "../literal.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
import { Source } from "../source.ts";
import { WHOLE } from "../tolerances.ts";
import type { Guides } from "./guides.ts";
import { Scores } from "./scores.ts";
import { Strategy } from "./strategy.ts";
import { KEPT, Violations } from "./violations.ts";

/** A step looks at so many improving jumps, and aims so many columns of a row anew. */
const SAMPLED_JUMPS: int = 20, SAMPLED_ENTRIES: int = 15;
/** A jump that does not improve is not undone for so many steps. */
const TENURE: real = 5.0;
/** The next point is to gain at least this share of the objective. */
const LEAST_GAIN: real = 1e-5;
/**
 * While no more soft constraints than this pay, all may yet be met, and they are weighed like hard ones. Beyond that it
 * is a matter of which to give up, so none that pays may weigh less than its true price.
 */
const FEW_PAYING: int = 30;
/** Each time that it gains this share, a run goes on for so many budgets, up to the other number in all. */
const CLEAR_GAIN: real = 0.01;
const STREAK_BUDGETS: real = 3.0, MOST_BUDGETS: real = 12.0;
/** After so many runs in a row without a better point, it starts afresh. */
const PATIENCE: int = 5;
/**
 * Each fresh start slows the objective's weight by this factor, up to so many times, and then goes back to full pace.
 */
const SLOWING: real = 0.2, MOST_SLOWINGS: int = 2;
/** Every other fresh start also makes a jump that does not improve, at this share of the local minima. */
const FORCED_SHARE: real = 0.2;
/** Without any point, one fresh start in so many is from the LP's. */
const LP_PERIOD: int = 8;
/** The weights then lose this share of their gains after so many local minima, and so much work for each entry. */
const SMOOTHING: real = 0.7, SMOOTHING_MINIMA: int = 500, SMOOTHING_WORK: real = 50.0;

export class LocalSearch extends Strategy {
  private readonly point: Violations;
  private readonly scores: Scores;
  /** A point is kept if its objective is no more than this. */
  private target: real = Infinity;
  /** The best point of this run differs from the present one in the `changed` columns at most. */
  private readonly best: Reals;
  private readonly changed: IndexSet;
  private hasBest: boolean = false;
  private payingAtBest: int = 0;
  /** Without an incumbent, the point that violates the fewest rows stands in for it. */
  private fewestViolated: int = 0;
  /** What each row's weight gains at a time, which is the inverse of its mean entry, and the same for the objective. */
  private readonly unit: Reals;
  private objectiveUnit: real;
  private objectivePace: real = 1.0;
  /** Each literal may rise again from this step on. */
  private readonly freeFrom: Reals;
  private steps: real = 0.0;
  /** The objective when the run last earned more time. */
  private lastMark: real = Infinity;
  private budget: real = 0.0;
  private deadline: real = 0.0;
  private lastDeadline: real = 0.0;
  private starts: int = 0;
  /** Whether a whole start has gone by without any point, so that nothing but the rows counts. */
  private isDesperate: boolean = false;
  private minima: int = 0;
  private smoothedAt: real = 0.0;
  private fruitlessRuns: int = PATIENCE;
  /** The number of incumbents when it last took one over. */
  private seen: int = 0;

  constructor(mip: Mip, private readonly guides: Guides) {
    super(mip, Source.LocalSearch);
    const lp = mip.lp, rows = mip.rows, point = new Violations(mip);
    this.point = point;
    this.scores = new Scores(mip, point);
    this.best = rawReals(lp.cols);
    this.changed = new IndexSet(lp.cols);
    this.unit = rawReals(lp.rows);
    this.freeFrom = reals(2 * lp.cols);
    this.objectiveUnit = inverseMean(point.cost, 0, lp.cols);
    for (let i = 0; i < lp.rows; i++) {
      this.unit[i] = inverseMean(rows.value, rows.start[i], rows.end[i]);
      this.objectiveUnit = minReal(
        this.objectiveUnit,
        this.unit[i] / maxReal(point.rate[2 * i], point.rate[2 * i + 1]),
      );
    }
  }

  override begin(budget: real): void {
    const mip = this.mip,
      point = this.point,
      isFresh = this.fruitlessRuns >= PATIENCE || (this.isDesperate && mip.shared.hasIncumbent);
    if (isFresh || (this.guides.count > this.seen && this.fruitlessRuns > 1)) this.takeGuide();
    if (isFresh) this.startAfresh();
    point.load();
    this.scores.load();
    this.target = mip.shared.hasIncumbent ? this.below(mip.shared.objective - mip.offset) : Infinity;
    copyReals(point.x, mip.lp.cols, this.best);
    this.fewestViolated = mip.shared.hasIncumbent ? 0 : point.violated.count;
    this.fruitlessRuns++;
    this.budget = budget;
    this.lastMark = this.target;
    this.deadline = mip.counter.work + budget;
    this.lastDeadline = mip.counter.work + MOST_BUDGETS * budget;
  }

  /** Goes to the incumbent. Without one it starts from zero, and later tries the LP's point now and then. */
  private takeGuide(): void {
    const mip = this.mip, x = this.point.x, usesLp = mip.shared.hasLpPoint && this.starts % LP_PERIOD === 1;
    if (this.starts > 0 && this.guides.count === 0 && !usesLp) return;
    for (let j = 0; j < x.length; j++) {
      const value = this.guides.count > 0 ? this.guides.best[j] : usesLp ? mip.lpValue(j) : 0.0;
      x[j] = mip.lp.isInteger(j) ? nearestWhole(value) : value;
    }
    this.seen = this.guides.count;
  }

  private startAfresh(): void {
    const point = this.point, weight = this.scores.weight;
    this.objectivePace = this.starts++ % (MOST_SLOWINGS + 1) === 0 ? 1.0 : SLOWING * this.objectivePace;
    this.isDesperate = this.starts > 1 && !this.mip.shared.hasIncumbent;
    this.scores.objectiveWeight = this.isDesperate ? 0.0 : this.objectiveUnit;
    for (let side = 0; side < weight.length; side++) {
      weight[side] = point.isSoft(side) ? this.objectiveUnit * point.rate[side] : this.unit[side >> 1];
    }
    this.fruitlessRuns = 0;
  }

  /** The target that follows a point with this objective. */
  private below(objective: real): real {
    const mip = this.mip;
    return objective - maxReal(mip.step * (1.0 - WHOLE), LEAST_GAIN * Math.abs(objective) + mip.shared.noise + WHOLE);
  }

  override step(until: real, _iterationLimit: real): boolean {
    const mip = this.mip, point = this.point, counter = mip.counter;
    while (counter.work < this.deadline) {
      if (counter.work >= until) return false;
      const count = point.violated.count;
      if (count === 0 ? point.objective <= this.target : count < this.fewestViolated) this.keepPoint();
      if (point.violated.count + point.costly.count + point.paying.count === 0) break;
      this.stepOnce();
    }
    point.fillSlacks(this.best);
    // The nearer it has come to a first point, the more it deserves.
    this.promise = this.fewestViolated > 0 ? 1.0 / Math.sqrt(this.fewestViolated as real) : 0.0;
    if (!this.hasBest) {
      copyReals(this.best, mip.lp.cols, this.guides.nearMiss);
      this.guides.hasNearMiss = true;
      return true;
    }
    this.hasBest = false;
    this.fruitlessRuns = 0;
    this.seen = this.guides.count + 1;
    mip.offer(this.best);
    mip.shared.isCandidateRough = true;
    return true;
  }

  private keepPoint(): void {
    const changed = this.changed, point = this.point;
    while (changed.count > 0) {
      const j = changed.member[changed.count - 1];
      this.best[j] = point.x[j];
      changed.set(j, false);
    }
    this.fewestViolated = point.violated.count;
    this.hasBest = point.violated.count === 0;
    if (!this.hasBest) return;
    this.payingAtBest = point.paying.count;
    this.target = this.below(point.objective);
    if (this.lastMark - point.objective < CLEAR_GAIN * Math.abs(point.objective + this.mip.offset)) return;
    this.lastMark = point.objective;
    this.deadline = minReal(this.mip.counter.work + STREAK_BUDGETS * this.budget, this.lastDeadline);
  }

  private stepOnce(): void {
    const scores = this.scores;
    let j = this.bestImproving();
    this.steps += 1.0;
    if (j === NONE) j = this.escape();
    if (j === NONE) return;
    if (this.isDesperate || scores.score[j] <= 0.0) this.freeFrom[literalOf(j, -scores.jump[j])] = this.steps + TENURE;
    scores.move(j);
    this.changed.set(j, true);
  }

  private bestImproving(): int {
    const scores = this.scores, improving = scores.improving, isFew = improving.count <= SAMPLED_JUMPS;
    let best = NONE, most = 0.0, t = 0;
    for (; t < improving.count && t < SAMPLED_JUMPS; t++) {
      const j = improving.member[isFew ? t : this.mip.shared.random.below(improving.count)];
      if (scores.score[j] <= most || this.freeFrom[literalOf(j, scores.jump[j])] > this.steps) continue;
      best = j;
      most = scores.score[j];
    }
    this.mip.counter.spend(20 + 6 * t);
    return best;
  }

  /** At a local minimum, raises the weights of what is wrong. Returns a column to move all the same, or `NONE`. */
  private escape(): int {
    const point = this.point, scores = this.scores, violated = point.violated, paying = point.paying;
    const random = this.mip.shared.random;
    if (this.isDesperate && ++this.minima >= SMOOTHING_MINIMA) this.smooth();
    for (let t = 0; t < violated.count; t++) scores.raiseWeight(violated.member[t], this.unit[violated.member[t] >> 1]);
    if (violated.count > 0) {
      const side = violated.member[random.below(violated.count)];
      const j = this.bestToMend(side, point.excess[side] - point.reach[side]);
      return (this.isDesperate || this.starts % 2 === 0) && random.next() < FORCED_SHARE ? j : NONE;
    }
    for (let t = 0; t < paying.count; t++) {
      const side = paying.member[t], rate = point.rate[side];
      const lag = this.payingAtBest > FEW_PAYING ? scores.objectiveWeight * rate - scores.weight[side] : 0.0;
      scores.raiseWeight(side, maxReal(this.objectiveUnit * rate, lag));
    }
    if (paying.count > 0) {
      const side = paying.member[random.below(paying.count)];
      this.bestToMend(side, point.excess[side]);
    }
    scores.raiseObjectiveWeight(this.objectivePace * this.objectiveUnit);
    return NONE;
  }

  /** Weights that only ever rise keep the search away from places where it has nearly succeeded. */
  private smooth(): void {
    const weight = this.scores.weight, counter = this.mip.counter;
    if (counter.work < this.smoothedAt + SMOOTHING_WORK * this.mip.lp.matrix.entries) return;
    for (let side = 0; side < weight.length; side++) {
      if (weight[side] > this.unit[side >> 1]) weight[side] -= SMOOTHING * (weight[side] - this.unit[side >> 1]);
    }
    this.scores.load();
    this.minima = 0;
    this.smoothedAt = counter.work;
  }

  /** Aims the columns that are not binary at taking `excess` off a side. Returns the best of all that would help. */
  private bestToMend(side: int, excess: real): int {
    const mip = this.mip, rows = mip.rows, point = this.point, scores = this.scores;
    const first = rows.start[side >> 1], end = rows.end[side >> 1];
    let best = NONE, most = -Infinity, k = first + mip.shared.random.below(end - first), t = first;
    for (let left = SAMPLED_ENTRIES; t < end && left > 0; t++, k = k + 1 === end ? first : k + 1) {
      const j = rows.index[k], literal = literalOf(j, -signOf(side) * rows.value[k]), room = point.room(literal);
      if (room <= 0.0 || this.freeFrom[literal] > this.steps || point.isSlack[j] !== 0) continue;
      if (!mip.domain.isBinary(j)) {
        // The excess leaves out the row's leeway. A continuous column aims at the limit itself.
        const size = Math.abs(rows.value[k]),
          needed = mip.lp.isInteger(j) ? Math.ceil(excess / size) : (excess + KEPT) / size;
        scores.propose(j, signOf(literal) * minReal(room, needed));
        left--;
      }
      if (scores.score[j] <= most) continue;
      best = j;
      most = scores.score[j];
    }
    mip.counter.spend(5 * (t - first));
    return best;
  }
}

/** The inverse of the mean size of those values that are not zero. */
function inverseMean(values: Reals, first: int, end: int): real {
  let sum = 0.0, count = 0.0;
  for (let k = first; k < end; k++) {
    sum += Math.abs(values[k]);
    if (values[k] !== 0.0) count += 1.0;
  }
  return sum > 0.0 ? count / sum : 1.0;
}
