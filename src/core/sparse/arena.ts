/**
 * Memory with an owner and a lifetime.
 *
 * An arena owns the objects that are allocated between its `enter` and its `leave`, including those of arenas that are
 * entered meanwhile. An engine enters its arena for each slice of work, and frees it when a phase ends.
 *
 * The heap is a stack, so an arena can free only the objects that lie together at the top. If other code has allocated
 * since the arena was left, the objects below that allocation stay until an enclosing arena is freed. Thus an arena
 * never frees an object that it does not own. The checked build overwrites what is freed, so a reference that outlives
 * its arena fails the tests.
 * @module
 */
import type { int } from "./arrays.ts";
import { closeSideHeap, heapTop, moveHeapTop, openSideHeap, overwriteFreed } from "./heap.ts";

export class Arena {
  /** The objects that can be freed lie from `base` to `end`, or to the top while the arena is entered. */
  private base: int = 0;
  private end: int = 0;
  private isEntered: boolean = false;

  /** An arena for the scratch space of one call. It is entered already, and `free` frees the arena itself too. */
  static temporary(): Arena {
    const base = heapTop(), arena = new Arena();
    arena.base = base;
    arena.isEntered = true;
    return arena;
  }

  enter(): void {
    if (heapTop() !== this.end) this.base = heapTop();
    this.isEntered = true;
  }

  leave(): void {
    this.end = heapTop();
    this.isEntered = false;
  }

  private get freeableFrom(): int {
    return this.isEntered || heapTop() === this.end ? this.base : heapTop();
  }

  /** Ends the life of its objects. It may be entered or not, and can be used again. */
  free(): void {
    const top = heapTop(), base = this.freeableFrom;
    this.base = this.end = base;
    overwriteFreed(base, top);
    moveHeapTop(base);
  }

  /**
   * Frees the arena, except for a result that `make` builds from its objects. The result is built on top and
   * then moved down, for which `copy` must return a deep copy that is no larger. The copy is not the arena's.
   */
  freeAllBut<Source, Result>(
    source: Source,
    make: (source: Source) => Result,
    copy: (result: Result) => Result,
  ): Result {
    const base = this.freeableFrom, from = heapTop(), original = make(source), to = heapTop();
    const fitsBelow = to - from <= from - base;
    if (fitsBelow) {
      overwriteFreed(base, from);
      moveHeapTop(base);
    }
    const result = copy(original);
    if (fitsBelow) overwriteFreed(from, to);
    this.base = this.end = heapTop();
    return result;
  }
}

/**
 * A second heap, on which another thread can allocate while the main heap is in use. Only one may be open at a time.
 * Until it is open, `enter` and `leave` do nothing, and its owner allocates on the main heap.
 */
export class SideHeap {
  private base: int = 0;
  /** The top of whichever heap is not in use: the main heap's while this one is entered. */
  private otherTop: int = 0;
  private highest: int = 0;

  /** Says whether it is open, which it cannot be if the main heap is too large. */
  open(): boolean {
    if (this.base === 0) this.base = this.otherTop = this.highest = openSideHeap();
    return this.base !== 0;
  }

  enter(): void {
    if (this.base !== 0) this.exchangeTops();
  }

  leave(): void {
    if (this.base === 0) return;
    if (heapTop() >>> 1 > this.highest >>> 1) this.highest = heapTop(); // the shifts make both addresses positive
    this.exchangeTops();
  }

  /** Closes it and keeps its objects, by making it the top of the main heap. */
  keep(): void {
    this.enter();
    this.close();
  }

  free(): void {
    if (this.base !== 0) overwriteFreed(this.base, this.highest);
    this.close();
  }

  private close(): void {
    if (this.base !== 0) closeSideHeap(this.highest);
    this.base = 0;
  }

  private exchangeTops(): void {
    const top = heapTop();
    moveHeapTop(this.otherTop);
    this.otherTop = top;
  }
}
