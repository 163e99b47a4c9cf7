/**
 * Reads the CPLEX LP format. `docs/file-formats.md` lists the reading taken where programs disagree.
 * @module
 */
import { quote } from "../../problem/names.ts";
import type { NormalProblem, Sense } from "../../problem/problem.ts";
import { spells } from "../input/ascii.ts";
import { Draft } from "../input/draft.ts";
import type { Source } from "../input/source.ts";
import { ExpressionReader, Sum } from "./expression.ts";
import type { Section } from "./keywords.ts";
import { Lexer, Token } from "./lexer.ts";
import { mirror, readComparison, readSecondComparison, RowReader } from "./rows.ts";

export function readLp(source: Source): NormalProblem {
  return new LpReader(source).read();
}

class LpReader {
  private readonly lexer: Lexer;
  private readonly draft: Draft;
  private readonly expressions: ExpressionReader;
  private readonly rows: RowReader;
  private sawObjective = false;

  constructor(private readonly source: Source) {
    this.lexer = new Lexer(source);
    this.draft = new Draft(source);
    this.expressions = new ExpressionReader(this.lexer, this.draft);
    this.rows = new RowReader(this.lexer, this.expressions, this.draft);
  }

  read(): NormalProblem {
    const { lexer, draft } = this;
    this.readOpening();
    let section = lexer.section;
    while (lexer.is(Token.Section) && lexer.section !== "end") {
      const at = lexer.start;
      section = lexer.section;
      lexer.next();
      this.readSection(section, at);
    }
    this.checkEnd(section);
    this.expressions.warnOfSplitNames();
    const colNames = this.expressions.colNames.toStrings();
    for (let j = 0; j < colNames.length; j++) {
      if (draft.hasLoneNegativeUpper(j)) this.warnOfNegativeUpper(j, colNames[j]);
    }
    draft.name = lexer.problemName;
    return draft.finish(this.rows.names(), colNames);
  }

  private readOpening(): void {
    const lexer = this.lexer;
    lexer.next();
    if (!lexer.is(Token.Section) || lexer.section === "end") lexer.expected("Minimize or Maximize to open an LP file");
  }

  private readSection(section: Section, at: number): void {
    const lexer = this.lexer;
    if (section === "minimize" || section === "maximize") return this.readObjective(section, at);
    // Gurobi's level says how eagerly to add lazy rows, and all of them hold in the end.
    if (section === "lazy" && lexer.is(Token.Number) && !lexer.startsLine) lexer.next();
    while (!lexer.endsSection) {
      if (section === "rows" || section === "lazy") this.rows.readRow();
      else if (section === "cuts") this.rows.skipRow();
      else if (section === "bounds") this.readBound();
      else if (section === "integers" || section === "binaries") this.readInteger(section === "binaries");
      else this.source.fail(at, `${section} are not supported`);
    }
  }

  private readObjective(sense: Sense, at: number): void {
    const { lexer, draft } = this, sum = new Sum();
    if (this.sawObjective && sense !== draft.sense) this.source.fail(at, "a problem cannot both minimize and maximize");
    if (this.sawObjective) this.source.warn("further objectives", at, () => "this objective is added to the first");
    this.sawObjective = true;
    draft.sense = sense;
    if (spells(this.source.bytes, lexer.start, lexer.start + 16, "multi-objectives")) {
      lexer.fail("multiple objectives are not supported");
    }
    if (lexer.is(Token.Label)) lexer.next();
    this.expressions.readSum(sum);
    if (!lexer.endsSection) lexer.expected("a term of the objective, or Subject To at the start of a line");
    const end = lexer.previousEnd - 1;
    for (let k = 0; k < sum.cols.length; k++) draft.addCost(sum.cols.data[k], sum.values.data[k], end);
    draft.addOffset(sum.constant, end);
  }

  /** Reads `x free`, `x ≤ u`, `l ≤ x` or `l ≤ x ≤ u`, with any comparison. */
  private readBound(): void {
    const { lexer, expressions } = this, at = lexer.start;
    if (!lexer.is(Token.Name)) {
      const value = expressions.readLimit("a bound, or a variable"), comparison = readComparison(lexer);
      const j = expressions.readVariable();
      this.bound(j, mirror(comparison), value, at);
      if (lexer.isComparison) {
        this.bound(j, readSecondComparison(lexer, comparison), expressions.readLimit("a bound"), at);
      }
      return;
    }
    const j = expressions.readVariable();
    if (lexer.is(Token.Name) && spells(this.source.bytes, lexer.start, lexer.end, "free")) {
      this.bound(j, Token.Greater, -Infinity, at);
      this.bound(j, Token.Less, Infinity, at);
      lexer.next();
    } else if (lexer.isComparison) this.bound(j, readComparison(lexer), expressions.readLimit("a bound"), at);
    else lexer.expected("a comparison or the word free after the one variable of a bound", true);
  }

  private bound(j: number, comparison: Token, value: number, at: number): void {
    if (comparison !== Token.Less) this.draft.stateLower(j, value, at);
    if (comparison !== Token.Greater) this.draft.stateUpper(j, value, at);
  }

  private readInteger(binary: boolean): void {
    this.draft.markInteger(this.expressions.readVariable(), binary);
  }

  /** An objective has no last token, so a file that stops in one cannot be known to be whole, or a model at all. */
  private checkEnd(lastSection: Section): void {
    const { lexer, source } = this;
    if (lexer.is(Token.Section)) {
      const at = lexer.skipToToken();
      if (at < source.bytes.length) source.warn("texts after End", at, () => "the text after End is ignored");
    } else if (lastSection === "minimize" || lastSection === "maximize" || this.draft.cols.size === 0) {
      lexer.expected("more of the model, and End");
    } else source.warn("missing ends", lexer.start, () => "there is no End, so the file may be cut short");
  }

  private warnOfNegativeUpper(j: number, name: string): void {
    this.source.warn(
      "negative upper bounds with no lower bound",
      this.draft.cols.at.data[j],
      () => `the lower bound of ${quote(name)} stays 0; to remove it, write ${quote(`-inf <= ${name}`)} under Bounds`,
    );
  }
}
