/**
 * The elimination tree cut into a trunk and a few branches, which a solve can sweep side by side.
 *
 * A branch is a range of panels that holds whole subtrees, and perhaps panels of the trunk between them. The columns of
 * its subtrees reach only their own rows and the trunk's.
 * @module
 */
import { type Bytes, bytes, type int, type Ints, rawInts, rawReals, type real, reals } from "../sparse/arrays.ts";
import { Split } from "../sparse/split.ts";
import type { Structure } from "./structure.ts";

/** With more, the trunk would grow by as much as they gain. */
const BRANCHES: int = 8;
/** A shorter solve does not repay its handing out, and a longer one could not be paused often enough. */
const LEAST_WORK: real = 1e5, MOST_WORK: real = 1e8;

export class Branches {
  /** Each range's `target` has room for a vector. There are none if all is trunk. */
  readonly split: Split;
  /** 1 for each panel of a subtree. */
  readonly inSubtree: Bytes;
  /** The trunk's columns, the last first. */
  readonly trunk: Ints;
  trunkSize: int = 0;

  /** The structure must be complete. */
  constructor(private readonly structure: Structure) {
    const panels = structure.panels, divided = panels.solveWork >= LEAST_WORK && panels.solveWork <= MOST_WORK;
    this.split = new Split(divided ? BRANCHES : 0);
    this.inSubtree = bytes(panels.count);
    this.trunk = rawInts(divided ? structure.cliques.nodes : 0);
    if (divided) this.cut();
  }

  private cut(): void {
    const structure = this.structure, panels = structure.panels, count = panels.count, ranges = this.split.ranges;
    const workBefore = reals(count + 1);
    for (let p = 0; p < count; p++) workBefore[p + 1] = workBefore[p] + panels.sweepWork(p);
    let left = workBefore[count];
    for (let p = count - 1; p >= 0; p--) {
      if (workBefore[p + 1] - workBefore[structure.leftmost[p]] <= workBefore[count] / BRANCHES) this.inSubtree[p] = 1;
      else {
        for (let j = panels.first[p + 1] - 1; j >= panels.first[p]; j--) this.trunk[this.trunkSize++] = j;
        left -= panels.sweepWork(p);
      }
    }
    for (let r = BRANCHES - 1, end = count; r >= 0; r--) {
      const range = ranges[r], share = left / (r + 1);
      let taken = 0.0;
      range.to = end;
      while (end > 0) {
        const from = this.inSubtree[end - 1] === 0 ? end - 1 : structure.leftmost[end - 1];
        const work = this.inSubtree[end - 1] === 0 ? 0.0 : workBefore[end] - workBefore[from];
        if (r > 0 && taken > 0.0 && taken + 0.5 * work > share) break;
        taken += work;
        end = from;
      }
      range.from = end;
      range.target = rawReals(structure.cliques.nodes + 1);
      left -= taken;
    }
  }
}
