/**
 * The tokens of the LP format. The lexer holds one token at a time, as a kind and a pair of positions.
 *
 * In CPLEX's dialect an operator ends a name. In Gurobi's only white space does, so `coal-north` is one variable.
 * @module
 */
import {
  BACKSLASH,
  COLON,
  endOfLine,
  isDigit,
  isLetter,
  isLineEnd,
  MINUS,
  PLUS,
  POINT,
  SEMICOLON,
  skipBlanks,
  SPACE,
  spells,
  STAR,
  toLowerCase,
} from "../input/ascii.ts";
import { endOfSlashComment, SLASH, startsSlashComment } from "../input/comments.ts";
import { endOfNumber, parseNumber } from "../input/number.ts";
import { ABSENT, type NameTable } from "../input/name_table.ts";
import type { Source } from "../input/source.ts";
import { LEAST_LEAD, THREE_BYTE_LEAD, typesetSignAt, typesetSignEndsName } from "../input/typeset.ts";
import { endOfKeyword, type Keyword, KEYWORDS, NAME_COMMENT, RANGE_COMMENT, type Section } from "./keywords.ts";

export enum Token {
  Number,
  Name,
  Label,
  Sign,
  Star,
  Less,
  Equal,
  Greater,
  Section,
  EndOfFile,
}

const LESS = 0x3c, EQUAL = 0x3d, GREATER = 0x3e, OPEN_BRACKET = 0x5b, CARET = 0x5e, BANG = 0x21, LETTER_D = 0x64;
const RANGE_MARK = RANGE_COMMENT.toLowerCase(), NAME_MARK = NAME_COMMENT.toLowerCase();

