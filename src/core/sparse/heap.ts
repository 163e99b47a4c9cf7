/**
 * The core's memory. In Wasm each object is put on top of the last, and only the latest can be freed. In plain
 * TypeScript the collector does it all, and these functions do nothing.
 * @module
 */
import type { int } from "./arrays.ts";

/** Frees every object of the core. */
export function resetHeap(): void {}

/** About the most bytes that have been in use at once. */
export function heapUsed(): int {
  return 0;
}

/** Returns a mark for `freeSince`. */
export function markHeap(): int {
  return 0;
}

/** Frees every object made after the mark. No older object may still refer to one of them. */
export function freeSince(_mark: int): void {}

/**
 * Begins a heap well above this one, for work that makes and frees objects in an order of its own. Returns its mark, or
 * 0 if there is no room. Until `closeSideHeap`, this heap runs out of memory where that one begins.
 */
export function openSideHeap(): int {
  return 0;
}

/** Takes the highest mark that it has had, on any thread. */
export function closeSideHeap(_highest: int): void {}

/** Makes objects from this mark on, and returns the mark to switch back to. */
export function switchHeap(_mark: int): int {
  return 0;
}
