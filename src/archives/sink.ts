/**
 * Gathers what an archive unpacks to, up to a limit.
 * @module
 */
import { enlarged } from "../formats/input/list.ts";
import { InputError } from "../problem/errors.ts";

export class Sink {
  #bytes = new Uint8Array(0);
  #size = 0;

  constructor(private readonly packing: string, readonly limit: number) {}

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#size);
  }

  /** Throws unless so many more bytes are allowed. */
  expect(count: number): void {
    if (this.#size + count > this.limit) this.refuse(`it unpacks to more than the limit of ${this.limit} bytes`);
  }

  add(piece: Uint8Array): void {
    this.#reserve(piece.length);
    this.#bytes.set(piece, this.#size);
    this.#size += piece.length;
  }

  addByte(byte: number): void {
    this.#reserve(1);
    this.#bytes[this.#size++] = byte;
  }

  refuse(cause: string): never {
    throw new InputError(`Cannot unpack the ${this.packing} file: ${cause}`);
  }

  #reserve(count: number): void {
    this.expect(count);
    if (this.#size + count > this.#bytes.length) this.#bytes = enlarged(this.#bytes, this.#size, this.#size + count);
  }
}
