/**
 * Unpacks bzip2 files.
 * @module
 */
import bzip2 from "npm:seek-bzip@2.0.0";
import type { Sink } from "./sink.ts";

/** The 48 bits before a stream's last checksum. They may start at any bit of a byte. */
const END_MARK = 0x177245385090n;

export function unpackInto(sink: Sink, bytes: Uint8Array): void {
  // The decoder would take a file that stops after a whole block for a whole file.
  if (!endsStream(bytes)) throw new Error("it does not end as a stream does");
  let at = 0;
  const source = {
    eof: () => at === bytes.length,
    readByte(): number {
      if (at === bytes.length) throw new Error("it ends too soon");
      sink.credit(1);
      return bytes[at++];
    },
    read(buffer: Uint8Array, offset: number, length: number): number {
      for (let k = 0; k < length; k++) buffer[offset + k] = source.readByte();
      return length;
    },
  };
  bzip2.decode(source, { writeByte: (byte: number) => sink.addByte(byte) }, true);
}

function endsStream(bytes: Uint8Array): boolean {
  const tail = bytes.subarray(-11).reduce((bits, byte) => bits << 8n | BigInt(byte), 0n);
  for (let padding = 0n; padding < 8n; padding++) {
    if (BigInt.asUintN(48, tail >> 32n + padding) === END_MARK) return true;
  }
  return false;
}
