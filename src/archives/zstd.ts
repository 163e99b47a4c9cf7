/**
 * Unpacks zstd files. The decoder neither verifies a frame's checksum nor limits its window, so each frame is measured
 * here first, by the headers of RFC 8878, section 3.1.
 * @module
 */
import { Decompress } from "npm:fzstd@0.1.1";
import xxhash from "npm:xxhash-wasm@1.1.0";
import type { Sink } from "./sink.ts";

const FRAME = 0xfd2fb528, SKIPPABLE_FRAME = 0x184d2a5;
const RUN_BLOCK = 1, MAX_BLOCK_BYTES = 1 << 17;
/** The `zstd` command refuses a larger one too, unless it is told otherwise. */
const MAX_WINDOW_BYTES = 1 << 27;
/** The decoder moves its whole window for each block, so past this size it would be slow to reach the sink's limit. */
const WIDE_WINDOW_BYTES = 1 << 23;

interface Frame {
  end: number;
  window: number;
  blocks: number;
  hasDictionary: boolean;
  checksum?: number;
}

export async function unpackInto(sink: Sink, bytes: Uint8Array): Promise<void> {
  const { create64 } = await xxhash();
  const number = (at: number, length: number): number => {
    if (at + length > bytes.length) throw new Error("it ends too soon");
    return bytes.subarray(at, at + length).reduceRight((sum, byte) => 256 * sum + byte, 0);
  };
  for (let at = 0; at < bytes.length;) {
    if (number(at, 4) >>> 4 === SKIPPABLE_FRAME) {
      at += 8 + number(at + 4, 4);
      number(at, 0);
      continue;
    }
    const { end, window, blocks, hasDictionary, checksum } = measureFrame(at, number), hash = create64();
    if (hasDictionary) sink.refuse("it needs a dictionary; unpack it first");
    if (window > MAX_WINDOW_BYTES) sink.refuse("its window is larger than the limit of 128 MB; unpack it first");
    if (window > WIDE_WINDOW_BYTES) sink.expect((blocks - 1) * MAX_BLOCK_BYTES, end - at);
    const decoder = new Decompress((piece) => (sink.add(piece), hash.update(piece)));
    for (const slice of sink.slices(bytes.subarray(at, end))) decoder.push(slice);
    decoder.push(new Uint8Array(0), true);
    if (checksum !== undefined && checksum !== Number(BigInt.asUintN(32, hash.digest()))) {
      throw new Error("its checksum is wrong");
    }
    at = end;
  }
}

/** `number` reads an unsigned little-endian integer of some bytes. */
function measureFrame(at: number, number: (at: number, length: number) => number): Frame {
  if (number(at, 4) !== FRAME) throw new Error("something else follows a frame");
  const flags = number(at + 4, 1), isOneSegment = (flags & 0x20) !== 0, hasChecksum = (flags & 4) !== 0;
  const dictionaryAt = at + (isOneSegment ? 5 : 6), dictionaryLength = [0, 1, 2, 4][flags & 3];
  const sizeAt = dictionaryAt + dictionaryLength, sizeLength = [Number(isOneSegment), 2, 4, 8][flags >> 6];
  const code = number(at + 5, 1);
  const window = isOneSegment ? number(sizeAt, sizeLength) : 2 ** (10 + (code >> 3)) * (1 + (code & 7) / 8);
  let end = sizeAt + sizeLength, blocks = 0;
  for (let header = 0; (header & 1) === 0; blocks++) {
    header = number(end, 3);
    end += 3 + ((header >> 1 & 3) === RUN_BLOCK ? 1 : header >> 3);
  }
  const checksum = number(end, hasChecksum ? 4 : 0), hasDictionary = number(dictionaryAt, dictionaryLength) !== 0;
  return { window, blocks, hasDictionary, ...(hasChecksum ? { end: end + 4, checksum } : { end }) };
}
