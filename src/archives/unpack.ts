/**
 * Unpacks files for the server and the command line. The library does not, since it has no dependency.
 * @module
 */
import { MAX_UNPACKED_BYTES } from "../formats/limits.ts";
import { packingOf } from "../formats/text.ts";
import { InputError } from "../problem/errors.ts";
import { unpackBzip2, unpackXz, unpackZip, unpackZstd } from "./packages.ts";
import { Sink } from "./sink.ts";

const UNPACKERS = { bzip2: unpackBzip2, xz: unpackXz, zstd: unpackZstd, zip: unpackZip };

/** Returns the content of a packed file, and any other bytes as they are. A zip archive may hold a packed file. */
export async function unpack(bytes: Uint8Array, limit: number = MAX_UNPACKED_BYTES): Promise<Uint8Array> {
  const packing = packingOf(bytes);
  if (packing === undefined) return bytes;
  if (packing === "gzip") return (await import("./gzip.ts")).unpackGzip(bytes, limit);
  const sink = new Sink(packing, limit);
  try {
    await UNPACKERS[packing](bytes, sink);
  } catch (error) {
    if (error instanceof InputError) throw error;
    sink.refuse(`it is damaged or cut short (${(error as Error).message})`);
  }
  return packing === "zip" && packingOf(sink.bytes) !== "zip" ? await unpack(sink.bytes, limit) : sink.bytes;
}
