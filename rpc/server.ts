/**
 * The server's two loops. One reads messages into a queue, and never waits for work unless the queue is full. The other
 * answers them in order, and never runs ahead of the client's reading.
 * @module
 */
import { breakIfDue, startTurn } from "../src/runtime/scheduler.ts";
import { type Call, Dispatcher, isCancel } from "./dispatcher.ts";
import { Framing } from "./framing.ts";
import type { Source } from "./input.ts";
import { MAX_MESSAGE_BYTES } from "./limits.ts";
import type { Line } from "./lines.ts";
import { parseMessage } from "./message.ts";
import { Output, type Sink } from "./output.ts";
import { pack, type Packer } from "./packed.ts";
import { Queue } from "./queue.ts";

/** How often a server that is not reading makes sure that its client is still there. */
const PROBE_MILLISECONDS = 250;

interface Job {
  calls: Call[];
  isBatch: boolean;
}

export class Server {
  private readonly queue = new Queue<Job>();
  private readonly output: Output;
  private readonly dispatcher: Dispatcher;
  private readonly framing = new Framing(MAX_MESSAGE_BYTES);
  private isAbandoned = false;
  /** Why the output could not be written, once the server is abandoned. */
  writeError: unknown;
  private working: Promise<void> | undefined;
  private onAbandoned: (() => void) | undefined;
  private onRoom: (() => void) | undefined;

  /** `firstTurn` is how many milliseconds a call may work before input is next looked at, if not the usual few. */
  constructor(private readonly source: Source, sink: Sink, private readonly firstTurn?: number, packer: Packer = pack) {
    this.output = new Output(sink, (error) => this.abandon(error));
    this.dispatcher = new Dispatcher(this.output, this.framing, packer);
  }

  /** Serves until the input has ended and all is answered, or until the output is closed, and tells which. */
  async serve(): Promise<"finished" | "abandoned"> {
    await Promise.race([this.readAll(), new Promise<void>((resolve) => this.onAbandoned = resolve)]);
    if (this.working) await this.probeUntil(this.working);
    await this.output.flush();
    return this.isAbandoned ? "abandoned" : "finished";
  }

  /** Whether every call so far has been answered and the answer written. */
  get isIdle(): boolean {
    return this.working === undefined && this.output.isIdle;
  }

  private abandon(error: unknown): void {
    this.writeError = error;
    this.isAbandoned = true;
    this.dispatcher.cancellation.cancelAll();
    this.onAbandoned?.();
    this.onRoom?.();
  }

  private async readAll(): Promise<void> {
    for await (const chunk of this.source) {
      if (this.isAbandoned) return;
      for (const line of this.framing.push(chunk)) this.receive(line);
      if (this.queue.isFull) await this.probeUntil(new Promise((resolve) => this.onRoom = resolve));
    }
    this.receive(this.framing.finish());
  }

  private receive(line: Line): void {
    // Parsing counts as work, so that a cancel which came meanwhile is read before a large call starts.
    if (!this.working) startTurn(this.firstTurn);
    const message = this.isAbandoned ? null : parseMessage(line);
    if (message === null) return;
    const job = { calls: message.members.map((member) => this.dispatcher.admit(member)), isBatch: message.isBatch };
    if (message.members.every(isCancel)) return void this.answer(job, false);
    this.queue.push(job, job.calls.length, line?.length ?? 0);
    this.working ??= this.work();
  }

  private async work(): Promise<void> {
    // Lets the other lines of this read be received first: one of them may be a cancel.
    await Promise.resolve();
    for (let job; !this.isAbandoned && (job = this.queue.shift());) {
      if (!this.queue.isFull) this.onRoom?.();
      await this.answer(job, true);
    }
    this.working = undefined;
  }

  private async answer({ calls, isBatch }: Job, takesBreaks: boolean): Promise<void> {
    const pieces: string[] = [];
    for (const call of calls) {
      const pause = takesBreaks && breakIfDue(this.output.holdUp);
      if (pause) await pause;
      if (this.isAbandoned) return;
      const response = await call();
      if (response !== null) pieces.push(pieces.length > 0 ? "," : isBatch ? "[" : "", response);
    }
    if (pieces.length > 0) this.output.send(this.framing.frame(isBatch ? [...pieces, "]"] : pieces));
  }

  /** Only a write shows that a pipe has no reader. */
  private async probeUntil(event: Promise<void>): Promise<void> {
    const timer = setInterval(() => this.output.isIdle && this.output.send(this.framing.probe), PROBE_MILLISECONDS);
    await event;
    clearInterval(timer);
  }
}
