/**
 * A nonsingular basis of the integer form, with the two solves that everything else is made of.
 *
 * A nonbasic variable rests on a bound that it has, or else, as `"free"`, at 0 strictly between its bounds.
 * @module
 */
import type { BasisStatus } from "../problem/basis.ts";
import type { Form } from "./form.ts";
import { Factors } from "./linear/factors.ts";
import { dot, zeros } from "./linear/lines.ts";
import { indicesWhere, mapSteps, type Meter, productWork, requireRoom, type Steps } from "./meter.ts";
import type { Fractions } from "./numbers/fractions.ts";
import { bitLength } from "./numbers/integers.ts";

/** Columns that are dependent modulo this many primes are taken to be so. A mistake would only cost pivots. */
const PRIMES_BEFORE_REPAIR = 2;

/** A variable going up, for a direction of 1, or down, for −1. */
export interface Move {
  variable: number;
  direction: number;
}

export class ExactBasis {
  /** The results of `values` and of the latest `reducedCosts`, which are asked for more than once. */
  #values: Fractions | undefined;
  #priced: { cost: bigint[]; reducedCosts: Fractions } | undefined;

  private constructor(
    readonly form: Form,
    readonly statuses: readonly BasisStatus[],
    readonly basic: readonly number[],
    private readonly factors: Factors,
    readonly meter: Meter,
  ) {}

  /** The basis nearest to any statuses: dependent variables leave it, and logicals fill the gaps. */
  static *repaired(form: Form, wanted: readonly BasisStatus[], meter: Meter): Steps<ExactBasis> {
    const statuses = wanted.map((status, j) => status === "basic" ? status : restingStatus(form, j, status));
    let basis!: ExactBasis;
    for (let attempt = 0; attempt < PRIMES_BEFORE_REPAIR; attempt++) {
      basis = yield* ExactBasis.#factorize(form, statuses, attempt, meter);
      if (basis.#complete) return basis;
    }
    const pivoted = basis.factors.pivoted, rows = new Set(pivoted.rows), cols = new Set(pivoted.cols);
    basis.basic.forEach((j, k) => cols.has(k) || (statuses[j] = restingStatus(form, j, "lower")));
    for (let i = 0; i < form.rows; i++) if (!rows.has(i)) statuses[form.cols + i] = "basic";
    return yield* ExactBasis.#nonsingular(form, statuses, meter);
  }

  /** Only finitely many primes divide a determinant that is not 0. */
  static *#nonsingular(form: Form, statuses: readonly BasisStatus[], meter: Meter): Steps<ExactBasis> {
    for (let attempt = 0;; attempt++) {
      const basis = yield* ExactBasis.#factorize(form, statuses, attempt, meter);
      if (basis.#complete) return basis;
    }
  }

  static *#factorize(form: Form, statuses: readonly BasisStatus[], attempt: number, meter: Meter): Steps<ExactBasis> {
    const basic = yield* indicesWhere(statuses.length, meter, (j) => statuses[j] === "basic");
    const factors = yield* Factors.of(basic.map((j) => form.columns[j]), form.rows, attempt, meter);
    return new ExactBasis(form, statuses, basic, factors, meter);
  }

