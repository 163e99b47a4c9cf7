/**
 * A typed array that grows by doubling, so that many additions take linear time in all.
 * @module
 */
import { compact } from "./removal.ts";

const LEAST_CAPACITY = 8;

export class GrowingArray<T extends Float64Array | Int32Array> {
  length: number;
  /** The last view, which is kept because making one is slow. */
  #view: T;

  /** Takes the array over. Of `items`, only the first `length` count. */
  constructor(public items: T) {
    this.length = items.length;
    this.#view = items;
  }

  push(item: number): void {
    if (this.length === this.items.length) this.reserve(this.length + 1);
    this.items[this.length++] = item;
  }

  /** Makes room for at least `capacity` items in all. */
  reserve(capacity: number): void {
    const old = this.items;
    if (capacity <= old.length) return;
    this.items = new (old.constructor as new (length: number) => T)(Math.max(capacity, 2 * old.length, LEAST_CAPACITY));
    this.items.set(old);
    this.#view = this.items;
  }

  keepOnly(keep: Uint8Array): void {
    this.length = compact(this.items, keep);
  }

  /** The items as an array of their own length, which shares their memory. */
  view(): T {
    return this.#view.length === this.length ? this.#view : this.#view = this.items.subarray(0, this.length) as T;
  }
}
