/**
 * A concurrent solve: two engines take turns, by rules that use only counted work, so the same one wins on every
 * machine. The method `auto` makes the simplex method or sifting the first engine, and the barrier method the second.
 *
 * The second engine can predict its work, while the first one's can only be found out by trying. So the first has a
 * head start, after which the second makes a prediction. From then on the first is reviewed as it goes, and its total
 * work is forecast from the infeasibilities that it has left and the cost of its latest pivots. Once the forecast
 * reaches a share of the prediction, the second engine takes over. If that fails, the first goes on where it was.
 *
 * During the first engine's turns a helper may run the second ahead. Its work is counted, and its predictions are
 * read, only when its turn comes.
 * @module
 */
import { Engine, type EngineMaker } from "../engine.ts";
import { takeBack } from "../helpers.ts";
import type { Lp, Solution } from "../lp.ts";
import { type Settings, Status } from "../settings.ts";
import { type int, maxReal, minReal, type real } from "../sparse/arrays.ts";
import { Statistic } from "../statistic.ts";
import { WorkCounter } from "../work_counter.ts";
import { Fate, Leg, SecondEngine } from "./second_engine.ts";

/** The first engine's head start, for each entry, row and column. It is a few times the work of a quick prediction. */
const HEAD_START: real = 250.0;
/** About a twentieth of a second: nobody waits for a solve that takes less. */
const LEAST_HEAD_START: real = 3e7;
/**
 * The shares of the predicted work that the forecast must reach for a thorough prediction to be made, and for the
 * second engine to take over. They are below 1 because the prediction is for a long solve, and because a unit of the
 * simplex method's scattered work takes longer.
 */
const THOROUGH_SHARE: real = 0.3;
const TAKE_OVER_SHARE: real = 0.55;
/** A pivot mends one infeasibility and makes others, so each takes several. */
const PIVOTS_PER_INFEASIBILITY: real = 4.0;
/** The first engine's work grows by this factor between reviews. */
const REVIEW_GROWTH: real = 1.25;

enum Turn {
  First,
  /** The second engine works on a prediction. Progress reports still describe the first. */
  SecondPrepares,
  /** The second engine solves, and the first waits in case it fails. */
  SecondLeads,
}

export class ConcurrentSolve extends Engine {
  private turn: Turn = Turn.First;
  private second: SecondEngine;
  /** How far the second engine's turns have come, its work by then, and its prediction. A helper may be further on. */
  private leg: Leg = Leg.QuickPrediction;
  private counted: real = 0.0;
  private prediction: real = 0.0;
  /** The counter without the second engine's totals, as it was when that one's turn began. */
  private readonly rest: WorkCounter = new WorkCounter();
  /** The work in the counter that is not the first engine's, and how much that engine may do before its next review. */
  private othersWork: real;
  private allowed: real;
  /** The first engine's work and the counter's iterations at the latest review, and the forecast of its total work. */
  private spent: real = 0.0;
  private iterations: real;
  private forecast: real = 0.0;

  /** `first` has been started on `lp`. If the second engine wins, `counter` becomes that engine's own. */
  constructor(
    private readonly first: Engine,
    private readonly makeSecond: EngineMaker,
    private readonly lp: Lp,
    private readonly settings: Settings,
    public counter: WorkCounter,
  ) {
    super();
    this.second = new SecondEngine(makeSecond, lp, settings);
    this.othersWork = counter.work;
    this.iterations = counter.iterations;
    this.allowed = maxReal(LEAST_HEAD_START, HEAD_START * (lp.matrix.entries + lp.rows + lp.cols));
  }

  private get leader(): Engine {
    return this.turn === Turn.SecondLeads ? this.second.engine! : this.first;
  }

  /** The forecast at which the second engine gets its next turn. */
  private get threshold(): real {
    return (this.leg === Leg.Solve ? TAKE_OVER_SHARE : THOROUGH_SHARE) * this.prediction;
  }

  override usefulHelpers(): int {
    return this.turn === Turn.SecondLeads ? this.leader.usefulHelpers() : 1;
  }

  override advance(until: real, iterationLimit: real): Status {
    if (this.turn !== Turn.First) {
      return this.advanceSecond(until - this.counter.work, iterationLimit - this.rest.iterations);
    }
    this.second.runAhead();
    return this.advanceFirst(until, iterationLimit);
  }

