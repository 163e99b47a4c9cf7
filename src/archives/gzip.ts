/**
 * Unpacks gzip files with the runtime's zlib.
 * @module
 */

import { InputError } from "../problem/errors.ts";

// A bundler would lift a static import to the top of the bundle, where every command would pay for loading it.
const { gunzipSync } = await import("node:zlib");

/** Deflate packs no better than this, so a larger size in the trailer is the debris of a damaged file. */
const BEST_RATIO = 1032;
/** zlib's default of 16 KB would take thousands of calls for a large model. */
const CHUNK_BYTES = 1 << 20;

export function unpackGzip(bytes: Uint8Array, limit: number): Uint8Array {
  const tooLarge = `unpacks to more than the limit of ${limit} bytes`, stated = statedSize(bytes);
  if (stated > limit && stated <= BEST_RATIO * bytes.length) throw refusal(`it is cut short, or ${tooLarge}`);
  try {
    return gunzipSync(bytes, { maxOutputLength: limit, chunkSize: CHUNK_BYTES });
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    throw refusal(code === "ERR_BUFFER_TOO_LARGE" ? `it ${tooLarge}` : `it is damaged or cut short (${message})`);
  }
}

/** The last four bytes give the size of the last member modulo 2³², so the whole is at least that large. */
function statedSize(bytes: Uint8Array): number {
  return bytes.length < 4 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
}

function refusal(cause: string): InputError {
  return new InputError(`Cannot unpack the gzip file: ${cause}`);
}
