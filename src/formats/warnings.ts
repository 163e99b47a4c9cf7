/**
 * The warnings of a reader or writer, with repeats capped.
 * @module
 */
import { MAX_REPEATED_WARNINGS } from "./limits.ts";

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
