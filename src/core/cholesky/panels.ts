/**
 * Cuts the columns of L into panels, and predicts what the factor will cost.
 *
 * A panel is a chain of columns in the elimination tree, stored as one dense block: a supernode, or a piece of a wide
 * one. Columns whose patterns differ a little are amalgamated, at the price of some stored zeros.
 *
 * Ashcraft and Grimes (1989), ACM Transactions on Mathematical Software 15, 291–309.
 * @module
 */
import { type int, type Ints, rawInts, type real } from "../sparse/arrays.ts";
import type { EliminationTree } from "./tree.ts";

/** A square block of this order stays in the second-level cache. */
export const WIDEST_PANEL: int = 128;
/** The zeros that a panel may store: a share of its entries, and so many columns' worth, since narrow panels are slow. */
const ZERO_SHARE: real = 0.05;
const ZERO_COLUMNS: real = 1.5;

/** The work of a floating-point operation in a tile, and of subtracting one result from an entry of another panel. */
export const FLOP_WORK: real = 0.03;
export const SCATTER_WORK: real = 0.5;
/** The work of taking an entry of L through one triangular solve, and of turning to a panel. */
export const SWEEP_WORK: real = 0.3;
export const PANEL_WORK: real = 10.0;

/** Rounds up to whole strips. */
// @inline
export function padded(rows: int): int {
  return (rows + 3) & ~3;
}

export class Panels {
  count: int = 0;
  /** Panel p has the columns from `first[p]` up to `first[p + 1]`. */
  readonly first: Ints;
  /** The rows of each, which begin with its own columns. */
  readonly height: Ints;

  /** Σcⱼ and Σcⱼ² over the lengths of L's columns, without the zeros. */
  entries: real = 0.0;
  flops: real = 0.0;
  /** The entries and the row numbers that are stored. */
  storedEntries: real = 0.0;
  storedRows: real = 0.0;
  factorWork: real = 0.0;

  constructor(tree: EliminationTree) {
    const size = tree.size, count = tree.count;
    this.first = rawInts(size + 1);
    this.height = rawInts(size);
    this.first[0] = 0;
    let width = 0, entries = 0.0;
    for (let j = 0; j < size; j++) {
      width++;
      entries += count[j] as real;
      this.flops += (count[j] as real) * count[j];
      if (tree.parent[j] === j + 1 && width < WIDEST_PANEL && this.mayJoin(width, entries, count[j], count[j + 1])) {
        continue;
      }
      this.add(width, width + count[j] - 1);
      this.entries += entries;
      width = 0;
      entries = 0.0;
    }
  }

  /** The work of solving with L and its transpose. */
  get solveWork(): real {
    return 2.0 * (SWEEP_WORK * this.storedEntries + this.storedRows + PANEL_WORK * this.count);
  }

  /** The work of taking panel p through a solve with either. */
  // @inline
  sweepWork(p: int): real {
    return PANEL_WORK + (1.0 + SWEEP_WORK * (this.first[p + 1] - this.first[p])) * this.height[p];
  }

  /** Whether a column of length `next` may join a panel whose last column has length `last`. */
  private mayJoin(width: int, entries: real, last: int, next: int): boolean {
    const zeros = (width as real) * (next + 0.5 * (width + 1)) - entries;
    return next < last || zeros <= ZERO_SHARE * entries + ZERO_COLUMNS * last;
  }

  private add(width: int, height: int): void {
    const p = this.count++, w = width as real, below = (height - width) as real, stored = w * padded(height);
    this.first[p + 1] = this.first[p] + width;
    this.height[p] = height;
    this.storedEntries += stored;
    this.storedRows += padded(height) as real;
    this.factorWork += FLOP_WORK * w * (below * (below + w) + w * w / 3.0) + SCATTER_WORK * 0.5 * below * below;
    this.factorWork += 2.0 * stored + PANEL_WORK * (3.0 + below);
  }
}
