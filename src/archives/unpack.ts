/**
 * Unpacks files for the server and the command line. The library does not, since it has no dependency.
 *
 * Each packing is loaded only when a file needs it. Packages are named in full, since a command run from a URL has no
 * import map.
 * @module
 */
import { FREE_UNPACKED_BYTES, MAX_DEFLATE_RATIO, MAX_PACKING_RATIO, MAX_UNPACKED_BYTES } from "../formats/limits.ts";
import { packingOf } from "../formats/text.ts";
import { InputError } from "../problem/errors.ts";
import { Sink } from "./sink.ts";

const UNPACKERS = {
  gzip: { ratio: MAX_DEFLATE_RATIO, load: () => import("./gzip.ts") },
  zip: { ratio: MAX_DEFLATE_RATIO, load: () => import("./zip.ts") },
  bzip2: { ratio: MAX_PACKING_RATIO, load: () => import("./bzip2.ts") },
  xz: { ratio: MAX_PACKING_RATIO, load: () => import("./xz.ts") },
  zstd: { ratio: MAX_PACKING_RATIO, load: () => import("./zstd.ts") },
};

/** Returns the content of a packed file, and any other bytes as they are. A zip archive may hold a packed file. */
export async function unpack(bytes: Uint8Array, limit: number = MAX_UNPACKED_BYTES): Promise<Uint8Array> {
  const packing = packingOf(bytes);
  if (packing === undefined) return bytes;
  const { ratio, load } = UNPACKERS[packing], { unpackInto } = await load(), sink = new Sink(packing, limit, ratio);
  try {
    await unpackInto(sink, bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    sink.refuse(`it is damaged or cut short (${(error as Error).message})`);
  }
  if (packing !== "zip" || packingOf(sink.bytes) === "zip") return sink.bytes;
  // Two packings must not multiply their ratios.
  return await unpack(sink.bytes, Math.min(limit, FREE_UNPACKED_BYTES + ratio * bytes.length));
}
