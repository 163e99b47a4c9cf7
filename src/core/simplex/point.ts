/**
 * The primal values: each nonbasic variable rests at a working bound, or at zero between bounds that are missing or
 * far, and the basic ones solve B·x_B = −N·x_N.
 *
 * The working bounds are the form's, except while a method has shifted or replaced them.
 * @module
 */
import { BasisStatus, isOnFarBound } from "../basis_status.ts";
import { type byte, clearReals, copyReals, type int, maxReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { SparseVector } from "../sparse/vector.ts";
import { Statistic } from "../statistic.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Basis } from "./basis.ts";
import type { Form } from "./form.ts";
import type { BasisFactorization } from "./basis_factorization.ts";

/** One correction brings a residual of this size down to rounding error. */
const SMALL_RESIDUAL: real = 1e-9;

export class Point {
  readonly lower: Reals;
  readonly upper: Reals;
  /** The values and working bounds of the basic variables, by position. */
  readonly basicValue: Reals;
  readonly basicLower: Reals;
  readonly basicUpper: Reals;

  constructor(
    private readonly form: Form,
    private readonly basis: Basis,
    private readonly factorization: BasisFactorization,
    private readonly counter: WorkCounter,
  ) {
    this.lower = reals(form.variables);
    this.upper = reals(form.variables);
    this.basicValue = reals(form.rows);
    this.basicLower = reals(form.rows);
    this.basicUpper = reals(form.rows);
  }

  /** Returns to the form's bounds. The basic values are stale until `recompute`. */
  restoreBounds(): void {
    copyReals(this.form.lower, this.form.variables, this.lower);
    copyReals(this.form.upper, this.form.variables, this.upper);
    this.settleAll();
  }

  /** Brings every nonbasic variable to a working bound that exists. */
  settleAll(): void {
    const status = this.basis.status, variables = this.form.variables;
    for (let j = 0; j < variables; j++) if (status[j] !== BasisStatus.Basic) this.rest(j, status[j]);
  }

  /** Lets nonbasic variable j rest at the wanted bound, or at another if that one is missing. */
  // @inline
  rest(j: int, wanted: BasisStatus): void {
    const basis = this.basis, lower = this.lower[j], upper = this.upper[j];
    const status = this.form.possibleStatus(j, wanted, lower, upper);
    basis.status[j] = status as byte;
    basis.move[j] = lower === upper || basis.rowCopy.priced[j] === 0 ? 0.0 : status === BasisStatus.Upper ? -1.0 : 1.0;
  }

  /** Moves a boxed nonbasic variable to its other bound. The basic values are the caller's to change. */
  // @inline
  flip(j: int): void {
    const move = -this.basis.move[j];
    this.basis.move[j] = move;
    this.basis.status[j] = (move > 0.0 ? BasisStatus.Lower : BasisStatus.Upper) as byte;
  }

  /** How far nonbasic variable j can move in a direction in which it can move at all. */
  // @inline
  travel(j: int, direction: real): real {
    return direction > 0.0 ? this.upper[j] - this.restingValue(j) : this.restingValue(j) - this.lower[j];
  }

  // @inline
  isFar(j: int, bound: BasisStatus): boolean {
    return isOnFarBound(bound, this.lower[j], this.upper[j], this.form.far(j));
  }

  /** The value of a nonbasic variable, and 0 for a basic one. */
  // @inline
  restingValue(j: int): real {
    const status = this.basis.status[j];
    return status === BasisStatus.Lower ? this.lower[j] : status === BasisStatus.Upper ? this.upper[j] : 0.0;
  }

  /** By how much the basic variable at position r is outside its bounds. It is negative when inside. */
  // @inline
  violation(r: int): real {
    const x = this.basicValue[r];
    return maxReal(this.basicLower[r] - x, x - this.basicUpper[r]);
  }

  largestViolation(): real {
    let largest = 0.0;
    for (let r = 0; r < this.form.rows; r++) largest = maxReal(largest, this.violation(r));
    return largest;
  }

  /** Changes the working bounds of the basic variable at position r. */
  shiftBounds(r: int, lower: real, upper: real): void {
    const j = this.basis.basic[r];
    this.lower[j] = lower;
    this.upper[j] = upper;
    this.loadBounds(r);
  }

  /** Moves the nonbasic variable whose tableau column is given by `step`, and the basic ones with it. */
  // @inline
  advance(column: SparseVector, step: real): void {
    column.addTo(-step, this.basicValue);
  }

  /** Takes note of a new variable at position r. */
  enter(r: int, value: real): void {
    this.basicValue[r] = value;
    this.loadBounds(r);
  }

  // @inline
  private loadBounds(r: int): void {
    const j = this.basis.basic[r];
    this.basicLower[r] = this.lower[j];
    this.basicUpper[r] = this.upper[j];
  }

  /** Solves for the basic values afresh, with up to so many rounds of refinement. */
  recompute(refinements: int): void {
    const form = this.form, values = this.basicValue, scratch = this.factorization.scratch;
    clearReals(values, form.rows);
    for (let j = 0; j < form.variables; j++) {
      const x = this.restingValue(j);
      if (x !== 0.0) form.matrix.addTo(j, -x, values);
    }
    scratch.setToDense(values);
    this.factorization.factors.solve(scratch);
    clearReals(values, form.rows);
    scratch.addTo(1.0, values);
    this.counter.spend(4 * form.variables);
    this.refine(refinements);
  }

  /** Corrects basic values that are nearly right in up to so many rounds, and more if they were far from it. */
  refine(rounds: int): void {
    for (let r = 0; r < this.form.rows; r++) this.loadBounds(r);
    let size = rounds > 0 ? Infinity : 0.0;
    for (let round = 0; size > (round < rounds ? 0.0 : SMALL_RESIDUAL); round++) size = this.correct(size);
  }

  /** Corrects the basic values if their residual is below the previous one. Returns its size, or 0 if not. */
  private correct(previous: real): real {
    const form = this.form, scratch = this.factorization.scratch;
    for (let j = 0; j < form.variables; j++) this.subtractFromResidual(j, this.restingValue(j));
    for (let r = 0; r < form.rows; r++) this.subtractFromResidual(this.basis.basic[r], this.basicValue[r]);
    const size = this.factorization.residual.drain(scratch);
    this.counter.count(Statistic.Refinements);
    this.counter.spend(form.matrix.entries + 2 * form.variables);
    if (size === 0.0 || size >= previous) return 0.0;
    this.factorization.factors.solve(scratch);
    scratch.addTo(size, this.basicValue);
    return size;
  }

  // @inline
  private subtractFromResidual(j: int, x: real): void {
    if (x === 0.0) return;
    const matrix = this.form.matrix, residual = this.factorization.residual, end = matrix.start[j + 1];
    for (let k = matrix.start[j]; k < end; k++) residual.add(matrix.index[k], matrix.value[k], -x);
  }

  /** The inner product of the given costs with the point. */
  objective(cost: Reals): real {
    let sum = 0.0;
    for (let j = 0; j < this.form.variables; j++) sum += cost[j] * this.restingValue(j);
    for (let r = 0; r < this.form.rows; r++) sum += cost[this.basis.basic[r]] * this.basicValue[r];
    return sum;
  }
}
