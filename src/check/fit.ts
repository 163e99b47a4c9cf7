/**
 * Whether a vector keeps its conditions. Points, duals, rays and Farkas vectors are all judged here.
 *
 * The vector is moved into its bounds, which it may pass by no more than the tolerance. Then each line may miss its
 * limits by
 *
 *     tolerance × min(its terms, LARGE × its unit)  +  ROUNDING × its rounded terms  +  floor × its unit.
 *
 * The first part is relative, so that a line of small numbers is held to its own size. It is capped, so that large
 * terms which cancel earn nothing. The second is what storing the vector in doubles must cost. The last is for lines
 * whose terms are all zero but for noise.
 *
 * A line's unit is its largest entry, once each item is scaled to have none above 1. A violation is thus held to less
 * where mending it would take an item that another line magnifies.
 *
 * Oettli and Prager (1964), Numerische Mathematik 6, 405–409.
 * @module
 */
import { type Conditions, forEachEntry, Product } from "./conditions.ts";
import { DROWNING, LARGE, NOISE, ROUNDING } from "./tolerances.ts";

/** How closely the conditions must be kept. */
export interface Standard {
  tolerance: number;
  /** The share of its terms by which a line may miss: the tolerance, or less. */
  share: number;
  floor: number;
  /** Whether rounding excuses even a violation that drowns a term. If so, the caller must charge for it. */
  mayDrown: boolean;
}

/** A condition that is not kept: a line's limit, or else an item's bound. `excess` is negative below a lower one. */
export interface Fault {
  inLine: boolean;
  position: number;
  excess: number;
}

export class Fit {
  /** The worst violation beyond noise, on a scale on which the tolerance is the most that passes. */
  residual = 0;
  /** The worst fault, or null if the vector passes. */
  fault: Fault | null = null;
  /** The vector within its bounds. */
  readonly vector: Float64Array;
  readonly product: Product;

  // Most violations are mere rounding, so these are found only when one is not.
  #scales: { magnification: Float64Array; unit: Float64Array } | undefined;
  #smallestTerms: Float64Array | undefined;

  constructor(private readonly conditions: Conditions, private readonly standard: Standard, given: Float64Array) {
    this.vector = this.movedIntoBounds(given);
    this.product = new Product(conditions, this.vector);
    if (this.fault === null) this.judgeLines();
  }

  /** The same judgement with every item read as 0 that is too small for any line to notice. */
  withoutTinyItems(share: number): Fit {
    const { magnification } = this.scales;
    const tidy = this.vector.map((item, k) => Math.abs(item) * magnification[k] <= share ? 0 : item);
    return new Fit(this.conditions, this.standard, tidy);
  }

  /** Whether a line's distance from `limit` could be nothing but noise. */
  isNoise(line: number, limit: number): boolean {
    const distance = Math.abs(this.product.above(line, limit)), rounding = this.rounding(line, limit, distance);
    return distance <= rounding || distance <= rounding + this.earned(line, NOISE);
  }

  /** The largest such distance. */
  noise(line: number, limit: number): number {
    return this.rounding(line, limit, Infinity) + this.earned(line, NOISE);
  }

  /** Whether that distance is as large as the tolerance of the line's smallest term, which may then be lost in it. */
  drownsTerm(line: number, limit: number): boolean {
    const distance = Math.abs(this.product.above(line, limit));
    return distance > 0 && distance > this.standard.tolerance * this.smallestTerms[line];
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

  private judgeLines(): void {
    const { lower, upper } = this.conditions, { share, floor, mayDrown } = this.standard, product = this.product;
    for (let line = 0; line < lower.length; line++) {
      const below = product.above(line, lower[line]) < 0, limit = below ? lower[line] : upper[line];
      const excess = product.above(line, limit), size = Math.abs(excess);
      if ((!below && excess <= 0) || this.isNoise(line, limit)) continue;
      const rounding = mayDrown ? ROUNDING * product.roundedTerms[line] : this.rounding(line, limit, size);
      const excused = rounding + floor * this.scales.unit[line];
      if (!(size <= excused)) this.record(true, line, excess, excused + this.earned(line, share));
    }
  }

  private record(inLine: boolean, position: number, excess: number, allowed: number): void {
    const ratio = Math.abs(excess) / allowed, residual = ratio >= 0 ? ratio * this.standard.tolerance : Infinity;
    if (residual <= this.residual) return;
    this.residual = residual;
    if (!(ratio <= 1)) this.fault = { inLine, position, excess };
  }

  /** A share of a line's terms, as far as they earn any. */
  private earned(line: number, share: number): number {
    const { tolerance } = this.standard;
    return Math.min(Math.min(share, tolerance) * this.product.terms[line], tolerance * LARGE * this.scales.unit[line]);
  }

  /** What rounding excuses of a violation of the given size. */
  private rounding(line: number, limit: number, size: number): number {
    const rounding = ROUNDING * this.product.roundedTerms[line];
    if (size <= DROWNING || rounding <= DROWNING) return rounding;
    const smallest = Math.min(this.smallestTerms[line], Math.abs(limit) || Infinity);
    return Math.min(rounding, Math.max(DROWNING, this.standard.tolerance * smallest));
  }

  private get scales(): { magnification: Float64Array; unit: Float64Array } {
    if (this.#scales) return this.#scales;
    const magnification = new Float64Array(this.vector.length).fill(1);
    const unit = new Float64Array(this.conditions.lower.length);
    forEachEntry(this.conditions, (_, item, size) => magnification[item] = Math.max(magnification[item], size));
    forEachEntry(this.conditions, (line, item, size) => unit[line] = Math.max(unit[line], size / magnification[item]));
    for (let line = 0; line < unit.length; line++) unit[line] ||= 1;
    return this.#scales = { magnification, unit };
  }

  private get smallestTerms(): Float64Array {
    if (this.#smallestTerms) return this.#smallestTerms;
    const smallest = new Float64Array(this.conditions.lower.length).fill(Infinity);
    forEachEntry(this.conditions, (line, item, size) => {
      smallest[line] = Math.min(smallest[line], size * Math.abs(this.vector[item]) || Infinity);
    });
    return this.#smallestTerms = smallest;
  }
}

/** The fit of a vector as given or, if only that passes, with its tiny items read as the zeros that they stand for. */
export function bestFit(conditions: Conditions, standard: Standard, given: Float64Array): Fit {
  const fit = new Fit(conditions, standard, given);
  if (!fit.fault?.inLine) return fit;
  const tidy = fit.withoutTinyItems(standard.share);
  return tidy.fault ? fit : tidy;
}
