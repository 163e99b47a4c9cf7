/**
 * Where one message ends and the next begins: at a line's end, or after `Content-Length` bytes as in the Language Server
 * Protocol. The first bytes of the input choose for the whole conversation.
 * @module
 */
import { type Line, LINE_FEED, LineSplitter } from "./lines.ts";

/** No JSON text begins with this letter, and both of that protocol's headers do. */
const HEADER_OPENING = /^[\s\ufeff]*c/i;
/** A peer may ignore a notification whose name begins with `$/`. */
const PROBE = '{"jsonrpc":"2.0","method":"$/probe"}';

const decoder = new TextDecoder(), encoder = new TextEncoder();

export class Framing {
  #usesHeaders: boolean | undefined;
  readonly #splitter: LineSplitter;
  /** The length that the headers so far have stated, and how much of the body is still to come once they have ended. */
  #stated: number | undefined;
  #missing = 0;

  constructor(maxLength: number) {
    this.#splitter = new LineSplitter(maxLength);
  }

  /** The messages that `chunk` completes. Each is a view of it or of a buffer, so use it before asking for the next. */
  *push(chunk: Uint8Array): Generator<Line> {
    if (this.#usesHeaders === undefined) {
      const opening = decoder.decode(chunk.subarray(0, 100));
      if (opening.trim() !== "") this.#usesHeaders = HEADER_OPENING.test(opening);
    }
    if (!this.#usesHeaders) return yield* this.#splitter.push(chunk);
    while (chunk.length > 0) {
      const inBody = this.#missing > 0, end = inBody ? this.#missing : chunk.indexOf(LINE_FEED) + 1;
      if (inBody) this.#missing = Math.max(0, end - chunk.length);
      if (end === 0 || end > chunk.length) return this.#splitter.keep(chunk);
      const whole = this.#splitter.finish(chunk.subarray(0, end));
      if (inBody || !this.#readHeader(whole)) yield whole;
      chunk = chunk.subarray(end);
    }
  }

  /** What is left at the end of input. */
  finish(): Line {
    return this.#splitter.finish();
  }

  /** The pieces of one message, as they are to be written. */
  frame(pieces: string[]): string[] {
    if (!this.#usesHeaders) return [...pieces, "\n"];
    const length = pieces.reduce((sum, piece) => sum + encoder.encode(piece).length, 0);
    return [`Content-Length: ${length}\r\n\r\n`, ...pieces];
  }

  /** Something to write that the client passes over. */
  get probe(): string[] {
    return this.#usesHeaders ? this.frame([PROBE]) : [" "];
  }

  /** Returns false for a line that is no header. It is then taken for a message, which gets an answer or an error. */
  #readHeader(line: Line): boolean {
    const text = line && decoder.decode(line).trim();
    if (text === "") [this.#missing, this.#stated] = [this.#stated ?? 0, undefined];
    const length = text?.match(/^content-length\s*:\s*(\d+)$/i)?.[1];
    if (length !== undefined) this.#stated = Number(length);
    return text !== null && /^$|^content-length\s*:\s*\d+$|^(?!content-length)[\w-]+\s*:/i.test(text);
  }
}
