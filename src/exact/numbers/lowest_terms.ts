/**
 * Fractions as text, in lowest terms.
 * @module
 */
import { type Meter, productWork, type Steps } from "../meter.ts";
import { gcd } from "./euclid.ts";
import type { Fractions } from "./fractions.ts";
import { bitLength } from "./integers.ts";

/** Each fraction as `"p/q"`, with q positive and prime to p. */
export function* toStrings({ numerators, denominator }: Fractions, meter: Meter): Steps<string[]> {
  const texts: string[] = [], bits = bitLength(denominator);
  for (const numerator of numerators) {
    const common = yield* gcd(numerator, denominator, meter);
    texts.push(`${numerator / common}/${denominator / common}`);
    if (meter.spend(6 * productWork(bits, bits))) yield;
  }
  return texts;
}
