/**
 * Decides when the interior-point iteration has converged, and when it is getting nowhere.
 *
 * Nothing here has to be sure: the simplex method proves the verdict either way. Stopping early makes crossover long,
 * and giving up early leaves a whole solve to the simplex method.
 * @module
 */
import { type int, maxReal, type real } from "../sparse/arrays.ts";
import type { Iterate } from "./iterate.ts";
import { largestSize } from "./standard_form.ts";

/** The relative residuals and gap at which a further step costs more than it saves in crossover. */
const OPTIMAL: real = 1e-6;
/** From an iterate with errors below this, crossover beats a solve from scratch. */
const NEARLY_OPTIMAL: real = 1e-3;
/** μ grows without bound if there is no optimum. On the way to one it seldom rises this far above its least. */
const DIVERGENCE: real = 1e6;
/** The errors must fall by this factor in so many steps, or in fewer once they are those of an optimum. */
const REAL_PROGRESS: real = 0.7;
const PATIENCE: int = 20;
const LATE_PATIENCE: int = 4;
/** An optimum is refined until rounding it changes nothing by more than this, or its errors are those of arithmetic. */
const CLEAR_PARTITION: real = 1e-2;
const EXHAUSTED: real = 1e-13;
/** The two objectives also differ by residuals times large values, which does crossover little harm. */
const OBJECTIVE_WEIGHT: real = 1e-2;
/** The iterate is cramped after so many steps in a row that are this short, while the gap is still this wide. */
const CRAMPED_STEPS: int = 4;
const SHORT_STEP: real = 0.25;
const WIDE_GAP: real = 1e-2;
/** The share of Σs·z by which the residuals must also have narrowed the gap between the two objectives. */
const HIDDEN_SHARE: real = 0.4;
/** Only an error that is over this share of the largest makes progress by falling. */
const TELLING_SHARE: real = 0.1;

export class Convergence {
  /** Whether the latest iterate is the best so far and good enough for crossover. */
  worthKeeping: boolean = false;
  private leastError: real = Infinity;
  private leastMu: real = Infinity;
  /** The measures of progress when each last fell by a real share, and the steps since any did. */
  private primalMark: real = Infinity;
  private dualMark: real = Infinity;
  private muMark: real = Infinity;
  private idleSteps: int = 0;
  private crampedSteps: int = 0;
  private restarted: boolean = false;

  /**
   * Takes note of the longer of a step's two lengths, and says, once at most, that the start was too small. The sign of
   * that is short steps, with residuals that cost more to remove than all the products s·z allow for.
   */
  wantsRestart(iterate: Iterate, step: real): boolean {
    const products = iterate.mu * iterate.problem.sides, hidden = products - iterate.objective + iterate.dualObjective;
    const cramped = step < SHORT_STEP && iterate.gap > WIDE_GAP && hidden > HIDDEN_SHARE * products;
    this.crampedSteps = cramped ? this.crampedSteps + 1 : 0;
    if (this.restarted || this.crampedSteps < CRAMPED_STEPS) return false;
    this.restarted = true;
    this.leastMu =
      this.primalMark =
      this.dualMark =
      this.muMark =
        Infinity;
    return true;
  }

  /** Takes note of a new iterate, and says whether to go on from it. */
  goesOn(iterate: Iterate): boolean {
    const primal = iterate.primalError / (1.0 + largestSize(iterate.x));
    const dual = iterate.dualError / (1.0 + largestSize(iterate.dual));
    const objectiveGap = Math.abs(iterate.objective - iterate.dualObjective) / (1.0 + Math.abs(iterate.objective));
    const error = Math.max(Math.max(primal, dual), Math.max(iterate.gap, OBJECTIVE_WEIGHT * objectiveGap));
    this.worthKeeping = error < NEARLY_OPTIMAL && (error < this.leastError || error < OPTIMAL);
    if (!(error < Infinity) || iterate.mu > DIVERGENCE * this.leastMu) return false;
    if (error < OPTIMAL && iterate.roundingError < CLEAR_PARTITION) return false;
    if (error < EXHAUSTED) return false;
    this.leastError = Math.min(this.leastError, error);
    this.leastMu = Math.min(this.leastMu, iterate.mu);
    this.idleSteps++;
    if (primal > TELLING_SHARE * error) this.primalMark = this.marked(iterate.primalError, this.primalMark);
    if (dual > TELLING_SHARE * error) this.dualMark = this.marked(iterate.dualError, this.dualMark);
    if (iterate.gap > TELLING_SHARE * error || error < OPTIMAL) this.muMark = this.marked(iterate.mu, this.muMark);
    return this.idleSteps < (this.leastError < OPTIMAL ? LATE_PATIENCE : PATIENCE);
  }

  private marked(measure: real, mark: real): real {
    if (measure >= REAL_PROGRESS * mark) return mark;
    this.idleSteps = 0;
    return maxReal(measure, 0.0);
  }
}
