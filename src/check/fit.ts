/**
 * Whether a vector v satisfies  least ≤ v ≤ most  and  lower ≤ M·v ≤ upper.  Points, duals, rays and Farkas vectors are
 * all judged here, in two steps.
 *
 * 1. As given, v may miss each condition by the tolerance, relative to the terms of that condition plus a unit drawn
 *    from the problem's scale. Without the unit, a 1e-13 that stands for 0 would be wrong by all of its size.
 * 2. That unit could also hide a violation that is small and yet matters. So a witness is made, by moving v into its
 *    bounds and zeroing the noise in lines that fail, and the witness must satisfy each line relative to its own terms
 *    alone, down to a far lower floor. It then exactly solves a system whose entries each differ from ours by the
 *    tolerance. Noise can be zeroed with no harm to other lines; a value that matters cannot.
 *
 * Oettli and Prager (1964), Numerische Mathematik 6, 405–409.
 * @module
 */
import type { Operator } from "./operator.ts";
import { CLEANING_ROUNDS, MOST_DROWNED, NOISE_ALLOWANCES, ROUNDING, SOLVE_ERROR } from "./tolerances.ts";

export interface Conditions {
  operator: Operator;
  /** Limits on M·v. */
  lower: Float64Array;
  upper: Float64Array;
  /** Bounds on v. */
  least: Float64Array;
  most: Float64Array;
}

/** How closely the conditions must be kept. Sizes are those of items of v; a line's follow from its largest entry. */
export interface Standard {
  /** The relative violation allowed of v as given. */
  tolerance: number;
  /** The relative violation allowed of the witness. */
  witnessTolerance: number;
  /** The size that the data suggest. Terms beyond it earn an allowance for rounding, but no more tolerance. */
  scale: number;
  /** What is added to the terms in step 1. */
  unit: number;
  /** The violation that counts as none in step 2. */
  floor: number;
}

/** A condition that is not kept: a line's limit, or else an item's bound. `excess` is negative below a lower one. */
export interface Fault {
  inLine: boolean;
  position: number;
  excess: number;
}

/** The judgement of one vector. */
export class Fit {
  /** The largest relative violation by the vector as given. */
  residual = 0;
  /** The worst fault, or null if the vector passes. */
  fault: Fault | null = null;
  /** The vector within its bounds and cleaned of noise. It and the two below are only meaningful without a fault. */
  witness: Float64Array;
  /** M·witness */
  readonly sums: Float64Array;
  /** The sum of the sizes of the terms of each of `sums`. */
  readonly terms: Float64Array;
  /** The size of the largest item. */
  readonly size: number;

  constructor(private readonly conditions: Conditions, private readonly standard: Standard, given: Float64Array) {
    this.witness = given;
    this.size = largestSize(given);
    this.sums = new Float64Array(conditions.lower.length);
    this.terms = new Float64Array(conditions.lower.length);
    conditions.operator.multiply(given, this.sums, this.terms);
    const inBounds = this.judgeBounds(given), inLimits = this.judgeLines();
    if (this.fault === null && !(inBounds && inLimits)) this.findWitness(given, inBounds);
  }

  /** By how much a line passes its limits: negative below, positive above, NaN after an overflow. */
  excess(line: number): number {
    return excessOver(this.sums[line], this.conditions.lower[line], this.conditions.upper[line]);
  }

  /** The violation of a line that could be nothing but the error of a solve. */
  noise(line: number): number {
    const largest = this.conditions.operator.largest[line];
    return this.solveError(line) + this.standard.floor * Math.min(1, largest);
  }

  /** Step 1 for the bounds. Says whether they are kept exactly. */
  private judgeBounds(given: Float64Array): boolean {
    const { least, most } = this.conditions, { tolerance, unit } = this.standard;
    let exact = true;
    for (let k = 0; k < given.length; k++) {
      if (given[k] >= least[k] && given[k] <= most[k]) continue;
      exact = false;
      const allowed = tolerance * (Math.abs(given[k]) + unit) + ROUNDING * this.size;
      this.record(false, k, excessOver(given[k], least[k], most[k]), allowed);
    }
    return exact;
  }

  /** Step 1 for the lines. Says whether they pass step 2 as well. */
  private judgeLines(): boolean {
    let strict = true;
    for (let line = 0; line < this.sums.length; line++) {
      const excess = this.excess(line);
      if (excess === 0) continue;
      this.record(true, line, excess, this.allowance(line));
      strict &&= Math.abs(excess) <= this.witnessAllowance(line);
    }
    return strict;
  }

  private record(inLine: boolean, position: number, excess: number, allowed: number): void {
    const ratio = Math.abs(excess) / allowed, residual = ratio >= 0 ? ratio * this.standard.tolerance : Infinity;
    if (residual <= this.residual) return;
    this.residual = residual;
    if (!(ratio <= 1)) this.fault = { inLine, position, excess };
  }

  private findWitness(given: Float64Array, inBounds: boolean): void {
    const { operator, least, most } = this.conditions;
    const witness = this.witness = given.slice();
    const largestNoise = NOISE_ALLOWANCES * this.standard.tolerance * Math.max(this.size, this.standard.unit);
    let noiseLimit: Float64Array | undefined, firstFault: Fault | undefined;
    for (let round = 0; round <= CLEANING_ROUNDS; round++) {
      if (round > 0 || !inBounds) {
        for (let k = 0; k < witness.length; k++) witness[k] = Math.min(Math.max(witness[k], least[k]), most[k]);
        operator.multiply(witness, this.sums, this.terms);
      }
      noiseLimit?.fill(0);
      let passed = true;
      for (let line = 0; line < this.sums.length; line++) {
        const excess = this.excess(line);
        if (excess === 0 || Math.abs(excess) <= this.witnessAllowance(line)) continue;
        passed = false;
        firstFault ??= { inLine: true, position: line, excess };
        (noiseLimit ??= new Float64Array(this.sums.length))[line] = NOISE_ALLOWANCES * this.allowance(line);
      }
      if (passed) return;
      if (!operator.zeroTermsBelow(noiseLimit!, largestNoise, witness)) break;
    }
    this.fault = firstFault!;
  }

  /** The violation of a line allowed in step 1. Rounding in the largest item can reach any other through a solve. */
  private allowance(line: number): number {
    const { tolerance, unit, scale } = this.standard, largest = this.conditions.operator.largest[line];
    const relative = tolerance * (Math.min(this.terms[line], scale * largest) + unit * Math.min(1, largest));
    return relative + this.solveError(line) + largest * Math.min(ROUNDING * this.size, MOST_DROWNED * scale);
  }

  /** The violation of a line allowed in step 2. */
  private witnessAllowance(line: number): number {
    const { witnessTolerance, scale } = this.standard, largest = this.conditions.operator.largest[line];
    return witnessTolerance * Math.min(this.terms[line], scale * largest) + this.noise(line);
  }

  private solveError(line: number): number {
    const { lower, upper, operator } = this.conditions, error = SOLVE_ERROR * this.terms[line];
    const limit = this.sums[line] < lower[line] ? lower[line] : upper[line];
    return limit === 0 ? error : Math.min(error, MOST_DROWNED * this.standard.scale * operator.largest[line]);
  }
}

function excessOver(value: number, lower: number, upper: number): number {
  return value < lower ? value - lower : value > upper ? value - upper : value * 0;
}

/** The infinity norm. */
export function largestSize(vector: Float64Array): number {
  let most = 0;
  for (let k = 0; k < vector.length; k++) if (Math.abs(vector[k]) > most) most = Math.abs(vector[k]);
  return most;
}
