/**
 * The graph that is left by symmetric elimination, in no more room than the graph that it began as.
 *
 * An eliminated node becomes an *element*, which stands for the clique of the *variables* on its list. A variable lists
 * its elements first and then its other neighbours. Variables with the same list are merged into one of greater weight.
 *
 * Amestoy, Davis and Duff (1996), SIAM Journal on Matrix Analysis and Applications 17, 886–905.
 * @module
 */
import { copyInts, type int, type Ints, ints, NONE, rawInts } from "../../sparse/arrays.ts";
import type { Graph } from "../graph.ts";

export class QuotientGraph {
  /** The list of v has `length[v]` entries from `list[start[v]]` on, of which the first `elements[v]` are elements. */
  readonly list: Ints;
  readonly start: Ints;
  readonly length: Ints;
  readonly elements: Ints;
  /** The nodes that a variable stands for: negative while it is in the newest element, and 0 if it is no variable. */
  readonly weight: Ints;
  /** The nodes of a variable form a ring. */
  readonly nextMerged: Ints;
  private end: int;
  private readonly seen: Ints;
  private comparisons: int = 0;

  constructor(graph: Graph) {
    const nodes = graph.nodes, entries = graph.start[nodes];
    this.list = rawInts(entries + (entries >> 2) + 2 * nodes);
    this.start = rawInts(nodes);
    this.length = rawInts(nodes);
    this.elements = ints(nodes);
    this.weight = rawInts(nodes);
    this.nextMerged = rawInts(nodes);
    this.seen = ints(nodes);
    this.end = entries;
    copyInts(graph.neighbour, entries, this.list);
    copyInts(graph.start, nodes, this.start);
    for (let v = 0; v < nodes; v++) {
      this.length[v] = graph.degree(v);
      this.weight[v] = 1;
      this.nextMerged[v] = v;
    }
  }

  /** Turns variable p into an element, which absorbs those around it. Returns the work done. */
  eliminate(p: int): int {
    let work = this.end + this.start.length > this.list.length ? this.compact() : 0;
    const first = this.end, from = this.start[p], elements = this.elements[p];
    this.weight[p] = 0;
    for (let k = from; k < from + elements; k++) {
      const e = this.list[k];
      work += this.gather(this.start[e], this.length[e]);
      this.length[e] = 0;
    }
    work += this.gather(from + elements, this.length[p] - elements);
    this.start[p] = first;
    this.length[p] = this.end - first;
    return work;
  }

  private gather(from: int, count: int): int {
    const list = this.list, weight = this.weight;
    let end = this.end;
    for (let k = from; k < from + count; k++) {
      const v = list[k];
      if (weight[v] <= 0) continue;
      weight[v] = -weight[v];
      list[end++] = v;
    }
    this.end = end;
    return count;
  }

  /** Whether two variables have the same list. */
  areTwins(v: int, u: int): boolean {
    const list = this.list, seen = this.seen, length = this.length[v], ofV = this.start[v], ofU = this.start[u];
    if (this.length[u] !== length) return false;
    const stamp = ++this.comparisons;
    for (let k = 0; k < length; k++) seen[list[ofV + k]] = stamp;
    for (let k = 0; k < length; k++) if (seen[list[ofU + k]] !== stamp) return false;
    return true;
  }

  /** Makes u's nodes a part of v, to be eliminated after v's own. */
  merge(u: int, v: int): void {
    const next = this.nextMerged, afterV = next[v];
    next[v] = next[u];
    next[u] = afterV;
    this.remove(u);
  }

  remove(v: int): void {
    this.weight[v] = this.length[v] = 0;
  }

  /** Closes the gaps between the lists. Each is found by its owner's number, put in place of its first entry. */
  private compact(): int {
    const list = this.list, start = this.start, length = this.length, end = this.end;
    for (let v = 0; v < start.length; v++) {
      if (length[v] === 0) continue;
      const at = start[v];
      start[v] = list[at];
      list[at] = NONE - v;
    }
    let to = 0;
    for (let at = 0; at < end;) {
      const v = NONE - list[at++];
      if (v < 0) continue;
      list[to] = start[v];
      start[v] = to++;
      for (const last = at + length[v] - 1; at < last; at++) list[to++] = list[at];
    }
    this.end = to;
    return end;
  }
}
