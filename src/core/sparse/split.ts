/**
 * A loop cut into ranges that may be done side by side. The cuts depend on the data alone, and what the ranges find is
 * combined in their order, so each sum has the same bits however many threads there are.
 * @module
 */
import { inParts } from "../helpers.ts";
import { clearReals, type int, type Ints, maxReal, type real, type Reals, reals, toInt } from "./arrays.ts";
import { addOnto } from "./sweeps.ts";

/** Handing a part to another thread costs about a tenth of this, and moves its data to that one's cache. */
const LEAST_PART_WORK: real = 4000.0;
const MOST_RANGES: int = 16;
/** The work of a line of a matrix, beside that of its entries. */
const LINE_WORK: real = 3.0;
/** Beyond the second, each range that adds up a vector of its own must have this much work for each item of it. */
const WORK_PER_ITEM: real = 8.0;

export class Range {
  from: int = 0;
  to: int = 0;
  /** Where a pass may leave a few sums or maxima. */
  readonly found: Reals = reals(4);
  /** In a `Scatter`, the vector to add to. */
  target: Reals = reals(0);

  constructor(readonly place: int) {}

  /** Begins a pass of a `Scatter`. To clear a vector here brings it into the cache of the thread that will add to it. */
  open(): Reals {
    if (this.place > 0) clearReals(this.target, this.target.length);
    return this.target;
  }
}

/** A power of two, which most numbers of threads divide. */
function rangesFor(work: real, leastWork: real): int {
  let count = 1;
  while (count < MOST_RANGES && work >= 2.0 * count * leastWork) count *= 2;
  return count;
}

export class Split {
  readonly ranges: Range[] = [];

  constructor(count: int) {
    for (let k = 0; k < count; k++) this.ranges.push(new Range(k));
  }

  run<Owner>(owner: Owner, pass: (owner: Owner, range: Range) => void): void {
    inParts<Owner, Range>(owner, this.ranges, pass);
  }

  sum(k: int): real {
    let sum = 0.0;
    for (let r = 0; r < this.ranges.length; r++) sum += this.ranges[r].found[k];
    return sum;
  }

  largest(k: int): real {
    let largest = this.ranges[0].found[k];
    for (let r = 1; r < this.ranges.length; r++) largest = Math.max(largest, this.ranges[r].found[k]);
    return largest;
  }

  /** Gives each range about the same work among the lines from `from` up to `to`, which begin at `start`. */
  balance(start: Ints, from: int, to: int): void {
    const count = this.ranges.length, before = start[from] + LINE_WORK * from;
    const work = (start[to] + LINE_WORK * to - before) / count;
    for (let r = 0, j = from; r < count; r++) {
      const range = this.ranges[r];
      range.from = j;
      while (j < to && start[j] + LINE_WORK * j < before + work * (r + 1)) j++;
      range.to = j;
    }
  }
}

/** For a loop over so many items, each with the same work. */
export function evenSplit(items: int, itemWork: real): Split {
  const count = rangesFor(itemWork * items, LEAST_PART_WORK), split = new Split(count), size = (items as real) / count;
  for (let r = 0; r < count; r++) {
    const range = split.ranges[r];
    range.from = toInt(size * r);
    range.to = toInt(size * (r + 1));
  }
  return split;
}

/** For a loop over the lines of a matrix. */
export function lineSplit(start: Ints, lines: int): Split {
  const split = new Split(rangesFor(start[lines] + LINE_WORK * lines, LEAST_PART_WORK));
  split.balance(start, 0, lines);
  return split;
}

/** For a loop that adds up lines of a matrix. All ranges but the first have vectors of their own, added at the end. */
export class Scatter {
  readonly lines: Split;
  readonly items: Split;

  /** The owner balances the `lines` before the first run. */
  constructor(entries: int, lines: int, items: int) {
    const work = entries + LINE_WORK * lines, count = rangesFor(work, maxReal(LEAST_PART_WORK, WORK_PER_ITEM * items));
    const split = new Split(count === 1 && work >= 4.0 * LEAST_PART_WORK ? 2 : count);
    for (let r = 1; r < split.ranges.length; r++) split.ranges[r].target = reals(items);
    this.lines = split;
    this.items = evenSplit(items, 1.0);
  }

  /** Adds to `out` all that the pass adds to the vectors that its ranges `open`. */
  run<Owner>(owner: Owner, out: Reals, pass: (owner: Owner, range: Range) => void): void {
    this.lines.ranges[0].target = out;
    this.lines.run<Owner>(owner, pass);
    if (this.lines.ranges.length > 1) this.items.run<Split>(this.lines, addUp);
  }
}

function addUp(lines: Split, items: Range): void {
  const ranges = lines.ranges;
  for (let r = 1; r < ranges.length; r++) addOnto(ranges[r].target, items.from, items.to, ranges[0].target);
}
