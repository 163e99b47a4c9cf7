/**
 * The linear expressions of the LP format, and the variables that they bring in.
 * @module
 */
import { MINUS, SPACE } from "../input/ascii.ts";
import type { Draft } from "../input/draft.ts";
import { List } from "../input/list.ts";
import { NameTable } from "../input/name_table.ts";
import { MAX_REPEATED_WARNINGS } from "../limits.ts";
import { type Lexer, Token } from "./lexer.ts";

const OPENING = [0x28, 0x5b], CLOSING = [0x29, 0x5d];

/** A sum of terms, in which a variable may be repeated, and a constant. */
export class Sum {
  readonly cols = new List(Int32Array);
  readonly values = new List(Float64Array);
  constant = 0;

  clear(): void {
    this.cols.length = this.values.length = this.constant = 0;
  }

  hasSameTerms(other: Sum): boolean {
    if (this.cols.length !== other.cols.length) return false;
    for (let k = 0; k < this.cols.length; k++) {
      if (this.cols.data[k] !== other.cols.data[k] || this.values.data[k] !== other.values.data[k]) return false;
    }
    return true;
  }
}

export class ExpressionReader {
  readonly colNames: NameTable;
  /** The signs after a name that have white space beside them, those that have none, and where the first few of those are. */
  private spacedSigns = 0;
  private tightSigns = 0;
  private readonly tightPlaces: [name: number, sign: number][] = [];

  constructor(private readonly lexer: Lexer, private readonly draft: Draft) {
    this.colNames = new NameTable(lexer.source);
  }

  /** Takes a variable's name and returns its column, adding it if it is new. */
  readVariable(): number {
    const lexer = this.lexer;
    if (!lexer.is(Token.Name)) lexer.expected("the name of a variable", true);
    const j = this.colNames.intern(lexer.start, lexer.end);
    if (j === this.draft.cols.size) {
      this.draft.addCol(lexer.start);
      if (!lexer.isGurobi) this.checkBrackets();
    }
    lexer.next();
    return j;
  }

  /** Takes any run of signs and returns their product. */
  readSigns(): number {
    const lexer = this.lexer;
    let sign = 1;
    for (; lexer.is(Token.Sign); lexer.next()) sign *= lexer.value;
    return sign;
  }

  /** Takes a signed number, which may be infinite. `role` says what it is for. */
  readLimit(role: string): number {
    const lexer = this.lexer, sign = this.readSigns(), value = sign * lexer.value + 0;
    if (!lexer.is(Token.Number)) lexer.expected(`a number for ${role}`, true);
    lexer.next();
    return value;
  }

  /**
   * Adds terms to `sum` for as long as there are any. `started` says that one has been read. With `withinLine`, a term
   * that opens a line and has no sign is left for the next row.
   */
  readSum(sum: Sum, started = false, withinLine = false): void {
    const lexer = this.lexer;
    for (; lexer.is(Token.Sign) || lexer.is(Token.Number) || lexer.is(Token.Name); started = true) {
      if (started && !lexer.is(Token.Sign)) {
        if (withinLine && lexer.startsLine) return;
        this.warnOfMissingSign();
      }
      const sign = this.readSigns();
      if (lexer.is(Token.Name)) this.readProduct(sum, sign);
      else this.finishTerm(sum, sign * this.readLimit("a term, or a variable"), withinLine);
    }
  }

  /** Reads the rest of a term whose number has been taken. */
  finishTerm(sum: Sum, value: number, withinLine: boolean): void {
    const lexer = this.lexer;
    if (lexer.is(Token.Star)) lexer.next();
    else if (!lexer.is(Token.Name) || (withinLine && lexer.startsLine)) {
      if (lexer.is(Token.Number) && !lexer.startsLine) lexer.expected("a variable or a sign after a number");
      sum.constant += value;
      return;
    }
    if (!Number.isFinite(value)) lexer.source.fail(lexer.previousEnd - 1, "a coefficient must be finite");
    this.readProduct(sum, value);
  }

  private readProduct(sum: Sum, coefficient: number): void {
    const lexer = this.lexer, { start, end } = lexer;
    sum.cols.push(this.readVariable());
    sum.values.push(coefficient);
    if (lexer.is(Token.Sign)) {
      if (lexer.start > end || lexer.source.bytes[lexer.end] <= SPACE) this.spacedSigns++;
      else if (this.tightSigns++ < MAX_REPEATED_WARNINGS) this.tightPlaces.push([start, lexer.start]);
    } else if (lexer.is(Token.Name) && !lexer.startsLine) {
      lexer.fail(
        `expected a sign or a comparison before ${lexer.quote()}; a name cannot hold a space, so write _ for it`,
      );
    }
    if (this.lexer.is(Token.Star)) {
      this.lexer.fail(
        'expected no "*" after a variable: a coefficient comes first, and quadratic terms are not supported',
      );
    }
  }

  /** A file that spaces its signs, but not the hyphen in `coal-north`, may have meant that as one name. */
  warnOfSplitNames(): void {
    const { source } = this.lexer, { bytes } = source;
    const areHyphens = this.tightPlaces.every(([, sign]) => bytes[sign] === MINUS);
    if (this.spacedSigns === 0 || (!areHyphens && this.spacedSigns <= this.tightSigns)) return;
    for (const [start, sign] of this.tightPlaces) {
      let end = sign;
      while (bytes[end] > SPACE) end++;
      const word = source.quote(start, end);
      source.warn(
        "names that may be split",
        start,
        () => `${word} is read as more than one term; a name cannot hold a sign`,
      );
    }
  }

  private warnOfMissingSign(): void {
    const lexer = this.lexer;
    lexer.source.warn(
      "terms with no sign",
      lexer.start,
      () => `there is no sign before ${lexer.quote()}, so it is added`,
    );
  }

  /** `2 (x + y)` and `x[t-1]` are valid, but not as their authors meant them. */
  private checkBrackets(): void {
    const { source, start, end } = this.lexer;
    let depth = 0;
    for (let at = start; at < end; at++) {
      const byte = source.bytes[at];
      if (byte === OPENING[0] || byte === OPENING[1]) depth++;
      else if (byte === CLOSING[0] || byte === CLOSING[1]) depth--;
    }
    if (depth !== 0) this.warnOfBrackets();
  }

  private warnOfBrackets(): void {
    this.lexer.source.warn(
      "names with an unmatched bracket",
      this.lexer.start,
      () =>
        `${this.lexer.quote()} is read as a whole name: brackets do not group terms, and a sign or a space ends a name`,
    );
  }
}
