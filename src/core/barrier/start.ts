/**
 * Mehrotra's starting point.
 *
 * x is the solution of Ax = b nearest to the point within the bounds that is nearest to zero, and y makes c − Aᵀy as
 * short as it can be. The slacks and duals that follow are all raised, first to be positive and then to bring their
 * products together. A side that is far from x takes no part in that, since one bound of 10⁹ would set every shift; its
 * dual is simply what makes its product the mean.
 *
 * Mehrotra (1992), SIAM Journal on Optimization 2, 575–601.
 * @module
 */
import { clearReals, type int, maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Iterate } from "./iterate.ts";
import type { NewtonSystem } from "./newton_system.ts";
import { largestSize } from "./standard_form.ts";

/** A side is distant if its slack is this many times the largest entry of x. */
const DISTANT: real = 1e3;
/** The first shifts leave no slack and no dual below these, in the units of typical data. */
const LEAST_SLACK: real = 0.1;
const LEAST_DUAL: real = 0.1;
/** They also add this multiple of the most negative slack or dual. */
const OVERSHOOT: real = 1.5;
/**
 * A start far smaller than the solution, as when a store adds up thousands of demands, costs a hundred short steps. The
 * slacks are then raised by this multiple of the largest entry of x.
 */
const ENLARGEMENT: real = 10.0;
/** Dependent rows need some regularization, and a start needs little accuracy. */
const REGULARIZATION: real = 1e-8;
const ACCURACY: real = 1e-4;

enum StartState {
  Begin,
  Factorize,
  Project,
  Price,
}

export class Start {
  private state: StartState = StartState.Begin;
  private readonly dx: Reals;
  private readonly zeros: Reals;
  private readonly ones: Reals;

  constructor(private readonly iterate: Iterate, private readonly system: NewtonSystem) {
    const problem = iterate.problem;
    this.dx = reals(problem.cols);
    this.zeros = reals(problem.cols);
    this.ones = reals(problem.cols);
    this.ones.fill(1.0);
  }

  /** Works until the counter's work reaches `until`. Says whether the iterate is ready. */
  advance(until: real): boolean {
    if (this.state === StartState.Begin) {
      this.system.setDiagonal(this.ones, REGULARIZATION);
      this.state = StartState.Factorize;
    }
    while (this.state === StartState.Factorize ? this.system.factorize(until) : this.system.advanceSolve(until)) {
      if (this.state === StartState.Factorize) this.project();
      else if (this.state === StartState.Project) this.price();
      else {
        this.enterInterior();
        return true;
      }
    }
    return false;
  }

  private project(): void {
    const iterate = this.iterate, problem = iterate.problem, r = iterate.rowResidual;
    for (let k = 0; k < problem.sides; k++) {
      if (problem.sign[k] * problem.bound[k] > 0.0) iterate.x[problem.column[k]] = problem.bound[k];
    }
    iterate.measureEquations();
    this.system.beginSolve(this.zeros, r, ACCURACY * (1.0 + largestSize(r)), this.dx, iterate.y);
    this.state = StartState.Project;
  }

  /** With h = c and r = 0, Δy is the least-squares y and Δx is minus its reduced costs. */
  private price(): void {
    const iterate = this.iterate, problem = iterate.problem, r = iterate.rowResidual;
    for (let j = 0; j < problem.cols; j++) iterate.x[j] += this.dx[j];
    clearReals(r, problem.rows);
    this.system.beginSolve(problem.cost, r, ACCURACY * (1.0 + largestSize(problem.cost)), this.dx, iterate.y);
    this.state = StartState.Price;
  }

  private enterInterior(): void {
    const iterate = this.iterate, problem = iterate.problem, slack = iterate.slack, dual = iterate.dual;
    const horizon = DISTANT * (1.0 + largestSize(iterate.x));
    let lowestSlack = 0.0, lowestDual = 0.0;
    for (let k = 0; k < problem.sides; k++) {
      slack[k] = problem.sign[k] * (iterate.x[problem.column[k]] - problem.bound[k]);
    }
    for (let k = 0; k < problem.sides; k++) {
      if (slack[k] > horizon) continue;
      dual[k] = -problem.sign[k] * this.dx[problem.column[k]] * (this.hasNearTwin(k, horizon) ? 0.5 : 1.0);
      lowestSlack = minReal(lowestSlack, slack[k]);
      lowestDual = minReal(lowestDual, dual[k]);
    }
    this.raise(horizon, LEAST_SLACK - OVERSHOOT * lowestSlack, LEAST_DUAL - OVERSHOOT * lowestDual);
  }

  /** Starts afresh from the iterate, further inside. */
  enlarge(): void {
    const size = 1.0 + largestSize(this.iterate.x);
    this.raise(DISTANT * size, ENLARGEMENT * size, LEAST_DUAL);
  }

  /** Whether the column of side k has another side that is not distant. */
  private hasNearTwin(k: int, horizon: real): boolean {
    const problem = this.iterate.problem, twin = problem.sign[k] > 0.0 ? k + 1 : k - 1;
    if (twin < 0 || twin === problem.sides || problem.column[twin] !== problem.column[k]) return false;
    return this.iterate.slack[twin] <= horizon;
  }

  /** Adds the given shifts, which make everything positive, and then Mehrotra's second ones. */
  private raise(horizon: real, slackShift: real, dualShift: real): void {
    const slack = this.iterate.slack, dual = this.iterate.dual;
    let products = 1.0, slacks = 1.0, duals = 1.0, count = 1.0;
    for (let k = 0; k < slack.length; k++) {
      if (slack[k] > horizon) continue;
      products += (slack[k] + slackShift) * (dual[k] + dualShift);
      slacks += slack[k] + slackShift;
      duals += dual[k] + dualShift;
      count += 1.0;
    }
    slackShift += 0.5 * products / duals;
    dualShift += 0.5 * products / slacks;
    const mu = maxReal(products / count, slackShift * dualShift);
    for (let k = 0; k < slack.length; k++) {
      dual[k] = slack[k] > horizon ? mu / slack[k] : dual[k] + dualShift;
      slack[k] += slackShift;
    }
  }
}
