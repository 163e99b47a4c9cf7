/**
 * Solves with M = LDLᵀ: down through the branches and the trunk, and then up through the trunk and the branches.
 *
 * On the way down each branch works on a copy, in which the trunk's rows beyond it begin at zero. The copies are added
 * up in order. So the bits are the same whether the branches are swept in turn or side by side.
 * @module
 */
import { type int, minInt, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Range } from "../sparse/split.ts";
import { subtractStripTimes, subtractTransposeTimes } from "../sparse/strips.ts";
import type { WorkCounter } from "../work_counter.ts";
import { Branches } from "./branches.ts";
import type { Factor } from "./factor.ts";
import { padded } from "./panels.ts";

/** A solve looks at the counter after this many panels, since most are tiny, or sooner once they hold this much work. */
const PANELS_AT_ONCE: int = 64;
const WORK_AT_ONCE: real = 2e5;

export class FactorSolver {
  private readonly branches: Branches;
  private x: Reals = reals(0);
  /** Counts the panels on the way down, and again on the way up. */
  private step: int = 0;

  /** The factor's structure must be complete. */
  constructor(private readonly factor: Factor, private readonly counter: WorkCounter) {
    this.branches = new Branches(factor.structure);
  }

  /** Overwrites `x` with M⁻¹x, and is called until it returns true. `x` has one more entry than M has rows, which is 0. */
  solve(x: Reals, until: real): boolean {
    const count = this.factor.structure.panels.count, split = this.branches.split;
    this.x = x;
    while (this.step < 2 * count) {
      if (this.counter.work >= until) return false;
      if (this.step === 0) this.sweepBranchesDown();
      const from = this.step, to = this.endOfBatch(from);
      this.counter.work += Math.ceil(
        from < count ? this.sweepDown(x, from, to, 0) : this.sweepUp(x, 2 * count - to, 2 * count - from, 0),
      );
      this.step = to;
    }
    split.run<FactorSolver>(this, (self, branch): void => {
      branch.found[0] = self.sweepUp(self.x, branch.from, branch.to, 1);
    });
    this.counter.work += Math.ceil(split.sum(0));
    this.step = 0;
    return true;
  }

  private endOfBatch(from: int): int {
    const panels = this.factor.structure.panels, count = panels.count;
    const end = minInt(from + PANELS_AT_ONCE, from < count ? count : 2 * count);
    if (panels.solveWork <= WORK_AT_ONCE) return end;
    let to = from;
    for (let work = 0.0; to < end && work < WORK_AT_ONCE; to++) {
      work += panels.sweepWork(to < count ? to : 2 * count - 1 - to);
    }
    return to;
  }

  private sweepBranchesDown(): void {
    const branches = this.branches, split = branches.split, first = this.factor.structure.panels.first;
    const trunk = branches.trunk, x = this.x;
    split.run<FactorSolver>(this, (self, branch): void => self.sweepBranchDown(branch));
    this.counter.work += Math.ceil(split.sum(0));
    for (let r = 0; r < split.ranges.length; r++) {
      const copy = split.ranges[r].target, end = first[split.ranges[r].to];
      for (let t = 0; t < branches.trunkSize && trunk[t] >= end; t++) x[trunk[t]] += copy[trunk[t]];
    }
  }

  private sweepBranchDown(branch: Range): void {
    const first = this.factor.structure.panels.first, from = first[branch.from], end = first[branch.to];
    const trunk = this.branches.trunk, x = this.x, copy = branch.target;
    for (let t = 0; t < this.branches.trunkSize && trunk[t] >= end; t++) copy[trunk[t]] = 0.0;
    copy[copy.length - 1] = 0.0;
    for (let j = from; j < end; j++) copy[j] = x[j];
    branch.found[0] = this.sweepDown(copy, branch.from, branch.to, 1);
    for (let j = from; j < end; j++) x[j] = copy[j];
  }

  /** Solves with the panels of L from `from` up to `to` that are in subtrees (1) or not (0). Returns the work. */
  private sweepDown(x: Reals, from: int, to: int, inSubtree: int): real {
    const structure = this.factor.structure,
      row = structure.row,
      rowStart = structure.rowStart,
      starts = this.factor.start;
    const firsts = structure.panels.first, heights = structure.panels.height;
    const kinds = this.branches.inSubtree;
    let work = 0.0;
    for (let p = from; p < to; p++) {
      if (kinds[p] !== inSubtree) continue;
      const first = firsts[p], width = firsts[p + 1] - first, height = heights[p], rows = rowStart[p];
      const values = this.factor.values(p);
      let i = 0, at = starts[p];
      work += structure.panels.sweepWork(p);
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
    return work;
  }

  /** Solves with the same part of DLᵀ, last panel first. */
  private sweepUp(x: Reals, from: int, to: int, inSubtree: int): real {
    const structure = this.factor.structure,
      row = structure.row,
      rowStart = structure.rowStart,
      starts = this.factor.start;
    const firsts = structure.panels.first, heights = structure.panels.height, inversePivot = this.factor.inversePivot;
    const kinds = this.branches.inSubtree;
    let work = 0.0;
    for (let p = to - 1; p >= from; p--) {
      if (kinds[p] !== inSubtree) continue;
      const first = firsts[p], width = firsts[p + 1] - first, height = heights[p], rows = rowStart[p];
      const values = this.factor.values(p), start = starts[p];
      work += structure.panels.sweepWork(p);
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
    return work;
  }
}
