/**
 * How `auto` chooses between the simplex method and the barrier method.
 *
 * The barrier method's work can be predicted from an analysis, and the simplex method's only found out by trying. So
 * the simplex method runs first. Once it has spent enough for an analysis not to matter, the barrier method's work is
 * predicted. From then on the simplex method is reviewed as it goes, and its whole work forecast from the
 * infeasibilities that it has left and the cost of its latest pivots. Once that reaches a share of the prediction, the
 * barrier method takes over. If that gets stuck, the simplex method goes on where it was. All is measured in counted
 * work, so the choice is the same on every machine.
 *
 * During the simplex method's turns a helper may run the barrier method ahead. Its work is counted, and its predictions
 * are read, only when its turn comes.
 * @module
 */
import { Engine } from "../engine.ts";
import { takeBack } from "../helpers.ts";
import type { Lp, Solution } from "../lp.ts";
import { type Settings, Status } from "../settings.ts";
import { type int, maxReal, minReal, type real } from "../sparse/arrays.ts";
import { Statistic } from "../statistic.ts";
import { WorkCounter } from "../work_counter.ts";
import type { Barrier } from "../barrier/barrier.ts";
import { SecondEngine, Task } from "./second_engine.ts";

/** The simplex method's head start, for each entry, row and column. It is a few times the work of an estimate. */
const HEAD_START: real = 250.0;
/** About a twentieth of a second: nobody waits for a solve that takes less. */
const LEAST_HEAD_START: real = 3e7;
/**
 * The shares of the predicted work that the forecast must reach for the analysis to be finished, and for the barrier
 * method to take over. The prediction is for a long solve, and a unit of the simplex method's scattered work takes
 * longer.
 */
const ANALYSIS_SHARE: real = 0.3;
const TAKE_OVER_SHARE: real = 0.55;
/** A pivot mends one infeasibility and makes others, so each takes several. */
const PIVOTS_PER_INFEASIBILITY: real = 4.0;
/** The simplex method's work grows by this factor between reviews. */
const REVIEW_GROWTH: real = 1.25;

export class ConcurrentSolve extends Engine {
  private simplexHasTurn: boolean = true;
  private second: SecondEngine;
  /** The second's task, and its work and prediction after the one before, as far as its turns have come. */
  private task: Task = Task.Estimate;
  private counted: real = 0.0;
  private prediction: real = 0.0;
  private barrierLeads: boolean = false;
  /** The counter without the second's counts, as its turn began. */
  private readonly rest: WorkCounter = new WorkCounter();
  /** The work in the counter that is not the simplex method's, and how much of its own that may have. */
  private othersWork: real;
  private allowed: real;
  /** The simplex method's work and the counter's pivots at its latest review, and the forecast of all its work. */
  private spent: real = 0.0;
  private iterations: real;
  private forecast: real = 0.0;

  /** `simplex` has been started on `lp`, and may be sifting. If the barrier method wins, `counter` becomes its own. */
  constructor(
    private readonly simplex: Engine,
    private readonly lp: Lp,
    private readonly settings: Settings,
    public counter: WorkCounter,
  ) {
    super();
    this.second = new SecondEngine(lp, settings);
    this.othersWork = counter.work;
    this.iterations = counter.iterations;
    this.allowed = maxReal(LEAST_HEAD_START, HEAD_START * (lp.matrix.entries + lp.rows + lp.cols));
    simplex.resume();
  }

  private get leadingBarrier(): Barrier | null {
    return this.barrierLeads ? this.second.barrier : null;
  }

  /** The forecast at which the barrier method gets its next turn. */
  private get mark(): real {
    return (this.task === Task.Solve ? TAKE_OVER_SHARE : ANALYSIS_SHARE) * this.prediction;
  }

  override usefulHelpers(): int {
    return this.barrierLeads ? this.second.barrier!.usefulHelpers() : 1;
  }

  override advance(until: real, iterationLimit: real): Status {
    if (!this.simplexHasTurn) {
      this.advanceSecond(until - this.counter.work, iterationLimit - this.rest.iterations);
      return Status.Running;
    }
    this.second.runAhead();
    return this.advanceSimplex(until, iterationLimit);
  }

