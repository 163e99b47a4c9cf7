/**
 * Exchanges that keep a basis a good preconditioner while the weights s = √Θ change.
 *
 * The scaled tableau is T = S_B⁻¹B⁻¹N·S_N, and the preconditioned matrix I + TTᵀ. A pivot on Tᵢⱼ multiplies the volume
 * |det B·S_B| by |Tᵢⱼ|, so pivoting on large entries comes to an end, and leaves a tableau without any. To find them
 * without forming T, its rows are dealt into slices. One BTRAN and one PRICE add up a slice with random signs, and a
 * column with a large sum is likely to hold a large entry.
 *
 * Schork and Gondzio (2020), Mathematical Programming Computation 12, 603–635.
 * @module
 */
import type { Tableau } from "../../simplex/tableau.ts";
import { type int, minInt, NONE, quotient, type real, type Reals } from "../../sparse/arrays.ts";
import { Candidates } from "./candidates.ts";

/** An exchange must multiply the volume by this. Smaller gains save fewer Krylov steps than they cost. */
const LEAST_GAIN: real = 2.0;
/** A smaller entry of the unscaled tableau may be rounding error. */
const LEAST_PIVOT: real = 1e-7;
const LEAST_SLICES: int = 5;
const ROWS_PER_FURTHER_SLICE: int = 10000;
/** A slice is done when so many of its likeliest columns have had no large entry. Each exchange forgives one. */
const FIRST_MISSES: int = 3;
const MOST_MISSES: int = 10;
/** Long solves show that large entries are left. A miss costs less than a Krylov step, so both limits grow with them. */
const STEPS_PER_FURTHER_MISS: int = 16;
/** The work of any exchange, and for each entry of its column. */
const EXCHANGE_WORK: int = 200;
const ENTRY_WORK: int = 6;

export class MaxVolume {
  private readonly slices: int;
  private slicesBegun: int = 0;
  private missesLeft: int = 0;
  private furtherMisses: int = 0;
  private readonly candidates: Candidates;

  /** `weight` is s for each variable of the form. */
  constructor(private readonly tableau: Tableau, private readonly weight: Reals) {
    this.slices = LEAST_SLICES + quotient(tableau.form.rows, ROWS_PER_FURTHER_SLICE);
    this.candidates = new Candidates(tableau, weight);
  }

  /** Takes note of new weights, and of the Krylov steps that the longest solve with the old ones took. */
  begin(longestSolve: int): void {
    this.furtherMisses = quotient(longestSolve, STEPS_PER_FURTHER_MISS);
    this.slicesBegun = this.missesLeft = 0;
    this.candidates.forgetRejections();
  }

  /** Works until the counter's work reaches `until`. Says whether the basis is ready, with fresh factors. */
  advance(until: real): boolean {
    const factorization = this.tableau.factorization;
    while (this.tableau.counter.work < until) {
      if (factorization.due) this.factorize(until);
      else if (this.missesLeft > 0) this.tryCandidate();
      else if (this.slicesBegun < this.slices) this.beginSlice(this.slicesBegun++);
      else if (factorization.factors.updates > 0) factorization.due = true;
      else return true;
      factorization.collectWork();
    }
    return false;
  }

  /** The repair of a singular basis spoils the sums. */
  private factorize(until: real): void {
    const factorization = this.tableau.factorization;
    if (!factorization.factorize(until) || factorization.replaced === 0) return;
    factorization.noteTrouble();
    this.missesLeft = 0;
  }

  private beginSlice(slice: int): void {
    const tableau = this.tableau, basic = tableau.basis.basic, rho = tableau.rho;
    rho.count = 0;
    for (let r = slice; r < basic.length; r += this.slices) {
      rho.push(r, (tableau.random.next() < 0.5 ? 1.0 : -1.0) / this.weight[basic[r]]);
    }
    tableau.factorization.factors.solveTransposed(rho);
    this.candidates.collect();
    this.missesLeft = FIRST_MISSES + this.furtherMisses;
  }

  private tryCandidate(): void {
    const tableau = this.tableau, column = tableau.pivotColumn, q = this.candidates.best();
    if (q === NONE) {
      this.missesLeft = 0;
      return;
    }
    column.setToLine(tableau.form.matrix, q);
    tableau.factorization.factors.solveEntering(column);
    tableau.counter.spend(EXCHANGE_WORK + ENTRY_WORK * column.count);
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
    this.candidates.reject(q);
    this.missesLeft--;
  }

  private tryExchange(r: int, q: int, pivot: real): void {
    const tableau = this.tableau, factorization = tableau.factorization;
    factorization.factors.inverseRow(r, tableau.rho);
    if (!tableau.pivotsAgree(this.candidates.price(q), pivot)) {
      if (factorization.factors.updates > 0) factorization.due = true;
      else this.miss(q);
      return;
    }
    this.candidates.enter(q, pivot);
    tableau.basis.exchange(r, q);
    factorization.update(r, pivot);
    this.missesLeft = minInt(MOST_MISSES + this.furtherMisses, this.missesLeft + 1);
  }
}
