/**
 * One instance of the core with the problem loaded in it, and the copying of arrays in and out.
 *
 * A view of each array would cost more than copying a small one, so we keep views of the whole memory and index them
 * by address. On the plain TypeScript target the core's arrays are no addresses, and are used as they are.
 * @module
 */
import type { Run } from "../core/run.ts";
import { Statistic } from "../core/statistic.ts";
import { OutOfMemoryError } from "../problem/errors.ts";
import { WorkerPool } from "./worker_pool.ts";
import type { Core, Target } from "./instance.ts";

/** A claim on a parked workspace. The pool empties it when it gives the workspace to another. */
export interface Ticket {
  workspace: Workspace | undefined;
}

export class Workspace {
  core: Core;
  /** Set if the core's memory is one that workers can share. */
  workers: WorkerPool | undefined;
  /** The core's root object, from the last `load`. */
  run!: Run;
  /** Set by a trap, which may have stopped the core halfway through anything. */
  broken = false;
  /** The claim on it while it is parked. */
  ticket: Ticket | undefined;
  /** Made once, because each new weak reference takes memory until the event loop turns. */
  readonly weak: WeakRef<Workspace> = new WeakRef(this);

  #reals: Float64Array = new Float64Array(0);
  #ints: Int32Array = new Int32Array(0);
  #bytes: Int8Array = new Int8Array(0);

  constructor(readonly target: Target) {
    this.core = newCore(target);
  }

  /** Changes to a memory that workers can share, where the runtime has them. What was loaded is lost. */
  admitWorkers(): void {
    if (this.workers) return;
    this.workers = WorkerPool.create(this.target);
    if (this.workers) this.#changeCore(this.workers.core);
  }

  /** Changes to a memory of its own, and leaves the other to any worker that is still in it. */
  dropWorkers(): void {
    this.workers?.close();
    this.#changeCore(newCore(this.target));
    this.workers = undefined;
    this.broken = false;
  }

  #changeCore(core: Core): void {
    this.core = core;
    this.#ints = new Int32Array(0);
  }

  /** The bytes of memory that the workspace holds, or of a shared memory about as many as it has used. It never shrinks. */
  get size(): number {
    this.#followGrowth();
    return this.workers ? this.core.heapUsed() >>> 0 : this.#bytes.length;
  }

  putReals(from: Float64Array, to: Float64Array): void {
    if (typeof to !== "number") return to.set(from);
    this.#followGrowth();
    this.#reals.set(from, to >>> 3);
  }

  putNegatedReals(from: Float64Array, to: Float64Array): void {
    this.#followGrowth();
    const inMemory = typeof to === "number", array = inMemory ? this.#reals : to, first = inMemory ? to >>> 3 : 0;
    for (let k = 0; k < from.length; k++) array[first + k] = 0 - from[k];
  }

  putInts(from: Int32Array, to: Int32Array): void {
    if (typeof to !== "number") return to.set(from);
    this.#followGrowth();
    this.#ints.set(from, to >>> 2);
  }

  /** A copy that the caller owns. */
  takeReals(from: Float64Array, length: number): Float64Array {
    if (typeof from !== "number") return from.slice(0, length);
    this.#followGrowth();
    return this.#reals.slice(from >>> 3, (from >>> 3) + length);
  }

  /** The run's statistics, indexed by `Statistic`. The view is valid until the core next works or allocates. */
  statistics(): Float64Array {
    const array = this.core.statistics(this.run);
    if (typeof array !== "number") return array;
    this.#followGrowth();
    return this.#reals.subarray(array >>> 3, (array >>> 3) + Statistic.Count);
  }

  /** A view that is valid until the next call into the core that allocates. */
  viewBytes(array: Int8Array, length: number): Int8Array {
    if (typeof array !== "number") return array;
    this.#followGrowth();
    return this.#bytes.subarray(array >>> 0, (array >>> 0) + length); // addresses above 2 GB arrive negative
  }

  /** Notes an error thrown while the workspace was in use, and returns what to throw in its place. */
  explain(error: unknown): unknown {
    if (!isNamed(error, "RuntimeError")) return error;
    this.broken = true;
    return this.target.unchecked && /unreachable/i.test(error.message) ? outOfMemory(error) : error;
  }

  /** Growth detaches the old buffer, which leaves our views empty. */
  #followGrowth(): void {
    if (this.#ints.length > 0 || !this.core.memory) return;
    const buffer = this.core.memory.buffer;
    this.#reals = new Float64Array(buffer);
    this.#ints = new Int32Array(buffer);
    this.#bytes = new Int8Array(buffer);
  }
}

function newCore(target: Target): Core {
  try {
    return target.instantiate();
  } catch (error) {
    throw isNamed(error, "RangeError") ? outOfMemory(error) : error;
  }
}

/** Not by `instanceof`, since a test runner may give us the globals of another realm. */
function isNamed(error: unknown, name: string): error is Error {
  return (error as Error | null | undefined)?.name === name;
}

function outOfMemory(cause: Error): OutOfMemoryError {
  const message = "Cannot solve the problem: it needs more memory than is free, or than the solver's limit of 3 GB";
  return new OutOfMemoryError(message, { cause });
}
