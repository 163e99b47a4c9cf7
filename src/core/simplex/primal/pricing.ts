/**
 * Primal pricing: which variable enters.
 *
 * We take the one with the largest dⱼ²/γⱼ among those that would lower the objective. For steepest edge
 * γⱼ = 1 + ‖B⁻¹aⱼ‖², the squared length of the edge along which xⱼ moves. With v = B⁻ᵀα and κ = βⱼ/αᵣ, a pivot turns it
 * into γⱼ − 2κ·aⱼᵀv + κ²γ_q. Devex measures the edge only in the variables of a reference set and keeps the larger of
 * the terms that need no v. Dantzig's rule leaves every weight at 1.
 *
 * Goldfarb and Reid (1977), Mathematical Programming 12, 361–371; Harris (1973), Mathematical Programming 5, 1–28.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { Pricing } from "../../settings.ts";
import {
  type Bytes,
  bytes,
  type int,
  maxReal,
  oneIf,
  quotient,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { Tournament } from "../../sparse/tournament.ts";
import { SparseVector } from "../../sparse/vector.ts";
import type { Tableau } from "../tableau.ts";

/** A Devex weight that is this many times the true one shows that the reference set has gone stale. */
const STALE_DEVEX_RATIO: real = 9.0;
/** Starting on a column costs as much as this many of its entries. */
const COLUMN_OVERHEAD: int = 8;

export class PrimalPricing {
  /** By how much a reduced cost must have the wrong sign for its variable to be chosen. */
  tolerance: real = 0.0;
  private rule: Pricing = Pricing.Dantzig;
  private readonly weight: Reals;
  /** The rows of the tableau that have yet to be added to the first steepest-edge weights. */
  private rowsToWeigh: int = 0;
  private readonly inReference: Bytes;
  private readonly v: SparseVector;
  private readonly denseV: Reals;
  /** aⱼᵀv at the entries of the pivot row. */
  private readonly product: Reals;
  private readonly contest: Tournament;

  constructor(private readonly tableau: Tableau) {
    const form = tableau.form;
    this.weight = reals(form.variables);
    this.inReference = bytes(form.variables);
    this.v = new SparseVector(form.rows);
    this.denseV = reals(form.rows);
    this.product = rawReals(form.variables);
    this.contest = new Tournament(form.variables);
  }

  /** Left to us, exact weights are worth their set-up only when the whole way to the optimum lies ahead. */
  resetWeights(cold: boolean): void {
    const wanted = this.tableau.settings.pricing;
    this.rule = wanted !== Pricing.Auto ? wanted : cold ? Pricing.SteepestEdge : Pricing.Devex;
    this.rowsToWeigh = this.rule === Pricing.SteepestEdge ? this.tableau.form.rows : 0;
    this.resetReference();
  }

  private resetReference(): void {
    const status = this.tableau.basis.status;
    this.weight.fill(1.0);
    for (let j = 0; j < status.length; j++) this.inReference[j] = status[j] === BasisStatus.Basic ? 0 : 1;
  }

  get ready(): boolean {
    return this.rowsToWeigh === 0;
  }

  /** Adds the squares of one row of the tableau to the weights, using `row` as workspace. */
  weighNextRow(row: SparseVector): void {
    const tableau = this.tableau;
    this.rowsToWeigh--;
    tableau.factorization.factors.inverseRow(this.rowsToWeigh, tableau.rho);
    tableau.factorization.collectWork();
    tableau.priceInto(row);
    for (let t = 0; t < row.count; t++) this.weight[row.index[t]] += row.value[t] * row.value[t];
    if (this.ready) this.rateAll();
  }

  // @inline
  chooseEntering(): int {
    return this.contest.winner();
  }

