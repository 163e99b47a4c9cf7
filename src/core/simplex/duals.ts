/**
 * The dual values: multipliers y with Bᵀy = c_B, and reduced costs d = c − [A I]ᵀy.
 *
 * The working costs c are the form's, except while a method has perturbed, shifted or replaced them. Iterations keep d
 * up to date for the priced variables alone, and do not touch y.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import type { Accumulator } from "../sparse/accumulator.ts";
import { clearReals, copyReals, type int, maxReal, rawReals, type real, type Reals, reals } from "../sparse/arrays.ts";
import { subtractAndClear } from "../sparse/sweeps.ts";
import { Statistic } from "../statistic.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Basis } from "./basis.ts";
import type { Form } from "./form.ts";
import type { BasisFactorization } from "./basis_factorization.ts";

/** The error of a reduced cost in plain arithmetic, as a share of the largest multiplier: some fifty roundings. */
const PRICING_ERROR: real = 1e-14;

export class Duals {
  readonly cost: Reals;
  readonly reducedCost: Reals;
  readonly multiplier: Reals;
  private readonly remainder: Reals;
  private largestMultiplier: real = 0.0;

  constructor(
    private readonly form: Form,
    private readonly basis: Basis,
    private readonly factorization: BasisFactorization,
    private readonly tolerance: real,
    private readonly counter: WorkCounter,
  ) {
    this.cost = reals(form.variables);
    this.reducedCost = reals(form.variables + 4); // SIMD sweeps take four at a time
    this.multiplier = reals(form.rows);
    this.remainder = rawReals(form.rows);
  }

  /** Returns to the form's costs. The reduced costs are stale until `recompute`. */
  restoreCosts(): void {
    copyReals(this.form.cost, this.form.variables, this.cost);
  }

  /** Changes the working cost of a nonbasic variable, which affects its own reduced cost alone. */
  // @inline
  shift(j: int, change: real): void {
    this.cost[j] += change;
    this.reducedCost[j] += change;
  }

  /** How fast the objective would fall if variable j left its bound. It is positive when j is dual infeasible. */
  // @inline
  dualInfeasibility(j: int): real {
    const d = this.reducedCost[j];
    return this.basis.status[j] === BasisStatus.Free ? Math.abs(d) : -this.basis.move[j] * d;
  }

  largestDualInfeasibility(): real {
    let largest = 0.0;
    for (let j = 0; j < this.form.variables; j++) largest = maxReal(largest, this.dualInfeasibility(j));
    return largest;
  }

  /** Subtracts a multiple of the pivot row from the reduced costs, and clears the row. */
  advance(pivotRow: Accumulator, step: real): void {
    const reducedCost = this.reducedCost, value = pivotRow.value, index = pivotRow.index, count = pivotRow.count;
    if (pivotRow.listed) {
      for (let t = 0; t < count; t++) {
        const j = index[t];
        reducedCost[j] -= step * value[j];
        value[j] = 0.0;
      }
    } else subtractAndClear(value, pivotRow.size, step, reducedCost);
    pivotRow.forget();
  }

  /** Solves for y afresh, with up to so many rounds of refinement, and prices every variable. */
  recompute(refinements: int): void {
    const form = this.form, basic = this.basis.basic, scratch = this.factorization.scratch, y = this.multiplier;
    for (let r = 0; r < form.rows; r++) y[r] = this.cost[basic[r]];
    scratch.setToDense(y);
    this.factorization.factors.solveTransposed(scratch);
    clearReals(y, form.rows);
    scratch.addTo(1.0, y);
    let previous = Infinity;
    for (let round = 0; round < refinements && previous > 0.0; round++) previous = this.correct(previous);
    this.largestMultiplier = 0.0;
    for (let i = 0; i < form.rows; i++) this.largestMultiplier = maxReal(this.largestMultiplier, Math.abs(y[i]));
    if (this.rounding > this.tolerance) this.priceAllAccurately();
    else {
      copyReals(this.cost, form.variables, this.reducedCost);
      this.subtractPrices(y);
    }
  }

  /** About how far plain arithmetic can be off in a reduced cost, to judge by the last multipliers. */
  get rounding(): real {
    return PRICING_ERROR * this.largestMultiplier;
  }

  /**
   * Huge costs make huge multipliers, whose last digit is worth more than the tolerance. So y is priced exactly as it
   * is, and then the remainder that it lacks, which the basic variables' reduced costs give away.
   */
  private priceAllAccurately(): void {
    const form = this.form,
      basic = this.basis.basic,
      scratch = this.factorization.scratch,
      residual = this.factorization.residual;
    for (let j = 0; j < form.variables; j++) this.reducedCost[j] = this.accurateReducedCost(j);
    for (let r = 0; r < form.rows; r++) residual.add(r, this.reducedCost[basic[r]], 1.0);
    const size = residual.drain(scratch);
    this.factorization.factors.solveTransposed(scratch);
    clearReals(this.remainder, form.rows);
    scratch.addTo(size, this.remainder);
    this.subtractPrices(this.remainder);
    this.counter.spend(4 * form.matrix.entries);
  }

  /** cⱼ − aⱼᵀy for the multipliers as they are, without the error of cancelling terms. */
  accurateReducedCost(j: int): real {
    const matrix = this.form.matrix,
      sum = this.factorization.residual,
      from = matrix.start[j],
      to = matrix.start[j + 1];
    if (from === to) return this.cost[j];
    for (let k = from; k < to; k++) sum.add(0, matrix.value[k], -this.multiplier[matrix.index[k]]);
    const reducedCost = sum.plus(0, this.cost[j]);
    sum.clear(0);
    return reducedCost;
  }

  /** Goes by rows, which are longer than columns and can be skipped where y is zero. */
  private subtractPrices(multipliers: Reals): void {
    const form = this.form, rows = this.basis.rowCopy, variable = rows.variable, value = rows.value;
    const reducedCost = this.reducedCost;
    for (let i = 0; i < form.rows; i++) {
      const y = multipliers[i], end = rows.start[i + 1];
      if (y === 0.0) continue;
      for (let k = rows.start[i]; k < end; k++) reducedCost[variable[k]] -= y * value[k];
    }
    for (let r = 0; r < form.rows; r++) reducedCost[this.basis.basic[r]] = 0.0;
    this.counter.spend(form.matrix.entries + 4 * form.rows);
  }

  /** Corrects y if its residual is below the previous one. Returns its size, or 0 if not. */
  private correct(previous: real): real {
    const matrix = this.form.matrix, residual = this.factorization.residual, scratch = this.factorization.scratch;
    for (let r = 0; r < this.form.rows; r++) {
      const j = this.basis.basic[r], end = matrix.start[j + 1];
      residual.add(r, this.cost[j], 1.0);
      for (let k = matrix.start[j]; k < end; k++) {
        const y = this.multiplier[matrix.index[k]];
        if (y !== 0.0) residual.add(r, matrix.value[k], -y);
      }
    }
    const size = residual.drain(scratch);
    this.counter.count(Statistic.Refinements);
    if (size === 0.0 || size >= previous) return 0.0;
    this.factorization.factors.solveTransposed(scratch);
    scratch.addTo(size, this.multiplier);
    return size;
  }
}
