/**
 * The problem as a reader builds it up, and the rules that hold in every format: size limits, infinite and crossed
 * bounds, and integers. Each `at` is the position in the file that a message should point to.
 * @module
 */
import { INFINITE_BOUND, MAX_COLS, MAX_ENTRIES, MAX_ROWS } from "../../problem/limits.ts";
import { quote } from "../../problem/names.ts";
import type { NormalProblem, Sense } from "../../problem/problem.ts";
import { Entries } from "./entries.ts";
import { List } from "./list.ts";
import type { Source } from "./source.ts";

/** The rows or the columns of a draft: their bounds, and where the file last spoke of them. */
export class Axis {
  readonly lower = new List(Float64Array);
  readonly upper = new List(Float64Array);
  readonly at = new List(Int32Array);

  constructor(private readonly source: Source, private readonly noun: string, private readonly limit: number) {}

  get size(): number {
    return this.at.length;
  }

  add(lower: number, upper: number, at: number): number {
    if (this.size === this.limit) this.source.fail(at, `a problem may have at most ${this.limit} ${this.noun}s`);
    this.lower.push(0);
    this.upper.push(0);
    this.at.push(at);
    this.setLower(this.size - 1, lower, at);
    this.setUpper(this.size - 1, upper, at);
    return this.size - 1;
  }

  setLower(index: number, bound: number, at: number): void {
    if (!(bound < INFINITE_BOUND)) this.refuseInfinity("a lower bound of +infinity", at);
    this.lower.data[index] = bound <= -INFINITE_BOUND ? -Infinity : bound;
    this.at.data[index] = at;
  }

  setUpper(index: number, bound: number, at: number): void {
    if (!(bound > -INFINITE_BOUND)) this.refuseInfinity("an upper bound of -infinity", at);
    this.upper.data[index] = bound >= INFINITE_BOUND ? Infinity : bound;
    this.at.data[index] = at;
  }

  label(index: number, names: readonly string[] | undefined): string {
    return `${this.noun} ${names === undefined ? index + 1 : quote(names[index])}`;
  }

  warnOfCrossedBounds(names: readonly string[] | undefined): void {
    const lower = this.lower.data, upper = this.upper.data, size = this.size;
    for (let index = 0; index < size; index++) {
      if (lower[index] > upper[index]) this.warnOfCrossing(index, names);
    }
  }

  private warnOfCrossing(index: number, names: readonly string[] | undefined): void {
    this.source.warn(`${this.noun}s with crossed bounds`, this.at.data[index], () => {
      const bounds = `lower bound ${this.lower.data[index]} above its upper bound ${this.upper.data[index]}`;
      return `${this.label(index, names)} has its ${bounds}, so the problem is infeasible`;
    });
  }

  private refuseInfinity(bound: string, at: number): never {
    this.source.fail(at, `a ${this.noun} cannot have ${bound} (any size from ${INFINITE_BOUND.toExponential()} up)`);
  }
}

/** What is known of a column beyond its bounds, as bits. */
export enum Mark {
  Integer = 1,
  Binary = 2,
  LowerStated = 4,
  UpperStated = 8,
}

export class Draft {
  name = "";
  sense: Sense = "minimize";
  offset = 0;
  readonly rows: Axis;
  readonly cols: Axis;
  readonly cost = new List(Float64Array);
  private readonly marks = new List(Uint8Array);
  private readonly entries = new Entries();
  private hasIntegers = false;

  constructor(private readonly source: Source) {
    this.rows = new Axis(source, "row", MAX_ROWS);
    this.cols = new Axis(source, "column", MAX_COLS);
  }

  /** Adds a column with no cost and the bounds [0, ∞). */
  addCol(at: number): number {
    this.cost.push(0);
    this.marks.push(0);
    return this.cols.add(0, Infinity, at);
  }

  addEntry(i: number, j: number, value: number, at: number): void {
    if (value === 0) return;
    if (this.entries.size === MAX_ENTRIES) this.source.fail(at, `a problem may have at most ${MAX_ENTRIES} entries`);
    this.entries.add(i, j, value);
  }

  addCost(j: number, value: number, at: number): void {
    this.cost.data[j] += value;
    if (!Number.isFinite(this.cost.data[j])) this.source.fail(at, "the cost of a column must be finite");
  }

  addOffset(value: number, at: number): void {
    this.offset += value;
    if (!Number.isFinite(this.offset)) this.source.fail(at, "the constant of the objective must be finite");
  }

  stateLower(j: number, bound: number, at: number): void {
    this.cols.setLower(j, bound, at);
    this.marks.data[j] |= Mark.LowerStated;
  }

  stateUpper(j: number, bound: number, at: number): void {
    this.cols.setUpper(j, bound, at);
    this.marks.data[j] |= Mark.UpperStated;
  }

  /** A binary column's bounds are narrowed to [0, 1] at the end, whenever the file states them. */
  markInteger(j: number, binary: boolean): void {
    this.hasIntegers = true;
    this.marks.data[j] |= binary ? Mark.Integer | Mark.Binary : Mark.Integer;
  }

  /** Whether column j has any of the marks. */
  has(j: number, marks: Mark): boolean {
    return (this.marks.data[j] & marks) !== 0;
  }

  /** Whether the file gives column j a negative upper bound and no lower one, on which readers disagree. */
  hasLoneNegativeUpper(j: number): boolean {
    return this.cols.upper.data[j] < 0 && this.cols.lower.data[j] === 0 && !this.has(j, Mark.LowerStated);
  }

  finish(rowNames: string[] | undefined, colNames: string[] | undefined): NormalProblem {
    const { rows, cols } = this;
    const integer = this.hasIntegers && this.finishIntegers();
    rows.warnOfCrossedBounds(rowNames);
    cols.warnOfCrossedBounds(colNames);
    const matrix = this.entries.toMatrix(rows.size, cols.size, (i, j) => {
      const place = `${cols.label(j, colNames)} in ${rows.label(i, rowNames)}`;
      this.source.fail(cols.at.data[j], `the entries of ${place} add up to infinity`);
    });
    return {
      ...(this.name === "" ? {} : { name: this.name }),
      sense: this.sense,
      cost: this.cost.toArray(),
      offset: this.offset,
      matrix,
      rowLower: rows.lower.toArray(),
      rowUpper: rows.upper.toArray(),
      colLower: cols.lower.toArray(),
      colUpper: cols.upper.toArray(),
      ...(integer && { integer }),
      ...(rowNames && { rowNames }),
      ...(colNames && { colNames }),
    };
  }

  private finishIntegers(): boolean[] {
    const lower = this.cols.lower.data, upper = this.cols.upper.data;
    for (let j = 0; j < this.cols.size; j++) {
      if (!this.has(j, Mark.Binary)) continue;
      lower[j] = Math.max(lower[j], 0);
      upper[j] = Math.min(upper[j], 1);
    }
    return Array.from({ length: this.cols.size }, (_, j) => this.has(j, Mark.Integer));
  }
}
