/**
 * Solves the Newton systems by conjugate residuals, preconditioned by a diagonal and, on request, by a basis.
 *
 * Let Θ = D⁻¹, and give the logical of each equation Θ = δ while it is basic. The unknown is v = BᵀΔy, and
 *
 *     Δx_N = Θ(NᵀΔy − h_N),    Δx_B = B⁻¹(r − NΔx_N),    residual = Δx_B − Θ(v − h_B).
 *
 * So A·Δx = r holds whatever v is, but for the basic logicals of equations. The residual of any other basic variable is
 * its drift, and moves its product s·z by about √μ times residual/√Θ. A modest accuracy therefore serves to the end.
 *
 * Schork and Gondzio (2020), Mathematical Programming Computation 12, 603–635.
 * @module
 */
import type { Settings } from "../../settings.ts";
import {
  clearReals,
  copyReals,
  type int,
  type Ints,
  maxInt,
  maxReal,
  minReal,
  NONE,
  rawInts,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import type { Range } from "../../sparse/split.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { largestSize, type StandardForm } from "../standard_form.ts";
import { ConjugateResiduals } from "./conjugate_residuals.ts";
import { Operator } from "./operator.ts";
import { PreconditioningBasis } from "./preconditioning_basis.ts";

/** The share of μ by which a product may miss its aim. */
const PRODUCT_ERROR: real = 0.4;
/** An equation may keep this share of the rows' residual, or gain an error of this share of μ, taken within limits. */
const RESIDUAL_SHARE: real = 0.05;
const MU_SHARE: real = 3e-3;
const LEAST_MU: real = 1e-8;

export class IterativeSolver {
  readonly operator: Operator;
  private readonly krylov: ConjugateResiduals;
  /** For each column, by how much Δx falls short of meeting the first equation. */
  readonly drift: Reals;
  /** The most Krylov steps that a solve for the latest iterate has taken. */
  longestSolve: int = 0;
  /** `null` while the diagonal alone preconditions. */
  private basis: PreconditioningBasis | null = null;
  private wantsBasis: boolean = false;

  /** The column for each variable of the form, or `NONE` for a fixed one. */
  private readonly columnOf: Ints;
  /** √Θ for each variable of the form, and Θ for each nonbasic column. */
  private readonly weight: Reals;
  private readonly theta: Reals;
  private mu: real = 0.0;
  /** The largest entry of r in any solve with this diagonal. */
  private rowResidual: real = 0.0;

  private h: Reals = reals(0);
  private r: Reals = reals(0);
  private dx: Reals = reals(0);
  private dy: Reals = reals(0);
  private readonly v: Reals;
  private readonly bySlot: Reals;
  private readonly byRow: Reals;

  constructor(
    private readonly problem: StandardForm,
    private readonly settings: Settings,
    private readonly counter: WorkCounter,
  ) {
    const variables = problem.form.variables, operator = new Operator(problem);
    this.operator = operator;
    this.krylov = new ConjugateResiduals(operator, problem.rows);
    this.drift = reals(problem.cols);
    this.columnOf = rawInts(variables);
    this.weight = reals(variables);
    this.theta = reals(problem.cols);
    this.v = reals(problem.rows);
    this.bySlot = reals(problem.rows);
    this.byRow = reals(problem.rows);
    this.columnOf.fill(NONE);
    for (let j = 0; j < problem.cols; j++) this.columnOf[problem.variable[j]] = j;
  }

  get hasBasis(): boolean {
    return this.basis !== null;
  }

  /** Whether the latest solve reached its accuracy. */
  get accurate(): boolean {
    return this.krylov.excess <= 1.0;
  }

  /** From the next `setDiagonal` on, a basis preconditions too. */
  takeBasis(): void {
    this.wantsBasis = true;
  }

  setDiagonal(diagonal: Reals, delta: real, mu: real): void {
    const problem = this.problem, weight = this.weight;
    const leastFree = this.wantsBasis ? 0.0 : this.leastBounded(diagonal, mu);
    weight.fill(Math.sqrt(delta));
    for (let j = 0; j < problem.cols; j++) {
      weight[problem.variable[j]] = 1.0 / Math.sqrt(maxReal(diagonal[j], leastFree));
    }
    if (this.basis !== null) this.basis!.maxVolume.begin(this.longestSolve);
    else if (this.wantsBasis) this.basis = new PreconditioningBasis(problem.form, weight, this.settings, this.counter);
    this.mu = mu;
    this.rowResidual = 0.0;
    this.longestSolve = 0;
    this.counter.spend(6 * problem.cols);
  }

  /** A diagonal cannot make up for columns that far outweigh all others, so free ones get more regularization. */
  private leastBounded(diagonal: Reals, mu: real): real {
    let least = mu;
    for (let j = 0; j < this.problem.cols; j++) if (this.problem.free[j] === 0) least = minReal(least, diagonal[j]);
    return least;
  }

  /** Makes the preconditioner, until the counter's work reaches `until`. Says whether it is ready. */
  prepare(until: real): boolean {
    if (this.basis !== null && !this.basis!.advance(until)) return false;
    this.loadOperator();
    return true;
  }

  private loadOperator(): void {
    const problem = this.problem, operator = this.operator, basis = this.basis, weight = this.weight;
    if (basis !== null) operator.basis.load(basis.tableau.factorization.factors, basis.tableau.basis.basic);
    for (let j = 0; j < problem.cols; j++) this.theta[j] = weight[problem.variable[j]] * weight[problem.variable[j]];
    for (let slot = 0; slot < problem.rows; slot++) {
      const variable = operator.basis.variable[slot], j = this.columnOf[variable];
      operator.basicTheta[slot] = weight[variable] * weight[variable];
      if (j !== NONE) this.theta[j] = 0.0;
    }
    operator.load(this.theta, basis === null);
    this.counter.work += 4.0 * operator.work + 4.0 * problem.cols;
  }

  /** Starts from the v that is right for a basic variable in as far as it outweighs its row of the tableau. */
  beginSolve(h: Reals, r: Reals, accuracy: real, outDx: Reals, outDy: Reals): void {
    const operator = this.operator, krylov = this.krylov, scale = operator.scale, basicTheta = operator.basicTheta;
    const rows = this.problem.rows, rootMu = PRODUCT_ERROR * Math.sqrt(this.mu);
    this.rowResidual = maxReal(this.rowResidual, largestSize(r));
    const rowError = this.mu === 0.0 ? accuracy : this.allowedRowError(accuracy);
    this.h = h;
    this.r = r;
    this.dx = outDx;
    this.dy = outDy;
    for (let slot = 0; slot < rows; slot++) {
      const variable = operator.basis.variable[slot], j = this.columnOf[variable];
      const allowed = j === NONE || rootMu === 0.0 ? rowError : rootMu * this.weight[variable];
      krylov.strictness[slot] = 1.0 / (allowed * scale[slot]);
      this.v[slot] = j === NONE ? 0.0 : h[j] * basicTheta[slot] * scale[slot] * scale[slot];
    }
    this.evaluate();
    krylov.begin();
  }

  /** The caller's accuracy may rest on residuals of the bounds. A solver that uses all of it would spoil the rows. */
  private allowedRowError(accuracy: real): real {
    const byMu = MU_SHARE * maxReal(LEAST_MU, minReal(1.0, this.mu));
    return maxReal(byMu, minReal(accuracy, RESIDUAL_SHARE * this.rowResidual));
  }

  /** Works until the counter's work reaches `until`. Says whether the solve is over, accurate or not. */
  advanceSolve(until: real, stepLimit: int): boolean {
    const krylov = this.krylov, scale = this.operator.scale;
    while (krylov.excess > 1.0 && krylov.steps < stepLimit) {
      if (this.counter.work >= until) return false;
      this.counter.work += this.operator.work;
      if (!krylov.step()) break;
    }
    if (this.mu > 0.0) this.longestSolve = maxInt(this.longestSolve, krylov.steps);
    for (let slot = 0; slot < this.problem.rows; slot++) this.v[slot] += scale[slot] * krylov.solution[slot];
    this.evaluate();
    return true;
  }

  /** Finds Δy, Δx, the drift and the residual that go with v. */
  private evaluate(): void {
    const problem = this.problem, basis = this.operator.basis, rows = problem.rows;
    const bySlot = this.bySlot, rest = this.byRow, dy = this.dy;
    for (let slot = 0; slot < rows; slot++) bySlot[slot] = this.v[slot] * basis.inversePivot[slot];
    basis.solveTransposed(bySlot);
    for (let i = 0; i < rows; i++) dy[i] = bySlot[basis.slotOfRow[i]];
    copyReals(this.r, rows, rest);
    problem.byEntries.run<IterativeSolver>(this, rest, (self, range): void => self.moveNonbasic(range));
    for (let i = 0; i < rows; i++) bySlot[basis.slotOfRow[i]] = rest[i];
    basis.solve(bySlot);
    this.takeBasicValues();
    this.counter.work += 2.0 * this.operator.work + 2.0 * problem.cols;
  }

  private moveNonbasic(range: Range): void {
    const matrix = this.problem.matrix, theta = this.theta, h = this.h, dx = this.dx, dy = this.dy, rest = range.open();
    for (let j = range.from, end = range.to; j < end; j++) {
      if (theta[j] === 0.0) continue;
      dx[j] = theta[j] * (matrix.dot(j, dy) - h[j]);
      matrix.addTo(j, -dx[j], rest);
    }
  }

  private takeBasicValues(): void {
    const operator = this.operator, basis = operator.basis;
    clearReals(this.drift, this.problem.cols);
    for (let slot = 0; slot < this.problem.rows; slot++) {
      const j = this.columnOf[basis.variable[slot]], change = this.bySlot[slot] * basis.inversePivot[slot];
      const residual = change - operator.basicTheta[slot] * (this.v[slot] - (j === NONE ? 0.0 : this.h[j]));
      this.krylov.residual[slot] = operator.scale[slot] * residual;
      if (j === NONE) continue;
      this.dx[j] = change;
      this.drift[j] = -residual;
    }
  }
}
