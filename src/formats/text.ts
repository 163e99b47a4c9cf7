/**
 * Text encodings. A file may be UTF-8, UTF-16 or Windows-1252 (which holds Latin-1); the readers see UTF-8 alone.
 *
 * A statistical detector such as `chardet` is no help here. Models hold few words, so it often takes Windows-1252 for
 * Shift JIS or Latin-2, which would silently change names.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { MAX_FILE_BYTES, MAX_STRING_BYTES } from "./limits.ts";

/** Large files are decoded in pieces of this size, so that no string grows with the file. */
const PIECE_BYTES = 1 << 22;

/** The opening bytes of packed files. A zip archive may be empty, and a zstd file may open with a skippable frame. */
const PACKINGS = [
  ["gzip", [0x1f, 0x8b]],
  ["zip", [0x50, 0x4b, 0x03, 0x04]],
  ["zip", [0x50, 0x4b, 0x05, 0x06]],
  ["bzip2", [0x42, 0x5a, 0x68, -1, 0x31, 0x41, 0x59]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58, 0x5a]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
  ["zstd", [-1, 0x2a, 0x4d, 0x18]],
] as const;
/** Files that are not unpacked, with where their signature stands. */
const OTHER_ARCHIVES = [
  ["a tar archive", 257, [0x75, 0x73, 0x74, 0x61, 0x72, 0x00]],
  ["a tar archive", 257, [0x75, 0x73, 0x74, 0x61, 0x72, 0x20, 0x20, 0x00]],
  ["a 7z archive", 0, [0x37, 0x7a, 0xbc, 0xaf]],
  ["a RAR archive", 0, [0x52, 0x61, 0x72, 0x21, 0x1a, 0x07]],
  ["packed with LZ4", 0, [0x04, 0x22, 0x4d, 0x18]],
  ["packed with LZMA", 0, [0x5d, 0x00, 0x00]],
  ["packed with compress", 0, [0x1f, 0x9d]],
] as const;
const UTF_32_MARKS = [[0xff, 0xfe, 0x00, 0x00], [0x00, 0x00, 0xfe, 0xff]];

export function packingOf(bytes: Uint8Array): typeof PACKINGS[number][0] | undefined {
  return PACKINGS.find(([, signature]) => startsWith(bytes, signature))?.[0];
}

function requireText(bytes: Uint8Array, fileName: string): void {
  const packing = packingOf(bytes),
    refusal = (cause: string) => new InputError(`Cannot read ${fileName}: it is ${cause}`);
  if (packing === "zip") throw refusal("a zip archive or a spreadsheet; extract the model first");
  const how = packing === "gzip" ? ", with gunzipSync from node:zlib or a DecompressionStream" : "";
  if (packing) throw refusal(`packed with ${packing}; unpack it first${how}`);
  const other = OTHER_ARCHIVES.find(([, at, signature]) => startsWith(bytes.subarray(at), signature));
  if (other) throw refusal(`${other[0]}; extract the model first`);
  if (UTF_32_MARKS.some((mark) => startsWith(bytes, mark))) throw refusal("in UTF-32; save it as UTF-8");
}

/** The bytes of a `Uint8Array` or an `ArrayBuffer`. Not by `instanceof`, since a test runner's are of another realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  const tag = (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag];
  return tag === "Uint8Array"
    ? value as Uint8Array
    : tag === "ArrayBuffer"
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}

export function newEncoder(): TextEncoder {
  return new (codecs().TextEncoder)();
}

export function newDecoder(encoding?: string, options?: TextDecoderOptions): TextDecoder {
  return new (codecs().TextDecoder)(encoding, options);
}

/** Jest's jsdom hides these two classes, but not Node's module that has them. */
function codecs(): Pick<typeof globalThis, "TextEncoder" | "TextDecoder"> {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const home = typeof TextEncoder === "function" ? globalThis : process?.getBuiltinModule?.("node:util");
  if (!home) throw new Error("Cannot read or write a file: this runtime has no global TextEncoder and TextDecoder");
  return home as typeof globalThis;
}

/** Returns the text of a file in any of the encodings above, without its byte order mark. */
export function decodeText(bytes: Uint8Array, fileName = "the file"): string {
  checkSize(bytes.length, MAX_STRING_BYTES, fileName);
  return newDecoder().decode(toUtf8(bytes, fileName));
}

/** Returns valid UTF-8 with no byte order mark. Bytes that are UTF-8 already are not copied. */
export function toUtf8(input: string | Uint8Array, fileName: string): Uint8Array {
  checkSize(input.length, MAX_FILE_BYTES, fileName);
  // A plain view, because a Node Buffer is another class and would make the readers' loops polymorphic.
  let bytes = typeof input === "string"
    ? newEncoder().encode(input)
    : new Uint8Array(input.buffer, input.byteOffset, input.length);
  requireText(bytes, fileName);
  const wide = utf16Encoding(bytes);
  if (wide !== undefined) bytes = transcode(bytes, wide, fileName);
  while (startsWith(bytes, [0xef, 0xbb, 0xbf])) bytes = bytes.subarray(3);
  if (!isAscii(bytes) && !isUtf8(bytes)) bytes = transcode(bytes, "windows-1252", fileName);
  checkSize(bytes.length, MAX_FILE_BYTES, fileName);
  return bytes;
}

/** Whether every byte is below 128. Nearly all files pass, so this looks at four bytes at a time. */
export function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length - bytes.length % 4;
  let seen = 0;
  for (let at = 0; at < whole; at += 4) seen |= view.getInt32(at, true);
  for (let at = whole; at < bytes.length; at++) seen |= bytes[at];
  return (seen & 0x80808080) === 0;
}

function checkSize(size: number, limit: number, fileName: string): void {
  if (size > limit) throw new InputError(`Cannot read ${fileName}: it has ${size} bytes, and the limit is ${limit}`);
}

/** A negative byte in the signature matches anything. */
function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, at) => byte < 0 || bytes[at] === byte);
}

/** Knows UTF-16 by its mark, or else by the zero bytes of the ASCII characters that open every format. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe]) || startsWith(bytes, [-1, 0, -1, 0])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff]) || startsWith(bytes, [0, -1, 0, -1])) return "utf-16be";
  return undefined;
}

function* decodePieces(bytes: Uint8Array, decoder: TextDecoder): Generator<string> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    yield decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
  }
  yield decoder.decode();
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    for (const _piece of decodePieces(bytes, newDecoder("utf-8", { fatal: true })));
    return true;
  } catch {
    return false;
  }
}

function transcode(bytes: Uint8Array, encoding: string, fileName: string): Uint8Array {
  const encoder = newEncoder();
  const pieces = Array.from(decodePieces(bytes, newDecoder(encoding)), (piece) => encoder.encode(piece));
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  checkSize(size, MAX_FILE_BYTES, fileName);
  const joined = new Uint8Array(size);
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
