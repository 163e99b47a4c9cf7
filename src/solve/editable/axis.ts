/**
 * The rows, or the columns, of a problem that is being edited: their bounds and names.
 * @module
 */
import { MAX_COLS, MAX_ROWS } from "../../problem/limits.ts";
import { describe, nearestName, quote } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { finite, list, refusal } from "./edit_input.ts";
import type { Line } from "./editable_matrix.ts";
import { extended } from "./growing.ts";
import { keepItems, keptNumbers } from "../session/removal.ts";

export class Axis {
  /** Made at the first look-up by name. */
  #positions: Map<string, number> | undefined;

  /** For `line`: where each position stands in the line being read, if it is in it at all. */
  #placeInLine = new Int32Array(0);

  /** These two share the problem's arrays, which only edits change. */
  static ofRows({ rowLower, rowUpper, rowNames }: NormalProblem): Axis {
    return new Axis("row", MAX_ROWS, rowLower, rowUpper, rowNames as string[] | undefined);
  }

  static ofCols({ colLower, colUpper, colNames }: NormalProblem): Axis {
    return new Axis("column", MAX_COLS, colLower, colUpper, colNames as string[] | undefined);
  }

  private constructor(
    readonly noun: "row" | "column",
    readonly limit: number,
    public lower: Float64Array,
    public upper: Float64Array,
    public names: string[] | undefined,
  ) {}

  get size(): number {
    return this.lower.length;
  }

  /** The position that an index or a name stands for. */
  find(action: string, key: unknown): number {
    if (typeof key === "string") return this.#findName(action, key);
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
    if (this.#placeInLine.length < this.size) this.#placeInLine = new Int32Array(2 * this.size);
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

  /** Throws unless so many more can be added, under these names. */
  requireRoom(action: string, names: readonly unknown[]): void {
    if (this.size + names.length > this.limit) {
      throw refusal(action, `the problem would pass the limit of ${this.limit} ${this.noun}s`);
    }
    let seen: Set<string> | undefined;
    for (const name of names) {
      if (name === undefined) continue;
      if (typeof name !== "string") throw refusal(action, `name must be a string, received ${describe(name)}`);
      const position = this.#index().get(name);
      if (position !== undefined) throw refusal(action, `${this.noun} ${position} already has the name ${quote(name)}`);
      if (seen?.has(name)) throw refusal(action, `two of them have the name ${quote(name)}`);
      (seen ??= new Set()).add(name);
    }
  }

  /** Adds some at the end. A problem names all its rows or none, so where only some are named we name the rest. */
  add(added: readonly { lower: number; upper: number; name: string | undefined }[]): void {
    const first = this.size;
    if (this.names || added.some(({ name }) => name !== undefined)) {
      const names = this.names ??= [], reserved = new Set(added.map(({ name }) => name));
      while (names.length < first) this.#addName(names, this.#madeUpName(names.length, reserved));
      for (const { name } of added) this.#addName(names, name ?? this.#madeUpName(names.length, reserved));
    }
    this.lower = extended(this.lower, added.length);
    this.upper = extended(this.upper, added.length);
    added.forEach(({ lower, upper }, k) => {
      this.lower[first + k] = lower;
      this.upper[first + k] = upper;
    });
  }

  /** A mark for each position: 0 if it is among the keys, and 1 if not. */
  allBut(action: string, keys: unknown): Uint8Array {
    const given = list(action, "the argument", keys), keep = new Uint8Array(this.size).fill(1);
    for (let k = 0; k < given.length; k++) keep[this.find(action, given[k])] = 0;
    return keep;
  }

  keepOnly(keep: Uint8Array): void {
    if (!keep.includes(0)) return;
    this.lower = keptNumbers(this.lower, keep);
    this.upper = keptNumbers(this.upper, keep);
    if (this.names) keepItems(this.names, keep);
    this.#positions = undefined;
  }

  #index(): Map<string, number> {
    return this.#positions ??= new Map(this.names?.map((name, position) => [name, position]));
  }

  #findName(action: string, name: string): number {
    const position = this.#index().get(name);
    if (position !== undefined) return position;
    const nearest = nearestName(name, this.names ?? []);
    const hint = nearest !== undefined ? `; did you mean ${quote(nearest)}?` : this.names ? "" : "; none has a name";
    throw refusal(action, `there is no ${this.noun} named ${quote(name)}${hint}`);
  }

  #addName(names: string[], name: string): void {
    this.#positions?.set(name, names.length);
    names.push(name);
  }

  #madeUpName(position: number, reserved: ReadonlySet<unknown>): string {
    let name = `${this.noun}_${position}`;
    while (reserved.has(name) || this.#index().has(name)) name += "_";
    return name;
  }
}
