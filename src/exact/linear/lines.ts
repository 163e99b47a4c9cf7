/**
 * Sparse matrices as lists of lines, which are their rows or their columns.
 * @module
 */
import { mapSteps, type Meter, type Steps } from "../meter.ts";

/** The nonzero entries of a row or a column, in any order. */
export interface SparseLine<T = bigint> {
  index: number[];
  value: T[];
}

/** Appending an entry to a line. */
const ENTRY_WORK = 15;

/** Allocating a line, with the first room for its entries. */
const LINE_WORK = 150;

export function emptyLine<T>(): SparseLine<T> {
  return { index: [], value: [] };
}

export function emptyLines<T>(count: number, meter: Meter): Steps<SparseLine<T>[]> {
  return mapSteps({ length: count }, LINE_WORK, meter, emptyLine<T>);
}

export function append<T>(line: SparseLine<T>, index: number, value: T): void {
  line.index.push(index);
  line.value.push(value);
}

/** The `count` lines that cross the given ones. */
export function* transpose<T>(lines: SparseLine<T>[], count: number, meter: Meter): Steps<SparseLine<T>[]> {
  const crossing = yield* emptyLines<T>(count, meter);
  for (let j = 0; j < lines.length; j++) {
    const { index, value } = lines[j];
    for (let k = 0; k < index.length; k++) append(crossing[index[k]], j, value[k]);
    if (meter.spend(LINE_WORK + ENTRY_WORK * index.length)) yield;
  }
  return crossing;
}

/** The lines with only the entries at the `kept` indices, which are numbered afresh in that order. */
export function* restrict<T>(lines: SparseLine<T>[], kept: number[], meter: Meter): Steps<SparseLine<T>[]> {
  const position = new Int32Array(kept.reduce((most, index) => Math.max(most, index + 1), 0)).fill(-1);
  kept.forEach((index, k) => position[index] = k);
  const restricted: SparseLine<T>[] = [];
  for (let j = 0; j < lines.length; j++) {
    const { index, value } = lines[j], line = restricted[j] = emptyLine<T>();
    for (let k = 0; k < index.length; k++) {
      if (index[k] < position.length && position[index[k]] >= 0) append(line, position[index[k]], value[k]);
    }
    if (meter.spend(LINE_WORK + ENTRY_WORK * index.length)) yield;
  }
  return restricted;
}

export function dot({ index, value }: SparseLine, vector: bigint[]): bigint {
  let sum = 0n;
  for (let k = 0; k < index.length; k++) {
    const entry = vector[index[k]];
    if (entry !== 0n) sum += value[k] * entry;
  }
  return sum;
}

export function zeros(length: number): bigint[] {
  return new Array<bigint>(length).fill(0n);
}

/** Lines of small integers in typed arrays, for the loops that run once for each digit of a solution. */
export class PackedLines {
  readonly #start: Int32Array;
  readonly #index: Int32Array;
  readonly #value: Float64Array;

  constructor(lines: SparseLine<number>[]) {
    const start = this.#start = new Int32Array(lines.length + 1);
    lines.forEach(({ index }, i) => start[i + 1] = start[i] + index.length);
    this.#index = new Int32Array(start[lines.length]);
    this.#value = new Float64Array(start[lines.length]);
    lines.forEach(({ index, value }, i) => {
      this.#index.set(index, start[i]);
      this.#value.set(value, start[i]);
    });
  }

  get entries(): number {
    return this.#index.length;
  }

  dot(i: number, vector: Float64Array): number {
    const index = this.#index, value = this.#value, end = this.#start[i + 1];
    let sum = 0;
    for (let k = this.#start[i]; k < end; k++) sum += value[k] * vector[index[k]];
    return sum;
  }
}
