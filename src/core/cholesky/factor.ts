/**
 * The storage of M = LDLᵀ, and solves with it.
 *
 * A panel of width w is stored in strips of four rows, so entry (i, k) is at 4w·⌊i/4⌋ + 4k + i mod 4 from its start.
 * The diagonal of L is 1. What is stored on and above it means nothing.
 * @module
 */
import { type int, type Ints, minInt, rawInts, rawReals, type real, type Reals, toInt } from "../sparse/arrays.ts";
import { subtractStripTimes, subtractTransposeTimes } from "../sparse/strips.ts";
import type { Tally } from "../tally.ts";
import { padded, PANEL_WORK, SWEEP_WORK, WIDEST_PANEL } from "./panels.ts";
import type { Structure } from "./structure.ts";

/** The most entries in one array, since the allocator gives out less than 1 GB at a time. */
const BLOCK_ENTRIES: int = 1 << 24;
/** Each array begins with a strip of no meaning, where a tile may put the rows that are not wanted. */
const SPARE_STRIP: int = 4 * WIDEST_PANEL;

export class Factor {
  /** D, and its inverse. Both are 0 for a row of zeros. */
  readonly pivot: Reals;
  readonly inversePivot: Reals;
  /** Where each panel starts in its `values`. */
  readonly start: Ints;
  private readonly blockOf: Ints;
  private readonly blocks: Reals[] = [];
  /** Counts the panels on the way down, and again on the way up. */
  private step: int = 0;

  constructor(readonly structure: Structure, private readonly tally: Tally) {
    const panels = structure.panels;
    this.pivot = rawReals(structure.cliques.nodes);
    this.inversePivot = rawReals(structure.cliques.nodes);
    this.start = rawInts(panels.count);
    this.blockOf = rawInts(panels.count);
    let used = SPARE_STRIP;
    for (let p = 0; p < panels.count; p++) {
      this.start[p] = used;
      this.blockOf[p] = this.blocks.length;
      used += (panels.first[p + 1] - panels.first[p]) * padded(panels.height[p]);
      if (used < BLOCK_ENTRIES && p + 1 < panels.count) continue;
      this.blocks.push(rawReals(used));
      used = SPARE_STRIP;
    }
  }

  // @inline
  values(p: int): Reals {
    return this.blocks[this.blockOf[p]];
  }

  /** Overwrites `x` with M⁻¹x, and is called until it returns true. `x` has one more entry than M has rows, which is 0. */
  solve(x: Reals, until: real): boolean {
    const count = this.structure.panels.count, tally = this.tally;
    while (this.step < 2 * count) {
      if (tally.work >= until) return false;
      const step = this.step++, p = step < count ? step : 2 * count - 1 - step;
      const panels = this.structure.panels, width = panels.first[p + 1] - panels.first[p];
      if (step < count) this.forward(p, width, x);
      else this.backward(p, width, x);
      tally.spend(toInt(PANEL_WORK + (1.0 + SWEEP_WORK * width) * panels.height[p]));
    }
    this.step = 0;
    return true;
  }

  // @inline
  private forward(p: int, width: int, x: Reals): void {
    const structure = this.structure, row = structure.row, rows = structure.rowStart[p], values = this.values(p);
    const first = structure.panels.first[p], height = structure.panels.height[p], start = this.start[p];
    if (width === 1) {
      const known = x[first];
      for (let i = 1; i < height; i++) x[row[rows + i]] -= values[start + i] * known;
      return;
    }
    for (let i = 0, at = start; i < height; i += 4, at += 4 * width) {
      if (i > 0) subtractStripTimes(values, at, minInt(i, width), x, first, row, rows + i, x);
      for (let k = i; k < minInt(i + 3, width); k++) {
        for (let t = k - i + 1; t < 4; t++) x[row[rows + i + t]] -= values[at + 4 * k + t] * x[first + k];
      }
    }
  }

  // @inline
  private backward(p: int, width: int, x: Reals): void {
    const structure = this.structure, row = structure.row, rows = structure.rowStart[p], values = this.values(p);
    const first = structure.panels.first[p], height = structure.panels.height[p], start = this.start[p];
    if (width === 1) {
      let sum = x[first] * this.inversePivot[first];
      for (let i = 1; i < height; i++) sum -= values[start + i] * x[row[rows + i]];
      x[first] = sum;
      return;
    }
    for (let j = first; j < first + width; j++) x[j] *= this.inversePivot[j];
    for (let i = padded(height) - 4, at = start + i * width; i >= 0; i -= 4, at -= 4 * width) {
      for (let k = minInt(i + 3, width) - 1; k >= i; k--) {
        for (let t = k - i + 1; t < 4; t++) x[first + k] -= values[at + 4 * k + t] * x[row[rows + i + t]];
      }
      if (i > 0) subtractTransposeTimes(values, at, minInt(i, width), row, rows + i, x, first);
    }
  }
}
