// @ts-nocheck: AssemblyScript only. The twin of heap.ts, which documents each function, and the module's allocator.
import type { int } from "./arrays.ts";

/** The compiler keeps an object's class and size in the last two words of its header. */
const HEADER_BYTES: usize = 20, CLASS_FIELD: usize = 8, SIZE_FIELD: usize = 4;
const MOST_OBJECT_BYTES: usize = (1 << 30) - HEADER_BYTES;
/** A SIMD loop may look so far past the end of an array. */
const SLACK_BYTES: usize = 64;
/** A side heap lies above the first by that one's size and this much more, unless that one is too large. */
const LEAST_GAP_BYTES: usize = 1 << 25, MOST_BYTES_BELOW: usize = 1 << 29;

/** Each thread has its own. */
let top: usize = __heap_base, peak: usize = 0;
/** Where the side heap begins, or 0. */
let fence: usize = 0;
/** The bytes under `peak` that have been passed over since `resetHeap`, and the most that were used before. */
let gaps: usize = 0, usedBefore: usize = 0;

// @global
export function __new(size: usize, id: u32): usize {
  const object = (top + HEADER_BYTES + 15) & ~15, end = object + size;
  if (size > MOST_OBJECT_BYTES || (top < fence && end >= fence)) unreachable();
  // One turn is enough, but the optimizer would copy a function without a loop to each of hundreds of callers.
  for (const pages = <i32> ((end + SLACK_BYTES + 0xffff) >>> 16); memory.size() < pages;) {
    const missing = pages - memory.size();
    if (memory.grow(max(missing, memory.size())) < 0 && memory.grow(missing) < 0) unreachable();
  }
  store<u32>(object - CLASS_FIELD, id);
  store<u32>(object - SIZE_FIELD, size);
  top = end;
  peak = max(peak, end);
  return object;
}

/** For a list that has outgrown its room, which the compiler's library doubles. */
// @global
export function __renew(old: usize, size: usize): usize {
  const object = __new(size, load<u32>(old - CLASS_FIELD));
  memory.copy(object, old, min(size, load<u32>(old - SIZE_FIELD)));
  return object;
}

/** The compiler tells a collector of each new reference. */
// @global
export function __link(_parent: usize, _child: usize, _many: bool): void {}

export function resetHeap(): void {
  usedBefore = heapUsed();
  overwriteFreed(<i32> __heap_base, <i32> top);
  top = __heap_base;
  peak = gaps = fence = 0;
}

export function heapUsed(): int {
  return <i32> max(usedBefore, peak - gaps);
}

export function heapTop(): int {
  return <i32> top;
}

export function moveHeapTop(address: int): void {
  top = <usize> address;
}

export function overwriteFreed(from: int, to: int): void {
  if (!ASC_NO_ASSERT) memory.fill(<usize> from, 0xff, <usize> (to - from));
}

export function openSideHeap(): int {
  if (top > MOST_BYTES_BELOW) return 0;
  fence = 2 * top + LEAST_GAP_BYTES;
  gaps = fence - top;
  peak = max(peak, fence);
  return <i32> fence;
}

export function closeSideHeap(highest: int): void {
  peak = max(peak, <usize> highest);
  fence = 0;
}
