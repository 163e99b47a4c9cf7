/**
 * A *choice* is a row that lets at most one of some binaries be 1, or exactly one, as when a job has one start time.
 * Bounds alone make another row over those binaries look far looser than it is, in two ways.
 *
 * Its least activity counts every negative entry. If the choice is an equation, a multiple of it makes the least entry
 * zero, after which the row propagates and has fewer entries. And its greatest activity counts every positive entry,
 * where only the largest can count, so a big M beside them can be cut down further.
 *
 * Achterberg, Bixby, Gu, Rothberg and Weninger (2020), INFORMS Journal on Computing 32, 473–506, sections 3.3 and 5.3.
 * @module
 */
import {
  type int,
  type Ints,
  ints,
  maxReal,
  minReal,
  NONE,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { unsetInts } from "../../sparse/growth.ts";
import type { Domain } from "../domain.ts";
import { roundingOf } from "../margins.ts";
import { Rows } from "../rows.ts";

/** A shift may not make an entry this many times larger or smaller, or it would lose its digits. */
const MOST_CHANGE: real = 1e4;

export class Choices {
  /** The row of each column's choice, or `NONE`. No column has two. */
  readonly choiceOf: Ints;
  /**
   * Of one row: its entries in each choice, the largest of them, and all of them by column. They are zero between uses.
   */
  private readonly hits: Ints;
  private readonly largest: Reals;
  private readonly dense: Reals;
  private readonly draft: Rows = new Rows(0, 0);

  /** The rows of the choices must stay as they are. */
  constructor(private readonly rows: Rows, domain: Domain) {
    this.choiceOf = unsetInts(domain.lp.cols);
    this.hits = ints(rows.count);
    this.largest = reals(rows.count);
    this.dense = reals(domain.lp.cols);
    for (let i = 0; i < rows.count; i++) if (rows.lower[i] === rows.upper[i]) this.adopt(i, domain);
    for (let i = 0; i < rows.count; i++) if (rows.lower[i] < rows.upper[i]) this.adopt(i, domain);
  }

  private adopt(i: int, domain: Domain): void {
    const rows = this.rows, first = rows.start[i], end = rows.end[i];
    if (end - first < 2 || rows.margins.allowance[i] > 0.0) return;
    const entry = rows.value[first];
    if ((entry > 0.0 ? rows.upper[i] : rows.lower[i]) !== entry) return;
    for (let k = first; k < end; k++) {
      const j = rows.index[k];
      if (rows.value[k] !== entry || this.choiceOf[j] !== NONE || domain.isInteger[j] === 0) return;
      if (domain.lower(j) !== 0.0 || domain.upper(j) > 1.0) return;
    }
    for (let k = first; k < end; k++) this.choiceOf[rows.index[k]] = i;
  }

  /** Whether row i is a choice. */
  has(i: int): boolean {
    return this.rows.length(i) > 0 && this.choiceOf[this.rows.index[this.rows.start[i]]] === i;
  }

  /**
   * Shifts the entries of row i, whose one limit is an upper one once it is multiplied by `sign`. Says whether it did.
   */
  shift(i: int, sign: real): boolean {
    const rows = this.rows, dense = this.dense, draft = this.draft, first = rows.start[i], end = rows.end[i];
    let limit = sign > 0.0 ? rows.upper[i] : rows.lower[i], error = 0.0, hasShifted = false;
    for (let k = first; k < end; k++) dense[rows.index[k]] = rows.value[k];
    this.countHits(i);
    draft.clear();
    for (let k = first; k < end; k++) {
      const choice = this.choiceOf[rows.index[k]];
      if (choice === NONE || this.hits[choice] === 0) continue;
      const amount = 2 * this.hits[choice] > rows.length(choice) ? this.amount(choice, sign) : 0.0;
      this.hits[choice] = 0;
      if (amount === 0.0) continue;
      for (let l = rows.start[choice]; l < rows.end[choice]; l++) {
        const j = rows.index[l];
        if (dense[j] !== amount) draft.push(j, dense[j] - amount);
        error += roundingOf(dense[j]) + roundingOf(amount);
        dense[j] = 0.0;
      }
      error += roundingOf(limit);
      limit -= amount;
      hasShifted = true;
    }
    for (let k = first; k < end; k++) {
      if (hasShifted && dense[rows.index[k]] !== 0.0) draft.push(rows.index[k], rows.value[k]);
      dense[rows.index[k]] = 0.0;
    }
    if (!hasShifted) return false;
    const margins = rows.margins;
    draft.close(
      sign > 0.0 ? -Infinity : limit,
      sign > 0.0 ? limit : Infinity,
      margins.error[i] + error,
      margins.allowance[i] + error,
    );
    rows.remove(i);
    rows.copyRow(draft, 0);
    return true;
  }

  private countHits(i: int): void {
    const rows = this.rows;
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      const choice = this.choiceOf[rows.index[k]];
      if (choice !== NONE) this.hits[choice]++;
    }
  }

  /**
   * The least of the dense row's entries in a choice, if taking it from them all is safe and adds no entries. Else 0.
   */
  private amount(choice: int, sign: real): real {
    const rows = this.rows, dense = this.dense, first = rows.start[choice], end = rows.end[choice];
    if (rows.lower[choice] < rows.upper[choice]) return 0.0;
    let least = Infinity, fill = 0;
    for (let k = first; k < end; k++) least = minReal(least, sign * dense[rows.index[k]]);
    for (let k = first; k < end; k++) {
      const before = sign * dense[rows.index[k]], after = before - least;
      if (before === 0.0) fill++;
      else if (after === 0.0) fill--;
      else if (after > MOST_CHANGE * Math.abs(before) || Math.abs(before) > MOST_CHANGE * after) return 0.0;
    }
    return fill <= 0 ? sign * least : 0.0;
  }

  /** How far the greatest activity of row i, times `sign`, is below what the bounds say. */
  saving(i: int, sign: real, domain: Domain): real {
    const rows = this.rows, largest = this.largest;
    let saving = 0.0;
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      const j = rows.index[k], choice = this.choiceOf[j], entry = sign * rows.value[k];
      if (choice === NONE || entry < 0.0 || domain.range(j) === 0.0) continue;
      saving += minReal(entry, largest[choice]);
      largest[choice] = maxReal(entry, largest[choice]);
    }
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      if (this.choiceOf[rows.index[k]] !== NONE) largest[this.choiceOf[rows.index[k]]] = 0.0;
    }
    return saving;
  }
}
