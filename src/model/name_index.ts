/**
 * The positions of a model's variables or constraints, by name.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { describe, nearestName } from "../problem/names.ts";

export class NameIndex {
  readonly #kind: string;
  /** A Map and not an object, so that "__proto__" and "constructor" are names like any other. */
  readonly #positions: Map<string, number>;

  constructor(kind: "variable" | "constraint", names: readonly string[] = []) {
    this.#kind = kind;
    this.#positions = new Map(names.map((name, position) => [name, position]));
  }

  /** Gives `name` the next position. `action` completes "Cannot …" in an error. */
  add(name: string, action: string): void {
    if (typeof name !== "string" || name === "") {
      throw new InputError(`Cannot ${action}: the name must be a string that is not empty`);
    }
    if (this.#positions.has(name)) throw new InputError(`Cannot ${action}: another ${this.#kind} has that name`);
    this.#positions.set(name, this.#positions.size);
  }

  /** The position of `name`, or an error that suggests the nearest name. */
  find(name: string, action: string): number {
    const position = this.#positions.get(name);
    if (position !== undefined) return position;
    const nearest = nearestName(String(name), this.names());
    const hint = nearest === undefined ? "" : `; did you mean ${describe(nearest)}?`;
    throw new InputError(`Cannot ${action}: there is no ${this.#kind} ${describe(name)}${hint}`);
  }

  names(): string[] {
    return [...this.#positions.keys()];
  }
}
