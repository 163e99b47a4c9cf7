/**
 * Dual pricing: which basic variable leaves.
 *
 * We take the one with the largest violation² / wᵢ. For steepest edge wᵢ = ‖B⁻ᵀeᵢ‖², the squared length of the dual
 * edge. With τ = B⁻¹ρ and κ = αᵢ/αᵣ, a pivot turns it into wᵢ − 2κτᵢ + κ²wᵣ. Devex keeps only the largest of the terms
 * that need no τ, and Dantzig's rule leaves every weight at 1.
 *
 * Forrest and Goldfarb (1992), Mathematical Programming 57, 341–374; Harris (1973), Mathematical Programming 5, 1–28.
 * @module
 */
import { Pricing } from "../../settings.ts";
import { type int, maxReal, oneIf, rawReals, type real, type Reals, reals } from "../../sparse/arrays.ts";
import { Tournament } from "../../sparse/tournament.ts";
import type { SparseVector } from "../../sparse/vector.ts";
import type { Tableau } from "../tableau.ts";
import { EdgeAudit } from "./edge_audit.ts";

/** Cancellation in the recurrence can leave a weight tiny or negative, which would make its row win for nothing. */
const LEAST_WEIGHT: real = 1e-4;
/** Even a true weight must not be zero, as it would be if all of ρ had been dropped as negligible. */
const VANISHING_WEIGHT: real = 1e-100;
/** A row whose weight was below this share of the true one has won unfairly, and must compete again. */
const FAIR_WEIGHT: real = 0.25;
/**
 * After so many unfair winners in a row, the best of them leaves. On a basis whose weights are unknown every violated
 * row would win in turn, at a BTRAN each, before the first pivot.
 */
const MOST_REJECTIONS: int = 32;
/** Devex weights only grow. At this size they say little about the current basis, and start again from 1. */
const STALE_DEVEX_WEIGHT: real = 1e6;

export class DualPricing {
  private rule: Pricing = Pricing.SteepestEdge;
  private readonly audit: EdgeAudit;
  /** The work that the last FTRAN spent on τ alone. */
  private tauWork: real = 0.0;
  readonly weight: Reals;
  /** τ at the entries of the pivot column. */
  private readonly tau: Reals;
  private readonly contest: Tournament;
  /** The rows that `confirm` has turned down since it last accepted one, and the best of them by its true weight. */
  private rejections: int = 0;
  private bestRejected: int = 0;

  constructor(private readonly tableau: Tableau) {
    const rows = tableau.form.rows;
    this.audit = new EdgeAudit(rows);
    this.weight = reals(rows);
    this.tau = rawReals(rows + 1);
    this.contest = new Tournament(rows);
  }

  /** These weights are exact for the all-logical basis. For any other, each is put right when its row is chosen. */
  resetWeights(): void {
    const wanted = this.tableau.settings.pricing;
    this.rule = wanted === Pricing.Auto ? Pricing.SteepestEdge : wanted;
    this.weight.fill(1.0);
  }

  private restartDevex(): void {
    this.rule = Pricing.Devex;
    this.weight.fill(1.0);
    this.rateAll();
  }

  /** Takes the work of the last iteration. If the choice is ours, changes to Devex once steepest edge is too dear. */
  reviewRule(work: real): void {
    if (this.rule !== Pricing.SteepestEdge || this.tableau.settings.pricing !== Pricing.Auto) return;
    if (this.audit.findsTooDear(work, this.tauWork)) this.restartDevex();
  }

  // @inline
  chooseLeaving(): int {
    const best = this.bestRejected;
    return this.rejections >= MOST_REJECTIONS && this.contest.merit[best] > 0.0 ? best : this.contest.winner();
  }

  /** Says whether position r still deserves to leave, now that ρ gives its true weight. */
  confirm(r: int, rho: SparseVector): boolean {
    if (this.rule !== Pricing.SteepestEdge) return true;
    const stored = this.weight[r];
    this.weight[r] = maxReal(rho.squaredNorm(), VANISHING_WEIGHT);
    if (stored >= FAIR_WEIGHT * this.weight[r]) {
      this.rejections = 0;
      return true;
    }
    this.rate(r);
    if (this.rejections === 0 || this.contest.merit[r] > this.contest.merit[this.bestRejected]) this.bestRejected = r;
    this.rejections++;
    this.contest.reviewOne(r);
    return false;
  }

  /** Sets the pivot column to B⁻¹a_q, and finds τ in the same sweep. */
  solveEntering(q: int): void {
    const tableau = this.tableau, column = tableau.pivotColumn, factors = tableau.factorization.factors;
    column.setToLine(tableau.form.matrix, q);
    if (this.rule === Pricing.SteepestEdge) this.tauWork = factors.solveEnteringWith(column, tableau.rho, this.tau);
    else factors.solveEntering(column);
  }

  updateWeights(r: int, column: SparseVector, pivot: real): void {
    if (this.rule === Pricing.Dantzig) return;
    const weight = this.weight, tau = this.tau, index = column.index, value = column.value, count = column.count;
    const entering = weight[r] / (pivot * pivot), tauFactor = -2.0 / pivot;
    if (this.rule === Pricing.SteepestEdge) {
      for (let t = 0; t < count; t++) {
        const i = index[t], alpha = value[t];
        weight[i] = maxReal(LEAST_WEIGHT, weight[i] + alpha * (alpha * entering + tauFactor * tau[t]));
      }
      weight[r] = maxReal(LEAST_WEIGHT, entering);
    } else if (entering < STALE_DEVEX_WEIGHT) {
      for (let t = 0; t < count; t++) weight[index[t]] = maxReal(weight[index[t]], value[t] * value[t] * entering);
      weight[r] = maxReal(1.0, entering);
    } else this.restartDevex();
  }

  /** Takes note that the basic values have changed where the vector has entries. */
  rateAlong(change: SparseVector): void {
    const point = this.tableau.point, value = point.basicValue, lower = point.basicLower, upper = point.basicUpper;
    const merit = this.contest.merit, weight = this.weight, tolerance = this.tableau.settings.primalTolerance;
    const index = change.index, count = change.count;
    for (let t = 0; t < count; t++) {
      const i = index[t];
      merit[i] = meritOf(maxReal(lower[i] - value[i], value[i] - upper[i]), weight[i], tolerance);
    }
    this.contest.review(index, count);
  }

  rateAll(): void {
    for (let r = 0; r < this.weight.length; r++) this.rate(r);
    this.contest.reviewAll();
  }

  passOver(r: int): void {
    this.contest.withdraw(r);
  }

  // @inline
  private rate(r: int): void {
    const tolerance = this.tableau.settings.primalTolerance;
    this.contest.merit[r] = meritOf(this.tableau.point.violation(r), this.weight[r], tolerance);
  }
}

// @inline
function meritOf(violation: real, weight: real, tolerance: real): real {
  const counted = maxReal(0.0, violation) * (oneIf(violation > tolerance) as real);
  return counted * counted / weight;
}
