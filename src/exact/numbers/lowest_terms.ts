/**
 * Fractions as text, in lowest terms.
 *
 * A numerator tends to share either nearly all of the common denominator or little of it. Euclid's algorithm soon ends
 * on the first kind. The others are taken in batches: whatever one of them shares with the denominator, their product
 * does too, so one long gcd leaves a short number that stands in for the denominator.
 * @module
 */
import { type Meter, productWork, type Steps } from "../meter.ts";
import { gcd, longGcd } from "./euclid.ts";
import type { Fractions } from "./fractions.ts";
import { bitLength } from "./integers.ts";

/** A numerator joins a batch once Euclid's algorithm has shed this share of the bits without ending. */
const TRIAL_SHARE = 1 / 8;

/** A larger batch saves little more, and is likelier to hold a numerator that shares much. */
const BATCH_SIZE = 32;

/** Dividing and printing a fraction takes as long as this many products. */
const TEXT_PRODUCTS = 10;

/** Each fraction as `"p/q"`, with q positive and prime to p. */
export function* toStrings({ numerators, denominator }: Fractions, meter: Meter): Steps<string[]> {
  const bits = bitLength(denominator), trialBits = Math.floor(TRIAL_SHARE * bits);
  const texts = new Array<string>(numerators.length), waiting: number[] = [];
  function* write(k: number, common: bigint): Steps<void> {
    const reduced = denominator / common;
    texts[k] = `${numerators[k] / common}/${reduced}`;
    if (meter.spend(TEXT_PRODUCTS * productWork(bits, bitLength(reduced)))) yield;
  }
  for (let k = 0; k < numerators.length; k++) {
    const common = yield* longGcd(numerators[k], denominator, trialBits, meter);
    if (common === null) waiting.push(k);
    else yield* write(k, common);
  }
  for (let first = 0; first < waiting.length; first += BATCH_SIZE) {
    const batch = waiting.slice(first, first + BATCH_SIZE);
    let product = 1n;
    for (const k of batch) {
      product = product * numerators[k] % denominator;
      if (meter.spend(4 * productWork(bits, bits))) yield;
    }
    const shared = yield* gcd(product, denominator, meter);
    for (const k of batch) yield* write(k, yield* gcd(numerators[k], shared, meter));
  }
  return texts;
}
