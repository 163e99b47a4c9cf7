/**
 * Cuts a stream of bytes into lines. Each byte is searched once, and the copying is linear, however it arrives.
 * @module
 */
import { enlarged } from "../src/formats/input/list.ts";

export const LINE_FEED = 10;

/**
 * A buffer that has held no more than this serves the next line too. A long array comes as many messages of half this
 * size, and the runtime is slow to free a buffer for each.
 */
const KEPT_BYTES = 64_000_000;

/** A line without its end, or null for one that was too long to keep. */
export type Line = Uint8Array | null;

export class LineSplitter {
  private buffer = new Uint8Array();
  private length = 0;

  constructor(private readonly maxLength: number) {}

  /** The lines that `chunk` completes. Each is a view of it or of a buffer, so use it before asking for the next. */
  *push(chunk: Uint8Array): Generator<Line> {
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
      yield this.finish(chunk.subarray(start, end));
    }
    this.keep(chunk.subarray(start));
  }

  /** Adds to the current line. */
  keep(piece: Uint8Array): void {
    const start = this.length;
    this.length += piece.length;
    if (this.length > this.maxLength) return void (this.buffer = new Uint8Array());
    if (this.length > this.buffer.length) this.buffer = enlarged(this.buffer, start, this.length);
    this.buffer.set(piece, start);
  }

  /** Ends the current line with `tail`. At the end of input, that is how to get a last line with no line feed. */
  finish(tail: Uint8Array = new Uint8Array()): Line {
    if (this.length === 0) return tail.length > this.maxLength ? null : tail;
    this.keep(tail);
    const line = this.length > this.maxLength ? null : this.buffer.subarray(0, this.length);
    if (this.length > KEPT_BYTES) this.buffer = new Uint8Array();
    this.length = 0;
    return line;
  }
}
