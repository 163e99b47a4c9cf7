/**
 * What postsolve needs of a finished presolve: the journal, and the lines that were removed, as they were when they
 * left. It is a small share of the working problem, whose memory can then go to the solve.
 * @module
 */
import {
  copyInts,
  copyReals,
  type int,
  type Ints,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";
import { BoundedLines } from "./bounded_lines.ts";
import type { WorkingProblem } from "./working_problem.ts";
import type { Journal } from "./journal.ts";
import { type LinkedLines, Mark } from "./linked_lines.ts";

export class Archive {
  /** A line that remains has no entries here. */
  readonly rows: BoundedLines;
  readonly cols: BoundedLines;
  /** The original number of each line that remains, in rising order. */
  readonly remainingRows: Ints;
  readonly remainingCols: Ints;
  readonly cost: Reals;
  readonly journal: Journal;

  /** Copies all that it is given, and so also serves to move an archive. */
  constructor(
    rows: BoundedLines,
    cols: BoundedLines,
    remainingRows: Ints,
    remainingCols: Ints,
    cost: Reals,
    journal: Journal,
    readonly offset: real,
  ) {
    this.rows = withoutRemaining(rows, remainingRows);
    this.cols = withoutRemaining(cols, remainingCols);
    this.remainingRows = copyOf(remainingRows);
    this.remainingCols = copyOf(remainingCols);
    this.cost = rawReals(cost.length);
    this.journal = journal.clone();
    copyReals(cost, cost.length, this.cost);
  }

  clone(): Archive {
    return new Archive(
      this.rows,
      this.cols,
      this.remainingRows,
      this.remainingCols,
      this.cost,
      this.journal,
      this.offset,
    );
  }
}

export function archiveOf(problem: WorkingProblem): Archive {
  const rows = problem.rows, cols = problem.cols;
  return new Archive(rows, cols, remainingOf(rows), remainingOf(cols), problem.cost, problem.journal, problem.offset);
}

function remainingOf(lines: LinkedLines): Ints {
  const remaining = rawInts(lines.remaining);
  for (let i = 0, next = 0; i < lines.count; i++) if (!lines.has(i, Mark.Removed)) remaining[next++] = i;
  return remaining;
}

function copyOf(list: Ints): Ints {
  const copy = rawInts(list.length);
  copyInts(list, list.length, copy);
  return copy;
}

function withoutRemaining(lines: BoundedLines, remaining: Ints): BoundedLines {
  const count = lines.count;
  let entries: int = 0;
  for (let i = 0; i < count; i++) entries += lines.length[i];
  for (let t = 0; t < remaining.length; t++) entries -= lines.length[remaining[t]];
  const kept = new BoundedLines(count, entries), index = kept.index, value = kept.value;
  copyReals(lines.lower, count, kept.lower);
  copyReals(lines.upper, count, kept.upper);
  copyInts(lines.length, count, kept.length);
  for (let t = 0; t < remaining.length; t++) kept.length[remaining[t]] = 0;
  for (let i = 0, slot = 0; i < count; i++) {
    kept.start[i] = slot;
    for (let k = lines.start[i], end = k + kept.length[i]; k < end; k++, slot++) {
      index[slot] = lines.index[k];
      value[slot] = lines.value[k];
    }
  }
  return kept;
}
