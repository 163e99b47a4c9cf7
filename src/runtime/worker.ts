/**
 * Starts workers. This is the only module that knows how a runtime offers them.
 * @module
 */

/** What we use of Deno and Node, where there is one of them. */
interface Host {
  process?: { platform?: string; getBuiltinModule?(name: string): unknown };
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

export function isWindows(): boolean {
  return (globalThis as Host).process?.platform === "win32";
}

/** It does not look for the module of workers, which Deno takes long to load. */
export function mayHaveWorkers(): boolean {
  return (globalThis as Host).process?.getBuiltinModule !== undefined;
}

/**
 * Runs a script that finds its `data` in a variable of that name, and says whether it could. The script is text, since
 * a worker cannot share our modules without a file, and a bundler may rewrite a function.
 */
export function startWorker(script: string, data: object): boolean {
  const whole = `{ const data = process.getBuiltinModule("node:worker_threads").workerData; ${script} }`;
  try {
    const { Worker } = builtin<WorkerThreads>("node:worker_threads")!;
    const worker = new Worker(whole, { eval: true, env: {}, execArgv: [], workerData: data });
    worker.on("error", () => {}); // without a listener, the worker's failure would end the process
    worker.unref();
    return true;
  } catch {
    return false;
  }
}
