/**
 * The part of a system that needs no factors: an equation with one unknown left gives that unknown.
 * @module
 */
import { type Meter, productWork, requireRoom, type Steps } from "../meter.ts";
import { shortGcd } from "../numbers/euclid.ts";
import type { Fractions } from "../numbers/fractions.ts";
import { abs, bitLength } from "../numbers/integers.ts";
import { type SparseLine, zeros } from "./lines.ts";

/** An equation, and the unknown that it gives. */
export type Pivot = [equation: number, unknown: number];

/** Finds the equations that have one open unknown, as unknowns are closed. It changes the two lists of flags. */
export class Singletons {
  readonly #openUnknowns: number[];
  readonly #ready: number[] = [];

  /** `occurrences` is the transpose of `equations`. */
  constructor(
    private readonly equations: SparseLine[],
    private readonly occurrences: SparseLine[],
    private readonly equationOpen: Uint8Array,
    private readonly unknownOpen: Uint8Array,
  ) {
    this.#openUnknowns = equations.map(({ index }) => index.reduce((count, j) => count + unknownOpen[j], 0));
    this.#openUnknowns.forEach((count, i) => count === 1 && this.#ready.push(i));
  }

  close(unknown: number): void {
    this.unknownOpen[unknown] = 0;
    for (const i of this.occurrences[unknown].index) if (--this.#openUnknowns[i] === 1) this.#ready.push(i);
  }

  /** Closes all the singletons that there are or come to be, and returns them in an order of solution. */
  *peel(meter: Meter): Steps<Pivot[]> {
    const pivots: Pivot[] = [];
    for (let i; (i = this.#ready.pop()) !== undefined;) {
      if (!this.equationOpen[i] || this.#openUnknowns[i] !== 1) continue;
      const { index } = this.equations[i], j = index.find((j) => this.unknownOpen[j])!;
      this.equationOpen[i] = 0;
      this.close(j);
      pivots.push([i, j]);
      if (meter.spend(10 * (index.length + this.occurrences[j].index.length))) yield;
    }
    return pivots;
  }
}

/**
 * A solution in the making, over a common denominator that grows as needed. Each numerator stays over the denominator
 * of its own time until it is next read. Unknowns that are not yet found count as 0.
 */
export class Unknowns {
  denominator = 1n;
  #bits = 1;
  #nonzeros = 0;
  readonly #numerators: bigint[];
  readonly #epochs: Int32Array;
  readonly #pastDenominators: bigint[] = [];

  constructor(size: number, private readonly meter: Meter) {
    this.#numerators = zeros(size);
    this.#epochs = new Int32Array(size);
  }

  /** Multiplies the denominator by a positive factor. */
  grow(factor: bigint): void {
    if (factor === 1n) return;
    this.#pastDenominators.push(this.denominator);
    this.denominator *= factor;
    this.#bits = bitLength(this.denominator);
  }

  set(j: number, numerator: bigint): void {
    if (numerator !== 0n && this.#numerators[j] === 0n) this.#nonzeros++;
    requireRoom(this.#nonzeros, this.#bits);
    this.#numerators[j] = numerator;
    this.#epochs[j] = this.#pastDenominators.length;
  }

  /** The numerator of what the equation's right side exceeds its known terms by. */
  *shortfall({ index, value }: SparseLine, rightSide: bigint): Steps<bigint> {
    let sum = rightSide * this.denominator;
    for (let k = 0; k < index.length; k++) {
      const j = index[k], known = this.#numerators[j] !== 0n;
      if (this.meter.spend(known ? this.#update(j) + 2 * productWork(this.#bits) : 2)) yield;
      if (known) sum -= value[k] * this.#numerators[j];
    }
    return sum;
  }

  /** Finds the unknown of each pivot in turn. */
  *substitute(pivots: Pivot[], equations: SparseLine[], rightSide: bigint[]): Steps<void> {
    for (const [i, j] of pivots) {
      const equation = equations[i], sum = yield* this.shortfall(equation, rightSide[i]);
      if (sum === 0n) continue;
      const pivot = equation.value[equation.index.indexOf(j)], common = shortGcd(sum, pivot);
      this.grow(abs(pivot) / common);
      this.set(j, sum / (pivot < 0n ? -common : common));
      if (this.meter.spend(10 * productWork(this.#bits))) yield;
    }
  }

  *finish(): Steps<Fractions> {
    for (let j = 0; j < this.#numerators.length; j++) if (this.meter.spend(this.#update(j))) yield;
    return { numerators: this.#numerators, denominator: this.denominator };
  }

  /** Puts a numerator over the present denominator, and returns the work. */
  #update(j: number): number {
    if (this.#epochs[j] === this.#pastDenominators.length || this.#numerators[j] === 0n) return 1;
    const growth = this.denominator / this.#pastDenominators[this.#epochs[j]], bits = bitLength(growth);
    this.set(j, this.#numerators[j] * growth);
    return 4 * productWork(this.#bits - bits, bits);
  }
}
