/**
 * Numbers the names of a file in order of appearance, by their bytes, so that no string is made until the end.
 *
 * Open addressing with linear probing, never too full. In a large file the time goes on cache misses, so a slot holds
 * a short name itself, and finding one costs a single miss:
 *
 *     short name   number + 1, bytes 0–3, bytes 4–7,         bytes 8–10
 *     long name    number + 1, hash,      place in the pool, −length
 *
 * No name ends in a zero byte, so padding with zeros is safe. The hash is seeded at random: no file can make its names
 * collide, and the numbering does not depend on the seed.
 * @module
 */
import { MAX_STRING_BYTES } from "../limits.ts";
import { defaultName, FreshNames } from "../output/names.ts";
import { isAscii, newDecoder } from "../text.ts";
import { enlarged, List } from "./list.ts";
import type { Source } from "./source.ts";

/** The number of a name that is not in the table. */
export const ABSENT = -1;

const FIRST_SLOTS = 64, SLOT_WORDS = 4;
/** The share of slots in use at most. Four slots lie in a cache line, so a few more probes cost less than more pages. */
const MAX_LOAD = 0.75;
/** Three words, less the byte whose sign marks a long name. */
const SHORT_BYTES = 11;
/** Names become strings in batches of about this many bytes, since a call to the decoder costs more than a name. */
const BATCH_BYTES = 1 << 16;

export class NameTable {
  private slots = new Int32Array(SLOT_WORDS * FIRST_SLOTS);
  /** The last three words of a slot for the name being looked up. */
  private readonly key = new Int32Array(SLOT_WORDS - 1);
  /** The names side by side. */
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
    return this.slots[this.probe(start, end)] - 1;
  }

  /** Returns the number of a name, giving a new one the next. */
  intern(start: number, end: number): number {
    const { slots, key } = this, slot = this.probe(start, end);
    if (slots[slot] !== 0) return slots[slot] - 1;
    slots[slot] = this.size + 1;
    slots[slot + 1] = key[0];
    slots[slot + 2] = key[2] < 0 ? this.starts.data[this.size] : key[1];
    slots[slot + 3] = key[2];
    this.store(start, end);
    if (SLOT_WORDS * this.size > MAX_LOAD * slots.length) this.grow();
    return this.size - 1;
  }

  /** Whether name `id` is the one between two positions of the file. */
  matches(id: number, start: number, end: number): boolean {
    const starts = this.starts.data;
    return starts[id + 1] - starts[id] === end - start && this.poolHolds(starts[id], start, end);
  }

  toStrings(): string[] {
    const decoder = newDecoder("utf-8", { ignoreBOM: true }), starts = this.starts.data;
    const names = new Array<string>(this.size);
    for (let first = 0, last; first < this.size; first = last) {
      const origin = starts[first];
      last = first + 1;
      while (last < this.size && starts[last + 1] - origin < BATCH_BYTES) last++;
      const batch = this.pool.subarray(origin, starts[last]);
      const text = isAscii(batch) ? decoder.decode(batch) : undefined;
      for (let id = first; id < last; id++) {
        const start = starts[id] - origin, end = starts[id + 1] - origin;
        names[id] = text === undefined ? decoder.decode(batch.subarray(start, end)) : text.slice(start, end);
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

  private poolHolds(at: number, start: number, end: number): boolean {
    const bytes = this.source.bytes, pool = this.pool;
    while (start < end) if (pool[at++] !== bytes[start++]) return false;
    return true;
  }

  /** Sets `key`, and returns the slot that holds the name, or the empty one where it belongs. */
  private probe(start: number, end: number): number {
    const { slots, key } = this, bytes = this.source.bytes, mask = slots.length - SLOT_WORDS;
    const isLong = end - start > SHORT_BYTES;
    let a = 0, b = 0, c = 0;
    if (isLong) {
      a = this.seed;
      for (let at = start; at < end; at++) a = mix(a, bytes[at]);
      c = start - end;
    } else {
      for (let at = Math.min(end, start + 4) - 1; at >= start; at--) a = a << 8 | bytes[at];
      for (let at = Math.min(end, start + 8) - 1; at >= start + 4; at--) b = b << 8 | bytes[at];
      for (let at = end - 1; at >= start + 8; at--) c = c << 8 | bytes[at];
    }
    key[0] = a;
    key[1] = b;
    key[2] = c;
    for (let slot = this.hash(a, b, c) & mask;; slot = (slot + SLOT_WORDS) & mask) {
      if (slots[slot] === 0) return slot;
      if (slots[slot + 1] !== a || slots[slot + 3] !== c) continue;
      if (isLong ? this.poolHolds(slots[slot + 2], start, end) : slots[slot + 2] === b) return slot;
    }
  }

  private hash(a: number, b: number, c: number): number {
    return mix(mix(mix(mix(this.seed, a), c < 0 ? 0 : b), c), 0);
  }

  private store(start: number, end: number): void {
    if (end - start > MAX_STRING_BYTES) this.source.fail(start, `a name may have at most ${MAX_STRING_BYTES} bytes`);
    let at = this.starts.data[this.size];
    if (at + end - start > this.pool.length) this.pool = enlarged(this.pool, at, at + end - start);
    const bytes = this.source.bytes, pool = this.pool;
    while (start < end) pool[at++] = bytes[start++];
    this.starts.push(at);
  }

  private grow(): void {
    const old = this.slots, slots = new Int32Array(2 * old.length), mask = slots.length - SLOT_WORDS;
    for (let from = 0; from < old.length; from += SLOT_WORDS) {
      if (old[from] === 0) continue;
      let slot = this.hash(old[from + 1], old[from + 2], old[from + 3]) & mask;
      while (slots[slot] !== 0) slot = (slot + SLOT_WORDS) & mask;
      for (let word = 0; word < SLOT_WORDS; word++) slots[slot + word] = old[from + word];
    }
    this.slots = slots;
  }
}

/** A product carries upwards only, and a slot comes from the low bits, so the high half is folded down. */
function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x2c1b3c6d);
  return product ^ product >>> 15;
}
