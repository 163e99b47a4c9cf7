/**
 * Finds variables that a file's author did not mean. In an LP file nearly any word is a valid name, so `x/2`, `x,` and
 * `X` each make a new variable, and the model that is solved is another one.
 *
 * Such names are also in honest use, so no spelling is a slip by itself. The evidence is the rest of the file: `x/2`
 * is a slip where `x` is a variable too, and `X` where it is in no term and `x` is.
 * @module
 */
import { quote } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { COMMA, isLetter, POINT, SEMICOLON } from "./ascii.ts";
import { type Draft, Mark } from "./draft.ts";
import { isMisspelling, isOneLetterAway, wordsOf } from "./spelling.ts";

/**
 * An expression with a slash, or with other symbols, that was taken for a name; a name that is in no term; one whose
 * case differs in a single term; and what is odd but has no evidence against it.
 */
export type SlipKind = "slash" | "symbols" | "unused" | "case" | "doubt";

export interface Slip {
  j: number;
  kind: SlipKind;
  cause: string;
}

export interface Evidence {
  problem: NormalProblem;
  draft: Draft;
  /** How many terms each variable is in. */
  uses: Uint8Array;
  /** How many variables the objective has. They are the first. */
  inObjective: number;
  /** The variables whose names `isPlain` does not pass. */
  odd: readonly number[];
}

/** A file with more names was not typed, and comparing them in pairs would slow its reading. */
export const MAX_TYPED_NAMES = 2000;
/** Nor was a longer name. */
const MAX_TYPED_LENGTH = 100;

const STATED = Mark.LowerStated | Mark.UpperStated;
const MARKS = [Mark.LowerStated, Mark.UpperStated, Mark.Integer];

const OPERATOR = /[/×·⋅∙∗✕✖＊÷∕⁄–—‐‑‒＋－²³√|]/;
const CALL = /^(abs|sqrt|exp|log|ln|sin|cos|floor|ceil|round|min|max)\((.+)\)$/i;
/** Every name that `operandsOf` has something to say about, and few others. */
const MAY_BE_EXPRESSION = new RegExp(`${OPERATOR.source}|^[(%$€£¥½¼¾]|[,;.]$|${CALL.source}`, "i");
const COEFFICIENT = /^[$€£¥]?[\d.½¼¾]*%?/;

const BRACKET = new Int8Array(256), IS_OPERATOR = new Uint8Array(256).fill(1, 0x80);
for (const [character, step] of Object.entries({ "(": 1, "[": 1, ")": -1, "]": -1 })) {
  BRACKET[character.charCodeAt(0)] = step;
}
for (const character of "/|") IS_OPERATOR[character.charCodeAt(0)] = 1;

/** A quick test that nearly all names of a large file pass: ASCII, no operator or loose punctuation, matched brackets. */
export function isPlain(bytes: Uint8Array, start: number, end: number): boolean {
  let depth = 0, operators = 0;
  for (let at = start; at < end; at++) depth += BRACKET[bytes[at]], operators |= IS_OPERATOR[bytes[at]];
  const last = bytes[end - 1], opensWell = isLetter(bytes[start]);
  return depth === 0 && operators === 0 && opensWell && last !== COMMA && last !== SEMICOLON && last !== POINT;
}

/** The kinds that are `passedOver` are not looked for. */
export function* findSlips(evidence: Evidence, passedOver: readonly SlipKind[]): Generator<Slip> {
  const { problem, draft, uses, odd } = evidence, names = problem.colNames!;
  if (!passedOver.includes("symbols")) yield* bracketSlips(names, odd);
  if (!passedOver.includes("unused")) {
    yield* unusedSlips(names, (j) => uses[j] > 0, draft);
    yield* integerSlips(evidence);
  }
  if (!passedOver.includes("slash")) yield* expressionSlips(evidence);
  if (names.length <= MAX_TYPED_NAMES) yield* caseSlips(evidence);
}

