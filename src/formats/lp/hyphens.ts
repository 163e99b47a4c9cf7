/**
 * Tells `coal-north` from a subtraction. The format reads it as one, but in a file that puts spaces around its other
 * signs it may have been meant as a name.
 * @module
 */
import { isDigit, MINUS, SPACE } from "../input/ascii.ts";
import { ABSENT } from "../input/name_table.ts";
import type { Source } from "../input/source.ts";
import type { Variables } from "../input/variables.ts";
import { MAX_REPEATED_WARNINGS } from "../limits.ts";

/** Enough for every name of a typed file to be among them, and few enough to keep. */
const KEPT_JOINS = 10_000;

/** A variable that a sign follows with no space, and the variable that the sign touches, if any. */
interface Join {
  left: number;
  right: number;
  start: number;
  sign: number;
}

export class Hyphens {
  private spacedSigns = 0;
  private tightSigns = 0;
  private readonly joins: Join[] = [];
  /** Where a name would start that the last kept join touches. */
  private touched = -1;

  constructor(private readonly source: Source, private readonly variables: Variables) {}

  /** Notes a variable in a term, and the position of the sign after it, or -1. */
  note(j: number, start: number, end: number, sign: number): void {
    if (start === this.touched) this.joins.at(-1)!.right = j;
    if (sign < 0) return;
    if (sign > end || this.source.bytes[sign + 1] <= SPACE) this.spacedSigns++;
    else if (this.tightSigns++ < KEPT_JOINS) {
      this.joins.push({ left: j, right: ABSENT, start, sign });
      this.touched = sign + 1;
    }
  }

  /** Refuses words that are never written apart from their hyphen, and warns of the rest. */
  check(names: readonly string[]): void {
    if (this.spacedSigns === 0) return;
    const { source } = this, hyphens = this.joins.filter(({ sign }) => source.bytes[sign] === MINUS);
    const hasOnlyHyphens = hyphens.length === this.joins.length;
    if (!hasOnlyHyphens && this.spacedSigns <= this.tightSigns) return;
    const counts = new Map<number, number>(), uses = this.variables.uses.data;
    for (const j of hyphens.flatMap(({ left, right }) => [left, right])) counts.set(j, (counts.get(j) ?? 0) + 1);
    const isJoined = (j: number) => j !== ABSENT && counts.get(j)! >= uses[j];
    const isWord = (j: number) => j !== ABSENT && /[a-z\u00c0-\uffff]{3}/i.test(names[j]);
    const split = hyphens.find(({ left, right, sign }) => {
      if (right === ABSENT) {
        return isDigit(source.bytes[sign + 1]) && isJoined(left) && isWord(left) &&
          !this.hasLetterAfterDigits(sign + 1);
      }
      return isJoined(right) && (isJoined(left) ? isWord(left) || isWord(right) : isWord(right) && uses[right] > 1);
    });
    if (split) {
      source.fail(
        split.start,
        `${this.word(split)} may be one name or a subtraction: write _ in a name, or spaces around a sign`,
      );
    }
    for (const join of this.joins.slice(0, MAX_REPEATED_WARNINGS)) {
      source.warn(
        "names that may be split",
        join.start,
        () => `${this.word(join)} is read as more than one term; a name cannot hold a sign`,
      );
    }
  }

  /** Whether the number here is a coefficient, as in `coal-2gas` or `coal-2 gas`. */
  private hasLetterAfterDigits(at: number): boolean {
    return /^[\d.]+ *\*? *[a-z_]/i.test(this.source.text(at, at + 40));
  }

  private word({ start, sign }: Join): string {
    let end = sign;
    while (this.source.bytes[end] > SPACE) end++;
    return this.source.quote(start, end);
  }
}
