/**
 * Reads the linear part of the Standard Input Format: fixed columns, with rows ("groups") and variables declared in
 * either order. All N groups add up to the objective. Parameters, loops and nonlinear sections are refused.
 *
 * Conn, Gould and Toint (1992), LANCELOT, chapter 7.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import { hasOpeningComment } from "../input/comments.ts";
import { Mark } from "../input/draft.ts";
import { ABSENT, type NameTable } from "../input/name_table.ts";
import { FIXED_SIF, Records } from "../input/records.ts";
import { cutShort, type Source } from "../input/source.ts";
import { checkAfterEnd, refuseUnsupported } from "../mps/sections.ts";
import {
  type BoundType,
  boundTypeOf,
  FirstSet,
  NOT_A_CONSTRAINT,
  ROW_LETTERS,
  RowType,
  Tables,
  takesValue,
} from "../mps/tables.ts";

/** SIF only minimizes. Our writer negates a maximization, and opens the file with this comment to undo that. */
export const NEGATED_COMMENT = "negated: the problem is to maximize minus this objective";

const SHARED_WITH_MPS = { NAME: "name", ROWS: "groups", COLUMNS: "variables", RHS: "constants" } as const;
const SIF_ONLY = {
  GROUPS: "groups",
  CONSTRAINTS: "groups",
  VARIABLES: "variables",
  CONSTANTS: "constants",
  "RHS'": "constants",
  START: "advice", // START POINT and OBJECT BOUND are hints to a solver, and no part of the problem.
  OBJECT: "advice",
} as const;
const SECTIONS = { ...SHARED_WITH_MPS, ...SIF_ONLY, RANGES: "ranges", BOUNDS: "bounds", ENDATA: "end" } as const;
type Section = typeof SECTIONS[keyof typeof SECTIONS];

/** The codes for arrays, which mean the same as these on a name with no subscript. */
const ARRAY_BOUNDS = new Map<string, BoundType>(
  [["XL", "lo"], ["XU", "up"], ["XX", "fx"], ["XR", "fr"], ["XM", "mi"], ["XP", "pl"]],
);
/** The codes that define a parameter, take a value from one, or make a loop. */
const PARAMETER_OR_LOOP = new Set([
  ...[..."IRA"].flatMap((kind) => [..."EIRASMDF=+-*/("].map((operation) => kind + operation)),
  ...["Z", "ZN", "ZE", "ZG", "ZL", "ZU", "ZX", "ZV", "ZM", "DO", "DI", "OD", "ND"],
]);

/** The bits of `Records.splitFixed`. */
const CODE = 1, NAME = 2, PAIRS = [0, 0b001100, 0b111100], LONE_NAME = 0b000100;

/** Whether a file that the MPS reader refused has anything that only SIF has. */
export function needsSifReader(source: Source): boolean {
  const records = new Records(source);
  for (let section = ""; records.next();) {
    if (records.indent === 0) section = records.word(0);
    if (Object.hasOwn(SIF_ONLY, section) && records.count <= 2) return true;
    if (records.includes("'default'") || (section === "NAME" && PARAMETER_OR_LOOP.has(records.word(0)))) return true;
  }
  return false;
}

export function readSif(source: Source): NormalProblem {
  return new SifReader(new Records(source)).read();
}

class SifReader {
  private readonly tables: Tables;
  private readonly sets: Record<"constants" | "ranges" | "bounds", FirstSet>;
  private readonly defaults = { constants: 0, ranges: NaN };
  private section: Section = "name";
  /** The field of the record's first name, which is 1 after a code. */
  private first = 0;
  private sawBound = false;
  private readonly defaultBounds = new Set<BoundType>();

  constructor(private readonly records: Records) {
    this.tables = new Tables(records);
    const set = (section: string): FirstSet => new FirstSet(records, section);
    this.sets = { constants: set("CONSTANTS"), ranges: set("RANGES"), bounds: set("BOUNDS") };
  }

  read(): NormalProblem {
    const { records, tables } = this, draft = tables.draft;
    while (this.section !== "end") {
      if (!records.next()) records.fail(cutShort("ENDATA"));
      if (records.indent === 0) this.readHeader();
      else this.readRecord();
    }
    checkAfterEnd(records);
    for (let id = 0; id < tables.rowNames.size; id++) {
      const stated = tables.rightSide.data[id];
      if (tables.rowType.data[id] !== RowType.Free) continue;
      draft.addOffset(-(Number.isNaN(stated) ? this.defaults.constants : stated), records.at);
    }
    const problem = tables.finish(this.defaults.constants, this.defaults.ranges);
    if (!hasOpeningComment(records.source.bytes, NEGATED_COMMENT)) return problem;
    return { ...problem, sense: "maximize", cost: problem.cost.map((cost) => 0 - cost), offset: 0 - problem.offset };
  }

  private readHeader(): void {
    const records = this.records, word = records.word(0);
    refuseUnsupported(records, word);
    if (!Object.hasOwn(SECTIONS, word)) records.fail(`expected a section of linear SIF, found ${records.quote(0)}`);
    this.section = SECTIONS[word as keyof typeof SECTIONS];
    if (this.section === "name") this.tables.draft.name = records.rest(1);
  }

