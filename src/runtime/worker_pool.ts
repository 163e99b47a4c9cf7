/**
 * A core on a shared memory, and the workers that are its helpers (`core/helpers.ts`).
 *
 * The core posts a pass, with a bit for each of its parts. Every thread, the core's own among them, does the parts whose
 * bits it can clear. So nobody waits for a worker that is not there yet, only for one that has taken a part.
 * @module
 */
import { type Core, instantiate, type Target } from "./instance.ts";
import { sharedMemory, sharedModule } from "./shared_module.ts";
import { isWindows, mayHaveWorkers, startWorker } from "./worker.ts";

/**
 * The words that the threads share. `Open` has the bits of the parts, and `Left` counts those that are not finished.
 * `Count` is 0 for a step that is set aside. `Seated` has a bit for each worker, and `Seats` says how many may stay.
 * `Left` has a cache line of its own.
 */
export const Word = {
  Open: 0,
  Pass: 1,
  Owner: 2,
  Parts: 3,
  Count: 4,
  WantedBack: 5,
  Seats: 6,
  Seated: 7,
  Solving: 8,
  Failed: 9,
  Left: 32,
} as const;

/** Most waits are shorter than it takes to wake a thread, so each begins with so many looks, about a millisecond. */
const SPINS = 30_000;
/** A worker that has not finished a part or a step after this long is taken for dead. */
const PATIENCE_MS = 2000, WAIT_MS = 10;
/** A worker stays so long for the next solve of a loop, and so many times as long for one that may have been dropped. */
const LINGER_MS = 1000, MOST_LINGERS = 600;
/** A word has a bit for each. */
const MOST_SEATS = 30;
/** Windows reserves room in the page file even for untouched pages, so it gets only a few shared memories. */
const MOST_POOLS_ON_WINDOWS = 4;

/** Each thread begins at its own place among the parts, so that it mostly finds their data in its own cache. */
const SCRIPT = `
  const { compiled, memory, words, seat } = data, nobody = () => {};
  try {
    const helpers = { memory, shareParts: nobody, setStepAside: nobody, takeStepBack: nobody };
    const core = new WebAssembly.Instance(compiled, { helpers }).exports;
    const help = (k) => {
      const pass = words[${Word.Pass}], owner = words[${Word.Owner}];
      if (words[${Word.Count}] > 0) core.doPart(pass, owner, words[${Word.Parts}], k);
      else while (Atomics.load(words, ${Word.WantedBack}) === 0 && core.doStep(pass, owner));
    };
    for (let looks = 0, lingers = 0; seat <= words[${Word.Seats}] && words[${Word.Failed}] === 0;) {
      const open = Atomics.load(words, ${Word.Open});
      if (open === 0) {
        Atomics.pause?.();
        if (++looks < ${SPINS}) continue;
        if (Atomics.wait(words, ${Word.Open}, 0, ${LINGER_MS}) !== "timed-out") looks = lingers = 0;
        else if (Atomics.load(words, ${Word.Solving}) === 0 || ++lingers > ${MOST_LINGERS}) break;
        continue;
      }
      const first = words[${Word.Count}] * seat / (32 - Math.clz32(words[${Word.Seated}])) | 0;
      const likely = open >> first << first || open, bit = likely & -likely;
      if ((Atomics.and(words, ${Word.Open}, ~bit) & bit) === 0) continue;
      try {
        help(31 - Math.clz32(bit));
      } catch {
        Atomics.store(words, ${Word.Failed}, 1);
      }
      if (Atomics.sub(words, ${Word.Left}, 1) === 1) Atomics.notify(words, ${Word.Left});
      looks = 0;
    }
  } finally {
    Atomics.and(words, ${Word.Seated}, ~(1 << seat));
  }
`;

let pools: WeakRef<WorkerPool>[] = [], refused = false;

export class WorkerPool {
  readonly core: Core;
  readonly #memory = sharedMemory();
  readonly #words = new Int32Array(new SharedArrayBuffer(4 * (Word.Left + 1)));
  readonly #compiled: WebAssembly.Module;
  /** The seats that have been offered since `dismiss`. One whose worker has failed stays empty until then. */
  #offered = 0;

