/**
 * Exchanges that keep a basis a good preconditioner while the weights s = √Θ change.
 *
 * The scaled tableau is T = S_B⁻¹B⁻¹N·S_N, and the preconditioned matrix I + TTᵀ. A pivot on Tᵢⱼ multiplies the volume
 * |det B·S_B| by |Tᵢⱼ|, so pivoting on large entries comes to an end, and leaves a tableau without any. To find them
 * without forming T, its rows are dealt into slices. One BTRAN and one PRICE add up a slice with random signs, and a
 * column with a large sum is likely to hold a large entry. The sums are updated like reduced costs.
 *
 * Schork and Gondzio (2020), Mathematical Programming Computation 12, 603–635.
 * @module
 */
import type { Tableau } from "../../simplex/tableau.ts";
import {
  type Bytes,
  bytes,
  clearReals,
  type int,
  NONE,
  quotient,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { Tournament } from "../../sparse/tournament.ts";
import { SparseVector } from "../../sparse/vector.ts";

/** An exchange must multiply the volume by this. Smaller gains save fewer Krylov steps than they cost. */
const LEAST_GAIN: real = 2.0;
const LEAST_SUM: real = 2.0;
/** A smaller entry of the unscaled tableau may be rounding error. */
const LEAST_PIVOT: real = 1e-7;
const LEAST_SLICES: int = 5;
const ROWS_PER_FURTHER_SLICE: int = 10000;
/** A slice is done when so many of its likeliest columns have had no large entry. */
const MOST_MISSES: int = 10;
/** The work of any exchange, and for each entry of its row and its column. */
const EXCHANGE_WORK: int = 200;
const ENTRY_WORK: int = 6;

export class MaxVolume {
  exchanges: int = 0;
  private readonly slices: int;
  private slicesBegun: int = 0;
  private missesLeft: int = 0;
  /** The slice's sum for each column, not yet times the column's weight. */
  private readonly sum: Reals;
  private readonly candidates: Tournament;
  /** 1 for each column that has had no large entry under the present weights. */
  private readonly missed: Bytes;
  private readonly row: SparseVector;

  /** `weight` is s for each variable of the form. */
  constructor(private readonly tableau: Tableau, private readonly weight: Reals) {
    const variables = tableau.form.variables;
    this.slices = LEAST_SLICES + quotient(tableau.form.rows, ROWS_PER_FURTHER_SLICE);
    this.sum = reals(variables);
    this.candidates = new Tournament(variables);
    this.missed = bytes(variables);
    this.row = new SparseVector(variables);
  }

  /** Takes note of new weights. */
  begin(): void {
    this.slicesBegun = this.missesLeft = 0;
    this.missed.fill(0);
  }

  /** Works until the tally's work reaches `until`. Says whether the basis is ready, with fresh factors. */
  advance(until: real): boolean {
    const inverse = this.tableau.inverse;
    while (this.tableau.tally.work < until) {
      if (inverse.due) this.factorize(until);
      else if (this.missesLeft > 0) this.tryCandidate();
      else if (this.slicesBegun < this.slices) this.beginSlice(this.slicesBegun++);
      else if (inverse.factors.updates > 0) inverse.due = true;
      else return true;
      inverse.collectWork();
    }
    return false;
  }

  /** The repair of a singular basis spoils the sums. */
  private factorize(until: real): void {
    const inverse = this.tableau.inverse;
    if (!inverse.factorize(until) || inverse.replaced === 0) return;
    inverse.noteTrouble();
    this.missesLeft = 0;
  }

  private beginSlice(slice: int): void {
    const tableau = this.tableau, basic = tableau.basis.basic, rho = tableau.rho, variables = this.sum.length;
    rho.count = 0;
    for (let r = slice; r < basic.length; r += this.slices) {
      rho.push(r, (tableau.random.next() < 0.5 ? 1.0 : -1.0) / this.weight[basic[r]]);
    }
    tableau.inverse.factors.solveTransposed(rho);
    this.price();
    clearReals(this.sum, variables);
    clearReals(this.candidates.merit, variables);
    this.addRow(1.0);
    this.candidates.reviewAll();
    this.missesLeft = MOST_MISSES;
    tableau.tally.spend(variables);
  }

  private price(): void {
    const tableau = this.tableau;
    tableau.price();
    tableau.pivotRow.drain(tableau.settings.dropTolerance, this.row);
    tableau.tally.spend(ENTRY_WORK * this.row.count);
  }

  private addRow(multiple: real): void {
    const index = this.row.index, value = this.row.value, count = this.row.count;
    const sum = this.sum, merit = this.candidates.merit, weight = this.weight, missed = this.missed;
    for (let t = 0; t < count; t++) {
      const j = index[t], total = sum[j] + multiple * value[t];
      sum[j] = total;
      merit[j] = missed[j] === 0 ? Math.abs(total) * weight[j] : 0.0;
    }
  }

  private tryCandidate(): void {
    const tableau = this.tableau, column = tableau.pivotColumn, q = this.candidates.winner();
    if (q === NONE || this.candidates.merit[q] < LEAST_SUM) {
      this.missesLeft = 0;
      return;
    }
    column.setToLine(tableau.form.matrix, q);
    tableau.inverse.factors.solveEntering(column);
    tableau.tally.spend(EXCHANGE_WORK + ENTRY_WORK * column.count);
    const t = this.chooseLeaving(q);
    if (t === NONE) this.miss(q);
    else this.tryExchange(column.index[t], q, column.value[t]);
  }

  /** The place in the pivot column of its largest scaled entry, or `NONE` if that gains too little. */
  private chooseLeaving(q: int): int {
    const column = this.tableau.pivotColumn, index = column.index, alpha = column.value, count = column.count;
    const basic = this.tableau.basis.basic, weight = this.weight;
    let best = NONE, largest = LEAST_GAIN / weight[q];
    for (let t = 0; t < count; t++) {
      const size = Math.abs(alpha[t]), basicWeight = weight[basic[index[t]]];
      if (size <= largest * basicWeight || size < LEAST_PIVOT) continue;
      best = t;
      largest = size / basicWeight;
    }
    return best;
  }

  private miss(q: int): void {
    this.missed[q] = 1;
    this.candidates.withdraw(q);
    this.missesLeft--;
  }

  /** Position r leaves the slice, since the entries of its new row are small. */
  private tryExchange(r: int, q: int, pivot: real): void {
    const tableau = this.tableau, inverse = tableau.inverse, leaving = tableau.basis.basic[r];
    inverse.factors.inverseRow(r, tableau.rho);
    this.price();
    if (!tableau.pivotsAgree(this.row.at(q), pivot)) {
      if (inverse.factors.updates > 0) inverse.due = true;
      else this.miss(q);
      return;
    }
    this.addRow(-this.sum[q] / pivot);
    this.sum[leaving] = this.candidates.merit[q] = 0.0;
    this.candidates.review(this.row.index, this.row.count);
    tableau.basis.exchange(r, q);
    inverse.update(r, pivot);
    this.exchanges++;
  }
}
