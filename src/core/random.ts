/**
 * Seeded random numbers that are the same on every machine.
 *
 * Marsaglia (2003), "Xorshift RNGs", Journal of Statistical Software 8(14).
 * @module
 */
import { type int, type real, toInt, wrappingProduct } from "./sparse/arrays.ts";

export class Random {
  private state: int;

  constructor(seed: int) {
    this.state = wrappingProduct(seed ^ 0x2545f491, 0x4f1bbcdd) | 0x100; // never zero
  }

  /** Uniform in [0, 1). */
  // @inline
  next(): real {
    let x = this.state;
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    this.state = x;
    return ((x >>> 8) as real) * (1.0 / 16777216.0);
  }

  /** One of the whole numbers from 0 up to but not including `count`. */
  // @inline
  below(count: int): int {
    return toInt(this.next() * count);
  }
}
