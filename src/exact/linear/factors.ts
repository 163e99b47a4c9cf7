/**
 * Exact solves with a sparse integer matrix B and with its transpose.
 *
 * Row singletons come first and column singletons last, both by substitution. What lies between, the nucleus, is
 * factorized modulo a prime. For the transpose, the order and the roles are reversed.
 * @module
 */
import { indicesWhere, type Meter, productWork, type Steps } from "../meter.ts";
import type { Fractions } from "../numbers/fractions.ts";
import { bitLength } from "../numbers/integers.ts";
import { PrimeField } from "../numbers/prime_field.ts";
import { eliminate } from "./elimination.ts";
import { append, emptyLines, PackedLines, restrict, type SparseLine, transpose } from "./lines.ts";
import { Nucleus } from "./nucleus.ts";
import { type Pivot, Singletons, Unknowns } from "./substitution.ts";

/** The matrix seen by rows or by columns. */
interface Orientation {
  lines: SparseLine[];
  /** The lines with one entry, in the order in which they came to be so. */
  singletons: Pivot[];
  /** The lines of the nucleus, in the order of its pivots. */
  inNucleus: number[];
  /** This side's factor of the nucleus: U by rows, or L by columns. */
  triangle: SparseLine<number>[];
  /** The nucleus with these lines as its equations, once it is needed. */
  nucleus?: Nucleus;
}

/** No digit is shorter than this, for any nucleus that fits in memory. */
const LEAST_DIGIT_BITS = 12;

export class Factors {
  private constructor(
    private readonly rows: Orientation,
    private readonly cols: Orientation,
    private readonly field: PrimeField,
    private readonly inversePivots: Float64Array,
    private readonly meter: Meter,
  ) {}

  /**
   * Factorizes as much as it can of any number of columns. It stops short of the true rank only if the prime happens to
   * divide a determinant, and each `attempt` has another prime.
   */
  static *of(cols: SparseLine[], rowCount: number, attempt: number, meter: Meter): Steps<Factors> {
    const rows = yield* transpose(cols, rowCount, meter);
    const rowOpen = new Uint8Array(rowCount).fill(1), colOpen = new Uint8Array(cols.length).fill(1);
    const colSingletons = yield* new Singletons(cols, rows, colOpen, rowOpen).peel(meter);
    const rowSingletons = yield* new Singletons(rows, cols, rowOpen, colOpen).peel(meter);
    const openRows = yield* indicesWhere(rowCount, meter, (i) => rowOpen[i]);
    const openCols = yield* indicesWhere(cols.length, meter, (j) => colOpen[j]);
    const nucleus = yield* restrict(openRows.map((i) => rows[i]), openCols, meter);
    let field = yield* fieldFor(nucleus, openCols.length, meter);
    for (let k = 0; k < attempt; k++) field = field.next();
    const done = yield* eliminate(yield* residues(nucleus, field, meter), openCols.length, field, meter);
    const upper = yield* restrict(done.upper, done.cols, meter), lower = yield* restrict(done.lower, done.rows, meter);
    return new Factors(
      { lines: rows, singletons: rowSingletons, inNucleus: done.rows.map((i) => openRows[i]), triangle: upper },
      { lines: cols, singletons: colSingletons, inNucleus: done.cols.map((j) => openCols[j]), triangle: lower },
      field,
      Float64Array.from(done.inversePivots),
      meter,
    );
  }

  /** The rows and the columns that have a pivot. They form a nonsingular matrix. Solves need them to be all. */
  get pivoted(): { rows: number[]; cols: number[] } {
    const pivoted = (own: Orientation, other: Orientation) => [
      ...own.singletons.map(([line]) => line),
      ...own.inNucleus,
      ...other.singletons.map(([, crossing]) => crossing),
    ];
    return { rows: pivoted(this.rows, this.cols), cols: pivoted(this.cols, this.rows) };
  }

  /** FTRAN: the x with B·x = b. */
  solve(b: bigint[]): Steps<Fractions> {
    return this.#solve(this.rows, this.cols, b);
  }

  /** BTRAN: the y with Bᵀ·y = c. */
  solveTransposed(c: bigint[]): Steps<Fractions> {
    return this.#solve(this.cols, this.rows, c);
  }

  *#solve(own: Orientation, other: Orientation, rightSide: bigint[]): Steps<Fractions> {
    const unknowns = new Unknowns(rightSide.length, this.meter);
    yield* unknowns.substitute(own.singletons, own.lines, rightSide);
    const shortfalls: bigint[] = [];
    for (const i of own.inNucleus) shortfalls.push(yield* unknowns.shortfall(own.lines[i], rightSide[i]));
    if (shortfalls.some((entry) => entry !== 0n)) {
      own.nucleus ??= yield* this.#nucleus(own, other);
      const { numerators, denominator } = yield* own.nucleus.solve(shortfalls);
      unknowns.grow(denominator);
      other.inNucleus.forEach((j, k) => unknowns.set(j, numerators[k]));
    }
    yield* unknowns.substitute(other.singletons.map(([j, i]): Pivot => [i, j]).reverse(), own.lines, rightSide);
    return yield* unknowns.finish();
  }

  *#nucleus(own: Orientation, other: Orientation): Steps<Nucleus> {
    const { field, inversePivots, meter } = this, size = inversePivots.length;
    const equations = yield* restrict(own.inNucleus.map((i) => own.lines[i]), other.inNucleus, meter);
    const lower = new PackedLines(yield* transpose(other.triangle, size, meter)), upper = new PackedLines(own.triangle);
    const occurrences = yield* transpose(equations, size, meter);
    return yield* Nucleus.of(equations, occurrences, { field, lower, inversePivots, upper }, meter);
  }
}

/** The field in which lifting is exact: it sums over a line of the factors, or over all the digits of a line of B. */
function* fieldFor(rows: SparseLine[], cols: number, meter: Meter): Steps<PrimeField> {
  const colDigits = new Float64Array(cols);
  let terms = Math.max(rows.length, cols);
  for (const { index, value } of rows) {
    let rowDigits = 0;
    for (let k = 0; k < index.length; k++) {
      const digits = Math.ceil(bitLength(value[k]) / LEAST_DIGIT_BITS);
      terms = Math.max(terms, rowDigits += digits, colDigits[index[k]] += digits);
    }
    if (meter.spend(index.length * productWork(0))) yield;
  }
  return PrimeField.forSumsOf(terms);
}

function* residues(rows: SparseLine[], field: PrimeField, meter: Meter): Steps<SparseLine<number>[]> {
  const reduced = yield* emptyLines<number>(rows.length, meter), prime = BigInt(field.prime);
  for (let i = 0; i < rows.length; i++) {
    const { index, value } = rows[i];
    for (let k = 0; k < index.length; k++) {
      const residue = field.reduce(Number(value[k] % prime));
      if (residue !== 0) append(reduced[i], index[k], residue);
    }
    if (meter.spend(2 * index.length * productWork(0))) yield;
  }
  return reduced;
}
