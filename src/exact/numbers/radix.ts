/**
 * Long integers to and from their digits in a base that fits a double, by halving, which keeps the products balanced.
 * @module
 */
import { abs } from "./integers.ts";

export class Radix {
  /** The base to the powers 1, 2, 4, 8 and so on. */
  readonly #squares: bigint[];

  /** The square of the base must be a safe integer. */
  constructor(readonly base: number) {
    this.#squares = [BigInt(base)];
  }

  /** The digits, least first, each with the sign of the number. Zero has none. */
  split(value: bigint): number[] {
    const digits: number[] = [], size = abs(value);
    let level = 0;
    while (this.#square(level + 1) <= size) level++;
    this.#split(value, level, digits);
    while (digits.at(-1) === 0) digits.pop();
    return digits;
  }

  /** The sum of `digits[k]`·base^(k − `from`) for k from `from` up to `to`. Digits may have either sign. */
  join(digits: ArrayLike<number>, from = 0, to = digits.length): bigint {
    if (to - from <= 2) {
      return BigInt(to === from ? 0 : digits[from] + (to - from > 1 ? digits[from + 1] * this.base : 0));
    }
    const level = 31 - Math.clz32(to - from - 1), middle = from + (1 << level);
    return this.join(digits, from, middle) + this.join(digits, middle, to) * this.#square(level);
  }

  /** Appends exactly 2^(level + 1) digits. */
  #split(value: bigint, level: number, digits: number[]): void {
    if (level === 0) {
      const both = Number(value), low = both % this.base;
      digits.push(low, (both - low) / this.base);
      return;
    }
    const unit = this.#square(level), high = value / unit;
    this.#split(value - high * unit, level - 1, digits);
    this.#split(high, level - 1, digits);
  }

  #square(level: number): bigint {
    return this.#squares[level] ??= this.#square(level - 1) ** 2n;
  }
}
