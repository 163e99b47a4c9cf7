/**
 * Large neighbourhood search: fixes and propagates one integer after another, until few enough are left for a sub-MIP.
 * The kinds of neighbourhood differ in which they fix first, and at what values.
 *
 * - RINS keeps the incumbent where the LP agrees with it, and RENS keeps what the LP has made whole.
 * - Mutation keeps a random part of the incumbent, and crossover what it shares with earlier ones.
 * - Two more free the variables of random rows, or those near some variable in the graph of the constraints.
 * - A region is such a part of the graph, outside which the continuous variables are fixed too.
 * - Before there is an incumbent, a repair frees those near the rows that the local search could not satisfy.
 *
 * The share that is left open adapts, so that about half of the sub-MIPs are searched out within their budget. The
 * budget grows instead where it does not last for a few nodes.
 *
 * Danna, Rothberg and Le Pape (2005), Mathematical Programming 102, 71–90; Berthold (2014), Mathematical Programming
 * Computation 6, 33–54; Rothberg (2007), INFORMS Journal on Computing 19, 534–541.
 * @module
 */
import { Arena } from "../../sparse/arena.ts";
import { copyReals, type int, maxReal, minReal, type real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { nearestWhole } from "../margins.ts";
import { excludes, type Mip } from "../mip.ts";
import { Source } from "../source.ts";
import { WHOLE } from "../tolerances.ts";
import type { Guides } from "./guides.ts";
import { RowWalk } from "./row_walk.ts";
import { Strategy } from "./strategy.ts";
import type { SubMip } from "./sub_mip.ts";

/** The share of the open integers that is left open at first, and at most. */
const FIRST_OPEN: real = 0.1, MOST_OPEN: real = 0.9;
/** The odds of staying open change by 1 + step. The step shrinks by this factor whenever the direction turns. */
const FIRST_STEP: real = 1.0, LEAST_STEP: real = 0.2, STEP_DECAY: real = 0.75;
/** No fewer variables than this are left open. */
const FEWEST_OPEN: real = 15.0;
/**
 * A sub-MIP that has not come to this many nodes was short of time, and the next gets more by this factor, up to a
 * limit.
 */
const FEW_NODES: real = 20.0, PATIENCE_STEP: real = 1.4, MOST_PATIENCE: real = 30.0;
/** Not to get past the root is a lesson for all kinds, which fades by this factor with each sub-MIP that does. */
const PATIENCE_DECAY: real = 0.9;
/** One that is searched out within this share of its budget was far too small. */
const TRIVIAL_SHARE: real = 0.3;
/** A reduced cost of zero still gets a random rank. */
const LEAST_RATE: real = 1e-9;

export class Neighbourhood extends Strategy {
  /** The open integers, with the first to be fixed first. */
  private readonly order: Ranking;
  private openShare: real = FIRST_OPEN;
  private stepSize: real = FIRST_STEP;
  private wasFinished: boolean = false;
  private cursor: int = 0;
  private stillOpen: int = 0;
  private budget: real = 0.0;
  /** The multiple of the portfolio's budget that it takes. */
  private patience: real = 1.0;
  private nodesBefore: real = 0.0;
  /**
   * RENS rounds up from this fraction on. Every other time it is small, as behind a big M that stands for a whole use.
   */
  private threshold: real = 0.5;
  private fixingEnds: real = 0.0;

  constructor(mip: Mip, source: Source, private readonly guides: Guides, private readonly subMip: SubMip) {
    super(mip, source);
    this.order = new Ranking(mip.lp.cols);
  }

  override isReady(): boolean {
    const source = this.source, hasLpPoint = this.mip.shared.hasLpPoint;
    if (source === Source.Rens) return hasLpPoint;
    if (source === Source.Repair) return this.guides.count === 0 && this.guides.hasNearMiss;
    return this.guides.count > (source === Source.Crossover ? 2 : 0) && (hasLpPoint || source !== Source.Rins);
  }

  override begin(budget: real): void {
    const mip = this.mip, order = this.order;
    order.count = this.cursor = 0;
    const chance = mip.shared.random.next();
    this.threshold = this.threshold === 0.5 ? WHOLE + 0.5 * chance * chance * chance : 0.5;
    if (this.source >= Source.RandomRows) this.rankByRows();
    else this.rankByPoints();
    this.stillOpen = order.count;
    this.budget = maxReal(this.patience, this.source === Source.Region ? 1.0 : this.subMip.leastPatience) * budget;
    this.nodesBefore = mip.shared.subMipNodes;
    this.fixingEnds = mip.counter.work + this.budget;
    // The sub-MIP has the cutoff. Here it would only drive the fixings away from their guide.
    mip.linear.demand(Infinity);
  }

  /** The value at which column j is to be fixed. */
  private target(j: int): real {
    return this.source === Source.Rens
      ? Math.ceil(this.mip.lpValue(j) - this.threshold)
      : nearestWhole(this.guides.best[j]);
  }

  private rankByPoints(): void {
    const mip = this.mip, source = this.source, random = mip.shared.random;
    const other = source === Source.Crossover ? this.guides.earlier() : null;
    for (let j = 0; j < mip.lp.cols; j++) {
      if (!mip.domain.isOpenInteger(j)) continue;
      const target = this.target(j), chance = random.next();
      if (source === Source.Rins || source === Source.Rens) {
        const distance = Math.abs(mip.lpValue(j) - target);
        this.order.add(j, distance > WHOLE ? -distance : (mip.lpRate(j) + LEAST_RATE) * chance);
      } else if (other !== null && Math.abs(other[j] - target) > WHOLE) this.order.add(j, -chance);
      // In a sparse point it is the few variables off their lower bounds that make the plan. The rest follow from them.
      else this.order.add(j, target > mip.domain.lower(j) ? 1.0 + chance : chance);
    }
    this.order.sort();
    mip.counter.spend(60 * this.order.count);
  }

  /** The columns that a walk over the rows meets first are fixed last. */
  private rankByRows(): void {
    const mip = this.mip,
      source = this.source,
      best = this.guides.best,
      scratch = Arena.temporary(),
      walk = new RowWalk(mip);
    if (source === Source.Repair) {
      for (let i = 0; i < mip.lp.rows; i++) if (excludes(mip.rows, i, best)) walk.addRow(i);
    } else if (source !== Source.RandomRows) walk.addRowsOf(this.seed());
    walk.walk(source === Source.RandomRows ? null : best);
    for (let t = walk.count - 1; t >= 0; t--) {
      if (source === Source.Region || mip.domain.isOpenInteger(walk.met[t])) this.order.add(walk.met[t], 0.0);
    }
    scratch.free();
  }

  /** A column, by a chance in proportion to what it costs the incumbent beyond its cheaper bound. */
  private seed(): int {
    const mip = this.mip, lp = mip.lp, best = this.guides.best, random = mip.shared.random;
    let seed = random.below(lp.cols), total = 0.0;
    for (let j = 0; j < lp.cols; j++) {
      const loss = lp.cost[j] * (best[j] - (lp.cost[j] > 0.0 ? lp.colLower[j] : lp.colUpper[j]));
      if (!(loss > 0.0 && loss < Infinity)) continue;
      total += loss;
      if (random.next() * total < loss) seed = j;
    }
    return seed;
  }

  override step(until: real, iterationLimit: real): boolean {
    const mip = this.mip, order = this.order, subMip = this.subMip, domain = mip.domain;
    if (subMip.isRunning) {
      if (!subMip.step(until, iterationLimit)) return false;
      this.adapt(subMip.isFinished);
      return true;
    }
    const open = maxReal(this.openShare * order.count, FEWEST_OPEN);
    subMip.count = 0;
    if (this.source === Source.Region) {
      copyReals(this.guides.best, mip.lp.cols, subMip.x);
      for (let t = order.count - 1; t >= 0 && subMip.count < open; t--) subMip.columns[subMip.count++] = order.item[t];
    } else {
      while (this.cursor < order.count && this.stillOpen > open) {
        if (mip.counter.work >= until) return false;
        this.fix(order.item[this.cursor++]);
      }
      for (let j = 0; j < mip.lp.cols; j++) {
        if (domain.isInteger[j] !== 0 && domain.range(j) === 0.0) subMip.x[j] = domain.lower(j);
        else subMip.columns[subMip.count++] = j;
      }
    }
    subMip.begin(this.budget);
    domain.undoTo(0);
    return false;
  }

  private fix(j: int): void {
    const mip = this.mip, domain = mip.domain, before = domain.height;
    if (!domain.isOpenInteger(j)) return;
    domain.fix(j, minReal(maxReal(this.target(j), domain.lower(j)), domain.upper(j)));
    // Where propagation is slow, the rest is fixed without it.
    if (mip.counter.work >= this.fixingEnds || mip.propagate()) this.stillOpen -= domain.integersFixedSince(before);
    else domain.undoTo(before);
  }

  private adapt(isFinished: boolean): void {
    if (isFinished !== this.wasFinished) this.stepSize = maxReal(LEAST_STEP, STEP_DECAY * this.stepSize);
    this.wasFinished = isFinished;
    const mip = this.mip, isTrivial = isFinished && this.subMip.workLeft > (1.0 - TRIVIAL_SHARE) * this.budget;
    const wasShort = !isFinished && mip.shared.subMipNodes < this.nodesBefore + FEW_NODES;
    if (this.source !== Source.Region) {
      const factor = !isFinished && mip.shared.subMipNodes === this.nodesBefore ? PATIENCE_STEP : PATIENCE_DECAY;
      this.subMip.leastPatience = minReal(maxReal(factor * this.subMip.leastPatience, 1.0), MOST_PATIENCE);
    }
    if (wasShort) this.patience = minReal(PATIENCE_STEP * this.patience, MOST_PATIENCE);
    else if (isTrivial) this.patience = maxReal(this.patience / PATIENCE_STEP, 1.0);
    const factor = 1.0 + (isTrivial ? 2.0 : wasShort ? 0.5 : 1.0) * this.stepSize;
    const odds = this.openShare / (1.0 - this.openShare) * (isFinished ? factor : 1.0 / factor);
    this.openShare = minReal(maxReal(odds / (1.0 + odds), FEWEST_OPEN / (this.order.count + 1.0)), MOST_OPEN);
  }
}
