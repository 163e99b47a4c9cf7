/**
 * The interior-point iteration: a start, and steps until they converge or stall. Each step counts as an iteration.
 * @module
 */
import type { Estimate } from "../crossover/estimate.ts";
import { type int, maxReal, minReal, type real } from "../sparse/arrays.ts";
import type { Waypoint } from "../waypoint.ts";
import type { Waypoints } from "../waypoints.ts";
import type { WorkCounter } from "../work_counter.ts";
import { Convergence } from "./convergence.ts";
import { Iterate } from "./iterate.ts";
import type { NewtonSystem } from "./newton_system.ts";
import { PredictorCorrector } from "./predictor_corrector.ts";
import type { StandardForm } from "./standard_form.ts";
import { Start } from "./start.ts";

export class InteriorPoint {
  /** Whether `estimate` holds a point that is worth crossing over from. */
  succeeded: boolean = false;
  private readonly iterate: Iterate;
  private readonly start: Start;
  private started: boolean = false;
  private readonly step: PredictorCorrector;
  private readonly convergence: Convergence = new Convergence();
  private finished: boolean = false;

  /** The system must have been analysed. */
  constructor(
    private readonly problem: StandardForm,
    system: NewtonSystem,
    private readonly estimate: Estimate,
    private readonly waypoints: Waypoints,
    private readonly counter: WorkCounter,
  ) {
    const iterate = new Iterate(problem, counter);
    this.iterate = iterate;
    this.start = new Start(iterate, system);
    this.step = new PredictorCorrector(iterate, system, counter);
  }

  /** Works until the counter's work reaches `until` or its iterations the limit. Says whether the iteration is over. */
  advance(until: real, iterationLimit: real): boolean {
    const counter = this.counter;
    while (!this.finished && counter.work < until && counter.iterations < iterationLimit) {
      if (!(this.started ? this.step.advance(until) : this.start.advance(until))) break;
      if (this.started) {
        this.step.move();
        counter.recordBarrierStep();
      }
      this.started = true;
      this.review();
    }
    return this.finished;
  }

  private review(): void {
    this.iterate.measure();
    this.recordWaypoint();
    const step = maxReal(this.step.primalStep, this.step.dualStep);
    if (step > 0.0 && this.convergence.wantsRestart(this.iterate, step)) {
      this.start.enlarge();
      this.iterate.measure();
    }
    this.finished = !this.convergence.goesOn(this.iterate);
    if (this.convergence.worthKeeping) this.keep();
    if (!this.finished) this.step.begin();
  }

  private recordWaypoint(): void {
    const iterate = this.iterate;
    if (!(iterate.primalError + iterate.dualError < Infinity)) return;
    unscale(iterate, this.waypoints.latest);
    this.waypoints.recordLatest(iterate.primalError, iterate.dualError);
  }

  /** Rounds the iterate to a complementary point: a side binds if its dual is larger than its slack. */
  private keep(): void {
    const problem = this.problem, form = problem.form, iterate = this.iterate, estimate = this.estimate;
    for (let v = 0; v < form.variables; v++) {
      estimate.set(v, form.lower[v], v < form.cols ? 0.0 : -iterate.y[v - form.cols] * problem.dualUnit, 0.0);
    }
    for (let j = 0, k = 0; j < problem.cols; j++) {
      const v = problem.variable[j];
      let tightest: int = k, ratio = 0.0;
      for (; k < problem.sides && problem.column[k] === j; k++) {
        if (iterate.dual[k] * iterate.inverseSlack[k] > ratio) tightest = k;
        ratio = maxReal(ratio, iterate.dual[k] * iterate.inverseSlack[k]);
      }
      const weight = 1.0 / Math.sqrt(ratio);
      if (ratio < 1.0) {
        estimate.set(v, minReal(form.upper[v], maxReal(form.lower[v], iterate.x[j] * problem.primalUnit)), 0.0, weight);
      } else {
        const sign = problem.sign[tightest];
        estimate.set(
          v,
          sign > 0.0 ? form.lower[v] : form.upper[v],
          sign * iterate.dual[tightest] * problem.dualUnit,
          weight,
        );
      }
    }
    this.counter.spend(10 * form.variables);
    this.succeeded = true;
  }

  objective(): real {
    return this.started ? this.problem.outerObjective(this.iterate.objective) : NaN;
  }

  /** The sum of the rows' and the sides' residuals, in the form's units. */
  infeasibility(): real {
    const iterate = this.iterate;
    let sum = 0.0;
    for (let i = 0; i < this.problem.rows; i++) sum += Math.abs(iterate.rowResidual[i]);
    for (let k = 0; k < this.problem.sides; k++) sum += maxReal(0.0, -iterate.sideResidual[k] - iterate.slack[k]);
    return this.started ? sum * this.problem.primalUnit : NaN;
  }
}

function unscale(iterate: Iterate, out: Waypoint): void {
  const problem = iterate.problem, form = problem.form, unit = form.unit, x = out.x, rowDuals = out.rowDuals;
  for (let v = 0, j = 0; v < form.cols; v++) {
    if (form.isFixed(v)) x[v] = form.lower[v] * unit[v];
    else {
      x[v] = iterate.x[j] * problem.primalUnit * unit[v];
      j++;
    }
  }
  for (let i = 0; i < form.rows; i++) {
    rowDuals[i] = iterate.y[i] * problem.dualUnit * form.costUnit / unit[form.cols + i];
  }
}
