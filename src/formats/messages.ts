/**
 * What the readers and writers say to the user: quoted text that is safe to print, and warnings with repeats capped.
 * @module
 */
import { MAX_QUOTED_CHARACTERS, MAX_REPEATED_WARNINGS } from "./limits.ts";

/** Spells out the characters that could move a terminal's cursor, start a line or reorder the text around them. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.codePointAt(0)!.toString(16).padStart(4, "0")}`,
  );
}

/** Quotes the user's text, shortened if it is long. */
export function quote(text: string): string {
  return `"${printable(text.slice(0, MAX_QUOTED_CHARACTERS))}${text.length > MAX_QUOTED_CHARACTERS ? "…" : ""}"`;
}

/** A list of warnings that spells out the first few of each kind and counts the rest. */
export class Warnings {
  private readonly messages: string[] = [];
  private readonly counts = new Map<string, number>();

  /** Adds a warning. `kind` is a plural noun phrase, and `describe` is not called for one that is only counted. */
  add(kind: string, describe: () => string): void {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count <= MAX_REPEATED_WARNINGS) this.messages.push(describe());
  }

  list(): string[] {
    const totals = [...this.counts].filter(([, count]) => count > MAX_REPEATED_WARNINGS);
    return this.messages.concat(
      totals.map(([kind, count]) => `${count} ${kind} in all; the first ${MAX_REPEATED_WARNINGS} are listed`),
    );
  }
}
