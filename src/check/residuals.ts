/**
 * Whether a vector keeps its conditions. Points, duals, rays and Farkas vectors are all judged here.
 *
 * The vector is moved into its bounds, which it may pass by no more than the tolerance. Then each row may miss its
 * limits by
 *
 *     tolerance × min(its terms, LARGE × its unit)  +  ROUNDING × its rounded terms  +  floor × its unit.
 *
 * The first part is relative, so that a row of small numbers is held to its own size. It is capped, so that large
 * terms which cancel earn nothing. The second is what storing the vector in doubles must cost. The last is for rows
 * whose terms are all zero but for noise.
 *
 * A row's unit is its largest coefficient, once each entry is scaled to have none above 1. A violation is thus held to less
 * where mending it would take an entry that another row magnifies.
 *
 * Oettli and Prager (1964), Numerische Mathematik 6, 405–409.
 * @module
 */
import { type Conditions, Product, type Scales, scalesOf, smallestTerms } from "./conditions.ts";
import { DROWNING, LARGE, NOISE, ROUNDING } from "./tolerances.ts";

/** How closely the conditions must be kept. */
export interface Standard {
  tolerance: number;
  /** The share of its terms by which a row may miss: the tolerance, or less. */
  share: number;
  floor: number;
  /** Whether rounding excuses even a violation that drowns a term. If so, the caller must charge for it. */
  mayDrown: boolean;
}

/** A condition that is not kept: a row's limit, or else an entry's bound. `excess` is negative below a lower one. */
export interface Fault {
  inRow: boolean;
  position: number;
  excess: number;
}

export class Residuals {
  /** The worst violation beyond noise, on a scale on which the tolerance is the most that passes. */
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

  /** Whether a row's distance from `limit` could be nothing but noise. */
  isNoise(row: number, limit: number): boolean {
    const distance = Math.abs(this.product.above(row, limit)), rounding = this.rounding(row, limit, distance);
    return distance <= rounding || distance <= rounding + this.earned(row, NOISE);
  }

  /** The largest such distance. */
  noise(row: number, limit: number): number {
    return this.rounding(row, limit, Infinity) + this.earned(row, NOISE);
  }

  /** Whether that distance is as large as the tolerance of the row's smallest term, which may then be lost in it. */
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

  /** A share of a row's terms, as far as they earn any. */
  private earned(row: number, share: number): number {
    const { tolerance } = this.standard;
    return Math.min(Math.min(share, tolerance) * this.product.terms[row], tolerance * LARGE * this.scales.unit[row]);
  }

  /** What rounding excuses of a violation of the given size. */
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