  get #complete(): boolean {
    return this.basic.length === this.form.rows && this.factors.pivoted.rows.length === this.form.rows;
  }

  /** The basis with these nonbasic variables at the bounds that lie ahead of them. */
  moved(moves: Move[]): ExactBasis {
    if (moves.length === 0) return this;
    const statuses = this.statuses.slice();
    for (const { variable, direction } of moves) statuses[variable] = direction > 0 ? "upper" : "lower";
    return new ExactBasis(this.form, statuses, this.basic, this.factors, this.meter);
  }

  /** The basis after a pivot that is not 0. The entering variable may be the one that meets its bound. */
  *exchange(entering: number, leaving: Move): Steps<ExactBasis> {
    const moved = this.moved([leaving]);
    if (entering === leaving.variable) return moved;
    return yield* ExactBasis.#nonsingular(this.form, moved.statuses.with(entering, "basic"), this.meter);
  }

  /** Whether variable j is nonbasic and has room to move up, for a positive direction, or down, for a negative one. */
  canMove(j: number, direction: number): boolean {
    const status = this.statuses[j], { lower, upper } = this.form;
    if (status === "basic" || direction === 0) return false;
    return status === "free" || lower[j] !== upper[j] && (status === "lower") === (direction > 0);
  }

  /** Where a nonbasic variable is, and 0 for a basic one. */
  restingValue(j: number): bigint {
    const status = this.statuses[j];
    return status === "lower" ? this.form.lower[j]! : status === "upper" ? this.form.upper[j]! : 0n;
  }

  /** The value of every variable. */
  *values(): Steps<Fractions> {
    return this.#values ??= yield* this.complete(this.statuses.map((_, j) => this.restingValue(j)));
  }

  /** The z with [Ã −I]·z = 0 that has the given nonbasic entries. The basic ones must be given as 0. */
  *complete(nonbasic: bigint[]): Steps<Fractions> {
    const { form, meter } = this, rightSide = zeros(form.rows);
    const moved = yield* indicesWhere(nonbasic.length, meter, (j) => nonbasic[j] !== 0n);
    for (const j of moved) {
      const { index, value } = form.columns[j];
      for (let k = 0; k < index.length; k++) rightSide[index[k]] -= value[k] * nonbasic[j];
      if (meter.spend(2 * index.length * productWork(0))) yield;
    }
    const solved = yield* this.factors.solve(rightSide), { denominator } = solved, bits = bitLength(denominator);
    requireRoom(moved.length, bits);
    const numerators = yield* mapSteps(nonbasic, productWork(bits), meter, (z) => z * denominator);
    this.basic.forEach((j, k) => numerators[j] = solved.numerators[k]);
    return { numerators, denominator };
  }

  /** cost − [Ã −I]ᵀ·y for the y that makes the basic entries 0. A logical of no cost has its row's entry of y. */
  *reducedCosts(cost: bigint[] = this.form.cost): Steps<Fractions> {
    if (this.#priced?.cost !== cost) this.#priced = { cost, reducedCosts: yield* this.#price(cost) };
    return this.#priced.reducedCosts;
  }

  *#price(cost: bigint[]): Steps<Fractions> {
    const { form, meter } = this, numerators = zeros(cost.length);
    const { numerators: y, denominator } = yield* this.factors.solveTransposed(this.basic.map((j) => cost[j]));
    const bits = bitLength(denominator), work = 2 * productWork(bits);
    for (let j = 0, nonzeros = 0; j < cost.length; j++) {
      if (this.statuses[j] === "basic") continue;
      numerators[j] = cost[j] * denominator - dot(form.columns[j], y);
      if (numerators[j] !== 0n) requireRoom(++nonzeros, bits);
      if (meter.spend(work * (form.columns[j].index.length + 1))) yield;
    }
    return { numerators, denominator };
  }

  /** The combination of the equations that has the given weights on the basic variables, and 0 given for the others. */
  *combineRows(weights: bigint[]): Steps<Fractions> {
    const combination = yield* this.#price(weights.map((weight) => -weight));
    for (const j of this.basic) combination.numerators[j] = weights[j] * combination.denominator;
    return combination;
  }
}

/** The status nearest to the wanted one in which variable j can rest. */
function restingStatus(form: Form, j: number, wanted: BasisStatus): BasisStatus {
  const lower = form.lower[j], upper = form.upper[j];
  if (wanted === "free") {
    return lower !== null && lower >= 0n ? "lower" : upper !== null && upper <= 0n ? "upper" : "free";
  }
  if (upper !== null && (wanted === "upper" || lower === null)) return "upper";
  return lower !== null ? "lower" : "free";
}
