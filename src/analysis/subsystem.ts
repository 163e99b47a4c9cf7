/**
 * Some of a problem's bounds, as a problem of its own with no objective.
 *
 * Rows' activities are numbered after the columns, so that each variable v has two bounds: 2v, its lower, and 2v + 1.
 * A bound is a member while it is finite.
 * @module
 */
import { largestSize } from "../check/conditions.ts";
import { checkAnswer } from "../check/verify.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { largestInRows } from "../problem/residue.ts";
import type { Settings } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import { submatrix } from "../problem/editable/removal.ts";
import { Change, ChangeLog } from "../problem/editable/change_log.ts";
import type { Steps } from "../runtime/steps.ts";
import type { CallLimits } from "../solve/call_limits.ts";
import { driveOnce } from "../solve/driver.ts";
import { CoreCopy } from "../solve/lp/core_copy.ts";
import { LpJob } from "../solve/lp/job.ts";

/** A column's multiplier is taken for rounding error if it is this small beside the terms that it is the sum of. */
const CANCELLATION = 1e-11;
/** A member whose terms in a certificate reach this share of the largest is not there through rounding error. */
const CLEAR_SHARE = 1e-7;

export class Subsystem {
  readonly problem: NormalProblem;
  readonly #changes = new ChangeLog();
  readonly copy = new CoreCopy(this.#changes);
  readonly cols: number;

  /** Takes over the lower and upper bounds. `origin` has each variable's number in the user's problem. */
  private constructor(
    matrix: NormalProblem["matrix"],
    private readonly sides: [Float64Array, Float64Array],
    readonly origin: Int32Array,
    /** 1 for each variable whose bound a basis has shown to be needed. */
    private readonly needed: Uint8Array,
  ) {
    const cols = this.cols = matrix.start.length - 1, [lower, upper] = sides;
    this.problem = {
      sense: "minimize",
      cost: new Float64Array(cols),
      offset: 0,
      matrix,
      colLower: lower.subarray(0, cols),
      colUpper: upper.subarray(0, cols),
      rowLower: lower.subarray(cols),
      rowUpper: upper.subarray(cols),
    };
  }

  /** All the bounds of a problem. It shares the matrix, and never changes it. */
  static of({ matrix, colLower, colUpper, rowLower, rowUpper }: NormalProblem): Subsystem {
    const lower = joined(colLower, rowLower), upper = joined(colUpper, rowUpper);
    return new Subsystem(matrix, [lower, upper], Int32Array.from(lower.keys()), new Uint8Array(lower.length));
  }

  members(): number[] {
    const members: number[] = [];
    for (let bound = 0; bound < 2 * this.origin.length; bound++) if (this.has(bound)) members.push(bound);
    return members;
  }

  /** The number that a bound has in the user's problem. */
  original(bound: number): number {
    return 2 * this.origin[bound >> 1] + (bound & 1);
  }

  originalMembers(): number[] {
    return this.members().map((bound) => this.original(bound));
  }

  /** The number here of a variable of the user's problem, or −1 if it has gone. */
  placeOf(variable: number): number {
    const { origin } = this;
    let low = 0, high = origin.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (origin[middle] < variable) low = middle + 1;
      else high = middle;
    }
    return origin[low] === variable ? low : -1;
  }

  /** The number here of a bound of the user's problem, or −1 if it is not a member. */
  find(original: number): number {
    const bound = 2 * this.placeOf(original >> 1) + (original & 1);
    return bound >= 0 && this.has(bound) ? bound : -1;
  }

  isBrokenBy(bound: number, value: number): boolean {
    return bound & 1 ? value > this.sides[1][bound >> 1] : value < this.sides[0][bound >> 1];
  }

  has(bound: number): boolean {
    return Number.isFinite(this.sides[bound & 1][bound >> 1]);
  }

  /** Whether this is a member that may or may not be needed. */
  isInDoubt(bound: number): boolean {
    return this.has(bound) && !this.needed[bound >> 1];
  }

