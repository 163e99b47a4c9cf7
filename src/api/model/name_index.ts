/**
 * The positions of a model's variables, constraints or objectives, by name.
 * @module
 */
import { refusal } from "../../solve/editable/edit_input.ts";
import { describe, nearestName } from "../../problem/names.ts";

/** What stands in for the name of an unnamed constraint, or of a variable that the model added for its own use. */
export interface Anonymous {
  label: string;
}

export type Key = string | Anonymous;

type Kind = "variable" | "constraint" | "objective";

export class NameIndex {
  /** Whether a snapshot shares the two lists, which may then only be appended to. */
  #isShared = false;

  /** A removed line keeps its position, with the key `null`, until `compacted`. */
  private constructor(
    private readonly kind: Kind,
    private keys: (Key | null)[],
    /** A Map and not an object, so that "__proto__" and "constructor" are names like any other. */
    private positions: Map<Key, number>,
    public size: number,
  ) {}

  static of(kind: Kind, keys: readonly Key[] = []): NameIndex {
    return new NameIndex(kind, [...keys], new Map(keys.map((key, position) => [key, position])), keys.length);
  }

  /** Throws unless a new line may have this name. `action` completes "Cannot …" in an error. */
  requireFree(name: string, action: string): void {
    if (typeof name !== "string" || name === "") {
      throw refusal(action, "the name must be a string that is not empty");
    }
    if (this.positions.has(name)) throw refusal(action, `another ${this.kind} has that name`);
  }

  add(key: Key): number {
    this.keys.push(key);
    this.positions.set(key, this.size);
    return this.size++;
  }

  has(key: Key): boolean {
    return (this.positions.get(key) ?? Infinity) < this.size;
  }

  /** The position of a key, or an error that suggests the nearest name. */
  find(key: Key, action: string): number {
    const position = this.positions.get(key);
    if (position !== undefined && position < this.size) return position;
    const nearest = nearestName(String(key), this.named().map(([name]) => name));
    const hint = nearest === undefined ? "" : `; did you mean ${describe(nearest)}?`;
    throw refusal(action, `there is no ${this.kind} ${describe(key)}${hint}`);
  }

  keyAt(position: number): Key | null {
    return this.keys[position];
  }

  remove(position: number): void {
    if (this.#isShared) [this.keys, this.positions] = [this.keys.slice(), new Map(this.positions)];
    this.#isShared = false;
    this.positions.delete(this.keys[position]!);
    this.keys[position] = null;
  }

  /** The positions of the removed lines. */
  gaps(): number[] {
    return this.positions.size === this.size ? [] : [...this.keys.keys()].filter((k) => this.keys[k] === null);
  }

  compacted(): NameIndex {
    return NameIndex.of(this.kind, this.keys.filter((key) => key !== null));
  }

  /** A copy that later changes do not reach, which takes no time. It must not be changed itself. */
  snapshot(): NameIndex {
    this.#isShared = true;
    return new NameIndex(this.kind, this.keys, this.positions, this.size);
  }

  /** The names that the user gave, with their positions. */
  named(): [string, number][] {
    const pairs: [string, number][] = [];
    for (let k = 0; k < this.size; k++) if (typeof this.keys[k] === "string") pairs.push([this.keys[k] as string, k]);
    return pairs;
  }

  /** A different name for every line. There must be no gaps. */
  labels(): string[] {
    const madeUp = new Set<string>();
    return (this.keys.slice(0, this.size) as Key[]).map((key) => {
      if (typeof key === "string") return key;
      let { label } = key;
      while (this.has(label) || madeUp.has(label)) label += "_";
      madeUp.add(label);
      return label;
    });
  }
}
