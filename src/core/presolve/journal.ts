/**
 * The record of what presolve did: two stacks of plain numbers, which postsolve reads backwards.
 * @module
 */
import { copyInts, copyReals, type int, type Ints, ints, type real, type Reals, reals } from "../sparse/arrays.ts";

/** The kinds of record. A reduction may write several, and many write only those of simpler ones. */
export enum Step {
  DropRow,
  FixColumn,
  SingletonRow,
  ForcingRow,
  UnlimitedColumn,
  ImpliedEquation,
  Substitution,
  DoubletonEquation,
  SlackColumn,
  ParallelRow,
  ParallelColumn,
}

export class Journal {
  private wholes: Ints;
  private numbers: Reals;
  private wholeCount: int = 0;
  private numberCount: int = 0;
  private wholesUnread: int = 0;
  private numbersUnread: int = 0;

  constructor(wholeRoom: int, numberRoom: int) {
    this.wholes = ints(wholeRoom + 1);
    this.numbers = reals(numberRoom + 1);
  }

  /** A copy with no room to spare. */
  clone(): Journal {
    const copy = new Journal(this.wholeCount, this.numberCount);
    copyInts(this.wholes, this.wholeCount, copy.wholes);
    copyReals(this.numbers, this.numberCount, copy.numbers);
    copy.wholeCount = this.wholeCount;
    copy.numberCount = this.numberCount;
    return copy;
  }

  /** Ends a record, whose other fields have been pushed, with its kind and the line that it is about. */
  record(step: Step, line: int): void {
    this.pushInt(line);
    this.pushInt(step);
  }

  /** The kind of the latest record. */
  get latestStep(): int {
    return this.wholeCount > 0 ? this.wholes[this.wholeCount - 1] : Step.DropRow;
  }

  pushInt(value: int): void {
    if (this.wholeCount === this.wholes.length) {
      const larger = ints(2 * this.wholeCount);
      copyInts(this.wholes, this.wholeCount, larger);
      this.wholes = larger;
    }
    this.wholes[this.wholeCount++] = value;
  }

  pushReal(value: real): void {
    if (this.numberCount === this.numbers.length) {
      const larger = reals(2 * this.numberCount);
      copyReals(this.numbers, this.numberCount, larger);
      this.numbers = larger;
    }
    this.numbers[this.numberCount++] = value;
  }

  /** Starts reading at the last record. Reading erases nothing. */
  startReading(): void {
    this.wholesUnread = this.wholeCount;
    this.numbersUnread = this.numberCount;
  }

  get hasUnread(): boolean {
    return this.wholesUnread > 0;
  }

  readInt(): int {
    return this.wholes[--this.wholesUnread];
  }

  readReal(): real {
    return this.numbers[--this.numbersUnread];
  }
}
