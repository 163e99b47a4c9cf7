/**
 * One step of Mehrotra's predictor-corrector method, with Gondzio's centrality correctors.
 *
 * The predictor aims at s·z = 0. Its longest steps would reach a mean product μₐ, which sets the aim σμ with
 * σ = (μₐ/μ)³. Mehrotra's corrector moves to that aim and removes the predictor's second-order term Δs·Δz. Each further
 * corrector looks at the products after somewhat longer steps than are possible, and moves the outliers back towards
 * the aim. All use the same factors, and they go on for as long as they add more to the step than to its work.
 *
 * Mehrotra (1992), SIAM Journal on Optimization 2, 575–601; Gondzio (1996), Computational Optimization and
 * Applications 6, 137–156.
 * @module
 */
import { type int, maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Range } from "../sparse/split.ts";
import type { WorkCounter } from "../work_counter.ts";
import { Direction } from "./direction.ts";
import type { Iterate } from "./iterate.ts";
import type { NewtonSystem } from "./newton_system.ts";
import { Regularization } from "./regularization.ts";
import { dampedStep, Weighting } from "./step_length.ts";

/** The work of the passes over the vectors that go with one solve, for each side. */
const SIDE_WORK: int = 12;
/** A short predictor step says little, since the correctors may lengthen it several times. So σ is capped. */
const MOST_SIGMA: real = 0.2;
/** Products within this factor of the aim are central enough. */
const CENTRAL_RANGE: real = 4.0;
/** A corrector must lengthen a step by this share to count. */
const LEAST_GAIN: real = 0.01;
/** A corrector tries to turn a step α into this multiple of it, and this much more. None is tried for a long step. */
const HOPED_FACTOR: real = 1.5;
const HOPED_GAIN: real = 0.2;
const LONG_STEP: real = 0.9;
/** Another is tried if the latest added this many times as much to the step's progress as to its work. */
const CORRECTOR_WORTH: real = 1.4;
/** The share of the progress that the first is expected to bring. */
const FIRST_GAIN: real = 0.5;
const MOST_CORRECTORS: int = 8;

enum StepState {
  Factorize,
  Predict,
  Correct,
  Centre,
}

export class PredictorCorrector {
  /** The lengths of the latest step. */
  primalStep: real = 0.0;
  dualStep: real = 0.0;

  private state: StepState = StepState.Factorize;
  private readonly direction: Direction;
  private readonly correction: Direction;
  private readonly primalWeighting: Weighting;
  private readonly dualWeighting: Weighting;
  private readonly regularization: Regularization;
  /** The wanted changes of the products, the right-hand side h that follows, and a corrector's r. */
  private readonly target: Reals;
  private readonly h: Reals;
  private readonly zeros: Reals;
  private aim: real = 0.0;
  private correctors: int = 0;
  /** The counter's work when the latest task and this step began. */
  private taskStart: real = 0.0;
  private stepStart: real = 0.0;

  constructor(
    private readonly iterate: Iterate,
    private readonly system: NewtonSystem,
    private readonly counter: WorkCounter,
  ) {
    const problem = iterate.problem, target = reals(problem.sides);
    const direction = new Direction(iterate, 1.0, target), correction = new Direction(iterate, 0.0, target);
    this.direction = direction;
    this.correction = correction;
    this.primalWeighting = new Weighting(problem, iterate.inverseSlack, direction.slack, correction.slack);
    this.dualWeighting = new Weighting(problem, iterate.inverseDual, direction.dual, correction.dual);
    this.regularization = new Regularization(iterate, system);
    this.target = target;
    this.h = reals(problem.cols);
    this.zeros = reals(problem.rows);
  }

  /** The iterate must have been measured. */
  begin(): void {
    this.regularization.install();
    this.state = StepState.Factorize;
    this.stepStart = this.counter.work;
  }

  /** Works until the counter's work reaches `until`. Says whether the direction is ready for `move`. */
  advance(until: real): boolean {
    while (this.counter.work < until) {
      if (!(this.state === StepState.Factorize ? this.system.factorize(until) : this.system.advanceSolve(until))) break;
      if (this.state === StepState.Factorize) this.predict();
      else if (this.regularization.rejectsSolve()) {
        if (this.state === StepState.Centre) return true;
        this.begin();
      } else if (this.state === StepState.Predict) this.correct();
      else if (this.wantsCorrector(this.addCorrection())) this.centre();
      else return true;
    }
    return false;
  }

  private predict(): void {
    this.correctors = 0;
    this.beginSolve(StepState.Predict, this.direction, this.iterate.rowResidual);
  }

