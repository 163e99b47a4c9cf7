/**
 * When the iterative solver is worth trying, with which preconditioner, and for how long.
 *
 * The work of a direct step is known in advance, and that of an iterative one is not. Both are measured here in
 * products with A. Where a direct step costs few, it is taken from the start. Otherwise the diagonal preconditions for
 * as long as its solves are short, and then a basis. The iterative solver is paid what each direct step would have
 * cost, and has some credit besides.
 * @module
 */
import { type int, maxReal, minInt, minReal, type real, toInt } from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";

/** The products that a direct step must cost for the iterative solver to be tried. */
const WORTH_TRYING: real = 200.0;
/** A factorization of more products than this seldom wins, so the first analysis gives up on it. */
const FIRST_CAP: real = 700.0;
const CAP_GROWTH: real = 16.0;
/** The products in a typical iterative step. */
const TYPICAL_STEP: real = 300.0;
/** The credit, in direct steps. The first steps with a basis are the dearest, and later ones pay them back. */
const CREDIT: real = 8.0;
/**
 * A basis takes over from the diagonal when a solve needs so many Krylov steps, times the factor by which μ last fell.
 * While μ falls fast the weights change much, and a basis would need many exchanges.
 */
const DIAGONAL_STEPS: real = 150.0;
const MOST_DIAGONAL_STEPS: real = 500.0;
/** A basis of few rows is cheap, and takes over sooner. */
const FEWEST_DIAGONAL_STEPS: real = 10.0;
const DIAGONAL_STEPS_PER_ROW: real = 0.05;
/** Solves grow longer from step to step, so one that comes this near the limit foretells one that would be wasted. */
const NEAR_LIMIT: real = 0.7;
/** But for rounding, a step for each row would solve the system exactly. A sound basis needs a few hundred at most. */
const SPARE_STEPS: int = 100;
const MOST_BASIS_STEPS: int = 3000;

export class Policy {
  /** The work of a direct step, or a cap that it is known to exceed. */
  directStep: real = Infinity;
  /** The counter's work at which the credit is spent. */
  deadline: real = Infinity;
  private lastMu: real = 0.0;
  private muFall: real = 1.0;

  /** `product` is the work of one. */
  constructor(private readonly product: real, private readonly rows: int, private readonly counter: WorkCounter) {}

  /** The most work of a factorization that the next analysis should accept. */
  get nextCap(): real {
    return this.directStep < Infinity ? CAP_GROWTH * this.directStep : FIRST_CAP * maxReal(1.0, this.product);
  }

  get typicalStep(): real {
    return TYPICAL_STEP * this.product;
  }

  triesIterative(directStep: real): boolean {
    return directStep > WORTH_TRYING * this.product;
  }

  beginStep(mu: real): void {
    this.muFall = this.lastMu > mu ? this.lastMu / mu : 1.0;
    this.lastMu = mu;
    this.deadline = minReal(this.deadline, this.counter.work + CREDIT * this.directStep) + this.directStep;
  }

  /** Gives new credit, in as far as a direct step has turned out dearer than was assumed. */
  revise(directStep: real): void {
    this.deadline = this.counter.work + CREDIT * maxReal(0.0, directStep - this.directStep);
    this.directStep = directStep;
  }

  /** Whether the diagonal is spent, given the Krylov steps of its longest solve for the previous iterate. */
  outgrowsDiagonal(steps: int): boolean {
    return (steps as real) > NEAR_LIMIT * this.stepLimit(false);
  }

  /** The Krylov steps that one solve may take. */
  stepLimit(hasBasis: boolean): int {
    if (hasBasis) return minInt(this.rows + SPARE_STEPS, MOST_BASIS_STEPS);
    const most = minReal(MOST_DIAGONAL_STEPS, FEWEST_DIAGONAL_STEPS + DIAGONAL_STEPS_PER_ROW * this.rows);
    return toInt(minReal(most, DIAGONAL_STEPS * this.muFall));
  }
}
