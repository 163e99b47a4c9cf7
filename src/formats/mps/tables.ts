/**
 * The meaning of MPS records, which SIF shares: typed rows, right-hand sides, ranges and bounds, each of the last
 * three in named sets.
 * @module
 */
import { INFINITE_BOUND } from "../../problem/limits.ts";
import { quote } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { Draft, Mark } from "../input/draft.ts";
import { List } from "../input/list.ts";
import { ABSENT, NameTable } from "../input/name_table.ts";
import type { Records } from "../input/records.ts";

export enum RowType {
  Free,
  Equal,
  Less,
  Greater,
}

/** The letter of each `RowType`. */
export const ROW_LETTERS: readonly string[] = ["n", "e", "l", "g"];

/** What `Tables.rowIndex` holds for an N row, which is no row of the problem. */
export const NOT_A_CONSTRAINT = -1;

const VALUED_BOUNDS = ["up", "lo", "fx", "ui", "li"] as const;
const BOUND_TYPES = [...VALUED_BOUNDS, "fr", "mi", "pl", "bv"] as const;
export type BoundType = typeof BOUND_TYPES[number];

/** Returns the type that the record's first field names, or refuses the record. */
export function boundTypeOf(records: Records): BoundType {
  for (const type of BOUND_TYPES) if (records.is(0, type)) return type;
  if (records.is(0, "sc") || records.is(0, "si")) {
    records.fail(`${records.word(0)} bound: semi-continuous variables are not supported`);
  }
  records.fail(`expected a bound type (${BOUND_TYPES.join(", ").toUpperCase()}), found ${records.quote(0)}`);
}

export function takesValue(type: BoundType): boolean {
  return (VALUED_BOUNDS as readonly string[]).includes(type);
}

/** The bounds that a type of record states. */
export function sidesOf(type: BoundType): Mark {
  if (type === "lo" || type === "li" || type === "mi") return Mark.LowerStated;
  return type === "up" || type === "ui" || type === "pl" ? Mark.UpperStated : Mark.LowerStated | Mark.UpperStated;
}

/** Picks out the records of a section's first set. A record with no set name belongs to the set before it. */
export class FirstSet {
  private readonly names: NameTable;
  private started = false;
  private chosen = ABSENT;
  private current = ABSENT;
  /** Where the first record of another set is, and whether any such record is an alternative to one of this set. */
  private firstOther = -1;
  private hasAlternative = false;

  constructor(private readonly records: Records, private readonly section: string) {
    this.names = new NameTable(records.source);
  }

  isNamedBy(field: number): boolean {
    return this.records.find(field, this.names) !== ABSENT;
  }

  /** Whether the records so far have left the set's name out. */
  get isUnnamed(): boolean {
    return this.started && this.names.size === 0;
  }

  /** `field` holds the set's name, or is `ABSENT`. */
  admits(field: number): boolean {
    const known = this.names.size;
    if (field !== ABSENT) this.current = this.records.intern(field, this.names);
    if (!this.started) this.chosen = this.current;
    else if (this.names.size > known) this.warnOfSet(field);
    this.started = true;
    return this.current === this.chosen;
  }

  /** Notes a record that was not admitted. `isAlternative` says that the first set has stated the same value. */
  passOver(isAlternative: boolean): void {
    if (this.firstOther < 0) this.firstOther = this.records.at;
    this.hasAlternative ||= isAlternative;
  }

  /** Sets that have nothing in common are one set with a slip in its name, whose limits would be lost. */
  checkOthers(): void {
    if (this.firstOther < 0 || this.hasAlternative) return;
    this.records.source.fail(
      this.firstOther,
      `this second ${this.section} set has nothing in common with the first, and only some solvers would use it: ` +
        "give both sets one name, or remove one",
    );
  }

  private warnOfSet(field: number): void {
    this.records.warn(
      `ignored ${this.section} sets`,
      () => `only the first ${this.section} set is used, so the set ${this.records.quote(field)} is ignored`,
    );
  }
}

export class Tables {
  readonly draft: Draft;
  /** All declared rows, N rows among them. A number in this table is called an id. */
  readonly rowNames: NameTable;
  readonly colNames: NameTable;
  /** For each id, the row of the problem. */
  readonly rowIndex = new List(Int32Array);
  readonly rowType = new List(Uint8Array);
  /** For each id, what the file has stated, or NaN. */
  readonly rightSide = new List(Float64Array);
  readonly range = new List(Float64Array);

