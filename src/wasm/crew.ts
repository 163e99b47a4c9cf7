/**
 * Workers that share out the barrier method's factorizations, as the jobs of `core/cholesky/jobs.ts`.
 *
 * They work in one shared copy of the heap. For each factorization the matrix is copied in, and the factor is copied
 * back to the same addresses. Until the last byte is in, the solve can still make that factorization alone.
 * @module
 */
import type { Factorizer } from "../core/cholesky/factorizer.ts";
import type { Hand } from "../core/cholesky/jobs.ts";
import { JobState } from "../core/settings.ts";
import { type Core, instantiate } from "./instance.ts";
import { sharedModule } from "./shared_module.ts";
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

/**
 * The words that the threads share. Jobs are counted on from one factorization to the next, as they are released, taken
 * and finished. `Rounds` counts the factorizations, and `Pulse` the slices of work.
 */
const Word = { Over: 0, Released: 1, Taken: 2, Finished: 3, Rounds: 4, Pulse: 5, Workers: 6 } as const;

/** A wait between two panels is mostly shorter than it takes to wake a thread, so it begins with so many looks. */
const SPINS = 4000;
/** About 2 ms of copying. */
const PIECE_BYTES = 2 ** 22;
/** The module's own limit, 3 GB. Pages that are never touched take no memory. */
const MOST_PAGES = 49152;

const SCRIPT = `
  const { compiled, memory, hand, jobs, words } = data;
  const waitPast = (word, value) => {
    for (let looks = 0, now; (now = Atomics.load(words, word)) <= value; looks++) {
      if (looks > ${SPINS} && Atomics.wait(words, word, now, ${IDLE_MS}) === "timed-out") throw new Error("abandoned");
    }
  };
  const goesOn = () => Atomics.load(words, ${Word.Over}) === 0;
  const raise = (word) => (Atomics.add(words, word, 1), Atomics.notify(words, word));
  try {
    const core = new WebAssembly.Instance(compiled, { m: { m: memory } }).exports;
    while (goesOn()) {
      const ticket = Atomics.add(words, ${Word.Taken}, 1), job = ticket % jobs, first = ticket - job;
      waitPast(${Word.Released}, ticket);
      core.takeJob(hand, job);
      for (let finished, state; finished = Atomics.load(words, ${Word.Finished}), goesOn();) {
        state = core.advanceJob(hand, finished - first, ${SLICE_WORK});
        Atomics.add(words, ${Word.Pulse}, 1);
        if (state === ${JobState.Waiting}) waitPast(${Word.Finished}, finished);
        if (state !== ${JobState.Finished}) continue;
        if (Atomics.add(words, ${Word.Finished}, 1) + 1 === first + jobs) raise(${Word.Rounds});
        Atomics.notify(words, ${Word.Finished});
        break;
      }
    }
  } catch {
    Atomics.store(words, ${Word.Over}, 1);
  }
  Atomics.sub(words, ${Word.Workers}, 1);
`;

interface Room {
  memory: WebAssembly.Memory;
  words: Int32Array;
}

/** The collector does not know the size of a shared memory, so a loop of solves must use the same one again. */
let vacated: WeakRef<Room> | undefined;

function takeRoom(bytes: number): Room {
  const old = vacated?.deref(), initial = Math.ceil(bytes / PAGE_BYTES);
  const isEmpty = old && Atomics.load(old.words, Word.Workers) === 0;
  vacated = undefined;
  return {
    memory: isEmpty ? old.memory : new WebAssembly.Memory({ initial, maximum: MOST_PAGES, shared: true }),
    words: new Int32Array(new SharedArrayBuffer(4 * Object.keys(Word).length)),
  };
}

export class Crew {
  #room: Room | undefined;
  #shared!: Core;
  #jobs = 0;
  #hands: Hand[] = [];
  #started = 0;
  #over: boolean;

  /** Nothing is started or copied before the first factorization. A crew of fewer than two does nothing. */
  constructor(
    private readonly workspace: Workspace,
    private readonly factorizer: Factorizer,
    private readonly size: number,
  ) {
    this.#over = size < 2 || !workspace.target.binary || workspace.core.heapTop() >>> 0 > MOST_BYTES || !hasWorkers();
  }

