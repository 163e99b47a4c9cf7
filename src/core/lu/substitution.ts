/**
 * Solves with unit triangular matrices, for two right-hand sides at once, in time that follows the nonzeros.
 *
 * A sweep visits the slots in order, and each nonzero subtracts its line from the slots still ahead. While the vector
 * is sparse, a bitmap of the slots touched leads straight from one nonzero to the next: this gives the order that
 * Gilbert and Peierls get by a depth-first search, without the search. Once enough work has been done to pay for it,
 * the sweep drops the bitmap and tests every remaining slot. Both ways give the same bits.
 *
 * Gilbert and Peierls (1988), SIAM Journal on Scientific and Statistical Computing 9, 862–874;
 * Hall and McKinnon (2005), Computational Optimization and Applications 32, 259–283.
 * @module
 */
import {
  type Bytes,
  bytes,
  clearInts,
  highestBit,
  type int,
  type Ints,
  ints,
  lowestBit,
  minInt,
  rawInts,
  type real,
  type Reals,
  reals,
} from "../sparse/arrays.ts";
import type { Lines } from "../sparse/lines.ts";
import { dropNegligible, isZeroPair, subtractEntry, subtractLine } from "../sparse/pairs.ts";
import { nextFlag, previousFlag } from "../sparse/sweeps.ts";

/** The work of visiting a nonzero, mostly mispredicted branches, in units of one entry of a line. */
const VISIT_WORK: int = 8;

// @inline
function mark(words: Ints, blocks: Bytes, slot: int): void {
  words[slot >> 5] |= 1 << (slot & 31);
  blocks[slot >> 9] = 1;
}

export class Substitution {
  /** The two vectors, interleaved. Whoever reads the result zeroes it. */
  readonly pairs: Reals;
  /** The slots that may be nonzero. Before a sweep it may repeat some; after one it is exact and in order. */
  readonly pattern: Ints;
  count: int = 0;
  /** A bit for each slot still to be visited, and a flag for each block of 16 words that has such a bit. */
  private readonly words: Ints;
  private readonly blocks: Bytes;
  private work: int = 0;
  /** The work after which testing every remaining slot is cheaper than keeping the bitmap. */
  private budget: int = 0;

  constructor(capacity: int, public drop: real) {
    const blocks = (capacity >> 9) + 1;
    this.pairs = reals(2 * capacity);
    this.pattern = rawInts(2 * capacity + 1);
    this.words = ints(16 * blocks);
    this.blocks = bytes(blocks);
  }

  /** Solves with a lower triangle, given its columns. Returns the work done. */
  ascend(lines: Lines, slots: int): int {
    const from = this.markPattern(slots) ? this.ascendMarked(lines, slots) : 0;
    this.visitAll(lines, from, slots, 1);
    return this.work;
  }

  /** Solves with an upper triangle, given its columns, of which the first `empty` are. Returns the work done. */
  descend(lines: Lines, slots: int, empty: int = 0): int {
    const from = this.markPattern(slots) ? this.descendMarked(lines, slots) : slots - 1;
    const lastEmpty = minInt(from, empty - 1);
    this.visitAll(lines, from, lastEmpty, -1);
    this.listDownFrom(lastEmpty);
    return this.work;
  }

  /** Moves the pattern into the bitmap, unless it is too dense for that to pay. */
  private markPattern(slots: int): boolean {
    this.budget = slots >> 1;
    const count = this.count, sparse = VISIT_WORK * count < this.budget;
    for (let t = 0; sparse && t < count; t++) mark(this.words, this.blocks, this.pattern[t]);
    this.count = this.work = 0;
    return sparse;
  }

  /** Returns the first slot that it has left for `visitAll`. */
  private ascendMarked(lines: Lines, slots: int): int {
    const words = this.words, blocks = this.blocks, end = (slots >> 9) + 1;
    for (let block = nextFlag(blocks, 0, end); block < end; block = nextFlag(blocks, block + 1, end)) {
      for (let w = 16 * block; w < 16 * block + 16; w++) {
        while (words[w] !== 0) {
          const word = words[w], slot = 32 * w + lowestBit(word);
          if (this.work > this.budget) return this.unmarkAll(slot);
          words[w] = word & ~(1 << (slot & 31));
          this.visitMarked(lines, slot);
        }
      }
      blocks[block] = 0;
    }
    return slots;
  }

  private descendMarked(lines: Lines, slots: int): int {
    const words = this.words, blocks = this.blocks;
    for (let block = previousFlag(blocks, slots >> 9); block >= 0; block = previousFlag(blocks, block - 1)) {
      for (let w = 16 * block + 15; w >= 16 * block; w--) {
        while (words[w] !== 0) {
          const word = words[w], slot = 32 * w + highestBit(word);
          if (this.work > this.budget) return this.unmarkAll(slot);
          words[w] = word & ~(1 << (slot & 31));
          this.visitMarked(lines, slot);
        }
      }
      blocks[block] = 0;
    }
    return -1;
  }

  /** Flags may stay: a block without bits is passed over. */
  private unmarkAll(slot: int): int {
    clearInts(this.words, this.words.length);
    return slot;
  }

  // @inline
  private visitMarked(lines: Lines, slot: int): void {
    if (dropNegligible(this.pairs, slot, this.drop) === 0) return;
    const from = lines.start[slot], to = lines.end[slot];
    this.pattern[this.count++] = slot;
    this.work += VISIT_WORK + to - from;
    const pairs = this.pairs, index = lines.index, value = lines.value, words = this.words, blocks = this.blocks;
    for (let k = from; k < to; k++) {
      const target = index[k];
      subtractEntry(pairs, slot, value, k, target);
      mark(words, blocks, target);
    }
  }

  /** In a large basis most slots have empty lines, and whether they are zero is a branch that cannot be predicted. */
  private listDownFrom(first: int): void {
    const pairs = this.pairs, pattern = this.pattern, drop = this.drop;
    let count = this.count;
    for (let slot = first; slot >= 0; slot--) {
      pattern[count] = slot;
      count += dropNegligible(pairs, slot, drop);
    }
    this.count = count;
    this.work += (first + 1) >> 1;
  }

  private visitAll(lines: Lines, first: int, stop: int, direction: int): void {
    const pairs = this.pairs, pattern = this.pattern, drop = this.drop;
    const start = lines.start, end = lines.end, index = lines.index, value = lines.value;
    let count = this.count, work = ((stop - first) * direction) >> 1;
    for (let slot = first; slot !== stop; slot += direction) {
      if (isZeroPair(pairs, slot) || dropNegligible(pairs, slot, drop) === 0) continue;
      const from = start[slot], to = end[slot];
      pattern[count++] = slot;
      if (from === to) continue;
      subtractLine(pairs, slot, index, value, from, to);
      work += VISIT_WORK + to - from;
    }
    this.count = count;
    this.work += work;
  }
}