  /** Takes a bound away, and returns the value that `set` needs to put it back. */
  drop(bound: number): number {
    const value = this.sides[bound & 1][bound >> 1];
    this.set(bound, bound & 1 ? Infinity : -Infinity);
    return value;
  }

  set(bound: number, value: number): void {
    const v = bound >> 1;
    this.sides[bound & 1][v] = value;
    this.#changes.note(v < this.cols ? Change.ColBounds : Change.RowBounds);
  }

  /** Drops the bounds of the columns that have no entries. */
  dropIdleColumns(): void {
    const { start } = this.problem.matrix;
    for (let bound = 0; bound < 2 * this.cols; bound++) {
      if (start[bound >> 1] === start[(bound >> 1) + 1]) this.drop(bound);
    }
  }

  /** Solves for the present members, from the last basis. */
  solve(limits: CallLimits): Steps<Result> {
    return driveOnce(new LpJob(this.problem, limits.settings, this.copy), limits);
  }

  /** Takes an infeasible result: drops the members that its certificate does not use, and notes those that it needs. */
  narrowTo({ farkas, basis }: Result, settings: Settings): void {
    for (const cancellation of [CANCELLATION, 0]) {
      const multipliers = joined(this.#columnMultipliers(farkas!, cancellation), farkas!);
      if (!this.#dropUnused(multipliers, settings)) continue;
      const isBasic = (v: number) => (v < this.cols ? basis.cols[v] : basis.rows[v - this.cols]) === "basic";
      if (this.members().filter((bound) => isBasic(bound >> 1)).length === 1) this.#noteNeeded(multipliers);
      return;
    }
  }

  /** Does so only if the certificate passes the check without them, and tells whether it does. */
  #dropUnused(multipliers: Float64Array, settings: Settings): boolean {
    const unused = this.members().filter((bound) => !(multipliers[bound >> 1] * (bound & 1 ? -1 : 1) > 0));
    const values = unused.map((bound) => this.drop(bound)), farkas = multipliers.subarray(this.cols);
    if (unused.length === 0 || checkAnswer(this.problem, { outcome: "infeasible", farkas }, settings).ok) return true;
    unused.forEach((bound, k) => this.set(bound, values[k]));
    return false;
  }

  /** Takes the multipliers of the only certificate that the members have. */
  #noteNeeded(multipliers: Float64Array): void {
    const rowSize = largestInRows(this.problem.matrix, this.problem.rowLower.length);
    const terms = multipliers.map((multiplier, v) =>
      Math.abs(multiplier) * (v < this.cols ? 1 : rowSize[v - this.cols])
    );
    const least = CLEAR_SHARE * largestSize(terms);
    for (let v = 0; v < terms.length; v++) if (terms[v] >= least) this.needed[v] = 1;
  }

  /** The same members without the rows that have none, and without the columns that this leaves empty. */
  compacted(): Subsystem {
    const { start, index } = this.problem.matrix, keep = new Uint8Array(this.origin.length);
    for (const bound of this.members()) keep[bound >> 1] = 1;
    const keepCol = keep.subarray(0, this.cols), keepRow = keep.subarray(this.cols);
    for (let j = 0; j < this.cols; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) keepCol[j] |= keepRow[index[k]];
    }
    const kept = (_: number, v: number) => keep[v], [lower, upper] = this.sides;
    const matrix = submatrix(this.problem.matrix, keepRow, keepCol);
    return new Subsystem(
      matrix,
      [lower.filter(kept), upper.filter(kept)],
      this.origin.filter(kept),
      this.needed.filter(kept),
    );
  }

  /** −Aᵀy. */
  #columnMultipliers(y: Float64Array, cancellation: number): Float64Array {
    const { start, index, value } = this.problem.matrix, multipliers = new Float64Array(this.cols);
    for (let j = 0; j < this.cols; j++) {
      let sum = 0, size = 0;
      for (let k = start[j]; k < start[j + 1]; k++) {
        sum -= value[k] * y[index[k]];
        size += Math.abs(value[k] * y[index[k]]);
      }
      if (Math.abs(sum) > cancellation * size) multipliers[j] = sum;
    }
    return multipliers;
  }
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
