/**
 * Reads lp_solve's own LP format, as lp_solve 5.5.2.5 of Debian does: an objective, then constraints, bounds and
 * declarations, each ended by a semicolon. `docs/file-formats.md` has the rules.
 * @module
 */
import { quote } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { endOfLine, SEMICOLON, SPACE } from "../input/ascii.ts";
import { skipSlashComments } from "../input/comments.ts";
import { Draft, Mark } from "../input/draft.ts";
import { List } from "../input/list.ts";
import { ABSENT, NameTable } from "../input/name_table.ts";
import { Lookalikes } from "../input/slips.ts";
import type { Source } from "../input/source.ts";
import { Variables } from "../input/variables.ts";
import { type Comparison, Lexer } from "./lexer.ts";

const SENSE = /^(max|min)(imi[sz]e|imum)?$/;
const DECLARATIONS = new Map([
  ...["int", "integer", "general"].map((word) => [word, "integer"] as const),
  ...["bin", "binary"].map((word) => [word, "binary"] as const),
  ["free", "free"],
  ...["sec", "sin"].map((word) => [word, "semi-continuous variables"] as const),
  ...["sos", "sos1", "sos2"].map((word) => [word, "special ordered sets"] as const),
]);
const MIRRORED = { "<": ">", "=": "=", ">": "<" } as const;

/** The word that opens a CPLEX file, or its comment. With a colon it may be either format's. */
const CPLEX_OPENING = /^(\\|((max|min)(imi[sz]e|imum)?|subject|such|s\.?t\.?|bounds?)(?![\w:]|\s*:))/i;

/** Whether an LP file is lp_solve's: it does not open as CPLEX's do, and some line ends with a semicolon. */
export function isLpSolve(source: Source): boolean {
  const { bytes } = source, start = skipSlashComments(bytes, 0);
  if (CPLEX_OPENING.test(source.text(start, bytes.length))) return false;
  for (let at = start; (at = bytes.indexOf(SEMICOLON, at)) >= 0;) {
    while (bytes[++at] === SPACE);
    if (!(bytes[at] > SPACE) || skipSlashComments(bytes, at) >= endOfLine(bytes, at)) return true;
  }
  return false;
}

export function readLpSolve(source: Source): NormalProblem {
  return new LpSolveReader(source).read();
}

/** One side of a comparison. */
interface Side {
  cols: number[];
  values: number[];
  constant: number;
  isEmpty: boolean;
}

class LpSolveReader {
  private readonly lexer: Lexer;
  private readonly draft: Draft;
  private readonly variables: Variables;
  private readonly labels: NameTable;
  /** The label of each row or `ABSENT`, and the row of each label. */
  private readonly labelOf = new List(Int32Array);
  private readonly rowOf = new List(Int32Array);
  /** The names in declarations that were no variables. */
  private readonly unknown: { name: string; kind: string; at: number }[] = [];

  constructor(private readonly source: Source) {
    this.lexer = new Lexer(source);
    this.draft = new Draft(source);
    this.variables = new Variables(source, this.draft);
    this.labels = new NameTable(source);
  }

  read(): NormalProblem {
    const { lexer } = this;
    lexer.next();
    this.readObjective();
    while (!lexer.is("end")) {
      const declaration = lexer.is("name") && /[\w\x80-\xff]/.test(lexer.following)
        ? DECLARATIONS.get(lexer.word)
        : undefined;
      if (declaration) this.readDeclaration(declaration);
      else if (!lexer.is(";")) this.readConstraint();
      if (!lexer.skip(";")) lexer.expected("a semicolon");
    }
    const names = this.variables.names.toStrings();
    const problem = this.draft.finish(this.labels.namesFor(this.labelOf.toArray(), "row"), names);
    this.variables.check(problem);
    this.checkUnknown(names);
    return problem;
  }

