/**
 * Exact rational numbers for the oracle and the judge, which share no code with the solver.
 * @module
 */

/** What a double stands for: its exact value, or its shortest decimal, by which 0.1 is 1/10. */
export type Reading = "binary" | "decimal";

/** Not kept in lowest terms. The denominator is positive. */
export class Fraction {
  constructor(readonly numerator: bigint, readonly denominator: bigint = 1n) {}

  /** The denominator is a power of 2 or of 10, as the reading has it. The value must be finite. */
  static of(value: number, reading: Reading = "binary"): Fraction {
    if (!Number.isFinite(value)) throw new RangeError(`Cannot make a fraction of ${value}`);
    if (reading === "binary") {
      let bits = 0n;
      for (; !Number.isInteger(value); value *= 2) bits++;
      return new Fraction(BigInt(value), 1n << bits);
    }
    const [mantissa, exponent] = value.toExponential().split("e"), [whole, decimals = ""] = mantissa.split(".");
    const digits = BigInt(whole + decimals), shift = BigInt(Number(exponent) - decimals.length);
    return shift < 0n ? new Fraction(digits, 10n ** -shift) : new Fraction(digits * 10n ** shift);
  }

  /** Reads `"p/q"` or `"p"`. */
  static parse(text: string): Fraction {
    const [numerator, denominator = "1"] = text.split("/");
    return new Fraction(BigInt(numerator), BigInt(denominator));
  }

  plus(other: Fraction): Fraction {
    const shared = gcd(this.denominator, other.denominator);
    const mine = other.denominator / shared, theirs = this.denominator / shared;
    return new Fraction(this.numerator * mine + other.numerator * theirs, this.denominator * mine);
  }

  minus(other: Fraction): Fraction {
    return this.plus(new Fraction(-other.numerator, other.denominator));
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  equals(other: Fraction): boolean {
    return this.numerator * other.denominator === other.numerator * this.denominator;
  }

  toNumber(): number {
    const shift = this.denominator.toString(2).length - this.numerator.toString(2).length + 80;
    return Number((this.numerator << BigInt(shift)) / this.denominator) * 2 ** -shift;
  }
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}
