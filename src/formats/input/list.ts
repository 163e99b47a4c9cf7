/**
 * Typed arrays that grow.
 * @module
 */
import { MAX_FILE_BYTES } from "../limits.ts";

type Storable = Uint8Array | Int32Array | Float64Array;

const FIRST_CAPACITY = 64;

/** Room that is never written takes no memory, while every copy touches new pages, so growth is in large steps. */
const GROWTH = 4;

/** A copy of the first `length` items of an array, with room for at least `needed`. No list outgrows its file. */
export function enlarged<Data extends Storable>(data: Data, length: number, needed: number): Data {
  const capacity = Math.max(Math.min(GROWTH * length, MAX_FILE_BYTES), needed);
  const larger = new (data.constructor as new (length: number) => Data)(capacity);
  larger.set(data.subarray(0, length));
  return larger;
}

/** The first `length` items of `data`, which is replaced when it fills up. */
export class List<Data extends Storable> {
  data: Data;
  length = 0;

  constructor(Storage: new (length: number) => Data) {
    this.data = new Storage(FIRST_CAPACITY);
  }

  push(item: number): void {
    if (this.length === this.data.length) this.data = enlarged(this.data, this.length, this.length + 1);
    this.data[this.length++] = item;
  }

  toArray(): Data {
    return this.data.slice(0, this.length) as Data;
  }
}
