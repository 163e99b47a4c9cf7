/**
 * Chooses between the direct solver and the iterative one, and changes its mind when the work says so.
 *
 * The work of a direct step is known in advance, and that of an iterative one is not. Both are measured here in
 * products with A. Where a direct step costs few, it is taken from the start. Otherwise the diagonal preconditions for
 * as long as its solves are short, and then a basis if a direct step is dear enough. The iterative solver is paid what
 * each direct step would have cost, and has a little credit. When that is spent, the direct solver takes over for good.
 *
 * The first analysis gives up early on a dear factor. It is repeated with a higher cap only if the credit runs out.
 * @module
 */
import { Choice, type Settings } from "../../settings.ts";
import { type Bytes, type int, maxReal, minReal, type real, type Reals, reals, toInt } from "../../sparse/arrays.ts";
import type { Tally } from "../../tally.ts";
import { DirectSystem } from "../direct/system.ts";
import { NewtonSystem } from "../newton_system.ts";
import type { StandardForm } from "../standard_form.ts";
import { productWork } from "./operator.ts";
import { IterativeSolver } from "./solver.ts";

/** The products that a direct step must cost for the diagonal to be tried, and for a basis. */
const WORTH_DIAGONAL: real = 150.0;
const WORTH_BASIS: real = 300.0;
/** The first analysis gives up on a factorization that costs more products than this, and each later one on more. */
const FIRST_CAP: real = 700.0;
const CAP_GROWTH: real = 16.0;
/** The solves of a direct step, and of an iterative one, which can afford fewer correctors. */
const DIRECT_SOLVES: real = 4.0;
const ITERATIVE_SOLVES: real = 3.0;
/** The iterative solver's credit, in direct steps. Its dearest steps are the first with a basis. */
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
/** Without rounding errors, a step for each row would solve the system exactly. */
const SPARE_STEPS: int = 100;

export class AdaptiveSystem extends NewtonSystem {
  private direct: DirectSystem;
  /** `null` while the direct solver serves. */
  private iterative: IterativeSolver | null = null;
  private readonly product: real;
  /** The work of a direct step, or the cap that it is known to exceed. */
  private directStep: real = Infinity;
  /** The tally's work at which the iterative solver's credit is spent. */
  private deadline: real = Infinity;
  private reanalysing: boolean = false;
  /** Whether the solver has changed in the middle of a solve, which has to begin again. */
  private restarting: boolean = false;
  private lastMu: real = 0.0;
  private muFall: real = 1.0;

  private diagonal: Reals = reals(0);
  private delta: real = 0.0;
  private h: Reals = reals(0);
  private r: Reals = reals(0);
  private dx: Reals = reals(0);
  private dy: Reals = reals(0);
  private accuracy: real = 0.0;

  constructor(private readonly problem: StandardForm, private readonly settings: Settings, tally: Tally) {
    super(problem.matrix, problem.rows, problem.free, tally);
    const product = productWork(problem.rows, problem.matrix.entries, 0);
    const direct = new DirectSystem(problem.matrix, problem.rows, problem.free, tally);
    if (settings.iterative === Choice.Auto && product > 0.0) direct.workCap = FIRST_CAP * product;
    this.product = product;
    this.direct = direct;
  }

  get isIterative(): boolean {
    return this.iterative !== null;
  }

  override estimate(until: real): boolean {
    if (this.settings.iterative !== Choice.Yes && !this.direct.estimate(until)) return false;
    this.predict();
    return true;
  }

  override analyse(until: real): boolean {
    if (this.settings.iterative !== Choice.Yes && !this.direct.analyse(until)) return false;
    this.predict();
    return true;
  }

  /** All that is known of an iterative step is that it is likely to beat a direct one at the first cap. */
  private predict(): void {
    const direct = this.direct, choice = this.settings.iterative, known = choice !== Choice.Yes && !direct.hopeless;
    this.directStep = known ? direct.factorWork + DIRECT_SOLVES * direct.solveWork : direct.workCap;
    this.hopeless = direct.hopeless && choice === Choice.No;
    this.factorWork = known ? direct.factorWork : 0.5 * FIRST_CAP * this.product;
    this.solveWork = known ? direct.solveWork : this.product;
    this.bytes = known ? direct.bytes : 0.0;
  }

  /** Chooses the first solver, after the analysis. What it allocates is needed until the last solve. */
  begin(): void {
    if (this.settings.iterative === Choice.No || this.directStep <= WORTH_DIAGONAL * this.product) return;
    this.iterative = new IterativeSolver(this.problem, this.settings, this.tally);
  }

