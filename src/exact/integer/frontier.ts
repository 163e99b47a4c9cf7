/**
 * The nodes that wait. The incumbent is usually optimal from the start, so their order seldom changes the size of the
 * tree, and depth first keeps each LP near the last. Now and then the node of least bound goes first. That raises the
 * proved bound, and ends a dive along an integer that has no bound.
 * @module
 */
import type { Split } from "./branching.ts";
import type { Change, Side } from "./domain.ts";

export interface Node {
  /** The parent's latest change. */
  trail: Change | null;
  /** No point of the node that is wanted has a smaller value. */
  bound: number;
  depth: number;
  /** How it came from its parent, whose LP had about this objective. The root has none. */
  branch?: { split: Split; side: Side; objective: number };
}

/** A dive lasts for this many nodes, or for as many as wait, which keeps their number and the cost of a scan low. */
const LEAST_DIVE = 100;

export class Frontier {
  readonly #nodes: Node[] = [];
  #sinceScan = 0;

  get bound(): number {
    return this.#nodes.reduce((least, { bound }) => Math.min(least, bound), Infinity);
  }

  push(node: Node): void {
    this.#nodes.push(node);
  }

  pop(): Node | undefined {
    const nodes = this.#nodes;
    if (++this.#sinceScan < Math.max(LEAST_DIVE, nodes.length / 2)) return nodes.pop();
    this.#sinceScan = 0;
    const least = this.bound;
    return nodes.splice(nodes.findIndex(({ bound }) => bound === least), 1)[0];
  }
}
