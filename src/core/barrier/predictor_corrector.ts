/**
 * One step of Mehrotra's predictor-corrector method, with Gondzio's centrality correctors.
 *
 * The predictor aims at s·z = 0. Its longest steps would reach a mean product μₐ, which sets the aim σμ with
 * σ = (μₐ/μ)³. Mehrotra's corrector moves to that aim and removes the predictor's second-order term Δs·Δz. Each further
 * corrector looks at the products after somewhat longer steps than are possible, and moves the outliers back towards
 * the aim. All use the same factors, so the dearer those are beside a solve, the more correctors are worth trying.
 *
 * Mehrotra (1992), SIAM Journal on Optimization 2, 575–601; Gondzio (1996), Computational Optimization and
 * Applications 6, 137–156.
 * @module
 */
import { type int, maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Tally } from "../tally.ts";
import { Direction } from "./direction.ts";
import type { Iterate } from "./iterate.ts";
import type { NewtonSystem } from "./newton_system.ts";
import { Regularization } from "./regularization.ts";
import { dampedStep, Weighting } from "./step_length.ts";

/** The work of the passes over the vectors that go with one solve, for each side. */
const SIDE_WORK: int = 12;
/** Products within this factor of the aim are central enough. */
const CENTRAL_RANGE: real = 10.0;
/** A corrector must lengthen a step by this share to count. */
const LEAST_GAIN: real = 0.01;
/** A corrector tries to turn a step α into this multiple of it, and this much more. None is tried for a long step. */
const HOPED_FACTOR: real = 1.5;
const HOPED_GAIN: real = 0.2;
const LONG_STEP: real = 0.9;
/** The correctors after the first may cost this share of the factorization. */
const CORRECTOR_SHARE: real = 0.5;
/** Not even the first pays if a solve costs this many factorizations, as an iterative one does. */
const DEAREST_SOLVE: real = 1.5;
const MOST_CORRECTORS: int = 6;

enum Task {
  Factorize,
  Predict,
  Correct,
  Centre,
}

export class PredictorCorrector {
  /** The lengths of the latest step. */
  primalStep: real = 0.0;
  dualStep: real = 0.0;

  private task: Task = Task.Factorize;
  private readonly direction: Direction;
  private readonly correction: Direction;
  private readonly weighting: Weighting = new Weighting();
  private readonly regularization: Regularization;
  /** The wanted changes of the products, the right-hand side h that follows, and a corrector's r. */
  private readonly target: Reals;
  private readonly h: Reals;
  private readonly zeros: Reals;
  private aim: real = 0.0;
  private correctors: int = 0;
  /** The work of this step's factorization, and the tally's work when the latest task began. */
  private factorWork: real = 0.0;
  private taskStart: real = 0.0;

  constructor(private readonly iterate: Iterate, private readonly system: NewtonSystem, private readonly tally: Tally) {
    const problem = iterate.problem;
    this.direction = new Direction(iterate, 1.0);
    this.correction = new Direction(iterate, 0.0);
    this.regularization = new Regularization(iterate, system);
    this.target = reals(problem.sides);
    this.h = reals(problem.cols);
    this.zeros = reals(problem.rows);
  }

  /** The iterate must have been measured. */
  begin(): void {
    this.regularization.install();
    this.task = Task.Factorize;
    this.taskStart = this.tally.work;
  }

  /** Works until the tally's work reaches `until`. Says whether the direction is ready for `move`. */
  advance(until: real): boolean {
    while (this.tally.work < until) {
      if (!(this.task === Task.Factorize ? this.system.factorize(until) : this.system.advanceSolve(until))) break;
      if (this.task === Task.Factorize) this.predict();
      else if (this.regularization.rejectsSolve()) {
        if (this.task === Task.Centre) return true;
        this.begin();
      } else if (this.task === Task.Predict) this.correct();
      else if (this.addCorrection() && this.wantsCorrector()) this.centre();
      else return true;
    }
    return false;
  }

  private predict(): void {
    const s = this.iterate.slack, z = this.iterate.dual, target = this.target, sides = target.length;
    this.factorWork = this.tally.work - this.taskStart;
    this.correctors = 0;
    for (let k = 0; k < sides; k++) target[k] = -s[k] * z[k];
    this.beginSolve(Task.Predict, this.direction, this.iterate.rowResidual);
  }

