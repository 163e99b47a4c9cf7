/**
 * The positions of rows, columns or objectives, by name.
 * @module
 */
import { describe, nearestName } from "../names.ts";
import { refusal } from "./edit_input.ts";

/** Stands in for the name of a line that users cannot refer to, such as an unnamed constraint of a `Model`. */
export interface Anonymous {
  label: string;
}

export type Key = string | Anonymous;

export class NameIndex {
  size: number;
  /** A line that has been removed keeps its position, with the key `null`, until `keepOnly`. */
  #keys: (Key | null)[];
  /** Made at the first look-up. It is a Map, so that "__proto__" and "constructor" are names like any other. */
  #positions: Map<Key, number> | undefined;
  /** Whether a snapshot shares the keys and positions, which may then only be added to. */
  #isShared = false;
  #hasAnonymous: boolean;

  /** Takes the keys over. `noun` is what messages call a line. */
  constructor(readonly noun: string, keys: Key[] = [], hasAnonymous = keys.some((key) => typeof key !== "string")) {
    this.#keys = keys;
    this.size = keys.length;
    this.#hasAnonymous = hasAnonymous;
  }

  /** The index's own list, if it has a name for every line. No removal may be waiting. */
  get names(): string[] | undefined {
    return this.#hasAnonymous ? undefined : this.#keys as string[];
  }

  add(key: Key): void {
    this.#keys.push(key);
    this.#positions?.set(key, this.size);
    this.#hasAnonymous ||= typeof key !== "string";
    this.size++;
  }

  positionOf(key: Key): number | undefined {
    const position = this.#index().get(key);
    return position !== undefined && position < this.size ? position : undefined;
  }

  has(key: Key): boolean {
    return this.positionOf(key) !== undefined;
  }

  /** The position of a key, or an error that suggests the nearest name. `action` completes the words "Cannot …". */
  find(key: Key, action: string): number {
    const position = this.positionOf(key);
    if (position !== undefined) return position;
    const nearest = nearestName(String(key), this.named().map(([name]) => name));
    const hint = nearest ? `; did you mean ${describe(nearest)}?` : "";
    throw refusal(action, `there is no ${this.noun} named ${describe(key)}${hint}`);
  }

  keyAt(position: number): Key {
    return this.#keys[position]!;
  }

  /** Frees a line's name at once. */
  remove(position: number): void {
    if (this.#isShared) [this.#keys, this.#positions] = [this.#keys.slice(), new Map(this.#positions)];
    this.#isShared = false;
    this.#positions?.delete(this.keyAt(position));
    this.#keys[position] = null;
  }

  keepOnly(keep: Uint8Array): void {
    this.#keys = this.#keys.filter((_, position) => keep[position]);
    this.size = this.#keys.length;
    this.#positions = undefined;
    this.#isShared = false;
    this.#hasAnonymous &&= this.#keys.some((key) => typeof key !== "string");
  }

  /** No removal may be waiting. */
  copy(): NameIndex {
    return new NameIndex(this.noun, this.#keys.slice(0, this.size) as Key[], this.#hasAnonymous);
  }

  /** A copy for reading only, which later changes do not reach. It takes constant time. */
  snapshot(): NameIndex {
    const snapshot = new NameIndex(this.noun, this.#keys as Key[], this.#hasAnonymous);
    snapshot.#positions = this.#index();
    this.#isShared = true;
    return snapshot;
  }

  /** The names that the user gave, with their positions. */
  named(): [string, number][] {
    const keys = this.#keys, pairs: [string, number][] = [];
    for (let k = 0; k < this.size; k++) if (typeof keys[k] === "string") pairs.push([keys[k] as string, k]);
    return pairs;
  }

  /** A different name for every line, the anonymous ones included. No removal may be waiting. */
  labels(): string[] {
    const madeUp = new Set<string>();
    return (this.#keys.slice(0, this.size) as Key[]).map((key) => {
      if (typeof key === "string") return key;
      let { label } = key;
      while (this.has(label) || madeUp.has(label)) label += "_";
      madeUp.add(label);
      return label;
    });
  }

  #index(): Map<Key, number> {
    if (this.#positions) return this.#positions;
    const positions = this.#positions = new Map<Key, number>();
    this.#keys.forEach((key, position) => key !== null && positions.set(key, position));
    return positions;
  }
}
