/**
 * What the dual and the primal simplex method share: the basis, its factors, the values that go with it, and the one
 * row and one column of the tableau B⁻¹[A I] that an iteration needs.
 *
 * Position r leaves and variable q enters. ρ = B⁻ᵀeᵣ, the pivot row is β = ρᵀN and the pivot column is α = B⁻¹a_q.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import { Random } from "../random.ts";
import type { Settings } from "../settings.ts";
import { Accumulator } from "../sparse/accumulator.ts";
import { type int, minReal, type real } from "../sparse/arrays.ts";
import { SparseVector } from "../sparse/vector.ts";
import type { WorkCounter } from "../work_counter.ts";
import { Basis } from "./basis.ts";
import { Duals } from "./duals.ts";
import type { Form } from "./form.ts";
import { BasisFactorization } from "./basis_factorization.ts";
import { Point } from "./point.ts";

/** The pivot is computed twice, in its row and in its column. A relative difference above this shows worn factors. */
const PIVOT_AGREEMENT: real = 1e-7;
/** New factors cannot be bettered, so with them only a difference above this rules the pivot out. */
const FRESH_PIVOT_AGREEMENT: real = 1e-3;
/** Besides its solves and PRICE a pivot costs a fixed part, and the passes over its column for values, weights and merits. */
const PIVOT_WORK: int = 200, COLUMN_ENTRY_WORK: int = 6;

export class Tableau {
  readonly basis: Basis;
  readonly factorization: BasisFactorization;
  readonly point: Point;
  readonly duals: Duals;
  readonly rho: SparseVector;
  readonly pivotRow: Accumulator;
  readonly pivotColumn: SparseVector;
  readonly random: Random;
  /** Counts the changes of basis, so that a method can tell whether its weights still hold. */
  version: int = 0;

  constructor(readonly form: Form, readonly settings: Settings, readonly counter: WorkCounter) {
    const basis = new Basis(form), factorization = new BasisFactorization(form, basis, settings, counter);
    this.basis = basis;
    this.factorization = factorization;
    this.point = new Point(form, basis, factorization, counter);
    this.duals = new Duals(form, basis, factorization, settings.dualTolerance, counter);
    this.rho = new SparseVector(form.rows);
    this.pivotRow = new Accumulator(form.variables);
    this.pivotColumn = new SparseVector(form.rows);
    this.random = new Random(settings.seed);
  }

  /** Sets the pivot row from ρ. */
  price(): void {
    this.counter.spend(this.basis.rowCopy.price(this.rho, this.pivotRow));
  }

  /** The same, but moves the nonzeros of the pivot row to `row`. */
  priceInto(row: SparseVector): void {
    this.price();
    this.pivotRow.drain(this.settings.dropTolerance, row);
  }

  pivotsAgree(inRow: real, inColumn: real): boolean {
    const tolerance = this.factorization.factors.updates === 0 ? FRESH_PIVOT_AGREEMENT : PIVOT_AGREEMENT;
    return Math.abs(inRow - inColumn) < tolerance * minReal(Math.abs(inRow), Math.abs(inColumn));
  }

  /**
   * At an optimum, brings back the variables that rest on far bounds without a price, and says whether there were any.
   * The basis stays dual feasible, and the dual method returns to those bounds only as far as it must.
   */
  leaveFarBounds(): boolean {
    const status = this.basis.status, point = this.point;
    let any = false;
    for (let j = 0; j < status.length; j++) {
      if (!point.isFar(j, status[j]) || Math.abs(this.duals.reducedCost[j]) > this.settings.dualTolerance) continue;
      point.rest(j, BasisStatus.Free);
      any = true;
    }
    return any;
  }

  /** Moves variable q by `step` and makes it basic at position r, whose variable comes to rest at the given bound. */
  exchange(r: int, q: int, pivot: real, step: real, bound: BasisStatus): void {
    const leaving = this.basis.basic[r], value = this.point.restingValue(q) + step;
    this.point.advance(this.pivotColumn, step);
    this.basis.exchange(r, q);
    this.point.rest(leaving, bound);
    this.point.enter(r, value);
    this.factorization.update(r, pivot);
    this.version++;
    this.counter.recordIteration(q, leaving, pivot);
    this.counter.spend(PIVOT_WORK + COLUMN_ENTRY_WORK * this.pivotColumn.count);
  }
}