  /** Makes the factorization that is about to start. Returns its work, or 0 if it is left to the solve. */
  *factorize(factorizer: Factorizer): Generator<void, number> {
    if (this.#over || factorizer !== this.factorizer) return 0;
    try {
      if (!this.#room) yield* this.#moveIn();
      const { core } = this.workspace, { memory } = this.#room!, before = this.#work();
      yield* this.#copyArrays(0, core.memory!, memory);
      yield* this.#doJobs();
      yield* this.#copyArrays(1, memory, core.memory!);
      core.skipFactorization(factorizer, this.#work() - before);
      return this.#work() - before;
    } catch {
      this.stop();
      return 0;
    }
  }

  /** The workers end by themselves, within a slice. */
  stop(): void {
    const room = this.#room;
    this.#over = true;
    if (!room) return;
    Atomics.store(room.words, Word.Over, 1);
    for (const word of [Word.Released, Word.Finished]) {
      Atomics.store(room.words, word, 2 ** 30);
      Atomics.notify(room.words, word);
    }
    vacated = new WeakRef(room);
    this.#room = undefined;
    this.#shared = undefined!;
  }

  *#moveIn(): Generator<void, void> {
    const { core, target } = this.workspace, top = core.heapTop() >>> 0;
    const { memory } = this.#room = takeRoom(top);
    const shared = this.#shared = instantiate(sharedModule(target), { m: { m: memory } });
    shared.claimHeap(top);
    yield* copy(core.memory!, memory, 0, top);
    const jobs = shared.newJobs(this.factorizer);
    this.#jobs = shared.jobCount(jobs);
    this.#hands = Array.from({ length: Math.min(this.size, this.#jobs) }, () => shared.newHand(jobs));
  }

  *#copyArrays(filled: number, from: WebAssembly.Memory, to: WebAssembly.Memory): Generator<void, void> {
    const { core } = this.workspace;
    for (let k = 0, array; (array = core.factorArray(this.factorizer, filled, k)); k++) {
      const start = array as unknown as number;
      yield* copy(from, to, start, start + Float64Array.BYTES_PER_ELEMENT * core.lengthOf(array));
    }
  }

  /** This thread only waits, so the time that it takes to start a worker is not lost. Throws if the workers fail. */
  *#doJobs(): Generator<void, void> {
    const { words } = this.#room!, rounds = Atomics.load(words, Word.Rounds);
    Atomics.add(words, Word.Released, this.#jobs);
    Atomics.notify(words, Word.Released);
    for (let silence = 0, pulse = 0; Atomics.load(words, Word.Rounds) === rounds; yield) {
      if (this.#started < this.#hands.length) this.#startWorker();
      else Atomics.wait(words, Word.Rounds, rounds, WAIT_MS);
      const latest = Atomics.load(words, Word.Pulse);
      silence = latest === pulse ? silence + WAIT_MS : 0;
      pulse = latest;
      if (silence > PATIENCE_MS || Atomics.load(words, Word.Over) !== 0) throw new Error("a worker has failed");
    }
  }

  #startWorker(): void {
    const { memory, words } = this.#room!, compiled = sharedModule(this.workspace.target);
    const data = { compiled, memory, hand: this.#hands[this.#started++], jobs: this.#jobs, words };
    Atomics.add(words, Word.Workers, 1);
    startWorker(SCRIPT, data, () => Atomics.store(words, Word.Over, 1));
  }

  #work(): number {
    return this.#hands.reduce((sum, hand) => sum + this.#shared.handWork(hand), 0);
  }
}

function* copy(from: WebAssembly.Memory, to: WebAssembly.Memory, start: number, end: number): Generator<void, void> {
  for (let at = start; at < end; at += PIECE_BYTES) {
    if (at > start) yield;
    new Uint8Array(to.buffer).set(new Uint8Array(from.buffer, at, Math.min(PIECE_BYTES, end - at)), at);
  }
}
