/**
 * The objective of an MPS file, on which programs differ most: its row, its sense and its constant.
 * @module
 */
import { quote } from "../../problem/names.ts";
import type { Sense } from "../../problem/problem.ts";
import type { Source } from "../input/source.ts";
import { endOfLine, POINT, SPACE, STAR } from "../input/ascii.ts";
import { ABSENT } from "../input/name_table.ts";
import type { Records } from "../input/records.ts";
import { RowType, type Tables } from "./tables.ts";

export class Objective {
  /** The id of the objective row, once `choose` has run. */
  id = ABSENT;
  private chosen = false;
  private senseStated = false;
  private name: { start: number; end: number } | undefined;
  private readonly freeRows: { id: number; start: number; end: number }[] = [];

  /** The comments that open the file, with their positions. */
  private readonly comments: [text: string, at: number][] = [];
  readonly isByLpSolve: boolean;

  constructor(private readonly records: Records, private readonly tables: Tables) {
    const { source } = records, { bytes } = source;
    for (let at = 0; bytes[at] <= SPACE || bytes[at] === STAR; at++) {
      if (bytes[at] === STAR) {
        this.comments.push([source.text(at, endOfLine(bytes, at)), at]), at = endOfLine(bytes, at);
      }
    }
    this.isByLpSolve = this.findComment(/^\*<meta creator='lp_solve/) !== undefined;
  }

  /** Notes the N row that the current record declares. */
  addCandidate(id: number): void {
    this.freeRows.push({ id, start: this.records.starts[1], end: this.records.ends[1] });
  }

  /** Reads the value of OBJSENSE, which is the record's last field. */
  readSense(field: number): void {
    const records = this.records, word = records.word(field);
    if (records.count !== field + 1 || !/^(MAX|MIN)(IMI[SZ]E|IMUM)?$/.test(word)) {
      records.fail(`expected MAX or MIN for OBJSENSE, found ${quote(records.rest(field))}`);
    }
    this.tables.draft.sense = word.startsWith("MAX") ? "maximize" : "minimize";
    this.senseStated = true;
  }

  /** Reads the value of OBJNAME, which runs from a field to the end of the record. */
  readName(field: number): void {
    const { starts, ends, count } = this.records;
    this.name = { start: starts[field], end: ends[Math.min(count, ends.length) - 1] };
    if (this.chosen && this.findNamedRow(this.name) !== this.id) {
      this.records.fail("OBJNAME must come before COLUMNS to choose another row than the first N row");
    }
  }

  /** Settles the row, once all rows are declared. */
  choose(): void {
    if (this.chosen) return;
    this.chosen = true;
    this.id = this.name === undefined ? this.freeRows[0]?.id ?? ABSENT : this.findNamedRow(this.name);
    const source = this.records.source;
    for (const { id, start, end } of this.freeRows) {
      if (id === this.id) continue;
      source.warn(
        "dropped N rows",
        start,
        () => `the N row ${source.quote(start, end)} is not the objective, so it is dropped`,
      );
    }
  }

  setConstant(rightSide: number): void {
    const draft = this.tables.draft;
    draft.offset = 0;
    draft.addOffset(-rightSide, this.records.at);
    if (rightSide === 0 || this.isByLpSolve) return;
    this.records.warn(
      "objective constants",
      () => `an RHS on the objective row adds the constant ${-rightSide} (GLPK and lp_solve would add ${rightSide})`,
    );
  }

  /** Ends the reading, with what the file's writer says of it in comments. */
  applyComments(given: Sense | undefined): void {
    const { draft } = this.tables, { source } = this.records;
    // PuLP states the sense only in an opening comment. From version 4 on it negates the costs too.
    const pulp = this.senseStated || given === "minimize" ? undefined : this.findComment(/^\*\s*SENSE:\s*MAX/i);
    // lp_solve's fixed MPS has no OBJSENSE, and negates the costs instead.
    const negated = this.isByLpSolve && !this.senseStated ? this.findComment(/^\*<meta origsense='MAX'/) : undefined;
    if (negated !== undefined || (pulp !== undefined && hasShortExponents(source))) {
      for (let j = 0; j < draft.cols.size; j++) {
        draft.cost.data[j] = 0 - draft.cost.data[j];
      }
    }
    const at = pulp ?? negated;
    if (at !== undefined) {
      draft.sense = "maximize";
      if (given === undefined) {
        source.warn(
          "sense comments",
          at,
          () => "maximizing, as this comment says (HiGHS, Clp and GLPK would minimize)",
        );
      }
    }
    // It writes the constant of the objective that it minimizes, with no change of sign.
    if (this.isByLpSolve && draft.sense === "minimize") draft.offset = 0 - draft.offset;
  }

  private findComment(pattern: RegExp): number | undefined {
    return this.comments.find(([text]) => pattern.test(text))?.[1];
  }

  private findNamedRow({ start, end }: { start: number; end: number }): number {
    const id = this.tables.rowNames.find(start, end), source = this.records.source;
    if (id === ABSENT || this.tables.rowType.data[id] !== RowType.Free) {
      source.fail(start, `OBJNAME must name an N row, and ${source.quote(start, end)} is not one`);
    }
    return id;
  }
}

/** PuLP 3 writes 3.000000000000e+00 and PuLP 4 writes 3.000000000000e0, which is all that tells their files apart. */
function hasShortExponents(source: Source): boolean {
  const { bytes } = source;
  for (let at = 0; (at = bytes.indexOf(POINT, at) + 1) > 0;) {
    const exponent = /^\d{12}e(\+|-0|-?\d(?!\d)|\d)/.exec(source.text(at, at + 16))?.[1];
    if (exponent) return exponent !== "+" && exponent !== "-0";
  }
  return false;
}
