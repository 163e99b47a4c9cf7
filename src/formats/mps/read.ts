/**
 * Reads MPS, in the free or the fixed layout. `docs/file-formats.md` lists the reading taken where programs disagree.
 * @module
 */
import type { NormalProblem, Sense } from "../../problem/problem.ts";
import { Mark } from "../input/draft.ts";
import { ABSENT } from "../input/name_table.ts";
import { FIXED_MPS, Records } from "../input/records.ts";
import { unusedSlips } from "../input/slips.ts";
import { cutShort, type Source } from "../input/source.ts";
import { ColumnReader } from "./columns.ts";
import { Objective } from "./objective.ts";
import { checkAfterEnd, refuseUnsupported } from "./sections.ts";
import { boundTypeOf, FirstSet, ROW_LETTERS, RowType, sidesOf, Tables, takesValue } from "./tables.ts";

const SECTIONS = ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"] as const;
type Section = typeof SECTIONS[number];

/** More sections of rows, from Gurobi, CPLEX and Xpress. Lazy rows hold as any do, and cuts are only advice. */
const MORE_ROWS = new Map([["LAZYCONS", "lazy"], ["DELAYEDROWS", "lazy"], ["USERCUTS", "cuts"], ["MODELCUTS", "cuts"]]);
/** Gurobi gives each of several objectives a priority, a weight and two tolerances. */
const RANKED_OBJECTIVE_FIELDS = 6;

/** The bit of `Records.splitFixed` for the field that names a column. */
const COLUMN_FIELD = 1 << 1;

/** The most letters in the type of a row or a bound. */
const CODE_LENGTH = 2;

/** If the caller asks to minimize, PuLP's comment about the sense is not consulted. */
export function readMps(source: Source, layout: "free" | "fixed", sense: Sense | undefined): NormalProblem {
  return new MpsReader(new Records(source), layout === "fixed").read(sense);
}

class MpsReader {
  private readonly tables: Tables;
  private readonly objective: Objective;
  private readonly sets: Record<"RHS" | "RANGES" | "BOUNDS", FirstSet>;
  private columns: ColumnReader | undefined;
  private section: Section = "NAME";
  private sawRows = false;
  private moreRows: string | undefined;
  /** The columns that only BOUNDS has. */
  private readonly unused = new Set<number>();

  constructor(private readonly records: Records, private readonly fixed: boolean) {
    this.tables = new Tables(records);
    this.objective = new Objective(records, this.tables);
    const set = (section: string): FirstSet => new FirstSet(records, section);
    this.sets = { RHS: set("RHS"), RANGES: set("RANGES"), BOUNDS: set("BOUNDS") };
  }

  read(sense: Sense | undefined): NormalProblem {
    const records = this.records;
    records.next();
    const margin = records.indent; // Text pasted into a program is often indented as a whole.
    for (; records.count > 0; records.next()) {
      if (records.indent > margin || !this.readHeader()) this.readRecord();
      else if (this.section === "ENDATA") break;
    }
    if (this.section !== "ENDATA") records.fail(cutShort("ENDATA"));
    checkAfterEnd(records);
    for (const set of Object.values(this.sets)) set.checkOthers();
    this.objective.applyComments(sense);
    if (!this.objective.isByLpSolve) this.boundMarkedColumns();
    const problem = this.tables.finish(), { draft } = this.tables;
    if (this.unused.size === 0) return problem;
    const [slip] = unusedSlips(problem.colNames!, (j) => !this.unused.has(j), draft);
    return slip ? records.source.fail(draft.cols.at.data[slip.j], slip.cause) : problem;
  }

  /** Returns false for a record that merely starts in column 1. */
  private readHeader(): boolean {
    const records: Records = this.records, word = records.word(0);
    const section = word === "OBJSENS"
      ? "OBJSENSE"
      : MORE_ROWS.has(word)
      ? "ROWS"
      : SECTIONS.find((known) => known === word);
    if (records.count > 2 && this.sawRows && section !== "NAME" && word !== "CSECTION") return false;
    if (section === undefined) {
      refuseUnsupported(records, word);
      if (this.section === "OBJSENSE" || this.section === "OBJNAME" || this.mayBePair()) return false;
      records.fail(`expected an MPS section (${SECTIONS.join(", ")}), found ${records.quote(0)}`);
    }
    if (section === "NAME" && this.sawRows && records.count > 2) return false;
    this.moreRows = MORE_ROWS.get(word);
    this.open(section);
    return true;
  }

