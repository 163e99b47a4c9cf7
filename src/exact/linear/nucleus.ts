/**
 * Solves a square integer system that has no singletons, at a cost that follows the size of the solution.
 *
 * Digits are lifted until one random combination of the unknowns is recognized as a fraction. Its denominator is then
 * the common one, but for a small factor perhaps. Turning digits into a numerator takes several long products, so that
 * is done for a few unknowns only, the tears, from which the rest follow by substitution. The equations that this
 * leaves over confirm the solution, so chance decides only how soon it is found.
 *
 * Chen and Storjohann (2005), Proceedings of ISSAC '05, 92–99. Cook and Steffy (2011), ACM TOMS 37, article 39.
 * @module
 */
import { indicesWhere, mapSteps, type Meter, productWork, requireRoom, type Steps } from "../meter.ts";
import { reconstruct } from "../numbers/euclid.ts";
import type { Fractions } from "../numbers/fractions.ts";
import { abs, balancedRemainder, bitLength, largestSize } from "../numbers/integers.ts";
import { type DigitMatrix, Lifting, type ModularFactors, splitMatrix } from "./lifting.ts";
import type { SparseLine } from "./lines.ts";
import { type Pivot, Singletons, Unknowns } from "./substitution.ts";

/** An unknown to be read from its digits, and the substitutions that this allows. */
interface Tear {
  unknown: number;
  pivots: Pivot[];
}

/** A fraction this much shorter than its modulus is seldom an accident. */
const CONFIDENCE_BITS = 24;

/** Room for a numerator to be longer than the combination's, and for a factor that its denominator lacks. */
const SPARE_BITS = 32;

/** The digits grow by this factor between two attempts, which balances digits in excess against failed attempts. */
const GROWTH = 1.2, LEAST_ROUNDS = 6;

export class Nucleus {
  private constructor(
    private readonly equations: SparseLine[],
    private readonly matrix: DigitMatrix,
    private readonly factors: ModularFactors,
    private readonly tears: Tear[],
    private readonly spareEquations: number[],
    private readonly meter: Meter,
  ) {}

  /** `occurrences` is the transpose of `equations`. */
  static *of(
    equations: SparseLine[],
    occurrences: SparseLine[],
    factors: ModularFactors,
    meter: Meter,
  ): Steps<Nucleus> {
    const size = equations.length, equationOpen = new Uint8Array(size).fill(1), unknownOpen = equationOpen.slice();
    const singletons = new Singletons(equations, occurrences, equationOpen, unknownOpen), tears: Tear[] = [];
    // Elimination left the most entangled unknowns to the last.
    for (let unknown = size - 1; unknown >= 0; unknown--) {
      if (!unknownOpen[unknown]) continue;
      singletons.close(unknown);
      tears.push({ unknown, pivots: yield* singletons.peel(meter) });
    }
    const spare = yield* indicesWhere(size, meter, (i) => equationOpen[i]);
    const matrix = yield* splitMatrix(equations, factors.field.prime, meter);
    return new Nucleus(equations, matrix, factors, tears, spare, meter);
  }

  *solve(rightSide: bigint[]): Steps<Fractions> {
    const { meter, matrix, factors } = this, { radix } = matrix;
    const rightBits = bitLength(largestSize(rightSide));
    if (rightBits === 0) return { numerators: rightSide, denominator: 1n };
    const digits = yield* mapSteps(rightSide, conversionWork(rightBits), meter, (entry) => radix.split(entry));
    const lifting = new Lifting(matrix, factors, digits), combination = new Combination(rightSide.length, radix.base);
    for (let rounds = LEAST_ROUNDS;; rounds = Math.ceil(GROWTH * rounds) + LEAST_ROUNDS) {
      const modulus = BigInt(radix.base) ** BigInt(rounds), bits = bitLength(modulus);
      requireRoom(rightSide.length, bits >> 1);
      yield* lifting.extend(rounds, meter);
      for (const digit of lifting.digits.slice(combination.digits.length, rounds)) {
        combination.add(digit);
        if (meter.spend(digit.length)) yield;
      }
      const residue = radix.join(combination.digits);
      if (meter.spend(conversionWork(bits))) yield;
      // A numerator tends to be longer than its denominator by the length of the right side.
      const numeratorBits = Math.min((bits + rightBits) >> 1, bits - 2 * CONFIDENCE_BITS);
      const { numerator, denominator } = yield* reconstruct(residue, modulus, numeratorBits, meter);
      if (bitLength(numerator) + bitLength(denominator) + CONFIDENCE_BITS > bits) continue;
      const solution = yield* this.#recover(lifting, bitLength(numerator) + SPARE_BITS, denominator, rightSide);
      if (solution) return solution;
    }
  }

  /** The solution, unless the digits or the guesses at its size and denominator fall short. */
  *#recover(
    lifting: Lifting,
    numeratorBits: number,
    denominator: bigint,
    rightSide: bigint[],
  ): Steps<Fractions | null> {
    const { meter, equations, matrix: { radix } } = this, unknowns = new Unknowns(equations.length, meter);
    const rounds = Math.ceil((numeratorBits + 2 * SPARE_BITS) / (31 - Math.clz32(radix.base)));
    yield* lifting.extend(rounds, meter);
    const modulus = BigInt(radix.base) ** BigInt(rounds), digits = new Int32Array(rounds);
    unknowns.grow(denominator);
    for (const { unknown, pivots } of this.tears) {
      for (let t = 0; t < rounds; t++) digits[t] = lifting.digits[t][unknown];
      const residue = balancedRemainder(radix.join(digits) * unknowns.denominator, modulus);
      if (meter.spend(2 * conversionWork(numeratorBits))) yield;
      const fraction = yield* reconstruct(abs(residue), modulus, numeratorBits + SPARE_BITS, meter);
      if (bitLength(fraction.denominator) > SPARE_BITS) return null;
      unknowns.grow(fraction.denominator);
      unknowns.set(unknown, residue < 0n ? -fraction.numerator : fraction.numerator);
      yield* unknowns.substitute(pivots, equations, rightSide);
    }
    for (const i of this.spareEquations) {
      if ((yield* unknowns.shortfall(equations[i], rightSide[i])) !== 0n) return null;
    }
    return yield* unknowns.finish();
  }
}

/** The work of turning an integer of this size into digits, or back. */
function conversionWork(bits: number): number {
  return 3 * bits + 2 * productWork(bits, bits);
}

/** The digits of a sum of the unknowns with weights that are arbitrary, but the same in every run. */
class Combination {
  readonly digits: number[] = [];
  readonly #weights: Float64Array;
  #carry = 0;

  constructor(size: number, private readonly base: number) {
    let state = 1; // Park and Miller's generator
    this.#weights = Float64Array.from({ length: size }, () => 1 + (state = state * 48271 % (2 ** 31 - 1)) % (base - 1));
  }

  add(digit: Int32Array): void {
    const weights = this.#weights;
    let sum = this.#carry;
    for (let j = 0; j < digit.length; j++) sum += weights[j] * digit[j];
    const low = sum % this.base;
    this.digits.push(low);
    this.#carry = (sum - low) / this.base;
  }
}
