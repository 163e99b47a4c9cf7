/**
 * A `Solution` seen so that rows and columns look alike, which lets one undo serve both.
 *
 * Invariant of postsolve: after each undo, the lines that are back hold a basic solution of the problem as it was
 * before that reduction, optimal if the one before was.
 * @module
 */
import type { Solution } from "../lp.ts";
import { BasisStatus } from "../basis_status.ts";
import type { byte, Bytes, int, real, Reals } from "../sparse/arrays.ts";

/** The columns with their values and reduced costs, or the rows with their activities and duals. */
export class Variables {
  constructor(readonly value: Reals, readonly multiplier: Reals, readonly status: Bytes) {}

  set(i: int, status: BasisStatus, value: real, multiplier: real): void {
    this.status[i] = status as byte;
    this.value[i] = value;
    this.multiplier[i] = multiplier;
  }

  setStatus(i: int, status: BasisStatus): void {
    this.status[i] = status as byte;
  }

  makeBasic(i: int): void {
    this.status[i] = BasisStatus.Basic as byte;
    this.multiplier[i] = 0.0;
  }
}

export class WorkingSolution {
  readonly rows: Variables;
  readonly cols: Variables;

  constructor(solution: Solution) {
    this.rows = new Variables(solution.rowActivity, solution.rowDuals, solution.rowStatus);
    this.cols = new Variables(solution.x, solution.reducedCosts, solution.colStatus);
  }
}
