/**
 * Gathers what an archive unpacks to, and stops one that unpacks to too much.
 *
 * Besides the limit on the whole, no stretch of a file may unpack to more than `FREE_UNPACKED_BYTES` plus `ratio` times
 * its own size. So a file made to fill the memory is stopped within its first megabytes, however long it is.
 * @module
 */
import { enlarged } from "../formats/input/list.ts";
import { FREE_UNPACKED_BYTES } from "../formats/limits.ts";
import { InputError } from "../problem/errors.ts";

/** Small enough that no decoder gets far past the limit on one slice. */
const SLICE_BYTES = 1 << 14;

export class Sink {
  #bytes = new Uint8Array(0);
  #size = 0;
  /** The size that the packed bytes so far allow. */
  #allowed = FREE_UNPACKED_BYTES;
  /** Up to this size, bytes are allowed and have room. */
  #checkedTo = 0;

  constructor(private readonly packing: string, readonly limit: number, private readonly ratio: number) {}

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#size);
  }

  /** Notes that the decoder has been given so many more packed bytes. */
  credit(packed: number): void {
    this.#allowed = Math.min(this.#allowed, this.#size + FREE_UNPACKED_BYTES) + this.ratio * packed;
  }

  /** The packed bytes, credited as they are taken. */
  *slices(packed: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; at < packed.length; at += SLICE_BYTES) {
      const slice = packed.subarray(at, at + SLICE_BYTES);
      this.credit(slice.length);
      yield slice;
    }
  }

  /** Throws unless so many more bytes are allowed, once `packed` more have been credited. */
  expect(count: number, packed = 0): void {
    if (this.#size + count > this.limit) this.refuse(`it unpacks to more than the limit of ${this.limit} bytes`);
    if (this.#size + count <= this.#allowed + this.ratio * packed) return;
    this.refuse(
      `it unpacks to more than the limit of ${FREE_UNPACKED_BYTES} bytes plus ${this.ratio} times its packed size; ` +
        "if it really is a model, unpack it first",
    );
  }

  /** Spares the copies of growing, if about so many more bytes will come. */
  makeRoom(count: number): void {
    if (this.#size + count > this.#bytes.length) this.#bytes = enlarged(this.#bytes, this.#size, this.#size + count);
  }

  add(piece: Uint8Array): void {
    this.#reserve(piece.length);
    this.#bytes.set(piece, this.#size);
    this.#size += piece.length;
  }

  addByte(byte: number): void {
    if (this.#size >= this.#checkedTo) this.#reserve(1);
    this.#bytes[this.#size++] = byte;
  }

  refuse(cause: string): never {
    throw new InputError(`Cannot unpack the ${this.packing} file: ${cause}`);
  }

  #reserve(count: number): void {
    this.expect(count);
    this.makeRoom(count);
    this.#checkedTo = Math.min(this.#bytes.length, this.#allowed, this.limit);
  }
}
