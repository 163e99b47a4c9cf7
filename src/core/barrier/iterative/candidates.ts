/**
 * The nonbasic columns that may hold a large entry in a slice of the scaled tableau, ranked by their sums over it.
 *
 * An exchange changes the sums as a pivot changes reduced costs. A column whose sum is small, or becomes so, is dropped
 * until the next slice. Few are left, so their part of a pivot row is often cheapest to find column by column.
 * @module
 */
import type { Tableau } from "../../simplex/tableau.ts";
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  quotient,
  rawInts,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { Tournament } from "../../sparse/tournament.ts";
import { SparseVector } from "../../sparse/vector.ts";

/** A column with a smaller scaled sum is unlikely to have an entry worth pivoting on. */
const LEAST_SUM: real = 2.0;
/** The work for each entry of a pivot row, and for each entry of A that goes into it by rows against 1 by columns. */
const ENTRY_WORK: int = 6;
const ROW_WISE_WORK: int = 3;

export class Candidates {
  /** The slice's sum for each column, not yet times the column's weight. */
  private readonly sum: Reals;
  /** The merit is the size of the scaled sum, or zero for a column that is no candidate. */
  private readonly ranking: Tournament;
  /** All candidates and perhaps some former ones, and the entries in their columns. */
  private readonly list: Ints;
  private count: int = 0;
  private entries: int = 0;
  /** 1 for each column that has had no large entry under the present weights. */
  private readonly rejected: Bytes;
  private readonly row: SparseVector;
  /** ρ, which is zero between uses. */
  private readonly denseRho: Reals;

  constructor(private readonly tableau: Tableau, private readonly weight: Reals) {
    const variables = tableau.form.variables;
    this.sum = reals(variables);
    this.ranking = new Tournament(variables);
    this.list = rawInts(variables);
    this.rejected = bytes(variables);
    this.row = new SparseVector(variables);
    this.denseRho = reals(tableau.form.rows);
  }

  forgetRejections(): void {
    this.rejected.fill(0);
  }

  /** Starts afresh with the sums ρᵀN, for the tableau's ρ. */
  collect(): void {
    const merit = this.ranking.merit, row = this.row, start = this.tableau.form.matrix.start;
    for (let t = 0; t < this.count; t++) merit[this.list[t]] = 0.0;
    this.count = this.entries = 0;
    this.priceByRows();
    for (let t = 0; t < row.count; t++) {
      const j = row.index[t], size = Math.abs(row.value[t]) * this.weight[j];
      if (size < LEAST_SUM || this.rejected[j] !== 0) continue;
      this.sum[j] = row.value[t];
      merit[j] = size;
      this.list[this.count++] = j;
      this.entries += start[j + 1] - start[j] + ENTRY_WORK;
    }
    this.ranking.reviewAll();
    this.tableau.counter.spend(this.sum.length >> 1);
  }

  /** The column with the largest sum, or `NONE`. */
  best(): int {
    return this.ranking.winner();
  }

  reject(j: int): void {
    this.rejected[j] = 1;
    this.ranking.withdraw(j);
  }

  /** Finds the pivot row for the tableau's ρ, at least for the candidates, and returns its entry for candidate q. */
  price(q: int): real {
    const tableau = this.tableau, enough = quotient(this.entries, ROW_WISE_WORK);
    if (tableau.basis.rowCopy.entriesAlong(tableau.rho, enough) < enough) this.priceByRows();
    else this.priceByColumns();
    return this.row.at(q);
  }

  /** Takes note that q enters with the given pivot, in the row last priced. That row leaves the slice. */
  enter(q: int, pivot: real): void {
    const index = this.row.index, value = this.row.value, count = this.row.count;
    const sum = this.sum, merit = this.ranking.merit, weight = this.weight, step = sum[q] / pivot;
    for (let t = 0; t < count; t++) {
      const j = index[t];
      if (merit[j] === 0.0) continue;
      sum[j] -= step * value[t];
      const size = Math.abs(sum[j]) * weight[j];
      merit[j] = size >= LEAST_SUM ? size : 0.0;
    }
    merit[q] = 0.0;
    this.ranking.review(index, count);
  }

  private priceByRows(): void {
    const tableau = this.tableau;
    tableau.priceInto(this.row);
    tableau.counter.spend(ENTRY_WORK * this.row.count);
  }

  /** Clears the list of former candidates on the way. */
  private priceByColumns(): void {
    const tableau = this.tableau, matrix = tableau.form.matrix, merit = this.ranking.merit, list = this.list;
    const listed = this.count;
    tableau.rho.addTo(1.0, this.denseRho);
    this.count = this.entries = this.row.count = 0;
    for (let t = 0; t < listed; t++) {
      const j = list[t];
      if (merit[j] === 0.0) continue;
      const entry = matrix.dot(j, this.denseRho);
      if (entry !== 0.0) this.row.push(j, entry);
      list[this.count++] = j;
      this.entries += matrix.start[j + 1] - matrix.start[j] + ENTRY_WORK;
    }
    tableau.rho.eraseFrom(this.denseRho);
    tableau.counter.spend(this.entries + listed + 2 * tableau.rho.count);
  }
}