  constructor(private readonly records: Records) {
    this.draft = new Draft(records.source);
    this.rowNames = new NameTable(records.source);
    this.colNames = new NameTable(records.source);
  }

  /** Returns the id of the row named in a field, declaring it if it is new. */
  internRow(field: number, type: RowType): number {
    const id = this.records.intern(field, this.rowNames);
    if (id < this.rowIndex.length) return id;
    this.rowIndex.push(type === RowType.Free ? NOT_A_CONSTRAINT : this.draft.rows.add(0, 0, this.records.at));
    this.rowType.push(type);
    this.rightSide.push(NaN);
    this.range.push(NaN);
    return id;
  }

  /** Returns the column named in a field, declaring it if it is new. */
  internCol(field: number): number {
    const j = this.records.intern(field, this.colNames);
    return j < this.draft.cols.size ? j : this.draft.addCol(this.records.at);
  }

  /** Stores a row's right-hand side or range, whichever `list` is. */
  state(list: List<Float64Array>, id: number, value: number): void {
    const i = this.rowIndex.data[id];
    if (!Number.isNaN(list.data[id])) {
      this.records.warn("repeated right-hand sides and ranges", () => "this value replaces an earlier one of the row");
    }
    list.data[id] = value;
    if (i !== NOT_A_CONSTRAINT) this.draft.rows.at.data[i] = this.records.at;
    else if (list === this.range) this.records.warn("ranges on N rows", () => "a range on an N row is ignored");
  }

  applyBound(type: BoundType, j: number, value: number): void {
    const draft = this.draft, at = this.records.at;
    if (type === "lo" || type === "li" || type === "fx") draft.stateLower(j, value, at);
    if (type === "up" || type === "ui" || type === "fx") draft.stateUpper(j, value, at);
    if (type === "mi" || type === "fr") draft.stateLower(j, -Infinity, at);
    if (type === "pl" || type === "fr") draft.stateUpper(j, Infinity, at);
    if (type === "bv") {
      draft.stateLower(j, 0, at);
      draft.stateUpper(j, 1, at);
    }
    if (type === "li" || type === "ui" || type === "bv") draft.markInteger(j, false);
  }

  /** Rows for which the file stated no right-hand side or no range take the defaults. A NaN range is none. */
  finish(defaultRightSide = 0, defaultRange = NaN): NormalProblem {
    const rowIndex = this.rowIndex.data, rightSide = this.rightSide.data, range = this.range.data;
    for (let id = 0; id < this.rowIndex.length; id++) {
      if (rowIndex[id] === NOT_A_CONSTRAINT) continue;
      this.boundRow(
        rowIndex[id],
        this.rowType.data[id],
        Number.isNaN(rightSide[id]) ? defaultRightSide : rightSide[id],
        Number.isNaN(range[id]) && this.rowType.data[id] !== RowType.Equal ? defaultRange : range[id],
      );
    }
    const rowNames = this.rowNames.toStrings(), colNames = this.colNames.toStrings();
    for (let id = 0; id < rowNames.length; id++) {
      if (rowIndex[id] !== NOT_A_CONSTRAINT) rowNames[rowIndex[id]] = rowNames[id];
    }
    rowNames.length = this.draft.rows.size;
    for (let j = 0; j < colNames.length; j++) {
      if (this.draft.hasLoneNegativeUpper(j)) this.freeBelow(j, colNames[j]);
    }
    return this.draft.finish(rowNames, colNames);
  }

  private boundRow(i: number, type: RowType, rightSide: number, range: number): void {
    const rows = this.draft.rows, at = rows.at.data[i];
    const width = Number.isNaN(range) ? (type === RowType.Equal ? 0 : Infinity) : Math.abs(range);
    const unlimited = width >= INFINITE_BOUND;
    if (type === RowType.Less || (type === RowType.Equal && range < 0)) {
      rows.setLower(i, unlimited ? -Infinity : rightSide - width, at);
      rows.setUpper(i, rightSide, at);
    } else {
      rows.setLower(i, rightSide, at);
      rows.setUpper(i, unlimited ? Infinity : rightSide + width, at);
    }
  }

  private freeBelow(j: number, name: string): void {
    const cols = this.draft.cols;
    cols.lower.data[j] = -Infinity;
    this.records.source.warn(
      "negative upper bounds with no lower bound",
      cols.at.data[j],
      () =>
        `column ${quote(name)} has a negative upper bound and no lower bound, so its lower bound is -infinity, ` +
        "as in CPLEX and Clp (HiGHS and GLPK keep 0)",
    );
  }
}