  private readRecord(): void {
    const { records, section } = this;
    const code = records.indent <= 2 ? records.word(0) : "";
    if (PARAMETER_OR_LOOP.has(code)) records.fail(`${code} record: SIF's parameters and loops are not supported`);
    if (section === "advice") return;
    if (section === "name" || section === "end") return records.fail("expected a section such as VARIABLES or GROUPS");
    const filled = records.splitFixed(
      FIXED_SIF,
      section === "groups" || section === "bounds" ? this.tables.colNames : this.tables.rowNames,
    );
    this.first = filled & CODE;
    if (records.includes("'scale'")) records.fail("SIF's scale factors are not supported");
    if (code.startsWith("X") && records.rest(1).includes("(")) records.fail("SIF's array subscripts are not supported");
    if (section === "bounds") return this.readBound(code, filled);
    if (section !== "groups" && code !== "" && code !== "X") {
      records.fail(`expected no code, found ${records.quote(0)}`);
    }
    if (section === "variables" && (filled & ~CODE) === (NAME | LONE_NAME) && this.readIntegerMark()) return;
    const declares = section === "groups" || section === "variables";
    if (!PAIRS.includes(filled & ~(CODE | NAME)) || (declares ? (filled & NAME) === 0 : filled <= (CODE | NAME))) {
      records.fail("expected a name in columns 5-14, then pairs of a name and a value in 15-36 and 40-61");
    }
    if (section === "groups") this.readGroup(code);
    else if (section === "variables") this.readVariable();
    else this.readRowValues(section, (filled & NAME) !== 0);
  }

  private readGroup(code: string): void {
    const { records, tables } = this, type = ROW_LETTERS.indexOf(code.slice(code[0] === "X" ? 1 : 0).toLowerCase());
    if (type < 0) records.fail("expected a group of type N, E, L or G; combinations of groups are not supported");
    const id = tables.internRow(1, type);
    if (tables.rowType.data[id] !== type) records.fail(`the group ${records.quote(1)} had another type before`);
    for (let field = 2; field < records.count; field += 2) {
      this.addEntry(id, this.findDeclared(field, tables.colNames, "variable"), field + 1);
    }
  }

  private readVariable(): void {
    const { records, tables } = this, j = tables.internCol(this.first);
    for (let field = this.first + 1; field < records.count; field += 2) {
      this.addEntry(this.findDeclared(field, tables.rowNames, "group"), j, field + 1);
    }
  }

  /** Returns false unless the word after the variable's name marks it as an integer. */
  private readIntegerMark(): boolean {
    const { records, tables } = this, word = records.word(this.first + 1).replaceAll("'", "");
    if (word !== "INTEGER" && word !== "ZERO-ONE") return false;
    tables.draft.markInteger(tables.internCol(this.first), word === "ZERO-ONE");
    return true;
  }

  private addEntry(id: number, j: number, field: number): void {
    const { records, tables } = this, i = tables.rowIndex.data[id], value = records.finite(field, "a coefficient");
    if (i === NOT_A_CONSTRAINT) tables.draft.addCost(j, value, records.at);
    else tables.draft.addEntry(i, j, value, records.at);
  }

  private readRowValues(section: "constants" | "ranges", named: boolean): void {
    const { records, tables } = this, list = section === "ranges" ? tables.range : tables.rightSide;
    if (!this.sets[section].admits(named ? this.first : ABSENT)) return;
    for (let field = this.first + (named ? 1 : 0); field < records.count; field += 2) {
      const value = records.number(field + 1, section === "ranges" ? "a range" : "a constant");
      if (records.is(field, "'default'")) this.defaults[section] = value;
      else tables.state(list, this.findDeclared(field, tables.rowNames, "group"), value);
    }
  }

  private readBound(code: string, filled: number): void {
    const { records, tables } = this, type = ARRAY_BOUNDS.get(code) ?? boundTypeOf(records);
    const rest = filled & ~NAME, field = (filled & NAME) === 0 ? 1 : 2;
    if (rest !== (CODE | PAIRS[1]) && (rest !== (CODE | LONE_NAME) || takesValue(type))) {
      records.fail("expected a bound: a type, a set name, a variable in columns 15-24 and a value in 25-36");
    }
    const value = takesValue(type) ? records.number(field + 1, "a bound") : 0;
    if (!this.sets.bounds.admits(field === 2 ? 1 : ABSENT)) return;
    if (records.is(field, "'default'")) return this.applyDefaultBound(type, value);
    this.sawBound = true;
    this.applyBound(type, this.findDeclared(field, tables.colNames, "variable"), value);
  }

  /** In SIF, both MI and UP 0 turn the default bounds [0, ∞) into (−∞, 0]. */
  private applyBound(type: BoundType, j: number, value: number): void {
    const { tables } = this, hasDefaults = !tables.draft.has(j, Mark.LowerStated | Mark.UpperStated);
    if (!hasDefaults || !(type === "mi" || (type === "up" && value === 0))) return tables.applyBound(type, j, value);
    tables.applyBound("mi", j, 0);
    tables.applyBound("up", j, 0);
    this.records.warn("bounds by SIF's rule", () => "in SIF this makes the variable 0 or less, unlike in MPS");
  }

  private applyDefaultBound(type: BoundType, value: number): void {
    if (this.sawBound) this.records.fail("'DEFAULT' must come before the bounds of single variables");
    if (this.defaultBounds.has(type)) this.records.fail("'DEFAULT' is given twice for this type of bound");
    this.defaultBounds.add(type);
    for (let j = 0; j < this.tables.colNames.size; j++) this.applyBound(type, j, value);
  }

  private findDeclared(field: number, names: NameTable, noun: string): number {
    const found = this.records.find(field, names);
    if (found === ABSENT) {
      this.records.fail(`the ${noun} ${this.records.quote(field)} is not declared before this line`);
    }
    return found;
  }
}