/** `2 (x + y)` and `x[t-1]` fall apart into names that open a bracket and names that close one. */
function* bracketSlips(names: readonly string[], odd: readonly number[]): Generator<Slip> {
  const unmatched = odd.filter((j) => depthOf(names[j]) !== 0);
  if (unmatched.length === 0) return;
  const known = new Set(names), sides = new Set(unmatched.map((j) => Math.sign(depthOf(names[j]))));
  for (const j of unmatched) {
    const isSlip = sides.size === 2 || known.has(names[j].replace(/[()[\]]/g, ""));
    const cause = `${quote(names[j])} has an unmatched bracket: brackets do not group terms, and a sign ends a name`;
    yield { j, kind: isSlip ? "symbols" : "doubt", cause };
  }
}

function depthOf(name: string): number {
  let depth = 0;
  for (let k = 0; k < name.length; k++) depth += BRACKET[name.charCodeAt(k)] ?? 0;
  return depth;
}

/** Names that make sense as arithmetic on other variables. */
function* expressionSlips({ problem, draft, uses, odd }: Evidence): Generator<Slip> {
  const names = problem.colNames!,
    isDeclared = (j: number) => draft.has(j, uses[j] > 1 ? STATED | Mark.Integer : Mark.Integer);
  // A call such as `abs(x)` looks as plain as `flow(a)`, so it is looked for only in a file that may have been typed.
  const suspects = (names.length > MAX_TYPED_NAMES ? odd : [...names.keys()])
    .filter((j) => names[j].length <= MAX_TYPED_LENGTH && MAY_BE_EXPRESSION.test(names[j]) && !isDeclared(j));
  if (suspects.length === 0) return;
  const known = new Set(names), dividends = loneDividends(suspects.map((j) => [names[j], uses[j]]));
  for (const j of suspects) {
    const name = names[j], operands = operandsOf(name), hasSlash = name.includes("/");
    const isSlip = operands.length > 0
      ? operands.every((operand) => operand !== name && (known.has(operand) || dividends.has(operand)))
      : /^[%$€£¥]$/.test(name);
    if (!isSlip) continue;
    const advice = /[/÷]/.test(name)
      ? "division is not supported, so write a coefficient first, as in 0.5 x"
      : /[,;.]$/.test(name)
      ? "remove the punctuation after it"
      : "a term is a plain number and then a variable, as in 2 x";
    yield {
      j,
      kind: hasSlash ? "slash" : "symbols",
      cause: `${quote(name)} would be a variable of its own; ${advice}`,
    };
  }
}

/** The words of a name that is taken as an expression, without their coefficients. */
function operandsOf(name: string): string[] {
  const bare = name.replace(/[,;.]+$/, ""), parts = CALL.exec(bare)?.[2].split(",") ?? bare.split(OPERATOR);
  return parts.map((part) => part.replace(/^\((.*)\)$/, "$1").replace(COEFFICIENT, "")).filter((part) => part !== "");
}

/** The x of `x/2` and `x/3`, where that is all there is of x and each is written just once. */
function loneDividends(names: [name: string, uses: number][]): Set<string> {
  const counts = new Map<string, number>();
  for (const [name, uses] of names) {
    const dividend = /^(.+)\/[\d.]+$/.exec(name)?.[1];
    if (dividend) counts.set(dividend, (counts.get(dividend) ?? 0) + (uses === 1 ? 1 : -Infinity));
  }
  return new Set([...counts].filter(([, count]) => count > 1).map(([dividend]) => dividend));
}

/** Variables that have a bound or a type and are in no term, and that seem to stand for one that is. */
export function* unusedSlips(names: readonly string[], isUsed: (j: number) => boolean, draft: Draft): Generator<Slip> {
  const unused: number[] = [];
  for (let j = 0; j < names.length; j++) if (!isUsed(j)) unused.push(j);
  if (unused.length === 0) return;
  const lookalikes = new Lookalikes(names, isUsed, unused.map((j) => names[j]));
  for (const j of unused) {
    const name = names[j], items = name.split(/[,;]/);
    const isList = items.length > 1 &&
      (items[0] === "" || items.at(-1) === "" || items.every((item) => lookalikes.has(item)));
    // A program that lists its unused variables lists the used ones too, while a slip leaves its variable without.
    const meant = lookalikes.find(name, (k) => MARKS.some((mark) => draft.has(j, mark) && !draft.has(k, mark)));
    const advice = isList
      ? "names are set apart by white space, not by commas or semicolons"
      : meant && didYouMean(meant);
    if (advice) yield { j, kind: "unused", cause: unusedCause(name, advice) };
  }
}

