/**
 * Starts workers. This is the only module that knows how a runtime offers them.
 * @module
 */

/** The most that `claimHeap` takes at once, which bounds what a worker can be given or can give back. */
export const MOST_BYTES = 2 ** 30 - 2 ** 16;
export const PAGE_BYTES = 2 ** 16;
/** A worker looks at the shared words after this much work, about 3 ms. */
export const SLICE_WORK = 1e6;
/** Workers that are silent for this long are taken for dead. Each wait is short, for the event loop's sake. */
export const PATIENCE_MS = 1000, WAIT_MS = 2;
/** A worker with nothing to do gives up its memory after this long, in case its solve has been abandoned. */
export const IDLE_MS = 600_000;

/** What we use of Deno and Node, where there is one of them. */
interface Host {
  process?: { getBuiltinModule?(name: string): unknown };
  navigator?: { hardwareConcurrency?: number };
}
interface WorkerThreads {
  Worker: new (script: string, options: object) => { unref(): void; on(event: "error", listener: () => void): void };
}

function builtin<T>(name: string): T | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(name) as T | undefined;
}

export function cores(): number {
  const { navigator } = globalThis as Host;
  return navigator?.hardwareConcurrency ??
    builtin<{ availableParallelism(): number }>("node:os")?.availableParallelism() ?? 1;
}

export function hasWorkers(): boolean {
  return builtin("node:worker_threads") !== undefined;
}

/**
 * Runs a script that finds its `data` in a variable of that name. It is text, since a worker cannot share our modules
 * without a file, and a bundler may rewrite a function. Throws if the worker cannot be started.
 *
 * Deno visits every item of a typed array in `data`, at about 0.15 s a million, so pass a long one as its buffer.
 */
export function startWorker(script: string, data: object, onError: () => void, transferList: object[] = []): void {
  const { Worker } = builtin<WorkerThreads>("node:worker_threads")!;
  const whole = `{ const data = process.getBuiltinModule("node:worker_threads").workerData; ${script} }`;
  const worker = new Worker(whole, { eval: true, env: {}, execArgv: [], workerData: data, transferList });
  worker.on("error", onError);
  worker.unref();
}
