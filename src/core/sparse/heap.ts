/**
 * The core's memory. In Wasm it is a stack: each object is put on top of the last, and memory is freed by lowering the
 * top. In plain TypeScript the garbage collector does it all, and these functions do nothing.
 *
 * The host calls `resetHeap` and `heapUsed`. The rest are for `arena.ts`, through which all other code frees memory.
 * @module
 */
import type { int } from "./arrays.ts";

/** Frees every object of the core. */
export function resetHeap(): void {}

/** About the most bytes that have been in use at once. */
export function heapUsed(): int {
  return 0;
}

/** The address at which this thread allocates next. Addresses beyond 2 GB are negative. */
export function heapTop(): int {
  return 0;
}

export function moveHeapTop(_address: int): void {}

/** The checked build fills the range with ones, which read as NaN, as −1 and as an address that traps. */
export function overwriteFreed(_from: int, _to: int): void {}

/**
 * Begins a second heap well above the top, and returns its address, or 0 if there is no room. Until `closeSideHeap`,
 * the main heap runs out of memory where that one begins.
 */
export function openSideHeap(): int {
  return 0;
}

/** Takes the highest top that the side heap has had, on any thread. */
export function closeSideHeap(_highest: int): void {}