/** Names that occur only in a list of integers. A slip there leaves a variable fractional, so even short names count. */
function* integerSlips({ problem, draft, uses }: Evidence): Generator<Slip> {
  const names = problem.colNames!;
  const unlisted = names.length > MAX_TYPED_NAMES
    ? []
    : names.filter((name, j) => uses[j] > 0 && !draft.has(j, Mark.Integer) && name.length <= MAX_TYPED_LENGTH);
  for (let j = 0; j < names.length; j++) {
    if (uses[j] > 0 || !draft.has(j, Mark.Integer) || draft.has(j, STATED)) continue;
    const meant = unlisted.find((name) => isOneLetterAway(names[j], name));
    yield { j, kind: meant ? "unused" : "doubt", cause: unusedCause(names[j], meant && didYouMean(meant)) };
  }
}

function unusedCause(name: string, advice: string | undefined): string {
  return `the variable ${quote(name)} is in no row and not in the objective${advice ? `: ${advice}` : ""}`;
}

function didYouMean(name: string): string {
  return `did you mean ${quote(name)}? If not, give it a cost of 0`;
}

/** Finds the name in use that another may stand for. */
export class Lookalikes {
  private readonly byLowerCase = new Map<string, string>();
  /** In a file that may have been typed, the variables in use and their words. */
  private readonly typed: [j: number, words: string][] = [];

  /** `wanted` are the names that will be asked about. */
  constructor(private readonly names: readonly string[], isUsed: (j: number) => boolean, wanted: readonly string[]) {
    const keys = new Set(wanted.flatMap((name) => [name, ...name.split(/[,;]/)]).map((name) => name.toLowerCase()));
    const lengths = new Set([...keys].map((key) => key.length));
    names.forEach((name, j) => {
      if (!isUsed(j)) return;
      if (lengths.has(name.length) && keys.has(name.toLowerCase())) this.byLowerCase.set(name.toLowerCase(), name);
      if (names.length <= MAX_TYPED_NAMES && name.length <= MAX_TYPED_LENGTH) this.typed.push([j, wordsOf(name)]);
    });
  }

  has(name: string): boolean {
    return this.byLowerCase.has(name.toLowerCase());
  }

  /** A name that differs only in case, or else one that differs a little and `fits`. */
  find(name: string, fits: (j: number) => boolean): string | undefined {
    if (this.has(name)) return this.byLowerCase.get(name.toLowerCase());
    const words = wordsOf(name);
    const near = this.typed.find(([j, other]) => (other === words || isMisspelling(words, other)) && fits(j));
    return near && this.names[near[0]];
  }
}

/** `x` and `X` may be two variables, but not if one is written just once and never in a sum with the other. */
function* caseSlips({ problem, draft, uses, inObjective }: Evidence): Generator<Slip> {
  const names = problem.colNames!, { start, index } = problem.matrix, earlier = new Map<string, number>();
  const rowsOf = (j: number) => index.subarray(start[j], start[j + 1]);
  for (let j = 0; j < names.length; j++) {
    if (uses[j] === 0) continue;
    const key = names[j].normalize().toLowerCase(), k = earlier.get(key);
    if (k === undefined) earlier.set(key, j);
    if (k === undefined || j < inObjective) continue;
    const lone = [j, k].find((one) => uses[one] === 1 && !draft.has(one, STATED | Mark.Integer));
    if (lone === undefined || rowsOf(j).some((i) => rowsOf(k).includes(i))) continue;
    const name = quote(names[lone]), other = quote(names[j + k - lone]);
    const advice = `if it is a variable of its own, give it a bound`;
    yield {
      j: lone,
      kind: "case",
      cause: `${name} is written only once, and differs from ${other} only in case or encoding; ${advice}`,
    };
  }
}
