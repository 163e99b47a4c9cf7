/**
 * Cuts a stream of bytes into lines. Each byte is searched once and copied at most twice, however it arrives.
 * @module
 */

export const LINE_FEED = 10;

/** A line without its end, or null for one that was too long to keep. */
export type Line = Uint8Array | null;

export class LineSplitter {
  private pieces: Uint8Array[] = [];
  private length = 0;

  constructor(private readonly maxLength: number) {}

  /** The lines that `chunk` completes. They may be views of it, so use them before filling it again. */
  *push(chunk: Uint8Array): Generator<Line> {
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
      yield this.finish(chunk.subarray(start, end));
    }
    this.keep(chunk.subarray(start));
  }

  /** Adds to the current line. */
  keep(piece: Uint8Array): void {
    this.length += piece.length;
    if (this.length > this.maxLength) this.pieces = [];
    else if (piece.length > 0) this.pieces.push(Uint8Array.prototype.slice.call(piece));
  }

  /** Ends the current line with `tail`. At the end of input, that is how to get a last line with no line feed. */
  finish(tail: Uint8Array = new Uint8Array()): Line {
    const pieces = this.pieces, length = this.length + tail.length;
    this.pieces = [];
    this.length = 0;
    if (length > this.maxLength) return null;
    if (pieces.length === 0) return tail;

    const line = new Uint8Array(length);
    let filled = 0;
    for (const piece of [...pieces, tail]) {
      line.set(piece, filled);
      filled += piece.length;
    }
    return line;
  }
}
