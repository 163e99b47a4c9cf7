/**
 * Long work as a generator that yields every few milliseconds, and the two ways of running one.
 * @module
 */

/** Work that pauses often and ends with a `T`. */
export type Steps<T> = Generator<void, T>;

/** Runs the steps without a pause. */
export function runToEnd<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** No further step starts in a turn of the event loop that has lasted this long, however many tasks there are. */
const TURN_MILLISECONDS = 4;

/** Each task under way holds a workspace, so thousands started at once must not all be under way at once. */
const MAX_UNDER_WAY = 64;

/** Takes one step, and tells whether it was the last. */
type Task = () => boolean;

// Sets keep their order of insertion, so these are queues.
const underWay = new Set<Task>(), waiting = new Set<Task>();
let busySinceTimer = 0;

/** Runs the steps in later turns of the event loop, taking turns with timers, I/O and other such tasks. */
export function runAsync<T>(steps: Steps<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    if (underWay.size + waiting.size === 0) inNextTurn(takeTurn);
    waiting.add(() => {
      try {
        const step = steps.next();
        if (step.done) resolve(step.value);
        return step.done === true;
      } catch (error) {
        reject(error);
        return true;
      }
    });
  });
}

function takeTurn(): void {
  // Deno looks at pipes and signals only once in dozens of `setImmediate` turns, but always before a timer. One that
  // is set before the work is due after it, and so costs no idle time.
  const timer = "Deno" in globalThis && busySinceTimer >= TURN_MILLISECONDS ? setTimeout(takeTurn) : undefined;
  const start = performance.now();
  runTasks(start + TURN_MILLISECONDS);
  busySinceTimer = (timer === undefined ? busySinceTimer : 0) + performance.now() - start;
  if (underWay.size + waiting.size === 0) clearTimeout(timer);
  else if (timer === undefined) inNextTurn(takeTurn);
}

function runTasks(end: number): void {
  for (const task of waiting) {
    if (underWay.size >= MAX_UNDER_WAY) break;
    waiting.delete(task);
    underWay.add(task);
  }
  for (const task of underWay) {
    const finished = task();
    underWay.delete(task);
    if (!finished) underWay.add(task);
    if (performance.now() >= end) break;
  }
}

/** Not `setTimeout`, which waits 1 to 4 ms, and a whole second in a browser's hidden tab. */
function inNextTurn(callback: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  if (setImmediate) return void setImmediate(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    port2.close();
    callback();
  };
  port2.postMessage(null);
}
