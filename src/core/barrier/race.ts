/**
 * How `auto` chooses between the simplex method and the barrier method.
 *
 * The barrier method's work can be predicted from an analysis, and the simplex method's only found out by trying. So
 * the simplex method runs first. Once it has spent enough for an analysis not to matter, the barrier method's work is
 * predicted. From then on the simplex method is reviewed as it goes, and its whole work forecast from the
 * infeasibilities that it has left and the cost of its latest pivots. Once that reaches a share of the prediction, the
 * barrier method takes over. If that gets stuck, the simplex method goes on where it was. All is measured in counted
 * work, so the choice is the same on every machine.
 * @module
 */
import { Engine } from "../engine.ts";
import type { Lp, Solution } from "../lp.ts";
import { Phase, type Settings, Status } from "../settings.ts";
import { maxReal, minReal, type real } from "../sparse/arrays.ts";
import type { Tally } from "../tally.ts";
import type { Barrier } from "./barrier.ts";
import { Challenger, Task } from "./challenger.ts";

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

export class Race extends Engine {
  private simplexHasTurn: boolean = true;
  private challenger: Challenger | null = null;
  /** The work in the tally that is not the simplex method's, and how much of its own that may have. */
  private othersWork: real;
  private allowed: real;
  /** The simplex method's work and the tally's pivots at its latest review, and the forecast of all its work. */
  private spent: real = 0.0;
  private iterations: real;
  private forecast: real = 0.0;
  /** The simplex method keeps its phase in the tally, which the barrier method overwrites. */
  private simplexPhase: Phase = Phase.Presolve;

  /** `simplex` has been started on `lp`, and may be sifting. */
  constructor(
    private readonly simplex: Engine,
    private readonly lp: Lp,
    private readonly settings: Settings,
    private readonly tally: Tally,
  ) {
    super();
    simplex.resume();
    this.othersWork = tally.work;
    this.iterations = tally.iterations;
    this.allowed = maxReal(LEAST_HEAD_START, HEAD_START * (lp.matrix.entries + lp.rows + lp.cols));
  }

  get barrierLeads(): boolean {
    return !this.simplexHasTurn && this.challenger!.task === Task.Solve;
  }

  get leadingBarrier(): Barrier | null {
    return this.barrierLeads ? this.challenger!.barrier : null;
  }

  /** The work that the simplex method has until the other side's next turn, if its forecast grows in step with it. */
  get headStartLeft(): real {
    const expected = this.forecast > 0.0 ? this.spent * this.mark / this.forecast : 0.0;
    return this.simplexHasTurn ? this.othersWork + maxReal(this.allowed, expected) - this.tally.work : 0.0;
  }

  /** The forecast at which the barrier method gets its next turn. */
  private get mark(): real {
    const challenger = this.challenger;
    if (challenger === null) return 0.0;
    return (challenger.task === Task.Solve ? TAKE_OVER_SHARE : ANALYSIS_SHARE) * challenger.barrier.predictedWork;
  }

  newChallenger(): Challenger {
    return new Challenger(this.lp, this.settings, this.tally);
  }

  /** Once the barrier method leads, skips to where another challenger has come, if that is within the limit. */
  adopt(ahead: Challenger, iterationLimit: real): void {
    const behind = this.challenger!;
    if (behind.others.iterations + ahead.own.iterations >= iterationLimit) return;
    ahead.replace(behind);
    this.challenger = ahead;
  }

  override advance(until: real, iterationLimit: real): Status {
    if (this.simplexHasTurn) return this.advanceSimplex(until, iterationLimit);
    const challenger = this.challenger!, task = challenger.task;
    if (!challenger.ended) challenger.advance(until, iterationLimit);
    if (challenger.stuck) this.leaveToSimplex();
    else if (challenger.task !== task) this.plan();
    else this.successor = challenger.barrier.successor;
    return Status.Running;
  }

  /** A review follows a pivot, the only moment that does not depend on how the host slices the work. */
  private advanceSimplex(until: real, iterationLimit: real): Status {
    const tally = this.tally, work = tally.work, iterations = tally.iterations;
    const left = this.othersWork + this.allowed - work;
    const status = left > 0.0
      ? this.simplex.advance(minReal(until, work + left), iterationLimit)
      : this.simplex.advance(work + 1.0, iterationLimit);
    if (status !== Status.Running) this.successor = this.simplex;
    else if (left <= 0.0 && tally.iterations > iterations) this.review();
    return status;
  }

  private review(): void {
    const tally = this.tally, spent = tally.work - this.othersWork;
    const pivotWork = (spent - this.spent) / (tally.iterations - this.iterations);
    this.forecast = spent + PIVOTS_PER_INFEASIBILITY * pivotWork * this.simplex.countInfeasibilities();
    this.spent = spent;
    this.iterations = tally.iterations;
    if (this.forecast < this.mark) return this.allowMore();
    this.simplexPhase = tally.phase;
    this.simplex.suspend();
    if (this.challenger === null) this.challenger = this.newChallenger();
    this.challenger!.beginTurn();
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
    this.othersWork = this.tally.work - this.spent;
    this.simplex.resume();
  }

  private leaveToSimplex(): void {
    this.tally.phase = this.simplexPhase;
    this.simplex.resume();
    this.successor = this.simplex;
  }

  override extract(out: Solution): void {
    if (this.barrierLeads && this.challenger!.barrier.hasBasis) this.challenger!.barrier.extract(out);
    else this.simplex.extract(out);
  }

  override objective(): real {
    return this.barrierLeads ? this.challenger!.barrier.objective() : this.simplex.objective();
  }

  override infeasibility(): real {
    return this.barrierLeads ? this.challenger!.barrier.infeasibility() : this.simplex.infeasibility();
  }
}
