/**
 * The variables of a format in which any new word is one, with what the search for slips needs to know of each.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import type { Draft } from "./draft.ts";
import { List } from "./list.ts";
import { NameTable } from "./name_table.ts";
import { findSlips, isPlain, MAX_TYPED_NAMES, type SlipKind } from "./slips.ts";
import type { Source } from "./source.ts";

/** Counts stop at a byte's worth, so that those of a large file stay in the cache. */
const MANY = 255;
/** White space of any kind, or a character that has no width. */
const OPENING_SPACE = /^[\p{White_Space}\p{Format}]/u;

export class Variables {
  readonly names: NameTable;
  /** How many terms each is in, up to `MANY`. */
  readonly uses = new List(Uint8Array);
  /** How many the objective brought in. */
  inObjective = 0;
  private readonly firstAt = new List(Int32Array);
  private readonly odd: number[] = [];

  constructor(private readonly source: Source, private readonly draft: Draft) {
    this.names = new NameTable(source);
  }

  /** Returns the column of the name between two positions, adding it if it is new. */
  intern(start: number, end: number): number {
    const j = this.names.intern(start, end);
    if (j < this.uses.length) return j;
    this.uses.push(0);
    this.firstAt.push(start);
    if (!isPlain(this.source.bytes, start, end)) {
      this.refuseOpeningSpace(start, end);
      this.odd.push(j);
    }
    return this.draft.addCol(start);
  }

  /** `plainSpaces` leaves the space of `2 y` alone, since in another format it could be inside a name. */
  private refuseOpeningSpace(start: number, end: number): void {
    // The decoder would drop a U+FEFF that came first, so it starts a byte early.
    const space = OPENING_SPACE.exec(this.source.text(start - 1, end).slice(1))?.[0];
    if (space === undefined) return;
    const code = space.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    this.source.fail(start, `a name cannot start with the character U+${code}; replace it with a plain space`);
  }

  /** Counts a term of this variable. */
  use(j: number): void {
    if (this.uses.data[j] < MANY) this.uses.data[j]++;
  }

  /** Takes back the last count, of what turned out to be a bound. */
  unuse(j: number): void {
    this.uses.data[j]--;
  }

  /** Refuses a variable that seems to be a slip. One that the file's writer could have meant only draws a warning. */
  check(problem: NormalProblem, mayBeMeant: readonly SlipKind[] = []): void {
    const { source, draft, inObjective, odd } = this, uses = this.uses.toArray();
    const passedOver = uses.length > MAX_TYPED_NAMES ? mayBeMeant : [];
    for (const { j, kind, cause } of findSlips({ problem, draft, uses, inObjective, odd }, passedOver)) {
      if (kind !== "doubt" && !mayBeMeant.includes(kind)) source.fail(this.firstAt.data[j], cause);
      source.warn("doubtful names", this.firstAt.data[j], () => cause);
    }
  }
}
