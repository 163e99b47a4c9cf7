/**
 * Unpacks a zip archive's one file, or the one among several that has a model's name.
 * @module
 */
import { type FileEntry, Uint8ArrayReader, ZipReader } from "npm:@zip.js/zip.js@2.25.1/lib/zip-core-custom.js";
import { formatOfName } from "../formats/format.ts";
import { quote } from "../problem/names.ts";
import type { Sink } from "./sink.ts";

const STORED = 0, DEFLATE = 8;
const OTHER_METHODS: Record<number, string> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
  98: "PPMd",
};
/** What an archiver adds by itself. `./` and `../` hide nothing. */
const HIDDEN = /(^|\/)(__MACOSX\/|\.(?!\.?\/))/;
/** Nothing is written to disk, so a name such as `../model.lp` does no harm. */
const OPTIONS = { useWebWorkers: false, checkCrc32: true, filenameValidation: "tolerant" } as const;

export async function unpackInto(sink: Sink, bytes: Uint8Array): Promise<void> {
  const archive = new ZipReader(new Uint8ArrayReader(bytes), OPTIONS);
  const files = (await archive.getEntries()).filter((entry): entry is FileEntry => !entry.directory);
  const file = chooseModel(files.filter(({ filename }) => !HIDDEN.test(filename)), sink),
    method = file.compressionMethod;
  if (file.encrypted) sink.refuse("it is encrypted with a password; unpack it first");
  if (method !== STORED && method !== DEFLATE) {
    sink.refuse(
      `it is packed by ${OTHER_METHODS[method] ?? `method ${method}`}, which is not supported; unpack it first`,
    );
  }
  sink.credit(Math.min(file.compressedSize, bytes.length));
  sink.expect(file.uncompressedSize);
  sink.makeRoom(file.uncompressedSize);
  await file.getData(new WritableStream({ write: (piece) => sink.add(piece) }));
}

function chooseModel(files: FileEntry[], sink: Sink): FileEntry {
  const names = files.map(({ filename }) => filename);
  if (names.includes("[Content_Types].xml")) sink.refuse("it is a spreadsheet or a document, not a model");
  const models = files.length > 1 ? files.filter(({ filename }) => formatOfName(filename)) : files;
  if (models.length === 1) return models[0];
  sink.refuse(`it must hold one model, and holds ${names.slice(0, 5).map(quote).join(", ") || "no file"}`);
}
