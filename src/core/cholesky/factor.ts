/**
 * The storage of M = LDLᵀ, and solves with it.
 *
 * A panel of width w is stored in strips of four rows, so entry (i, k) is at 4w·⌊i/4⌋ + 4k + i mod 4 from its start.
 * The diagonal of L is 1. What is stored on and above it means nothing.
 * @module
 */
import { MOST_PARTS } from "../helpers.ts";
import {
  type int,
  type Ints,
  maxInt,
  minInt,
  rawInts,
  rawReals,
  type real,
  type Reals,
  toInt,
} from "../sparse/arrays.ts";
import { subtractStripTimes, subtractTransposeTimes } from "../sparse/strips.ts";
import type { Tally } from "../tally.ts";
import { padded, PANEL_WORK, SWEEP_WORK, WIDEST_PANEL } from "./panels.ts";
import type { Structure } from "./structure.ts";

/** The most entries in one array, since the allocator gives out less than 1 GB at a time. */
const BLOCK_ENTRIES: int = 1 << 24;
/** The most that may share a factorization. */
export const MOST_HANDS: int = MOST_PARTS;
/** Each array begins with a strip of no meaning for each hand, where a tile may put the rows that are not wanted. */
export const SPARE_STRIP: int = 4 * WIDEST_PANEL;
/** A solve looks at the tally after this many panels, since most are tiny. */
const PANELS_AT_ONCE: int = 16;

export class Factor {
  /** The caller's: the diagonal of M, which has no zero unless its whole row is zero, and the weights of its cliques. */
  readonly diagonal: Reals;
  readonly weight: Reals;
  /** D, and its inverse. Both are 0 for a row of zeros. */
  readonly pivot: Reals;
  readonly inversePivot: Reals;
  /** Where each panel starts in its `values`. */
  readonly start: Ints;
  /** In a shared factorization, when each panel was finished and by whom: a round, plus the seat of a hand. */
  readonly finishedIn: Ints;
  private readonly blockOf: Ints;
  private readonly blocks: Reals[] = [];
  /** Counts the panels on the way down, and again on the way up. */
  private step: int = 0;

  constructor(readonly structure: Structure, private readonly tally: Tally) {
    const panels = structure.panels;
    this.diagonal = rawReals(structure.cliques.nodes);
    this.weight = rawReals(structure.cliques.members.lines);
    this.pivot = rawReals(structure.cliques.nodes);
    this.inversePivot = rawReals(structure.cliques.nodes);
    this.start = rawInts(panels.count);
    this.finishedIn = rawInts(panels.count);
    this.blockOf = rawInts(panels.count);
    let used = MOST_HANDS * SPARE_STRIP;
    for (let p = 0; p < panels.count; p++) {
      this.start[p] = used;
      this.blockOf[p] = this.blocks.length;
      used += (panels.first[p + 1] - panels.first[p]) * padded(panels.height[p]);
      if (used < BLOCK_ENTRIES && p + 1 < panels.count) continue;
      this.blocks.push(rawReals(used));
      used = MOST_HANDS * SPARE_STRIP;
    }
  }

  // @inline
  values(p: int): Reals {
    return this.blocks[this.blockOf[p]];
  }

  /** Overwrites `x` with M⁻¹x, and is called until it returns true. `x` has one more entry than M has rows, which is 0. */
  solve(x: Reals, until: real): boolean {
    const count = this.structure.panels.count;
    while (this.step < 2 * count) {
      if (this.tally.work >= until) return false;
      if (this.step < count) this.sweepDown(x, this.step, minInt(this.step + PANELS_AT_ONCE, count));
      else this.sweepUp(x, maxInt(0, 2 * count - this.step - PANELS_AT_ONCE), 2 * count - this.step);
    }
    this.step = 0;
    return true;
  }

  /** Solves with the panels of L from `from` up to `to`. */
  private sweepDown(x: Reals, from: int, to: int): void {
    const structure = this.structure, row = structure.row, rowStart = structure.rowStart, starts = this.start;
    const firsts = structure.panels.first, heights = structure.panels.height;
    let entries = 0.0;
    for (let p = from; p < to; p++) {
      const first = firsts[p], width = firsts[p + 1] - first, height = heights[p], rows = rowStart[p];
      const values = this.values(p);
      let i = 0, at = starts[p];
      entries += (width as real) * height;
      if (width === 1) {
        const known = x[first];
        for (i = 1; i < height; i++) x[row[rows + i]] -= values[at + i] * known;
        continue;
      }
      for (; i < width; i += 4, at += 4 * width) {
        if (i > 0) subtractStripTimes(values, at, i, x, first, row, rows + i, x);
        for (let k = i, end = minInt(i + 3, width); k < end; k++) {
          const known = x[first + k];
          for (let t = k - i + 1; t < 4; t++) x[row[rows + i + t]] -= values[at + 4 * k + t] * known;
        }
      }
      for (; i < height; i += 4, at += 4 * width) subtractStripTimes(values, at, width, x, first, row, rows + i, x);
    }
    this.account(from, to, entries);
  }

  /** Solves with the same part of DLᵀ, last panel first. */
  private sweepUp(x: Reals, from: int, to: int): void {
    const structure = this.structure, row = structure.row, rowStart = structure.rowStart, starts = this.start;
    const firsts = structure.panels.first, heights = structure.panels.height, inversePivot = this.inversePivot;
    let entries = 0.0;
    for (let p = to - 1; p >= from; p--) {
      const first = firsts[p], width = firsts[p + 1] - first, height = heights[p], rows = rowStart[p];
      const values = this.values(p), start = starts[p];
      entries += (width as real) * height;
      if (width === 1) {
        let sum = x[first] * inversePivot[first];
        for (let i = 1; i < height; i++) sum -= values[start + i] * x[row[rows + i]];
        x[first] = sum;
        continue;
      }
      for (let j = first; j < first + width; j++) x[j] *= inversePivot[j];
      let i = padded(height) - 4, at = start + i * width;
      for (; i >= width; i -= 4, at -= 4 * width) subtractTransposeTimes(values, at, width, row, rows + i, x, first);
      for (; i >= 0; i -= 4, at -= 4 * width) {
        for (let k = minInt(i + 3, width) - 1; k >= i; k--) {
          let sum = x[first + k];
          for (let t = k - i + 1; t < 4; t++) sum -= values[at + 4 * k + t] * x[row[rows + i + t]];
          x[first + k] = sum;
        }
        if (i > 0) subtractTransposeTimes(values, at, i, row, rows + i, x, first);
      }
    }
    this.account(from, to, entries);
  }

  private account(from: int, to: int, entries: real): void {
    const rows = this.structure.rowStart[to] - this.structure.rowStart[from];
    this.step += to - from;
    this.tally.spend(toInt(PANEL_WORK * (to - from) + SWEEP_WORK * entries) + rows);
  }
}