  /** Whether a line is a record of two fields, rather than the header of an unknown section and its argument. */
  private mayBePair(): boolean {
    const records = this.records;
    if (!this.sawRows || records.count !== 2) return false;
    const isRowValue = (this.section === "RHS" || this.section === "RANGES") && records.isNumber(1);
    const isCode = records.ends[0] - records.starts[0] <= CODE_LENGTH;
    return isRowValue || isCode || records.isUnterminated || records.rest(1).startsWith("$");
  }

  private open(section: Section): void {
    const records = this.records;
    this.section = section;
    if (section === "NAME") this.tables.draft.name = records.rest(1);
    else if (section === "OBJSENSE" || section === "OBJNAME") {
      if (records.count > 1) this.readObjectiveValue(1);
    } else if (records.count > 1 && !records.rest(1).startsWith("$") && !(this.moreRows && records.isNumber(1))) {
      if (records.count > 2) records.fail(`expected nothing after ${section} on its line`);
      records.warn("words after section names", () => `${records.quote(1)} after ${section} is ignored`);
    }
    if (section === "ROWS") {
      if (this.columns !== undefined) records.fail("ROWS must come before the sections that use the rows");
      this.sawRows = true;
    } else if (SECTIONS.indexOf(section) > SECTIONS.indexOf("ROWS")) {
      if (!this.sawRows) records.fail(`expected a ROWS section before ${section}`);
      this.objective.choose();
      this.columns ??= new ColumnReader(records, this.tables, this.objective.id);
    }
  }

  private readRecord(): void {
    switch (this.section) {
      case "COLUMNS":
        return this.columns!.readRecord((this.split(1) & COLUMN_FIELD) !== 0);
      case "ROWS":
        return this.readRow();
      case "RHS":
      case "RANGES":
        return this.readRowValues(this.section);
      case "BOUNDS":
        return this.readBound();
      case "OBJSENSE":
      case "OBJNAME":
        return this.readObjectiveValue(0);
    }
    if (this.records.count > 1 || this.tables.draft.name !== "" || this.records.is(0, "rows")) {
      this.records.fail("expected a section such as ROWS, starting in column 1");
    }
    this.tables.draft.name = this.records.rest(0);
  }

  /** Settles the record's fields, of which those from `firstComment` on may open a comment. Returns the filled ones. */
  private split(firstComment: number): number {
    const names = this.section === "BOUNDS" ? this.tables.colNames : this.tables.rowNames;
    if (this.fixed) return this.records.splitFixed(FIXED_MPS, names);
    this.records.cutComment(firstComment, names);
    return COLUMN_FIELD;
  }

  private readObjectiveValue(field: number): void {
    if (this.section === "OBJSENSE") this.objective.readSense(field);
    else this.objective.readName(field);
  }

  private readRow(): void {
    const records = this.records, known = this.tables.rowNames.size;
    this.split(2);
    let type = ROW_LETTERS.length - 1;
    while (type >= 0 && !records.is(0, ROW_LETTERS[type])) type--;
    if (type === RowType.Free && records.count === RANKED_OBJECTIVE_FIELDS && records.isNumber(2)) {
      records.fail("multiple objectives are not supported");
    }
    const hasLevel = this.moreRows === "lazy" && records.count === 3 && records.isNumber(2);
    if (type < 0 || (records.count !== 2 && !hasLevel)) {
      records.fail("expected a ROWS record: N, E, L or G, then a name");
    }
    const id = this.tables.internRow(1, this.moreRows === "cuts" ? RowType.Free : type);
    if (id < known) records.fail(`the row ${records.quote(1)} is declared twice`);
    if (type === RowType.Free) this.objective.addCandidate(id);
  }

