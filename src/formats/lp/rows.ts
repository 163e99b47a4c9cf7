/**
 * The rows of the LP format: `terms ≤ number`, `number ≤ terms` and `number ≤ terms ≤ number`, each with or without a
 * label.
 * @module
 */
import type { Draft } from "../input/draft.ts";
import { List } from "../input/list.ts";
import { ABSENT, NameTable } from "../input/name_table.ts";
import { type ExpressionReader, Sum } from "./expression.ts";
import { type Lexer, Token } from "./lexer.ts";

/** Takes a comparison and returns it. */
export function readComparison(lexer: Lexer): Token {
  const token = lexer.token;
  if (!lexer.isComparison) lexer.expected("a comparison (<=, >= or =)", true);
  lexer.next();
  return token;
}

/** The comparison with its two sides exchanged. */
export function mirror(comparison: Token): Token {
  return comparison === Token.Less ? Token.Greater : comparison === Token.Greater ? Token.Less : comparison;
}

/** Takes the second comparison of `a ≤ x ≤ b` or `a ≥ x ≥ b`. */
export function readSecondComparison(lexer: Lexer, first: Token): Token {
  if (first === Token.Equal || !lexer.is(first)) lexer.fail("expected two comparisons to be both <= or both >=");
  return readComparison(lexer);
}

export class RowReader {
  private readonly labels: NameTable;
  /** For each row, the number of its label, or `ABSENT`. */
  private readonly labelOf = new List(Int32Array);
  private sum = new Sum();
  private previousSum = new Sum();
  private lower = 0;
  private upper = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly expressions: ExpressionReader,
    private readonly draft: Draft,
  ) {
    this.labels = new NameTable(lexer.source);
  }

  readRow(): void {
    const lexer = this.lexer, { start, end, continuesRange } = lexer, labelled = lexer.is(Token.Label);
    this.skipRow();
    const { sum } = this;
    if (continuesRange && this.joinPreviousRow(start)) return;

    const i = this.draft.rows.add(this.lower, this.upper, start);
    this.labelOf.push(labelled ? this.addLabel(start, end) : ABSENT);
    for (let k = 0; k < sum.cols.length; k++) this.draft.addEntry(i, sum.cols.data[k], sum.values.data[k], start);
  }

  /** Reads a row and adds nothing, as for a user cut, which is advice and no part of the model. */
  skipRow(): void {
    const { start } = this.lexer;
    if (this.lexer.is(Token.Label)) this.lexer.next();
    [this.sum, this.previousSum] = [this.previousSum, this.sum];
    this.sum.clear();
    this.lower = -Infinity;
    this.upper = Infinity;
    this.readBody(start);
    this.checkRestOfLine();
  }

  /** Rows with no label, or with one that is taken, are called R1, R2 and so on by their place. */
  names(): string[] {
    return this.labels.namesFor(this.labelOf.toArray(), "row");
  }

  private readBody(start: number): void {
    const { lexer, expressions, sum } = this;
    expressions.readSum(sum);
    const comparison = readComparison(lexer);
    if (sum.cols.length > 0) this.limit(comparison, expressions.readLimit("the right-hand side"));
    else this.readAfterNumber(comparison);
    if (sum.constant === 0) return;
    if (!Number.isFinite(sum.constant)) lexer.source.fail(start, "a constant among the terms of a row must be finite");
    this.lower -= sum.constant;
    this.upper -= sum.constant;
    lexer.source.warn(
      "rows with a constant among their terms",
      start,
      () => `the constant ${sum.constant} is moved to the right-hand side (HiGHS drops it, and CPLEX refuses it)`,
    );
  }

  /** The left side had no variable. Either the row has none, as in `R2: <= 3`, or its terms come now. */
  private readAfterNumber(comparison: Token): void {
    const { lexer, expressions, sum } = this, left = sum.constant, sign = expressions.readSigns();
    const isNumber = !lexer.is(Token.Name);
    const value = isNumber ? sign * expressions.readLimit("the right-hand side") + 0 : sign;
    if (isNumber && (lexer.endsSection || lexer.is(Token.Label) || lexer.startsLine)) {
      return this.limit(comparison, value);
    }
    sum.clear();
    expressions.finishTerm(sum, value, false);
    expressions.readSum(sum, true, true);
    this.limit(mirror(comparison), left);
    if (!lexer.isComparison) return;
    this.limit(readSecondComparison(lexer, comparison), expressions.readLimit("the right-hand side"));
  }

  private limit(comparison: Token, value: number): void {
    if (comparison !== Token.Less) this.lower = value;
    if (comparison !== Token.Greater) this.upper = value;
  }

  /** In `x >= 2 y`, the y would silently open the next row. So a row that starts in mid-line must be compared on it. */
  private checkRestOfLine(): void {
    const lexer = this.lexer;
    if (lexer.startsLine || lexer.endsSection || lexer.is(Token.Label)) return;
    if (lexer.isComparison || !lexer.hasComparisonAhead()) {
      lexer.expected("the row to end after its right-hand side, which is one number (move variables to the left)");
    }
  }

  /** Makes one ranged row of the two that our writer splits it into, unless they have been edited apart. */
  private joinPreviousRow(at: number): boolean {
    const rows = this.draft.rows, i = rows.size - 1;
    if (i < 0 || this.lower > -Infinity || rows.upper.data[i] < Infinity) return false;
    if (!this.sum.hasSameTerms(this.previousSum)) return false;
    rows.setUpper(i, this.upper, at);
    return true;
  }

  private addLabel(start: number, end: number): number {
    const source = this.lexer.source, known = this.labels.size;
    if (this.labels.intern(start, end) === known) return known;
    source.warn(
      "repeated labels",
      start,
      () => `an earlier row has the label ${source.quote(start, end)}, so this one is renamed`,
    );
    return ABSENT;
  }
}
