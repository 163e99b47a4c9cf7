/**
 * Unpacks gzip files with the runtime's zlib.
 * @module
 */
import type { Sink } from "./sink.ts";

// A bundler would lift a static import to the top of the bundle, where every command would pay for loading it.
const { createGunzip } = await import("node:zlib");

/** zlib's default of 16 KB would take thousands of calls for a large model. */
const CHUNK_BYTES = 1 << 20;
/** Few models pack better. */
const USUAL_RATIO = 30;

export async function unpackInto(sink: Sink, bytes: Uint8Array): Promise<void> {
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // The last four bytes give the size of the last member, unless the file is damaged.
  const stated = bytes.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (stated <= Math.min(USUAL_RATIO * bytes.length, sink.limit)) sink.makeRoom(stated);
  let credited = 0;
  for await (const piece of gunzip.end(bytes)) {
    sink.credit(gunzip.bytesWritten - credited);
    credited = gunzip.bytesWritten;
    sink.add(piece);
  }
}
