/**
 * The packings that a package undoes for us. Each is loaded only when a file needs it, and named in full, since a
 * command run from a URL has no import map.
 * @module
 */
import { formatOfName } from "../formats/format.ts";
import { quote } from "../problem/names.ts";
import type { Sink } from "./sink.ts";

export async function unpackBzip2(bytes: Uint8Array, sink: Sink): Promise<void> {
  const { default: bzip2 } = await import("npm:seek-bzip@2.0.0");
  let at = 0;
  const source = {
    eof: () => at === bytes.length,
    readByte(): number {
      if (at === bytes.length) throw new Error("it ends too soon");
      return bytes[at++];
    },
    read(buffer: Uint8Array, offset: number, length: number): number {
      for (let k = 0; k < length; k++) buffer[offset + k] = source.readByte();
      return length;
    },
  };
  bzip2.decode(source, { writeByte: (byte: number) => sink.addByte(byte) }, true);
}

export async function unpackXz(bytes: Uint8Array, sink: Sink): Promise<void> {
  // Deno and its bundler disagree on where the exports of this CommonJS module are.
  const xz = await import("npm:xz-decompress@0.2.3"), { XzReadableStream } = xz.default ?? xz;
  const reader = new XzReadableStream(new Blob([bytes as Uint8Array<ArrayBuffer>]).stream()).getReader();
  try {
    for (let piece; !(piece = await reader.read()).done;) sink.add(piece.value);
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export async function unpackZstd(bytes: Uint8Array, sink: Sink): Promise<void> {
  const { Decompress } = await import("npm:fzstd@0.1.1");
  new Decompress((piece) => sink.add(piece)).push(bytes, true);
}

/** Takes the archive's one file, or the one among several that has a model's name. */
export async function unpackZip(bytes: Uint8Array, sink: Sink): Promise<void> {
  const { unzipSync } = await import("npm:fflate@0.8.4/browser"), sizes = new Map<string, number>();
  unzipSync(bytes, { filter: ({ name, originalSize }) => (sizes.set(name, originalSize), false) });
  const files = [...sizes.keys()].filter((name) => !/\/$|^__MACOSX\/|(^|\/)\./.test(name));
  if (files.includes("[Content_Types].xml")) sink.refuse("it is a spreadsheet or a document, not a model");
  const models = files.length > 1 ? files.filter(formatOfName) : files;
  if (models.length !== 1) {
    sink.refuse(`it must hold one model, and holds ${files.slice(0, 5).map(quote).join(", ") || "no file"}`);
  }
  sink.expect(sizes.get(models[0])!);
  sink.add(unzipSync(bytes, { filter: ({ name }) => name === models[0] })[models[0]]);
}
