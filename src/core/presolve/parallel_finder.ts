/**
 * Finds lines that are multiples of each other, in one pass and a hash table.
 *
 * The quotient of a line's inner products with two fixed random vectors is the same for all its multiples, in any order
 * of the entries. Its leading bits are the hash.
 * @module
 */
import {
  clearInts,
  highestBit,
  type int,
  type Ints,
  ints,
  NONE,
  powerOfTwoBelow,
  type real,
  type Reals,
  reals,
  toInt,
  wrappingProduct,
} from "../sparse/arrays.ts";
import { type LinkedLines, Mark } from "./linked_lines.ts";

/** 2²⁸: rounding errors next to never reach the bits that are hashed. */
const HASHED_PRECISION: real = 268435456.0;
/** A line is compared with no more than this many before it, so that a crowd of equal lines takes linear time. */
const MOST_CANDIDATES: int = 4;

function scramble(word: int): int {
  const once = wrappingProduct(word ^ (word >> 15), 0x2c1b3c6d);
  const twice = wrappingProduct(once ^ (once >> 13), 0x297a2d39);
  return (twice ^ (twice >> 16)) & 0x7fffffff;
}

export class ParallelFinder {
  /** The line last looked up is this multiple of the match last returned. */
  ratio: real = 0.0;

  private readonly weights: Reals;
  /** Chains of the lines with equal hashes modulo the table's size. Links are a line's number plus 1, or 0 to end. */
  private readonly first: Ints;
  private readonly next: Ints;
  private readonly hashes: Ints;
  /** Zero between comparisons. */
  private readonly dense: Reals;
  private link: int = 0;
  private candidatesLeft: int = 0;

  constructor(private readonly lines: LinkedLines, crossingCount: int, private readonly noise: real) {
    this.weights = reals(crossingCount);
    this.first = ints(2 << highestBit(lines.remaining | 1));
    this.next = ints(lines.count);
    this.hashes = ints(lines.count);
    this.dense = reals(crossingCount);
    for (let j = 0; j < crossingCount; j++) this.weights[j] = scramble(j + 1);
  }

  /** Empties the table and hashes the lines, all at once so that the processor can overlap their divisions. */
  start(): void {
    const lines = this.lines;
    clearInts(this.first, this.first.length);
    for (let i = 0; i < lines.count; i++) if (!lines.has(i, Mark.Removed)) this.hashes[i] = this.hash(i);
  }

  /** Starts a search for multiples of the nonempty line i among those added. */
  // @inline
  lookUp(i: int): void {
    this.link = this.first[this.bucket(i)];
    this.candidatesLeft = MOST_CANDIDATES;
  }

  /** The next line that is parallel to line i, or `NONE`. Lines removed since they were added are among them. */
  nextMatch(i: int): int {
    while (this.link !== 0 && this.candidatesLeft > 0) {
      const candidate = this.link - 1;
      this.link = this.next[candidate];
      if (this.hashes[candidate] !== this.hashes[i]) continue;
      this.candidatesLeft--;
      if (this.compare(i, candidate)) return candidate;
    }
    return NONE;
  }

  /** Lets later lines find line i. */
  add(i: int): void {
    this.next[i] = this.first[this.bucket(i)];
    this.first[this.bucket(i)] = i + 1;
  }

  // @inline
  private bucket(i: int): int {
    return this.hashes[i] & (this.first.length - 1);
  }

  // @inline
  private hash(i: int): int {
    const lines = this.lines, index = lines.index, value = lines.value, weights = this.weights, end = lines.end(i);
    let first = 0.0, second = 0.0;
    for (let k = lines.start[i]; k < end; k++) {
      const weight = weights[index[k]], term = value[k] * weight;
      first += term;
      second += term * weight;
    }
    const key = 1.0 + Math.abs(second / first);
    return key < Infinity ? scramble(toInt(key / powerOfTwoBelow(key) * HASHED_PRECISION)) : 0;
  }

  private compare(i: int, other: int): boolean {
    const lines = this.lines, index = lines.index, value = lines.value, dense = this.dense;
    if (lines.length[i] !== lines.length[other]) return false;
    lines.addTo(other, 1.0, dense);
    const ratio = value[lines.start[i]] / dense[index[lines.start[i]]], end = lines.end(i);
    let k = lines.start[i];
    while (k < end && Math.abs(value[k] - ratio * dense[index[k]]) <= this.noise * Math.abs(value[k])) k++;
    lines.addTo(other, -1.0, dense);
    this.ratio = ratio;
    return k === end;
  }
}