  /** A worker pool that has no worker yet, if the runtime has workers and will give it a memory. */
  static create(target: Target): WorkerPool | undefined {
    pools = pools.filter((pool) => pool.deref());
    if (refused || pools.length >= MOST_POOLS_ON_WINDOWS || !target.binary || !mayHaveWorkers()) return undefined;
    try {
      const pool = new WorkerPool(target);
      if (isWindows()) pools.push(new WeakRef(pool));
      return pool;
    } catch {
      refused = true; // the runtime collects garbage before each refusal, which is too slow to repeat
      return undefined;
    }
  }

  private constructor(target: Target) {
    this.#compiled = sharedModule(target);
    this.core = instantiate(this.#compiled, {
      memory: this.#memory,
      shareParts: (pass, owner, parts, count) => this.#share(pass, owner, parts, count),
      setStepAside: (step, owner) => this.#post(step, owner, 0, 0),
      takeStepBack: () => this.#takeBack(),
    });
  }

  /** Adds a worker if fewer than `wanted` are there. Of those left from an earlier solve, `most` may then stay. */
  grow(wanted: number, most: number): void {
    const words = this.#words;
    if (this.#offered >= wanted) return;
    const seat = ++this.#offered, bit = 1 << seat;
    Atomics.store(words, Word.Seats, Math.min(most, MOST_SEATS));
    Atomics.store(words, Word.Solving, 1);
    const isEmpty = (Atomics.or(words, Word.Seated, bit) & bit) === 0;
    if (isEmpty && !startWorker(SCRIPT, { compiled: this.#compiled, memory: this.#memory, words, seat })) {
      Atomics.and(words, Word.Seated, ~bit);
    } else this.core.allowHelpers(seat);
  }

  /** Calls the workers off. They end by themselves unless soon wanted again. */
  dismiss(): void {
    this.#offered = 0;
    Atomics.store(this.#words, Word.Solving, 0);
    this.core.allowHelpers(0);
    try {
      this.core.takeBack();
    } catch {
      // The failure is on record.
    }
  }

  /** Gives up its place among the few, since its memory will not be used again. */
  close(): void {
    pools = pools.filter((pool) => pool.deref() !== this);
  }

  /** Whether a worker has failed in the middle of something, so that the memory is not to be trusted. */
  get hasFailed(): boolean {
    return Atomics.load(this.#words, Word.Failed) !== 0;
  }

  #post(pass: number, owner: number, parts: number, count: number): void {
    const words = this.#words, bits = count || 1;
    words[Word.Pass] = pass;
    words[Word.Owner] = owner;
    words[Word.Parts] = parts;
    words[Word.Count] = count;
    words[Word.WantedBack] = 0;
    words[Word.Left] = bits;
    Atomics.store(words, Word.Open, -1 >>> 32 - bits);
    Atomics.notify(words, Word.Open);
  }

  #share(pass: number, owner: number, parts: number, count: number): void {
    const words = this.#words;
    let done = 0;
    this.#post(pass, owner, parts, count);
    for (let open: number; (open = Atomics.load(words, Word.Open)) !== 0;) {
      const bit = open & -open;
      if ((Atomics.and(words, Word.Open, ~bit) & bit) === 0) continue;
      this.core.doPart(pass, owner, parts, 31 - Math.clz32(bit));
      done++;
    }
    this.#awaitWorkers(done);
  }

  #takeBack(): void {
    Atomics.store(this.#words, Word.WantedBack, 1);
    this.#awaitWorkers(Atomics.exchange(this.#words, Word.Open, 0));
  }

  /** Waits for the parts that this thread has not taken itself. */
  #awaitWorkers(own: number): void {
    const words = this.#words;
    Atomics.sub(words, Word.Left, own);
    for (let looks = 0, left: number; !this.hasFailed && (left = Atomics.load(words, Word.Left)) > 0; looks++) {
      if (looks < SPINS) continue;
      if (looks < SPINS + PATIENCE_MS / WAIT_MS) Atomics.wait(words, Word.Left, left, WAIT_MS);
      else Atomics.store(words, Word.Failed, 1);
    }
    if (this.hasFailed) throw new Error("a worker has failed");
  }
}
