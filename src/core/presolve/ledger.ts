/**
 * What presolve keeps track of in a problem with integers, and not in an LP.
 *
 * An LP's presolve may be careless, since the check judges its answer on the user's data. Nothing checks the points
 * that a search has thrown away, so here each edit is entered in the margins of the rows and bounds that it touches,
 * and a reduction that would magnify them is not made. `integer/margins.ts` gives the rule.
 *
 * A reduction that keeps only some optima moves the audit's witness to one that it keeps.
 * @module
 */
import { FAR_BOUND } from "../basis_status.ts";
import { smallestCost } from "../integer/allowances.ts";
import { errorOfSum, isExact, type Margins, roundingOf } from "../integer/margins.ts";
import { CANCELLED, MOST_ALLOWANCE, MOST_PRICE, ROUNDING } from "../integer/tolerances.ts";
import { AUDITED_OBJECTIVE, isOutside } from "../integer/audit.ts";
import type { Integrality } from "../integrality.ts";
import type { Lp } from "../lp.ts";
import { type int, maxReal, minReal, type real, type Reals } from "../sparse/arrays.ts";
import { greatestTerm, leastTerm } from "./bounds.ts";
import { type LinkedLines, Mark } from "./linked_lines.ts";

/** A sum that has lost its first digit has an error that its own size no longer tells. */
const LOST_DIGIT: real = 0.1;
const LONGEST_READ: int = 64;

export class Ledger {
  /** Of the problem as it stands, in the original numbers. */
  readonly integrality: Integrality;
  readonly rowMargins: Margins;
  readonly colMargins: Margins;
  private readonly mostPrice: real;
  private readonly largestEntry: real;
  /** What the witness's objective may be, which rises by what it can have gained from missing a limit. */
  private witnessObjective: real;

  constructor(lp: Lp, private readonly rows: LinkedLines, private readonly cols: LinkedLines) {
    const integrality = lp.integrality!.withRows(lp.rows), witness = integrality.witness;
    for (let i = 0; i < lp.rows; i++) integrality.rowMargins.copy(i, lp.integrality!.rowMargins, i);
    let objective = 0.0;
    for (let j = 0; witness !== null && j < lp.cols; j++) objective += lp.cost[j] * witness[j];
    let largest = 0.0;
    for (let k = 0; k < lp.matrix.entries; k++) largest = maxReal(largest, Math.abs(lp.matrix.value[k]));
    this.largestEntry = largest;
    this.integrality = integrality;
    this.rowMargins = integrality.rowMargins;
    this.colMargins = integrality.colMargins;
    this.mostPrice = MOST_PRICE * smallestCost(lp);
    this.witnessObjective = objective;
  }

  marginsOf(lines: LinkedLines): Margins {
    return lines === this.rows ? this.rowMargins : this.colMargins;
  }

  /** The error of taking `term` from the limits of a line. */
  shiftError(lines: LinkedLines, i: int, term: real): real {
    return isExact(term) && isExact(lines.lower[i]) && isExact(lines.upper[i]) ? 0.0 : ROUNDING * Math.abs(term);
  }

  /** Whether adding `change` to an entry or a cost leaves nothing but rounding. */
  cancels(old: real, change: real): boolean {
    return Math.abs(old + change) <= (isExact(old) && isExact(change) ? 0.0 : CANCELLED * Math.abs(change));
  }

  /** How far that addition may move the term of column j, beyond what the size of the result tells. */
  cancellationError(j: int, old: real, change: real): real {
    const sum = Math.abs(old + change);
    if (sum === 0.0 || sum > LOST_DIGIT * Math.abs(change) || (isExact(old) && isExact(change))) return 0.0;
    return (ROUNDING * Math.abs(change) + (this.cancels(old, change) ? sum : 0.0)) * this.sizeOf(j);
  }

  /** The largest value that the bounds of column j suggest. A far bound stands for none, unless the other is far too. */
  private sizeOf(j: int): real {
    const lower = Math.abs(this.cols.lower[j]), upper = Math.abs(this.cols.upper[j]);
    const nearer = minReal(lower, upper), farther = maxReal(lower, upper);
    return farther < FAR_BOUND ? farther : nearer < Infinity ? maxReal(1.0, nearer) : 1.0;
  }

  /** Column j is fixed at x, on one of its bounds. */
  fix(j: int, x: real, cost: real): void {
    const cols = this.cols;
    for (let k = cols.start[j]; k < cols.end(j); k++) {
      this.rowMargins.add(cols.index[k], this.colMargins, j, cols.value[k]);
    }
    this.integrality.objectiveError += Math.abs(cost) * this.colMargins.error[j] + roundingOf(cost * x);
    this.witnessObjective += Math.abs(cost) * this.colMargins.allowance[j];
  }

  /** A host is about to stand for itself plus `ratio` times column j. */
  merge(hosts: LinkedLines, host: int, j: int, ratio: real): void {
    const margins = this.marginsOf(hosts), cols = this.cols;
    const low = leastTerm(ratio, cols.lower[j], cols.upper[j]),
      high = greatestTerm(ratio, cols.lower[j], cols.upper[j]);
    margins.add(host, this.colMargins, j, ratio);
    margins.addError(host, maxReal(sumError(hosts.lower[host], low), sumError(hosts.upper[host], high)));
    if (hosts === cols) this.tradeWitness(host, ratio, j, 0.0);
  }

