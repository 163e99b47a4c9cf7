/**
 * Long work as a generator that yields every few milliseconds. `scheduler.ts` runs one without blocking.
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
