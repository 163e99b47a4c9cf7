/**
 * Typed arrays that grow.
 * @module
 */

const FIRST_CAPACITY = 64;

/** The first `length` items of `data`, which is replaced when it fills up. */
export class List<Data extends Int32Array | Float64Array> {
  data: Data;
  length = 0;

  constructor(private readonly Storage: new (length: number) => Data) {
    this.data = new Storage(FIRST_CAPACITY);
  }

  push(item: number): void {
    if (this.length === this.data.length) {
      const larger = new this.Storage(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[this.length++] = item;
  }

  toArray(): Data {
    return this.data.slice(0, this.length) as Data;
  }
}