  /** Whether subtracting this multiple of row i from the objective would drown the smallest cost. */
  drownsCosts(i: int, multiple: real): boolean {
    if (Math.abs(multiple) * this.largestEntry <= this.mostPrice) return false;
    // It is asked for each column of the row, so a long row is not read.
    return this.rows.length[i] > LONGEST_READ || Math.abs(multiple) * this.rows.largest(i) > this.mostPrice;
  }

  /** That multiple is about to be subtracted from the costs. */
  priceOut(i: int, multiple: real, cost: Reals): void {
    const rows = this.rows;
    let error = Math.abs(multiple) * this.rowMargins.error[i] + roundingOf(multiple * rows.lower[i]);
    for (let k = rows.start[i]; k < rows.end(i); k++) {
      error += this.cancellationError(rows.index[k], cost[rows.index[k]], -multiple * rows.value[k]);
    }
    this.integrality.objectiveError += error;
    this.witnessObjective += Math.abs(multiple) * this.rowMargins.allowance[i];
  }

  /**
   * Row i leaves its columns `room` to move in, or less than none. Says whether they may be fixed, and if so gives each
   * the margins of the whole row. `size` is that of the row's terms.
   */
  force(i: int, room: real, size: real): boolean {
    const rows = this.rows, margins = this.colMargins, first = rows.start[i], end = rows.end(i);
    let error = this.rowMargins.error[i], allowance = this.rowMargins.allowance[i], smallest = Infinity;
    let rounding = errorOfSum(room, size);
    for (let k = first; k < end; k++) {
      const entry = Math.abs(rows.value[k]);
      error += entry * margins.error[rows.index[k]];
      allowance += entry * margins.allowance[rows.index[k]];
      smallest = minReal(smallest, entry);
    }
    rounding += maxReal(room, 0.0);
    if (-room > allowance + rounding || allowance + rounding > MOST_ALLOWANCE * smallest) return false;
    for (let k = first; k < end; k++) {
      const j = rows.index[k], entry = Math.abs(rows.value[k]);
      if (!this.cols.has(j, Mark.Integer)) margins.cover(j, (error + rounding) / entry, (allowance + rounding) / entry);
    }
    return true;
  }

  /** Whether the witness, if there is one, has column j at this value. */
  witnessAllows(j: int, value: real): boolean {
    const witness = this.integrality.witness;
    return witness === null || !isOutside(witness[j], value, value, this.colMargins.allowance[j], Math.abs(value));
  }

  /** Moves column j of the witness by `ratio` times as much as the other's lies above `value`. */
  tradeWitness(j: int, ratio: real, other: int, value: real): void {
    const witness = this.integrality.witness;
    if (witness !== null) witness[j] += ratio * (witness[other] - value);
  }

  /** Moves column j of the witness, whose entry is given, until equation i holds. */
  solveWitness(j: int, entry: real, i: int): void {
    const witness = this.integrality.witness;
    if (witness === null) return;
    if (this.missesRow(i, witness)) witness[j] += (this.rows.lower[i] - this.rows.dot(i, witness)) / entry;
  }

  private missesRow(i: int, witness: Reals): boolean {
    const rows = this.rows;
    let terms = rows.shifted[i];
    for (let k = rows.start[i]; k < rows.end(i); k++) terms += Math.abs(rows.value[k] * witness[rows.index[k]]);
    return isOutside(rows.dot(i, witness), rows.lower[i], rows.upper[i], this.rowMargins.allowance[i], terms);
  }

  /** Whether the witness, if there is one, is still a point of the problem, and no worse than it was. */
  keepsWitness(cost: Reals, offset: real): boolean {
    const witness = this.integrality.witness, rows = this.rows, cols = this.cols;
    if (witness === null) return true;
    for (let i = 0; i < rows.count; i++) if (!rows.has(i, Mark.Removed) && this.missesRow(i, witness)) return false;
    let objective = offset, terms = Math.abs(offset);
    for (let j = 0; j < cols.count; j++) {
      if (cols.has(j, Mark.Removed)) continue;
      const x = witness[j];
      if (isOutside(x, cols.lower[j], cols.upper[j], this.colMargins.allowance[j], Math.abs(x))) return false;
      objective += cost[j] * x;
      terms += Math.abs(cost[j] * x);
    }
    return !isOutside(
      objective,
      -Infinity,
      this.witnessObjective,
      this.integrality.objectiveError + AUDITED_OBJECTIVE * terms,
      terms,
    );
  }
}

/** The error of a + b beyond what its own size tells. */
function sumError(a: real, b: real): real {
  return (isExact(a) && isExact(b)) || Math.abs(a + b) === Infinity
    ? 0.0
    : 2.0 * ROUNDING * minReal(Math.abs(a), Math.abs(b));
}
