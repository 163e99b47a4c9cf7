/**
 * Steps through the lines of a file and splits each into fields, at white space or by fixed columns. A field is a pair
 * of positions, and blank fields are left out, so a reader treats both layouts alike.
 * @module
 */
import { DOLLAR, endOfLine, isLineEnd, skipBlanks, SPACE, spells, STAR } from "./ascii.ts";
import { ABSENT, type NameTable } from "./name_table.ts";
import { parseNumber } from "./number.ts";
import type { Source } from "./source.ts";

/** The first and last column of each of the six fields of a fixed layout, counted from 1. */
type Layout = readonly (readonly [number, number])[];

/** A number may run on into the gap after its field. What follows column 72 is the sequence number of a card. */
export const FIXED_MPS: Layout = [[2, 3], [5, 12], [15, 22], [25, 39], [40, 47], [50, 72]];
export const FIXED_SIF: Layout = [[2, 3], [5, 14], [15, 24], [25, 39], [40, 49], [50, 72]];

/** More than any record has. Further fields are counted, not kept. */
const KEPT_FIELDS = 8;

export class Records {
  /** The number of fields in the current record. */
  count = 0;
  readonly starts = new Int32Array(KEPT_FIELDS);
  readonly ends = new Int32Array(KEPT_FIELDS);
  /** The position of the record's first character, or the end of the file after the last record. */
  at = 0;
  /** How many blanks stand before it. */
  indent = 0;
  /** Whether a `$` comment was cut from the record. */
  hadComment = false;
  private readonly bytes: Uint8Array;

  /** The first record is looked for from `lineEnd` on. */
  constructor(readonly source: Source, private lineEnd = 0) {
    this.bytes = source.bytes;
  }

  /** Moves to the next line that is not blank and has no `*` in column 1, and splits it at white space. */
  next(): boolean {
    const bytes = this.bytes;
    for (let start = this.lineEnd; start < bytes.length; start = this.lineEnd + 1) {
      if (bytes[start] === STAR) this.lineEnd = endOfLine(bytes, start);
      else if (this.split(start) > 0) {
        this.source.reached = this.at = this.starts[0];
        this.indent = this.at - start;
        this.hadComment = false;
        return true;
      }
    }
    this.count = 0;
    this.source.reached = this.at = this.lineEnd = bytes.length;
    return false;
  }

  /** Whether the file stops on this line without ending it. */
  get isUnterminated(): boolean {
    return this.count > 0 && this.lineEnd === this.bytes.length;
  }

  /** Drops a comment: from the first field, `first` or later, that starts with `$` and is none of the `names`. */
  cutComment(first: number, names: NameTable): void {
    const last = Math.min(this.count, KEPT_FIELDS);
    for (let k = first; k < last; k++) {
      if (this.opensComment(this.starts[k], this.ends[k], names)) {
        this.count = k;
        this.hadComment = true;
        return;
      }
    }
  }

  /**
   * Splits the line again by columns, with a `$` comment allowed in field 3 or 5. Returns a bit for each field that
   * is filled. An editor counts an accented letter as one column and a C program as two, so both are tried.
   */
  splitFixed(layout: Layout, names: NameTable): number {
    let filled = this.splitAtColumns(layout, names, true);
    if (filled < 0) filled = this.splitAtColumns(layout, names, false);
    if (filled < 0) this.fail(`expected fields in the columns ${layout.map((field) => field.join("-")).join(", ")}`);
    return filled;
  }

  /** Whether field k is the lower-case `word`, in any case. */
  is(k: number, word: string): boolean {
    return k < this.count && spells(this.bytes, this.starts[k], this.ends[k], word);
  }

  /** Whether any field is the lower-case `word`, in any case. */
  includes(word: string): boolean {
    for (let k = 0; k < Math.min(this.count, KEPT_FIELDS); k++) if (this.is(k, word)) return true;
    return false;
  }

