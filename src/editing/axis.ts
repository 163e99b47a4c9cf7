/**
 * The rows, or the columns, of a problem that is being edited: their bounds and names.
 * @module
 */
import { describe, nearestName, quote } from "../problem/names.ts";
import { list, refusal } from "./edit_input.ts";
import { appended } from "./growing.ts";
import { keepItems, keptNumbers } from "./removal.ts";

export class Axis {
  /** Made at the first look-up by name. */
  #positions: Map<string, number> | undefined;

  /** Takes the arrays over. */
  constructor(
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

  /** Throws unless one more can be added under this name. */
  requireRoom(action: string, name: unknown): void {
    if (this.size >= this.limit) throw refusal(action, `the problem has reached the limit of ${this.limit}`);
    if (name === undefined) return;
    if (typeof name !== "string") throw refusal(action, `name must be a string, received ${describe(name)}`);
    const position = this.#index().get(name);
    if (position !== undefined) throw refusal(action, `${this.noun} ${position} already has the name ${quote(name)}`);
  }

  /** Adds one at the end. A problem names all its rows or none, so where only some are named we name the rest. */
  add(lower: number, upper: number, name: string | undefined): void {
    if (name !== undefined || this.names) {
      const names = this.names ??= [];
      while (names.length < this.size) this.#addName(names, this.#madeUpName(names.length, name));
      this.#addName(names, name ?? this.#madeUpName(this.size));
    }
    this.lower = appended(this.lower, lower);
    this.upper = appended(this.upper, upper);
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

  #madeUpName(position: number, reserved?: string): string {
    let name = `${this.noun}_${position}`;
    while (name === reserved || this.#index().has(name)) name += "_";
    return name;
  }
}
