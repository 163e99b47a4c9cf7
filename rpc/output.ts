/**
 * The way out. Text is written in order without blocking, so the server can go on reading while its client is slow;
 * whoever makes text pauses while it `isCongested`, so that little piles up.
 * @module
 */
import { MAX_UNWRITTEN } from "./limits.ts";

/** Where bytes go, as `Deno.stdout`: a write may take only some of them, and throws once the reader is gone. */
export interface Sink {
  write(bytes: Uint8Array): Promise<number>;
}

const encoder = new TextEncoder();

export class Output {
  private waiting: string[] = [];
  private unwritten = 0;
  private writing: Promise<void> | null = null;
  private isBroken = false;

  constructor(private readonly sink: Sink, private readonly onBroken: (error: unknown) => void) {}

  get isCongested(): boolean {
    return this.unwritten > MAX_UNWRITTEN;
  }

  /** What work must wait for before it makes more text, if anything. */
  readonly holdUp = (): Promise<void> | undefined => this.isCongested ? this.flush() : undefined;

  get isIdle(): boolean {
    return this.writing === null;
  }

  send(pieces: string[]): void {
    if (this.isBroken) return;
    for (const piece of pieces) {
      this.waiting.push(piece);
      this.unwritten += piece.length;
    }
    this.writing ??= this.writeAll();
  }

  /** Waits until everything is written, or never will be. */
  async flush(): Promise<void> {
    await this.writing;
  }

  private async writeAll(): Promise<void> {
    while (this.waiting.length > 0) {
      const pieces = this.waiting;
      this.waiting = [];
      try {
        for (const text of joinSmall(pieces)) await this.write(text);
      } catch (error) {
        this.isBroken = true;
        this.waiting = [];
        this.unwritten = 0;
        this.onBroken(error);
      }
    }
    this.writing = null;
  }

  private async write(text: string): Promise<void> {
    const bytes = encoder.encode(text);
    for (let done = 0; done < bytes.length;) done += await this.sink.write(bytes.subarray(done));
    this.unwritten -= text.length;
  }
}

/** Joins pieces to save writes, but never into a string that might be too long to make. */
function* joinSmall(pieces: string[]): Generator<string> {
  let text = "";
  for (const piece of pieces) {
    if (text.length + piece.length > MAX_UNWRITTEN) {
      yield text;
      text = "";
    }
    text += piece;
  }
  yield text;
}
