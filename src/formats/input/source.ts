/**
 * A file being read, and the errors and warnings that point into it. Readers keep byte positions only: lines are
 * counted when a message needs one.
 * @module
 */
import { InputError } from "../../problem/errors.ts";
import { quote } from "../../problem/names.ts";
import { Warnings } from "../warnings.ts";
import { endOfLine, isLineEnd, LINE_FEED, RETURN, SPACE } from "./ascii.ts";
import { newDecoder } from "../text.ts";

/** More than `quote` shows, even at four bytes a character, so a huge line never becomes a string. */
const QUOTED_BYTES = 400;
/** On a long line, the excerpt starts this many bytes before the place that it is about. */
const LEAD_BYTES = 60;

/** Bad input at a known line of a file. */
export class LocatedError extends InputError {
  constructor(message: string, readonly reached: number) {
    super(message);
  }
}

export class Source {
  readonly warnings = new Warnings();
  /** How far the reader has come, which may be past the line that an error blames. */
  reached = 0;
  private countedTo = 0;
  private countedLines = 1;

  /** `bytes` are valid UTF-8, and `fileName` is fit to print. */
  constructor(readonly bytes: Uint8Array, readonly fileName: string) {}

  /** The start of the text between two positions: all of any keyword, and as much as a message shows. */
  text(start: number, end: number): string {
    const bytes = this.bytes;
    let text = "";
    end = Math.min(end, start + QUOTED_BYTES, bytes.length);
    // A call to the decoder costs more than a keyword does this way.
    for (let at = start; at < end; at++) {
      if (bytes[at] > 0x7f) return newDecoder().decode(bytes.subarray(start, end));
      text += String.fromCharCode(bytes[at]);
    }
    return text;
  }

  quote(start: number, end: number): string {
    return quote(this.text(start, end));
  }

  fail(at: number, cause: string): never {
    const { line, excerpt } = this.locate(at);
    if (excerpt.includes("\\u001b[")) cause = "expected plain text, found a terminal's colour codes";
    throw new LocatedError(`Cannot read ${this.fileName}, line ${line}: ${cause}${excerpt}`, this.reached);
  }

  /** See `Warnings.add`. */
  warn(kind: string, at: number, describe: () => string): void {
    this.warnings.add(kind, () => {
      const { line, excerpt } = this.locate(at);
      return `line ${line}: ${describe()}${excerpt}`;
    });
  }

  /** The end of the file counts as part of the last line that has text. */
  private locate(at: number): { line: number; excerpt: string } {
    const bytes = this.bytes;
    if (at >= bytes.length) {
      at = Math.max(bytes.length - 1, 0);
      while (at > 0 && bytes[at] <= SPACE) at--;
    }
    let start = at;
    while (start > 0 && at - start < LEAD_BYTES && !isLineEnd(bytes[start - 1])) start--;
    const text = this.text(start, endOfLine(bytes, at)).trim().replace(/[ \t]+/g, " ");
    const cut = start > 0 && !isLineEnd(bytes[start - 1]) ? "…" : "";
    return { line: this.lineOf(at), excerpt: text === "" ? "" : `, in ${quote(cut + text)}` };
  }

  /** Counts on from the last position asked about, since messages mostly come in the order of the file. */
  private lineOf(at: number): number {
    const bytes = this.bytes, end = Math.max(at, this.countedTo);
    let breaks = 0;
    for (let k = Math.min(at, this.countedTo); k < end; k++) {
      if (bytes[k] === LINE_FEED || (bytes[k] === RETURN && bytes[k + 1] !== LINE_FEED)) breaks++;
    }
    this.countedLines += at >= this.countedTo ? breaks : -breaks;
    this.countedTo = at;
    return this.countedLines;
  }
}

/** The fault of a file that lacks its last line. */
export function cutShort(lastLine: "End" | "ENDATA"): string {
  return `the file has no ${lastLine}, so it may be cut short; if it is whole, add the line ${lastLine}`;
}

/** Returns the first reading that succeeds. If none does, throws the error of the first of those that got furthest. */
export function firstSuccess<T>(readings: readonly (() => T)[]): T {
  let furthest: LocatedError | undefined;
  for (const read of readings) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof LocatedError)) throw error;
      if (furthest === undefined || error.reached > furthest.reached) furthest = error;
    }
  }
  throw furthest;
}
