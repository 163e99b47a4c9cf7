/**
 * Unpacks xz files. The decoder is XZ Embedded, which leaves out some of the format's options.
 * @module
 */
import * as xz from "npm:xz-decompress@0.2.3";
import type { Sink } from "./sink.ts";

// Deno and its bundler disagree on where the exports of this CommonJS module are.
const { XzReadableStream } = xz.default ?? xz;

/** The decoder's codes for a dictionary that is too large, and for an option that it lacks. */
const MEMORY_LIMIT = "4", UNKNOWN_OPTION = "6";
/** Where the header names the kind of check, and its code for SHA-256. */
const CHECK_AT = 7, SHA_256 = 0x0a;

export async function unpackInto(sink: Sink, bytes: Uint8Array): Promise<void> {
  const slices = sink.slices(bytes);
  const packed = new ReadableStream<Uint8Array>({
    pull(controller) {
      const { done, value } = slices.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  }, { highWaterMark: 0 });
  const reader = new XzReadableStream(packed).getReader();
  try {
    for (let piece; !(piece = await reader.read()).done;) sink.add(piece.value);
  } catch (error) {
    const code = /error code (\d+)/.exec((error as Error).message)?.[1];
    const option = bytes[CHECK_AT] === SHA_256 ? "a SHA-256 check" : "a filter other than LZMA2";
    const feature = code === MEMORY_LIMIT ? "a dictionary of more than 64 MB" : code === UNKNOWN_OPTION && option;
    if (feature) sink.refuse(`it has ${feature}, which is not supported; unpack it first`);
    throw error;
  } finally {
    await reader.cancel().catch(() => {});
  }
}
