/**
 * Arrays that are too long for one message, and so cross in pieces. In a call or a result, such an array is
 * `{ dtype, held }`, where `held` is a handle of its bytes in the server.
 * @module
 */
import { MAX_FILE_BYTES } from "../src/formats/limits.ts";
import { InputError } from "../src/problem/errors.ts";
import type { Handles } from "./handles.ts";
import { arrayOf, dtypeOf, type TypedArray } from "./packed.ts";
import { badParameter, DTYPE, isRecord, read } from "./types.ts";

export class HeldBytes {
  constructor(readonly bytes: Uint8Array) {}

  static ofLength(length: number): HeldBytes {
    if (length >= 0 && length <= MAX_FILE_BYTES) return new HeldBytes(new Uint8Array(length));
    throw new InputError(`Cannot hold ${length} bytes: the limit is ${MAX_FILE_BYTES}`);
  }

  part(offset: number, length: number): Uint8Array {
    if (offset >= 0 && length >= 0 && offset + length <= this.bytes.length) {
      return this.bytes.subarray(offset, offset + length);
    }
    throw new InputError(`Cannot reach ${length} bytes from ${offset} on: only ${this.bytes.length} are held`);
  }
}

/** Keeps an array of a result, and returns what is sent in its place. */
export function hold(array: TypedArray | Int8Array, handles: Handles): object {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  return { dtype: dtypeOf(array), held: handles.open(() => new HeldBytes(bytes)), length: bytes.length };
}

/** Puts the arrays that a call's parameters refer to in their places, and closes their handles. Lists hold none. */
export function takeHeld(params: Record<string, unknown>, handles: Handles): void {
  for (const key in params) {
    const value = params[key];
    if (!isRecord(value)) continue;
    if (!("held" in value)) takeHeld(value, handles);
    else {
      const array = arrayOf(
        read(DTYPE, value.dtype, [key, "dtype"]),
        handles.close(value.held as number, HeldBytes).bytes,
      );
      if (typeof array === "string") throw badParameter(key, array);
      params[key] = array;
    }
  }
}
