/**
 * The tokens of lp_solve's LP format, in which line breaks mean nothing and comments are those of C++.
 * @module
 */
import { isDigit, isLetter, MINUS, PLUS, POINT, spells } from "../input/ascii.ts";
import { skipSlashComments, startsSlashComment } from "../input/comments.ts";
import { endOfNumber, parseNumber } from "../input/number.ts";
import type { Source } from "../input/source.ts";
import { LEAST_LEAD, typesetSignAt, typesetSignEndsName } from "../input/typeset.ts";

export type Comparison = "<" | "=" | ">";
export type Token = Comparison | "number" | "name" | "sign" | "*" | ":" | "," | ";" | "end";

const IN_NAME = new Uint8Array(256).fill(1, 0x80);
for (const character of "_[]{}/.&#$%~'@^") IN_NAME[character.charCodeAt(0)] = 1;
for (let byte = 0; byte < 0x80; byte++) if (isLetter(byte) || isDigit(byte)) IN_NAME[byte] = 1;

const UNDERSCORE = 0x5f;

export class Lexer {
  token: Token = "end";
  start = 0;
  end = 0;
  /** The value of a number, or ±1 for a sign. */
  value = 0;
  private previousEnd = 0;

  constructor(readonly source: Source) {}

  /** A method rather than a comparison, which TypeScript would assume to hold across calls of `next`. */
  is(token: Token): boolean {
    return this.token === token;
  }

  get isComparison(): boolean {
    return this.token === "<" || this.token === "=" || this.token === ">";
  }

  /** The first character of the token after this one. */
  get following(): string {
    return String.fromCharCode(this.source.bytes[skipSlashComments(this.source.bytes, this.end)] ?? 0);
  }

  /** The token in lower case. */
  get word(): string {
    return this.source.text(this.start, this.end).toLowerCase();
  }

  next(): void {
    const bytes = this.source.bytes, at = this.start = skipSlashComments(bytes, this.end), byte = bytes[at];
    this.previousEnd = this.end;
    const typeset = byte >= LEAST_LEAD ? typesetSignAt(bytes, at) : undefined;
    if (at === bytes.length) this.take("end", at);
    else if (typeset) this.take(typeset.sign === "-" ? "sign" : typeset.sign, typeset.end, -1);
    else if (isDigit(byte) || byte === POINT) this.readNumber();
    else if (isLetter(byte) || byte === UNDERSCORE || byte >= 0x80) this.readWord();
    else if (byte === PLUS || byte === MINUS) this.take("sign", at + 1, byte === PLUS ? 1 : -1);
    else this.readMark(String.fromCharCode(byte), String.fromCharCode(bytes[at + 1]));
  }

  /** Passes the token if it is of this kind, and tells whether it was. */
  skip(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  quote(): string {
    return this.source.quote(this.start, this.end);
  }

  expected(what: string): never {
    if (!this.is("end")) this.fail(`expected ${what}, found ${this.quote()}`);
    this.source.fail(Math.max(0, this.previousEnd - 1), `expected ${what}, but the file ends, so it may be cut short`);
  }

  fail(cause: string): never {
    this.source.fail(this.start, cause);
  }

  private take(token: Token, end: number, value = 0): void {
    this.token = token;
    this.end = end;
    this.value = value;
  }

  private readNumber(): void {
    const bytes = this.source.bytes, end = endOfNumber(bytes, this.start);
    this.take("number", end, parseNumber(bytes, this.start, end));
    if (Number.isNaN(this.value)) this.fail(`expected a number such as 1234.5 or 1e-3, found ${this.quote()}`);
  }

  private readWord(): void {
    const bytes = this.source.bytes, start = this.start;
    let end = start;
    while (IN_NAME[bytes[end]] === 1 && !startsSlashComment(bytes, end) && !typesetSignEndsName(bytes, end)) end++;
    const isInfinite = spells(bytes, start, end, "inf") || spells(bytes, start, end, "infinity");
    this.take(isInfinite ? "number" : "name", end, Infinity);
  }

  private readMark(first: string, second: string): void {
    const at = this.start;
    if (first === "=" && (second === "<" || second === ">")) this.take(second, at + 2);
    else if (first === "<" || first === ">" || first === "=") this.take(first, at + (second === "=" ? 2 : 1));
    else if ("*:,;".includes(first)) this.take(first as Token, at + 1);
    else if (first === "/" && second === "*") this.fail("this comment has no end, so the file may be cut short");
    else if (first === "/") this.fail("division is not supported, so write a coefficient first, as in 0.5 x");
    else if (first === "(" || first === ")") this.fail("parentheses are not supported in lp_solve's format");
    else this.fail(`expected a name, a number or an operator, found ${this.source.quote(at, at + 1)}`);
  }
}
