/**
 * What a problem carries besides its numbers while it is searched for integer points.
 * @module
 */
import { Margins } from "./integer/margins.ts";
import { type Bytes, bytes, type int, type Ints, ints, type real, type Reals, reals } from "./sparse/arrays.ts";

export class Integrality {
  /** 1 for each integer column. */
  readonly isInteger: Bytes;
  /** Each column's number in the problem as loaded, under which the searches share what they have learnt. */
  readonly origin: Ints;
  /** An integer column has none. */
  readonly colMargins: Margins;
  readonly rowMargins: Margins;
  /** How far rounding may have moved the objective of any point from what it is in the problem as loaded. */
  objectiveError: real = 0.0;
  /** A point that the audit follows, if there is one and it lies in this problem. */
  witness: Reals | null = null;

  constructor(rows: int, cols: int) {
    this.isInteger = bytes(cols);
    this.origin = ints(cols);
    this.colMargins = new Margins(cols);
    this.rowMargins = new Margins(rows);
  }

  /** One with the same objective, whose columns and rows have yet to be copied. */
  blank(rows: int, cols: int): Integrality {
    const blank = new Integrality(rows, cols);
    blank.objectiveError = this.objectiveError;
    if (this.witness !== null) blank.witness = reals(cols);
    return blank;
  }

  /** One with the same columns, for so many rows. */
  withRows(rows: int): Integrality {
    const cols = this.origin.length, copy = this.blank(rows, cols);
    for (let j = 0; j < cols; j++) copy.copyColumn(j, this, j);
    return copy;
  }

  copyColumn(to: int, from: Integrality, j: int): void {
    this.isInteger[to] = from.isInteger[j];
    this.origin[to] = from.origin[j];
    this.colMargins.copy(to, from.colMargins, j);
    if (from.witness !== null) this.witness![to] = from.witness![j];
  }
}
