/**
 * Vectors of fractions, and the ways between them and doubles. A double stands for its shortest decimal, so 0.1 is
 * 1/10, and a fraction becomes the nearest double. So a number of the problem comes back as it went in.
 * @module
 */
import { mapSteps, type Meter, productWork, type Steps } from "../meter.ts";
import { abs, bitLength } from "./integers.ts";

/** Fractions over one positive denominator, not always the least. */
export interface Fractions {
  numerators: bigint[];
  denominator: bigint;
}

/** The number `digits` / 10^`places`, where `places` is 0 or more. */
export interface Decimal {
  digits: bigint;
  places: number;
}

/** Printing a double and parsing the digits. */
export const DECIMAL_WORK = 300;

const POWERS_OF_TEN: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ??= 10n ** BigInt(exponent);
}

/** The shortest decimal that reads as this finite double. */
export function shortestDecimal(value: number): Decimal {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), places: 0 };
  const [mantissa, exponent = "0"] = String(value).split("e"), [whole, fraction = ""] = mantissa.split(".");
  const digits = BigInt(whole + fraction), places = fraction.length - Number(exponent);
  return places >= 0 ? { digits, places } : { digits: digits * powerOfTen(-places), places: 0 };
}

/** The shortest decimals of the values, with 0 in the place of an infinite one. */
export function* fromDoubles(values: ArrayLike<number>, meter: Meter): Steps<Fractions> {
  const decimals = yield* mapSteps(values, DECIMAL_WORK, meter, (v) => shortestDecimal(Number.isFinite(v) ? v : 0));
  const most = decimals.reduce((most, { places }) => Math.max(most, places), 0);
  const scaled = ({ digits, places }: Decimal) => digits * powerOfTen(most - places);
  return { numerators: yield* mapSteps(decimals, productWork(4 * most), meter, scaled), denominator: powerOfTen(most) };
}

const SIGNIFICAND_BITS = 53, LEAST_EXPONENT = -1074;

/** The double nearest to a fraction with a positive denominator. A tie goes to the even one. */
export function nearestDouble(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  const size = abs(numerator);
  const divide = (exponent: number) =>
    exponent < 0 ? [size << BigInt(-exponent), denominator] : [size, denominator << BigInt(exponent)];
  const gap = bitLength(size) - bitLength(denominator), [top, bottom] = divide(gap);
  const exponent = Math.max(gap + (top >= bottom ? 1 : 0) - SIGNIFICAND_BITS, LEAST_EXPONENT);
  const [dividend, divisor] = divide(exponent), quotient = dividend / divisor;
  const excess = 2n * (dividend - quotient * divisor) - divisor;
  const rounded = Number(excess > 0n || excess === 0n && quotient % 2n === 1n ? quotient + 1n : quotient);
  return (numerator < 0n ? -rounded : rounded) * 2 ** exponent + 0; // adding 0 turns −0 into 0
}

/** The work of `nearestDouble`. */
export function roundingWork(denominator: bigint): number {
  return 20 * productWork(bitLength(denominator));
}

export function* toDoubles({ numerators, denominator }: Fractions, meter: Meter): Steps<Float64Array> {
  const round = (numerator: bigint) => nearestDouble(numerator, denominator);
  return Float64Array.from(yield* mapSteps(numerators, roundingWork(denominator), meter, round));
}
