/**
 * Reads the CPLEX LP format. `docs/file-formats.md` lists the reading taken where programs disagree.
 * @module
 */
import { quote } from "../../problem/names.ts";
import type { NormalProblem, Sense } from "../../problem/problem.ts";
import { spells } from "../input/ascii.ts";
import { Draft, Mark } from "../input/draft.ts";
import { cutShort, LocatedError, type Source } from "../input/source.ts";
import { isMisspelling } from "../input/spelling.ts";
import { Variables } from "../input/variables.ts";
import { checkAfterEnd, hasEnd } from "./ending.ts";
import { ExpressionReader, Sum } from "./expression.ts";
import { KEYWORDS, type Section } from "./keywords.ts";
import { Lexer, Token } from "./lexer.ts";
import { mirror, readComparison, readSecondComparison, RowReader } from "./rows.ts";
import { kindsOfWriter } from "./writers.ts";

export function readLp(source: Source): NormalProblem {
  try {
    return new LpReader(source).read();
  } catch (error) {
    // A cut leaves a word or a row in half, which is then what the error is about.
    if (error instanceof LocatedError && !error.message.includes("cut short") && !hasEnd(source)) {
      error.message += "; the file also has no End, so it may be cut short";
    }
    throw error;
  }
}

/** Whether a new word in a list of variables seems to be a section's heading, misspelt or of another format. */
function mayBeSection(word: string): boolean {
  return /^(free|continuous|real|binarys|bins|ints|bools?|booleans?|constraints?)$/.test(word) ||
    KEYWORDS.some(({ spelling }) => isMisspelling(word, spelling));
}

class LpReader {
  private readonly lexer: Lexer;
  private readonly draft: Draft;
  private readonly variables: Variables;
  private readonly expressions: ExpressionReader;
  private readonly rows: RowReader;
  private sawObjective = false;
  /** The variables under `Integers` or `Int`, with where they stand. */
  private readonly underIntegers: [j: number, at: number][] = [];

  constructor(private readonly source: Source) {
    this.draft = new Draft(source);
    this.variables = new Variables(source, this.draft);
    this.lexer = new Lexer(source, this.variables.names);
    this.expressions = new ExpressionReader(this.lexer, this.variables);
    this.rows = new RowReader(this.lexer, this.expressions, this.draft);
  }

  read(): NormalProblem {
    const { lexer, draft, variables } = this;
    this.readOpening();
    const opening = lexer.start;
    while (lexer.is(Token.Section) && lexer.section !== "end") {
      const { start, section } = lexer;
      lexer.next();
      this.readSection(section, start);
    }
    if (!lexer.is(Token.Section)) lexer.fail(cutShort("End"));
    checkAfterEnd(lexer, variables.names);
    const colNames = variables.names.toStrings();
    this.expressions.check(colNames);
    for (let j = 0; j < colNames.length; j++) {
      if (draft.hasLoneNegativeUpper(j)) this.warnOfNegativeUpper(j, colNames[j]);
    }
    this.warnOfIntegerBounds(colNames);
    draft.name = lexer.problemName;
    const problem = draft.finish(this.rows.names(), colNames);
    variables.check(problem, kindsOfWriter(lexer, opening, variables.inObjective === colNames.length));
    return problem;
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
      else if (section === "integers" || section === "binaries") this.readInteger(section === "binaries", at);
      else this.source.fail(at, `${section} are not supported`);
    }
  }

  private readObjective(sense: Sense, at: number): void {
    const { lexer, draft } = this, sum = new Sum();
    if (this.sawObjective && sense !== draft.sense) this.source.fail(at, "a problem cannot both minimize and maximize");
    if (draft.cols.size > 0 && this.sawObjective && !lexer.endsSection) {
      this.source.fail(at, "multiple objectives are not supported");
    }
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
    if (draft.rows.size === 0) this.variables.inObjective = draft.cols.size;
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

  private readInteger(binary: boolean, sectionAt: number): void {
    const { lexer, source } = this, { start, end } = lexer, known = this.draft.cols.size, startsLine = lexer.startsLine;
    const j = this.expressions.readVariable();
    if (j === known && startsLine && mayBeSection(source.text(start, end).toLowerCase())) {
      source.fail(
        start,
        `${
          source.quote(start, end)
        } is neither a variable of the model nor a section, such as Bounds, Generals or Binaries`,
      );
    }
    this.draft.markInteger(j, binary);
    if (spells(source.bytes, sectionAt, sectionAt + 3, "int")) this.underIntegers.push([j, start]);
  }

  private warnOfIntegerBounds(names: readonly string[]): void {
    const first = this.underIntegers.find(([j]) => !this.draft.has(j, Mark.UpperStated | Mark.Binary));
    if (first === undefined) return;
    this.source.warn(
      "integers with no upper bound",
      first[1],
      () =>
        `${quote(names[first[0]])} has no upper bound, as under Generals (under this section word, CPLEX gives it 1)`,
    );
  }

  private warnOfNegativeUpper(j: number, name: string): void {
    this.source.warn(
      "negative upper bounds with no lower bound",
      this.draft.cols.at.data[j],
      () => `the lower bound of ${quote(name)} stays 0; to remove it, write ${quote(`-inf <= ${name}`)} under Bounds`,
    );
  }
}
