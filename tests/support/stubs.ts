/**
 * Stand-ins that take the machine's speed out of a test.
 * @module
 */

/** Replaces a property until the result is disposed of. */
export function stub<T extends object, Key extends keyof T>(target: T, key: Key, value: T[Key]): Disposable {
  const original = Object.getOwnPropertyDescriptor(target, key);
  Object.defineProperty(target, key, { value, configurable: true, writable: true });
  return {
    [Symbol.dispose]: () => void (original ? Object.defineProperty(target, key, original) : delete target[key]),
  };
}

/** A clock that moves on by so much each time that it is read, and at no other time. */
export function tickingClock(milliseconds: number): Disposable {
  let now = performance.now();
  return stub(performance, "now", () => now += milliseconds);
}