  /** Field k as a keyword, in upper case. */
  word(k: number): string {
    return this.source.text(this.starts[k], this.ends[k]).toUpperCase();
  }

  /** The line from field k on, or nothing if there is no such field. */
  rest(k: number): string {
    return k < this.count ? this.source.text(this.starts[k], this.lineEnd).trim() : "";
  }

  quote(k: number): string {
    return this.source.quote(this.starts[k], this.ends[k]);
  }

  find(k: number, names: NameTable): number {
    return names.find(this.starts[k], this.ends[k]);
  }

  intern(k: number, names: NameTable): number {
    return names.intern(this.starts[k], this.ends[k]);
  }

  isNumber(k: number): boolean {
    return !Number.isNaN(parseNumber(this.bytes, this.starts[k], this.ends[k]));
  }

  /** Field k as a number, which may be infinite. `role` says what it is for. */
  number(k: number, role: string): number {
    const value = parseNumber(this.bytes, this.starts[k], this.ends[k]);
    if (Number.isNaN(value)) {
      const hint = /^[-+]?[\d.]+,[\d.,]+$/.test(this.word(k)) ? " (write a decimal point, and no commas)" : "";
      this.fail(`expected a number for ${role}, but ${this.quote(k)} is not a number${hint}`);
    }
    return value;
  }

  finite(k: number, role: string): number {
    const value = this.number(k, role);
    if (!Number.isFinite(value)) this.fail(`${role} must be finite, but ${this.quote(k)} is infinite`);
    return value;
  }

  fail(cause: string): never {
    this.source.fail(this.at, this.isUnterminated ? `${cause}; the file ends here, so it may be cut short` : cause);
  }

  warn(kind: string, describe: () => string): void {
    this.source.warn(kind, this.at, describe);
  }

  private split(at: number): number {
    const { bytes, starts, ends } = this, size = bytes.length;
    let count = 0;
    while (at < size) {
      const byte = bytes[at];
      if (byte === SPACE) at++;
      else if (byte > SPACE) {
        const start = at++;
        while (at < size && bytes[at] > SPACE) at++;
        if (count < KEPT_FIELDS) {
          starts[count] = start;
          ends[count] = at;
        }
        count++;
      } else if (isLineEnd(byte)) break;
      else at++;
    }
    this.lineEnd = at;
    return this.count = count;
  }

  private opensComment(start: number, end: number, names: NameTable): boolean {
    return this.bytes[start] === DOLLAR && names.find(start, end) === ABSENT;
  }

  /** Returns the bits of the filled fields, or -1 if there is text between or after the fields. */
  private splitAtColumns(layout: Layout, names: NameTable, byCharacter: boolean): number {
    const bytes = this.bytes;
    let at = this.at - this.indent, column = 1, filled = 0;
    this.count = 0;
    for (let field = 0; field < layout.length; field++) {
      const [first, last] = layout[field];
      const fieldStart = this.advance(at, first - column, byCharacter), start = skipBlanks(bytes, at);
      if (start < fieldStart) return -1;
      let end = at = this.advance(fieldStart, last + 1 - first, byCharacter);
      column = last + 1;
      if (start >= end) continue;
      while (bytes[end - 1] <= SPACE) end--;
      this.hadComment = (field === 2 || field === 4) && this.opensComment(start, end, names);
      if (this.hadComment) return filled;
      this.starts[this.count] = start;
      this.ends[this.count++] = end;
      filled |= 1 << field;
    }
    const runsPastCard = at < this.lineEnd && bytes[at - 1] > SPACE && bytes[at] > SPACE;
    return runsPastCard ? -1 : filled;
  }

  /** Returns the position that many columns further on, or the end of the line. */
  private advance(at: number, columns: number, byCharacter: boolean): number {
    for (; columns > 0 && at < this.lineEnd; columns--) {
      at++;
      while (byCharacter && at < this.lineEnd && (this.bytes[at] & 0xc0) === 0x80) at++;
    }
    return at;
  }
}
