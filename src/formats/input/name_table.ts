/**
 * Numbers the names of a file in order of appearance, by their bytes, so that no string is made until the end.
 *
 * Open addressing with linear probing, at most half full. Each slot holds the full hash beside the number, so a probe
 * rarely touches another name's bytes. The hash is seeded at random: no file can make its names collide, and the
 * numbering does not depend on the seed.
 * @module
 */
import { MAX_STRING_BYTES } from "../limits.ts";
import { defaultName, FreshNames } from "../output/names.ts";
import { isAscii } from "../text.ts";
import { List } from "./list.ts";
import type { Source } from "./source.ts";

/** The number of a name that is not in the table. */
export const ABSENT = -1;

const FIRST_SLOTS = 64;
/** Names become strings in batches of about this many bytes, since a call to the decoder costs more than a name. */
const BATCH_BYTES = 1 << 16;

export class NameTable {
  /** Pairs of a hash and a name's number plus one. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  /** The names side by side, where lookups find them in the cache more often than in the file. */
  private pool = new Uint8Array(8 * FIRST_SLOTS);
  private readonly starts = new List(Int32Array);
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly source: Source) {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  /** Returns the number of the name between two positions of the file, or `ABSENT`. */
  find(start: number, end: number): number {
    return this.slots[this.probe(this.hash(start, end), start, end) + 1] - 1;
  }

  /** Returns the number of a name, giving a new one the next. */
  intern(start: number, end: number): number {
    const hash = this.hash(start, end), slot = this.probe(hash, start, end);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.store(start, end);
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.size;
    if (4 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  /** Whether name `id` is the one between two positions of the file. */
  matches(id: number, start: number, end: number): boolean {
    const bytes = this.source.bytes, pool = this.pool, starts = this.starts.data;
    let at = starts[id];
    if (starts[id + 1] - at !== end - start) return false;
    while (start < end) if (pool[at++] !== bytes[start++]) return false;
    return true;
  }

  toStrings(): string[] {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true }), starts = this.starts.data, names: string[] = [];
    while (names.length < this.size) {
      const first = names.length, origin = starts[first];
      let last = first + 1;
      while (last < this.size && starts[last + 1] - origin < BATCH_BYTES) last++;
      const batch = this.pool.subarray(origin, starts[last]);
      const text = isAscii(batch) ? decoder.decode(batch) : undefined;
      for (let id = first; id < last; id++) {
        const start = starts[id] - origin, end = starts[id + 1] - origin;
        names.push(text === undefined ? decoder.decode(batch.subarray(start, end)) : text.slice(start, end));
      }
    }
    return names;
  }

  /** The names with these numbers. Each that is `ABSENT` gets a default name that is not in the table. */
  namesFor(ids: Int32Array, noun: "row" | "column"): string[] {
    const names = this.toStrings();
    let fresh: FreshNames | undefined;
    return Array.from(
      ids,
      (id, k) => id === ABSENT ? (fresh ??= new FreshNames(names)).like(defaultName(noun, k)) : names[id],
    );
  }

  private hash(start: number, end: number): number {
    const bytes = this.source.bytes;
    let hash = this.seed;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x2c1b3c6d);
      hash ^= hash >>> 15; // A product carries upwards only, and the slot comes from the low bits.
    }
    return Math.imul(hash, 0x297a2d39) >> 1;
  }

  /** Returns the slot that holds the name, or the empty one where it belongs. */
  private probe(hash: number, start: number, end: number): number {
    const slots = this.slots, mask = slots.length - 2;
    for (let slot = hash & mask;; slot = (slot + 2) & mask) {
      const id = slots[slot + 1] - 1;
      if (id === ABSENT || (slots[slot] === hash && this.matches(id, start, end))) return slot;
    }
  }

  private store(start: number, end: number): void {
    if (end - start > MAX_STRING_BYTES) this.source.fail(start, `a name may have at most ${MAX_STRING_BYTES} bytes`);
    let at = this.starts.data[this.size];
    if (at + end - start > this.pool.length) {
      const larger = new Uint8Array(2 * at + end - start);
      larger.set(this.pool.subarray(0, at));
      this.pool = larger;
    }
    const bytes = this.source.bytes, pool = this.pool;
    while (start < end) pool[at++] = bytes[start++];
    this.starts.push(at);
  }

  private grow(): void {
    const old = this.slots, slots = new Int32Array(2 * old.length), mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
