/**
 * The linear expressions of the LP format, and the variables that they bring in.
 * @module
 */
import { isDigit, isLetter } from "../input/ascii.ts";
import { List } from "../input/list.ts";
import { ABSENT } from "../input/name_table.ts";
import type { Variables } from "../input/variables.ts";
import { Hyphens } from "./hyphens.ts";
import { type Lexer, Token } from "./lexer.ts";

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
  private readonly hyphens: Hyphens;
  private readonly constantEnds = new List(Int32Array);

  constructor(private readonly lexer: Lexer, private readonly variables: Variables) {
    this.hyphens = new Hyphens(lexer.source, variables);
  }

  /** Takes a variable's name and returns its column, adding it if it is new. */
  readVariable(): number {
    const lexer = this.lexer;
    if (!lexer.is(Token.Name)) lexer.expected("the name of a variable", true);
    const j = this.variables.intern(lexer.start, lexer.end);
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
    let signless = -1, hasPlus = false;
    for (; lexer.is(Token.Sign) || lexer.is(Token.Number) || lexer.is(Token.Name); started = true) {
      if (lexer.is(Token.Sign)) hasPlus ||= started && lexer.value > 0;
      else if (started) {
        if (withinLine && lexer.startsLine) break;
        if (signless < 0) signless = lexer.start;
        this.warnOfMissingSign();
      }
      const sign = this.readSigns();
      if (lexer.is(Token.Name)) this.readProduct(sum, sign);
      else this.finishTerm(sum, sign * this.readLimit("a term, or a variable"), withinLine);
    }
    // Some generators leave out every plus. Where others are written, something is missing, and may be a minus.
    if (hasPlus && signless >= 0) {
      lexer.source.fail(signless, "expected a sign before this term, or a comparison to end the row before it");
    }
  }

  /** Reads the rest of a term whose number has been taken. */
  finishTerm(sum: Sum, value: number, withinLine: boolean): void {
    const lexer = this.lexer;
    if (lexer.is(Token.Star)) lexer.next();
    else if (!lexer.is(Token.Name) || (withinLine && lexer.startsLine)) {
      if (lexer.is(Token.Number) && !lexer.startsLine) lexer.expected("a variable or a sign after a number");
      sum.constant += value;
      this.constantEnds.push(lexer.previousEnd);
      return;
    }
    if (!Number.isFinite(value)) lexer.source.fail(lexer.previousEnd - 1, "a coefficient must be finite");
    this.readProduct(sum, value);
  }

  private readProduct(sum: Sum, coefficient: number): void {
    const lexer = this.lexer, { start, end } = lexer;
    const j = this.readVariable();
    this.variables.use(j);
    sum.cols.push(j);
    sum.values.push(coefficient);
    this.hyphens.note(j, start, end, lexer.is(Token.Sign) ? lexer.start : -1);
    if (lexer.is(Token.Name) && !lexer.startsLine) {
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

  /** Refuses terms that the whole file shows to be misread, such as the constant `2e1` where `e1` is a variable. */
  check(names: readonly string[]): void {
    const { source } = this.lexer, { bytes } = source;
    this.hyphens.check(names);
    for (const end of this.constantEnds.toArray()) {
      let start = end - 1;
      while (isDigit(bytes[start])) start--;
      if (!isLetter(bytes[start]) || start === end - 1 || this.variables.names.find(start, end) === ABSENT) continue;
      source.fail(
        start,
        `${source.quote(start, end)} is a variable, but here it would be an exponent: put a space before it`,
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
}
