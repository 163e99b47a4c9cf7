/**
 * A `Solution` seen so that rows and columns look alike, which lets one undo serve both.
 *
 * Invariant of postsolve: after each undo, the lines that are back hold a basic solution of the problem as it was
 * before that reduction, optimal if the one before was.
 * @module
 */
import type { Solution } from "../lp.ts";
import { Place } from "../place.ts";
import type { byte, Bytes, int, real, Reals } from "../sparse/arrays.ts";

/** The columns with their values and reduced costs, or the rows with their activities and duals. */
export class Variables {
  constructor(readonly value: Reals, readonly multiplier: Reals, readonly place: Bytes) {}

  set(i: int, place: Place, value: real, multiplier: real): void {
    this.place[i] = place as byte;
    this.value[i] = value;
    this.multiplier[i] = multiplier;
  }

  setPlace(i: int, place: Place): void {
    this.place[i] = place as byte;
  }

  makeBasic(i: int): void {
    this.place[i] = Place.Basic as byte;
    this.multiplier[i] = 0.0;
  }
}

export class Answer {
  readonly rows: Variables;
  readonly cols: Variables;

  constructor(solution: Solution) {
    this.rows = new Variables(solution.rowActivity, solution.rowDuals, solution.rowPlace);
    this.cols = new Variables(solution.x, solution.reducedCosts, solution.colPlace);
  }
}