  /** Sets ρ for position r, and finds v in the same sweep. */
  solveLeaving(r: int): void {
    const tableau = this.tableau, column = tableau.pivotColumn, factors = tableau.factorization.factors;
    if (this.rule !== Pricing.SteepestEdge) return factors.inverseRow(r, tableau.rho);
    this.v.copy(column);
    factors.inverseRow(r, tableau.rho, this.v);
  }

  /** Must come before the exchange. */
  updateWeights(r: int, q: int, row: SparseVector, pivot: real): void {
    if (this.rule === Pricing.SteepestEdge) this.updateSteepestEdge(r, row, pivot);
    else if (this.rule === Pricing.Devex) this.updateDevex(r, q, row, pivot);
  }

  private updateSteepestEdge(r: int, row: SparseVector, pivot: real): void {
    const tableau = this.tableau, weight = this.weight, product = this.product;
    const index = row.index, beta = row.value, count = row.count;
    const entering = 1.0 + tableau.pivotColumn.squaredNorm(), inversePivot = 1.0 / pivot;
    this.multiplyByV(row);
    for (let t = 0; t < count; t++) {
      const j = index[t], kappa = beta[t] * inversePivot;
      weight[j] = maxReal(1.0 + kappa * kappa, weight[j] + kappa * (kappa * entering - 2.0 * product[t]));
    }
    weight[tableau.basis.basic[r]] = maxReal(1.0, entering * inversePivot * inversePivot);
  }

  /** Finds aⱼᵀv for each entry of the pivot row: by its columns if they are few, or else by the rows of v. */
  private multiplyByV(row: SparseVector): void {
    const tableau = this.tableau, matrix = tableau.form.matrix, rowCopy = tableau.basis.rowCopy;
    const product = this.product, index = row.index, count = row.count;
    const byColumns = count * (COLUMN_OVERHEAD + quotient(matrix.entries, matrix.lines));
    if (rowCopy.entriesAlong(this.v, byColumns) < byColumns) {
      const all = tableau.pivotRow;
      tableau.counter.spend(rowCopy.price(this.v, all));
      for (let t = 0; t < count; t++) product[t] = all.value[index[t]];
      return all.clear();
    }
    this.v.addTo(1.0, this.denseV);
    for (let t = 0; t < count; t++) product[t] = matrix.dot(index[t], this.denseV);
    this.v.eraseFrom(this.denseV);
    tableau.counter.spend(byColumns);
  }

  private updateDevex(r: int, q: int, row: SparseVector, pivot: real): void {
    const basic = this.tableau.basis.basic, column = this.tableau.pivotColumn, weight = this.weight;
    let entering = this.inReference[q] as real;
    for (let t = 0; t < column.count; t++) {
      entering += (this.inReference[basic[column.index[t]]] as real) * column.value[t] * column.value[t];
    }
    if (weight[q] > STALE_DEVEX_RATIO * maxReal(1.0, entering)) {
      this.resetReference();
      return this.rateAll();
    }
    const index = row.index, beta = row.value, count = row.count, leaving = entering / (pivot * pivot);
    for (let t = 0; t < count; t++) weight[index[t]] = maxReal(weight[index[t]], beta[t] * beta[t] * leaving);
    weight[basic[r]] = maxReal(1.0, leaving);
  }

  /** Takes note that the reduced costs have changed where the vector has entries. */
  rateAlong(change: SparseVector): void {
    const index = change.index, count = change.count;
    for (let t = 0; t < count; t++) this.rate(index[t]);
    this.contest.review(index, count);
  }

  rateOne(j: int): void {
    this.rate(j);
    this.contest.reviewOne(j);
  }

  rateAll(): void {
    for (let j = 0; j < this.weight.length; j++) this.rate(j);
    this.contest.reviewAll();
  }

  passOver(j: int): void {
    this.contest.withdraw(j);
  }

  // @inline
  private rate(j: int): void {
    const slope = this.tableau.duals.dualInfeasibility(j);
    this.contest.merit[j] = slope * slope * (oneIf(slope > this.tolerance) as real) / this.weight[j];
  }
}