  private readObjective(): void {
    const { lexer, draft } = this, at = lexer.start, isStated = lexer.is("name") && lexer.following === ":";
    if (isStated && !SENSE.test(lexer.word)) lexer.expected("the objective first, after max: or min:");
    draft.sense = isStated && lexer.word.startsWith("min") ? "minimize" : "maximize";
    if (isStated) lexer.next(), lexer.next();
    const { cols, values, constant } = this.readSide();
    if (!lexer.skip(";")) lexer.expected("a term of the objective, or a semicolon");
    cols.forEach((j, k) => draft.addCost(j, values[k], at));
    draft.addOffset(constant, at);
    this.variables.inObjective = draft.cols.size;
    if (isStated || cols.length === 0) return;
    this.source.warn(
      "missing senses",
      at,
      () => "there is no max: or min:, so this maximizes, on which builds of lp_solve differ",
    );
  }

  private readSide(): Side {
    const { lexer } = this, side: Side = { cols: [], values: [], constant: 0, isEmpty: true };
    for (; lexer.is("sign") || lexer.is("number") || lexer.is("name"); side.isEmpty = false) {
      let value = 1;
      for (; lexer.is("sign"); lexer.next()) value *= lexer.value;
      if (lexer.is("number")) {
        value *= lexer.value;
        lexer.next();
        if (!lexer.skip("*") && !lexer.is("name")) {
          side.constant += value;
          continue;
        }
      }
      if (!lexer.is("name")) lexer.expected("a variable");
      if (lexer.following === ":") lexer.expected("a semicolon before the next label");
      if (!Number.isFinite(value)) lexer.fail("a coefficient must be finite");
      const { start, end } = lexer, j = this.variables.intern(start, end), isNew = this.variables.uses.data[j] === 0;
      this.variables.use(j);
      side.cols.push(j);
      side.values.push(value);
      lexer.next();
      if (lexer.is("*")) lexer.fail('expected no "*" after a variable: quadratic terms are not supported');
      if (lexer.is("name") && lexer.following !== ":") this.checkNeighbours(start, end, isNew);
    }
    return side;
  }

  /** `x y` is x + y, but `oak table` is a name with a space, and `<= 5 int x` lacks a semicolon. */
  private checkNeighbours(start: number, end: number, isNew: boolean): void {
    const { lexer, source } = this, first = source.text(start, end);
    if (!isNew) return;
    if (DECLARATIONS.has(first.toLowerCase())) source.fail(start, `expected a semicolon before ${quote(first)}`);
    if (this.variables.names.find(lexer.start, lexer.end) === ABSENT && /[a-z]{3}/i.test(`${first} ${lexer.word}`)) {
      lexer.fail(`expected a sign before ${lexer.quote()}; a name cannot hold a space, so write _ for it`);
    }
  }

  private readComparison(): [Comparison, Side] {
    const { lexer } = this, comparison = lexer.token as Comparison;
    if (!lexer.isComparison) lexer.expected("a comparison (<=, >= or =)");
    lexer.next();
    const side = this.readSide();
    return side.isEmpty ? lexer.expected("a number or a variable") : [comparison, side];
  }

  private readConstraint(): void {
    const { lexer } = this, { start, end } = lexer, isLabelled = lexer.is("name") && lexer.following === ":";
    if (isLabelled) lexer.next(), lexer.next();
    const left = this.readSide(), [comparison, right] = this.readComparison();
    if (left.isEmpty) {
      return this.limitEarlierRow(isLabelled ? this.labels.find(start, end) : ABSENT, comparison, right, start);
    }
    const isMirrored = left.cols.length === 0 && right.cols.length > 0,
      [terms, other] = isMirrored ? [right, left] : [left, right];
    const limits: [Comparison, number][] = [[
      isMirrored ? MIRRORED[comparison] : comparison,
      other.constant - terms.constant,
    ]];
    if (lexer.isComparison) {
      const [second, last] = this.readComparison();
      if (!isMirrored || last.cols.length > 0) {
        this.source.fail(start, "expected the variables between the two comparisons");
      }
      limits.push([second, last.constant - terms.constant]);
    }
    if (limits.some(([, limit]) => Number.isNaN(limit))) {
      this.source.fail(start, "infinite constants cancel each other");
    }
    other.cols.forEach((j, k) => (terms.cols.push(j), terms.values.push(-other.values[k])));
    if (!isLabelled && terms.cols.length === 1 && terms.values[0] !== 0) return this.bound(terms, limits, start);
    const i = this.draft.rows.add(-Infinity, Infinity, start);
    this.labelOf.push(isLabelled ? this.addLabel(start, end, i) : ABSENT);
    terms.cols.forEach((j, k) => this.draft.addEntry(i, j, terms.values[k], start));
    for (const [comparison, limit] of limits) this.narrowRow(i, comparison, limit, start);
  }