  private correct(): void {
    this.direction.complete(this.system.drift);
    const mu = this.iterate.mu, fall = mu > 0.0 ? this.direction.muAfterSteps() / mu : 0.0;
    this.aim = mu * minReal(MOST_SIGMA, fall * fall * fall);
    this.beginSolve(StepState.Correct, this.correction, this.zeros);
  }

  private centre(): void {
    this.correctors++;
    this.beginSolve(StepState.Centre, this.correction, this.zeros);
  }

  private beginSolve(state: StepState, out: Direction, r: Reals): void {
    this.state = state;
    this.taskStart = this.counter.work;
    this.iterate.problem.bySides.run<PredictorCorrector>(this, (self, range): void => self.setTargets(range));
    this.system.beginSolve(this.h, r, this.regularization.accuracy, out.x, out.y);
    this.counter.spend(SIDE_WORK * this.target.length + this.h.length + r.length);
  }

  /** Writes the task's wanted changes for a range of the columns, and their right-hand side. */
  private setTargets(range: Range): void {
    const direction = this.direction, ds = direction.slack, dz = direction.dual, target = this.target, aim = this.aim;
    const s = this.iterate.slack, z = this.iterate.dual, firstSide = this.iterate.problem.firstSide;
    const from = firstSide[range.from], to = firstSide[range.to];
    if (this.state === StepState.Predict) { for (let k = from; k < to; k++) target[k] = -s[k] * z[k]; }
    else if (this.state === StepState.Correct) { for (let k = from; k < to; k++) target[k] = aim - ds[k] * dz[k]; }
    else this.aimAtCentre(from, to);
    (this.state === StepState.Predict ? direction : this.correction).writeRightHandSide(range, this.h);
  }

  private aimAtCentre(from: int, to: int): void {
    const direction = this.direction, ds = direction.slack, dz = direction.dual, target = this.target;
    const s = this.iterate.slack, z = this.iterate.dual;
    const primalStep = hopedStep(direction.primalStep), dualStep = hopedStep(direction.dualStep);
    const low = this.aim / CENTRAL_RANGE, high = this.aim * CENTRAL_RANGE;
    for (let k = from; k < to; k++) {
      const product = (s[k] + primalStep * ds[k]) * (z[k] + dualStep * dz[k]);
      target[k] = maxReal(-high, minReal(high, maxReal(low, product)) - product);
    }
  }

  /** Adds as much of the correction as lengthens each step most. Returns the share of the progress that it brought. */
  private addCorrection(): real {
    const direction = this.direction, primal = this.primalWeighting, dual = this.dualWeighting;
    const needed = this.state === StepState.Correct, before = progress(direction);
    const least = direction.primalStep * direction.dualStep;
    this.correction.complete(this.system.drift);
    primal.choose(least);
    dual.choose(least);
    const takesPrimal = needed || primal.step > (1.0 + LEAST_GAIN) * direction.primalStep;
    const takesDual = needed || dual.step > (1.0 + LEAST_GAIN) * direction.dualStep;
    this.correction.addTo(direction, takesPrimal ? primal.weight : 0.0, takesDual ? dual.weight : 0.0);
    if (takesPrimal) direction.primalStep = primal.step;
    if (takesDual) direction.dualStep = dual.step;
    return needed ? FIRST_GAIN : 1.0 - before / progress(direction);
  }

  private wantsCorrector(gain: real): boolean {
    if (minReal(this.direction.primalStep, this.direction.dualStep) > LONG_STEP) return false;
    const solveWork = this.counter.work - this.taskStart;
    return this.correctors < MOST_CORRECTORS &&
      gain * (this.counter.work - this.stepStart) > CORRECTOR_WORTH * solveWork;
  }

  /** Takes the step. */
  move(): void {
    const iterate = this.iterate, d = this.direction, mu = d.muAfterSteps();
    this.primalStep = dampedStep(iterate.inverseSlack, d.slack, iterate.dual, d.dual, d.dualStep, mu);
    this.dualStep = dampedStep(iterate.inverseDual, d.dual, iterate.slack, d.slack, d.primalStep, mu);
    d.addTo(iterate, this.primalStep, this.dualStep);
    this.counter.spend(SIDE_WORK * this.target.length);
  }
}

/** The step that a centrality corrector tries to make possible. */
function hopedStep(step: real): real {
  return minReal(1.0, HOPED_FACTOR * step + HOPED_GAIN);
}

/** A step α leaves 1 − α of the errors, so it is worth −ln(1 − α). This is about that, for both steps. */
function progress(direction: Direction): real {
  const primal = direction.primalStep, dual = direction.dualStep;
  return primal / (1.0 - 0.7 * primal) + dual / (1.0 - 0.7 * dual);
}
