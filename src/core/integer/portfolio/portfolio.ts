/**
 * The strategies that work beside the tree. They have a domain of their own on the presolved problem, so they can run
 * before its LP is solved, and they outlive restarts.
 *
 * The portfolio and the tree take turns by counted work. The portfolio gets most while it is finding better points, and
 * little once they have dried up. Within it, a strategy earns credit by gaining as much for its work as the others have
 * of late. A run depends on nothing but the runs before it and what the tree has published, so it does not matter at
 * which moment of the root's LP it is made.
 *
 * Hendel (2022), "Adaptive large neighborhood search for mixed integer programming", Mathematical Programming
 * Computation 14, 185–221; Waldspurger and Weihl (1995), "Stride scheduling".
 * @module
 */
import type { Lp } from "../../lp.ts";
import { maxReal, minReal, type real, type Reals } from "../../sparse/arrays.ts";
import { IntegerConstraints } from "../constraints/integers.ts";
import { Solved } from "../lp/relaxation.ts";
import { Mip } from "../mip.ts";
import type { SharedState } from "../shared.ts";
import { Source } from "../source.ts";
import { FARTHEST } from "../tolerances.ts";
import { ClauseSearch } from "./clause_search.ts";
import { Components } from "./components.ts";
import { Guides } from "./guides.ts";
import { LocalSearch } from "./local_search.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import { TrackRecord } from "./track_record.ts";
import type { Strategy } from "./strategy.ts";
import { type SearchMaker, SubMip } from "./sub_mip.ts";

/** A run may do this much work, so much for each entry, row and column, and this share of all runs so far. */
const RUN_WORK: real = 2e6, RUN_WORK_PER_ENTRY: real = 25.0, RUN_GROWTH: real = 0.01;

// A share is the portfolio's work as a multiple of the tree's.
/** The share while there is no incumbent. */
const SEEKING_SHARE: real = 1.0;
/** Once there is one, the share is the sum of these three. The last fades as successes grow old. */
const LEAST_SHARE: real = 0.06, STALE_SHARE: real = 0.3, FRESH_SHARE: real = 3.0;
/** Below this relative gap the last two shrink in proportion, down to this part of themselves. */
const WIDE_GAP: real = 0.1, LEAST_NEED: real = 0.1;
/** After this much work, about a second, it has this share for as long as it lacks an incumbent or an LP's point. */
const HEAD_START: real = 4e8, WAITING_SHARE: real = 0.4;
/** The share is at most the tree's work so far over this, so that a model which is soon solved pays little. */
const RAMP_WORK: real = 1.2e7;

/** However weak the bound, no more than this part of the objective is thought to be left to gain. */
const LIKELY_ROOM: real = 0.3;
/** The usual gain of a run is at least the first part of what is left. The second part is a full success. */
const SLIGHT_GAIN: real = 0.01, CLEAR_GAIN: real = 0.03;
/** The weight of the latest run in the usual gain for a unit of work. */
const RECENCY: real = 0.3;

export class Portfolio {
  readonly mip: Mip;
  /** It wants a turn once the tree's counter has reached this. */
  dueAt: real;
  /** No point that is better than the incumbent is below this. */
  bound: real = -Infinity;
  private readonly guides: Guides;
  private readonly strategies: Strategy[] = [];
  private running: Strategy | null = null;
  private isEnding: boolean = false;
  private startedAt: real = 0.0;
  private objectiveBefore: real = Infinity;
  private recentGain: real = 0.0;
  private recentWork: real = 0.0;
  private readonly record: TrackRecord = new TrackRecord();

  /** It must be made and stepped between `enterPortfolio` and `leavePortfolio` of `shared`. */
  constructor(lp: Lp, offset: real, shared: SharedState, dueAt: real, makeSearch: SearchMaker) {
    const mip = new Mip(lp, offset, shared), guides = new Guides(mip), subMip = new SubMip(mip, makeSearch);
    mip.constraints.push(new IntegerConstraints(mip));
    mip.isPortfolio = true;
    this.mip = mip;
    this.guides = guides;
    this.dueAt = dueAt;
    this.strategies.push(new LocalSearch(mip, guides));
    this.strategies.push(new Components(mip, guides, subMip));
    this.strategies.push(new ClauseSearch(mip, guides));
    for (let source = Source.Rins; source <= Source.Repair; source++) {
      if (source !== Source.Region || 2 * mip.domain.openIntegers < lp.cols) {
        this.strategies.push(new Neighbourhood(mip, source, guides, subMip));
      }
    }
  }

  get isBusy(): boolean {
    return this.running !== null;
  }

  /** To be called once the host has judged a point, which is `null` if it did not come from this search. */
  hearVerdict(candidate: Reals | null): void {
    this.guides.follow(candidate);
  }

