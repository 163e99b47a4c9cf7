/**
 * The way in.
 * @module
 */

/** Chunks of bytes, each of which may be overwritten once the next is asked for. */
export type Source = AsyncIterable<Uint8Array>;

/** A pipe seldom holds more, and Deno makes a buffer of this size for every read. */
const READ_BYTES = 65536;

/** Reads into one buffer again and again, which is quicker than a web stream. */
export async function* chunksOf(reader: { read(buffer: Uint8Array): Promise<number | null> }): Source {
  const buffer = new Uint8Array(READ_BYTES);
  // A reset connection is just another end of input.
  for (let count; (count = await reader.read(buffer).catch(() => null)) !== null;) yield buffer.subarray(0, count);
}
