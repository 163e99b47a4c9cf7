/**
 * Packed arrays: a typed array's own bytes in base64. Every platform that Deno runs on is little-endian, as the wire is.
 * @module
 */
import { InputError } from "../src/problem/errors.ts";
import { describe, rejectUnknownKeys } from "../src/problem/names.ts";
import { fromBase64, toBase64 } from "./base64.ts";

export const DTYPES = { float64: Float64Array, int32: Int32Array, uint8: Uint8Array } as const;

type TypedArray = Float64Array | Int32Array | Uint8Array;

export interface Packed {
  dtype: keyof typeof DTYPES;
  base64: string;
}

/** Signed bytes must not be negative. */
export function pack(array: TypedArray | Int8Array): Packed {
  const dtype = array instanceof Float64Array ? "float64" : array instanceof Int32Array ? "int32" : "uint8";
  return { dtype, base64: toBase64(array) };
}

/** The array that an object stands for. `place` names it in errors. */
export function unpackArray(packed: object, place: string): TypedArray {
  const refuse = (reason: string) => new InputError(`Invalid packed array ${place}: ${reason}`);
  const { dtype, base64 } = packed as Packed;
  if (typeof dtype !== "string" || !Object.hasOwn(DTYPES, dtype)) {
    throw refuse(`dtype must be one of ${Object.keys(DTYPES).join(", ")}, received ${describe(dtype)}`);
  }
  rejectUnknownKeys(packed, ["dtype", "base64"], `field of the packed array ${place},`);
  if (typeof base64 !== "string") throw refuse(`base64 must be a string, received ${describe(base64)}`);

  const bytes = fromBase64(base64);
  if (bytes === undefined) throw refuse("its text is not base64");
  const size = DTYPES[dtype].BYTES_PER_ELEMENT;
  if (bytes.length % size !== 0) throw refuse(`${bytes.length} bytes are no whole number of ${dtype} items`);
  return new DTYPES[dtype](bytes.buffer, 0, bytes.length / size);
}
