/**
 * Single fractions, for the few sums that are not made a vector at a time.
 * @module
 */
import { shortGcd } from "./euclid.ts";
import { DECIMAL_WORK, type Fractions, nearestDouble, powerOfTen, shortestDecimal } from "./fractions.ts";
import { sign } from "./integers.ts";

/** Reading a decimal, and a few operations on it. */
export const TERM_WORK = 2 * DECIMAL_WORK;

export class Rational {
  static readonly ZERO: Rational = new Rational(0n, 1n);

  /** The denominator is positive, and not always the least. */
  constructor(readonly numerator: bigint, readonly denominator: bigint) {}

  /** The shortest decimal of a finite double. */
  static of(value: number): Rational {
    const { digits, places } = shortestDecimal(value);
    return new Rational(digits, powerOfTen(places));
  }

  static at({ numerators, denominator }: Fractions, k: number): Rational {
    return new Rational(numerators[k], denominator);
  }

  get sign(): number {
    return sign(this.numerator);
  }

  get isWhole(): boolean {
    return this.numerator % this.denominator === 0n;
  }

  get nearest(): number {
    return nearestDouble(this.numerator, this.denominator);
  }

  get floor(): bigint {
    const quotient = this.numerator / this.denominator;
    return this.numerator < 0n && !this.isWhole ? quotient - 1n : quotient;
  }

  get ceiling(): bigint {
    return this.isWhole ? this.floor : this.floor + 1n;
  }

  plus(other: Rational): Rational {
    const [a, b, denominator] = this.#aligned(other);
    return new Rational(a + b, denominator);
  }

  minus(other: Rational): Rational {
    const [a, b, denominator] = this.#aligned(other);
    return new Rational(a - b, denominator);
  }

  times(other: Rational): Rational {
    return new Rational(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  /** The divisor must not be 0. */
  over({ numerator, denominator, sign }: Rational): Rational {
    return this.times(new Rational(BigInt(sign) * denominator, BigInt(sign) * numerator));
  }

  /** The greatest fraction of which both are whole multiples. It is quick only for short ones. */
  gcd(other: Rational): Rational {
    const [a, b, denominator] = this.#aligned(other);
    return new Rational(shortGcd(a, b), denominator);
  }

  /** The two numerators over one denominator, which stays short in a sum of decimals. */
  #aligned({ numerator, denominator }: Rational): [bigint, bigint, bigint] {
    const own = this.denominator;
    const common = own % denominator === 0n ? own : denominator % own === 0n ? denominator : own * denominator;
    return [this.numerator * (common / own), numerator * (common / denominator), common];
  }
}
