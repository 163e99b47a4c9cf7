/**
 * A second thread that runs the barrier method ahead of its turn.
 *
 * The worker gets a copy of the heap, leaves a gap above it, and builds a `Challenger` beyond the gap. That writes to
 * nothing older but the tally. So if the race comes to the barrier method, the bytes beyond the gap are copied back to
 * the same addresses, and the solve goes on from a state that it would have reached alone. Until the last byte is in,
 * nothing depends on the worker.
 *
 *     0 ── the heap at the start ── room for it to grow ── base ── the challenger ── top
 * @module
 */
import type { Challenger } from "../core/barrier/challenger.ts";
import { moduleOf } from "./instance.ts";
import {
  hasWorkers,
  IDLE_MS,
  MOST_BYTES,
  PAGE_BYTES,
  PATIENCE_MS,
  SLICE_WORK,
  startWorker,
  WAIT_MS,
} from "./worker.ts";
import type { Workspace } from "./workspace.ts";

/** The words that the two threads share. `Challenger` and `Top` are addresses, and `Wanted` and `Sent` count pieces. */
const Word = { State: 0, Wanted: 1, Challenger: 2, Top: 3, Sent: 4 } as const;
/** The worker goes from `Starting` to `Ahead` with its first interior-point step. Either side may set `Over`. */
const State = { Starting: 0, Ahead: 1, Over: 2 } as const;

/** The heap may grow by this many times its size, and by so much more, before it reaches the base. */
const GROWTH = 3, LEAST_ROOM = 32 * 2 ** 20;
/** Below the base, room for the allocator's headers. */
const MARGIN = 256;
/** The challenger comes back in pieces of this size, so that there is never a third copy of it. */
const PIECE_BYTES = 2 ** 20;

const SCRIPT = `
  const { compiled, heap, run, base, words } = data, piece = new Uint8Array(data.piece);
  const goesOn = () => Atomics.load(words, ${Word.State}) !== ${State.Over};
  try {
    const core = new WebAssembly.Instance(compiled).exports;
    core.claimHeap(base);
    new Uint8Array(core.memory.buffer).set(new Uint8Array(heap));
    heap.transfer?.(0);
    const challenger = core.newChallenger(run);
    while (goesOn() && Atomics.load(words, ${Word.Wanted}) === 0 && core.runAhead(run, challenger, ${SLICE_WORK})) {
      if (core.heapTop() - base >>> 0 > ${MOST_BYTES}) throw new RangeError("too large to hand over");
      if (core.barrierIterations(run) > 0) Atomics.compareExchange(words, ${Word.State}, ${State.Starting}, ${State.Ahead});
    }
    const top = core.heapTop() >>> 0, bytes = new Uint8Array(core.memory.buffer);
    words[${Word.Challenger}] = challenger;
    words[${Word.Top}] = top;
    for (let sent = 0, at = base; at < top && top - base <= ${MOST_BYTES}; at += piece.length) {
      if (Atomics.wait(words, ${Word.Wanted}, sent, ${IDLE_MS}) === "timed-out" || !goesOn()) break;
      piece.set(bytes.subarray(at, Math.min(top, at + piece.length)));
      Atomics.store(words, ${Word.Sent}, ++sent);
      Atomics.notify(words, ${Word.Sent});
    }
  } catch {
    // The solve goes on alone.
  }
  Atomics.store(words, ${Word.State}, ${State.Over});
`;

export class SecondThread {
  readonly #words = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Word).length));
  readonly #piece = new Uint8Array(new SharedArrayBuffer(PIECE_BYTES));

  private constructor(private readonly workspace: Workspace, private readonly base: number) {}

  /** Starts a worker on the race in the workspace, unless there are no workers here or no room for one. */
  static start(workspace: Workspace): SecondThread | undefined {
    const { core, run } = workspace, compiled = moduleOf(core), size = core.heapTop() >>> 0;
    const base = (1 + GROWTH) * size + LEAST_ROOM;
    if (!compiled || base > MOST_BYTES || !hasWorkers()) return undefined;
    try {
      const thread = new SecondThread(workspace, base), heap = core.memory!.buffer.slice(0, size);
      const data = { compiled, heap, run, base, words: thread.#words, piece: thread.#piece.buffer };
      startWorker(SCRIPT, data, () => thread.stop(), [heap]);
      return thread;
    } catch {
      return undefined;
    }
  }

  /** Copies the worker's challenger into the workspace, a piece at each step. Returns nothing if it cannot be had. */
  *fetch(): Generator<void, Challenger | undefined> {
    const words = this.#words, { core } = this.workspace, base = this.base;
    if (Atomics.load(words, Word.State) !== State.Ahead || core.heapTop() >>> 0 > base - 2 * MARGIN) return undefined;
    let at = base, top: number;
    do {
      if (!(yield* this.#nextPiece())) return undefined;
      top = words[Word.Top];
      if (!this.#growTo(top + MARGIN)) return undefined;
      new Uint8Array(core.memory!.buffer).set(this.#piece.subarray(0, top - at), at);
      at += PIECE_BYTES;
      yield;
    } while (at < top);
    core.claimHeap(base - MARGIN);
    core.claimHeap(top);
    return words[Word.Challenger] as unknown as Challenger;
  }

  /** The worker ends by itself, within a slice. */
  stop(): void {
    Atomics.store(this.#words, Word.State, State.Over);
    this.#signal();
  }

  /** Asks for one more piece, and returns how many were asked for before. */
  #signal(): number {
    const before = Atomics.add(this.#words, Word.Wanted, 1);
    Atomics.notify(this.#words, Word.Wanted);
    return before;
  }

  *#nextPiece(): Generator<void, boolean> {
    const words = this.#words, sent = this.#signal();
    for (let waited = 0; waited < PATIENCE_MS && Atomics.load(words, Word.State) !== State.Over; waited += WAIT_MS) {
      if (Atomics.wait(words, Word.Sent, sent, WAIT_MS) !== "timed-out") break;
      yield;
    }
    return Atomics.load(words, Word.Sent) > sent;
  }

  #growTo(bytes: number): boolean {
    const memory = this.workspace.core.memory!, missing = bytes - memory.buffer.byteLength;
    try {
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return true;
    } catch {
      return false;
    }
  }
}