  private readRowValues(section: "RHS" | "RANGES"): void {
    const { records, tables } = this, isRange = section === "RANGES", list = isRange ? tables.range : tables.rightSide;
    this.split(1);
    if (records.count < 2 || records.count > 5) {
      records.fail(`expected a record of ${section}: a set name, then one or two pairs of a row and a value`);
    }
    const first = records.count % 2, used = this.sets[section].admits(first === 1 ? 0 : ABSENT);
    for (let field = first; field < records.count; field += 2) {
      const id = records.find(field, tables.rowNames);
      if (id === ABSENT) {
        const hint = first === 0 && !records.isNumber(field + 1) ? ", or else a value is missing" : "";
        records.fail(`the row ${records.quote(field)} is not declared in ROWS${hint}`);
      }
      const value = records.number(field + 1, isRange ? "a range" : "a right-hand side");
      if (!used) {
        this.sets[section].passOver(!Number.isNaN(list.data[id]));
        continue;
      }
      tables.state(list, id, value);
      if (!isRange && id === this.objective.id) this.objective.setConstant(value);
    }
  }

  private readBound(): void {
    const { records, tables } = this;
    this.split(2);
    const type = boundTypeOf(records), valued = takesValue(type), field = this.boundColumnField(valued);
    const value = field + 1 < records.count ? records.number(field + 1, "a bound") : 0;
    if (!this.sets.BOUNDS.admits(field === 2 ? 1 : ABSENT)) {
      const j = records.find(field, tables.colNames);
      if (j !== ABSENT) this.sets.BOUNDS.passOver(tables.draft.has(j, sidesOf(type)));
      return;
    }
    const known = tables.colNames.size, j = tables.internCol(field);
    if (j >= known) this.noteNewColumn(field, j);
    if (tables.draft.has(j, sidesOf(type))) {
      records.warn(
        "repeated bounds",
        () => `this replaces an earlier bound of ${records.quote(field)} (HiGHS keeps the first)`,
      );
    }
    tables.applyBound(type, j, value);
  }

  /** Both the set's name and, for some types, a stray value are optional, so three fields can be read two ways. */
  private boundColumnField(valued: boolean): number {
    const { records, tables } = this, count = records.count;
    const isColumn = (field: number): boolean => records.find(field, tables.colNames) !== ABSENT;
    const lacksValue = valued && count === 3 && !isColumn(1) && isColumn(2);
    if (count > 4 || count < (valued ? 3 : 2) || lacksValue) {
      records.fail(`expected a BOUNDS record: a type, a set name, a column${valued ? " and a value" : ""}`);
    }
    if (count !== 3) return count / 2;
    if (valued) return 1;
    const hasStrayValue = isColumn(1) && records.isNumber(2) && (!isColumn(2) || this.sets.BOUNDS.isUnnamed);
    return hasStrayValue ? 1 : 2;
  }

  private noteNewColumn(field: number, j: number): void {
    const records = this.records;
    this.unused.add(j);
    if (records.isUnterminated || records.is(field, "'default'") || (field === 1 && this.sets.BOUNDS.isNamedBy(1))) {
      records.fail(`expected a column of the COLUMNS section, found ${records.quote(field)}`);
    }
    records.warn(
      "columns first seen in BOUNDS",
      () => `the column ${records.quote(field)} is not in COLUMNS, so it is added as an empty column`,
    );
  }

  private boundMarkedColumns(): void {
    const draft = this.tables.draft, cols = draft.cols;
    let count = 0, at = 0;
    for (let j = 0; j < cols.size; j++) {
      if (!draft.has(j, Mark.Integer) || draft.has(j, Mark.LowerStated | Mark.UpperStated)) continue;
      cols.upper.data[j] = 1;
      if (count++ === 0) at = cols.at.data[j];
    }
    if (count === 0) return;
    this.records.source.warn(
      "marked columns",
      at,
      () =>
        `integer columns with no bound record, ${count} in all, get the bounds [0, 1] (lp_solve sets no upper bound)`,
    );
  }
}
