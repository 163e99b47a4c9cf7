/**
 * The storage of M = LDLᵀ.
 *
 * A panel of width w is stored in strips of four rows, so entry (i, k) is at 4w·⌊i/4⌋ + 4k + i mod 4 from its start.
 * The diagonal of L is 1. What is stored on and above it means nothing.
 * @module
 */
import { MOST_PARTS } from "../helpers.ts";
import { type int, type Ints, rawInts, rawReals, type Reals } from "../sparse/arrays.ts";
import { padded, WIDEST_PANEL } from "./panels.ts";
import type { Structure } from "./structure.ts";

/** The most entries in one array, since the allocator gives out less than 1 GB at a time. */
const BLOCK_ENTRIES: int = 1 << 24;
/** The most that may share a factorization. */
export const MOST_HANDS: int = MOST_PARTS;
/** Each array begins with a strip of no meaning for each hand, where a tile may put the rows that are not wanted. */
export const SPARE_STRIP: int = 4 * WIDEST_PANEL;

export class Factor {
  /** The caller's: the diagonal of M, which has no zero unless its whole row is zero, and the weights of its cliques. */
  readonly diagonal: Reals;
  readonly weight: Reals;
  /** D, and its inverse. Both are 0 for a row of zeros. */
  readonly pivot: Reals;
  readonly inversePivot: Reals;
  /** Where each panel starts in its `values`. */
  readonly start: Ints;
  /** In a shared factorization, when each panel was finished and by whom: a round, plus the place of a hand. */
  readonly finishedIn: Ints;
  private readonly blockOf: Ints;
  private readonly blocks: Reals[] = [];

  constructor(readonly structure: Structure) {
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
}
