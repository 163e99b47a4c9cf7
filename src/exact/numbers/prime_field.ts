/**
 * Arithmetic modulo a prime, in doubles. The prime is so small that a whole dot product is exact before it is reduced.
 * @module
 */

export class PrimeField {
  readonly #reciprocal: number;

  constructor(readonly prime: number) {
    this.#reciprocal = 1 / prime;
  }

  /** The field of the largest prime p for which a sum of `terms` products, each up to p²/2, stays below 2⁵². */
  static forSumsOf(terms: number): PrimeField {
    return new PrimeField(primeBelow(Math.floor(Math.sqrt(2 ** 53 / (terms + 2)))));
  }

  /** The field of the next smaller prime. */
  next(): PrimeField {
    return new PrimeField(primeBelow(this.prime));
  }

  /** The residue between about −p/2 and p/2 of an integer below 2⁵². It is 0 for every multiple of p. */
  reduce(value: number): number {
    return value - Math.floor(value * this.#reciprocal + 0.5) * this.prime;
  }

  /** The inverse of a residue that is not 0. */
  invert(value: number): number {
    let a = this.prime, b = value, before = 0, factor = 1;
    while (Math.abs(b) !== 1) {
      const quotient = Math.round(a / b);
      [a, b, before, factor] = [b, a - quotient * b, factor, before - quotient * factor];
    }
    return this.reduce(b * factor);
  }
}

function primeBelow(limit: number): number {
  for (let candidate = limit - 1 - limit % 2;; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}
