/**
 * The COLUMNS section of MPS, where nearly all of a file's bytes are.
 * @module
 */
import { ABSENT } from "../input/name_table.ts";
import type { Records } from "../input/records.ts";
import { NOT_A_CONSTRAINT, type Tables } from "./tables.ts";

export class ColumnReader {
  private current = ABSENT;
  private insideMarkers = false;
  /** For each row id, the last column that had an entry in it. */
  private readonly lastColumn: Int32Array;

  /** `objective` is a row id, or `ABSENT`. All rows are declared by now. */
  constructor(private readonly records: Records, private readonly tables: Tables, private readonly objective: number) {
    this.lastColumn = new Int32Array(tables.rowNames.size).fill(ABSENT);
  }

  /** Reads `column row value [row value]`. The fixed layout may leave out the column, to repeat the last one. */
  readRecord(named: boolean): void {
    const records = this.records, first = named ? 1 : 0, count = records.count - first;
    const paired = count === 2 || count === 4;
    const id = paired ? records.find(first, this.tables.rowNames) : ABSENT;
    if (id === ABSENT && (records.includes("'marker'") || records.is(1, "marker"))) return this.readMarker();
    if (named ? !paired && !(count === 0 && records.hadComment) : !paired || this.current === ABSENT) {
      records.fail("expected a COLUMNS record: a column, then one or two pairs of a row and a value");
    }
    if (named) this.selectColumn();
    if (count >= 2) this.readEntry(first, id);
    if (count === 4) this.readEntry(first + 2, records.find(first + 2, this.tables.rowNames));
  }

  private selectColumn(): void {
    const { records, tables } = this, known = tables.colNames.size;
    if (this.current !== ABSENT && tables.colNames.matches(this.current, records.starts[0], records.ends[0])) return;
    this.current = tables.internCol(0);
    if (this.current < known) this.warnOfSplitColumn();
    if (this.insideMarkers) tables.draft.markInteger(this.current, false);
  }

  private readEntry(field: number, id: number): void {
    const { records, tables } = this, j = this.current;
    if (id === ABSENT) records.fail(`the row ${records.quote(field)} is not declared in ROWS`);
    const value = records.finite(field + 1, "a coefficient"), i = tables.rowIndex.data[id];
    if (this.lastColumn[id] === j) this.warnOfRepeat(field);
    this.lastColumn[id] = j;
    if (i !== NOT_A_CONSTRAINT) tables.draft.addEntry(i, j, value, records.at);
    else if (id === this.objective) tables.draft.addCost(j, value, records.at);
  }

  private readMarker(): void {
    const has = (word: string): boolean => this.records.includes(`'${word}'`) || this.records.includes(word);
    if (has("intorg")) this.insideMarkers = true;
    else if (has("intend")) this.insideMarkers = false;
    else if (has("sosorg") || has("sosend")) this.records.fail("SOS marker: special ordered sets are not supported");
    else this.records.fail("expected 'INTORG' or 'INTEND' after 'MARKER'");
  }

  private warnOfSplitColumn(): void {
    this.records.warn(
      "returns to an earlier column",
      () => `the records of column ${this.records.quote(0)} are not adjacent; they are added up as one column`,
    );
  }

  private warnOfRepeat(field: number): void {
    this.records.warn(
      "duplicate entries",
      () =>
        `duplicate entry: the row ${this.records.quote(field)} appears twice in one column, and the values are added ` +
        "(HiGHS and Gurobi keep the first)",
    );
  }
}
