/**
 * The ratio tests of the exact simplex method.
 *
 * Maros (2003), European Journal of Operational Research 149, 1–16.
 * @module
 */
import { type Meter, productWork, type Steps } from "./meter.ts";
import { abs, bitLength, sign } from "./numbers/integers.ts";

/** Leading bits that differ by more than this share decide a comparison, without the long products. */
const CLEAR_DIFFERENCE = 1e-12;

/** The step |room / rate| at which a variable blocks. */
export class Breakpoint {
  readonly #room: bigint;
  readonly #rate: bigint;
  /** The step is about `#mantissa`·2^`#exponent`. */
  readonly #mantissa: number;
  readonly #exponent: number;
  readonly #productWork: number;

  constructor(readonly variable: number, room: bigint, rate: bigint) {
    const roomBits = bitLength(room), rateBits = bitLength(rate);
    this.#room = abs(room);
    this.#rate = abs(rate);
    this.#mantissa = Number(this.#room >> BigInt(roomBits - 53)) / Number(this.#rate >> BigInt(rateBits - 53));
    this.#exponent = roomBits - rateBits;
    this.#productWork = productWork(roomBits, rateBits);
  }

  get isZero(): boolean {
    return this.#room === 0n;
  }

  /** Negative if this one comes first. A tie goes to the lower variable. */
  *compare(other: Breakpoint, meter: Meter): Steps<number> {
    const tie = this.variable - other.variable;
    if (this.isZero || other.isZero) return Number(other.isZero) - Number(this.isZero) || tie;
    const excess = this.#mantissa / other.#mantissa * 2 ** (this.#exponent - other.#exponent) - 1;
    if (Math.abs(excess) > CLEAR_DIFFERENCE) return excess;
    if (meter.spend(2 * this.#productWork)) yield;
    return sign(this.#room * other.#rate - other.#room * this.#rate) || tie;
  }
}

/** The first of the breakpoints. There must be one. */
export function* nearest(breakpoints: Breakpoint[], meter: Meter): Steps<Breakpoint> {
  let best = breakpoints[0];
  for (const breakpoint of breakpoints) if ((yield* breakpoint.compare(best, meter)) < 0) best = breakpoint;
  return best;
}

/**
 * The long step: goes past breakpoints in order, each of which takes its `drop` off the slope, and stops at the one
 * after which none would be left. A drop of `null` is infinite. It finds that one by partitioning, as in quickselect.
 */
export function* longStep(
  breakpoints: Breakpoint[],
  slope: bigint,
  drop: (variable: number) => bigint | null,
  meter: Meter,
): Steps<{ passed: number[]; stop: Breakpoint | undefined }> {
  const passed: number[] = [], work = 3 * productWork(bitLength(slope));
  let stop: Breakpoint | undefined;
  while (breakpoints.length > 0) {
    const middle = breakpoints[breakpoints.length >> 1], before: Breakpoint[] = [], after: Breakpoint[] = [];
    let left = slope;
    for (const breakpoint of breakpoints) {
      const order = breakpoint === middle ? 0 : yield* breakpoint.compare(middle, meter);
      if (order !== 0) (order < 0 ? before : after).push(breakpoint);
      if (order <= 0 && left > 0n) left -= drop(breakpoint.variable) ?? left;
      if (meter.spend(work)) yield;
    }
    if (left <= 0n) [stop, breakpoints] = [middle, before];
    else {
      for (const { variable } of [...before, middle]) passed.push(variable);
      [slope, breakpoints] = [left, after];
    }
  }
  return { passed, stop };
}
