/**
 * Reads the linear types of the QPLIB format: a fixed sequence of items, one to a line, with the rest of each line a
 * comment. A vector is a default value, a count, and that many exceptions. Indices start at 1.
 *
 * Furini et al. (2019), QPLIB: a library of quadratic programming instances, Math. Prog. Comp. 11, 237–265.
 * @module
 */
import { MAX_COLS, MAX_ENTRIES, MAX_ROWS } from "../../problem/limits.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { nextQplibLine } from "../format.ts";
import { type Axis, Draft } from "../input/draft.ts";
import { ABSENT, NameTable } from "../input/name_table.ts";
import { Records } from "../input/records.ts";
import type { Source } from "../input/source.ts";
import { MAX_UNLISTED_DIMENSION } from "../limits.ts";

const CONTINUOUS = 0, INTEGER = 1, BINARY = 2;

export function readQplib(source: Source): NormalProblem {
  return new QplibReader(new Records(source)).read();
}

class QplibReader {
  private readonly draft: Draft;
  /** Whether `hasMore` has moved to the next line already. */
  private looksAhead = false;

  constructor(private readonly records: Records) {
    this.draft = new Draft(records.source);
  }

  read(): NormalProblem {
    const { records, draft } = this;
    const { variables, hasRows } = this.readHeading();
    const n = this.readDimension("the number of variables", MAX_COLS);
    const m = hasRows ? this.readDimension("the number of constraints", MAX_ROWS) : 0;
    for (let j = 0; j < n; j++) draft.addCol(records.at);
    for (let i = 0; i < m; i++) draft.rows.add(-Infinity, Infinity, records.at);

    this.readVector(n, "a cost", (j, value, at) => draft.addCost(j, value, at));
    draft.addOffset(this.readNumber("the constant of the objective"), records.at);
    if (hasRows) this.readMatrix(m, n);
    const infinity = this.readNumber("the value of infinity");
    if (infinity <= 0) records.fail("the value of infinity must be positive");
    if (hasRows) this.readBounds(draft.rows, infinity);
    if (variables !== "B") this.readBounds(draft.cols, infinity);
    this.readIntegrality(variables, n);
    for (const size of hasRows ? [n, m, n] : [n, n]) this.readVector(size, "a starting value", () => {});
    const colNames = this.readNames(n, "column"),
      rowNames = hasRows || this.hasMore() ? this.readNames(m, "row") : undefined;
    if (this.hasMore()) records.warn("texts after the end", () => "the text after the names is ignored");
    return draft.finish(rowNames, colNames);
  }

  private readHeading(): { variables: string; hasRows: boolean } {
    const records = this.records;
    this.nextLine("the name of the problem", 1);
    this.draft.name = records.source.text(records.starts[0], records.ends[0]);
    this.nextLine("the type of the problem", 1);
    const type = records.word(0);
    if (!/^[LDCQ][CBMIG][NBLDCQ]$/.test(type)) records.fail(`expected a type such as LCL, found ${records.quote(0)}`);
    if (!/^L.[NBL]$/.test(type)) records.fail(`type ${type}: quadratic objectives and constraints are not supported`);
    this.nextLine("Minimize or Maximize", 1);
    if (!/^(MIN|MAX)IMI[SZ]E$/.test(records.word(0))) {
      records.fail(`expected Minimize or Maximize, found ${records.quote(0)}`);
    }
    this.draft.sense = records.word(0).startsWith("MAX") ? "maximize" : "minimize";
    return { variables: type[1], hasRows: type[2] === "L" };
  }

  private readMatrix(m: number, n: number): void {
    const records = this.records;
    for (let count = this.readCount("the number of matrix entries", MAX_ENTRIES); count > 0; count--) {
      this.nextLine("a row, a column and a value", 3);
      const i = this.whole(0, "a row", 1, m) - 1, j = this.whole(1, "a column", 1, n) - 1;
      this.draft.addEntry(i, j, records.finite(2, "a coefficient"), records.at);
    }
  }

  private readBounds(axis: Axis, infinity: number): void {
    const widen = (value: number): number => Math.abs(value) >= infinity ? value * Infinity : value;
    this.readVector(axis.size, "a lower bound", (k, value, at) => axis.setLower(k, widen(value), at));
    this.readVector(axis.size, "an upper bound", (k, value, at) => axis.setUpper(k, widen(value), at));
  }

  private readIntegrality(variables: string, n: number): void {
    const { records, draft } = this;
    const mark = (j: number, type: number, at: number): void => {
      if (type === INTEGER || type === BINARY) draft.markInteger(j, type === BINARY);
      else if (type !== CONTINUOUS) records.source.fail(at, `expected a variable type of 0, 1 or 2, found ${type}`);
    };
    if (variables === "M" || variables === "G") this.readVector(n, "a variable type", mark);
    else if (variables !== "C") {
      for (let j = 0; j < n; j++) {
        mark(j, variables === "B" ? BINARY : INTEGER, records.at);
      }
    }
  }

  /** Calls `set` once for each item, with the position of the line that gave its value. */
  private readVector(size: number, role: string, set: (index: number, value: number, at: number) => void): void {
    const records = this.records, values = new Float64Array(size).fill(this.readNumber(`the default for ${role}`));
    const positions = new Int32Array(size).fill(records.at), expected = `an index and ${role}`;
    for (let count = this.readCount("the number of exceptions", MAX_ENTRIES); count > 0; count--) {
      this.nextLine(expected, 2);
      const index = this.whole(0, "an index", 1, size) - 1;
      values[index] = records.number(1, role);
      positions[index] = records.at;
    }
    for (let index = 0; index < size; index++) set(index, values[index], positions[index]);
  }

  /** Returns nothing if the file names none. */
  private readNames(size: number, noun: "row" | "column"): string[] | undefined {
    const records = this.records, count = this.readCount("the number of names", size);
    if (count === 0) return undefined;
    const table = new NameTable(records.source), ids = new Int32Array(size).fill(ABSENT);
    for (let id = 0; id < count; id++) {
      this.nextLine("an index and a name", 2);
      ids[this.whole(0, "an index", 1, size) - 1] = id;
      if (records.intern(1, table) < id) records.fail(`the name ${records.quote(1)} is given twice`);
    }
    return table.namesFor(ids, noun);
  }

  private readDimension(role: string, limit: number): number {
    const size = this.readCount(role, limit);
    if (size > Math.max(MAX_UNLISTED_DIMENSION, this.records.source.bytes.length)) {
      this.records.fail(`${role} may pass the limit of ${MAX_UNLISTED_DIMENSION} only in a file with a byte for each`);
    }
    return size;
  }

  private readCount(role: string, limit: number): number {
    this.nextLine(role, 1);
    return this.whole(0, role, 0, limit);
  }

  private readNumber(role: string): number {
    this.nextLine(role, 1);
    return this.records.number(0, role);
  }

  private whole(field: number, role: string, least: number, most: number): number {
    const value = this.records.number(field, role);
    if (!Number.isInteger(value) || value < least || value > most) {
      this.records.fail(`${role} must be a whole number from ${least} to ${most}, found ${this.records.quote(field)}`);
    }
    return value;
  }

  private nextLine(expected: string, fields: number): void {
    if (!this.looksAhead && !nextQplibLine(this.records)) {
      this.records.fail(`expected ${expected}, but the file ends, so it may be cut short`);
    }
    this.looksAhead = false;
    if (this.records.count < fields) this.records.fail(`expected ${expected}`);
  }

  private hasMore(): boolean {
    return this.looksAhead ||= nextQplibLine(this.records);
  }
}
