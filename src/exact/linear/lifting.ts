/**
 * The solution of a square integer system B·x = b as digits in base p, from one factorization of B modulo p.
 *
 * The next digit of x is B⁻¹r modulo p, and then the residual r becomes (r − B·digit)/p, exactly. B and b are split
 * into digits too, so that each round runs in doubles, however long the data are.
 *
 * Dixon (1982), Numerische Mathematik 40, 137–141.
 * @module
 */
import { type Meter, productWork, type Steps } from "../meter.ts";
import type { PrimeField } from "../numbers/prime_field.ts";
import { Radix } from "../numbers/radix.ts";
import { append, emptyLines, PackedLines, type SparseLine } from "./lines.ts";

/** L·D·U modulo a prime, with L and U by rows and without their unit diagonals. */
export interface ModularFactors {
  field: PrimeField;
  lower: PackedLines;
  inversePivots: Float64Array;
  upper: PackedLines;
}

/** A matrix by rows as Σ Bₗ·pˡ: `lowest` is B₀, and `higher` is [0 B₁ B₂ …], of `depth` blocks. */
export interface DigitMatrix {
  radix: Radix;
  lowest: PackedLines;
  higher: PackedLines;
  depth: number;
}

/** Reducing and storing one entry of a vector, over all the passes of a round. */
const ROUND_WORK = 20;

export function* splitMatrix(rows: SparseLine[], base: number, meter: Meter): Steps<DigitMatrix> {
  const size = rows.length, radix = new Radix(base);
  const lowest = yield* emptyLines<number>(size, meter), higher = yield* emptyLines<number>(size, meter);
  let depth = 1;
  for (let i = 0; i < size; i++) {
    const { index, value } = rows[i];
    for (let k = 0; k < index.length; k++) {
      const digits = radix.split(value[k]);
      depth = Math.max(depth, digits.length);
      digits.forEach((digit, l) => digit !== 0 && append((l === 0 ? lowest : higher)[i], l * size + index[k], digit));
    }
    if (meter.spend(4 * depth * index.length * productWork(0))) yield;
  }
  return { radix, lowest: new PackedLines(lowest), higher: new PackedLines(higher), depth };
}

export class Lifting {
  /** The digits of x so far, least first. */
  readonly digits: Int32Array[] = [];
  readonly #roundWork: number;
  readonly #residual: Float64Array;
  /** The latest digits of x end to end, newest first, as `higher` needs them. */
  readonly #recent: Float64Array;

  /** The right-hand side is given as the digits of each entry. */
  constructor(private matrix: DigitMatrix, private factors: ModularFactors, private rightSide: number[][]) {
    const size = rightSide.length;
    this.#residual = new Float64Array(size);
    this.#recent = new Float64Array(size * matrix.depth);
    this.#roundWork = matrix.lowest.entries + matrix.higher.entries + factors.lower.entries + factors.upper.entries +
      ROUND_WORK * size;
  }

  /** Goes on until each entry of x has this many digits. */
  *extend(rounds: number, meter: Meter): Steps<void> {
    while (this.digits.length < rounds) {
      this.digits.push(this.#nextDigit());
      if (meter.spend(this.#roundWork)) yield;
    }
  }

  #nextDigit(): Int32Array {
    const { lowest, higher } = this.matrix, { field, lower, inversePivots, upper } = this.factors;
    const residual = this.#residual, x = this.#recent, size = residual.length, round = this.digits.length;
    x.copyWithin(size, 0);
    for (let i = 0; i < size; i++) {
      const given = this.rightSide[i];
      residual[i] += (round < given.length ? given[round] : 0) - higher.dot(i, x);
      x[i] = field.reduce(field.reduce(residual[i]) - lower.dot(i, x));
    }
    const digit = new Int32Array(size);
    for (let i = size - 1; i >= 0; i--) digit[i] = x[i] = field.reduce(x[i] * inversePivots[i] - upper.dot(i, x));
    for (let i = 0; i < size; i++) residual[i] = (residual[i] - lowest.dot(i, x)) / field.prime;
    return digit;
  }
}
