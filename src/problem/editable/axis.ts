/**
 * The rows, or the columns, of a problem that is being edited: their bounds and names.
 * @module
 */
import { MAX_COLS, MAX_ROWS } from "../limits.ts";
import { describe, quote } from "../names.ts";
import type { NormalProblem } from "../problem.ts";
import { finite, list, refusal } from "./edit_input.ts";
import type { Line } from "./editable_matrix.ts";
import { GrowingArray } from "./growing.ts";
import { type Key, NameIndex } from "./name_index.ts";

export class Axis {
  readonly lower: GrowingArray<Float64Array>;
  readonly upper: GrowingArray<Float64Array>;
  /** It has a key for every line, or else is empty. */
  readonly index: NameIndex;
  #isNamed: boolean;
  /** The lines that have been removed, and keep their positions until `compact`. */
  #removed: number[] = [];
  /** For `line`: where each position stands in the line being read, if it is in it at all. */
  #placeInLine: Int32Array | undefined;

  /** These two share the problem's arrays, which only edits change. An `index` takes the place of its names. */
  static ofRows({ rowLower, rowUpper, rowNames }: NormalProblem, index?: NameIndex): Axis {
    return new Axis("row", MAX_ROWS, rowLower, rowUpper, index ?? rowNames);
  }

  static ofCols({ colLower, colUpper, colNames }: NormalProblem, index?: NameIndex): Axis {
    return new Axis("column", MAX_COLS, colLower, colUpper, index ?? colNames);
  }

  private constructor(
    readonly noun: "row" | "column",
    private readonly limit: number,
    lower: Float64Array,
    upper: Float64Array,
    names: NameIndex | readonly string[] | undefined,
  ) {
    this.lower = new GrowingArray(lower);
    this.upper = new GrowingArray(upper);
    this.index = names instanceof NameIndex ? names : new NameIndex(noun, names as string[] | undefined, false);
    this.#isNamed = names !== undefined;
  }

  get size(): number {
    return this.lower.length;
  }

  get names(): string[] | undefined {
    return this.#isNamed ? this.index.names : undefined;
  }

  /** A copy of the index, for the same axis of another problem. */
  copyIndex(): NameIndex | undefined {
    return this.#isNamed ? this.index.copy() : undefined;
  }

  /** The position that an index or a name stands for. */
  find(action: string, key: unknown): number {
    if (typeof key === "string") {
      if (this.#isNamed) return this.index.find(key, action);
      throw refusal(action, `there is no ${this.noun} named ${quote(key)}; none has a name`);
    }
    if (typeof key === "number" && Number.isInteger(key) && key >= 0 && key < this.size) return key + 0;
    const expected = this.size === 0 ? "there is none" : `expected a name or an index from 0 to ${this.size - 1}`;
    throw refusal(action, `no such ${this.noun}: ${expected}, received ${describe(key)}`);
  }

  /** The positions that a list of indices or names stands for. */
  findAll(action: string, keys: ArrayLike<unknown>): Int32Array {
    const positions = new Int32Array(keys.length);
    for (let k = 0; k < positions.length; k++) positions[k] = this.find(action, keys[k]);
    return positions;
  }

  /** The entries of a new line that crosses this axis. Duplicates add up. */
  line(action: string, index: unknown, value: unknown): Line {
    const keys = list(action, "index", index), values = list(action, "value", value);
    if (keys.length !== values.length) {
      throw refusal(action, `index and value must have the same length, received ${keys.length} and ${values.length}`);
    }
    if (!this.#placeInLine || this.#placeInLine.length < this.size) this.#placeInLine = new Int32Array(2 * this.size);
    const line: Line = { index: [], value: [] }, placeInLine = this.#placeInLine;
    for (let k = 0; k < keys.length; k++) {
      const position = this.find(action, keys[k]), place = placeInLine[position];
      const entry = Number.isFinite(values[k]) ? values[k] as number : finite(action, ["value", k], values[k]);
      if (place < line.index.length && line.index[place] === position) {
        line.value[place] = finite(action, "the sum of entries with the same index", line.value[place] + entry);
      } else {
        placeInLine[position] = line.index.push(position) - 1;
        line.value.push(entry);
      }
    }
    return line;
  }

  requireRoom(action: string, count: number): void {
    if (this.size + count <= this.limit) return;
    throw refusal(action, `the problem would pass the limit of ${this.limit} ${this.index.noun}s`);
  }

  /**
   * Validates the names of lines that are about to be added. A problem names all its rows or none, so if only some have
   * a name, this makes one up for each of the others, old and new.
   */
  admitNames(action: string, lines: readonly { name: Key | undefined }[]): void {
    const { index } = this, given = new Set<unknown>();
    for (const { name } of lines) {
      if (name === undefined) continue;
      if (typeof name !== "string") throw refusal(action, `name must be a string, received ${describe(name)}`);
      const position = index.positionOf(name);
      if (position !== undefined) throw refusal(action, `${this.noun} ${position} already has the name ${quote(name)}`);
      if (given.has(name)) throw refusal(action, `two of them have the name ${quote(name)}`);
      given.add(name);
    }
    this.#isNamed ||= given.size > 0;
    if (!this.#isNamed) return;
    const madeUp = (position: number) => {
      let name = `${this.noun}_${position}`;
      while (given.has(name) || index.has(name)) name += "_";
      return name;
    };
    while (index.size < this.size) index.add(madeUp(index.size));
    lines.forEach((line, k) => line.name ??= madeUp(this.size + k));
  }

  /** Adds a line at the end, and returns its position. It has a key if and only if the others do. */
  append(lower: number, upper: number, key: Key | undefined): number {
    if (key !== undefined) this.index.add(key);
    this.lower.push(lower);
    this.upper.push(upper);
    return this.size - 1;
  }

  get hasRemoved(): boolean {
    return this.#removed.length > 0;
  }

  remove(position: number): void {
    this.#removed.push(position);
    if (this.#isNamed) this.index.remove(position);
  }

  /** Closes the gaps that removals have left. Returns a mark for each old position: 1 if it was kept, and 0 if not. */
  compact(): Uint8Array {
    const keep = new Uint8Array(this.size).fill(1);
    if (!this.hasRemoved) return keep;
    for (const position of this.#removed) keep[position] = 0;
    this.#removed = [];
    for (const part of [this.lower, this.upper, this.index]) part.keepOnly(keep);
    return keep;
  }
}