  /** A review follows a pivot, the only moment that does not depend on how the host slices the work. */
  private advanceFirst(until: real, iterationLimit: real): Status {
    const counter = this.counter, work = counter.work, iterations = counter.iterations;
    const left = this.othersWork + this.allowed - work;
    const status = this.first.advance(left > 0.0 ? minReal(until, work + left) : work + 1.0, iterationLimit);
    if (status !== Status.Running) {
      this.second.discard();
      this.successor = this.first;
    } else if (left <= 0.0 && counter.iterations > iterations) this.review();
    return status;
  }

  private review(): void {
    const counter = this.counter, spent = counter.work - this.othersWork;
    const pivotWork = (spent - this.spent) / (counter.iterations - this.iterations);
    this.forecast = spent + PIVOTS_PER_INFEASIBILITY * pivotWork * this.first.countInfeasibilities();
    this.spent = spent;
    this.iterations = counter.iterations;
    if (this.forecast < this.threshold) return this.allowMore();
    this.first.suspend();
    this.rest.copy(counter);
    this.rest.work -= this.counted;
    this.turn = Turn.SecondPrepares;
  }

  private allowMore(): void {
    this.allowed = minReal(REVIEW_GROWTH * this.spent, this.threshold);
  }

  private advanceSecond(work: real, iterationLimit: real): Status {
    takeBack();
    if (this.leg === Leg.Solve && this.turn === Turn.SecondPrepares) this.stayWithin(iterationLimit);
    const second = this.second;
    if (second.leg <= this.leg && second.fate === Fate.Open) second.advance(work, iterationLimit);
    if (second.leg > this.leg) this.readPrediction();
    else if (second.leg === this.leg) {
      if (second.fate === Fate.Lost) this.returnToFirst();
      else if (this.leg === Leg.Solve) return this.followSecond();
      else this.mergeCounters(this.rest, second.counter);
    }
    return Status.Running;
  }

  /** A second engine that has run ahead as far as the limit must begin again, to stop where it would have. */
  private stayWithin(iterationLimit: real): void {
    if (this.second.counter.iterations < maxReal(1.0, iterationLimit)) return;
    this.second.discard();
    this.second = new SecondEngine(this.makeSecond, this.lp, this.settings);
  }

  /** Counts the work of a prediction, and gives the first engine another turn if the prediction warrants one. */
  private readPrediction(): void {
    this.counted = this.second.workAfter[this.leg];
    this.counter.work = this.rest.work + this.counted;
    this.prediction = this.second.predictionAfter[this.leg];
    this.leg++;
    if (this.forecast >= this.threshold) return;
    this.allowMore();
    this.turn = Turn.First;
    this.othersWork = this.counter.work - this.spent;
  }

  /** Gives the counter the totals of both engines, and the state of the one that leads. */
  private mergeCounters(leading: WorkCounter, other: WorkCounter): void {
    this.counter.copy(leading);
    this.counter.addTotals(other);
  }

  private followSecond(): Status {
    const second = this.second, engine = second.engine!, successor = engine.successor;
    this.turn = Turn.SecondLeads;
    this.mergeCounters(second.counter, this.rest);
    this.waypoints = engine.waypoints;
    this.overtaken = this.first;
    if (second.fate === Fate.Open) return Status.Running;
    second.keep();
    second.counter.copy(this.counter);
    this.counter = second.counter;
    this.successor = successor !== null ? successor : engine;
    return successor !== null ? Status.Running : Status.Optimal;
  }

  private returnToFirst(): void {
    const second = this.second, waypoints = second.engine!.waypoints;
    this.turn = Turn.First;
    this.mergeCounters(this.rest, second.counter);
    this.counter.statistics[Statistic.BarrierAbandoned] = second.counter.statistics[Statistic.BarrierAbandoned];
    // They are copied because the second engine's memory is about to be freed.
    if (this.leg === Leg.Solve && waypoints !== null) this.waypoints = waypoints.clone();
    second.discard();
    this.overtaken = null;
    this.successor = this.first;
  }

  /** Ends the solve where it is, after which neither engine may be used. */
  abandon(): void {
    this.second.discard();
  }

  override extract(out: Solution): void {
    if (this.turn === Turn.SecondLeads && this.leader.hasBasis()) this.second.extract(out);
    else this.first.extract(out);
  }

  override objective(): real {
    return this.leader.objective();
  }

  override infeasibility(): real {
    return this.leader.infeasibility();
  }
}
