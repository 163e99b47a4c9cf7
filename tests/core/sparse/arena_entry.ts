/**
 * Small uses of an arena, for compiling to Wasm. Each returns a number that shows what became of an object.
 * @module
 */
import { Arena, SideHeap } from "../../../src/core/sparse/arena.ts";
import { type int, type real, type Reals, reals, toInt } from "../../../src/core/sparse/arrays.ts";
import { heapTop } from "../../../src/core/sparse/heap.ts";

function holding(value: real, length: int): Reals {
  const array = reals(length);
  array.fill(value);
  return array;
}

export function readAfterFree(): real {
  const arena = new Arena();
  arena.enter();
  const array = holding(7.0, 10);
  arena.free();
  return array[0];
}

export function readAfterSideHeapIsFreed(): real {
  const heap = new SideHeap();
  heap.open();
  heap.enter();
  const array = holding(7.0, 10);
  heap.leave();
  heap.free();
  return array[0];
}

/** Another owner allocates between two slices of the arena's owner if `goesOn` is 1, and otherwise after the last. */
export function readAnotherOwners(goesOn: int): real {
  const arena = new Arena();
  arena.enter();
  holding(1.0, 10);
  arena.leave();
  const others = holding(7.0, 10);
  if (goesOn === 1) {
    arena.enter();
    holding(2.0, 10);
    arena.leave();
  }
  arena.free();
  holding(3.0, 100);
  return others[0];
}

export function bytesLeftByTemporary(): int {
  const before = heapTop(), scratch = Arena.temporary();
  holding(1.0, 1000);
  scratch.free();
  return heapTop() - before;
}

/** Keeps a result of `length` numbers from an arena of 1,000. Returns the bytes still in use, or NaN if it is spoilt. */
export function bytesLeftByResult(length: int): real {
  const arena = new Arena(), before = heapTop();
  arena.enter();
  const result = arena.freeAllBut<Reals, Reals>(
    holding(length as real, 1000),
    (source): Reals => holding(7.0, toInt(source[0])),
    (original): Reals => holding(original[original.length - 1], original.length),
  );
  return result[0] === 7.0 && result[length - 1] === 7.0 ? (heapTop() - before) as real : NaN;
}