  private advanceSecond(work: real, iterationLimit: real): void {
    takeBack();
    if (this.task === Task.Solve && !this.barrierLeads) this.stayWithin(iterationLimit);
    const second = this.second, task = this.task;
    if (second.task <= task && !second.ended) second.advance(work, iterationLimit);
    if (second.task < task) return;
    if (second.task > task) {
      this.counted = second.workAfter[task];
      this.counter.work = this.rest.work + this.counted;
      this.prediction = second.predictionAfter[task];
      this.task++;
      return this.plan();
    }
    this.barrierLeads = task === Task.Solve && !second.stuck;
    this.counter.copy(this.barrierLeads ? second.counter : this.rest);
    this.counter.addTotals(this.barrierLeads ? this.rest : second.counter);
    if (this.barrierLeads) {
      this.waypoints = second.barrier!.waypoints;
      this.overtaken = this.simplex;
    }
    if (second.ended) this.end();
  }

  /** A second that has run ahead as far as the limit must begin again, to stop where it would have. */
  private stayWithin(iterationLimit: real): void {
    if (this.second.counter.iterations < maxReal(1.0, iterationLimit)) return;
    this.second.retire(false);
    this.second = new SecondEngine(this.lp, this.settings);
  }

  private end(): void {
    const second = this.second;
    // The memory of a second that has lost is freed.
    if (!this.barrierLeads && this.task === Task.Solve) this.waypoints = second.barrier!.waypoints!.clone();
    second.retire(this.barrierLeads);
    if (this.barrierLeads) {
      second.counter.copy(this.counter);
      this.counter = second.counter;
      this.successor = second.barrier!.successor;
    } else {
      this.counter.statistics[Statistic.BarrierAbandoned] = second.counter.statistics[Statistic.BarrierAbandoned];
      this.simplex.resume();
      this.overtaken = null;
      this.successor = this.simplex;
    }
  }

  /** Ends the race where it is, after which neither side may be used. */
  abandon(): void {
    this.second.retire(false);
  }

  /** A review follows a pivot, the only moment that does not depend on how the host slices the work. */
  private advanceSimplex(until: real, iterationLimit: real): Status {
    const counter = this.counter, work = counter.work, iterations = counter.iterations;
    const left = this.othersWork + this.allowed - work;
    const status = left > 0.0
      ? this.simplex.advance(minReal(until, work + left), iterationLimit)
      : this.simplex.advance(work + 1.0, iterationLimit);
    if (status !== Status.Running) {
      this.second.retire(false);
      this.successor = this.simplex;
    } else if (left <= 0.0 && counter.iterations > iterations) this.review();
    return status;
  }

  private review(): void {
    const counter = this.counter, spent = counter.work - this.othersWork;
    const pivotWork = (spent - this.spent) / (counter.iterations - this.iterations);
    this.forecast = spent + PIVOTS_PER_INFEASIBILITY * pivotWork * this.simplex.countInfeasibilities();
    this.spent = spent;
    this.iterations = counter.iterations;
    if (this.forecast < this.mark) return this.allowMore();
    this.simplex.suspend();
    this.rest.copy(counter);
    this.rest.work -= this.counted;
    this.simplexHasTurn = false;
  }

  private allowMore(): void {
    this.allowed = minReal(REVIEW_GROWTH * this.spent, this.mark);
  }

  /** Gives the simplex method another turn, if the latest prediction warrants one. */
  private plan(): void {
    if (this.forecast >= this.mark) return;
    this.allowMore();
    this.simplexHasTurn = true;
    this.othersWork = this.counter.work - this.spent;
    this.simplex.resume();
  }

  override extract(out: Solution): void {
    const barrier = this.leadingBarrier;
    if (barrier !== null && barrier.hasBasis) this.second.extract(out);
    else this.simplex.extract(out);
  }

  override objective(): real {
    return this.barrierLeads ? this.leadingBarrier!.objective() : this.simplex.objective();
  }

  override infeasibility(): real {
    return this.barrierLeads ? this.leadingBarrier!.infeasibility() : this.simplex.infeasibility();
  }
}
