/**
 * Packed arrays: a typed array's own bytes in base64. Every platform that Deno runs on is little-endian, as the wire is.
 * @module
 */
import { toBase64 } from "./base64.ts";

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

/** The array that has these bytes, or else what is wrong with them. */
export function arrayOf(dtype: Packed["dtype"], { buffer, byteOffset, length }: Uint8Array): TypedArray | string {
  const Type = DTYPES[dtype], size = Type.BYTES_PER_ELEMENT;
  if (length % size !== 0 || byteOffset % size !== 0) {
    return `has ${length} bytes, which is no whole number of ${dtype} items`;
  }
  return new Type(buffer as ArrayBuffer, byteOffset, length / size);
}
