/**
 * Measures how far a vector v violates its `Conditions`. Points, duals, rays and Farkas vectors are all judged here.
 *
 * First v is moved into its bounds, which it may exceed by no more than the tolerance. Then row i of M·v may miss its
 * limits by
 *
 *     tolerance × min(Tᵢ, LARGE × uᵢ)  +  ROUNDING × Rᵢ  +  floor × uᵢ,
 *
 * where Tᵢ = Σ |mᵢⱼvⱼ| is the size of the row's terms, Rᵢ is the same sum over the terms that may have been rounded,
 * and uᵢ is the row's unit. The first part is relative, so a row of small numbers is held to its own size. It is capped,
 * so large terms that cancel do not loosen the test. The second part is the error of storing v in doubles. The third
 * lets a row pass whose terms should all be zero but hold noise.
 *
 * The unit uᵢ is the row's largest coefficient after each column of M has been scaled to have none above 1. It is small
 * if the row's variables have much larger coefficients elsewhere. Mending a violation of this row would then move other
 * rows by much more, so this row is held to a tighter limit.
 *
 * Oettli and Prager (1964), Numerische Mathematik 6, 405–409.
 * @module
 */
import { type Conditions, Product, type Scales, scalesOf, smallestTerms } from "./conditions.ts";
import { DROWNING, LARGE, NOISE, ROUNDING } from "./tolerances.ts";

/** How closely the conditions must be kept. */
export interface Standard {
  tolerance: number;
  /** The violation allowed of a row, relative to the size of its terms. It is at most the tolerance. */
  share: number;
  /** The violation allowed of any row, relative to its unit. */
  floor: number;
  /** Whether rounding excuses even a violation that hides a term. If so, the caller must add it to the gap. */
  mayDrown: boolean;
}

/** A condition that is not kept: a row's limit, or else an entry's bound. `excess` is negative below a lower one. */
export interface Fault {
  inRow: boolean;
  position: number;
  excess: number;
}

export class Residuals {
  /** The largest ratio of a violation to what is allowed, times the tolerance. Noise counts as 0. */
  residual = 0;
  /** The worst fault, or null if the vector passes. */
  fault: Fault | null = null;
  readonly failingRows: number[] = [];
  /** The vector within its bounds. */
  readonly vector: Float64Array;
  readonly product: Product;

  // Most violations are mere rounding, so these are found only when one is not.
  #scales: Scales | undefined;
  #smallestTerms: Float64Array | undefined;

  constructor(readonly conditions: Conditions, readonly standard: Standard, given: Float64Array, scales?: Scales) {
    this.#scales = scales;
    this.vector = this.movedIntoBounds(given);
    this.product = new Product(conditions, this.vector);
    if (this.fault === null) this.judgeRows();
  }

  /** By how much a row is outside its limits, or a negative number if it is inside. */
  miss(row: number): number {
    const { lower, upper } = this.conditions;
    return Math.max(-this.product.above(row, lower[row]), this.product.above(row, upper[row]));
  }

  /** Whether a row's distance from `limit` is small enough to be rounding noise. */
  isNoise(row: number, limit: number): boolean {
    const distance = Math.abs(this.product.above(row, limit)), rounding = this.rounding(row, limit, distance);
    return distance <= rounding || distance <= rounding + this.earned(row, NOISE);
  }

  /** The largest distance from `limit` that counts as noise. */
  noise(row: number, limit: number): number {
    return this.rounding(row, limit, Infinity) + this.earned(row, NOISE);
  }

  /** Whether the distance from `limit` exceeds the tolerance times the row's smallest term, and so may hide that term. */
  drownsTerm(row: number, limit: number): boolean {
    const distance = Math.abs(this.product.above(row, limit));
    return distance > 0 && distance > this.standard.tolerance * this.smallestTerms[row];
  }

  private movedIntoBounds(given: Float64Array): Float64Array {
    const { least, most } = this.conditions;
    let vector = given;
    for (let k = 0; k < given.length; k++) {
      if (given[k] >= least[k] && given[k] <= most[k]) continue;
      if (vector === given) vector = given.slice();
      const bound = vector[k] = given[k] < least[k] ? least[k] : most[k], excess = given[k] - bound;
      const allowed = this.standard.tolerance * Math.min(1 + Math.abs(bound), LARGE) + ROUNDING * Math.abs(bound);
      if (Math.abs(excess) > NOISE) this.record(false, k, excess, allowed);
    }
    return vector;
  }

  private judgeRows(): void {
    const { lower, upper } = this.conditions, { share, floor, mayDrown } = this.standard, product = this.product;
    for (let row = 0; row < lower.length; row++) {
      const below = product.above(row, lower[row]) < 0, limit = below ? lower[row] : upper[row];
      const excess = product.above(row, limit), size = Math.abs(excess);
      if ((!below && excess <= 0) || this.isNoise(row, limit)) continue;
      const rounding = mayDrown ? ROUNDING * product.roundedTerms[row] : this.rounding(row, limit, size);
      const excused = rounding + floor * this.scales.unit[row];
      if (!(size <= excused)) this.record(true, row, excess, excused + this.earned(row, share));
    }
  }

  private record(inRow: boolean, position: number, excess: number, allowed: number): void {
    const ratio = Math.abs(excess) / allowed, residual = ratio >= 0 ? ratio * this.standard.tolerance : Infinity;
    if (inRow && !(ratio <= 1)) this.failingRows.push(position);
    if (residual <= this.residual) return;
    this.residual = residual;
    if (!(ratio <= 1)) this.fault = { inRow, position, excess };
  }

  /** The relative part of what a row is allowed: a share of the size of its terms, up to the cap. */
  private earned(row: number, share: number): number {
    const { tolerance } = this.standard;
    return Math.min(Math.min(share, tolerance) * this.product.terms[row], tolerance * LARGE * this.scales.unit[row]);
  }

  /** How much of a violation of the given size can be put down to rounding. `DROWNING` explains the cap. */
  private rounding(row: number, limit: number, size: number): number {
    // A limit with decimals was rounded when it was stored, even if every term is exact.
    const ofLimit = limit === Math.floor(limit) ? 0 : Math.abs(limit), { tolerance } = this.standard;
    const rounding = ROUNDING * Math.max(this.product.roundedTerms[row], ofLimit);
    const harmless = Math.max(tolerance * LARGE, DROWNING * Math.min(1, Math.abs(limit) || 1));
    if (size <= harmless || rounding <= harmless) return rounding;
    const smallest = Math.min(this.smallestTerms[row], Math.abs(limit) || Infinity);
    return Math.min(rounding, Math.max(harmless, tolerance * smallest));
  }

  get scales(): Scales {
    return this.#scales ??= scalesOf(this.conditions);
  }

  private get smallestTerms(): Float64Array {
    return this.#smallestTerms ??= smallestTerms(this.conditions, this.vector);
  }
}
