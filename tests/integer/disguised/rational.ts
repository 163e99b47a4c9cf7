/**
 * What the campaign needs of fractions beyond their sum and product.
 * @module
 */
import { Fraction } from "../../numerics/fraction.ts";

export const ZERO = new Fraction(0n), ONE = new Fraction(1n);

/** A number as its shortest decimal, by which 0.1 is 1/10. */
export function decimal(value: number): Fraction {
  return Number.isSafeInteger(value) ? new Fraction(BigInt(value)) : Fraction.of(value, "decimal");
}

/** A bound or limit. An infinite one is null. */
export function side(value: number): Fraction | null {
  return Number.isFinite(value) ? decimal(value) : null;
}

export function powerOfTen(exponent: number): Fraction {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? new Fraction(1n, power) : new Fraction(power);
}

export function inverse({ numerator, denominator }: Fraction): Fraction {
  return numerator < 0n ? new Fraction(-denominator, -numerator) : new Fraction(denominator, numerator);
}

export function isLess(a: Fraction, b: Fraction): boolean {
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

export function isWhole({ numerator, denominator }: Fraction): boolean {
  return numerator % denominator === 0n;
}

/** The nearest double. Most data are short, and then one division gives it. */
export function nearest(value: Fraction): number {
  const numerator = Number(value.numerator), denominator = Number(value.denominator);
  return Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)
    ? numerator / denominator
    : value.toNumber();
}

/** As someone would type it, with so many significant digits. */
export function typed(value: Fraction, digits: number): Fraction {
  return decimal(Number(nearest(value).toPrecision(digits)));
}
