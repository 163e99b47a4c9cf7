/**
 * The server's two loops. One reads messages into a queue, and never waits for work unless the queue is full. The other
 * answers them in order, and never runs ahead of the client's reading.
 * @module
 */
import { type Call, Dispatcher, isCancel } from "./dispatcher.ts";
import { MAX_MESSAGE_BYTES } from "./limits.ts";
import { type Line, LineSplitter } from "./lines.ts";
import { parseMessage } from "./message.ts";
import { Output, type Sink } from "./output.ts";
import { Pacer } from "./pacer.ts";
import { Queue } from "./queue.ts";

/** Where bytes come from, as `Deno.stdin`: a read fills some of the buffer, or gives null at the end. */
export interface Source {
  read(buffer: Uint8Array): Promise<number | null>;
}

/** A pipe seldom holds more, and Deno makes a buffer of this size for every read. */
const READ_BYTES = 65536;

/** How often a server that is not reading makes sure that its client is still there. */
const PROBE_MILLISECONDS = 250;

interface Job {
  calls: Call[];
  isBatch: boolean;
}

export class Server {
  private readonly queue = new Queue<Job>();
  private readonly output: Output;
  private readonly pacer: Pacer;
  private readonly dispatcher: Dispatcher;
  private readonly abandoned = Promise.withResolvers<void>();
  private isAbandoned = false;
  private working: Promise<void> | undefined;
  private onRoom: (() => void) | undefined;

  constructor(private readonly source: Source, sink: Sink) {
    this.output = new Output(sink, () => this.abandon());
    this.pacer = new Pacer(this.output);
    this.dispatcher = new Dispatcher(this.output, this.pacer);
  }

  /** Serves until the input has ended and all is answered, or until the output is closed, and tells which. */
  async serve(): Promise<"finished" | "abandoned"> {
    await Promise.race([this.readAll(), this.abandoned.promise]);
    if (this.working) await this.probeUntil(this.working);
    await this.output.flush();
    return this.isAbandoned ? "abandoned" : "finished";
  }

  private abandon(): void {
    this.isAbandoned = true;
    this.dispatcher.brakes.pullAll();
    this.abandoned.resolve();
    this.onRoom?.();
  }

  private async readAll(): Promise<void> {
    const buffer = new Uint8Array(READ_BYTES), splitter = new LineSplitter(MAX_MESSAGE_BYTES);
    // A reset connection is just another end of input.
    for (let count; (count = await this.source.read(buffer).catch(() => null)) !== null && !this.isAbandoned;) {
      for (const line of splitter.push(buffer.subarray(0, count))) this.receive(line);
      if (this.queue.isFull) await this.probeUntil(new Promise((resolve) => this.onRoom = resolve));
    }
    this.receive(splitter.finish());
  }

  private receive(line: Line): void {
    const message = this.isAbandoned ? null : parseMessage(line);
    if (message === null) return;
    const job = { calls: message.members.map((member) => this.dispatcher.admit(member)), isBatch: message.isBatch };
    if (message.members.every(isCancel)) return void this.answer(job);
    this.queue.push(job, job.calls.length, line?.length ?? 0);
    this.working ??= this.work();
  }

  private async work(): Promise<void> {
    // Lets the other lines of this read be received first: one of them may be a cancel.
    await Promise.resolve();
    this.pacer.beginStint();
    for (let job; !this.isAbandoned && (job = this.queue.shift());) {
      if (!this.queue.isFull) this.onRoom?.();
      await this.answer(job, this.pacer);
    }
    this.working = undefined;
  }

  private async answer({ calls, isBatch }: Job, pacer?: Pacer): Promise<void> {
    const pieces: string[] = [];
    for (const call of calls) {
      if (pacer?.needsPause) await pacer.pause();
      if (this.isAbandoned) return;
      const response = await call();
      if (response !== null) pieces.push(pieces.length > 0 ? "," : isBatch ? "[" : "", response);
    }
    if (pieces.length > 0) this.output.send([...pieces, isBatch ? "]\n" : "\n"]);
  }

  /** Only a write shows that a pipe has no reader, and a space before a message does no harm. */
  private async probeUntil(event: Promise<void>): Promise<void> {
    const timer = setInterval(() => this.output.isIdle && this.output.send([" "]), PROBE_MILLISECONDS);
    await event;
    clearInterval(timer);
  }
}