  /** Works until the run is over, it has a candidate, or a limit is reached. */
  advance(until: real, iterationLimit: real): void {
    const mip = this.mip, counter = mip.counter;
    if (!this.isBusy) this.open();
    while (this.isBusy && !mip.hasCandidate && !mip.shared.mustPause) {
      if (counter.work >= until || counter.iterations >= iterationLimit) return;
      if (mip.relaxation.outcome === Solved.NotYet) mip.relaxation.advance(until, iterationLimit);
      else if (this.isEnding) this.close(this.running!);
      else this.isEnding = this.running!.step(until, iterationLimit);
      if (mip.hasCandidate) this.vet(this.running!.source);
    }
  }

  /** Names the source of a candidate, and drops one that lies far out on a ray. */
  private vet(source: Source): void {
    const mip = this.mip, lp = mip.lp, x = mip.candidate;
    mip.shared.source = source;
    for (let j = 0; j < lp.cols; j++) {
      if (!(Math.abs(x[j]) < FARTHEST) && !((x[j] > 0.0 ? lp.colUpper[j] : -lp.colLower[j]) < Infinity)) {
        mip.hasCandidate = false;
      }
    }
  }

  private open(): void {
    const mip = this.mip, lp = mip.lp, strategies = this.strategies;
    if (!this.settle()) return;
    let next = strategies[0];
    for (let t = 1; t < strategies.length; t++) {
      if (strategies[t].isReady() && strategies[t].charge < next.charge) next = strategies[t];
    }
    // One that has had to wait must not make up for it all at once.
    for (let t = 0; t < strategies.length; t++) strategies[t].charge = maxReal(strategies[t].charge, next.charge);
    this.running = next;
    this.isEnding = false;
    this.startedAt = mip.counter.work;
    this.objectiveBefore = mip.shared.objective;
    next.begin(RUN_WORK + RUN_WORK_PER_ENTRY * (lp.matrix.entries + lp.rows + lp.cols) + RUN_GROWTH * this.startedAt);
  }

  /** Draws the conclusions of the latest cutoff. Says whether a better point may still exist. */
  private settle(): boolean {
    if (this.mip.propagateCutoff()) this.mip.settle();
    else this.bound = this.mip.exhaustedBound;
    return !this.mip.domain.failed;
  }

  private close(strategy: Strategy): void {
    const mip = this.mip, work = mip.counter.work - this.startedAt + 1.0;
    const gain = mip.shared.objective < this.objectiveBefore ? this.objectiveBefore - mip.shared.objective : 0.0;
    strategy.record(work, this.reward(gain, work));
    this.record.add(work, gain > 0.0 ? gain / (CLEAR_GAIN * this.room) : 0.0);
    this.dueAt += work / minReal(this.share, LEAST_SHARE + this.dueAt / RAMP_WORK);
    this.running = null;
    this.bound = maxReal(this.bound, minReal(strategy.bound, mip.exhaustedBound));
    this.settle();
  }

  /** Its work as a multiple of the tree's. */
  private get share(): real {
    const shared = this.mip.shared, freshness = this.record.freshness;
    const hasHadHeadStart = this.mip.counter.work > HEAD_START;
    if (hasHadHeadStart && !(shared.hasLpPoint && shared.hasIncumbent)) return WAITING_SHARE;
    if (!shared.hasIncumbent) return SEEKING_SHARE;
    return LEAST_SHARE + this.need * (STALE_SHARE + FRESH_SHARE * freshness * freshness);
  }

  /** From 1 down, as the gap closes and the proof comes to matter more than the point. */
  private get need(): real {
    const shared = this.mip.shared,
      room = shared.objective - shared.bound,
      wide = WIDE_GAP * Math.abs(shared.objective);
    return room < wide ? maxReal(room / wide, LEAST_NEED) : 1.0;
  }

  /** How much may be left to gain. */
  private get room(): real {
    const shared = this.mip.shared,
      most = LIKELY_ROOM * Math.abs(shared.objective),
      room = shared.objective - shared.bound;
    return room < most || most === 0.0 ? maxReal(room, 0.0) : most;
  }

  /** From 0 to 1, and a half for the usual gain for that much work. */
  private reward(gain: real, work: real): real {
    if (gain === Infinity) return 1.0;
    const usual = this.recentWork > 0.0 ? work * this.recentGain / this.recentWork : 0.0;
    this.recentGain += RECENCY * (gain - this.recentGain);
    this.recentWork += RECENCY * (work - this.recentWork);
    return gain > 0.0 ? gain / (gain + maxReal(usual, SLIGHT_GAIN * this.room)) : 0.0;
  }
}