/** What makes a number another one than it reads as: a decimal comma, a fraction, a unit, or grouped thousands. */
const NUMBER_SUFFIX = /^([,/%÷€£¥²³½¼¾]|\$(?!\w)|['’_]\d{3}(?!\w))/;
/** Fortran's `1.5D+02`, which would be read as 1.5 D + 2. */
const FORTRAN_NUMBER = /^\d*\.\d*d[-+]\d\d(?!\S)/i;

/** How Gurobi's writer heads its files, on the first or second line. */
const GUROBI_COMMENT = /^\\\s*(LP format\W+for model browsing|Signature: 0x)/;

const ENDS_NAME = new Uint8Array(256).fill(1, 0, SPACE + 1);
for (const character of "+-<>=:\\*^") ENDS_NAME[character.charCodeAt(0)] = 1;
/** The bytes at which the loops over names and over blanks must look closer. One look-up is quicker than their tests. */
const MAY_END_NAME = ENDS_NAME.with(THREE_BYTE_LEAD, 1);
const OPENS_TOKEN = new Uint8Array(256).fill(1, SPACE + 1).with(BACKSLASH, 0).with(SLASH, 0);

const KEYWORDS_BY_INITIAL = Array.from({ length: 256 }, (): Keyword[] => []);
for (const keyword of KEYWORDS) KEYWORDS_BY_INITIAL[keyword.spelling.charCodeAt(0)].push(keyword);

function isComparisonMark(byte: number): boolean {
  return byte === LESS || byte === EQUAL || byte === GREATER;
}

export class Lexer {
  token = Token.EndOfFile;
  start = 0;
  end = 0;
  /** The value of a number, or ±1 for a sign. */
  value = 0;
  section: Section = "end";
  startsLine = true;
  /** Whether `RANGE_COMMENT` stands before the token. */
  continuesRange = false;
  /** From a `NAME_COMMENT`. */
  problemName = "";
  /** Where the last token ended. */
  previousEnd = 0;
  /** Where to look for the next token: past the colon of a label. */
  private resume = 0;
  isGurobi = false;
  private readonly bytes: Uint8Array;
  /** How far the word that opened the section is indented. */
  private sectionIndent = 0;
  private isIndented = false;

  constructor(readonly source: Source, private readonly variables: NameTable) {
    this.bytes = source.bytes;
  }

  /** A method rather than a comparison, which TypeScript would assume to hold across calls of `next`. */
  is(token: Token): boolean {
    return this.token === token;
  }

  get isComparison(): boolean {
    return this.token === Token.Less || this.token === Token.Equal || this.token === Token.Greater;
  }

  get endsSection(): boolean {
    return this.token === Token.Section || this.token === Token.EndOfFile;
  }

  next(): void {
    this.previousEnd = this.end;
    const at = this.start = this.skipToToken();
    if (at === this.bytes.length) return this.take(Token.EndOfFile, at);
    const byte = this.bytes[at];
    if (ENDS_NAME[byte] === 1) this.readOperator(byte);
    else if ((this.startsLine || this.isGurobi) && this.takeWholeWord()) return;
    else if (isDigit(byte) || byte === POINT) this.readNumber();
    else if (byte < LEAST_LEAD || !this.readTypeset()) this.readWord();
  }

  /** Whether a comparison follows on this line, before any label or comment. */
  hasComparisonAhead(): boolean {
    const bytes = this.bytes;
    for (let at = this.start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (isComparisonMark(byte)) return true;
      if (isLineEnd(byte) || byte === COLON || byte === BACKSLASH) break;
    }
    return false;
  }

  quote(): string {
    return this.source.quote(this.start, this.end);
  }

  /** Refuses the token. One on a new line is often innocent, so `blamePrevious` points to the line before it. */
  expected(what: string, blamePrevious = false): never {
    const found = this.token === Token.EndOfFile
      ? "but the file ends, so it may be cut short"
      : `found ${this.token === Token.Label ? "the label " : ""}${this.quote()}`;
    const at = blamePrevious && this.startsLine && this.previousEnd > 0 ? this.previousEnd - 1 : this.start;
    this.source.fail(at, `expected ${what}, ${found}`);
  }

  fail(cause: string): never {
    this.source.fail(this.start, cause);
  }

  private take(token: Token, end: number): void {
    this.token = token;
    this.resume = this.end = end;
  }

  /** Returns where the next token starts, without reading it. */
  skipToToken(): number {
    const bytes = this.bytes;
    let at = this.resume;
    this.startsLine = at === 0;
    this.continuesRange = false;
    while (at < bytes.length && OPENS_TOKEN[bytes[at]] === 0) {
      if (bytes[at] === BACKSLASH) at = this.readComment(at);
      else if (bytes[at] === SLASH && startsSlashComment(bytes, at) && endOfSlashComment(bytes, at) > at) {
        at = endOfSlashComment(bytes, at);
      } else if (bytes[at] > SPACE) break;
      else if (isLineEnd(bytes[at++])) this.startsLine = true;
    }
    return at;
  }

  private readComment(start: number): number {
    const bytes = this.bytes, end = endOfLine(bytes, start);
    const opensWith = (mark: string): boolean => spells(bytes, start, Math.min(start + mark.length, end), mark);
    if (this.end === 0 && GUROBI_COMMENT.test(this.source.text(start, end))) this.isGurobi = true;
    if (opensWith(RANGE_MARK)) this.continuesRange = true;
    if (opensWith(NAME_MARK)) this.problemName = this.source.text(start + NAME_MARK.length, end).trim();
    return end;
  }

  private readOperator(byte: number): void {
    const at = this.start, following = this.bytes[at + 1];
    if (byte === MINUS && following === GREATER) this.fail('"->": indicator constraints are not supported');
    if (byte === PLUS || byte === MINUS) {
      this.value = byte === PLUS ? 1 : -1;
      this.take(Token.Sign, at + 1);
    } else if (byte === EQUAL) {
      const token = following === LESS ? Token.Less : following === GREATER ? Token.Greater : Token.Equal;
      this.take(token, token !== Token.Equal || following === EQUAL ? at + 2 : at + 1);
    } else if (byte === LESS || byte === GREATER) {
      this.take(byte === LESS ? Token.Less : Token.Greater, following === EQUAL ? at + 2 : at + 1);
    } else if (byte === STAR) this.take(Token.Star, at + 1);
    else this.fail(byte === CARET ? '"^": quadratic terms are not supported' : "expected a label before the colon");
  }

  /** Takes the text up to white space if it is a label, or in Gurobi's dialect a name, that would otherwise be cut up. */
  private takeWholeWord(): boolean {
    const { bytes, start } = this;
    let end = this.endOfName(start);
    if (!(bytes[end] > SPACE) && !isDigit(bytes[start])) return false;
    for (; bytes[end] > SPACE; end++) {
      if (!this.isGurobi && (bytes[end] === BACKSLASH || isComparisonMark(bytes[end]))) return false;
    }
    if (bytes[end - 1] === COLON && (this.isGurobi || bytes.indexOf(COLON, start) === end - 1)) {
      return this.endOfName(start) < end - 1 && this.takeLabel(end - 1);
    }
    if (!this.isGurobi || bytes[start] === OPEN_BRACKET || endOfNumber(bytes, start) === end) return false;
    if (this.startsLine && this.takeSection()) return true;
    this.take(Token.Name, end);
    return true;
  }

  private readTypeset(): boolean {
    const typeset = typesetSignAt(this.bytes, this.start);
    if (typeset === undefined) return false;
    this.value = -1;
    this.take({ "-": Token.Sign, "<": Token.Less, ">": Token.Greater, "*": Token.Star }[typeset.sign], typeset.end);
    return true;
  }

  private readNumber(): void {
    const bytes = this.bytes;
    if (this.startsLine && this.takeLabel(this.endOfName(this.start))) return;
    const end = endOfNumber(bytes, this.start);
    this.value = parseNumber(bytes, this.start, end);
    if (Number.isNaN(this.value) || (ENDS_NAME[bytes[end]] === 0 && this.runsOn(end))) {
      const text = this.source.quote(this.start, this.endOfName(end));
      this.fail(`expected a number such as 1234.5 or 1e-3, but ${text} is not a number`);
    }
    this.take(Token.Number, end);
  }

  /** Whether what touches the number could start a name, but was meant as part of the number. */
  private runsOn(end: number): boolean {
    const { source } = this, byte = this.bytes[end];
    if (toLowerCase(byte) === LETTER_D) return FORTRAN_NUMBER.test(source.text(this.start, end + 5));
    return !isLetter(byte) && NUMBER_SUFFIX.test(source.text(end, end + 8));
  }

  private readWord(): void {
    const bytes = this.bytes, start = this.start, end = this.endOfName(start);
    if (bytes[start] === OPEN_BRACKET) this.fail("quadratic terms in square brackets are not supported");
    if ((this.startsLine && this.takeSection()) || this.takeLabel(end)) return;
    if ((bytes[start] === SLASH || bytes[start] >= LEAST_LEAD) && /^[/÷][\d.]*$/.test(this.source.text(start, end))) {
      this.fail("division is not supported, so write a coefficient first, as in 0.5 x");
    }
    if (bytes[end - 1] === SEMICOLON && this.isLastOnLine(end)) {
      this.fail("only lp_solve's format has semicolons, and a file in that format opens with max: or min:");
    }
    if (bytes[end - 1] === BANG && bytes[end] === EQUAL) this.fail('"!=" is not a linear constraint');
    if (spells(bytes, start, end, "nan")) this.fail(`${this.source.quote(start, end)} is not a number`);
    this.value = Infinity;
    this.take(
      spells(bytes, start, end, "inf") || spells(bytes, start, end, "infinity") ? Token.Number : Token.Name,
      end,
    );
  }

  private endOfName(at: number): number {
    const bytes = this.bytes;
    for (; at < bytes.length; at++) {
      if (MAY_END_NAME[bytes[at]] === 1 && (ENDS_NAME[bytes[at]] === 1 || typesetSignEndsName(bytes, at))) break;
    }
    return at;
  }

  /** Whether nothing but a comment, ours or lp_solve's, follows on the line. */
  private isLastOnLine(end: number): boolean {
    const at = skipBlanks(this.bytes, end), byte = this.bytes[at];
    return at === this.bytes.length || isLineEnd(byte) || byte === BACKSLASH || byte === SLASH;
  }

  private takeLabel(end: number): boolean {
    const colon = skipBlanks(this.bytes, end);
    if (colon === this.bytes.length || this.bytes[colon] !== COLON) return false;
    if (this.bytes[colon + 1] === COLON && /^s[12]$/i.test(this.source.text(this.start, end))) {
      this.fail("special ordered sets are not supported");
    }
    this.take(Token.Label, end);
    this.resume = colon + 1;
    return true;
  }

  private takeSection(): boolean {
    const bytes = this.bytes, first = toLowerCase(bytes[this.start]);
    for (const keyword of KEYWORDS_BY_INITIAL[first]) {
      const end = endOfKeyword(bytes, this.start, keyword);
      if (end < 0 || this.endOfName(end) > end || (this.isGurobi && bytes[end] > SPACE)) continue;
      const after = skipBlanks(bytes, end), hasColon = bytes[after] === COLON;
      if (hasColon && !keyword.spelling.includes(" ") && this.end > 0) {
        if (this.isLastOnLine(after + 1)) this.noteSectionAsLabel(keyword.spelling, end);
        return false;
      }
      // A bound on a variable that happens to be called "gen" or "max".
      const compared = isComparisonMark(bytes[after]);
      if (compared || spells(bytes, after, this.endOfName(after), "free")) return false;
      if (this.isVariable(keyword, end)) return false;
      this.sectionIndent = this.indentOf(this.start);
      this.section = keyword.section;
      this.take(Token.Section, hasColon ? after + 1 : end);
      return true;
    }
    return false;
  }

  /** Tells a variable that is called `gen` or `bin`, at the start of a line, from the section word by its indent. */
  private isVariable({ section, spelling }: Keyword, end: number): boolean {
    const bytes = this.bytes, isKnown = this.variables.find(this.start, end) !== ABSENT;
    if (spelling === "int") {
      // Not every solver reserves this word.
      const following = bytes[skipBlanks(bytes, end)], isInTerm = following === PLUS || following === MINUS;
      return isKnown || isInTerm || this.is(Token.Sign) || this.is(Token.Star) || this.is(Token.Label);
    }
    if (!isKnown) return false;
    const indent = this.indentOf(this.start), isInList = this.section === "integers" || this.section === "binaries";
    if (indent > this.sectionIndent) return true;
    if (!isInList || section === "end" || (this.isIndented ||= this.hasIndents())) return false;
    this.fail(
      `${this.source.quote(this.start, end)} may be a variable or open a section; indent it if it is a variable`,
    );
  }

  private indentOf(at: number): number {
    let start = at;
    while (start > 0 && !isLineEnd(this.bytes[start - 1])) start--;
    return at - start;
  }

  /** Whether any line so far is indented further than the word that opened the section. */
  private hasIndents(): boolean {
    for (let at = 0; at < this.start; at = endOfLine(this.bytes, at) + 1) {
      const first = skipBlanks(this.bytes, at);
      if (first - at > this.sectionIndent && !isLineEnd(this.bytes[first])) return true;
    }
    return false;
  }

  /** The lines under `Bounds:` would all read as rows, and leave the lower bounds at 0. */
  private noteSectionAsLabel(spelling: string, end: number): void {
    if (spelling === "bounds") {
      this.fail("expected no colon after Bounds; if it is a label, put its row on the same line");
    }
    this.source.warn(
      "section words read as labels",
      this.start,
      () => `${this.source.quote(this.start, end)} has a colon, so it is a label and does not open a section`,
    );
  }
}