  /** Ends the use. If a basis has preconditioned the last solve, sets `basic` to 1 for its variables and says so. */
  end(basic: Bytes): boolean {
    const iterative = this.iterative;
    this.iterative = null;
    if (iterative === null || !iterative.hasBasis) return false;
    for (let slot = 0; slot < this.rows; slot++) basic[iterative.operator.basis.variable[slot]] = 1;
    return true;
  }

  override setDiagonal(diagonal: Reals, delta: real): void {
    this.diagonal = diagonal;
    this.delta = delta;
    this.muFall = this.lastMu > this.mu ? this.lastMu / this.mu : 1.0;
    this.lastMu = this.mu;
    this.deadline = minReal(this.deadline, this.tally.work + CREDIT * this.directStep) + this.directStep;
    this.passDiagonal();
  }

  private passDiagonal(): void {
    this.direct.mu = this.mu;
    if (this.iterative === null) this.direct.setDiagonal(this.diagonal, this.delta);
    else this.iterative!.setDiagonal(this.diagonal, this.delta, this.mu);
  }

  override factorize(until: real): boolean {
    while (this.iterative !== null) {
      if (!this.reanalysing && this.iterative!.prepare(minReal(until, this.deadline))) return true;
      if (!this.settleDebt(until)) return false;
    }
    return this.direct.factorize(until);
  }

  override beginSolve(h: Reals, r: Reals, accuracy: real, outDx: Reals, outDy: Reals): void {
    this.h = h;
    this.r = r;
    this.accuracy = accuracy;
    this.dx = outDx;
    this.dy = outDy;
    if (this.iterative === null) this.direct.beginSolve(h, r, accuracy, outDx, outDy);
    else this.iterative!.beginSolve(h, r, accuracy, outDx, outDy);
  }

  override advanceSolve(until: real): boolean {
    while (!this.restarting || this.restart(until)) {
      const iterative = this.iterative;
      if (iterative === null) return this.advanceDirectly(until);
      if (this.reanalysing || !iterative.advanceSolve(minReal(until, this.deadline), this.stepLimit(iterative))) {
        if (!this.settleDebt(until)) return false;
        this.restarting = this.iterative === null;
      } else if (iterative.accurate || iterative.hasBasis || this.mu === 0.0) {
        this.accurate = iterative.accurate;
        this.drift = iterative.drift;
        return true;
      } else this.leaveDiagonal(iterative);
    }
    return false;
  }

  private restart(until: real): boolean {
    if (!this.factorize(until)) return false;
    this.restarting = false;
    this.beginSolve(this.h, this.r, this.accuracy, this.dx, this.dy);
    return true;
  }

  private advanceDirectly(until: real): boolean {
    if (!this.direct.advanceSolve(until)) return false;
    this.accurate = this.direct.accurate;
    this.error = this.direct.error;
    this.drift = null;
    return true;
  }

  private get basisIsWorthTrying(): boolean {
    return this.directStep > WORTH_BASIS * this.product;
  }

  private stepLimit(iterative: IterativeSolver): int {
    if (iterative.hasBasis) return this.rows + SPARE_STEPS;
    if (!this.basisIsWorthTrying) return toInt(this.directStep / (ITERATIVE_SOLVES * this.product));
    const most = minReal(MOST_DIAGONAL_STEPS, FEWEST_DIAGONAL_STEPS + DIAGONAL_STEPS_PER_ROW * this.rows);
    return toInt(minReal(most, DIAGONAL_STEPS * this.muFall));
  }

  private leaveDiagonal(iterative: IterativeSolver): void {
    if (this.basisIsWorthTrying) iterative.takeBasis();
    else this.iterative = null;
    this.passDiagonal();
    this.restarting = true;
  }

  /** Changes solver if the credit is spent, or finds out what a direct step costs. Says whether work can go on. */
  private settleDebt(until: real): boolean {
    if (this.reanalysing) return this.reanalyse(until);
    if (this.tally.work < this.deadline) return false;
    if (this.direct.hopeless) {
      this.direct = new DirectSystem(this.matrix, this.rows, this.free, this.tally);
      this.direct.workCap = CAP_GROWTH * this.directStep;
      this.reanalysing = true;
    } else {
      this.iterative = null;
      this.passDiagonal();
    }
    return true;
  }

  private reanalyse(until: real): boolean {
    if (!this.direct.analyse(until)) return false;
    const assumed = this.directStep;
    this.predict();
    this.deadline = this.tally.work + CREDIT * maxReal(0.0, this.directStep - assumed);
    this.reanalysing = false;
    return true;
  }
}
