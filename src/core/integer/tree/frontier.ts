/**
 * The nodes that wait. Those of the present plunge are on a stack, from which the search goes on cheaply. The others
 * are in a heap by their bounds, the least of which is the bound of the whole search.
 * @module
 */
import { type int, type Ints, minReal, rawInts, type real } from "../../sparse/arrays.ts";
import { longerInts } from "../../sparse/growth.ts";
import type { Nodes } from "./nodes.ts";

export class Frontier {
  /** Each stacked node, followed by the height of the trail at its parent. */
  private stack: Ints = rawInts(64);
  private stacked: int = 0;
  private heap: Ints = rawInts(64);
  private count: int = 0;

  constructor(private readonly nodes: Nodes) {}

  get hasStacked(): boolean {
    return this.stacked > 0;
  }

  get isEmpty(): boolean {
    return this.stacked === 0 && this.count === 0;
  }

  get top(): int {
    return this.stack[this.stacked - 2];
  }

  get topHeight(): int {
    return this.stack[this.stacked - 1];
  }

  get heapBound(): real {
    return this.count > 0 ? this.nodes.bound[this.heap[0]] : Infinity;
  }

  get bound(): real {
    let bound = this.heapBound;
    for (let at = 0; at < this.stacked; at += 2) bound = minReal(bound, this.nodes.bound[this.stack[at]]);
    return bound;
  }

  push(node: int, height: int): void {
    if (this.stacked === this.stack.length) this.stack = longerInts(this.stack, 2 * this.stacked);
    this.stack[this.stacked] = node;
    this.stack[this.stacked + 1] = height;
    this.stacked += 2;
  }

  pop(): int {
    this.stacked -= 2;
    return this.stack[this.stacked];
  }

  /** Ends the plunge, and takes out the node with the least bound. */
  takeBest(): int {
    while (this.hasStacked) this.insert(this.pop());
    const heap = this.heap, best = heap[0], count = --this.count, node = heap[count];
    let at = 0;
    for (let child = 1; child < count; child = 2 * at + 1) {
      if (child + 1 < count && this.precedes(heap[child + 1], heap[child])) child++;
      if (!this.precedes(heap[child], node)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = node;
    return best;
  }

  private insert(node: int): void {
    if (this.count === this.heap.length) this.heap = longerInts(this.heap, 2 * this.count);
    const heap = this.heap;
    let at = this.count++;
    for (; at > 0 && this.precedes(node, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  // @inline
  private precedes(a: int, b: int): boolean {
    const bound = this.nodes.bound, estimate = this.nodes.estimate;
    return bound[a] < bound[b] || (bound[a] === bound[b] && estimate[a] < estimate[b]);
  }
}