  /** Reads `label: <= 6`, which gives a row its other limit. */
  private limitEarlierRow(label: number, comparison: Comparison, { cols, constant }: Side, at: number): void {
    if (label === ABSENT || cols.length > 0) {
      this.source.fail(at, "expected terms before the comparison, or the label of an earlier row");
    }
    const i = this.rowOf.data[label], { lower, upper } = this.draft.rows;
    const isTaken = (comparison !== "<" && lower.data[i] > -Infinity) ||
      (comparison !== ">" && upper.data[i] < Infinity);
    if (isTaken) this.source.fail(at, "the row has a limit on that side already");
    this.narrowRow(i, comparison, constant, at);
  }

  private narrowRow(i: number, comparison: Comparison, limit: number, at: number): void {
    const { rows } = this.draft;
    if (comparison !== "<") rows.setLower(i, Math.max(rows.lower.data[i], limit), at);
    if (comparison !== ">") rows.setUpper(i, Math.min(rows.upper.data[i], limit), at);
  }

  /** Every bound that is stated holds, so of two on one side the tighter counts. */
  private bound({ cols: [j], values: [coefficient] }: Side, limits: [Comparison, number][], at: number): void {
    const { draft } = this, { lower, upper } = draft.cols;
    this.variables.unuse(j);
    for (const [written, limit] of limits) {
      const comparison = coefficient < 0 ? MIRRORED[written] : written, value = limit / coefficient + 0;
      if (comparison !== "<") {
        draft.stateLower(j, draft.has(j, Mark.LowerStated) ? Math.max(lower.data[j], value) : value, at);
      }
      if (comparison !== ">") draft.stateUpper(j, Math.min(upper.data[j], value), at);
    }
  }

  private addLabel(start: number, end: number, i: number): number {
    if (this.labels.intern(start, end) === this.rowOf.length) {
      this.rowOf.push(i);
      return this.rowOf.length - 1;
    }
    const label = this.source.quote(start, end);
    this.source.warn("repeated labels", start, () => `an earlier row has the label ${label}, so this one is renamed`);
    return ABSENT;
  }

  /** lp_solve ignores such a name, which is harmless only if it stands for no variable. */
  private checkUnknown(names: readonly string[]): void {
    if (this.unknown.length === 0) return;
    const { source, draft } = this,
      lookalikes = new Lookalikes(names, () => true, this.unknown.map(({ name }) => name));
    for (const { name, kind, at } of this.unknown) {
      const meant = lookalikes.find(name, (j) => !draft.has(j, kind === "free" ? Mark.LowerStated : Mark.Integer));
      const fault = `${quote(name)} is declared ${kind}, but is in no term before that`;
      if (meant) {
        source.fail(at, `${fault}: ${meant === name ? "put declarations last" : `did you mean ${quote(meant)}?`}`);
      }
      source.warn("unknown variables", at, () => `${fault}, so it is ignored`);
    }
  }

  private readDeclaration(kind: string): void {
    const { lexer, draft, source } = this;
    if (kind.includes(" ")) lexer.fail(`${lexer.quote()}: ${kind} are not supported`);
    for (lexer.next(); lexer.is("name"); lexer.next(), lexer.skip(",")) {
      const j = this.variables.names.find(lexer.start, lexer.end), at = lexer.start, name = lexer.quote();
      if (j === ABSENT) {
        this.unknown.push({ name: source.text(at, lexer.end), kind, at });
        continue;
      }
      if (kind !== "free") draft.markInteger(j, false);
      if (kind === "integer") continue;
      if (draft.has(j, Mark.LowerStated | Mark.UpperStated)) {
        source.warn("replaced bounds", at, () => `${name} is declared ${kind}, which replaces its bounds`);
      }
      draft.stateLower(j, kind === "free" ? -Infinity : 0, at);
      draft.stateUpper(j, kind === "free" ? Infinity : 1, at);
    }
  }
}
