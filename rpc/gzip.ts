/**
 * Unpacks gzip files for the server and the command line. The library cannot, because it has no `node:` imports.
 * @module
 */
import { gunzipSync } from "node:zlib";
import { MAX_UNPACKED_BYTES } from "../src/formats/limits.ts";
import { InputError } from "../src/problem/errors.ts";

/** Returns the content of gzip data, and any other bytes as they are. */
export function unpack(bytes: Uint8Array, limit: number = MAX_UNPACKED_BYTES): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: limit });
  } catch (error) {
    throw new InputError(`Cannot unpack the gzip data: ${(error as Error).message}`);
  }
}
