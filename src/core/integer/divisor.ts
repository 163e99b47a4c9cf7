/**
 * The largest number of which some numbers are all whole multiples, such as 0.05 for 1.25 and 0.3.
 * @module
 */
import { isWhole, nearestWhole } from "./margins.ts";
import type { real } from "../sparse/arrays.ts";

/** Numbers are tried as multiples of one part in this many, which covers six decimals, thirds and 64ths. */
const PARTS: real = 3e6;
/** Beyond this, doubles no longer tell whole numbers from others. */
const LARGEST_MULTIPLE: real = 1e12;
/** A number that is itself whole has no error, and may have this many parts. */
const MOST_EXACT_PARTS: real = 2e15;

export class Divisor {
  /** In parts. It is 0 before the first number, and NaN if there is none. */
  private parts: real = 0.0;

  reset(): void {
    this.parts = 0.0;
  }

  include(value: real): void {
    const size = Math.abs(value), multiple = size * PARTS;
    const fits = size === nearestWhole(size)
      ? multiple < MOST_EXACT_PARTS
      : multiple < LARGEST_MULTIPLE && isWhole(multiple);
    if (!fits) this.parts = NaN;
    let a = this.parts, b = nearestWhole(multiple);
    while (a > 0.0) {
      const rest = Math.abs(b - a * Math.floor(b / a));
      b = a;
      a = rest;
    }
    if (a === 0.0) this.parts = b;
  }

  /** Whether no further number could make it one. */
  get isLost(): boolean {
    return !(this.parts >= 0.0);
  }

  /** The divisor, or 0 if there is none. */
  get value(): real {
    return this.isLost ? 0.0 : this.parts / PARTS;
  }
}