  private correct(): void {
    const direction = this.direction, ds = direction.slack, dz = direction.dual, target = this.target;
    direction.complete(target, this.system.drift);
    const mu = this.iterate.mu,
      fall = mu > 0.0 ? direction.muAfter(direction.primalStep, direction.dualStep) / mu : 0.0;
    const aim = mu * minReal(1.0, fall * fall * fall), sides = target.length;
    this.aim = aim;
    for (let k = 0; k < sides; k++) target[k] = aim - ds[k] * dz[k];
    this.beginSolve(Task.Correct, this.correction, this.zeros);
  }

  private centre(): void {
    const direction = this.direction, ds = direction.slack, dz = direction.dual, target = this.target;
    const s = this.iterate.slack, z = this.iterate.dual, sides = target.length;
    const primalStep = hopedStep(direction.primalStep), dualStep = hopedStep(direction.dualStep);
    const low = this.aim / CENTRAL_RANGE, high = this.aim * CENTRAL_RANGE;
    for (let k = 0; k < sides; k++) {
      const product = (s[k] + primalStep * ds[k]) * (z[k] + dualStep * dz[k]);
      target[k] = maxReal(-high, minReal(high, maxReal(low, product)) - product);
    }
    this.correctors++;
    this.beginSolve(Task.Centre, this.correction, this.zeros);
  }

  private beginSolve(task: Task, out: Direction, r: Reals): void {
    this.task = task;
    this.taskStart = this.tally.work;
    out.writeRightHandSide(this.target, this.h);
    this.system.beginSolve(this.h, r, this.regularization.accuracy, out.x, out.y);
    this.tally.spend(SIDE_WORK * this.target.length + this.h.length + r.length);
  }

  /** Adds as much of the correction as lengthens each step most. Says whether another corrector may help. */
  private addCorrection(): boolean {
    const iterate = this.iterate, direction = this.direction, correction = this.correction, weighting = this.weighting;
    const needed = this.task === Task.Correct, before = direction.primalStep + direction.dualStep;
    const least = direction.primalStep * direction.dualStep;
    correction.complete(this.target, this.system.drift);
    weighting.choose(iterate.inverseSlack, direction.slack, correction.slack, least);
    if (needed || weighting.step > (1.0 + LEAST_GAIN) * direction.primalStep) {
      correction.addPrimal(weighting.weight, direction.x, direction.slack);
      direction.primalStep = weighting.step;
    }
    weighting.choose(iterate.inverseDual, direction.dual, correction.dual, least);
    if (needed || weighting.step > (1.0 + LEAST_GAIN) * direction.dualStep) {
      correction.addDual(weighting.weight, direction.y, direction.dual);
      direction.dualStep = weighting.step;
    }
    return needed || direction.primalStep + direction.dualStep > before + 2.0 * LEAST_GAIN;
  }

  private wantsCorrector(): boolean {
    if (minReal(this.direction.primalStep, this.direction.dualStep) > LONG_STEP) return false;
    const solveWork = this.tally.work - this.taskStart;
    if (solveWork > DEAREST_SOLVE * this.factorWork) return false;
    return this.correctors < MOST_CORRECTORS && this.correctors * solveWork <= CORRECTOR_SHARE * this.factorWork;
  }

  /** Takes the step. */
  move(): void {
    const iterate = this.iterate, d = this.direction, mu = d.muAfter(d.primalStep, d.dualStep);
    this.primalStep = dampedStep(iterate.inverseSlack, d.slack, iterate.dual, d.dual, d.dualStep, mu);
    this.dualStep = dampedStep(iterate.inverseDual, d.dual, iterate.slack, d.slack, d.primalStep, mu);
    d.addPrimal(this.primalStep, iterate.x, iterate.slack);
    d.addDual(this.dualStep, iterate.y, iterate.dual);
    this.tally.spend(SIDE_WORK * this.target.length);
  }
}

/** The step that a centrality corrector tries to make possible. */
function hopedStep(step: real): real {
  return minReal(1.0, HOPED_FACTOR * step + HOPED_GAIN);
}
