/**
 * Packed arrays: a typed array's own bytes in base64. Every platform that Deno runs on is little-endian, as the wire is.
 * @module
 */
import { InputError } from "../src/problem/errors.ts";
import { describe, rejectUnknownKeys } from "../src/problem/names.ts";
import { fromBase64, toBase64 } from "./base64.ts";

export const DTYPES = { float64: Float64Array, int32: Int32Array, uint8: Uint8Array } as const;

export type TypedArray = Float64Array | Int32Array | Uint8Array;

export interface Packed {
  dtype: keyof typeof DTYPES;
  base64: string;
}

/** Gives what is sent in place of a typed array. */
export type Packer = (array: TypedArray | Int8Array) => object;

/** Signed bytes must not be negative. */
export function dtypeOf(array: TypedArray | Int8Array): Packed["dtype"] {
  return array instanceof Float64Array ? "float64" : array instanceof Int32Array ? "int32" : "uint8";
}

export function pack(array: TypedArray | Int8Array): Packed {
  return { dtype: dtypeOf(array), base64: toBase64(array) };
}

function refusal(place: string, reason: string): InputError {
  return new InputError(`Invalid packed array ${place}: ${reason}`);
}

/** The array that an object stands for, unless it is a held one that has been put in its place. `place` names it in errors. */
export function unpackArray(packed: object, place: string): TypedArray {
  if (ArrayBuffer.isView(packed)) return packed as TypedArray;
  const { dtype, base64 } = packed as Packed;
  typeOf(dtype, place);
  rejectUnknownKeys(packed, ["dtype", "base64"], `field of the packed array ${place},`);
  if (typeof base64 !== "string") throw refusal(place, `base64 must be a string, received ${describe(base64)}`);
  const bytes = fromBase64(base64);
  if (bytes === undefined) throw refusal(place, "its text is not base64");
  return arrayOf(dtype, bytes, place);
}

export function arrayOf(dtype: unknown, { buffer, byteOffset, length }: Uint8Array, place: string): TypedArray {
  const Type = typeOf(dtype, place), size = Type.BYTES_PER_ELEMENT;
  if (length % size !== 0 || byteOffset % size !== 0) {
    throw refusal(place, `${length} bytes are no whole number of ${dtype} items`);
  }
  return new Type(buffer as ArrayBuffer, byteOffset, length / size);
}

function typeOf(dtype: unknown, place: string): typeof DTYPES[Packed["dtype"]] {
  if (typeof dtype === "string" && Object.hasOwn(DTYPES, dtype)) return DTYPES[dtype as Packed["dtype"]];
  throw refusal(place, `dtype must be one of ${Object.keys(DTYPES).join(", ")}, received ${describe(dtype)}`);
}
